import type { Facts } from "../../analysis/facts";
import { isBinary, wholeOf } from "../../analysis/idioms/shapes";
import { fits, wrap } from "../../numbers/machine/integer";
import { isBitwise, isShift } from "../../numbers/operations";
import type { Assignment, Binary, Expression } from "../../syntax/tree";
import { sidesOf } from "../../syntax/walk";
import type { Offer } from "../defining/finding";
import { zeroForNaN } from "../fixes/not-a-number";
import { type Context, defineRule } from "../defining/rule";
import { caveatOf, quote, valueText } from "../defining/wording";
import { arithmeticShift } from "./arithmetic-shift";
import { checkTimer } from "./timer-delay";
import { isAmount, keepsLowBits, largeValue } from "./truncation-evidence";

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
      "A warning for a constant, a clock, a file's size, or a name that says it is one of those. Info for a name " +
      "that only suggests it, for seconds since 1970, which fit until 2038, and for a timer that waits until a date.",
    silent: [
      "Hashes, seeds and asm.js",
      "A result that is masked, or named as the low half",
      "A pattern of 32 bits, such as `0x80000000 | 0` or `1 << 31` among flags or as the lowest int",
      "A span between two times",
      "BigInt",
    ],
  },

  binary: checkOperator,
  call: checkTimer,

  assignment(node, context) {
    const { facts } = context;
    if (node.operator) return checkOperator(node, context);
    const array =
      node.target.kind === "index" && node.value.kind !== "literal" ? facts.memberName(node.target) : undefined;
    if (array === "Int32Array.[]" || array === "Uint32Array.[]")
      check(context, node, node.value, array.startsWith("U"));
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
  if (operator !== "&" && wholeOf(facts, right) === 0n)
    return check(context, node, left, isUnsigned, () => truncated(context, node, left));
  if (operator === "|" && wholeOf(facts, left) === 0n)
    return check(context, node, right, false, () => truncated(context, node, right));
  if (operator === "<<" && checkShiftedOut(context, node)) return;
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
  const { facts, report } = context;
  const large = largeValue(facts, operand);
  if (!large) return;
  const kind = isUnsigned ? "uint32" : "int32";
  const cuts = `${quote(facts, node)} keeps only 32 bits`;
  if (fits("int32", large.value) || fits(kind, large.value)) {
    if (!large.lastsUntil2038 || isUnsigned || keepsLowBits(facts, node)) return;
    return report.info(node, `${cuts}, and seconds since 1970 pass 2147483647 in January 2038`, fix?.());
  }
  if ((fits("uint32", large.value) && large.mayBeBits) || keepsLowBits(facts, node)) return;
  const result = facts.constant(node);
  const becomes = `${large.value} becomes ${wrap(isBinary(node, "&", "|", "^") && !fix ? "int32" : kind, large.value)}`;
  const message = result
    ? `${cuts} of ${large.value}, and is ${valueText(result.value)}${meantShift(facts, node, large.value)}${caveatOf(result)}`
    : `${cuts}${large.reason}: ${becomes}`;
  report[large.doubtful ? "info" : "warning"](node, message, fix?.());
}

function meantShift(facts: Facts, node: Expression, value: bigint): string {
  const count = isBinary(node, "<<", ">>", ">>>") ? wholeOf(facts, node.right) : undefined;
  if (!count || count < 0n || count > 31n) return "";
  return `, not ${isBinary(node, "<<") ? value << count : value >> count}`;
}

/** A left shift whose operand fits and whose result does not: `4 << 30`, `megabytes << 20`. */
function checkShiftedOut(context: Context, node: Binary | Assignment): boolean {
  const { facts, report } = context;
  const [operand, shift] = sidesOf(node);
  const count = wholeOf(facts, shift);
  const large = count && count > 0n && count < 32n ? largeValue(facts, operand) : undefined;
  if (!large || large.doubtful || !fits("int32", large.value)) return false;
  const exact = large.value << count!;
  if (fits("int32", exact) || keepsLowBits(facts, node)) return true;
  const isConstant = !!facts.constant(operand);
  if (
    isConstant &&
    (exact < 0n || /^0[xb]/i.test(quote(facts, operand)) || (fits("uint32", exact) && !isAmount(facts, node)))
  )
    return true;
  const outcome = `${wrap("int32", exact)}, not ${exact}`;
  const message = isConstant ? `, and is ${outcome}` : `${large.reason}: ${large.value} gives ${outcome}`;
  report.warning(node, `${quote(facts, node)} keeps only 32 bits${message}`, arithmeticShift(context, node));
  return true;
}
