// What the code around an exact test says about whether rounding matters to it.
import type { Facts } from "../../analysis/facts";
import { findWithin, isBinary, numberOf, outermost, sameExpression } from "../../analysis/idioms/shapes";
import { functionNameAt, mentions, nameOf, vocabulary } from "../../analysis/sources/words";
import type { Binary, Expression, Node } from "../../syntax/tree";
import { enclosing } from "../../syntax/walk";
import { isAlsoOrdered } from "./stored-values";

const MEMORY_WORDS = vocabulary("old new previous prev last best cached initial default");
const FACTOR_WORDS = vocabulary("scale zoom");

/** `if (scale != 1) size *= scale`: a near miss takes the general path, which comes to nearly the same. */
export function isShortcut(facts: Facts, comparison: Binary): boolean {
  const { left, right } = comparison;
  const [value, constant] = facts.constant(left) ? [right, left] : [left, right];
  const variable = facts.constant(constant)?.isExact ? facts.variableOf(value) : undefined;
  const choice = outermost(comparison).parent;
  if (!variable || (choice?.kind !== "if" && choice?.kind !== "conditional")) return false;
  const owner = enclosing(comparison, "function");
  const scales = (read: Expression): boolean =>
    read.start > comparison.end && isFactor(read) && enclosing(read, "function") === owner;
  const isNamedFactor = numberOf(facts, constant) === 1 && mentions(variable.name, FACTOR_WORDS);
  if (!isNamedFactor && !facts.definitions.readsOf(variable).some(scales)) return false;
  // A test that rejects the value has no general path.
  return !findWithin(choice, (node) => node.kind === "exit" && node.form === "throw");
}

function isFactor(read: Expression): boolean {
  const use = read.parent?.kind === "cast" ? read.parent.parent : read.parent;
  if (use?.kind === "assignment") return use.value === read && (use.operator === "*" || use.operator === "/");
  return isBinary(use, "*", "/");
}

/** Whether the sides are probably one number in two places, or the test only breaks a tie. */
export function expectsSameBits(facts: Facts, comparison: Binary): boolean {
  const { left, right } = comparison;
  if (isAlsoOrdered(facts, comparison) || returnsDifference(facts, comparison)) return true;
  if (numberOf(facts, left) !== undefined || numberOf(facts, right) !== undefined) return false;
  if (![left, right].every(({ kind }) => kind === "name" || kind === "member" || kind === "index")) return false;
  const [first, second] = [nameOf(left), nameOf(right)];
  if (first === second || mentions(first, MEMORY_WORDS) || mentions(second, MEMORY_WORDS)) return true;
  return isMarker(facts, left, right) || isMarker(facts, right, left);
}

/** `if (a != b) return a - b;` is one key of a comparator, which has to be exact to be consistent. */
function returnsDifference(facts: Facts, { left, right, operator, parent }: Binary): boolean {
  if (operator !== "!=" || parent?.kind !== "if" || !parent.then) return false;
  const isOneOfThem = (side: Expression): boolean => [left, right].some((each) => sameExpression(facts, each, side));
  const isReturned = (node: Node): boolean =>
    isBinary(node, "-") && node.parent?.kind === "exit" && isOneOfThem(node.left) && isOneOfThem(node.right);
  return !!findWithin(parent.then, isReturned);
}

/** `item.size == least`, where the function has also stored `least` as a size. */
function isMarker(facts: Facts, place: Expression, marker: Expression): boolean {
  const variable = place.kind === "member" && marker.kind === "name" ? facts.localNamed(marker) : undefined;
  const isStored = ({ parent }: Node): boolean =>
    parent?.kind === "assignment"
      ? !parent.operator && nameOf(parent.target) === nameOf(place) && sameExpression(facts, parent.value, marker)
      : parent?.kind === "property" && parent.name === nameOf(place);
  return !!variable && facts.definitions.readsOf(variable).some(isStored);
}

const LOOSE_NAME = /approx|almost|nearly|roughly|fuzzy|close_?(?:to|enough)|^(?:is|are)_?(?:close|near)$/i;

/** The name of a function such as `isCloseTo` that does nothing but compare two of its parameters exactly. */
export function promiseOfTolerance(facts: Facts, comparison: Binary): string | undefined {
  const { parent, left, right } = comparison;
  const isAll =
    parent?.kind === "function" ||
    (parent?.kind === "exit" &&
      parent.parent?.kind === "block" &&
      parent.parent.parent?.kind === "function" &&
      parent.parent.statements.length === 1);
  const name = isAll ? functionNameAt(comparison) : undefined;
  if (!name || !LOOSE_NAME.test(name)) return undefined;
  return [left, right].every((side) => facts.kindOf(side) && facts.variableOf(side)?.role === "parameter")
    ? name
    : undefined;
}
