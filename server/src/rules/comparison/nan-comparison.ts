import type { Facts } from "../../analysis/facts";
import { guardsOf } from "../../analysis/flow/guards";
import { originOf } from "../../analysis/flow/routes";
import { isBinary, numberOf, sameExpression } from "../../analysis/idioms/shapes";
import { comparesNoNumbers } from "../../analysis/types/cheaply";
import { isComparison } from "../../numbers/operations";
import type { Expression } from "../../syntax/tree";
import type { Code } from "../fixes/code";
import { members } from "../cues/cue";
import { COMPARISON } from "../cues/operators";
import { ALL_LANGUAGES, type Context, defineRule } from "../defining/rule";
import { isEquality, mayBeNumber, readingsOf } from "../../analysis/idioms/comparisons";
import { quote, quoteOr } from "../defining/wording";

export const nanComparison = defineRule({
  id: "nan-comparison",
  languages: ALL_LANGUAGES,
  cues: [COMPARISON, members("notANumber")],
  supersedes: ["float-equality", "division-by-zero"],
  docs: {
    summary: "A comparison with NaN, which has the same result for every value",
    why:
      "NaN is not equal to, below or above anything, itself included. `x == NaN` is false even when `x` is NaN, and " +
      "`x != NaN` is always true. JavaScript's `switch` and `indexOf` compare in the same way.",
    example: {
      language: "java",
      bad: "boolean isMissing(double reading) {\n    return reading == Double.NaN;\n}",
      good: "boolean isMissing(double reading) {\n    return Double.isNaN(reading);\n}",
    },
    levels: "Always a warning.",
    silent: [
      "`x != x`, which is a test for NaN",
      "C#'s `is double.NaN` and `case double.NaN`, which do match",
      "`equals`, `Double.compare`, `Object.is`, `includes`, and the lists of Java and .NET, which all find NaN",
      "A type with its own `==`",
    ],
  },

  binary(comparison, context) {
    const { facts, code, fixes, report } = context;
    if (!isComparison(comparison.operator)) return;
    const isNaN = comparesNoNumbers(facts, comparison) ? isNaNConstant : isNaNValue;
    const readings = readingsOf(comparison).filter(({ other }) => isNaN(facts, other));
    // Where both sides are NaN, the one that says so is the yardstick.
    const reading = readings.find(({ other }) => isNaNConstant(facts, other)) ?? readings[0];
    if (!reading) return;
    const { subject, operator, other } = reading;
    if (!isNaNConstant(facts, other) && (sameExpression(facts, subject, other) || isRuledOut(facts, other))) return;
    if (facts.traits.userOperators && mayDefineOperators(facts, subject)) return;
    const alias = isNaNConstant(facts, other) || isBinary(other, ",") ? "" : `${quote(facts, other)} is NaN, and `;
    const reason = isEquality(operator) ? "NaN equals nothing, not even NaN" : "nothing is below or above NaN";
    const test = isEquality(operator) && !isBinary(other, ",") ? testFor(context, subject) : undefined;
    report(
      comparison,
      "always",
      `${quoteOr(facts, comparison, "this")} is always ${operator === "!="}: ${alias}${reason}`,
      fixes.replace(comparison, operator === "==" ? test : code.write("!$0", test)),
    );
  },

  switch({ subject, cases }, { facts, report }) {
    // Where numbers have several types, a case is a pattern, and the pattern NaN matches.
    if (!facts.traits.singleNumberType) return;
    if (isNaNValue(facts, subject))
      report(subject, "always", `switch (${quote(facts, subject)}) matches no case: NaN equals nothing, not even NaN`);
    for (const { value } of cases.flatMap(({ patterns }) => patterns)) {
      if (value && isNaNValue(facts, value))
        report(value, "always", `case ${quote(facts, value)} never matches: NaN equals nothing, not even NaN`);
    }
  },

  call(call, { facts, code, fixes, report }) {
    const { callee, args } = call;
    if (callee.kind !== "member" || (callee.name !== "indexOf" && callee.name !== "lastIndexOf")) return;
    if (!args[0] || args.length > 2 || !isNaNValue(facts, args[0])) return;
    const isUntyped = facts.traits.singleNumberType && facts.typeOf(callee.object).kind === "unknown";
    if (!isUntyped && !facts.hasRole(call, "searchByOperator")) return;
    const search = callee.name === "indexOf" ? "firstIndexOfNaN" : "lastIndexOfNaN";
    const isPlain = args.length === 1 && !callee.optional && !isBinary(args[0], ",");
    report(
      call,
      "always",
      `${quoteOr(facts, call, callee.name)} is always -1: it looks for an equal element, and NaN equals nothing, not even NaN`,
      isPlain && fixes.replace(call, code.idiom(search, callee.object)),
    );
  },
});

/** NaN by its name, by a variable that certainly holds it, or as `0.0 / 0.0`. */
function isNaNValue(facts: Facts, expression: Expression): boolean {
  if (expression.kind === "literal" || !mayBeNumber(expression)) return false;
  const origin = originOf(facts, isBinary(expression, ",") ? expression.right : expression);
  if (isNaNConstant(facts, origin)) return true;
  const isSpelt = isBinary(origin, "/") ? origin.right.kind === "literal" : "operand" in origin;
  return isSpelt && Number.isNaN(numberOf(facts, origin));
}

/** Behind a failed `isNaN(x)`, a variable that is certainly NaN is never compared. */
function isRuledOut(facts: Facts, value: Expression): boolean {
  return guardsOf(value).some(
    ({ condition, holds }) =>
      !holds &&
      condition.kind === "call" &&
      facts.mathFunction(condition) === "isNaN" &&
      condition.args.some((arg) => sameExpression(facts, arg, value)),
  );
}

function isNaNConstant(facts: Facts, node: Expression): boolean {
  if (node.kind === "index") {
    const [key] = node.args;
    return key?.kind === "literal" && key.text.slice(1, -1) === "NaN" && facts.memberName(node.object) === "Number";
  }
  if ((node.kind !== "name" && node.kind !== "member") || node.name !== "NaN") return false;
  return facts.hasRole(node, "notANumber") || (node.kind === "member" && isGlobalObject(facts, node.object));
}

function isGlobalObject(facts: Facts, node: Expression): boolean {
  if (!facts.traits.singleNumberType || node.kind !== "name" || facts.localNamed(node)) return false;
  return node.name === "globalThis" || node.name === "window";
}

function mayDefineOperators(facts: Facts, operand: Expression): boolean {
  const type = facts.typeOf(operand);
  return type.kind === "unresolved" || (type.kind === "class" && type.declaration.name !== "Half");
}

function testFor({ facts, code }: Context, value: Expression): Code | undefined {
  if (facts.traits.singleNumberType) return code.idiom("isNaN", value);
  const kind = facts.kindOf(value);
  if (facts.traits.nullability === "lifted" && (!kind || facts.isNullable(value))) {
    if (kind === "float32") return code.idiom("holdsFloat32NaN", value);
    return kind === "float64" ? code.idiom("holdsNaN", value) : undefined;
  }
  if (!kind && facts.typeOf(value).kind !== "unknown") return undefined;
  return code.idiom(kind === "float32" ? "isFloat32NaN" : "isNaN", value);
}
