// Math.Round and its relatives.
import { float } from "../../../numbers/binary-float";
import { MAX_SCALE, roundDecimal } from "../../../numbers/machine/decimal";
import { floatOutcome, roundHalfAway, roundHalfEven } from "../../../numbers/machine/float";
import { powerOfTen } from "../../../numbers/numeral";
import type { Outcome } from "../../../numbers/operations";
import { add, ceil, floor, ratio, type Rational, roundToEven, sign, truncate } from "../../../numbers/rational";
import type { DecimalValue, FloatValue } from "../../../numbers/value";

/** The members of `MidpointRounding`. */
export const MODE = { toEven: 0, awayFromZero: 1, toZero: 2, down: 3, up: 4 };

const FLOAT_STEPS = [roundHalfEven, roundHalfAway, Math.trunc, Math.floor, Math.ceil];
const DECIMAL_STEPS = [roundToEven, roundAway, truncate, floor, ceil];

/** The most places that may be asked for, and the size from which a number is left as it is. */
const LIMITS = { float32: { places: 6, size: 1e8 }, float64: { places: 15, size: 1e16 } };

function roundAway(r: Rational): bigint {
  return truncate(add(r, ratio(BigInt(sign(r)), 2n)));
}

export function round(x: FloatValue | DecimalValue, places: number, mode: number): Outcome | undefined {
  const mostPlaces = x.kind === "decimal" ? MAX_SCALE : LIMITS[x.kind].places;
  if (places < 0 || places > mostPlaces) return { throws: "ArgumentOutOfRangeException" };
  if (x.kind === "decimal") {
    const step = DECIMAL_STEPS[mode];
    return step && { value: roundDecimal(x, places, step) };
  }
  const step = FLOAT_STEPS[mode];
  if (!step) return undefined;
  if (!(Math.abs(x.value) < LIMITS[x.kind].size)) return { value: x };
  // The runtime scales in the number's own type, so the product is rounded before the digit is chosen.
  const unit = powerOfTen(places);
  return floatOutcome(x.kind, step(float(x.kind, x.value * unit).value) / unit);
}
