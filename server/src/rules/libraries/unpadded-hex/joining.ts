// Whether the digits of a number are run together with others, so that a reader has to rely on their count.
import type { Facts } from "../../../analysis/facts";
import { spellingsIn } from "../../../analysis/flow/spellings";
import { positionIn } from "../../../analysis/lists";
import { soleResultOf } from "../../../analysis/members/library";
import { carriersOf, originOf } from "../../../analysis/flow/routes";
import { findWithin, isBinary, sameExpression, termBefore } from "../../../analysis/idioms/shapes";
import { functionNameAt } from "../../../analysis/sources/words";
import type { Call, Expression, Node } from "../../../syntax/tree";
import { contains, enclosing, isExpression } from "../../../syntax/walk";
import {
  conversionsInCall,
  conversionsInTemplate,
  HEX_FIELD,
  type HexConversion,
  type Neighbour,
  neighboursInTemplate,
} from "../hex-conversions";
import { isJoinedTightly, isRewritten, lambdaReturning, listOf } from "./lists";
import { callOn, callTaking, constantText, literalText, receiverOf } from "../members";
import { isSpelledAs } from "../../../analysis/members/spelled";

/**
 * - "joined": to the digits of other numbers, with nothing between
 * - "colour": after a `#`
 * - "escape": after the `%` or `\x` of an escape
 * - "alone": none of these
 * - "padded": the code sees to the width itself
 */
export type Setting = "joined" | "colour" | "escape" | "alone" | "padded";

const RANKING: readonly Setting[] = ["padded", "joined", "colour", "escape"];
const MAX_DEPTH = 6;

export function settingOf(facts: Facts, { text, before, after }: HexConversion): Setting {
  return follow(facts, text, before, after, 0);
}

