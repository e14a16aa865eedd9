import { type Constant } from "../../../analysis/constants/constant";
import { isRandomFraction } from "../../../analysis/sources/draws";
import type { Facts } from "../../../analysis/facts";
import { isInHashCode } from "../../../analysis/idioms/hashing";
import { originOf } from "../../../analysis/flow/routes";
import { findWithin, isBinary, numberOf } from "../../../analysis/idioms/shapes";
import { operandsOf } from "../../../analysis/trials/operands";
import { expectedBy, type Witness } from "../../../analysis/trials/witness";
import { exactLimit } from "../../../numbers/binary-float";
import { type Ideal } from "../../../numbers/ideal";
import { includes, rangeOfKind } from "../../../numbers/interval";
import { equal, isWhole } from "../../../numbers/rational";
import { isFloat, isFloatKind, isIntegerKind, type FloatValue } from "../../../numbers/value";
import type { Expression, Node } from "../../../syntax/tree";
import { contains, fileOf, isExpression, sidesOf } from "../../../syntax/walk";
import { WHOLE_PART } from "../../cues/calls";
import type { Offer } from "../../defining/finding";
import { zeroForNaN } from "../../fixes/not-a-number";
import { playsRole } from "../../libraries/members";
import { ALL_LANGUAGES, type Context, defineRule } from "../../defining/rule";
import { quote, valueText, inputsText } from "../../defining/wording";
import { unwrapped, type WholePart, wholePartOf } from "../whole-part";
import { signOfWholeness } from "./intent";
import { isMoney, type Product, type Scaling, scalingOf } from "./scaling";

export const truncatedScaling = defineRule({
  id: "truncated-scaling",
  languages: ALL_LANGUAGES,
  supersedes: ["pow-to-integer"],
  cues: WHOLE_PART,
  docs: {
    summary: "A decimal amount that is scaled and then cut to a whole number",
    why:
      "Most decimal fractions are stored a little too low or too high, and a product keeps the error. `19.99 * 100` is " +
      "1998.9999999999998, so a cast, `floor` or `new Date` loses one. In the same way `ceil` can add one, and `BigInt` throws.",
    example: {
      language: "java",
      bad: "long cents(double price) {\n    return (long) (price * 100);\n}",
      good: "long cents(double price) {\n    return Math.round(price * 100);\n}",
    },
    levels:
      "A warning where a constant or the file's own values come out wrong. Info for any other amount, a count of " +
      "decimal steps, a size times a ratio of sizes and a weighted mean; a fixed rate needs `strict`, unless it is of money.",
    fixes: "In Java, `(int) Math.round(x)` wraps past 2147483647, where `(int) x` stayed at it.",
    silent: [
      "Random numbers, and results of functions such as `sin` or `sqrt`, which are no decimal amounts",
      "A scale that is a power of two, or for which no failing amount is found",
      "A product with `+ 0.5` or another margin added",
      "Whole amounts, and `decimal`",
    ],
  },

  call: check,
  cast: check,
  binary: check,
  unary: check,
  new: check,
});

function check(node: Expression, context: Context): void {
  const { facts, report } = context;
  const cut = wholePartOf(facts, node) ?? exactPartOf(facts, node) ?? datePartOf(facts, node);
  const product = cut && cut.direction !== "round" ? productIn(facts, cut.operand) : undefined;
  if (!cut || !product) return;
  const constant = facts.constant(product);
  if (constant && product.operator === "+") return;
  const scaling = constant ? CONSTANT : scalingOf(facts, product);
  if (!scaling || (constant ? !missOf(facts, cut, constant) : isArbitrary(facts, product))) return;
  // Seconds since 1970 are nearly always whole.
  if (node.kind === "new" && (scaling.form !== "scale" || (product.operator === "*" && !parsedIn(facts, product))))
    return;
  const miss = firstMiss(context, cut, product, scaling);
  if (!miss) return;
  const { witness, value, got, wanted } = miss;
  const throws = cut.isExact && !Number.isInteger(value.value);
  const outcome = (verb: string): string =>
    throws
      ? `throws RangeError instead of giving ${wanted.value.numerator}`
      : `${node.kind === "new" ? "holds" : verb} ${got}, not ${wanted.value.numerator}`;
  const computed = `${quote(facts, product)} is ${valueText(value)}`;
  const message =
    witness.inputs.length === 0
      ? `${quote(facts, node)} ${outcome("is")}: ${computed}`
      : `with ${inputsText(facts, witness)}, ${computed}, so this ${outcome("gives")}`;
  const offers =
    throws || node.kind === "new"
      ? [roundedFirst(context, cut)]
      : repairs(context, cut, product, scaling.form !== "scale");
  report(node, weighed(facts, cut, product, scaling, witness), message, ...offers);
}

const CONSTANT: Scaling = { form: "scale", samples: [] };

