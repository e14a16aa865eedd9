import { isRandomFraction, isRandomName } from "../../../analysis/sources/draws";
import type { Facts } from "../../../analysis/facts";
import { isInHashCode } from "../../../analysis/idioms/hashing";
import { originOf } from "../../../analysis/flow/routes";
import { findWithin, isBinary, numberOf } from "../../../analysis/idioms/shapes";
import { destinationOf, functionNameAt, nameOf } from "../../../analysis/sources/words";
import { includes, rangeOfKind } from "../../../numbers/interval";
import { isFloat, isFloatKind, isIntegerKind } from "../../../numbers/value";
import type { Expression, Node } from "../../../syntax/tree";
import { contains, fileOf, isExpression, sidesOf } from "../../../syntax/walk";
import type { Offer } from "../../defining/finding";
import { zeroForNaN } from "../../fixes/not-a-number";
import { playsRole } from "../../libraries/members";
import { ALL_LANGUAGES, type Context, defineRule } from "../../defining/rule";
import { quote, valueText } from "../../defining/wording";
import { holdsMoney, namesMoney } from "../money";
import { failingInput, type Miss, missOf, type Product } from "./scaling";
import { unwrapped, type WholePart, wholePartOf } from "../whole-part";

export const truncatedScaling = defineRule({
  id: "truncated-scaling",
  languages: ALL_LANGUAGES,
  supersedes: ["pow-to-integer"],
  docs: {
    summary: "A decimal amount that is scaled and then cut to a whole number",
    why:
      "Most decimal fractions are stored a little too low or too high, and a product keeps the error. `19.99 * 100` is " +
      "1998.9999999999998, so a cast or `floor` loses a cent. In the same way `ceil` can add one, and `BigInt` throws.",
    example: {
      language: "java",
      bad: "long cents(double price) {\n    return (long) (price * 100);\n}",
      good: "long cents(double price) {\n    return Math.round(price * 100);\n}",
    },
    levels:
      "A warning for a constant that comes out wrong, and for money that is scaled or has a percentage taken, and where `BigInt` " +
      "would throw. Info for other amounts, and for money times a fixed rate. Under `strict`, also any other whole number times a fixed rate.",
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
});

function check(node: Expression, context: Context): void {
  const { facts, report } = context;
  const cut = wholePartOf(facts, node) ?? exactPartOf(facts, node);
  const product = cut && cut.direction !== "round" ? productIn(facts, cut.operand) : undefined;
  if (!cut || !product) return;
  const constant = facts.constant(product);
  if (constant) {
    const miss =
      !constant.approximate && (missOf(constant, cut.direction) ?? (cut.isExact && missOf(constant, "ceil")));
    if (!miss || !fitsResult(facts, cut, miss.meant)) return;
    const message = `${quote(facts, node)} ${outcomeOf(cut, miss, "is")}: ${quote(facts, product)} is ${valueText(miss.product)}`;
    return report.warning(node, message, ...repairs(context, cut, product, false));
  }

  if (sidesOf(product).some((side) => isMeasured(facts, side)) || isInHashCode(facts, node)) return;
  const isMoney = isAboutMoney(facts, cut, product);
  const failure = failingInput(facts, product, cut.direction, isMoney);
  if (!failure || !fitsResult(facts, cut, failure.meant)) return;
  const inputs = failure.inputs.map(([input, value]) => `${quote(facts, input)} = ${value}`).join(" and ");
  const message = `with ${inputs}, ${quote(facts, product)} is ${valueText(failure.product)}, so this ${outcomeOf(cut, failure, "gives")}`;
  if (throwsOn(cut, failure)) return report.warning(node, message, roundedFirst(context, cut));
  const level = failure.form === "rate" ? (isMoney ? "info" : "unproven") : isMoney ? "warning" : "info";
  report[level](node, message, ...repairs(context, cut, product, failure.form !== "scale"));
}

/** `BigInt(x)`, which takes whole numbers alone. */
function exactPartOf(facts: Facts, node: Expression): WholePart | undefined {
  if (node.kind !== "call" || node.args.length !== 1 || !playsRole(facts, node, "requiresWholeArgument"))
    return undefined;
  return { node, operand: node.args[0]!, direction: "trunc", isExact: true };
}

function throwsOn({ isExact }: WholePart, { product }: Miss): boolean {
  return !!isExact && !Number.isInteger(product.value);
}

function outcomeOf(cut: WholePart, miss: Miss, verb: string): string {
  return throwsOn(cut, miss)
    ? `throws RangeError instead of giving ${miss.meant}`
    : `${verb} ${miss.got}, not ${miss.meant}`;
}

/** Also the `x *= 100` that last wrote a variable. */
function productIn(facts: Facts, operand: Expression): Product | undefined {
  const value = unwrapped(facts, operand);
  const writes = value.kind === "name" ? facts.definitions.reaching(value) : [];
  const node = writes.length === 1 ? writes[0]!.node : value;
  if (node.kind !== "binary" && node.kind !== "assignment") return undefined;
  if ((node.operator !== "*" && node.operator !== "/") || fileOf(node) !== facts.file) return undefined;
  const kind = facts.operationKind(node) ?? (facts.traits.singleNumberType ? "float64" : undefined);
  return isFloatKind(kind) ? node : undefined;
}

function fitsResult(facts: Facts, { node }: WholePart, value: bigint): boolean {
  const kind = node.kind === "binary" || node.kind === "unary" ? "int32" : facts.kindOf(node);
  return !isIntegerKind(kind) || includes(rangeOfKind(kind), value);
}

/** A value with arbitrary digits is next to a whole number only by chance. */
function isMeasured(facts: Facts, factor: Expression): boolean {
  const isArbitrary = (node: Node): boolean => {
    if (!isExpression(node)) return false;
    const origin = originOf(facts, node);
    if (isRandomName(nameOf(node)) || isRandomFraction(facts, origin)) return true;
    return (
      origin.kind === "call" && /^(a?(sin|cos|tan)|sqrt|cbrt|hypot|log|exp)/.test(facts.mathFunction(origin) ?? "")
    );
  };
  return !!findWithin(originOf(facts, factor), isArbitrary) || isRandomName(nameOf(factor));
}

function isAboutMoney(facts: Facts, { node }: WholePart, product: Product): boolean {
  const result = node.parent?.kind === "cast" ? node.parent : node;
  if ([destinationOf(facts, result), functionNameAt(node)].some(namesMoney)) return true;
  // `amount / max * 100` is a share, whatever it is a share of.
  if (sidesOf(product).some((side) => isBinary(side, "/") && /max|total/i.test(nameOf(side.right) ?? ""))) return false;
  // What is divided by a price is a count or a share.
  return (
    holdsMoney(product) &&
    !findWithin(product, (part) => part !== product && isBinary(part, "/") && holdsMoney(part.right))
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
