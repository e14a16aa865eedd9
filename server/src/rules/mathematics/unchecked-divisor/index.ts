import type { Facts } from "../../../analysis/facts";
import { isChecked, isCheckedAfter, outerFunctionOf } from "../../../analysis/flow/checks";
import { originOf } from "../../../analysis/flow/routes";
import { isBinary, outermost } from "../../../analysis/idioms/shapes";
import { spelledName } from "../../../analysis/members/spelled";
import { perNode } from "../../../analysis/memory";
import { isFloatKind, isIntegerKind } from "../../../numbers/value";
import type { Assignment, Binary, Call, Expression } from "../../../syntax/tree";
import { fileOf, sidesOf } from "../../../syntax/walk";
import { members } from "../../cues/cue";
import { QUOTIENT, REMAINDER } from "../../cues/operators";
import type { Offer } from "../../defining/finding";
import { quote } from "../../defining/wording";
import { ALL_LANGUAGES, type Context, defineRule } from "../../defining/rule";
import { exceptionFor, isExpected } from "../../integers/division-by-zero/exceptions";
import { receiverOf } from "../../libraries/members";
import { choosesOwnInput } from "../own-input";
import { riskOf } from "./ordinary";
import type { Division } from "./tests";

export const uncheckedDivisor = defineRule({
  id: "unchecked-divisor",
  languages: ALL_LANGUAGES,
  standsApart: true,
  cues: [QUOTIENT, REMAINDER, members("dividesByLength", "dividesReceiver", "dividesArguments")],
  docs: {
    summary: "A divisor that is 0 on ordinary input, with no test for that",
    why:
      "A list can be empty, a total can be nothing, and two times, two points or a maximum and a minimum can be the " +
      "same. An integer or decimal division then throws, and a floating one gives NaN or Infinity, which spreads " +
      "through all that is computed from it.",
    example: {
      language: "java",
      bad: "double mean(double sum, List<Double> scores) {\n    return sum / scores.size();\n}",
      good: "double mean(double sum, List<Double> scores) {\n    return scores.isEmpty() ? 0 : sum / scores.size();\n}",
    },
    levels:
      "Always info, since the file does not show whether the 0 comes. Further divisions by the same divisor, " +
      "or in the same formula, need `strict`.",
    fixes: "For a mean, a share or a percentage, the fix gives 0 where there is nothing to divide by.",
    silent: [
      "A divisor that a guard, an assertion or each caller in the file looks at, or that is raised with `max` or `|| 1`",
      "A result that is tested for NaN or compared with a constant, and code that expects the exception",
      "The size of a list that is filled, read or looped over on the way",
      "A divisor of which the code shows nothing, if it is named as a size, a scale or a rate",
      "Any other such divisor that is a float or a parameter, unless it is a decimal, is named as an amount, or makes a percentage",
      "A remainder, unless it is by an integer quotient",
      "Tests, examples and vendored code",
    ],
  },

  binary: checkOperator,
  assignment: checkOperator,
  call(call, context) {
    const { facts } = context;
    const [first, second] = call.args;
    if (!first || call.argumentNames) return;
    if (facts.hasRole(call, "dividesByLength")) return checkDirection(context, call, first);
    const dividesReceiver = facts.hasRole(call, "dividesReceiver") || dividesNumberObject(facts, call);
    const dividend = dividesReceiver ? receiverOf(call) : first;
    const divisor = dividesReceiver ? first : facts.hasRole(call, "dividesArguments") && second;
    if (!dividend || !divisor) return;
    const isRemainder = /mod$|remainder/i.test(spelledName(call) ?? "");
    check(context, { node: call, dividend, divisor, throws: true, isRemainder });
  },
});

/** JavaScript's decimals come from libraries, which agree on these names. */
function dividesNumberObject(facts: Facts, call: Call): boolean {
  if (!facts.traits.singleNumberType || call.args.length !== 1 || call.callee.kind !== "member") return false;
  return /^(div|dividedBy)$/.test(call.callee.name) && !facts.functionOf(call);
}