interface Miss {
  readonly value: FloatValue;
  readonly got: bigint;
  readonly wanted: Ideal;
}

/** A product that should be whole, and is cut to another number. */
function missOf(facts: Facts, cut: WholePart, product: Constant | undefined): Miss | undefined {
  if (!product || product.approximate || !isFloat(product.value) || !Number.isFinite(product.value.value))
    return undefined;
  const { value, ideal } = product;
  if (!ideal?.exact || !isWhole(ideal.value) || !fitsResult(facts, cut, ideal.value.numerator)) return undefined;
  // Past the limit, a product is wrong for want of digits, which no way of rounding mends.
  if (Math.abs(value.value) >= exactLimit(value.kind) && !cut.isExact) return undefined;
  const got = BigInt(Math[cut.direction](value.value));
  return (cut.isExact ? product.isOff : got !== ideal.value.numerator) ? { value, got, wanted: ideal } : undefined;
}

function firstMiss(
  { facts, trials, settings }: Context,
  cut: WholePart,
  product: Product,
  scaling: Scaling,
): (Miss & { witness: Witness }) | undefined {
  // A trial cannot run a cut that goes by way of text or a box, nor a constant that is computed elsewhere.
  const canRun = operandsOf(facts, cut.node) && unwrapped(facts, cut.operand) === originOf(facts, cut.operand);
  const isWorthTrying = !isMereRate(facts, product, scaling) || settings.preset === "strict";
  let miss: Miss | undefined;
  const witness = trials.firstFailure(
    canRun ? cut.node : product,
    ({ valueAt }) => {
      const divisor = scaling.step && valueAt(sidesOf(product)[1])?.ideal;
      if (scaling.step && !(divisor && equal(divisor.value, scaling.step))) return undefined;
      const found = missOf(facts, cut, facts.constant(product) ?? valueAt(product));
      miss ??= found;
      return found && { wanted: found.wanted };
    },
    { samples: scaling.samples, ignoresUse: true, upTo: isWorthTrying ? "possible" : "reached" },
  );
  return witness && miss && { ...miss, witness };
}

/** Seven tenths of a width is a rough figure, and nobody misses one unit of it. */
function isMereRate(facts: Facts, product: Product, { form }: Scaling): boolean {
  return form === "rate" && !sidesOf(product).some((side) => isMoney(facts, side));
}

function weighed(facts: Facts, cut: WholePart, product: Product, scaling: Scaling, witness: Witness): Witness {
  if (cut.isExact) return expectedBy(witness, cut.node, "It takes the product for a whole number");
  if (isMereRate(facts, product, scaling))
    return witness.evidence === "possible" ? { ...witness, evidence: "pattern" } : { ...witness, isSlight: true };
  // One step, pixel or level too few is seldom grave.
  if (["steps", "ratio", "mean"].includes(scaling.form)) return { ...witness, isSlight: true };
  // A percentage would fit an int.
  if (
    facts.kindOf(cut.node) === "int64" &&
    product.operator === "*" &&
    sidesOf(product).some((side) => numberOf(facts, side) === 100)
  )
    return expectedBy(witness, cut.node, "Hundredths are counted in a long, as cents are");
  if (scaling.form !== "scale" || cut.node.kind === "new") return witness;
  const parsed = parsedIn(facts, product);
  if (parsed) return expectedBy(witness, parsed, "A decimal is read from text here");
  const sign = signOfWholeness(facts, cut, product);
  return sign ? expectedBy(witness, sign, sign.note) : witness;
}

function parsedIn(facts: Facts, product: Product): Expression | undefined {
  return sidesOf(product)
    .map((side) => originOf(facts, side))
    .find((side) => isParsed(facts, side));
}

function isParsed(facts: Facts, node: Expression): boolean {
  const member = node.kind === "call" && fileOf(node) === facts.file ? facts.memberName(node) : undefined;
  return /(parse(Float|Double)|(Double|Single)\.Parse|Scanner\.next(Float|Double))$/.test(member ?? "");
}

/** `BigInt(x)`, which takes whole numbers alone. */
function exactPartOf(facts: Facts, node: Expression): WholePart | undefined {
  if (node.kind !== "call" || node.args.length !== 1 || !playsRole(facts, node, "requiresWholeArgument"))
    return undefined;
  return { node, operand: node.args[0]!, direction: "trunc", isExact: true };
}

/** JavaScript's `new Date(x)` drops the fraction of a millisecond. */
function datePartOf(facts: Facts, node: Expression): WholePart | undefined {
  if (node.kind !== "new" || node.args.length !== 1 || !facts.traits.singleNumberType) return undefined;
  return facts.hasRole(node, "dateFromMilliseconds") ? { node, operand: node.args[0]!, direction: "trunc" } : undefined;
}

