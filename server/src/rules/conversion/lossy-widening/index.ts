import { type Constant } from "../../../analysis/constants/constant";
import type { Facts } from "../../../analysis/facts";
import { isText } from "../../../analysis/idioms/text";
import { mayNameTimeOrId } from "../../../analysis/sources/quantities";
import { carriersOf, originOf } from "../../../analysis/flow/routes";
import { findWithin, isBinary, otherOperand, wholeOf } from "../../../analysis/idioms/shapes";
import { sourceOf, type Source } from "../../../analysis/sources/table";
import { type Witness } from "../../../analysis/trials/witness";
import { exactLimit, roundToFloat, ulp } from "../../../numbers/binary-float";
import { magnitude, ratio } from "../../../numbers/rational";
import { bitWidth, type FloatKind, isFloatKind, isIntegerKind, isInteger } from "../../../numbers/value";
import type { Expression, Node, TypeReference } from "../../../syntax/tree";
import { enclosing, isExpression } from "../../../syntax/walk";
import { type Context, defineRule, TYPED_LANGUAGES } from "../../defining/rule";
import { aType, quote, valueText } from "../../defining/wording";
import { CUES } from "./cues";
import { fixesFor, isHeld } from "./fixes";
import { argumentsMadeFloat, passesOverDouble } from "./overloads";

export const lossyWidening = defineRule({
  id: "lossy-widening",
  languages: TYPED_LANGUAGES,
  refines: true,
  supersedes: ["float-equality"],
  cues: CUES,
  docs: {
    summary: "A large integer silently converted to a float or a double that cannot hold it",
    why:
      "An int or a long becomes a float or a double with no cast, though a float holds every whole number only up to " +
      "16777216 and a double up to 9007199254740992. A float that holds the time in milliseconds changes once in " +
      "131 seconds.",
    example: {
      language: "java",
      bad: "float seconds = System.currentTimeMillis() / 1000f;",
      good: "double seconds = System.currentTimeMillis() / 1000.0;",
    },
    levels:
      "A warning for a constant that changes, and for a clock or another value from the code or a library. Info for a " +
      "round constant, for what is only named as a time or an id, for any long that is kept as a float, and for " +
      "an integer that picks a method's float overload over its double one; other conversions that can lose digits need `strict`.",
    silent: [
      "An explicit cast",
      "A range that the type holds exactly",
      "A span between two times",
      "A size or a constant that is only scaled, or a type's limit used as a bound",
    ],
  },

  // Any expression may be converted. To spare most of them a type, the search starts where a large one can come from
  // and where a float is declared.
  literal(node, context) {
    if (node.form === "number" && node.text.length >= 8) follow(context, node);
  },
  name(node, context) {
    if (!staysAsItIs(valueOf(node)) && mayNameTimeOrId(context.facts, node)) follow(context, valueOf(node));
  },
  member(node, context) {
    if (!staysAsItIs(valueOf(node)) && mayNameTimeOrId(context.facts, node)) follow(context, valueOf(node));
  },
  variable(node, context) {
    const { type, init } = node;
    if (init && isFloatType(type)) check(context, init);
    if (type?.kind !== "primitiveType" || (type.name !== "int64" && type.name !== "uint64")) return;
    for (const read of context.facts.definitions.readsOf(node)) if (!staysAsItIs(read)) follow(context, read);
  },
  function(node, context) {
    for (const argument of argumentsMadeFloat(context.facts, node)) check(context, argument);
  },
  exit(node, context) {
    if (node.value && isFloatType(enclosing(node, "function")?.returnType)) check(context, node.value);
  },
});

function isFloatType(type: TypeReference | undefined): boolean {
  return type?.kind === "primitiveType" && isFloatKind(type.name);
}

function valueOf(name: Expression): Expression {
  return name.parent?.kind === "call" && name.parent.callee === name ? name.parent : name;
}

/** Its place shows that it becomes no float, whatever its type. */
function staysAsItIs(value: Expression): boolean {
  const { parent } = value;
  if (parent?.kind === "member" || parent?.kind === "template") return true;
  if (parent?.kind === "assignment") return parent.target === value;
  if (parent?.kind !== "binary") return false;
  const other = otherOperand(parent, value);
  return isText(other) || (other.kind === "literal" && other.form === "null");
}

const MAX_STEPS = 8;

/** Follows an integer through arithmetic and variables, to each place where it may be converted. */
function follow(context: Context, start: Expression): void {
  const { facts } = context;
  const isInteger = (node: Expression): boolean => isIntegerKind(facts.kindOf(node));
  if (!isInteger(start)) return;
  let top = start;
  for (let steps = 0; steps < MAX_STEPS; steps++) {
    const { parent } = top;
    if ((parent?.kind !== "binary" && parent?.kind !== "unary" && parent?.kind !== "conditional") || !isInteger(parent))
      break;
    top = parent;
  }
  for (const carrier of carriersOf(facts, top)) check(context, carrier);
}

const ROUNDINGS: ReadonlySet<string | undefined> = new Set(["round", "rint", "floor", "ceil", "trunc", "convert"]);

