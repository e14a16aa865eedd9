// Finds an input on which a product that should be whole comes out just beside it.
import type { Constant } from "../../../analysis/constants/constant";
import { evaluateWith } from "../../../analysis/constants/trial";
import type { Facts } from "../../../analysis/facts";
import { originOf } from "../../../analysis/flow/routes";
import { findWithin, isBinary, numberOf, wholeOf, withoutCast } from "../../../analysis/idioms/shapes";
import { mentions, nameOf, vocabulary } from "../../../analysis/sources/words";
import { exactLimit, float } from "../../../numbers/binary-float";
import { divide, isWhole, multiply, ONE, ratio, type Rational } from "../../../numbers/rational";
import { type FloatKind, type FloatValue, isFloat, isFloatKind, isIntegerKind, type Value } from "../../../numbers/value";
import type { Assignment, Binary, Expression } from "../../../syntax/tree";
import { fileOf, sidesOf } from "../../../syntax/walk";
import { isPowerOfTen } from "../../integers/quotient";
import { powerOf } from "../../powers/power";
import type { Direction } from "../whole-part";

export type Product = Binary | Assignment;

export interface Miss {
  readonly product: FloatValue;
  readonly got: bigint;
  readonly meant: bigint;
}

export interface Failure extends Miss {
  /** `amount * 100`, `count * (percent / 100)` or `count * 0.07`. */
  readonly form: "scale" | "percentage" | "rate";
  readonly inputs: readonly (readonly [Expression, number])[];
}

const MAX_TRIALS = 1000;

function missAt(product: FloatValue, meant: bigint, direction: Direction): Miss | undefined {
  if (!Number.isFinite(product.value)) return undefined;
  const got = BigInt(Math[direction](product.value));
  return got === meant ? undefined : { product, got, meant };
}

export function missOf({ value, ideal }: Constant, direction: Direction): Miss | undefined {
  if (!isFloat(value) || !ideal?.exact || !isWhole(ideal.value)) return undefined;
  // Past the limit, a product is wrong for want of digits, which no way of rounding mends.
  return Math.abs(value.value) < exactLimit(value.kind) ? missAt(value, ideal.value.numerator, direction) : undefined;
}

export function failingInput(
  facts: Facts,
  product: Product,
  direction: Direction,
  isMoney: boolean,
): Failure | undefined {
  const [left, right] = sidesOf(product);
  const trial = { facts, direction, kind: floatKind(facts.operationKind(product)) };
  if (product.operator === "/") return tryStep(trial, left, right);
  const inOrder = (amount: Expression, factor: Expression): Failure | undefined =>
    tryScale(trial, amount, factor, isMoney) ?? tryPercentage(trial, amount, factor) ?? tryRate(trial, amount, factor);
  return inOrder(left, right) ?? inOrder(right, left);
}

interface Trial {
  readonly facts: Facts;
  readonly direction: Direction;
  readonly kind: FloatKind;
}

function floatKind(kind: string | undefined): FloatKind {
  return isFloatKind(kind) ? kind : "float64";
}

function mayBeFractional(facts: Facts, amount: Expression): boolean {
  return !facts.constant(amount) && !facts.rangeOf(amount)?.whole;
}

/** Tries the multiples of `unit`, of which the nth should give n times `result`. */
function search(
  { facts, direction, kind }: Trial,
  amount: Expression,
  unit: Rational,
  result: bigint,
  compute: (input: number) => number,
): (Miss & { input: number }) | undefined {
  const stored = facts.kindOf(amount) === "float32" ? "float32" : kind;
  const range = facts.rangeOf(amount);
  for (let n = 1; n <= MAX_TRIALS; n++) {
    const input = (n * Number(unit.numerator)) / Number(unit.denominator);
    if (range && (input < range.min || input > range.max)) continue;
    const miss = missAt(float(kind, compute(float(stored, input).value)), BigInt(n) * result, direction);
    if (miss) return { ...miss, input };
  }
  return undefined;
}

function tryScale(trial: Trial, amount: Expression, factor: Expression, isMoney: boolean): Failure | undefined {
  const { facts, kind } = trial;
  const known = wholeOf(facts, factor);
  const isScale = known === undefined ? isUnknownScale(facts, factor, isMoney) : isPowerOfTen(known);
  // In `price * rate * factor`, nothing says that the last factor is a change of unit.
  const isOneOfMany = known === undefined && isBinary(amount, "*") && !raisesTen(facts, factor);
  if (!isScale || isOneOfMany || !mayBeFractional(facts, amount)) return undefined;
  const scale = known ?? 100n;
  const parts = scale === 10n ? 10n : 100n;
  const stored = float(kind, numberOf(facts, factor) ?? 100).value;
  const miss = search(trial, amount, { numerator: 1n, denominator: parts }, scale / parts, (input) => input * stored);
  if (!miss) return undefined;
  const assumed = known === undefined ? [[factor, 100] as const] : [];
  return { ...miss, form: "scale", inputs: [[amount, miss.input], ...assumed] };
}

