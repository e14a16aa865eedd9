// A value that is capped at one limit of a small type, and can pass the other.
import type { Facts } from "../../../analysis/facts";
import { originOf } from "../../../analysis/flow/routes";
import { numberOf } from "../../../analysis/idioms/shapes";
import { wholePartOf } from "../../../analysis/trials/overflows";
import { ratio } from "../../../numbers/rational";
import { bitWidth, isIntegerKind } from "../../../numbers/value";
import type { Cast, Expression } from "../../../syntax/tree";
import type { Context } from "../../defining/rule";
import { byOverflow, outcomeText, quote } from "../../defining/wording";

/** The least and greatest values that a small type is used for. Java keeps 0 to 255 in its signed byte too. */
const SPANS: Readonly<Partial<Record<string, readonly (readonly [number, number])[]>>> = {
  int8: [
    [-128, 127],
    [0, 255],
  ],
  uint8: [[0, 255]],
  int16: [[-32768, 32767]],
  uint16: [[0, 65535]],
};

/** A range within this comes from small types, and not from an int of which nothing is known. */
const DERIVED = 2 ** 26;

export function checkOneSidedCap(cast: Cast, context: Context): void {
  const { facts, trials, code, fixes, report } = context;
  const kind = facts.kindOf(cast);
  if (!isIntegerKind(kind) || bitWidth(kind) > 16) return;
  const cap = originOf(facts, cast.operand);
  const side = facts.mathFunction(cap);
  if (cap.kind !== "call" || (side !== "min" && side !== "max") || !isIntegerKind(facts.kindOf(cap))) return;
  const limits = cap.args.map((arg) => numberOf(facts, arg));
  const span = SPANS[kind]?.find(([low, high]) => limits.includes(side === "min" ? high : low));
  if (!span || !leaves(facts, cap, span)) return;
  const [low, high] = span;
  const witness = trials.firstFailure(cast, ({ valueAt }) => {
    const whole = wholePartOf(valueAt(cast.operand)) ?? 0n;
    return (whole < low || whole > high) && { wanted: { value: ratio(BigInt(whole < low ? low : high)), exact: true } };
  });
  if (!witness) return;
  const other = code.whole(BigInt(side === "min" ? low : high), "int32");
  const both = code.math(side === "min" ? "max" : "min", facts.kindOf(cap)!, cast.operand, other);
  const message = `${quote(facts, cast)} is capped only from ${side === "min" ? "above" : "below"}`;
  // Java shows the byte 255 as -1.
  const found = kind === "int8" && high === 255 && side === "max" ? { ...witness, wanted: undefined } : witness;
  report(
    cast,
    found,
    byOverflow(facts, cast, `${message}: ${outcomeText(facts, found)}`),
    fixes.replace(cast.operand, both, { within: cast }),
  );
}

function leaves(facts: Facts, cap: Expression, [low, high]: readonly [number, number]): boolean {
  const range = facts.rangeAsUsed(cap);
  return !!range && ((range.min < low && range.min > -DERIVED) || (range.max > high && range.max < DERIVED));
}
