// A formula's value at one point: as the machine computes it, and as it truly is.
import { type Ball, ball, ballOf, Balls, faultAmong, nearestFloat, negated } from "../../numbers/balls/ball";
import { NO_VALUE, settledFloat, signOf, UNSETTLED } from "../../numbers/balls/ball";
import { BALL_FUNCTIONS, type BallFunction } from "../../numbers/balls/functions";
import { FLOAT_LAYOUT } from "../../numbers/binary-float";
import { holds, isComparison } from "../../numbers/operations";
import { type FloatKind, isFloat } from "../../numbers/value";
import type { Arithmetic } from "../../syntax/language";
import type { Operation, Term } from "../term";
import { exactStep } from "./steps";

/** The value of each variable. */
export type Values = ReadonlyMap<string, number>;

/** The last is enough to add the least double to the largest, and then to square that. */
const PRECISIONS = [88, 192, 512, 1200, 2304, 4608].map((bits) => new Balls(bits));
/** An ideal such as π is known to about 65 digits. */
const IDEAL_BITS = 200;

/** The nearest float to the true value. None where there is no such value, or no precision settles it. */
export function trueValue(term: Term, values: Values, kind: FloatKind): number | undefined {
  return settled((on) => evaluate(term, (node, valueOf) => ballStep(on, node, values, valueOf)), kind);
}

function settled(compute: (on: Balls) => Ball, kind: FloatKind): number | undefined {
  let result = UNSETTLED;
  for (const on of PRECISIONS) {
    result = compute(on);
    const value = settledFloat(result, kind);
    if (value !== undefined || result === NO_VALUE) return value;
  }
  // It lies halfway between two floats, and either is as near.
  return result.error < result.size - 2 * FLOAT_LAYOUT[kind].bits ? nearestFloat(result, kind) : undefined;
}

/** Library functions are taken as correctly rounded, as everywhere in numlint. */
export function machineValue(term: Term, values: Values, arithmetic: Arithmetic): number {
  return evaluate<number>(term, (node, valueOf) => {
    if (node.op === "variable") return values.get(node.name)!;
    if (node.op === "number" || node.op === "constant") return node.value;
    const { op, args } = node;
    const a = valueOf(args[0]!);
    if (op === "if") return valueOf(args[a ? 1 : 2]!);
    const b = args[1] && valueOf(args[1]);
    return exactStep(op, a, b!) ?? roundedCall(op as BallFunction, b === undefined ? [a] : [a, b], arithmetic);
  });
}

function roundedCall(name: BallFunction, args: readonly number[], arithmetic: Arithmetic): number {
  const x = ballOf(args[0]!);
  const y = args.length > 1 ? ballOf(args[1]!) : x;
  const isPlain = args.every((arg) => Number.isFinite(arg) && arg !== 0);
  const value = isPlain ? settled((on) => BALL_FUNCTIONS[name](on, x, y), "float64") : undefined;
  if (value !== undefined) return value;
  // The special cases differ by language.
  const outcome = arithmetic.call(
    name,
    args.map((arg) => ({ kind: "float64", value: arg })),
    "float64",
  );
  return outcome && "value" in outcome && isFloat(outcome.value) ? outcome.value.value : NaN;
}

/** A step asks for the operands that it needs, and a part that stands twice is computed once. */
function evaluate<Value>(root: Term, step: (node: Term, valueOf: (operand: Term) => Value) => Value): Value {
  const known = new Map<string, Value>();
  const valueOf = (node: Term): Value => {
    let value = known.get(node.key);
    if (value === undefined) known.set(node.key, (value = step(node, valueOf)));
    return value;
  };
  return valueOf(root);
}

function ballStep(on: Balls, node: Term, values: Values, valueOf: (operand: Term) => Ball): Ball {
  if (node.op === "variable") return ballOf(values.get(node.name)!);
  if (node.op === "number") return ballOf(node.value);
  if (node.op === "constant") {
    const value = on.of(node.ideal.value);
    return node.ideal.exact ? value : { ...value, error: Math.max(value.error, value.size - IDEAL_BITS) };
  }
  const { args } = node;
  const a = valueOf(args[0]!);
  if (faultAmong(a)) return faultAmong(a)!;
  const isTrue = a.digits !== 0n;
  if (node.op === "if") return valueOf(args[isTrue ? 1 : 2]!);
  if (node.op === "&&" || node.op === "||") return isTrue === (node.op === "||") ? a : valueOf(args[1]!);
  const b = args[1] ? valueOf(args[1]) : a;
  return faultAmong(b) ?? operate(on, node.op, a, b);
}

function operate(on: Balls, op: Operation, a: Ball, b: Ball): Ball {
  if (isComparison(op)) {
    const sign = signOf(on.subtract(a, b));
    return sign === undefined ? UNSETTLED : ball(BigInt(holds<number>(op, sign, 0)));
  }
  switch (op) {
    case "+":
      return on.add(a, b);
    case "-":
      return on.subtract(a, b);
    case "*":
      return on.multiply(a, b);
    case "/":
      return on.divide(a, b);
    case "negate":
      return negated(a);
    case "!":
      return ball(BigInt(a.digits === 0n));
    case "float32":
      return a;
    // Other rules are about overflow, and a double stands in for a long only as far as it is exact.
    case "int32":
    case "int64":
      return a.size <= (op === "int32" ? 31 : 53) ? a : NO_VALUE;
    default:
      return BALL_FUNCTIONS[op as BallFunction](on, a, b);
  }
}
