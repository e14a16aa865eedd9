import { isCompileTimeConstant } from "../../../analysis/constants/compile-time";
import type { Constant } from "../../../analysis/constants/constant";
import { overflowOf } from "../../../analysis/constants/overflow";
import type { Facts } from "../../../analysis/facts";
import { isBitPattern, isScrambled, wrapsOnPurpose } from "../../../analysis/idioms/wrapping";
import { originOf } from "../../../analysis/flow/routes";
import { findWithin, isBinary, isBitOperation, otherOperand, wholeOf } from "../../../analysis/idioms/shapes";
import { mayBeOnIntegers } from "../../../analysis/types/cheaply";
import { idealBinary } from "../../../numbers/ideal";
import { fits, wrap } from "../../../numbers/machine/integer";
import type { NumericOperator } from "../../../numbers/operations";
import { ratio, truncate } from "../../../numbers/rational";
import { bitWidth, type IntegerKind, isFloatKind, isIntegerKind } from "../../../numbers/value";
import type { Assignment, Binary, Cast, Expression } from "../../../syntax/tree";
import { sidesOf } from "../../../syntax/walk";
import { ARITHMETIC, CASTS, SHIFT } from "../../cues/operators";
import type { Offer } from "../../defining/finding";
import { type Context, defineRule, TYPED_LANGUAGES } from "../../defining/rule";
import { aType, byOverflow, caveatOf, misfitText, quote, typeName, valueText } from "../../defining/wording";
import { firstOperandOf, isNarrow, lastStep, nextStep, widen, widenedKind } from "../late-widening";
import { checkReached } from "./reached";

export const constantOverflow = defineRule({
  id: "constant-overflow",
  languages: TYPED_LANGUAGES,
  cues: [...ARITHMETIC, SHIFT, ...CASTS],
  supersedes: ["overflow-before-widening"],
  docs: {
    summary: "Arithmetic on constants, or on other values that the code shows, whose result does not fit its type",
    why:
      "Whole literals are ints, whatever takes the result. `long month = 30 * 24 * 60 * 60 * 1000` stores -1702967296, " +
      "not 2592000000. Java says nothing, and C# objects only where every operand is a literal or a `const`. " +
      "The same happens to a factorial from the 13th pass of its loop, and to `days * 86400000` when a caller passes 30.",
    example: {
      language: "java",
      bad: "static final long MONTH = 30 * 24 * 60 * 60 * 1000;",
      good: "static final long MONTH = 30L * 24 * 60 * 60 * 1000;",
    },
    levels:
      "A warning for constants, and for values that a loop, a caller in the same file or a clock brings there. Info " +
      "where the loop may end before it gets that far.",
    silent: [
      "C#'s `unchecked`",
      "Hash codes, checksums, seeds, large odd factors and hexadecimal patterns of bits",
      "A shift into the sign bit, such as `1 << 31`, that stays an int or multiplies a negated value",
      "A result that wraps back to the right value: `(1 << 31) - 1`",
      "A value that a test keeps away, and a result that is then tested for having wrapped",
      "Inputs of which the file shows nothing",
    ],
  },

  binary: checkOperator,
  assignment: checkOperator,
  cast: checkCast,

  unary(node, context) {
    const { facts } = context;
    const value = node.operator === "-" && node.operand.kind !== "literal" ? wholeOf(facts, node.operand) : undefined;
    if (value) checkResult(context, node, [node.operand], -value, facts.kindOf(node));
  },
});

const OPERATORS: ReadonlySet<string | undefined> = new Set(["*", "+", "-", "/", "<<"]);

function checkOperator(node: Binary | Assignment, context: Context): void {
  const { facts } = context;
  if (!OPERATORS.has(node.operator) || !mayBeOnIntegers(facts, node)) return;
  const [left, right] = sidesOf(node);
  if (!facts.constant(right) || !facts.constant(left)) return checkReached(node, context);
  const a = wholeOf(facts, left);
  const b = a ? wholeOf(facts, right) : a === 0n && node.operator === "-" ? wholeOf(facts, right) : undefined;
  const kind = b ? facts.operationKind(node) : undefined;
  if (!b || !isIntegerKind(kind) || (node.operator === "<<" && (b < 0n || b >= bitWidth(kind)))) return;
  const exact = idealBinary(
    node.operator as NumericOperator,
    { value: ratio(a!), exact: true },
    { value: ratio(b), exact: true },
  );
  if (exact) checkResult(context, node, [left, right], truncate(exact.value), kind);
}

