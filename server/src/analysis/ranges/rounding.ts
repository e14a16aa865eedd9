// Whether rounding has reached a float, and where it came in.
import { exactLimit } from "../../numbers/binary-float";
import type { MathFunction } from "../../numbers/operations";
import { abs, rationalOf } from "../../numbers/rational";
import { isFloatKind, isIntegerKind } from "../../numbers/value";
import type { Assignment, Binary, Call, Expression } from "../../syntax/tree";
import { enclosing, sidesOf } from "../../syntax/walk";
import type { Constant } from "../constants/constant";
import type { Facts } from "../facts";
import type { Write } from "../flow/definitions";
import { guardsOf } from "../flow/guards";
import { isLocal } from "../flow/writes";
import { functionOf, getterOf, soleResultOf } from "../members/library";
import { remembered } from "../memory";
import { originOf } from "../flow/routes";
import { isBinary, isRepeatable, numberOf, sameExpression, wholeOf } from "../idioms/shapes";
import { resultsOf } from "../types/signatures";

export interface Rounding {
  readonly cause: "literal" | "arithmetic" | "function" | "accumulation" | "conversion";
  /** It may be in another file. */
  readonly at: Expression;
  /** It comes only through a field that some other function sets, among other values perhaps. */
  readonly remote?: true;
}

/** Either the rounding that happens here, or the expressions whose rounding would come through. */
type Lead = Rounding | readonly Expression[];

const PASSING: ReadonlySet<MathFunction> = new Set(["abs", "min", "max", "clamp", "copySign", "scalb", "convert"]);
const ROUNDING: ReadonlySet<MathFunction> = new Set([
  ...([
    "pow",
    "sqrt",
    "cbrt",
    "hypot",
    "exp",
    "expm1",
    "exp2",
    "exp10",
    "log",
    "log1p",
    "log2",
    "log10",
    "fma",
  ] as const),
  ...(["sin", "cos", "tan", "asin", "acos", "atan", "atan2", "toRadians", "toDegrees"] as const),
  ...(["sinh", "cosh", "tanh", "asinh", "acosh", "atanh"] as const),
]);

/** Each is 0 at some argument other than 0. */
const CROSSING_ZERO: ReadonlySet<MathFunction | undefined> = new Set([
  "sin",
  "cos",
  "tan",
  "acos",
  "acosh",
  "log",
  "log2",
  "log10",
  "fma",
] as const);

/** The search gives up after this many expressions. */
const MAX_VISITS = 300;

/** Evidence that a value may have been rounded. Finding none does not prove it exact. */
export const roundingOf = remembered<Expression, Rounding | undefined>(undefined, (facts, start) => {
  const [near, far] = [new Set([start]), new Set<Expression>()];
  for (const seen of [near, far]) {
    for (const node of seen) {
      const lead = leadFrom(facts, node);
      if ("cause" in lead) return seen === near ? lead : { ...lead, remote: true };
      if (near.size + far.size >= MAX_VISITS) continue;
      for (const next of lead) (isSetElsewhere(facts, node, next) ? far : seen).add(next);
    }
  }
  return undefined;
});

/** The rounding that may keep a value from being 0, or make it so. A product is 0 only if a factor is. */
export function cancellationIn(facts: Facts, start: Expression): Rounding | undefined {
  const seen = new Set([start]);
  for (const node of seen) {
    if (seen.size >= MAX_VISITS || facts.constant(node) || !roundingOf(facts, node)) continue;
    const lead = leadFrom(facts, node);
    const parts = "cause" in lead || isSum(node) ? partsThatDecideZero(facts, node) : lead;
    if (!parts || isBinary(node, "%")) return roundingOf(facts, node);
    for (const next of parts) if (!isSetElsewhere(facts, node, next)) seen.add(next);
  }
  return undefined;
}

function isSum(node: Expression): boolean {
  return (node.kind === "binary" || node.kind === "assignment") && (node.operator === "+" || node.operator === "-");
}

