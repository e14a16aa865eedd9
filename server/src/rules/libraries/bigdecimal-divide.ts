import type { Facts } from "../../analysis/facts";
import { guardsOf } from "../../analysis/flow/guards";
import { originOf } from "../../analysis/flow/routes";
import { findWithin, isBinary, sameExpression, wholeOf } from "../../analysis/idioms/shapes";
import { fractionText, rationalText } from "../../numbers/format";
import { divide, ONE, type Rational, rationalOf } from "../../numbers/rational";
import type { Call, Expression } from "../../syntax/tree";
import { spelt } from "../cues/cue";
import type { Offer } from "../defining/finding";
import { type Context, defineRule } from "../defining/rule";
import { quote } from "../defining/wording";
import {
  bigDecimalMember,
  isBigDecimal,
  knownDecimal,
  laterRounding,
  namesBigDecimal,
  terminates,
} from "./big-decimals";
import { catchesOf, expectsThrow } from "./expected-throws";
import { alternativesOf, callbackArgumentTypes, callOn, receiverOf } from "./members";
import { spelledName } from "../../analysis/members/spelled";
import { measuredBy } from "../../analysis/idioms/subscripts";
import { expectedBy, type Grounds } from "../../analysis/trials/witness";

const PRECISION = "{java.math.MathContext}.DECIMAL128";
const UNLESS_IT_ENDS = "throws ArithmeticException when the quotient's digits never end, as for";

export const bigDecimalDivide = defineRule({
  id: "bigdecimal-divide",
  languages: ["java"],
  cues: [spelt("divide")],
  docs: {
    summary: "`BigDecimal.divide` with no rounding",
    why: "With no scale, rounding mode or `MathContext`, `divide` must give the exact quotient. It works for 1 / 4 and throws `ArithmeticException` for 1 / 3, so the failure waits for the wrong input.",
    example: {
      language: "java",
      bad: "BigDecimal share(BigDecimal total, BigDecimal people) {\n    return total.divide(people);\n}",
      good: "BigDecimal share(BigDecimal total, BigDecimal people) {\n    return total.divide(people, 2, RoundingMode.HALF_EVEN);\n}",
    },
    levels:
      "A warning where the divisor is a constant such as 12 or the size of a collection, and where the quotient is rounded afterwards. Info for any other divisor, and where only the divisor is known to be a `BigDecimal`.",
    silent: [
      "A divisor made of 2s and 5s, such as 100, 1024 or `TEN.pow(n)`",
      "A quotient that is known to end: of two constants, after a test of the remainder, or of a multiple of the divisor",
      "Code that catches `ArithmeticException`, and a test that expects it",
    ],
  },

  call(call, context) {
    const { facts, report } = context;
    if (spelledName(call) !== "divide") return;
    const [dividend, [divisor, rounding, mode]] = [receiverOf(call), call.args];
    if (!dividend || !divisor || mode) return;
    const isResolved = bigDecimalMember(facts, call) === "divide";
    // A generated getter has no type that can be seen, but its divisor shows what it most likely is.
    if (!isResolved && !(facts.typeOf(dividend).kind === "unknown" && isBigDecimal(facts, divisor))) return;
    if ((rounding && !isUnlimited(facts, rounding)) || alwaysEnds(facts, divisor, 0)) return;
    const [top, bottom] = [knownDecimal(facts, dividend)?.value, knownDecimal(facts, divisor)?.value];
    const quotient = top && bottom && divide(top, bottom);
    if (quotient ? terminates(quotient) : isMultiple(facts, call, dividend, divisor)) return;
    if (catchesOf(call).includes("ArithmeticException") || expectsThrow(facts, call)) return;
    const outcome = quotient
      ? `throws ArithmeticException: the digits of ${fractionText(quotient, 8)} never end`
      : `${UNLESS_IT_ENDS} ${failingExample(top, bottom)}`;
    const grounds = quotient ? "always" : isResolved ? groundsOf(facts, call, divisor) : "possible";
    report(call, grounds, `${quote(facts, call)} ${outcome}`, ...offers(call, dividend, divisor, context));
  },

  methodReference(node, { facts, report }) {
    if (node.name !== "divide") return;
    const arity = namesBigDecimal(facts, node.object) ? 2 : isBigDecimal(facts, node.object) ? 1 : undefined;
    if (arity && callbackArgumentTypes(facts, node)?.length === arity)
      report(node, "possible", `${quote(facts, node)} ${UNLESS_IT_ENDS} 1 / 3`);
  },
});

