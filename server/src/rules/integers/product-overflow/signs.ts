// What suggests that an int product grows past the limit, and on which values to try it.
import type { Facts } from "../../../analysis/facts";
import { originOf } from "../../../analysis/flow/routes";
import { isBinary, numberOf, otherOperand, sameExpression, withoutCast } from "../../../analysis/idioms/shapes";
import { lastWordOf } from "../../../analysis/sources/quantities";
import { nameOf, vocabulary, wordsOf } from "../../../analysis/sources/words";
import { isComparison } from "../../../numbers/operations";
import type { Binary, Expression } from "../../../syntax/tree";
import { factorsOf } from "../late-widening";

const MAX_FACTORS = 6;

/** The further values that are ordinary here. None where nothing suggests that the product grows that far. */
export function samplesFor(facts: Facts, product: Binary): string[] | undefined {
  const factors = factorsOf(product);
  if (factors.length > MAX_FACTORS) return undefined;
  const open = factors.filter((factor) => !facts.constant(factor));
  const scale = factors.reduce((all, factor) => all * (numberOf(facts, factor) ?? 1), 1);
  const { parent } = product;
  if (isBinary(parent, "/") && parent.left === product) return beforeDivision(facts, open, scale, parent.right);
  if (open.length === 1) return changesUnit(product, open[0]!, scale) ? [] : undefined;
  if (open.length !== 2) return undefined;
  if (isTestedForSign(facts, product)) return ["65536"];
  return open.some((each) => says(each, PRICES)) && open.some((each) => says(each, QUANTITIES)) ? ["50000"] : undefined;
}

function says(node: Expression, words: ReadonlySet<string>): boolean {
  return wordsOf(nameOf(isBinary(node, "+", "-") ? node.left : withoutCast(node))).some((word) => words.has(word));
}

const PRICES = vocabulary("price cost");
const QUANTITIES = vocabulary("quantity qty");

/** With a factor this large, an input under 10000 is enough. */
const UNIT_FACTOR = 214_749;

/** A term of a sum is one place of a number that is packed, such as a version. A count has no unit to change. */
function changesUnit({ parent }: Binary, amount: Expression, scale: number): boolean {
  return scale >= UNIT_FACTOR && !isBinary(parent, "+") && lastWordOf(amount) !== "count";
}

/** `a * b < 0` for "their signs differ", and `a * b == 0` for "one is zero". */
function isTestedForSign(facts: Facts, product: Binary): boolean {
  const { parent } = product;
  return (
    parent?.kind === "binary" && isComparison(parent.operator) && numberOf(facts, otherOperand(parent, product)) === 0
  );
}

/** What runs into the millions: the bytes of a transfer, the samples of a sound, the milliseconds of a recording. */
const RUNS_HIGH = vocabulary(`
  bytes progress done read written sent received loaded downloaded uploaded transferred copied processed
  samples millis ms elapsed`);
/** These do so only beside a whole that is named as one. */
const PARTS = vocabulary("position pos offset current cur total size length len completed used duration");
const WHOLES = vocabulary("total size length len max duration capacity rate");

const LEAST_FACTOR = 100;
/** With a factor this large, an input of 100000 is enough. */
const LARGE_FACTOR = 21_475;
const MILLIONS = "30000000";

function beforeDivision(facts: Facts, open: Expression[], scale: number, divisor: Expression): string[] | undefined {
  if (open.length === 1 && scale >= LARGE_FACTOR) return [];
  if (open.length === 1 && scale < LEAST_FACTOR) return undefined;
  if (countsPairs(facts, open, divisor)) return ["50000"];
  const isHigh = (factor: Expression): boolean =>
    (says(factor, RUNS_HIGH) || (says(factor, PARTS) && says(divisor, WHOLES))) && !isCollectionSize(facts, factor);
  if (!open.some(isHigh) || isCollectionSize(facts, divisor)) return undefined;
  return open.length === 1 ? [MILLIONS] : [MILLIONS, "1000"];
}

/** `n * (n - 1) / 2` of the items in a collection. As the size of an array, it runs out of memory first. */
function countsPairs(facts: Facts, [first, second, other]: Expression[], divisor: Expression): boolean {
  if (!first || other || !isBinary(second, "+", "-") || numberOf(facts, divisor) !== 2) return false;
  const use = divisor.parent?.parent;
  const isKept = use?.kind === "variable" || use?.kind === "exit";
  return isKept && sameExpression(facts, first, second.left) && isCollectionSize(facts, first);
}

/** The items of a list and the characters of a text are far fewer than the bytes of a file. */
function isCollectionSize(facts: Facts, node: Expression): boolean {
  return /\.(size|length|Count|Length)$/.test(facts.memberName(originOf(facts, node)) ?? "");
}