function follow(facts: Facts, text: Expression, before: Neighbour, after: Neighbour, depth: number): Setting {
  const prefix = textOf(facts, before);
  if (prefix !== undefined && /(?<![\da-f#])0+$/i.test(prefix)) return "padded";
  if (typeof before === "object" && mayBeZero(facts, before)) return "padded";
  if (isHex(facts, before) || isHex(facts, after)) return "joined";
  const own = prefix?.endsWith("#") ? "colour" : /(%|\\\\x)$/.test(prefix ?? "") ? "escape" : "alone";
  if (depth > MAX_DEPTH) return own;
  const found = [own, ...carriersOf(facts, text).map((carrier) => settingAt(facts, carrier, before, after, depth + 1))];
  return RANKING.find((setting) => found.includes(setting)) ?? "alone";
}

function textOf(facts: Facts, neighbour: Neighbour): string | undefined {
  return typeof neighbour === "object"
    ? constantText(facts, neighbour)
    : typeof neighbour === "string"
      ? neighbour
      : undefined;
}

/** `b < 16 ? "0" : ""`, `"0".repeat(n)`. */
function mayBeZero(facts: Facts, neighbour: Expression): boolean {
  const origin = originOf(facts, neighbour);
  return origin.kind !== "binary" && !!findWithin(origin, isZeroText);
}

function isZeroText(node: Node): boolean {
  return node.kind === "literal" && /^0+$/.test(literalText(node) ?? "");
}

function isHex(facts: Facts, neighbour: Neighbour): boolean {
  if (typeof neighbour !== "object") return neighbour === HEX_FIELD;
  let node = originOf(facts, neighbour);
  const helper = node.kind === "call" && !facts.memberName(node) ? facts.functionOf(node) : undefined;
  node = (helper && soleResultOf(helper)) ?? node;
  if (isSpelledAs(facts, node, "changesCase")) node = receiverOf(node) ?? node;
  if (node.kind === "template")
    return conversionsInTemplate(facts, node).some(({ before, after }) => !before && !after);
  return node.kind === "call" && conversionsInCall(facts, node).some(({ before, after }) => !before && !after);
}

function settingAt(facts: Facts, node: Expression, before: Neighbour, after: Neighbour, depth: number): Setting {
  const { parent } = node;
  const onward = (next: Expression, left?: Neighbour, right?: Neighbour): Setting =>
    follow(facts, next, before ?? left, after ?? right, depth);
  if (parent?.kind === "member") {
    const call = callOn(node);
    if (call && isSpelledAs(facts, call, "changesCase")) return onward(call);
    if (call && isSpelledAs(facts, call, "concatenates")) return onward(call, undefined, call.args[0]);
    return isSpelledAs(facts, parent, "measuresOrPadsText") ? "padded" : "alone";
  }
  if (parent?.kind === "template") {
    const sides = neighboursInTemplate(facts, parent, parent.parts.indexOf(node));
    return onward(parent, sides.before, sides.after);
  }
  if (isBinary(parent, "+") && parent.left === node)
    return onward(parent, undefined, isEmpty(parent.right) ? undefined : parent.right);
  const left = textBefore(facts, node);
  if (left && isExpression(parent)) {
    if (!isAccumulator(facts, left, parent)) return onward(parent, isEmpty(left) ? undefined : left);
    return before || after
      ? "alone"
      : parent.parent?.kind === "assignment"
        ? settingOfAppend(facts, parent.parent, left)
        : "joined";
  }
  if (before || after) return "alone";
  const target = appendedTo(facts, node);
  if (target) return settingOfAppend(facts, ...target);
  const callers = callersOf(facts, node).map((call) => onward(call));
  if (callers.length > 0) return RANKING.find((setting) => callers.includes(setting)) ?? "alone";
  const isListed =
    parent?.kind === "array" && parent.elements.length > 1 && parent.elements.every((each) => isHex(facts, each));
  if (isListed && isRewritten(facts, parent)) return "alone";
  const list = isListed ? parent : listOf(facts, node);
  return list && isJoinedTightly(facts, list, 0) ? "joined" : "alone";
}

/** The `a` of `a + text` and of `a.concat(text)`. */
function textBefore(facts: Facts, text: Expression): Expression | undefined {
  const { parent } = text;
  if (isBinary(parent, "+")) return termBefore(parent);
  const call = callTaking(text);
  return call && isSpelledAs(facts, call, "concatenates") ? receiverOf(call) : undefined;
}

const MAX_CALLERS = 8;

/** The calls, in this file, of a function that does nothing but return this text. */
function callersOf(facts: Facts, text: Expression): Call[] {
  const owner = enclosing(text, "function");
  if (!owner || soleResultOf(owner) !== text) return [];
  const mentions = spellingsIn(facts.file).mentions.get(functionNameAt(text) ?? "") ?? [];
  const calls = mentions.flatMap((name) =>
    name.parent?.kind === "call" && name.parent.callee === name ? name.parent : [],
  );
  return calls.slice(0, MAX_CALLERS).filter((call) => facts.functionOf(call) === owner);
}

function isEmpty(node: Expression): boolean {
  return literalText(node) === "";
}

/** The `s` of `s = s + digits`, or of `reduce((s, b) => s + digits)`. */
function isAccumulator(facts: Facts, left: Expression, sum: Expression): boolean {
  const { parent } = sum;
  if (parent?.kind === "assignment") return !parent.operator && sameExpression(facts, parent.target, left);
  const lambda = lambdaReturning(sum);
  return (
    !!lambda &&
    isSpelledAs(facts, callTaking(lambda), "foldsList") &&
    facts.variableOf(left) === lambda.function.parameters[0]
  );
}

/** The expression that appends this text, and what it appends to. */
function appendedTo(facts: Facts, node: Expression): [append: Expression, target: Expression] | undefined {
  const { parent } = node;
  if (parent?.kind === "assignment")
    return parent.operator === "+" && parent.value === node ? [parent, parent.target] : undefined;
  const call = [node, callTaking(node)].find((each) => isSpelledAs(facts, each, "appendsText"));
  const target = call && receiverOf(call);
  return call && target && [call, target];
}

/** What an expression appends: the `x` of `s += x` and of `s.append(x)`. */
function appendedBy(facts: Facts, node: Node | undefined): Expression | undefined {
  if (node?.kind === "assignment") return node.operator === "+" ? node.value : undefined;
  if (node?.kind !== "call" || !isSpelledAs(facts, node, "appendsText")) return undefined;
  return node.args.length > 1 ? node : node.args[0];
}

function settingOfAppend(facts: Facts, append: Expression, target: Expression): Setting {
  const statement = enclosing(append, "expressionStatement", "function");
  const siblings = statement?.parent?.kind === "block" ? statement.parent.statements : [];
  const beside = (step: number): Expression | undefined => {
    const other = siblings[positionIn(siblings, statement) + step];
    return other?.kind === "expressionStatement" ? other.expression : undefined;
  };
  const before = appendedBy(facts, target) ?? appendedBy(facts, beside(-1));
  const after = appendedBy(facts, callOn(append)) ?? appendedBy(facts, beside(1));
  if (before && mayBeZero(facts, before)) return "padded";
  if (isHex(facts, before) || isHex(facts, after)) return "joined";
  const prefix = constantText(facts, before);
  if (prefix === "#" || prefix === "%") return prefix === "#" ? "colour" : "escape";
  const body = repeatedBody(facts, append, target);
  if (!body) return "alone";
  // Whatever else is appended on each pass is a separator or padding.
  const isOther = (node: Node): boolean =>
    node !== append &&
    !!appendedBy(facts, node) &&
    (node.kind !== "assignment" || sameExpression(facts, node.target, target));
  const other = findWithin(body, isOther);
  return !other ? "joined" : findWithin(other, isZeroText) ? "padded" : "alone";
}

/** The loop or callback that appends again and again to one target. */
function repeatedBody(facts: Facts, append: Expression, target: Expression): Node | undefined {
  const around = enclosing(append, "loop", "forEach", "function");
  const isRepeated =
    around?.kind !== "function" ||
    (around.parent?.kind === "lambda" && isSpelledAs(facts, callTaking(around.parent), "dropsCallbackResult"));
  const variable = facts.variableOf(target);
  if (!around?.body || !isRepeated) return undefined;
  return variable?.role === "local" && contains(around.body, variable) ? undefined : around.body;
}