/** None where the step itself can come to 0, from operands that are not. */
function partsThatDecideZero(facts: Facts, node: Expression): readonly Expression[] | undefined {
  if (node.kind === "cast") return [node.operand];
  if (node.kind === "call") return CROSSING_ZERO.has(facts.mathFunction(node)) ? undefined : node.args.slice(0, 1);
  if (node.kind !== "binary" && node.kind !== "assignment") return [];
  const sides = sidesOf(node);
  if (!isSum(node)) return node.operator === "*" ? sides : [sides[0]];
  // Sizes cannot cancel.
  const isSize = (term: Expression): boolean =>
    (isBinary(term, "*") && sameExpression(facts, term.left, term.right)) || (facts.rangeOf(term)?.min ?? -1) >= 0;
  if (node.operator !== "+" || !isSize(sides[1])) return undefined;
  return node.kind === "assignment" || isSum(sides[0]) ? [sides[0]] : isSize(sides[0]) ? [] : undefined;
}

/** A running total in a field is no such case: every update rounds it. */
function isSetElsewhere(facts: Facts, read: Expression, value: Expression): boolean {
  const isStored =
    value.kind === "assignment"
      ? value.operator !== "+" && value.operator !== "-"
      : value.parent?.kind === "assignment";
  if ((read.kind !== "name" && read.kind !== "member") || !isStored) return false;
  const variable = facts.variableOf(read);
  if (!variable || isLocal(variable) || variable.modifiers.final) return false;
  const isUpdate = isBinary(value, "+", "-") && facts.variableOf(value.left) === variable;
  return !isUpdate && enclosing(read, "function") !== enclosing(value, "function");
}

function leadFrom(facts: Facts, node: Expression): Lead {
  const kind = facts.kindOf(node);
  if (kind ? !isFloatKind(kind) : facts.typeOf(node).kind !== "unknown") return [];
  const constant = facts.constant(node);
  if (constant) return constantLead(constant);
  switch (node.kind) {
    case "binary":
    case "assignment":
      return operatorLead(facts, node);
    case "cast":
      if (kind === "float32" && facts.kindOf(node.operand) === "float64") return { cause: "conversion", at: node };
      return [node.operand];
    case "unary":
      return ["~", "!", "typeof"].includes(node.operator) ? [] : [node.operand];
    case "update":
    case "assertion":
    case "checked":
      return [node.operand];
    case "conditional":
      return [node.whenTrue, node.whenFalse];
    case "switchExpression":
      return resultsOf(node);
    case "call":
      return callLead(facts, node);
    default:
      return variableLead(facts, node);
  }
}

function constantLead({ partsAt, expression }: Constant): Lead {
  if (!partsAt) return [];
  const isComputed = [partsAt, expression].some(({ kind }) => kind === "binary" || kind === "call");
  return isComputed ? { cause: "arithmetic", at: expression } : { cause: "literal", at: partsAt };
}

function operatorLead(facts: Facts, node: Binary | Assignment): Lead {
  const { operator } = node;
  const [left, right] = sidesOf(node);
  if (!operator || operator === ",") return [right];
  if (operator === "%" || operator === "??" || operator === "||") return [left, right];
  if (!["+", "-", "*", "/", "**"].includes(operator)) return [];
  if (operator === "/" && isFixedQuotient(facts, left, right)) return [];
  if (!isFloatKind(facts.operationKind(node)) && !facts.traits.singleNumberType) return [left, right];
  if (isExactStep(facts, node)) return [left, right];
  const accumulates = node.kind === "assignment" && enclosing(node, "loop", "forEach") !== undefined;
  return { cause: accumulates ? "accumulation" : "arithmetic", at: node };
}

/** `x / x` is 1 and `0 / x` is 0, however x was rounded. */
function isFixedQuotient(facts: Facts, dividend: Expression, divisor: Expression): boolean {
  return numberOf(facts, dividend) === 0 || (sameExpression(facts, dividend, divisor) && isRepeatable(facts, divisor));
}

function isExactStep(facts: Facts, node: Binary | Assignment): boolean {
  const { operator } = node;
  const [left, right] = sidesOf(node);
  if (operator === "/") return isPowerOfTwo(facts, right) || comesOutEven(facts, node);
  if (operator === "*" && (isPowerOfTwo(facts, left) || isPowerOfTwo(facts, right))) return true;
  if (operator === "+" ? sameExpression(facts, left, right) : operator === "-" && isWholePart(facts, right, left))
    return true;
  // `angle += 360` keeps a whole number whole, so it is no sign of rounding.
  if (node.kind === "assignment" && (operator === "+" || operator === "-") && wholeOf(facts, right) !== undefined)
    return true;
  // A JavaScript number may well be whole, so a sum or product alone is no evidence.
  if (facts.traits.singleNumberType)
    return operator !== "**" || facts.rangeOf(right)?.whole !== false || !facts.constant(right);
  return isSmallWhole(facts, node) || addsExactFraction(facts, node);
}

