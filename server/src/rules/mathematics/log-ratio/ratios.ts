// A logarithm that is taken to another base by dividing, and the powers of that base on which it is off.
import { type Inputs, reevaluateWith } from "../../../analysis/constants/trial";
import type { Facts } from "../../../analysis/facts";
import { carriersOf } from "../../../analysis/flow/routes";
import { isBinary, numberOf, otherOperand } from "../../../analysis/idioms/shapes";
import { float, nextDown, nextUp, roundToFloat, ulp } from "../../../numbers/binary-float";
import { includes } from "../../../numbers/interval";
import type { MathFunction } from "../../../numbers/operations";
import { fromNumber, subtract, toNumber } from "../../../numbers/rational";
import { realCall } from "../../../numbers/real-functions";
import { type FloatKind, isFloat, isFloatKind, isIntegerKind, type Value } from "../../../numbers/value";
import type { Assignment, Call, Expression } from "../../../syntax/tree";
import { floatOriginOf } from "../calls";

export interface LogRatio {
  readonly node: Expression;
  readonly log: Call;
  readonly argument: Expression;
  /** What changes the base. None in C#'s `Log(x, base)`, which divides within. */
  readonly factor?: Expression;
  /** A number, or the expression for one that is not known. */
  readonly base: number | Expression;
}

/** The ratios that have this logarithm on top. */
export function ratiosOf(facts: Facts, log: Call, name: MathFunction): LogRatio[] {
  const [argument, base] = log.args;
  if (!argument) return [];
  if (base) return [{ node: log, log, argument, base: numberOf(facts, base) ?? base }];
  return usesOf(facts, log).flatMap((use) => {
    // `20 * log(x) / LN10` groups to the left.
    const isScaled = isBinary(use.parent, "*") && isBinary(use.parent.parent, "/");
    const found = ratioAround(facts, use, name) ?? (isScaled && ratioAround(facts, use.parent as Expression, name));
    return found ? [{ ...found, log, argument }] : [];
  });
}

function usesOf(facts: Facts, value: Expression): Expression[] {
  return carriersOf(facts, value).flatMap((carrier) => {
    const { parent } = carrier;
    const isPassed =
      parent?.kind === "cast" ? isFloatKind(facts.kindOf(parent)) : parent?.kind === "unary" && parent.operator === "-";
    return isPassed ? carriersOf(facts, parent as Expression) : [carrier];
  });
}

function ratioAround(
  facts: Facts,
  top: Expression,
  name: MathFunction,
): Omit<LogRatio, "log" | "argument"> | undefined {
  const node = top.parent;
  if (node?.kind === "assignment") {
    const isScaled = node.target === top && (node.operator === "/" || node.operator === "*");
    const base = isScaled ? baseOf(facts, node.value, name, node.operator === "*") : undefined;
    return base === undefined ? undefined : { node, factor: node.value, base };
  }
  if (!isBinary(node, "*", "/") || (node.operator === "/" && node.left !== top)) return undefined;
  const factor = otherOperand(node, top);
  const base = baseOf(facts, factor, name, node.operator === "*");
  return base === undefined ? undefined : { node, factor, base };
}

const NATURAL_LOGARITHMS = [
  { base: 2, log: Math.LN2 },
  { base: 10, log: Math.LN10 },
];

function baseOf(
  facts: Facts,
  factor: Expression,
  name: MathFunction,
  isInverse: boolean,
): LogRatio["base"] | undefined {
  const origin = floatOriginOf(facts, factor);
  if (!isInverse && origin.kind === "call" && origin.args.length === 1 && facts.mathFunction(origin) === name)
    return numberOf(facts, origin.args[0]) ?? origin.args[0];
  const value = name === "log" ? numberOf(facts, factor) : undefined;
  if (value === undefined) return undefined;
  return NATURAL_LOGARITHMS.find(({ log }) => Math.abs((isInverse ? value * log : value / log) - 1) < 1e-7)?.base;
}

export interface Miss {
  readonly input: bigint;
  readonly base: number;
  readonly actual: Value;
  readonly meant: Value;
  /** Real runtimes may well round one of the two logarithms the other way. */
  readonly isCloseCall: boolean;
}

/**
 * The least power of the base for which `result`, the ratio or what is made of it, is not what exact logarithms give.
 * A close call counts only where there is no other.
 */
