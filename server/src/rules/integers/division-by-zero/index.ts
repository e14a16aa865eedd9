import { wholeIn } from "../../../analysis/trials/grounds";
import { isChecked, isCheckedAfter } from "../../../analysis/flow/checks";
import { ownerOf } from "../../../analysis/flow/owner";
import { originOf } from "../../../analysis/flow/routes";
import { perNode } from "../../../analysis/memory";
import { guardsOf } from "../../../analysis/flow/guards";
import { isRefused } from "../../../analysis/constants/overflow";
import type { Facts } from "../../../analysis/facts";
import { isBinary, numberOf } from "../../../analysis/idioms/shapes";
import { nameOf } from "../../../analysis/sources/words";
import type { Offer } from "../../defining/finding";
import { isFloatKind, isIntegerKind, type NumericKind } from "../../../numbers/value";
import type { Assignment, Binary, Block, Call, Expression, Node } from "../../../syntax/tree";
import { contains, enclosing, fileOf, sidesOf } from "../../../syntax/walk";
import { ALL_LANGUAGES, type Context, defineRule } from "../../defining/rule";
import { inputsText, quote, valueText } from "../../defining/wording";
import { isSideCode } from "../../running/test-code";
import { brief } from "../../defining/naming";
import { receiverOf } from "../../libraries/members";
import { riskOf } from "./ordinary";
import type { Division } from "./tests";
import { mayBeGivenZero, whenZero, type Zero } from "./divisors";

export const divisionByZero = defineRule({
  id: "division-by-zero",
  languages: ALL_LANGUAGES,
  docs: {
    summary: "A division or remainder by a value that is zero, or is on ordinary input",
    why:
      "An integer, decimal or BigInt division by zero throws. A floating one gives Infinity or NaN with no error, and " +
      "that spreads through all that is computed from it. The usual causes are a test that is the wrong way round, a " +
      "loop that starts at 0, and input that nobody tried: an empty list, a total of nothing, two equal times.",
    example: {
      language: "java",
      bad: "int each(int total, int people) {\n    return people == 0 ? total / people : 0;\n}",
      good: "int each(int total, int people) {\n    return people != 0 ? total / people : 0;\n}",
    },
    levels:
      "A warning where the divisor is always zero, is zero on a pass of a loop, or is an integer that a call in " +
      "the file passes as zero. Info where nothing tests a divisor that is ordinarily zero: a size, a total, a span of " +
      "time, a range, a length, a value that is tested elsewhere, or an amount by its name or use.",
    fixes: "For a mean, a share or a percentage, the fix gives 0 where there is nothing to divide by.",
    silent: [
      "`1.0 / 0.0` and `0.0 / 0.0`, written to get infinity or NaN",
      "`1 / x` on a floating zero, which tells its sign",
      "A constant that is tested before it is used",
      "Code that expects the exception",
      "A divisor that a guard, an assertion or each caller in the file looks at, and a result that is tested for NaN",
      "The size of a list that is filled, read or looped over on the way",
      "A divisor of which nothing is known, if it is a float that is not named as an amount, or is named as a size or a scale",
      "Except under `strict`, further divisions by a divisor that has been reported",
      "A divisor that only may be zero, in a test or an example",
    ],
  },

  binary: checkOperator,
  assignment: checkOperator,
  call(call, context) {
    const { facts } = context;
    if (call.args.length === 0 || call.argumentNames) return;
    if (facts.hasRole(call, "dividesByLength")) return checkDirection(context, call, call.args[0]!);
    const position =
      facts.hasRole(call, "dividesReceiver") || dividesNumberObject(facts, call)
        ? 0
        : facts.hasRole(call, "dividesArguments")
          ? 1
          : -1;
    const divisor = call.args[position];
    const dividend = position === 0 ? receiverOf(call) : call.args[0];
    if (!divisor) return;
    const zero = whenZero(facts, divisor);
    if (isWeak(zero) && dividend) checkOrdinary(context, { node: call, dividend, divisor, throws: true });
    if (zero && facts.memberName(call)) reportThrow(context, call, divisor, zero, "int32");
  },
});

/** JavaScript's decimals come from libraries, which agree on these names. */
function dividesNumberObject(facts: Facts, call: Call): boolean {
  if (!facts.traits.singleNumberType || call.args.length !== 1 || call.callee.kind !== "member") return false;
  return /^(div|dividedBy)$/.test(call.callee.name) && !facts.functionOf(call) && call.args[0]!.kind !== "object";
}

function checkOperator(node: Binary | Assignment, context: Context): void {
  if (node.operator !== "/" && node.operator !== "%") return;
  const { facts } = context;
  const [dividend, divisor] = sidesOf(node);
  const zero = whenZero(facts, divisor);
  if (divisor.kind === "literal" && !zero) return;
  const kind = facts.operationKind(node);
  const throws = !!kind && !isFloatKind(kind);
  // Of two findings at one place the graver stands, and else the first.
  if (!zero) checkGiven(context, node, divisor);
  if (isWeak(zero)) checkOrdinary(context, { node, dividend, divisor, throws });
  if (!zero) return;
  if (!kind) {
    // An operator of the user's own may do anything with a zero.
    if (!facts.traits.userOperators) reportZero(context, node, divisor, zero, "divides by zero");
  } else if (!isFloatKind(kind)) reportThrow(context, node, divisor, zero, kind);
  else if (!wantsSpecialValue(facts, node, dividend, divisor, zero))
    reportZero(context, node, divisor, zero, `is ${floatResult(facts, node)}`);
}

