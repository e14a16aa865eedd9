// The elementary functions of balls. Each is brought down to one of a few series by ball arithmetic, which keeps the bound.
import { absolute, type Ball, ball, Balls, faultAmong, fixedOf, nearestFloat, negated } from "./ball";
import { NO_VALUE, ONE_BALL as ONE, shifted, signOf, UNSETTLED } from "./ball";

const TWO = ball(2n);
/** An exponent or an angle of 2 to these powers is past what is worth computing. */
const MAX_EXPONENT_SIZE = 40;
const MAX_ANGLE_SIZE = 1100;
const MAX_WHOLE_POWER = 64;

/** From here on a series is summed in doubles, whose error is far below the 16 places that it has to spare. */
const LAST_TERMS = 1n << 58n;
const MINUS_LAST_TERMS = -LAST_TERMS;

/** Each term is the last one times `u`, divided by `step(k)`; it is added divided by `weight(k)`. `u` is below 1 in size. */
function series(on: Balls, u: Ball, step: (k: number) => number, weight?: (k: number) => number): Ball {
  if (faultAmong(u) || u.error > -4) return faultAmong(u) ?? UNSETTLED;
  const places = on.precision + 16;
  const [factor, shift] = [fixedOf(u, places), BigInt(places)];
  let term = 1n << shift;
  let sum = 0n;
  let k = 0;
  while (term > LAST_TERMS || term < MINUS_LAST_TERMS) {
    sum += weight ? term / BigInt(weight(k)) : term;
    const divisor = step(++k);
    term = (term * factor) >> shift;
    if (divisor !== 1) term /= BigInt(divisor);
  }
  const rough = nearestFloat(u, "float64");
  let tail = 0;
  for (let small = Number(term); Math.abs(small) >= 1; small = (small * rough) / step(++k))
    tail += weight ? small / weight(k) : small;
  sum += BigInt(Math.round(tail));
  return ball(sum, -places, Math.max(u.error + 2, -on.precision));
}

/** (e^x - 1), sin, cos, atan and atanh of a small x. */
const smallExpm1 = (on: Balls, x: Ball): Ball =>
  on.multiply(
    x,
    series(on, x, (k) => k + 1),
  );
const smallSin = (on: Balls, x: Ball): Ball =>
  on.multiply(
    x,
    series(on, negated(on.multiply(x, x)), (k) => 2 * k * (2 * k + 1)),
  );
const smallCos = (on: Balls, x: Ball): Ball => series(on, negated(on.multiply(x, x)), (k) => 2 * k * (2 * k - 1));
const oddSeries = (on: Balls, x: Ball, square: Ball): Ball =>
  on.multiply(
    x,
    series(
      on,
      square,
      () => 1,
      (k) => 2 * k + 1,
    ),
  );
const smallAtan = (on: Balls, x: Ball): Ball => oddSeries(on, x, negated(on.multiply(x, x)));
const smallAtanh = (on: Balls, x: Ball): Ball => oddSeries(on, x, on.multiply(x, x));

/** Worked out once for each multiple of 64 bits. */
function constant(compute: (on: Balls) => Ball): (on: Balls) => Ball {
  const known = new Map<number, Ball>();
  return ({ precision }) => {
    const rounded = 64 * Math.ceil(precision / 64) + 64;
    if (!known.has(rounded)) known.set(rounded, compute(new Balls(rounded)));
    return known.get(rounded)!;
  };
}

const inverse = (on: Balls, n: bigint): Ball => on.divide(ONE, ball(n));
const ln2 = constant((on) => shifted(smallAtanh(on, inverse(on, 3n)), 1));
const ln10 = constant((on) => log(on, ball(10n)));
const halfPi = constant((on) =>
  on.subtract(shifted(smallAtan(on, inverse(on, 5n)), 3), shifted(smallAtan(on, inverse(on, 239n)), 1)),
);

