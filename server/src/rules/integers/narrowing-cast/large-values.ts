// A long or a double that is made an int, where a source or the code around it shows that it may be too large.
import type { Constant } from "../../../analysis/constants/constant";
import type { Facts } from "../../../analysis/facts";
import { isBinary, numberOf } from "../../../analysis/idioms/shapes";
import { keptAs, LONGS } from "../../../analysis/idioms/widened";
import { extentOf, RECENT_SECONDS } from "../../../analysis/sources/extent";
import { isForSmallAmount, isScaledTime, largePurposeOf, PAST_INT } from "../../../analysis/sources/large";
import { lastWordOf } from "../../../analysis/sources/quantities";
import { wholePartGot, wholePartOf } from "../../../analysis/trials/overflows";
import type { Judge } from "../../../analysis/trials/search";
import { expectedBy, type Grounds, weakest, type Witness } from "../../../analysis/trials/witness";
import { fits as rangeFits } from "../../../numbers/interval";
import { fits } from "../../../numbers/machine/integer";
import { ratio } from "../../../numbers/rational";
import { isFloatKind } from "../../../numbers/value";
import type { Call, Expression } from "../../../syntax/tree";
import type { Context } from "../../defining/rule";
import { byOverflow, describedText, inputsText, outcomeText, quote } from "../../defining/wording";
import { longSpanAt } from "./spans";
import {
  checkByName,
  checkCappedDouble,
  checkSeconds,
  checkSpan,
  checkUnsignedRead,
  readsUnsignedWord,
} from "./untried";
import { offersFor } from "./fixes";
import { capAfter, isAlreadyReduced, isChecked, type Narrowing, scalingAfter, wantsLowBits } from "./narrowing";

type Check = (narrowing: Narrowing, context: Context) => void;

export function checkIntCast(narrowing: Narrowing, context: Context): void {
  const { facts } = context;
  const check = checkFor(facts, narrowing);
  if (check && !isChecked(facts, narrowing) && !wantsLowBits(facts, narrowing)) check(narrowing, context);
}

function checkFor(facts: Facts, narrowing: Narrowing): Check | undefined {
  const { node, operand } = narrowing;
  const kind = facts.kindOf(operand);
  if (kind !== "int32" && readsUnsignedWord(operand)) return checkUnsignedRead;
  if (!kind) return node.kind === "cast" && facts.typeOf(operand).kind === "unknown" ? checkByName : undefined;
  if ((!LONGS.includes(kind) && kind !== "float64") || facts.constant(operand)) return undefined;
  const extent = extentOf(facts, operand);
  if (extent && extent.size >= 2 ** 31) return checkLarge;
  if (extent?.isTime && extent.size > RECENT_SECONDS) return checkSeconds;
  if (longSpanAt(facts, operand)) return checkSpan;
  if (isFloatKind(kind) && capAfter(facts, narrowing)) return checkCappedDouble;
  return showsLargeValues(facts, narrowing) ? checkExpected : undefined;
}

/** The result is capped, scaled down, named as large or made a long again, none of which a small value would need. */
function showsLargeValues(facts: Facts, narrowing: Narrowing): boolean {
  const { node, operand } = narrowing;
  const isLong = !isFloatKind(facts.kindOf(operand)) && facts.mathFunction(operand) !== "round";
  const isShown =
    isMadeLongAgain(facts, narrowing, isLong) ||
    isScaledTime(facts, operand) ||
    (isLong && (isScaledDown(facts, narrowing) || !!capAfter(facts, narrowing) || !!largePurposeOf(facts, node)));
  return isShown && !isAlreadyReduced(facts, narrowing);
}

/** `(int) micros / 1000`, and `(int) (done * 100) / total`. */
function isScaledDown(facts: Facts, narrowing: Narrowing): boolean {
  const scaling = scalingAfter(facts, narrowing);
  return !!scaling && (isBinary(narrowing.operand, "*") || (numberOf(facts, scaling.right) ?? 0) >= 1000);
}

/** A double needs some cast to be passed as a long, and a long needs none. */
function isMadeLongAgain(facts: Facts, { node }: Narrowing, isLong: boolean): boolean {
  const isPassed = isLong && node.parent?.kind === "call" && facts.targetKind(node) === "int64";
  return (isPassed || keptAs(facts, node, LONGS)?.at === node) && !isForSmallAmount(facts, node);
}

function checkLarge(narrowing: Narrowing, context: Context): void {
  checkOnSamples(narrowing, context, []);
}

function checkExpected(narrowing: Narrowing, context: Context): void {
  const range = context.facts.rangeAsUsed(narrowing.operand);
  const samples = isScaledTime(context.facts, narrowing.operand) ? [] : [PAST_INT];
  if (!range || !rangeFits(range, "int32")) checkOnSamples(narrowing, context, samples);
}

function checkOnSamples(narrowing: Narrowing, context: Context, samples: readonly string[]): void {
  const { facts, trials, report } = context;
  const { node, operand } = narrowing;
  const isTooLarge = (value: Constant | undefined): boolean => !fits("int32", wholePartOf(value) ?? 0n);
  const isLong = !isFloatKind(facts.kindOf(operand));
  // What a double that does not fit becomes depends on the runtime, and a trial cannot run a call on an object.
  const isRun = isLong && node.kind === "cast";
  const judge: Judge = isRun
    ? ({ valueAt }) =>
        isTooLarge(valueAt(operand)) && { wanted: { value: ratio(wholePartOf(valueAt(operand))!), exact: true } }
    : ({ result }) => !("throws" in result) && isTooLarge(result) && {};
  const witness = trials.firstFailure(isRun ? node : operand, judge, { samples });
  if (!witness) return;
  const found = weighed(facts, witness, narrowing);
  const offers = offersFor(context, narrowing, found);
  if (isRun) {
    const message = `${quote(facts, node)} keeps only 32 bits${describedText(facts, witness)}: ${outcomeText(facts, witness)}`;
    return report(node, found, byOverflow(facts, node, message), ...offers);
  }
  const whole = wholePartGot(witness);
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