function isWeak(zero: Zero | undefined): boolean {
  return !zero || zero === "pattern";
}

/** The divisors that a run has reported, so that one missing test is one finding. */
const reportedIn = perNode<Context, Set<string>>(() => new Set());

function checkOrdinary(context: Context, division: Division): void {
  const { facts, report } = context;
  const { node } = division;
  // A test or an example chooses its own input.
  const risk = (context.settings.sideCode ?? isSideCode(facts)) ? undefined : riskOf(facts, division);
  const outcome = risk && outcomeOf(facts, division);
  if (!risk || !outcome) return;
  const key = `${risk.zero.sort === "open" ? "" : ownerOf(node).start} ${risk.when}`;
  const evidence = reportedIn(context).has(key) ? "pattern" : risk.evidence;
  reportedIn(context).add(key);
  const offer = risk.isShare && zeroInstead(context, division);
  report(node, { ...risk, evidence }, `${brief(facts, node)} ${outcome} ${risk.when}`, offer);
}

/** None where the exception is expected, or the operands may be no numbers. */
function outcomeOf(facts: Facts, { node, dividend, divisor, throws }: Division): string | undefined {
  const isOperator = node.kind === "binary" || node.kind === "assignment";
  const kind = isOperator ? facts.operationKind(node) : facts.memberName(node) ? "int32" : undefined;
  if (kind && throws) {
    const exception = exceptionFor(facts, kind);
    return isExpected(facts, node, exception) ? undefined : `throws ${exception}`;
  }
  if (isOperator && (kind || facts.traits.singleNumberType)) return `is ${floatResult(facts, node)}`;
  const mayBeOwn =
    facts.traits.userOperators &&
    [dividend, divisor].some((side) => facts.typeOf(side).kind !== "unknown" && !facts.kindOf(side));
  return mayBeOwn ? undefined : "divides by zero";
}

function zeroInstead({ facts, code, fixes }: Context, { node, divisor }: Division): Offer | undefined {
  const kind = isBinary(node, "/") && !facts.isNullable(node) ? facts.operationKind(node) : undefined;
  if (!kind || !code.canRepeat(node)) return undefined;
  const isWidened =
    divisor.kind === "cast" && isFloatKind(facts.kindOf(divisor)) && isIntegerKind(facts.kindOf(divisor.operand));
  const zero = code.write(kind === "bigint" ? "0n" : "0");
  const test = code.write(
    facts.traits.singleNumberType ? "$0 === $1" : "$0 == $1",
    isWidened ? divisor.operand : divisor,
    zero,
  );
  return fixes.replace(node, code.write("$0 ? $1 : $2", test, zero, node), { purpose: "Give 0 instead" });
}

/** The direction from one point to another is its difference over its length. */
function checkDirection({ facts, report }: Context, call: Call, vector: Expression): void {
  const difference = originOf(facts, vector);
  if (!isBinary(difference, "-") || fileOf(difference) !== facts.file || isCheckedAfter(facts, call)) return;
  const [from, to] = sidesOf(difference);
  if (isChecked(facts, call, [vector, from, to], () => true)) return;
  const when = `if ${brief(facts, from)} equals ${brief(facts, to)}`;
  report(call, "possible", `${brief(facts, call)} divides by a length of 0 ${when}, and gives a vector of NaN`);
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

function floatResult(facts: Facts, node: Expression): string {
  const result = facts.constant(node);
  if (result) return valueText(result.value);
  return "operator" in node && node.operator === "%" ? "NaN" : "infinite or NaN";
}

function reportThrow(context: Context, node: Expression, divisor: Expression, zero: Zero, kind: NumericKind): void {
  const exception = exceptionFor(context.facts, kind);
  const outcome = isRefused(context.facts, node) ? "does not compile" : `throws ${exception}`;
  if (!isExpected(context.facts, node, exception)) reportZero(context, node, divisor, zero, outcome);
}

function exceptionFor({ language }: Facts, kind: NumericKind): string {
  const zero = { kind: kind === "bigint" ? kind : "int32", value: 0n } as const;
  const outcome = language.arithmetic.binary("/", zero, zero, "wrap");
  return outcome && "throws" in outcome ? outcome.throws : "an exception";
}

/** In a lambda that is handed to `assertThrows` or its like, or a `try` that catches this very exception. */
function isExpected(facts: Facts, node: Expression, exception: string): boolean {
  const around = enclosing(node, "lambda", "try");
  if (around?.kind === "try") {
    return contains(around.body, node) && around.catches.some((clause) => catches(facts, clause, exception));
  }
  const call = around?.parent;
  if (call?.kind !== "call") return false;
  const matcher = call.parent?.kind === "member" ? call.parent.name : undefined;
  return [nameOf(call), matcher].some((name) => /throw/i.test(name ?? ""));
}

/** The clause's text is read, since one with no variable leaves no type in the tree. */
function catches({ file }: Facts, clause: Block, exception: string): boolean {
  return file.text.slice(clause.start, clause.end).split("{", 1)[0]!.includes(exception);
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