/** `x` as a whole number of units and what is left, which is at most half a unit in size. */
function reduced(on: Balls, x: Ball, unitIn: (on: Balls) => Ball): [count: bigint, rest: Ball] {
  if (x.size < 0) return [0n, x];
  const wider = new Balls(on.precision + x.size);
  const unit = unitIn(wider);
  const count = (fixedOf(wider.divide(x, unit), 1) + 1n) >> 1n;
  return [count, wider.subtract(x, wider.multiply(ball(count), unit))];
}

function exp(on: Balls, x: Ball): Ball {
  if (x.size > MAX_EXPONENT_SIZE)
    return !signOf(x) ? UNSETTLED : x.digits > 0n ? NO_VALUE : ball(0n, 0, -(2 ** MAX_EXPONENT_SIZE));
  if (faultAmong(x) || signOf(x) === 0) return faultAmong(x) ?? ONE;
  const [count, rest] = reduced(on, x, ln2);
  return shifted(on.add(ONE, smallExpm1(on, rest)), Number(count));
}

function expm1(on: Balls, x: Ball): Ball {
  return x.size < 0 ? smallExpm1(on, x) : on.subtract(exp(on, x), ONE);
}

function log(on: Balls, x: Ball): Ball {
  const sign = signOf(x);
  if (sign !== 1) return faultAmong(x) ?? (sign === undefined ? UNSETTLED : NO_VALUE);
  // This leaves it between 3/4 and 3/2.
  const count = fixedOf(x, 2 - x.size) === 3n ? x.size : x.size - 1;
  const rest = log1p(on, on.subtract(shifted(x, -count), ONE));
  return on.add(on.multiply(ball(BigInt(count)), ln2(on)), rest);
}

function log1p(on: Balls, x: Ball): Ball {
  return x.size < 0
    ? shifted(smallAtanh(on, on.divide(x, on.add(TWO, x))), 1)
    : (faultAmong(x) ?? log(on, on.add(ONE, x)));
}

/** The sine of `x` and so many right angles. */
function sine(on: Balls, x: Ball, turns: bigint): Ball {
  if (faultAmong(x) || x.size > MAX_ANGLE_SIZE) return faultAmong(x) ?? NO_VALUE;
  if (signOf(x) === 0) return turns === 0n ? x : ONE;
  const [count, rest] = reduced(on, x, halfPi);
  const quarter = (count + turns) & 3n;
  const value = quarter & 1n ? smallCos(on, rest) : smallSin(on, rest);
  return quarter & 2n ? negated(value) : value;
}

function atan(on: Balls, x: Ball): Ball {
  if (faultAmong(x) || x.size < -2) return faultAmong(x) ?? smallAtan(on, x);
  return shifted(atan(on, on.divide(x, on.add(ONE, hypot(on, x, ONE)))), 1);
}

function atan2(on: Balls, y: Ball, x: Ball): Ball {
  const [side, level] = [signOf(x), signOf(y)];
  if (side === 1) return atan(on, on.divide(y, x));
  if (level === undefined) return faultAmong(x, y) ?? UNSETTLED;
  if (level === 0) return side === -1 ? shifted(halfPi(on), 1) : side === 0 ? NO_VALUE : UNSETTLED;
  return on.subtract(level > 0 ? halfPi(on) : negated(halfPi(on)), atan(on, on.divide(x, y)));
}

function hypot(on: Balls, x: Ball, y: Ball): Ball {
  return on.sqrt(on.add(on.multiply(x, x), on.multiply(y, y)));
}

function pow(on: Balls, x: Ball, y: Ball): Ball {
  const fault = faultAmong(x, y);
  if (fault) return fault;
  const isWhole = y.error === -Infinity && signOf(on.subtract(y, on.floor(y))) === 0;
  const count = nearestFloat(y, "float64");
  if (isWhole && Math.abs(count) <= MAX_WHOLE_POWER) return wholePower(on, x, count);
  if (signOf(x) === 0) return signOf(y) === 1 ? x : NO_VALUE;
  const size = exp(on, on.multiply(y, log(on, isWhole ? absolute(x) : x)));
  return x.digits < 0n && y.size < MAX_ANGLE_SIZE && fixedOf(y, 0) & 1n ? negated(size) : size;
}

