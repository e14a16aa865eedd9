import type { Facts } from "../../../analysis/facts";
import { magnitudeOf } from "../../../analysis/sources/magnitude";
import { mayNameTimeOrId } from "../../../analysis/sources/quantities";
import { carriersOf } from "../../../analysis/flow/routes";
import { wholeOf } from "../../../analysis/idioms/shapes";
import { exactLimit, roundToFloat, ulp } from "../../../numbers/binary-float";
import { magnitude, ratio } from "../../../numbers/rational";
import { bitWidth, type FloatKind, isFloatKind, isIntegerKind } from "../../../numbers/value";
import type { Expression, Node, TypeReference } from "../../../syntax/tree";
import { enclosing } from "../../../syntax/walk";
import { type Context, defineRule, TYPED_LANGUAGES } from "../../defining/rule";
import { aType, quote, valueText } from "../../defining/wording";
import { fixesFor, isHeld } from "./fixes";

export const lossyWidening = defineRule({
  id: "lossy-widening",
  languages: TYPED_LANGUAGES,
  refines: true,
  supersedes: ["float-equality"],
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
      "A warning for a constant that changes, a clock, a timestamp and a 64-bit id. Info for a round constant such " +
      "as 150000000000, and for any other long that is stored, passed or returned as a float. Other conversions " +
      "that can lose digits are reported under `strict`.",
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
    if (mayNameTimeOrId(context.facts, node)) follow(context, valueOf(node));
  },
  member(node, context) {
    if (mayNameTimeOrId(context.facts, node)) follow(context, valueOf(node));
  },
  variable(node, context) {
    const { type, init } = node;
    if (init && isFloatType(type)) check(context, init);
    if (type?.kind !== "primitiveType" || (type.name !== "int64" && type.name !== "uint64")) return;
    for (const read of context.facts.definitions.readsOf(node)) follow(context, read);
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
    const level = isScaled || isLimit(constant) ? "unproven" : isRoughFigure(constant) ? "info" : "warning";
    return report[level](node, `${made}, ${loss(constant, target)}`, ...fixesFor(context, node, target, constant));
  }
  const large = magnitudeOf(facts, node);
  if (large && large.quantity.sort !== "amount" && !isHeld(large.value, target)) {
    const { value, source, quantity } = large;
    const level =
      isScaled && (target === "float64" || quantity.sort === "id")
        ? "unproven"
        : quantity.doubtful
          ? "info"
          : "warning";
    const origin = `it ${source === node ? "is" : "comes from"} ${quantity.description}`;
    const harm = `${value} becomes ${stored(value, target)}`;
    return report[level](
      node,
      // Only a library member settles what a value is. A name may mislead.
      facts.memberName(source) ? `${made}; ${origin}, and ${harm}` : `${made}; if ${origin}, ${harm}`,
      ...fixesFor(context, node, target, value),
    );
  }
  if (isScaled || (large && isHeld(large.value, target))) return;
  const limit = BigInt(exactLimit(target));
  // To build a vector or a complex number from it is to ask for floats.
  const isStored =
    parent?.kind !== "binary" && parent?.kind !== "new" && !math && !(parent?.kind === "assignment" && parent.operator);
  const isSuspect = target === "float32" && bitWidth(kind) === 64 && isStored && node.kind !== "binary";
  // A quotient that becomes a float is a matter for integer-division.
  if (node.kind === "binary" && node.operator === "/") return;
  report[isSuspect ? "info" : "unproven"](
    node,
    `${made}, which loses digits past ${limit}: ${limit + 1n} becomes ${limit}`,
    ...fixesFor(context, node, target, limit + 1n),
  );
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
