// Floats that are compared exactly with the result of rounding them on purpose.
import type { Facts } from "../facts";
import { originOf } from "../flow/routes";
import { isBinary, numberOf, sameExpression, withoutCast } from "./shapes";
import { nameOf } from "../sources/words";
import { isIntegerKind } from "../../numbers/value";
import type { Expression } from "../../syntax/tree";

const ROUNDINGS: ReadonlySet<string | undefined> = new Set([
  "floor",
  "ceil",
  "round",
  "rint",
  "trunc",
  "truncate",
  "ceiling",
  "parsefloat",
  "parseint",
  "fround",
  "convert",
  "abs",
]);

/** `x == Math.floor(x)` and `(float) x == x` ask whether anything would be lost. */
export function isRoundTrip(facts: Facts, value: Expression, rounded: Expression): boolean {
  const spellings = [value, originOf(facts, value)];
  const leadsBack = (node: Expression, steps: number, isRounded: boolean): boolean => {
    if (isRounded && spellings.some((each) => sameExpression(facts, node, each))) return true;
    if (steps === 0) return false;
    return sourcesOf(facts, node).some((source) => {
      const inner = roundedBy(facts, source);
      if (inner) return leadsBack(inner, steps - 1, true);
      const adjusted = isRounded ? beforeAdjustment(facts, source) : beforeScaling(facts, source);
      return !!adjusted && leadsBack(adjusted, steps - 1, true);
    });
  };
  return leadsBack(rounded, 4, false);
}

/** The `x` of `x + 0.5` and of `clamp(x, …)`, which come before a cast. */
function beforeAdjustment(facts: Facts, node: Expression): Expression | undefined {
  if (node.kind === "call") return nameOf(node)?.toLowerCase() === "clamp" ? node.args[0] : undefined;
  return isBinary(node, "+") && numberOf(facts, node.right) === 0.5 ? node.left : undefined;
}

/** The `x` of `round(x * scale) / scale`. */
function beforeScaling(facts: Facts, node: Expression): Expression | undefined {
  if (!isBinary(node, "/")) return undefined;
  const product = roundedBy(facts, node.left);
  if (!isBinary(product, "*")) return undefined;
  const isSameScale =
    sameExpression(facts, product.right, node.right) ||
    numberOf(facts, product.right) === (numberOf(facts, node.right) ?? NaN);
  return isSameScale ? product.left : undefined;
}

/** What a cast or a rounding is applied to. A function of the user's goes by its name. */
function roundedBy(facts: Facts, node: Expression): Expression | undefined {
  if (node.kind === "cast" || (node.kind === "unary" && node.operator === "+")) return node.operand;
  if (node.kind !== "call") return isBinary(node, "|", ">>>") ? node.left : undefined;
  if (node.callee.kind === "member" && /^to(?:Fixed|Precision)$/.test(node.callee.name)) return node.callee.object;
  return ROUNDINGS.has(facts.mathFunction(node) ?? nameOf(node)?.toLowerCase()) ? node.args[0] : undefined;
}

const MAX_SOURCES = 8;

/** The expressions that a value may have been given. */
export function sourcesOf(facts: Facts, node: Expression): Expression[] {
  const origin = originOf(facts, node);
  const writes = facts.definitions.reaching(origin).slice(0, MAX_SOURCES);
  return [
    origin,
    ...writes.flatMap(({ form, value }) => (form === "plain" && value ? [value, originOf(facts, value)] : [])),
  ];
}

/** A fraction of exactly one half is a tie, and any other rounds by the usual rule. */
export function isTie(facts: Facts, value: Expression, half: Expression): boolean {
  if (Math.abs(numberOf(facts, half) ?? 0) !== 0.5) return false;
  const isAbsolute = value.kind === "call" && facts.mathFunction(value) === "abs";
  const fraction = originOf(facts, (isAbsolute && value.args[0]) || value);
  if (isBinary(fraction, "%")) return numberOf(facts, fraction.right) === 1;
  return isBinary(fraction, "-") && isRoundTrip(facts, fraction.left, fraction.right);
}

/** `round(x * 100) / 100` and `cents / 100.0` are the very double that their digits would be read as. */
export function isRoundedToPlaces(facts: Facts, value: Expression, other: Expression): boolean {
  const quotient = originOf(facts, value);
  if (!isBinary(quotient, "/") || !isWholeRounding(facts, quotient.left)) return false;
  const origin = originOf(facts, other);
  const isRoundedToo = isBinary(origin, "/") && isWholeRounding(facts, origin.left);
  if (isRoundedToo && sameExpression(facts, origin.right, quotient.right)) return true;
  const scale = numberOf(facts, quotient.right);
  const isSameKind = facts.kindOf(quotient) === facts.kindOf(other) || isIntegerKind(facts.kindOf(other));
  if (!scale || !/^10+$/.test(String(scale)) || !isSameKind) return false;
  return origin.kind === "literal" || isRoundedToo;
}

function isWholeRounding(facts: Facts, node: Expression): boolean {
  if (isIntegerKind(facts.kindOf(node))) return true;
  const name = facts.mathFunction(withoutCast(node));
  return ["round", "rint", "floor", "ceil", "trunc"].includes(name ?? "");
}
