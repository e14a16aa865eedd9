import type { Facts } from "../../../analysis/facts";
import { originOf } from "../../../analysis/flow/routes";
import { wholeOf } from "../../../analysis/idioms/shapes";
import { extentOf, RECENT_SECONDS } from "../../../analysis/sources/extent";
import { sourceOf } from "../../../analysis/sources/table";
import { wholePartGot, wholePartOf } from "../../../analysis/trials/overflows";
import type { Visit } from "../../../analysis/trials/search";
import { type Ideal, idealBinary } from "../../../numbers/ideal";
import { fits, wrap } from "../../../numbers/machine/integer";
import { isBitwise, isShift, type NumericOperator } from "../../../numbers/operations";
import { ratio } from "../../../numbers/rational";
import type { Assignment, Binary, Expression } from "../../../syntax/tree";
import { sidesOf } from "../../../syntax/walk";
import type { Offer } from "../../defining/finding";
import { type Context, defineRule } from "../../defining/rule";
import { caveatOf, describedText, outcomeText, quote } from "../../defining/wording";
import { arithmeticShift } from "../../fixes/arithmetic-shift";
import { zeroForNaN } from "../../fixes/not-a-number";
import { checkBackoff } from "../backoff";
import { isScaledTime } from "../../../analysis/sources/large";
import { checkTopByte } from "../signed-word";
import { checkByteCount } from "./byte-counts";
import { isCountedWith, keepsLowBits, mayBeBits, scalesFraction } from "./low-bits";
import { checkTimer } from "./timer-delay";

const NO_AMOUNTS = ["literal", "template", "object", "array", "lambda"];

export const int32Truncation = defineRule({
  id: "int32-truncation",
  languages: ["typescript"],
  supersedes: ["truncated-scaling"],
  docs: {
    summary: "A number that needs more than 32 bits, given to a bit operator or a timer",
    why:
      "JavaScript's bit operators keep only the low 32 bits of a number. `x | 0` and `~~x` drop a fraction, but turn a " +
      "time in milliseconds or the size of a large file into an unrelated number. A timer's delay has the same limit: " +
      "one of 30 days fires at once.",
    example: {
      language: "typescript",
      bad: "const started = Date.now() | 0;",
      good: "const started = Math.trunc(Date.now());",
    },
    levels:
      "A warning for a constant, a clock, a random draw or another value from the code. Info for a file's size, for " +
      "a value whose name or use says that it is large, for four bytes that are joined into a size or an offset with " +
      "no `>>> 0`, for seconds since 1970, which fit until 2038, and for a timer that waits until a date.",
    silent: [
      "Hashes, seeds and asm.js",
      "A result that is masked, or is the low half of a value whose high half is taken too",
      "A pattern of 32 bits, such as `0x80000000 | 0`, or `1 << 31` where nothing counts with it",
      "A fraction that is scaled to 32 bits",
      "A span between two times",
      "BigInt",
    ],
  },

  binary: checkOperator,
  call: checkTimer,

  assignment(node, context) {
    const { facts } = context;
    if (node.operator) return checkOperator(node, context);
    if (node.target.kind !== "index" || NO_AMOUNTS.includes(node.value.kind)) return;
    const array = facts.memberName(node.target);
    if (array === "Int32Array.[]" || array === "Uint32Array.[]")
      checkStored(context, node, array.startsWith("U") ? "uint32" : "int32");
  },

  unary(node, context) {
    const { operator, operand } = node;
    if (operator !== "~" || operand.kind !== "unary" || operand.operator !== "~") return;
    check(context, node, operand.operand, false, () => truncated(context, node, operand.operand));
  },
});

function checkOperator(node: Binary | Assignment, context: Context): void {
  const { operator } = node;
  if (!isBitwise(operator) && !isShift(operator)) return;
  const { facts } = context;
  const [left, right] = sidesOf(node);
  const isUnsigned = operator === ">>>";
  if (node.kind === "binary" && operator === "<<") {
    checkTopByte(node, context);
    checkBackoff(node, context);
  }
  if (operator !== "&" && wholeOf(facts, right) === 0n)
    return check(context, node, left, isUnsigned, () => truncated(context, node, left));
  if (operator === "|" && wholeOf(facts, left) === 0n)
    return check(context, node, right, false, () => truncated(context, node, right));
  if (isShift(operator)) return check(context, node, left, isUnsigned, () => arithmeticShift(context, node));
  // `&` and `^` pick and mix the low bits of a value on purpose, but no mask has a use for more than 32.
  for (const operand of [left, right])
    if (operator === "|" || facts.constant(operand)) check(context, node, operand, true);
}

function truncated(context: Context, node: Expression, operand: Expression): Offer | undefined {
  const { facts, code, fixes } = context;
  // A bit operator also takes a date, a string or `undefined`.
  const isNumber = facts.kindOf(operand) ? !facts.isNullable(operand) : facts.typeOf(operand).kind === "unknown";
  const number = isNumber ? operand : code.cast("float64", operand);
  const whole = zeroForNaN(context, operand, code.math("trunc", "float64", number));
  if (node.kind !== "assignment") return fixes.replace(node, whole);
  return operand.kind === "name" ? fixes.replace(node, code.write("$0 = $1", operand, whole)) : undefined;
}

