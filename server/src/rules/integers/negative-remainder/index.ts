import { groundsFor, wholeIn } from "../../../analysis/trials/grounds";
import type { Judge } from "../../../analysis/trials/search";
import { expectedBy, type Grounds } from "../../../analysis/trials/witness";
import { ratio } from "../../../numbers/rational";
import { isRandomOfEitherSign } from "../../../analysis/sources/draws";
import type { Facts } from "../../../analysis/facts";
import { isInHashCode } from "../../../analysis/idioms/hashing";
import { laterReadsOf } from "../../../analysis/flow/routes";
import { isSure, reasonsOf, type Scatter, scatterOf } from "../../../analysis/sources/scatter";
import { isBinary, isRepeatable, otherOperand, sameExpression, wholeOf } from "../../../analysis/idioms/shapes";
import { spelledName } from "../../../analysis/members/spelled";
import { indexedBy, measuredBy, shiftedUsesOf } from "../../../analysis/idioms/subscripts";
import { isComparison } from "../../../numbers/operations";
import { isIntegerKind } from "../../../numbers/value";
import type { Assignment, Binary, Expression } from "../../../syntax/tree";
import { sidesOf } from "../../../syntax/walk";
import { REMAINDER } from "../../cues/operators";
import type { Offer } from "../../defining/finding";
import { ALL_LANGUAGES, type Context, defineRule } from "../../defining/rule";
import { exampleText, quote } from "../../defining/wording";
import { floorRemainder } from "./floor";
import { checkRemainderTest } from "./tests";

export const negativeRemainder = defineRule({
  id: "negative-remainder",
  languages: ALL_LANGUAGES,
  cues: [REMAINDER],
  docs: {
    summary: "A remainder that is taken to be positive, of a number that can be negative",
    why:
      "`%` keeps the sign of its left side: `-7 % 4` is -3, and `-3 % 2` is -1. About half of all hashes are negative, " +
      "so `hash % n` is no index, and `x % 2 == 1` misses every negative odd number.",
    example: {
      language: "java",
      bad: "String pick(String[] hosts, String key) {\n    return hosts[key.hashCode() % hosts.length];\n}",
      good: "String pick(String[] hosts, String key) {\n    return hosts[Math.floorMod(key.hashCode(), hosts.length)];\n}",
    },
    levels:
      "A warning where a hash picks an element or one of a varying number, for an unbounded random integer, and " +
      "for an index that steps back from 0. Info for a hash in other uses, for a counter that wraps and for `x % " +
      "2 == 1` on a parameter or a difference; other tests of a remainder are reported only under `strict`.",
    silent: [
      "A left side that is known not to be negative",
      "A result that is corrected, as in `(h % n + n) % n`, `abs(h % n)` or `if (i < 0) i += n`",
      "A test against 0, or against both 1 and -1",
      "The parity of a length or of a loop's counter",
    ],
  },

  binary(remainder, context) {
    if (remainder.operator === "%" && !checkRemainderTest(context, remainder)) check(context, remainder);
  },

  assignment(remainder, context) {
    if (remainder.operator === "%") check(context, remainder);
  },
});

type Remainder = Binary | Assignment;

const CAUSES: Record<Scatter["source"], string> = {
  hash: "a hash can be negative",
  named: "a hash can be negative",
  random: "half of all unbounded random integers are negative",
  bits: "arbitrary bits can be negative",
  counter: "the counter wraps to a negative value after 2147483647",
};

function check(context: Context, remainder: Remainder): void {
  const { facts, report } = context;
  const [dividend, divisor] = sidesOf(remainder);
  if ((facts.rangeOf(dividend)?.min ?? -1) >= 0) return;
  const scatter = scatterOf(facts, dividend, -1n);
  if (!scatter && !isBinary(dividend, "-")) return;
  const later = laterReadsOf(facts, remainder);
  const values = remainder.kind === "binary" ? [remainder] : [remainder, ...later];
  const uses = values.flatMap((value) => shiftedUsesOf(facts, value));
  const reads = [...uses.map(({ at }) => at), ...later];
  if (reads.some((read) => allowsForSign(facts, read, divisor))) return;
  const isIndex = uses.some(({ at }) => indexedBy(facts, at));
  if (!scatter) return checkStepBack(context, remainder, isIndex);

  // A step within a hash may keep its sign.
  const isListed = isIndex || !!measuredBy(facts, divisor);
  if (!isListed && isInHashCode(facts, remainder)) return;
  const size = wholeOf(facts, divisor);
  // What is brought below a varying number picks one of so many.
  const picks = isListed || size === undefined;
  const evidence = isSure(scatter) ? "reached" : isListed ? "possible" : "pattern";
  const grounds = {
    evidence,
    reasons: reasonsOf(facts, scatter),
    isSlight: !picks && scatter.source !== "random",
  } as const;
  const result = size && size > 1n ? `can be as low as ${1n - size}` : "keeps that sign";
  const message = `${CAUSES[scatter.source]}, and ${quote(facts, remainder)} ${result}${isIndex ? ", which is no index" : ""}`;
  report(remainder, grounds, message, ...repairs(context, remainder));
}

