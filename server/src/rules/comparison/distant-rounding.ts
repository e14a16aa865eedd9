// Exact tests of values that were computed elsewhere. Most look for a copy or a special case, and are right.
import type { Facts } from "../../analysis/facts";
import { remembered } from "../../analysis/memory";
import type { Rounding } from "../../analysis/ranges/rounding";
import { isBinary, numberOf, sameExpression, wholeOf } from "../../analysis/idioms/shapes";
import { mentions, nameOf, vocabulary } from "../../analysis/sources/words";
import { rationalText } from "../../numbers/format";
import { isIntegerKind } from "../../numbers/value";
import type { Assignment, Binary, Expression, Node } from "../../syntax/tree";
import { contains, enclosing, fileOf, sidesOf, walk } from "../../syntax/walk";
import { holdsMoney } from "../conversion/money";
import { isPowerOfTen } from "../integers/quotient";

/** Whether the test is likely to miss values that are equal on paper. `sides` are the values that decide it. */
export function isLikelyToMiss(
  facts: Facts,
  comparison: Binary,
  sides: readonly Expression[],
  rounding: Rounding,
): boolean {
  const { at } = rounding;
  const constant = sides.find((side) => facts.constant(side));
  const isAtHand = contains(comparison, at) && !(constant && contains(constant, at));
  const steps = sides.flatMap((side) => facts.roundingOf(side)?.at ?? []);
  if (isAtHand ? isPlainQuotient(facts, at) || areTwins(facts, sides) : onlyMovePoints(facts, steps)) return false;
  if (holdsMoney(comparison)) return true;
  if (isAtHand) return !addsInteger(facts, at);
  if (isRunningTotal(rounding)) return isOwnTotal(facts, comparison, at);
  if (constant && facts.constant(constant)?.isOff) return !isLabel(facts, sides, constant);
  // Parts that are to add up to a whole seldom do. Any other value is mostly tested for a case that needs no work.
  if (constant) return isBinary(at, "+") && fileOf(at) === facts.file;
  return steps.some((step) => roundsByConstant(facts, step)) && !areTwins(facts, steps);
}

/** JavaScript's `a / b` is mostly of whole numbers, and equal quotients of those are rounded alike. */
function isPlainQuotient(facts: Facts, at: Expression): boolean {
  return facts.traits.singleNumberType && isBinary(at, "/") && !facts.constant(at.right) && !facts.roundingOf(at.left);
}

/** `percent / 100` is the very float that its digits would be read as, so it equals a stored or a parsed copy. */
function onlyMovePoints(facts: Facts, steps: readonly Expression[]): boolean {
  const operations = steps.filter((step) => step.kind !== "literal");
  return operations.length > 0 && operations.every((step) => movesPoint(facts, step));
}

function movesPoint(facts: Facts, at: Expression): boolean {
  if (!isBinary(at, "/") || facts.constant(at) || !isPowerOfTen(wholeOf(facts, at.right))) return false;
  return !facts.roundingOf(at.left) && (facts.traits.singleNumberType || isIntegerKind(facts.kindOf(at.left)));
}

/** A total that another class keeps is mostly set or clamped there too, in ways that are out of sight. */
function isOwnTotal(facts: Facts, comparison: Binary, at: Expression): boolean {
  return fileOf(at) === facts.file && enclosing(at, "type") === enclosing(comparison, "type");
}

/** `origin + x`, with an integer origin, moves a point on a grid, and mostly is exact. */
function addsInteger(facts: Facts, at: Expression): boolean {
  if (!isBinary(at, "+", "-")) return false;
  const sides = sidesOf(at);
  const isCounted = (side: Expression): boolean => isIntegerKind(facts.kindOf(side)) && !facts.constant(side);
  return sides.some(isCounted) && !sides.some((side) => facts.roundingOf(side));
}

function isRunningTotal({ at, cause }: Rounding): boolean {
  const step = cause === "literal" ? at.parent : at;
  return cause === "accumulation" || (step?.kind === "assignment" && (step.operator === "+" || step.operator === "-"));
}

function isOperation(node: Expression | undefined): node is Binary | Assignment {
  return node?.kind === "binary" || node?.kind === "assignment";
}

/** `a / 3` and `a * 1.19` round on most inputs. `x + width` does not where both are whole, as they mostly are. */
function roundsByConstant(facts: Facts, step: Expression): boolean {
  if (facts.constant(step)) return true;
  if (!isOperation(step)) return false;
  const [left, right] = sidesOf(step).map((operand) => facts.constant(operand));
  return (step.operator === "/" && !!right) || !!left?.isOff || !!right?.isOff;
}

/** `width * 0.3` and `height * 0.3` are rounded alike. */
function areTwins(facts: Facts, [first, second]: readonly Expression[]): boolean {
  if (!isOperation(first) || !isOperation(second)) return first === second;
  return first.operator === second.operator && sameExpression(facts, sidesOf(first)[1], sidesOf(second)[1]);
}

const LABEL_WORDS = vocabulary("version format revision");

/** The name of a value, with the key that it is looked up by. */
function labelOf(value: Expression): string {
  const key = value.kind === "index" && value.args[0]?.kind === "literal" ? value.args[0].text : "";
  return `${nameOf(value)} ${key}`;
}

/** Nobody expects arithmetic to land on 521.585. A literal of six digits is looked for where it was put. */
function isDatum(facts: Facts, constant: Expression): boolean {
  const literal = constant.kind === "cast" || constant.kind === "unary" ? constant.operand : constant;
  const written = facts.literal(literal)?.written;
  return !!written && rationalText(written).replace(/^[0.]+|\./g, "").length >= 6;
}

/** A version, a named marker in any unit and a literal that the file also stores are copied, and never computed. */
function isLabel(facts: Facts, sides: readonly Expression[], constant: Expression): boolean {
  const value = sides.find((side) => side !== constant);
  const rounding = value && facts.roundingOf(value);
  if (!value || (rounding && !rounding.remote && rounding.cause !== "literal")) return false;
  const marker = isBinary(constant, "/") ? constant.left : constant;
  if (mentions(labelOf(value), LABEL_WORDS) || facts.variableOf(marker) || isDatum(facts, constant)) return true;
  return storedLiterals(facts, facts.file).has(storeKey(nameOf(value), numberOf(facts, constant)));
}

/** `rate`, `getRate` and `setRate` are one place. */
function storeKey(place: string | undefined, value: number | undefined): string {
  return `${place?.replace(/^[gs]et/i, "").toLowerCase()} ${value}`;
}

const storedLiterals = remembered<Node, ReadonlySet<string>>(new Set(), (facts, file) => {
  const keys = new Set<string>();
  walk(file, (node) => {
    if (node.kind !== "literal" || node.form !== "number") return;
    const place = holderOf(node);
    if (place) keys.add(storeKey(place, numberOf(facts, node)));
  });
  return keys;
});

function holderOf({ parent }: Expression): string | undefined {
  if (parent?.kind === "property") return parent.name;
  if (parent?.kind === "assignment") return parent.operator ? undefined : nameOf(parent.target);
  return parent?.kind === "call" && parent.args.length === 1 ? nameOf(parent) : undefined;
}
