// Divisors that are 0 on ordinary input, where nothing tests for that.
import type { Facts } from "../../../analysis/facts";
import { isSetByBuild } from "../../../analysis/flow/builds";
import { isSame } from "../../../analysis/flow/checks";
import { originOf } from "../../../analysis/flow/routes";
import { findWithin, isBinary, numberOf, withoutCast } from "../../../analysis/idioms/shapes";
import { nameOf, wordsOf } from "../../../analysis/sources/words";
import { MAY_BE_ZERO, NEVER_ZERO } from "../../../analysis/sources/table";
import { leavesOf } from "../../../analysis/idioms/parts";
import { type Zero, zeroOf } from "../../../analysis/sources/zeros";
import type { Grounds, Reason } from "../../../analysis/trials/witness";
import { isIntegerKind } from "../../../numbers/value";
import type { Expression, Node } from "../../../syntax/tree";
import { contains, isExpression } from "../../../syntax/walk";
import { quote, quoteOr } from "../../defining/wording";
import { type Division, isRuledOut, testElsewhere } from "./tests";

export interface Risk extends Grounds {
  readonly zero: Zero;
  /** When the divisor is 0, as the end of a sentence: "if scores is empty". */
  readonly when: string;
  /** It is a mean, a share or a percentage, which for nothing is mostly meant to be 0. */
  readonly isShare: boolean;
}

export function riskOf(facts: Facts, division: Division): Risk | undefined {
  const { node, divisor } = division;
  const zero = zeroOf(facts, divisor);
  if (!zero || isSetByBuild(facts, divisor)) return undefined;
  const test = testElsewhere(facts, zero, node);
  if ((!test && !isOrdinary(facts, division, zero)) || isRuledOut(facts, division, zero)) return undefined;
  const isCounted = (zero.sort === "empty" || zero.sort === "total") && !facts.constant(division.dividend);
  return {
    evidence: "possible",
    reasons: test ? [test] : reasonsFor(facts, node, zero),
    zero,
    when: whenText(facts, zero) + (test ? ", which the code tests for elsewhere" : ""),
    isShare: isCounted || isPercentage(facts, division),
  };
}

function isOrdinary(facts: Facts, division: Division, zero: Zero): boolean {
  const { dividend, throws, isRemainder } = division;
  const { sort, parts } = zero;
  if (sort === "cut") return throws;
  // A remainder is mostly by a setting, or picks an element of a list that is of no use while it is empty.
  if (isRemainder) return false;
  // A slope, or how far a value lies between two others.
  if (sort === "difference")
    return (
      parts.every(({ kind }) => kind !== "binary") && isBinary(withoutCast(originOf(facts, withoutCast(dividend))), "-")
    );
  if (sort === "sum" && parts.some((part) => holds(facts, dividend, part))) return true;
  return (sort !== "sum" && sort !== "open") || isOpenToZero(facts, division, zero);
}

function holds(facts: Facts, whole: Expression, part: Expression): boolean {
  return !!findWithin(whole, (each) => isExpression(each) && isSame(facts, each, part));
}

/** Where the code shows nothing of a divisor, its name and its use are all that tell whether to try a 0. */
function isOpenToZero(facts: Facts, division: Division, { source, trail }: Zero): boolean {
  const { node, dividend, throws } = division;
  const words = trail.flatMap((each) => wordsOf(nameOf(each)));
  if (words.some((word) => NEVER_ZERO.has(word)) || isSetting(facts, source)) return false;
  const isAmount = !facts.memberName(source) && words.some((word) => MAY_BE_ZERO.has(word));
  const isDecimal = node.kind === "call" || facts.kindOf(node) === "decimal";
  if (isAmount || isDecimal || isPercentage(facts, division)) return true;
  // `x / abs(x)` is meant to give the sign.
  if (trail.some((each) => facts.mathFunction(each) === "abs") && holds(facts, dividend, source)) return true;
  // To pass a 0 for a divisor is the caller's fault.
  if (facts.variableOf(source)?.role === "parameter") return false;
  // One integer over another throws, or in floats is a share of a count.
  return throws || [source, leavesOf(facts, dividend)[0]].every((each) => !!each && isIntegerKind(facts.kindOf(each)));
}

/** A constant whose value is not in sight, one of several constants, or a field that is set once. */
function isSetting(facts: Facts, source: Expression): boolean {
  const variable = facts.variableOf(source);
  if (variable?.role === "field" && variable.modifiers.final && source.kind === "name") return true;
  const writes = variable?.role === "local" ? facts.definitions.reaching(source) : [];
  if (writes.length > 0 && writes.every(({ form, value }) => form === "plain" && facts.constant(value!))) return true;
  if (variable?.modifiers.static && variable.modifiers.final) return true;
  return /^[A-Z][A-Z\d_]{2,}$/.test(nameOf(source) ?? "");
}

function isPercentage(facts: Facts, { node, dividend }: Division): boolean {
  const isHundredfold = (each: Node | undefined): boolean =>
    isBinary(each, "*") && [each.left, each.right].some((side) => numberOf(facts, withoutCast(side)) === 100);
  return isHundredfold(withoutCast(dividend)) || isHundredfold(node.parent);
}

function reasonsFor(facts: Facts, node: Expression, { source, sort }: Zero): Reason[] {
  const start = sort === "total" ? facts.variableOf(source)?.nameSpan : undefined;
  if (start) return [{ ...start, note: "It starts at 0" }];
  const isShown = contains(node, source) || sort === "open";
  return isShown ? [] : [{ start: source.start, end: source.end, note: "The divisor comes from here" }];
}

function whenText(facts: Facts, { sort, source, parts, trail }: Zero): string {
  const [first, second] = parts.slice(0, 2).map((part) => quote(facts, part));
  const name = quote(facts, trail.findLast(({ kind }) => kind === "name") ?? source);
  switch (sort) {
    case "empty":
      return `if ${first} is empty`;
    case "single":
      return `if ${first} has one element`;
    case "total":
      return `if ${name} adds up to 0`;
    case "range":
    case "difference":
      return `if ${first} equals ${second}`;
    case "distance":
      return `if ${name} is 0, as it is for a vector of no length`;
    case "cut":
      return `if ${quoteOr(facts, source, name)} is cut to 0`;
    case "layout":
      return `if ${quote(facts, source)} is 0, as it is until there is something to show`;
    case "file":
      return `if ${quote(facts, source)} is 0, as it is for an empty file`;
    case "fallback":
      return `if ${name} falls back to 0`;
    default:
      return `if ${name} is 0`;
  }
}
