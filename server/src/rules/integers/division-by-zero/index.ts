import { wholeIn } from "../../../analysis/trials/grounds";
import { guardsOf } from "../../../analysis/flow/guards";
import { isRefused } from "../../../analysis/constants/overflow";
import type { Facts } from "../../../analysis/facts";
import { isBinary, numberOf } from "../../../analysis/idioms/shapes";
import { isFloatKind, type NumericKind } from "../../../numbers/value";
import type { Assignment, Binary, Expression, Node } from "../../../syntax/tree";
import { sidesOf } from "../../../syntax/walk";
import { members } from "../../cues/cue";
import { QUOTIENT, REMAINDER } from "../../cues/operators";
import { ALL_LANGUAGES, type Context, defineRule } from "../../defining/rule";
import { inputsText, quote, valueText } from "../../defining/wording";
import { exceptionFor, isExpected } from "./exceptions";
import { mayBeGivenZero, whenZero, type Zero } from "./divisors";

export const divisionByZero = defineRule({
  id: "division-by-zero",
  languages: ALL_LANGUAGES,
  cues: [QUOTIENT, REMAINDER, members("dividesReceiver", "dividesArguments")],
  supersedes: ["unchecked-divisor"],
  docs: {
    summary: "A division or remainder by a value that is certainly zero",
    why:
      "An integer, decimal or BigInt division by zero throws. A floating one gives Infinity or NaN with no error, and " +
      "that spreads through all that is computed from it. The usual causes are a test that is the wrong way round, a " +
      "count that is never raised, and a loop that starts at 0.",
    example: {
      language: "java",
      bad: "int each(int total, int people) {\n    return people == 0 ? total / people : 0;\n}",
      good: "int each(int total, int people) {\n    return people != 0 ? total / people : 0;\n}",
    },
    levels:
      "A warning where the divisor is always zero, is zero on a pass of a loop, or is an integer that a call in " +
      "the file passes as zero. Info where a branch leaves it at zero and nothing is tested, and only under " +
      "`strict` where some other path does.",
    silent: [
      "`1.0 / 0.0` and `0.0 / 0.0`, written to get infinity or NaN",
      "`1 / x` on a floating zero, which tells its sign",
      "A constant that is tested before it is used",
      "Code that expects the exception",
    ],
  },

  binary: checkOperator,
  assignment: checkOperator,
  call(call, context) {
    const { facts } = context;
    if (call.args.length === 0 || call.argumentNames) return;
    const position = facts.hasRole(call, "dividesReceiver") ? 0 : facts.hasRole(call, "dividesArguments") ? 1 : -1;
    const divisor = call.args[position];
    const zero = divisor && whenZero(facts, divisor);
    if (zero) reportThrow(context, call, divisor, zero, "int32");
  },
});

function checkOperator(node: Binary | Assignment, context: Context): void {
  if (node.operator !== "/" && node.operator !== "%") return;
  const { facts } = context;
  const [dividend, divisor] = sidesOf(node);
  const zero = whenZero(facts, divisor);
  if (!zero) return checkGiven(context, node, divisor);
  const kind = facts.operationKind(node);
  if (!kind) {
    // An operator of the user's own may do anything with a zero.
    if (!facts.traits.userOperators) reportZero(context, node, divisor, zero, "divides by zero");
  } else if (!isFloatKind(kind)) reportThrow(context, node, divisor, zero, kind);
  else if (!wantsSpecialValue(facts, node, dividend, divisor, zero))
    reportZero(context, node, divisor, zero, `is ${floatResult(facts, node)}`);
}

function checkGiven({ facts, trials, report }: Context, node: Binary | Assignment, divisor: Expression): void {
  if (facts.traits.singleNumberType || isFloatKind(facts.operationKind(node)) || !mayBeGivenZero(facts, divisor))
    return;
  const witness = trials.firstFailure(
    node,
    ({ result, valueAt }) => "throws" in result && wholeIn(valueAt(divisor)) === 0n && {},
    // Another argument may keep the call that passes 0 away from here.
    { also: guardsOf(node).map(({ condition }) => condition) },
  );
  if (witness?.evidence !== "reached" || !("throws" in witness.got) || isExpected(facts, node, witness.got.throws))
    return;
  report(node, witness, `${quote(facts, node)} throws ${witness.got.throws} for ${inputsText(facts, witness)}`);
}

/** `1.0 / 0.0` spells infinity, and `if (x == 0) 1 / x` tells 0 from -0. */
function wantsSpecialValue(facts: Facts, node: Node, dividend: Expression, divisor: Expression, zero: Zero): boolean {
  const size = Math.abs(numberOf(facts, dividend) ?? NaN);
  if (!isBinary(node, "/") || zero !== "always" || (size !== 0 && size !== 1)) return false;
  return facts.variableOf(divisor)?.role !== "local" || !facts.constant(divisor);
}

function floatResult(facts: Facts, node: Binary | Assignment): string {
  const result = facts.constant(node);
  if (result) return valueText(result.value);
  return node.operator === "%" ? "NaN" : "infinite or NaN";
}

function reportThrow(context: Context, node: Expression, divisor: Expression, zero: Zero, kind: NumericKind): void {
  const exception = exceptionFor(context.facts, kind);
  const outcome = isRefused(context.facts, node) ? "does not compile" : `throws ${exception}`;
  if (!isExpected(context.facts, node, exception)) reportZero(context, node, divisor, zero, outcome);
}

function reportZero(
  { facts, report }: Context,
  node: Expression,
  divisor: Expression,
  zero: Zero,
  outcome: string,
): void {
  const [subject, name] = [`${quote(facts, node)} ${outcome}`, quote(facts, divisor)];
  if (zero === "always")
    return report(node, zero, divisor.kind === "literal" ? subject : `${subject}, because ${name} is always 0 here`);
  const when =
    zero === "reached" ? `the first pass of the loop, where ${name} is 0` : `a path that leaves ${name} at 0`;
  report(node, zero, `${subject} on ${when}`);
}
