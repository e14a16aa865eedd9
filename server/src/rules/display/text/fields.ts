// The values in a whole text, each with what stands before and after it.
import type { Facts } from "../../../analysis/facts";
import { originOf } from "../../../analysis/flow/routes";
import { isBinary, sameExpression } from "../../../analysis/idioms/shapes";
import { isText } from "../../../analysis/idioms/text";
import { positionIn } from "../../../analysis/lists";
import { isSpelledAs, spelledName } from "../../../analysis/members/spelled";
import { remembered } from "../../../analysis/memory";
import { isPrimitive } from "../../../analysis/types/type";
import type { Expression, Node } from "../../../syntax/tree";
import { fileOf, isExpression } from "../../../syntax/walk";
import type { Context, Visitors } from "../../defining/rule";
import { literalText, receiverOf } from "../../libraries/members";
import { type Insert, mayMakeText, type Piece, piecesOf, plainInsert } from "./pieces";

/** Stands for another value in `before` and `after`. */
export const HOLE = "\uFFFC";

export interface Field extends Insert {
  /** The whole text. */
  readonly text: Expression;
  readonly before: string;
  readonly after: string;
}

/** The visitors of a rule that looks at each text that holds a value. */
export function onTexts(visit: (fields: readonly Field[], context: Context) => void): Visitors {
  const check = (node: Expression, context: Context): void => {
    if (node.kind === "binary" && (node.operator !== "+" || isBinary(node.parent, "+"))) return;
    if (node.kind === "call" && !isAppend(context.facts, node) && !mayMakeText(context.facts, node)) return;
    const fields = fieldsOf(context.facts, node);
    if (fields.length > 0) visit(fields, context);
  };
  return { binary: check, template: check, opaque: check, call: check, assignment: check };
}

const NONE: readonly Field[] = [];
const MAX_CONTEXT = 300;

/** None for a text that is part of a larger one. */
const fieldsOf = remembered<Expression, readonly Field[]>(NONE, (facts, text) => {
  const own = ownPieces(facts, text);
  if (!own || isPartOfText(facts, text)) return NONE;
  const pieces = flattened(facts, own, 0);
  const lead = leadOf(facts, text);
  const whole = lead + render(pieces);
  let position = lead.length;
  return pieces.flatMap((piece) => {
    position += typeof piece === "string" ? piece.length : 1;
    if (typeof piece === "string") return [];
    const before = whole.slice(Math.max(0, position - MAX_CONTEXT), position - 1);
    return { ...piece, text, before, after: whole.slice(position, position + MAX_CONTEXT) };
  });
});

function render(pieces: readonly Piece[]): string {
  return pieces.map((piece) => (typeof piece === "string" ? piece : HOLE)).join("");
}

const ownPieces = remembered<Expression, Piece[] | undefined>(undefined, (facts, node) => {
  if (node.kind === "call" && isAppend(facts, node)) return appendedBy(facts, node);
  if (node.kind !== "assignment") return piecesOf(facts, node);
  const isWritten = node.operator ? node.operator === "+" && holdsText(facts, node) : isDisplay(facts, node.target);
  return isWritten ? [plainInsert(facts, node.value, node)] : undefined;
});

function holdsText(facts: Facts, { target, value }: Expression & { kind: "assignment" }): boolean {
  if (isText(value) || isPrimitive(facts.typeOf(target), "string")) return true;
  // In untyped code, what else it is given tells.
  return (
    facts.traits.singleNumberType &&
    target.kind === "name" &&
    facts.definitions.reaching(target).some((write) => !!write.value && isText(write.value))
  );
}

function isDisplay(facts: Facts, target: Expression): boolean {
  return target.kind === "member" && isSpelledAs(facts, target, "displayedText");
}

function isAppend(facts: Facts, node: Node | undefined): boolean {
  return (
    node?.kind === "call" &&
    node.args.length === 1 &&
    /^append(Line)?$/i.test(spelledName(node) ?? "") &&
    !facts.traits.singleNumberType
  );
}

const MAX_CHAIN = 60;

/** All of `builder.append(a).append(b)`. */
function appendedBy(facts: Facts, last: Expression): Piece[] {
  const pieces: Piece[] = [];
  let link: Expression | undefined = last;
  for (; link?.kind === "call" && isAppend(facts, link) && pieces.length < MAX_CHAIN; link = receiverOf(link))
    pieces.unshift(plainInsert(facts, link.args[0]!, link), spelledName(link) === "AppendLine" ? "\\n" : "");
  return pieces;
}

function isPartOfText(facts: Facts, node: Expression): boolean {
  let outer = node.parent;
  if (outer?.kind === "array") outer = outer.parent;
  if (outer?.kind === "member") outer = outer.parent;
  return isExpression(outer) && !!ownPieces(facts, outer);
}

const MAX_DEPTH = 4;

/** A value that is a text itself gives way to its pieces, also from a variable. */
function flattened(facts: Facts, pieces: readonly Piece[], depth: number): Piece[] {
  return pieces.flatMap((piece) => {
    if (typeof piece === "string") return piece;
    const origin = piece.value.kind === "name" ? originOf(facts, piece.value) : piece.value;
    const literal = literalText(origin);
    if (literal !== undefined) return literal;
    const isNear =
      depth < MAX_DEPTH && origin.kind !== "opaque" && (origin === piece.value || fileOf(origin) === facts.file);
    const inner = isNear ? piecesOf(facts, origin) : undefined;
    if (!inner) return piece;
    return flattened(facts, inner, depth + 1).map((each) =>
      typeof each === "string" || !piece.width ? each : { ...each, width: Math.max(piece.width, each.width ?? 0) },
    );
  });
}

/** What a text is added to: the `s` of `s += x` and of `s.append(x).append(y)`. */
function holderOf(facts: Facts, node: Expression): Expression | undefined {
  if (node.kind === "assignment") return node.operator === "+" ? node.target : undefined;
  let holder: Expression | undefined = node;
  while (holder && isAppend(facts, holder)) holder = receiverOf(holder);
  return holder === node ? undefined : holder;
}

const MAX_STATEMENTS = 3;

/** What the statements just before have added to the same text. */
function leadOf(facts: Facts, text: Expression): string {
  const [holder, statement] = [holderOf(facts, text), text.parent];
  if (!holder) return "";
  if (statement?.kind !== "expressionStatement" || statement.parent?.kind !== "block") return HOLE;
  const { statements } = statement.parent;
  const index = positionIn(statements, statement);
  let lead = "";
  for (const earlier of statements.slice(Math.max(0, index - MAX_STATEMENTS), index).reverse()) {
    const added = earlier.kind === "expressionStatement" ? earlier.expression : undefined;
    const other = added && holderOf(facts, added);
    const pieces = other && sameExpression(facts, other, holder) ? ownPieces(facts, added) : undefined;
    if (!pieces) break;
    lead = render(flattened(facts, pieces, 0)) + lead;
  }
  return HOLE + lead;
}