function wholePower(on: Balls, x: Ball, count: number): Ball {
  if (count <= 0) return count === 0 ? ONE : on.divide(ONE, wholePower(on, x, -count));
  const half = wholePower(on, x, count >> 1);
  return on.multiply(on.multiply(half, half), count % 2 === 1 ? x : ONE);
}

/** An odd function, from its half that does not cancel. */
function odd(compute: (on: Balls, x: Ball) => Ball): (on: Balls, x: Ball) => Ball {
  return (on, x) => (signOf(x) === 0 ? x : x.digits < 0n ? negated(compute(on, negated(x))) : compute(on, x));
}

const rootOfOneLessSquare = (on: Balls, x: Ball): Ball => on.sqrt(on.multiply(on.subtract(ONE, x), on.add(ONE, x)));

export const BALL_FUNCTIONS = {
  exp,
  expm1,
  log,
  log1p,
  pow,
  hypot,
  atan,
  atan2,
  sqrt: (on, x) => on.sqrt(x),
  cbrt: odd((on, x) => exp(on, on.divide(log(on, x), ball(3n)))),
  log2: (on, x) => on.divide(log(on, x), ln2(on)),
  log10: (on, x) => on.divide(log(on, x), ln10(on)),
  sin: (on, x) => sine(on, x, 0n),
  cos: (on, x) => sine(on, x, 1n),
  tan: (on, x) => on.divide(sine(on, x, 0n), sine(on, x, 1n)),
  asin: (on, x) => atan2(on, x, rootOfOneLessSquare(on, x)),
  acos: (on, x) => atan2(on, rootOfOneLessSquare(on, x), x),
  sinh: (on, x) => shifted(on.subtract(expm1(on, x), expm1(on, negated(x))), -1),
  cosh: (on, x) => shifted(on.add(exp(on, x), exp(on, negated(x))), -1),
  tanh: odd((on, x) => {
    const fall = expm1(on, negated(shifted(x, 1)));
    return negated(on.divide(fall, on.add(fall, TWO)));
  }),
  asinh: odd((on, x) => log1p(on, on.add(x, on.divide(on.multiply(x, x), on.add(ONE, hypot(on, x, ONE)))))),
  acosh: (on, x) => log(on, on.add(x, on.multiply(on.sqrt(on.subtract(x, ONE)), on.sqrt(on.add(x, ONE))))),
  atanh: (on, x) => shifted(on.subtract(log1p(on, x), log1p(on, negated(x))), -1),
  abs: (_, x) => absolute(x),
  floor: (on, x) => on.floor(x),
  ceil: (on, x) => negated(on.floor(negated(x))),
  trunc: odd((on, x) => on.floor(x)),
  sign: (_, x) => faultAmong(x) ?? (signOf(x) === undefined ? UNSETTLED : ball(BigInt(signOf(x)!))),
  min: (on, x, y) => chosen(on, x, y, -1),
  max: (on, x, y) => chosen(on, x, y, 1),
  copySign: (_, x, y) =>
    faultAmong(y) ?? (signOf(y) === undefined ? UNSETTLED : y.digits < 0n ? negated(absolute(x)) : absolute(x)),
} satisfies Record<string, (on: Balls, x: Ball, y: Ball) => Ball>;

export type BallFunction = keyof typeof BALL_FUNCTIONS;

/** `x` if it lies on that side of `y`. Where the two cannot be told apart, either will do, with both errors. */
function chosen(on: Balls, x: Ball, y: Ball, side: 1 | -1): Ball {
  const gap = on.subtract(x, y);
  const sign = signOf(gap);
  if (sign !== undefined) return sign === side ? x : y;
  return faultAmong(gap) ?? { ...x, error: Math.max(gap.size, gap.error) + 2 };
}