function checkOperator(node: Binary | Assignment, context: Context): void {
  if (node.operator !== "/" && node.operator !== "%") return;
  const [dividend, divisor] = sidesOf(node);
  if (divisor.kind === "literal" || choosesOwnInput(context)) return;
  const kind = context.facts.operationKind(node);
  check(context, { node, dividend, divisor, throws: !!kind && !isFloatKind(kind), isRemainder: node.operator === "%" });
}

/** The divisors and formulas that a run has reported, so that one missing test is one finding. */
const reportedIn = perNode<Context, Set<string>>(() => new Set());

function check(context: Context, division: Division): void {
  const { facts, report } = context;
  const { node } = division;
  const risk = choosesOwnInput(context) ? undefined : riskOf(facts, division);
  const outcome = risk && outcomeOf(facts, division);
  if (!risk || !outcome) return;
  // What the code shows nothing of is worth one look in a file, and the rest one in a function with its lambdas.
  const key = `${risk.zero.sort === "open" ? "" : outerFunctionOf(node)?.start} ${risk.when}`;
  const keys = [key, `formula ${outermost(node).start}`];
  const reported = reportedIn(context);
  const evidence = keys.some((each) => reported.has(each)) ? "pattern" : risk.evidence;
  if (evidence !== "pattern") for (const each of keys) reported.add(each);
  const offer = risk.isShare && zeroInstead(context, division);
  report(node, { evidence, reasons: risk.reasons }, `${quote(facts, node)} ${outcome} ${risk.when}`, offer);
}

/** None where the exception is expected, or the operator may be a class's own. */
function outcomeOf(facts: Facts, { node, dividend, divisor, throws, isRemainder }: Division): string | undefined {
  const isOperator = node.kind === "binary" || node.kind === "assignment";
  const kind = isOperator ? facts.operationKind(node) : facts.memberName(node) ? "int32" : undefined;
  if (kind && throws) {
    const exception = exceptionFor(facts, kind);
    return isExpected(facts, node, exception) ? undefined : `throws ${exception}`;
  }
  if (kind || (isOperator && facts.traits.singleNumberType)) return isRemainder ? "is NaN" : "is infinite or NaN";
  const isObject = (side: Expression): boolean => facts.typeOf(side).kind !== "unknown" && !facts.kindOf(side);
  return facts.traits.userOperators && [dividend, divisor].some(isObject) ? undefined : "divides by zero";
}

function zeroInstead({ facts, code, fixes }: Context, { node, divisor }: Division): Offer | undefined {
  const kind = isBinary(node, "/") && !facts.isNullable(node) ? facts.operationKind(node) : undefined;
  if (!kind || !code.canRepeat(node)) return undefined;
  const isWidened =
    divisor.kind === "cast" && isFloatKind(facts.kindOf(divisor)) && isIntegerKind(facts.kindOf(divisor.operand));
  const zero = code.write(kind === "bigint" ? "0n" : "0");
  const equality = facts.traits.singleNumberType ? "$0 === $1" : "$0 == $1";
  const test = code.write(equality, isWidened ? divisor.operand : divisor, zero);
  return fixes.replace(node, code.write("$0 ? $1 : $2", test, zero, node), { purpose: "Give 0 instead" });
}

/** The direction from one point to another is their difference over its length. */
function checkDirection(context: Context, call: Call, vector: Expression): void {
  const { facts, report } = context;
  const difference = originOf(facts, vector);
  if (!isBinary(difference, "-") || fileOf(difference) !== facts.file || choosesOwnInput(context)) return;
  const [to, from] = sidesOf(difference);
  if (isCheckedAfter(facts, call) || isChecked(facts, call, [vector, from, to], () => true)) return;
  const when = `if ${quote(facts, to)} equals ${quote(facts, from)}`;
  report(call, "possible", `${quote(facts, call)} divides by a length of 0 ${when}, and gives a vector of NaN`);
}