function checkResult(
  context: Context,
  node: Expression,
  operands: Expression[],
  exact: bigint,
  kind: string | undefined,
): void {
  const { facts, report } = context;
  if (!isIntegerKind(kind) || fits(kind, exact)) return;
  // Only the first step that goes wrong is to blame.
  if (operands.some((operand) => facts.constant(operand)?.isOff) || isMeant(facts, node, operands, exact, kind)) return;
  const whole = wholeConstant(facts, node);
  if (whole && (!whole.isOff || (isBitOperation(whole.expression.parent) && !isWidened(facts, node)))) return;
  const at = whole?.expression ?? node;
  const meant = whole?.ideal ? truncate(whole.ideal.value) : exact;
  const fix = widenedFix(context, node, meant, kind);
  const thrown = facts.evaluate(node);
  if ((thrown && "throws" in thrown) || overflowOf(facts, node) === "throw") {
    const outcome = isCompileTimeConstant(facts, node) ? "does not compile" : "throws OverflowException";
    const place = at.parent?.kind === "checked" ? at.parent : at;
    return report(
      place,
      "always",
      `${quote(facts, place)} ${outcome}: ${meant} does not fit ${aType(facts, kind)}`,
      fix,
    );
  }
  const got = whole ? valueText(whole.value) + caveatOf(whole) : wrap(kind, exact);
  const message = `${quote(facts, at)} overflows ${typeName(facts, kind)} and is ${got}, not ${meant}`;
  report(at, "always", byOverflow(facts, node, message), fix);
}

/** The largest constant that goes on computing with `node` in its type. */
function wholeConstant(facts: Facts, node: Expression): Constant | undefined {
  let whole = facts.constant(node);
  for (let next = whole && nextStep(facts, node); next; next = nextStep(facts, next)) {
    const constant = facts.constant(next);
    if (!constant?.ideal) break;
    whole = constant;
  }
  return whole;
}

function isWidened(facts: Facts, node: Expression): boolean {
  const top = isNarrow(facts.kindOf(node)) ? lastStep(facts, node) : undefined;
  return !!top && !!widenedKind(facts, top);
}

function isMeant(facts: Facts, node: Expression, operands: Expression[], exact: bigint, kind: IntegerKind): boolean {
  if (wrapsOnPurpose(facts, node)) return true;
  if (isWidened(facts, node)) return exact === 1n << 31n && isSignUndone(node);
  const isShift = "operator" in node && node.operator === "<<";
  if (isShift && (exact < 0n || exact >> BigInt(bitWidth(kind)) === 0n)) return true;
  return isScrambled(facts, node) || operands.some((operand) => isBitPattern(facts, operand));
}

/** `-x * (1 << 31)` allows for the negative factor. */
function isSignUndone(node: Expression): boolean {
  const other = isBinary(node.parent, "*") ? otherOperand(node.parent, node) : undefined;
  return other?.kind === "unary" && other.operator === "-";
}

function widenedFix(context: Context, node: Expression, meant: bigint, kind: IntegerKind): Offer | undefined {
  const top = lastStep(context.facts, node);
  if (!top || !isNarrow(kind) || !fits("int64", meant) || node.kind === "assignment") return undefined;
  const wide = kind === "uint32" && widenedKind(context.facts, top) === "uint64" ? "uint64" : "int64";
  return widen(context, top, [node.kind === "unary" ? node.operand : firstOperandOf(node)], wide);
}

/** `(int) Long.MAX_VALUE`. A cast to a byte or a short, or of 32 unsigned bits, mostly picks bits on purpose. */
function checkCast(cast: Cast, { facts, report }: Context): void {
  const { operand, type } = cast;
  if (type.kind !== "primitiveType" || type.name !== "int32") return;
  const value = wholeOf(facts, operand);
  if (value === undefined || fits("int32", value)) return;
  // The limit of a float is cast to get that of an int.
  const isWrittenFloat =
    isFloatKind(facts.kindOf(operand)) && originOf(facts, operand).kind === "literal" && !facts.memberName(operand);
  if (!isWrittenFloat && facts.kindOf(operand) !== "int64") return;
  const isRound = value % 1000n === 0n || isBinary(originOf(facts, operand), "*");
  const isLimit = !!facts.memberName(operand);
  if ((!isRound && !isLimit) || wrapsOnPurpose(facts, cast)) return;
  if (findWithin(originOf(facts, operand), isBitOperation) || isBitPattern(facts, operand)) return;
  const got = facts.constant(cast);
  const outcome = got
    ? `overflows int and is ${valueText(got.value)}${caveatOf(got)}, not ${value}`
    : `${misfitText(facts, cast)}: ${value} does not fit an int`;
  report(cast, "always", `${quote(facts, cast)} ${outcome}`);
}