/** `node` cuts `operand` to 32 bits. */
function check(
  context: Context,
  node: Expression,
  operand: Expression,
  isUnsigned: boolean,
  fix?: () => Offer | undefined,
): void {
  const { facts, trials, report } = context;
  const count = "operator" in node && node.operator === "<<" ? wholeOf(facts, sidesOf(node as Binary)[1]) : 0n;
  const extent = extentOf(facts, operand);
  const size = isScaledTime(facts, operand) ? Infinity : (extent?.size ?? 0) * 2 ** Number((count ?? 0n) & 31n);
  if (!extent && !count) return checkByteCount(context, node, operand, fix);
  if (!extent || !(size > RECENT_SECONDS) || !isCutUnawares(facts, node, operand)) return;
  const cuts = `${quote(facts, node)} keeps only 32 bits`;
  if (size < 2 ** 31) {
    if (!extent.isTime || isUnsigned) return;
    return report(node, "possible", `${cuts}, and seconds since 1970 pass 2147483647 in January 2038`, fix?.());
  }
  // A date has no number to be tried on.
  if (extent.isTime && facts.typeOf(operand).kind === "class")
    return report(
      node,
      "reached",
      `${cuts}, and ${quote(facts, operand)} is ${sourceOf(facts, operand)?.description}`,
      fix?.(),
    );
  const isBits = mayBeBits(facts, operand, count ?? 0n) && !(count && isCountedWith(facts, node));
  const isCut = (whole: bigint): boolean => {
    const needed = whole << ((count ?? 0n) & 31n);
    const isPattern = fits("uint32", needed) ? isUnsigned || isBits : !!count && isBits && needed < 0n;
    return !fits("int32", needed) && !isPattern;
  };
  const fixed = facts.constant(node) ? undefined : wholePartOf(facts.constant(operand));
  if (fixed !== undefined)
    return void (isCut(fixed) && report(node, "always", `${cuts}: ${fixed} becomes ${wrap("int32", fixed)}`, fix?.()));
  const witness = trials.firstFailure(
    node,
    (visit) => {
      const whole = wholePartOf(visit.valueAt(operand));
      const wanted = whole !== undefined && isCut(whole) ? uncut(node, whole, visit) : undefined;
      return (
        wanted && !("throws" in visit.result) && wanted.value.numerator !== wholePartOf(visit.result) && { wanted }
      );
    },
    { ignoresUse: true, samples: ["1"] },
  );
  if (!witness) return;
  const constant = facts.constant(node);
  const outcome = outcomeText(facts, witness) + (constant ? caveatOf(constant) : "");
  const of = facts.constant(operand) && !count ? ` of ${wholePartOf(facts.constant(operand))}` : "";
  report(node, witness, `${cuts}${of}${describedText(facts, witness)}: ${outcome}`, fix?.());
}

function isCutUnawares(facts: Facts, node: Expression, operand: Expression): boolean {
  if (facts.kindOf(operand) === "bigint" || keepsLowBits(facts, node, operand)) return false;
  // Bits that are shifted up are an amount only if they are written as one, or a source says so.
  if ("operator" in node && node.operator === "<<" && /^0[xb]/i.test(quote(facts, originOf(facts, operand))))
    return false;
  return !scalesFraction(facts, operand);
}

/** What the operator would give if integers had no limit. */
function uncut(node: Expression, whole: bigint, { valueAt }: Visit): Ideal | undefined {
  const exactly = (value: bigint | undefined): Ideal | undefined =>
    value === undefined ? undefined : { value: ratio(value), exact: true };
  if (node.kind !== "binary" && node.kind !== "assignment") return exactly(whole);
  const [left, right] = sidesOf(node).map((side) => exactly(wholePartOf(valueAt(side))));
  return left && right && idealBinary((node.operator === ">>>" ? ">>" : node.operator) as NumericOperator, left, right);
}

/** The assignment itself keeps the whole value, so there is no result to show but the element's. */
function checkStored({ facts, trials, report }: Context, node: Assignment, kind: "int32" | "uint32"): void {
  const { value } = node;
  if (!((extentOf(facts, value)?.size ?? 0) >= 2 ** 31) || !isCutUnawares(facts, node, value)) return;
  const isBits = mayBeBits(facts, value, 0n);
  const witness = trials.firstFailure(value, ({ result }) => {
    const whole = ("throws" in result ? undefined : wholePartOf(result)) ?? 0n;
    return !fits("int32", whole) && !(fits("uint32", whole) && (isBits || kind === "uint32")) && {};
  });
  if (!witness) return;
  const { evidence, reasons } = witness;
  const whole = wholePartGot(witness);
  const message = `${quote(facts, node)} keeps only 32 bits${describedText(facts, witness)}`;
  report(node, { evidence, reasons }, `${message}: ${whole} becomes ${wrap(kind, whole)}`);
}
