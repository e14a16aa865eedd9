import { isRandomOfEitherSign } from "../../analysis/sources/draws";
import type { Facts } from "../../analysis/facts";
import { isInHashCode } from "../../analysis/idioms/hashing";
import { laterReadsOf } from "../../analysis/flow/routes";
import { type Scatter, scatterOf } from "../../analysis/sources/scatter";
import { isBinary, isRepeatable, otherOperand, sameExpression, wholeOf } from "../../analysis/idioms/shapes";
import { spelledName } from "../../analysis/members/spelled";
import { indexedBy, measuredBy, shiftedUsesOf } from "../../analysis/idioms/subscripts";
import { destinationOf, mentions, nameOf, vocabulary } from "../../analysis/sources/words";
import { isComparison } from "../../numbers/operations";
import { isIntegerKind } from "../../numbers/value";
import type { Assignment, Binary, Expression } from "../../syntax/tree";
import { sidesOf } from "../../syntax/walk";
import type { Offer } from "../defining/finding";
import { ALL_LANGUAGES, type Context, defineRule, type LevelReport } from "../defining/rule";
import { quote } from "../defining/wording";
import { floorRemainder } from "./floor-remainder";
import { checkRemainderTest } from "./remainder-test";

export const negativeRemainder = defineRule({
  id: "negative-remainder",
  languages: ALL_LANGUAGES,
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
      "A warning for a hash as an index, for an unbounded random integer, and for an index that steps back from 0. " +
      "Info for a hash in other uses or known by its name alone, for a counter that wraps, for a step back from an index that may be 0, and for `x % 2 == 1`. " +
      "Under `strict`, also any other remainder that is compared with a number other than 0.",
    silent: [
      "A left side that is known not to be negative",
      "A result that is corrected, as in `(h % n + n) % n`, `abs(h % n)` or `if (i < 0) i += n`",
      "A test against 0, or against both 1 and -1",
      "The parity of a length, a count or an index",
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

const POSITION_WORDS = vocabulary("index idx bucket slot partition shard stripe segment");
const CURSOR_WORDS = vocabulary("i j index idx current cursor head tail");
const SIZE_WORDS = vocabulary("length len size count capacity buckets slots partitions shards stripes segments");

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

  const isPosition =
    isIndex ||
    !!measuredBy(facts, divisor) ||
    mentions(nameOf(divisor), SIZE_WORDS) ||
    uses.some(({ at }) => mentions(destinationOf(facts, at), POSITION_WORDS));
  const level = levelOf(scatter, isPosition);
  // A step within a hash may keep its sign.
  if (!isPosition && isInHashCode(facts, remainder)) return;
  const size = wholeOf(facts, divisor);
  const result = size && size > 1n ? `can be as low as ${1n - size}` : "keeps that sign";
  const message = `${CAUSES[scatter.source]}, and ${quote(facts, remainder)} ${result}${isIndex ? ", which is no index" : ""}`;
  report[level](remainder, message, ...repairs(context, remainder));
}

function levelOf({ source }: Scatter, isPosition: boolean): keyof LevelReport {
  if (source === "named" || source === "counter") return isPosition ? "info" : "unproven";
  return isPosition || source === "random" ? "warning" : "info";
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
  const startsAtZero = (): boolean =>
    facts.rangeOf(position)?.min.toString() === "0" &&
    facts.definitions.reaching(position).some(({ form, value }) => form === "plain" && wholeOf(facts, value) === 0n);
  const isCertain = cycles || (isIndex && startsAtZero());
  const isCursor = isIndex && mentions(nameOf(position), CURSOR_WORDS) && !!measuredBy(facts, divisor);
  if (!isCertain && !isCursor) return;
  const meant = size ? size - step : `${quote(facts, divisor)} - ${step}`;
  const message = `${quote(facts, remainder)} is ${-step}, not ${meant}, when ${quote(facts, position)} is 0`;
  report[isCertain ? "warning" : "info"](remainder, message, ...repairs(context, remainder));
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