function groundsOf(facts: Facts, call: Call, divisor: Expression): Grounds {
  const origin = originOf(facts, divisor);
  const [count] =
    (origin.kind === "new" || origin.kind === "call") && bigDecimalMember(facts, origin) ? origin.args : [];
  if (knownDecimal(facts, divisor) || (count && measuredBy(facts, count))) return { evidence: "reached" };
  const grounds: Grounds = { evidence: "possible" };
  const rounding = laterRounding(facts, call);
  return rounding ? expectedBy(grounds, rounding, "The quotient is rounded here, too late") : grounds;
}

function isUnlimited(facts: Facts, rounding: Expression): boolean {
  const origin = originOf(facts, rounding);
  const name = facts.memberName(origin);
  if (origin.kind === "new") return name === "java.math.MathContext.<new>" && wholeOf(facts, origin.args[0]) === 0n;
  return name === "java.math.MathContext.UNLIMITED";
}

/** These keep a number made of 2s and 5s so. */
const KEEPING = /^(pow|negate|abs|movePoint(Left|Right)|scaleByPowerOfTen|setScale|stripTrailingZeros|shiftLeft)$/;

/** Whether any number divided by this one has an end to its digits. A zero divisor is another defect. */
function alwaysEnds(facts: Facts, divisor: Expression, depth: number): boolean {
  const ends = (part: Expression | undefined): boolean => !!part && depth < 4 && alwaysEnds(facts, part, depth + 1);
  return alternativesOf(facts, divisor).every((node) => {
    const number = facts.constant(node)?.value;
    const known = number ? rationalOf(number) : knownDecimal(facts, node)?.value;
    if (known) return terminates(divide(ONE, known) ?? ONE);
    if (node.kind === "cast") return ends(node.operand);
    if (isBinary(node, "<<")) return ends(node.left);
    if (isBinary(node, "*")) return ends(node.left) && ends(node.right);
    if (node.kind === "call" && facts.mathFunction(node) === "pow") return ends(node.args[0]);
    const member = /^java\.math\.Big(?:Decimal|Integer)\.(.+)/.exec(facts.memberName(node) ?? "")?.[1];
    if (node.kind !== "call" && node.kind !== "new") return ["ONE", "TWO", "TEN"].includes(member ?? "");
    if (member === "<new>" || member === "valueOf") return ends(node.args[0]);
    if (member === "multiply") return ends(receiverOf(node)) && ends(node.args[0]);
    return member === "ulp" || (KEEPING.test(member ?? "") && ends(receiverOf(node)));
  });
}

/** `a.multiply(b)`, `a.subtract(a.remainder(b))`, or a division under a test of `a.remainder(b)`. */
function isMultiple(facts: Facts, call: Call, dividend: Expression, divisor: Expression): boolean {
  const isDivisor = (node: Expression | undefined): boolean => !!node && sameExpression(facts, node, divisor);
  const isRemainder = (node: Expression): boolean =>
    node.kind === "call" && spelledName(node) === "remainder" && isDivisor(node.args[0]);
  const origin = originOf(facts, dividend);
  if (isDivisor(dividend)) return true;
  if (origin.kind === "call") {
    const [member, operand] = [bigDecimalMember(facts, origin), origin.args[0]];
    if (member === "multiply" && (isDivisor(operand) || isDivisor(receiverOf(origin)))) return true;
    if (member === "subtract" && operand && isRemainder(originOf(facts, operand))) return true;
  }
  return guardsOf(call).some(({ condition }) =>
    findWithin(
      condition,
      (node) => (node.kind === "call" || node.kind === "name") && isRemainder(originOf(facts, node)),
    ),
  );
}

function failingExample(top: Rational | undefined, bottom: Rational | undefined): string {
  if (bottom) return `1 / ${rationalText(bottom)}`;
  const prime = top && [3n, 7n, 11n, 13n].find((each) => top.numerator % each !== 0n);
  return top && prime ? `${rationalText(top)} / ${prime}` : "1 / 3";
}

function offers(
  call: Call,
  dividend: Expression,
  divisor: Expression,
  context: Context,
): (Offer | undefined | false)[] {
  const { facts, code, fixes } = context;
  // Rounding that follows the division comes too late, but says what is wanted.
  const next = callOn(call);
  const member = next && bigDecimalMember(facts, next);
  const template =
    member === "round"
      ? "$0.divide($1, $2)"
      : member === "setScale" && next?.args.length === 2 && "$0.divide($1, $2, $3)";
  const rounding = call.args[1];
  return [
    next && template && fixes.replace(next, code.write(template, dividend, divisor, ...next.args)),
    rounding
      ? fixes.replace(rounding, code.write(PRECISION), { within: call })
      : fixes.replace(call, code.write(`$0.divide($1, ${PRECISION})`, dividend, divisor)),
  ];
}
