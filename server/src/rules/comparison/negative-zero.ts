import type { Facts } from "../../analysis/facts";
import { originOf } from "../../analysis/flow/routes";
import { findWithin, isBinary, numberOf, sameExpression } from "../../analysis/idioms/shapes";
import { comparesNoNumbers } from "../../analysis/types/cheaply";
import { float } from "../../numbers/binary-float";
import { isComparison } from "../../numbers/operations";
import { isFloatKind, isIntegerKind } from "../../numbers/value";
import type { Expression, Node } from "../../syntax/tree";
import { contains, enclosing } from "../../syntax/walk";
import { spelt, where } from "../cues/cue";
import { COMPARISON } from "../cues/operators";
import { ALL_LANGUAGES, defineRule } from "../defining/rule";
import { companionsOf, isEquality, neighboursOf, type Reading, readingsOf } from "../../analysis/idioms/comparisons";
import { aType, quote, quoteOr } from "../defining/wording";

/** A longer list of numbers is data that some program printed. */
const MAX_WRITTEN_LIST = 8;

export const negativeZero = defineRule({
  id: "negative-zero",
  languages: ALL_LANGUAGES,
  cues: [COMPARISON, where(spelt("-"), (neighbour) => /^[0.(]/.test(neighbour(1)))],
  supersedes: ["float-equality"],
  docs: {
    summary: "A comparison with `-0`, or the integer `-0` used as a float",
    why:
      "The comparison operators take 0 and -0 for equal, so `x === -0` is true for both. And integers have no " +
      "negative zero: in Java and C#, `double d = -0` stores the positive one.",
    example: {
      language: "typescript",
      bad: "const isNegativeZero = (x: number) => x === -0;",
      good: "const isNegativeZero = (x: number) => Object.is(x, -0);",
    },
    levels:
      "A warning, or info where the sign is merely needless: against an integer, beside a test for 0 or for the " +
      "sign, or to replace -0 with 0. `-0` in a table of data is reported under `strict`.",
    silent: ["`Object.is`, `Double.compare` and `equals`, which tell the zeros apart", "`-0.0` as a value"],
  },

  binary(comparison, { facts, code, fixes, report }) {
    if (!isComparison(comparison.operator)) return;
    const isZero = comparesNoNumbers(facts, comparison) ? isMinusZero : isWrittenNegativeZero;
    const reading = readingsOf(comparison).find(({ other }) => isZero(facts, other));
    if (!reading) return;
    const { subject, operator, other } = reading;
    const kind = facts.kindOf(subject);
    const isFloat = facts.traits.singleNumberType ? kind !== "bigint" : isFloatKind(kind);
    // In Java and C#, `-0` is an integer, and is most likely set against another.
    const isInteger = !isFloat && (!!kind || isIntegerKind(facts.kindOf(other)));
    const isNeedless = isInteger || isBesideZeroTest(facts, reading) || isNormalizing(facts, reading);
    const canTest = isFloat && !isNeedless && (facts.traits.singleNumberType || !facts.isNullable(subject));
    const test = code.idiom(operator === "==" ? "isNegativeZero" : "isNotNegativeZero", subject);
    const reason = kind && !isFloat ? `${aType(facts, kind)} has only one zero` : "comparison ignores the sign of zero";
    report(
      comparison,
      { evidence: "always", isSlight: isNeedless },
      `${quoteOr(facts, comparison, "this")} is ${operator === "==" || operator === "<=" || operator === ">="} for 0 and -0 alike: ${reason}`,
      canTest && isEquality(operator) && fixes.replace(comparison, test, { purpose: "Tell -0 from 0" }),
      other.kind === "unary" && fixes.replace(other, code.of(other.operand), { cosmetic: true, within: comparison }),
    );
  },

  unary(negation, { facts, code, fixes, report }) {
    const { parent } = negation;
    if (!isMinusZero(facts, negation) || readingsOf(parent).length > 0) return;
    const kind = facts.kindOf(negation);
    const target = parent?.kind === "cast" ? facts.kindOf(parent) : facts.targetKind(negation);
    if (!isIntegerKind(kind) || !isFloatKind(target)) return;
    report(
      negation,
      isInTable(negation) ? "pattern" : "always",
      `${quote(facts, negation)} is ${aType(facts, kind)}, which has no negative zero: it becomes 0.0, not -0.0`,
      fixes.replace(negation, code.write("-$0", code.literal(float(target, 0)))),
      fixes.replace(negation, code.of(negation.operand), { cosmetic: true }),
    );
  },
});

function isMinusZero(facts: Facts, node: Expression): boolean {
  if (node.kind !== "unary" || node.operator !== "-" || node.operand.kind !== "literal") return false;
  // A literal that underflows to zero is another mistake.
  return node.operand.text.length < 12 && facts.literal(node.operand)?.written?.numerator === 0n;
}

/** `-0`, or a constant that holds it. */
function isWrittenNegativeZero(facts: Facts, node: Expression): boolean {
  if (node.kind !== "name" && node.kind !== "member") return isMinusZero(facts, node);
  return !!facts.variableOf(node)?.modifiers.final && isMinusZero(facts, originOf(facts, node));
}

/** `x == 0 || x == -0` and `x == -0 && 1 / x < 0` do what was meant. */
function isBesideZeroTest(facts: Facts, reading: Reading): boolean {
  const dividesBy = (node: Node): boolean => isBinary(node, "/") && sameExpression(facts, node.right, reading.subject);
  return (
    companionsOf(facts, reading).some(({ other }) => numberOf(facts, other) === 0) ||
    neighboursOf(reading.comparison).some((test) => findWithin(test, dividesBy))
  );
}

/** `if (x == -0) x = 0` changes nothing for 0. */
function isNormalizing(facts: Facts, { comparison, subject, operator }: Reading): boolean {
  const choice = enclosing(comparison, "if", "conditional");
  if (operator !== "==" || !choice || !contains(choice.condition, comparison)) return false;

  if (choice.kind === "conditional")
    return numberOf(facts, choice.whenTrue) === 0 && sameExpression(facts, choice.whenFalse, subject);
  const then = choice.then.kind === "block" ? choice.then.statements[0] : choice.then;
  const step = then?.kind === "expressionStatement" ? then.expression : undefined;
  return (
    step?.kind === "assignment" && sameExpression(facts, step.target, subject) && numberOf(facts, step.value) === 0
  );
}

function isInTable({ parent }: Expression): boolean {
  if (parent?.kind === "array") return parent.elements.length > MAX_WRITTEN_LIST || parent.parent?.kind === "array";
  return (parent?.kind === "new" || parent?.kind === "call") && parent.args.length > MAX_WRITTEN_LIST;
}