/** `i + 0.5`: a double has room for an int, and for some binary places beside it. */
function addsExactFraction(facts: Facts, node: Binary | Assignment): boolean {
  if (!isBinary(node, "+", "-") || facts.kindOf(node) !== "float64" || facts.kindOf(node.left) !== "int32")
    return false;
  const fraction = numberOf(facts, node.right) ?? NaN;
  return Math.abs(fraction) < 2 ** 31 && Number.isInteger(fraction * 2 ** 20);
}

/** `x / abs(x)`, `(n - n % k) / k`, and `n / k` after a test of `n % k`. */
function comesOutEven(facts: Facts, division: Binary | Assignment): boolean {
  const [dividend, divisor] = sidesOf(division);
  const isRemainderOf = (value: Expression, node: Expression): boolean =>
    isBinary(node, "%") && sameExpression(facts, node.left, value) && sameExpression(facts, node.right, divisor);
  if (divisor.kind === "call" && facts.mathFunction(divisor) === "abs")
    return !!divisor.args[0] && sameExpression(facts, divisor.args[0], dividend);
  if (isBinary(dividend, "-") && isRemainderOf(dividend.left, originOf(facts, dividend.right))) return true;
  return guardsOf(division).some(
    ({ condition, holds }) =>
      isBinary(condition, holds ? "==" : "!=") &&
      isRemainderOf(dividend, condition.left) &&
      wholeOf(facts, condition.right) === 0n,
  );
}

/** Whether `part` is `value` cut to a whole number, so that their difference is the fraction as it is stored. */
function isWholePart(facts: Facts, part: Expression, value: Expression): boolean {
  const origin = originOf(facts, part.kind === "cast" && isFloatKind(facts.kindOf(part)) ? part.operand : part);
  if (origin.kind === "cast")
    return isIntegerKind(facts.kindOf(origin)) && sameExpression(facts, origin.operand, value);
  const isCut = origin.kind === "call" && ["trunc", "floor", "rint"].includes(facts.mathFunction(origin) ?? "");
  return isCut && origin.args.length === 1 && sameExpression(facts, origin.args[0]!, value);
}

export function isPowerOfTwo(facts: Facts, expression: Expression): boolean {
  const value = facts.constant(expression)?.value;
  const exact = value && rationalOf(value);
  if (!exact || exact.numerator === 0n) return false;
  const { numerator, denominator } = abs(exact);
  return [numerator, denominator].every((part) => (part & (part - 1n)) === 0n);
}

/** Whether a float is always a whole number, and small enough that no whole number near it is skipped. */
export function isSmallWhole(facts: Facts, expression: Expression): boolean {
  const [kind, range] = [facts.kindOf(expression), facts.rangeOf(expression)];
  if (!range?.whole || !isFloatKind(kind)) return false;
  const limit = exactLimit(kind);
  // A counter has no bound that can be proven, but it takes 2^53 steps to leave the exact range.
  return (range.min >= -limit && range.max <= limit) || !(expression.kind === "binary" && expression.operator === "*");
}

function callLead(facts: Facts, call: Call): Lead {
  const name = facts.mathFunction(call);
  if (name === "pow" && facts.traits.singleNumberType && facts.rangeOf(call.args[1] ?? call)?.whole) return call.args;
  if (name === "pow" && call.args[1] && isPowerOfTwo(facts, call.args[0]!) && facts.rangeOf(call.args[1])?.whole)
    return [];
  // The square of an integer is exact wherever the float can hold it.
  if (name === "pow" && wholeOf(facts, call.args[1]) === 2n && isIntegerKind(facts.kindOf(call.args[0]!))) return [];
  if (name) return ROUNDING.has(name) ? { cause: "function", at: call } : PASSING.has(name) ? call.args : [];
  const called = functionOf(facts, call);
  const result = called && soleResultOf(called);
  return result ? [result] : [];
}

function variableLead(facts: Facts, node: Expression): Lead {
  const getter = getterOf(facts, node);
  const result = getter && soleResultOf(getter);
  return result ? [result] : facts.definitions.reaching(node).flatMap(writtenExpression);
}

function writtenExpression({ form, node, value }: Write): Expression[] {
  if (form === "plain") return value ? [value] : [];
  return node.kind === "assignment" || node.kind === "update" ? [node] : [];
}
