// A long or a double that is made an int, where a source or the code around it shows that it may be too large.
import type { Facts } from "../../../analysis/facts";
import { isKept, placesOf } from "../../../analysis/flow/onward";
import { originOf, storedIn } from "../../../analysis/flow/routes";
import { isBinary, numberOf } from "../../../analysis/idioms/shapes";
import { keptAs, LONGS } from "../../../analysis/idioms/widened";
import { extentOf, RECENT_SECONDS } from "../../../analysis/sources/extent";
import { isForSmallAmount, PAST_INT } from "../../../analysis/sources/large";
import { lastWordOf } from "../../../analysis/sources/quantities";
import { wholePartOf } from "../../../analysis/trials/overflows";
import type { Judge } from "../../../analysis/trials/search";
import { expectedBy, type Grounds, weakest, type Witness } from "../../../analysis/trials/witness";
import { fits as rangeFits } from "../../../numbers/interval";
import { fits } from "../../../numbers/machine/integer";
import { ratio } from "../../../numbers/rational";
import { isFloatKind } from "../../../numbers/value";
import type { Call, Expression } from "../../../syntax/tree";
import type { Context } from "../../defining/rule";
import { byOverflow, describedText, inputsText, outcomeText, quote } from "../../defining/wording";
import { offersFor } from "./fixes";
import {
  capAfter,
  isAlreadyReduced,
  isChecked,
  isOpenQuotient,
  type Narrowing,
  scalingAfter,
  wantsLowBits,
} from "./narrowing";

export function checkIntCast(narrowing: Narrowing, context: Context): void {
  const { facts } = context;
  const { operand } = narrowing;
  const kind = facts.kindOf(operand);
  if (!kind || (!LONGS.includes(kind) && kind !== "float64") || facts.constant(operand)) return;
  const extent = extentOf(facts, operand);
  const size = extent?.size ?? 0;
  const check =
    size >= 2 ** 31
      ? checkLarge
      : extent?.isTime && size > RECENT_SECONDS
        ? checkSeconds
        : isFloatKind(kind) && capAfter(facts, narrowing)
          ? checkCappedDouble
          : showsLargeValues(facts, narrowing) && checkExpected;
  if (check && !isChecked(facts, narrowing) && !wantsLowBits(facts, narrowing)) check(narrowing, context);
}

/** The result is capped, scaled down or made a long again, none of which a small value would need. */
function showsLargeValues(facts: Facts, narrowing: Narrowing): boolean {
  const { node, operand } = narrowing;
  const isLong = !isFloatKind(facts.kindOf(operand));
  const isScaled = isLong && (numberOf(facts, scalingAfter(facts, narrowing)?.right) ?? 0) >= 1000;
  const isShown = isScaled || (isLong && !!capAfter(facts, narrowing)) || isMadeLongAgain(facts, node);
  return isShown && !isAlreadyReduced(facts, narrowing) && !isRoundedDouble(facts, operand);
}

function isMadeLongAgain(facts: Facts, node: Expression): boolean {
  return node.kind === "cast" && keptAs(facts, node, LONGS)?.at === node && !isForSmallAmount(facts, node);
}

/** Java's `Math.round` gives a long, however small the number. */
function isRoundedDouble(facts: Facts, operand: Expression): boolean {
  return facts.mathFunction(operand) === "round" && !keptAs(facts, operand.parent as Expression, LONGS);
}

function checkLarge(narrowing: Narrowing, context: Context): void {
  checkOnSamples(narrowing, context, []);
}

function checkExpected(narrowing: Narrowing, context: Context): void {
  const range = context.facts.rangeAsUsed(narrowing.operand);
  if (!range || !rangeFits(range, "int32")) checkOnSamples(narrowing, context, [PAST_INT]);
}