export function firstMiss(facts: Facts, ratio: LogRatio, result: Expression, base: number): Miss | undefined {
  let first: Miss | undefined;
  for (const miss of missesOf(facts, ratio, result, base)) {
    if (!miss.isCloseCall) return miss;
    first ??= miss;
  }
  return first;
}

/** Whether some power fails also where the runtime rounds the logarithm of the base the other way. */
export function missesEitherWay(facts: Facts, ratio: LogRatio, result: Expression, base: number): boolean {
  const other = rivalLogarithm(facts, ratio, base);
  return other === undefined || !missesOf(facts, ratio, result, base, other).next().done;
}

/**
 * In ulps. Over 6551 powers of the bases up to 1000, HotSpot and .NET rounded every logarithm correctly, and V8 and
 * StrictMath every one that lay within 0.4 of a double.
 */
const CLOSE_CALL = 1 / 3;

/** The float on the far side of a logarithm that lies nearly midway between two. */
function rivalLogarithm(facts: Facts, { log }: LogRatio, x: number): number | undefined {
  const exact = realCall(facts.mathFunction(log)!, [fromNumber(x)]);
  if (!exact) return undefined;
  const nearest = roundToFloat(exact, facts.kindOf(log) as FloatKind);
  const ulps = toNumber(subtract(exact, fromNumber(nearest.value))) / ulp(nearest).value;
  return Math.abs(ulps) < CLOSE_CALL ? undefined : (ulps > 0 ? nextUp : nextDown)(nearest).value;
}

function* missesOf(facts: Facts, ratio: LogRatio, result: Expression, base: number, divisor?: number): Generator<Miss> {
  const { log, argument, factor } = ratio;
  const [range, kind] = [facts.rangeOf(argument), facts.kindOf(log)];
  const given = numberOf(facts, argument);
  if (!isFloatKind(kind)) return;
  // Runtimes agree on the logarithms of the powers of 2 and 10.
  const isCloseCall = (x: number): boolean =>
    base !== 2 && base !== 10 && rivalLogarithm(facts, ratio, x) !== undefined;
  const valueWith = (...pairs: [Expression | number | undefined, number][]): Value | undefined =>
    valueOf(facts, ratio, result, (each) => {
      const pair = pairs.find(([node]) => node === each);
      return pair && { value: inputFor(facts, each, pair[1]) };
    });
  for (let exponent = 1, input = BigInt(base); input < 1n << 63n; exponent++, input *= BigInt(base)) {
    if (BigInt(float(kind, Number(input)).value) !== input) break;
    if (given === undefined ? range && !includes(range, input) : given !== Number(input)) continue;
    const actual = valueWith([argument, Number(input)], [ratio.base, base], [divisor && factor, divisor ?? 0]);
    const meant = valueWith([log, exponent], [factor, 1]);
    if (!actual || !meant) return;
    if (actual.kind !== "decimal" && meant.kind !== "decimal" && actual.value !== meant.value)
      yield { input, base, actual, meant, isCloseCall: isCloseCall(base) || isCloseCall(Number(input)) };
  }
}

/** The ratio, and after `e /= Math.LN10` each read of `e` that certainly gives it. */
export function holdersOf(facts: Facts, { node }: LogRatio): Expression[] {
  const variable = node.kind === "assignment" ? facts.variableOf(node.target) : undefined;
  const reads = variable ? facts.definitions.readsOf(variable) : [];
  return [node, ...reads.filter((read) => facts.definitions.reaching(read).every((write) => write.node === node))];
}

function valueOf(facts: Facts, ratio: LogRatio, result: Expression, inputs: Inputs): Value | undefined {
  if (ratio.node.kind !== "assignment") return reevaluateWith(facts, result, inputs)?.value;
  const [value, holders] = [assignedValue(facts, ratio.node, inputs), holdersOf(facts, ratio)];
  return value && reevaluateWith(facts, result, (each) => (holders.includes(each) ? { value } : inputs(each)))?.value;
}

function assignedValue(facts: Facts, { target, operator, value }: Assignment, inputs: Inputs): Value | undefined {
  const [left, right] = [target, value].map((side) => reevaluateWith(facts, side, inputs)?.value);
  if (!isFloat(left) || !isFloat(right)) return undefined;
  return float(left.kind, operator === "/" ? left.value / right.value : left.value * right.value);
}

function inputFor(facts: Facts, node: Expression, value: number): Value {
  const kind = facts.kindOf(node);
  return isIntegerKind(kind) ? { kind, value: BigInt(value) } : float(kind === "float32" ? kind : "float64", value);
}
