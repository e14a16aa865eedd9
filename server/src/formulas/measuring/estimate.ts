// A quick guess at a formula's error on many points, from a bound that is carried along with each value.
// It uses the host's `Math`, so it only chooses what is worth measuring. No figure that is shown comes from it.
import { isComparison } from "../../numbers/operations";
import type { Operation, Term } from "../term";
import { EXACT_STEPS, exactStep } from "./steps";
import type { Values } from "./values";

export interface Estimate {
  readonly values: readonly number[];
  /** How far each may be from the true value. */
  readonly errors: readonly number[];
}

const HALF_ULP = 2 ** -53;
const HALF_FLOAT_ULP = 2 ** -24;
const ALL_BITS = 53;

/** The slope at `x`, where the function's value is `y`. */
const SLOPES: Partial<Record<Operation, (x: number, y: number) => number>> = {
  exp: (_, y) => y,
  expm1: (_, y) => y + 1,
  log: (x) => 1 / x,
  log1p: (x) => 1 / (1 + x),
  log2: (x) => Math.LOG2E / x,
  log10: (x) => Math.LOG10E / x,
  sqrt: (_, y) => 0.5 / y,
  cbrt: (_, y) => 1 / (3 * y * y),
  sin: Math.cos,
  cos: Math.sin,
  tan: (_, y) => 1 + y * y,
  asin: (x) => 1 / Math.sqrt(1 - x * x),
  acos: (x) => 1 / Math.sqrt(1 - x * x),
  atan: (x) => 1 / (1 + x * x),
  sinh: Math.cosh,
  cosh: Math.sinh,
  tanh: (_, y) => 1 - y * y,
  asinh: (x) => 1 / Math.hypot(1, x),
  acosh: (_, y) => 1 / Math.sinh(y),
  atanh: (x) => 1 / (1 - x * x),
};

/** The error of the result `y`, from the operands `a` and `b` and their errors. */
type Bound = (y: number, a: number, errorA: number, b: number, errorB: number) => number;

/** An exact operand brings no error, however steep the function. */
const carried = (error: number, slope: number): number => (error === 0 ? 0 : error * Math.abs(slope));
const rounding = (y: number): number => Math.abs(y) * HALF_ULP;
const underflow = (y: number, a: number, b: number): number => (y === 0 && a !== 0 && b !== 0 ? Number.MIN_VALUE : 0);

/** What a sum drops can be computed exactly, and is often nothing. */
function dropped(sum: number, a: number, b: number): number {
  const part = sum - a;
  return Math.abs(a - (sum - part) + (b - part));
}

const BOUNDS: Partial<Record<Operation, Bound>> = {
  "+": (y, a, errorA, b, errorB) => errorA + errorB + dropped(y, a, b),
  "-": (y, a, errorA, b, errorB) => errorA + errorB + dropped(y, a, -b),
  "*": (y, a, errorA, b, errorB) =>
    carried(errorA, Math.abs(b) + errorB) +
    carried(errorB, a) +
    (isScale(a) || isScale(b) ? 0 : rounding(y)) +
    underflow(y, a, b),
  "/": (y, a, errorA, b, errorB) => {
    if (Math.abs(b) === Infinity) return (Math.abs(a) + errorA) / Number.MAX_VALUE;
    if (errorB >= Math.abs(b)) return Infinity;
    return (
      errorA / Math.abs(b) + carried(errorB / Math.abs(b), y) + (isScale(b) ? 0 : rounding(y)) + underflow(y, a, b)
    );
  },
  pow: (y, a, errorA, b, errorB) =>
    carried(errorA, (b * y) / a) + carried(errorB, y * Math.log(Math.abs(a))) + rounding(y) + underflow(y, a, b),
  hypot: (y, a, errorA, b, errorB) => carried(errorA, a / y) + carried(errorB, b / y) + rounding(y),
  atan2: (y, a, errorA, b, errorB) =>
    carried(errorA, b / (a * a + b * b)) + carried(errorB, a / (a * a + b * b)) + rounding(y),
  min: (y, a, errorA, _, errorB) => (y === a ? errorA : errorB),
  max: (y, a, errorA, _, errorB) => (y === a ? errorA : errorB),
  float32: (y, a, errorA) => errorA + Math.max(Math.abs(y - a), errorA && Math.abs(y) * HALF_FLOAT_ULP),
  ...Object.fromEntries(["floor", "ceil", "trunc", "sign", "&&", "||", "!"].map((op) => [op, () => 0])),
};

function isScale(x: number): boolean {
  const size = Math.abs(x);
  return size === 1 || size === 2 || size === 4 || size === 0.5 || size === 0.25;
}

function boundFor(op: Operation): Bound {
  const slope = SLOPES[op];
  if (!slope) return BOUNDS[op] ?? (isComparison(op) ? () => 0 : (_, __, errorA) => errorA);
  return (y, a, errorA) => carried(errorA, slope(a, y)) + rounding(y) + (op === "exp" ? underflow(y, 1, 1) : 0);
}

function stepFor(op: Operation): (a: number, b: number) => number {
  if (isComparison(op)) return (a, b) => exactStep(op, a, b)!;
  return EXACT_STEPS[op] ?? Math[op as "pow"];
}

/** Remembers each part, so a formula that differs from the last in one step costs one step. */
export class Estimates {
  private readonly known = new Map<string, Estimate>();
  private readonly knownBits = new Map<string, readonly number[]>();

  /** A copy of this that is written over holds plain doubles, where `map` would box each of them. */
  private readonly zeros: readonly number[];

  constructor(readonly points: readonly Values[]) {
    this.zeros = Array.from(points, () => 0.5).fill(0);
  }

  of(term: Term): Estimate {
    let found = this.known.get(term.key);
    if (!found) this.known.set(term.key, (found = this.compute(term)));
    return found;
  }

  /** How many of a double's bits may be wrong at each point. */
  bitsOf(term: Term): readonly number[] {
    const found = this.knownBits.get(term.key);
    if (found) return found;
    const { values, errors } = this.of(term);
    const bits = this.zeros.slice();
    for (let index = 0; index < bits.length; index++) {
      const value = values[index]!;
      const lost = Math.log2(1 + errors[index]! / Math.max(2 * rounding(value), Number.MIN_VALUE));
      bits[index] = Number.isFinite(value) && lost < ALL_BITS ? lost : ALL_BITS;
    }
    this.knownBits.set(term.key, bits);
    return bits;
  }

  private compute(term: Term): Estimate {
    const { points, zeros } = this;
    if (term.op === "variable") return { values: points.map((at) => at.get(term.name)!), errors: zeros };
    if (term.op === "number" || term.op === "constant") {
      const error = term.op === "number" ? 0 : rounding(term.value) / 2;
      return { values: zeros.slice().fill(term.value), errors: zeros.slice().fill(error) };
    }
    const [a, b = a, c] = term.args.map((arg) => this.of(arg)) as [Estimate, Estimate?, Estimate?];
    if (c) {
      const chosen = (part: keyof Estimate): number[] => a.values.map((holds, index) => (holds ? b : c)[part][index]!);
      return { values: chosen("values"), errors: chosen("errors") };
    }
    const [step, bound] = [stepFor(term.op), boundFor(term.op)];
    const [values, errors] = [zeros.slice(), zeros.slice()];
    for (let i = 0; i < values.length; i++) {
      const y = (values[i] = step(a.values[i]!, b.values[i]!));
      errors[i] = bound(y, a.values[i]!, a.errors[i]!, b.values[i]!, b.errors[i]!);
    }
    return { values, errors };
  }
}