function check(context: Context, node: Expression): void {
  const { facts, report } = context;
  const { parent } = node;
  const kind = facts.kindOf(node);
  if (!isIntegerKind(kind) || (parent?.kind === "assignment" && parent.target === node)) return;
  const target = facts.targetKind(node);
  if (!isFloatKind(target) || holdsExactly(facts, node, target)) return;
  const math = parent?.kind === "call" ? facts.mathFunction(parent) : undefined;
  if (ROUNDINGS.has(math)) return;
  // A product, a quotient or a root is rounded anyway, by as much.
  const isScaled = isScaling(parent) || (!!math && math !== "min" && math !== "max");
  const made = `${quote(facts, node)} is silently made ${aType(facts, target)}`;

  const constant = wholeOf(facts, node);
  if (constant !== undefined) {
    if (isHeld(constant, target)) return;
    const evidence = isScaled || isLimit(constant) ? "pattern" : "always";
    const grounds = { evidence, isSlight: isRoughFigure(constant) } as const;
    return report(node, grounds, `${made}, ${loss(constant, target)}`, ...fixesFor(context, node, target, constant));
  }
  const source = largeSourceOf(facts, node);
  const witness = source && firstUnheld(context, node, target);
  if (witness) return reportLarge(context, witness, target, made, isScaled);
  // A source with no span, such as a clock, has shown all that it can give.
  if (source && !source.span) return;
  // A quotient that becomes a float is a matter for integer-division.
  if (isScaled || isBinary(node, "/")) return;
  const limit = BigInt(exactLimit(target));
  // To build a vector or a complex number from it is to ask for floats.
  const isStored =
    parent?.kind !== "binary" && parent?.kind !== "new" && !math && !(parent?.kind === "assignment" && parent.operator);
  const isOrdinary = target === "float32" && bitWidth(kind) === 64 && isStored && node.kind !== "binary";
  if (target === "float32" && passesOverDouble(facts, node)) {
    const message = `${made}, which loses digits past ${limit}: an integer picks the float overload, not the double one`;
    return report(node, "possible", message, context.fixes.replace(node, context.code.as("float64", node)));
  }
  const message = `${made}, which loses digits past ${limit}`;
  report(node, isOrdinary ? "possible" : "pattern", message, ...fixesFor(context, node, target, limit + 1n));
}

/** Only what may come from a large source is worth a trial. */
function largeSourceOf(facts: Facts, node: Expression): Source | undefined {
  const isLarge = (source: Source | undefined): boolean =>
    !!source?.samples.some((sample) => Number(sample) > exactLimit("float32"));
  const sourceAt = (part: Node | undefined): Source | undefined =>
    isExpression(part) ? [part, originOf(facts, part)].map((each) => sourceOf(facts, each)).find(isLarge) : undefined;
  const holds = (part: Node): boolean => !!sourceAt(part);
  return sourceAt(findWithin(node, holds) ?? findWithin(originOf(facts, node), holds));
}

function firstUnheld({ facts, trials }: Context, node: Expression, target: FloatKind): Witness | undefined {
  return trials.firstFailure(
    node,
    ({ result }) =>
      "value" in result &&
      isInteger(result.value) &&
      !isHeld(result.value.value, target) &&
      !isSpan(facts, result) &&
      {},
  );
}

function reportLarge(context: Context, witness: Witness, target: FloatKind, made: string, isScaled: boolean): void {
  const { facts, report } = context;
  const { subject: node, evidence, reasons, inputs, got } = witness;
  if ("throws" in got || !isInteger(got)) return;
  const source = inputs.find(({ description }) => description);
  // Every digit of a time or an id counts. Of an amount, which has a span, the leading ones do.
  if (isScaled && (!source || sourceOf(facts, source.node)?.span)) return;
  const origin = `it ${source?.node === node ? "is" : "comes from"} ${source?.description}`;
  const harm = `${got.value} becomes ${stored(got.value, target)}`;
  // Only a library member settles what a value is. A name may mislead.
  const outcome = !source ? harm : evidence === "possible" ? `if ${origin}, ${harm}` : `${origin}, and ${harm}`;
  // The conversion is no part of what was tried, so the witness itself would show no fault.
  const grounds = isScaled && target === "float64" ? "pattern" : { evidence, reasons };
  report(node, grounds, `${made}; ${outcome}`, ...fixesFor(context, node, target, got.value));
}

/** A time less another is short, and any unknown could be another. So is one that an unknown divides. */
function isSpan(facts: Facts, { expression, operands }: Constant): boolean {
  if (isBinary(expression, "-", "/", "%") && !facts.constant(expression.right)) return true;
  return operands.some((operand) => isSpan(facts, operand));
}

function isScaling(node: Node | undefined): boolean {
  return (node?.kind === "binary" || node?.kind === "assignment") && (node.operator === "*" || node.operator === "/");
}

function holdsExactly(facts: Facts, node: Expression, kind: FloatKind): boolean {
  const range = facts.rangeOf(node);
  return !range || (range.min >= -exactLimit(kind) && range.max <= exactLimit(kind));
}

/** The greatest value of an integer type stands for "very large", which the next power of two does as well. */
function isLimit(value: bigint): boolean {
  return (magnitude(value) & (magnitude(value) + 1n)) === 0n;
}

/** 150000000000 has two digits that count, and a float keeps seven. */
function isRoughFigure(value: bigint): boolean {
  return /^-?\d{1,3}0+$/.test(value.toString());
}

function stored(value: bigint, kind: FloatKind): string {
  return valueText(roundToFloat(ratio(value), kind));
}

function loss(value: bigint, kind: FloatKind): string {
  const step = valueText(ulp(roundToFloat(ratio(value), kind)));
  return `whose values are ${step} apart at that size: ${value} becomes ${stored(value, kind)}`;
}