const SCALE_WORDS = vocabulary("precision decimals ticks cents subunits denomination");
const INTEGER_SCALE_WORDS = vocabulary("scale factor multiplier per unit units");

/** A power of ten, or for money what is named as the number of small units in a large one. */
function isUnknownScale(facts: Facts, factor: Expression, isMoney: boolean): boolean {
  if (facts.constant(factor)) return false;
  if (raisesTen(facts, factor)) return true;
  const name = isMoney ? nameOf(factor) : undefined;
  return mentions(name, SCALE_WORDS) || (isIntegerKind(facts.kindOf(factor)) && mentions(name, INTEGER_SCALE_WORDS));
}

function raisesTen(facts: Facts, factor: Expression): boolean {
  const origin = originOf(facts, factor);
  const power = powerOf(facts, withoutCast(origin));
  return wholeOf(facts, power?.base) === 10n;
}

/** A constant such as 0.07, which a float cannot hold. */
function decimalFraction(facts: Facts, expression: Expression): Rational | undefined {
  const constant = facts.constant(expression);
  const ideal = constant?.isOff ? constant.ideal : undefined;
  return ideal?.exact && ideal.value.numerator > 0n && 10n ** 9n % ideal.value.denominator === 0n
    ? ideal.value
    : undefined;
}

/** `amount / 0.05` */
function tryStep(trial: Trial, amount: Expression, divisor: Expression): Failure | undefined {
  const { facts } = trial;
  const step = decimalFraction(facts, divisor);
  if (!step || !isWhole(divide(ONE, step)!) || !mayBeFractional(facts, amount)) return undefined;
  const stored = numberOf(facts, divisor)!;
  const miss = search(trial, amount, step, 1n, (input) => input / stored);
  return miss && { ...miss, form: "scale", inputs: [[amount, miss.input]] };
}

function tryRate(trial: Trial, amount: Expression, factor: Expression): Failure | undefined {
  const { facts } = trial;
  const rate = decimalFraction(facts, factor);
  if (!rate || rate.denominator > 10000n || facts.constant(amount)) return undefined;
  // A float rate in a double product is off by far more, and belongs to float-literal-widened.
  if (facts.kindOf(factor) === "float32" && trial.kind === "float64") return undefined;
  const stored = numberOf(facts, factor)!;
  const unit = { numerator: rate.denominator, denominator: 1n };
  const miss = search(trial, amount, unit, rate.numerator, (input) => input * stored);
  return miss && { ...miss, form: "rate", inputs: [[amount, miss.input]] };
}

function tryPercentage({ facts, direction, kind }: Trial, amount: Expression, factor: Expression): Failure | undefined {
  const rate = originOf(facts, factor);
  const share =
    isBinary(rate, "+", "-", "/") &&
    findWithin(rate, (node) => isBinary(node, "/") && numberOf(facts, node.right) === 100);
  if (!share || share.kind !== "binary" || facts.constant(share) || fileOf(share) !== facts.file) return undefined;
  if (isIntegerKind(facts.operationKind(share))) return undefined;
  const fixed = wholeOf(facts, amount);
  if (fixed === undefined && facts.constant(amount)) return undefined;
  const whole = fixed ?? 100n;
  for (let percent = 1; percent < 100; percent++) {
    const value = valueOf(facts, share.left, percent);
    const result = evaluateWith(facts, rate, (node) => (node === share.left ? { value } : undefined));
    if (!isFloat(result?.value) || !result.ideal?.exact) return undefined;
    const meant = multiply(result.ideal.value, ratio(whole));
    const miss = isWhole(meant) && missAt(float(kind, Number(whole) * result.value.value), meant.numerator, direction);
    const assumed = fixed === undefined ? [[amount, 100] as const] : [];
    if (miss) return { ...miss, form: "percentage", inputs: [...assumed, [share.left, percent]] };
  }
  return undefined;
}

function valueOf(facts: Facts, input: Expression, whole: number): Value {
  const kind = facts.kindOf(input);
  return isIntegerKind(kind) ? { kind, value: BigInt(whole) } : float(floatKind(kind), whole);
}