function checkOnSamples(narrowing: Narrowing, context: Context, samples: readonly string[]): void {
  const { facts, trials, report } = context;
  const { node, operand } = narrowing;
  let whole = 0n;
  const isTooLarge = (value: Parameters<typeof wholePartOf>[0]): boolean =>
    !fits("int32", (whole = wholePartOf(value) ?? 0n));
  const isLong = !isFloatKind(facts.kindOf(operand));
  // What a double that does not fit becomes depends on the runtime, and a trial cannot run a call on an object.
  const isRun = isLong && node.kind === "cast";
  const judge: Judge = isRun
    ? ({ valueAt }) => isTooLarge(valueAt(operand)) && { wanted: { value: ratio(whole), exact: true } }
    : ({ result }) => !("throws" in result) && isTooLarge(result) && {};
  const witness = trials.firstFailure(isRun ? node : operand, judge, { samples });
  if (!witness) return;
  const found = weighed(facts, witness, narrowing);
  const offers = offersFor(context, narrowing, found);
  if (isRun) {
    const message = `${quote(facts, node)} keeps only 32 bits${describedText(facts, witness)}: ${outcomeText(facts, witness)}`;
    return report(node, found, byOverflow(facts, node, message), ...offers);
  }
  const isDirect = witness.inputs.every((input) => input.node === operand);
  const example = isDirect ? `${whole} does not fit` : `for ${inputsText(facts, witness)} it would be ${whole}`;
  const grounds: Grounds = { evidence: found.evidence, reasons: found.reasons };
  const message = `${quote(facts, node)} has no room past 2147483647${describedText(facts, witness)}: ${example}`;
  report(node, grounds, message, ...offers);
}

function weighed(facts: Facts, witness: Witness, narrowing: Narrowing): Witness {
  const { node, operand } = narrowing;
  const cap = capAfter(facts, narrowing);
  if (cap && (witness.inputs.some(({ description }) => description) || isChunkSize(facts, cap)))
    return expectedBy(witness, cap, "This cap expects large values, and comes after the cast");
  const isPassedOn = (node.parent?.kind === "call" || node.parent?.kind === "new") && extentOf(facts, operand)?.isTime;
  return isPassedOn && !cap ? { ...witness, evidence: weakest([witness.evidence, "possible"]) } : witness;
}

/** A cap at a kilobyte or more, or at the size of a buffer, is there to take a long stream piece by piece. */
function isChunkSize(facts: Facts, { args }: Call): boolean {
  const isBuffer = (arg: Expression): boolean =>
    arg.kind === "member" && /^length$/i.test(arg.name) && /^(buf|buffer|chunk)$/.test(lastWordOf(arg.object));
  return args.some((arg) => (numberOf(facts, arg) ?? 0) >= 1024 || isBuffer(arg));
}

/** Seconds that are only held in a local are on their way to a span, and those passed to a call to a field of 32 bits. */
function checkSeconds(narrowing: Narrowing, context: Context): void {
  const { facts, report } = context;
  const { node, operand } = narrowing;
  const outlives = placesOf(facts, node).some((place) => isKept(place) && storedIn(facts, place)?.role !== "local");
  if (!outlives || isBinary(originOf(facts, operand), "-")) return;
  const message = `${quote(facts, node)} has no room past 2147483647, which seconds since 1970 pass in January 2038`;
  report(node, "possible", message, ...offersFor(context, narrowing, { evidence: "reached" }));
}

/** Where the cast saturates, the cap still works. */
function checkCappedDouble(narrowing: Narrowing, context: Context): void {
  const { facts, report } = context;
  const { node, operand } = narrowing;
  const range = facts.rangeAsUsed(operand);
  if (!isOpenQuotient(facts, operand) || (range && range.max < 2 ** 31) || node.kind !== "cast") return;
  const cut = facts.language.arithmetic.convert({ kind: "float64", value: Number(PAST_INT) }, "int32", "wrap");
  if (!cut || !("value" in cut) || facts.target.library >= (cut.settledFrom ?? 0)) return;
  const message =
    `${quote(facts, node)} is cast before it is capped, and a small divisor takes the quotient past 2147483647; ` +
    "before .NET 9 the cast may then give a negative number, which the cap does not catch";
  report(node, "possible", message, ...offersFor(context, narrowing, { evidence: "possible" }));
}