/** Whether this use of the remainder corrects its sign, tests it, or has no need of it. */
function allowsForSign(facts: Facts, use: Expression, divisor: Expression): boolean {
  const { parent } = use;
  if (parent?.kind === "call") return /^(abs|max|floorMod)$/i.test(spelledName(parent) ?? "");
  if (parent?.kind === "assignment" && parent.target === use) return parent.operator === "+";
  if (parent?.kind !== "binary") return false;
  const other = otherOperand(parent, use);
  if (parent.operator === "&" || parent.operator === ">>>") return true;
  if (isComparison(parent.operator)) return (wholeOf(facts, other) ?? 1n) <= 0n;
  const [added, size] = [wholeOf(facts, other), wholeOf(facts, divisor)];
  return (
    parent.operator === "+" && (sameExpression(facts, other, divisor) || (!!added && !!size && added >= size - 1n))
  );
}

/** `i = (i - 1) % n`, and `items[(i - 1) % n]` where `i` starts at 0. */
function checkStepBack(context: Context, remainder: Remainder, isIndex: boolean): void {
  const { facts, report } = context;
  const [dividend, divisor] = sidesOf(remainder);
  if (!isBinary(dividend, "-")) return;
  const { left: position, right } = dividend;
  const step = wholeOf(facts, right);
  const size = wholeOf(facts, divisor);
  if (!step || step < 0n || (size && step >= size)) return;
  const { parent } = remainder;
  const cycles = parent?.kind === "assignment" && !parent.operator && sameExpression(facts, parent.target, position);
  if (!cycles && !isIndex) return;
  const judge: Judge = ({ result, valueAt }) => {
    const [got, length] = ["throws" in result ? undefined : wholeIn(result), wholeIn(valueAt(divisor))];
    if (!got || got > 0n || !length || length <= step || (wholeIn(valueAt(position)) ?? -1n) < 0n) return undefined;
    return { wanted: { value: ratio(got + length), exact: true } };
  };
  const found = groundsFor(context, remainder, judge, { samples: ["0", "4"], wholeOnly: true, ignoresUse: true });
  if (!found) return;
  const message = `${quote(facts, remainder)} is negative when ${quote(facts, position)} steps back from 0${exampleText(facts, found)}`;
  const grounds = cycles ? expectedBy(found, parent, "This is meant to go round") : weighedStep(facts, position, found);
  report(remainder, grounds, message, ...repairs(context, remainder));
}

/** What is never an index as it stands may well count from 1. */
function weighedStep(facts: Facts, position: Expression, found: Grounds): Grounds {
  const writes = facts.definitions.reaching(position);
  const start = writes.find(({ form, value }) => form === "plain" && wholeOf(facts, value) === 0n);
  if (start && facts.rangeOf(position)?.min.toString() === "0") return expectedBy(found, start.node, "It starts at 0");
  const variable = facts.variableOf(position);
  const isIndex = !!variable && facts.definitions.readsOf(variable).some((read) => indexedBy(facts, read));
  return isIndex || found.evidence !== "possible" ? found : { ...found, evidence: "pattern" };
}

function repairs(context: Context, remainder: Remainder): (Offer | undefined | false)[] {
  const { facts, code, fixes } = context;
  const [dividend, divisor] = sidesOf(remainder);
  const [kind, divisorKind] = [facts.kindOf(dividend), facts.kindOf(divisor)];
  if (!facts.traits.singleNumberType && [kind, divisorKind].some((each) => each && !isIntegerKind(each))) return [];
  const wrapped = floorRemainder(context, dividend, divisor);
  if (remainder.kind === "assignment") {
    const keepsKind = (facts.operationKind(remainder) ?? kind) === kind && isRepeatable(facts, dividend);
    return [keepsKind && fixes.replace(remainder, code.write("$0 = $1", dividend, wrapped))];
  }
  const takesBound = kind === "int32" && divisorKind === kind && isRandomOfEitherSign(facts, dividend);
  return [
    takesBound && dividend.kind === "call" && fixes.replace(remainder, code.write("$0($1)", dividend.callee, divisor)),
    fixes.replace(remainder, wrapped),
  ];
}