/** Also the `x *= 100` that last wrote a variable. */
function productIn(facts: Facts, operand: Expression): Product | undefined {
  const value = unwrapped(facts, operand);
  const writes = value.kind === "name" ? facts.definitions.reaching(value) : [];
  const node = writes.length === 1 ? writes[0]!.node : value;
  if (node.kind !== "binary" && node.kind !== "assignment") return undefined;
  if (!["*", "/", "+"].includes(node.operator ?? "") || fileOf(node) !== facts.file) return undefined;
  const kind = facts.operationKind(node) ?? (facts.traits.singleNumberType ? "float64" : undefined);
  return isFloatKind(kind) ? node : undefined;
}

function fitsResult(facts: Facts, { node }: WholePart, value: bigint): boolean {
  const kind = node.kind === "binary" || node.kind === "unary" ? "int32" : facts.kindOf(node);
  return !isIntegerKind(kind) || includes(rangeOfKind(kind), value);
}

/** A value with arbitrary digits is next to a whole number only by chance. */
function isArbitrary(facts: Facts, product: Product): boolean {
  const isDrawnOrMeasured = (node: Node): boolean => {
    const origin = isExpression(node) ? originOf(facts, node) : undefined;
    if (origin?.kind !== "call") return false;
    if (isRandomFraction(facts, origin) || /\bRandom\w*\./.test(facts.memberName(origin) ?? "")) return true;
    return /^(a?(sin|cos|tan)|sqrt|cbrt|hypot|log|exp)/.test(facts.mathFunction(origin) ?? "");
  };
  return (
    sidesOf(product).some((side) => findWithin(originOf(facts, side), isDrawnOrMeasured)) ||
    isInHashCode(facts, product)
  );
}

/** Where the product has a real fraction, the cut is meant, and only the error should go. */
function repairs(context: Context, cut: WholePart, product: Product, hasFraction: boolean): (Offer | undefined)[] {
  const { node, direction } = cut;
  // Past 2^53 the product is whole already, and rounding it changes nothing.
  if (cut.isExact) return context.facts.constant(product) ? [roundedFirst(context, cut)] : [];
  const isScaledBack = isBinary(node.parent, "/", "*");
  const nearest = rounded(context, cut, product);
  const offers = [nearest && { ...nearest, instead: plusHalf(context, cut, product) }, steadied(context, cut, product)];
  return hasFraction || isScaledBack || direction === "ceil" ? offers.toReversed() : offers;
}

/** Rounds with no call, for a place where the compiler wants a constant. */
function plusHalf(
  { facts, code, fixes }: Context,
  { node, direction }: WholePart,
  product: Product,
): Offer | undefined {
  const value = facts.constant(product)?.value;
  if (!isFloat(value) || value.value < 0 || direction === "ceil" || !contains(node, product)) return undefined;
  return fixes.replace(product, code.write("$0 + $1", product, code.literal({ ...value, value: 0.5 })), {
    within: node,
  });
}

function roundedFirst({ code, fixes }: Context, { node, operand }: WholePart): Offer | undefined {
  return fixes.replace(operand, code.math("round", "float64", operand), { within: node });
}

function rounded(context: Context, { node, operand }: WholePart, product: Product): Offer | undefined {
  const { facts, code, fixes } = context;
  const value = contains(node, product) ? product : operand;
  const [from, to] = [facts.kindOf(value) ?? "float64", facts.kindOf(node)];
  if (!isFloatKind(from) || (facts.isNullable(value) && facts.traits.nullability === "lifted")) return undefined;
  if (facts.traits.singleNumberType) {
    const nearest = code.math("round", from, value);
    return fixes.replace(node, node.kind === "call" ? nearest : zeroForNaN(context, value, nearest));
  }
  // Java's `round` gives an integer, which would turn a division that follows into an integer one.
  const asFloat = isFloatKind(to) && code.math("rint", to, value);
  const isMadeInteger = node.parent?.kind === "cast" && isIntegerKind(facts.kindOf(node.parent));
  if (isFloatKind(to)) return fixes.replace(node, (!isMadeInteger && asFloat) || code.math("round", to, value));
  const round = code.math("round", "float64", value);
  const isLongAlready = to === "int64" && from === "float64" && !!code.math("rint", from, value);
  return isIntegerKind(to) ? fixes.replace(node, isLongAlready ? round : code.cast(to, round)) : undefined;
}

/** Six places hide the error of a double below about 10^9, and never that of a float. */
function steadied({ facts, code, fixes }: Context, { node, operand }: WholePart, product: Product): Offer | undefined {
  const isUnfit = (side: Expression): boolean =>
    facts.kindOf(side) === "float32" || facts.isNullable(side) || Math.abs(numberOf(facts, side) ?? 0) > 1e4;
  const value = contains(node, product) ? product : operand;
  if (sidesOf(product).some(isUnfit) || (facts.kindOf(value) ?? "float64") !== "float64") return undefined;
  return fixes.replace(value, code.idiom("roundedToSixPlaces", value), { within: node });
}
