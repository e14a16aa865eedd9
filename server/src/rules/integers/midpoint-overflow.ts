import type { Facts } from "../../analysis/facts";
import { carriersOf, originOf } from "../../analysis/flow/routes";
import { isBinary, wholeOf } from "../../analysis/idioms/shapes";
import { destinationOf, mentions, nameOf, vocabulary } from "../../analysis/sources/words";
import { fits } from "../../numbers/interval";
import { wrap } from "../../numbers/machine/integer";
import { type IntegerKind, isIntegerKind, maxOf } from "../../numbers/value";
import type { Binary } from "../../syntax/tree";
import { defineRule, TYPED_LANGUAGES } from "../defining/rule";
import { byOverflow, quote, typeName } from "../defining/wording";

export const midpointOverflow = defineRule({
  id: "midpoint-overflow",
  languages: TYPED_LANGUAGES,
  strictOnly: true,
  supersedes: ["overflow-before-widening"],
  docs: {
    summary: "A midpoint computed from a sum that can overflow",
    why:
      "The midpoint of two ints always fits an int, but their sum need not. In a binary search over more than 2^30 " +
      "items, `(low + high) / 2` turns negative.",
    example: {
      language: "java",
      bad: "int middle(int low, int high) {\n    return (low + high) / 2;\n}",
      good: "int middle(int low, int high) {\n    return low + (high - low) / 2;\n}",
    },
    levels:
      "Reported under `strict` alone: a warning where the result is an index or the names are those of a search, " +
      "and info for any other mean of two integers.",
    silent: ["`(low + high) >>> 1`", "Operands whose sum is known to fit", "Rounding a half up: `(n + 1) / 2`"],
  },

  binary(node, { facts, code, fixes, report }) {
    if (!isBinary(node, "/", ">>") || (node.left.kind !== "binary" && node.left.kind !== "name")) return;
    if (wholeOf(facts, node.right) !== (node.operator === "/" ? 2n : 1n)) return;
    const sum = originOf(facts, node.left);
    const kind = facts.operationKind(node);
    if (!isBinary(sum, "+") || !isIntegerKind(kind) || facts.operationKind(sum) !== kind) return;
    // `(low + high + 1) / 2` is the upper midpoint.
    const pair = wholeOf(facts, sum.right) === 1n ? sum.left : sum;
    if (!isBinary(pair, "+") || isBinary(pair.left, "+") || !canOverflow(facts, pair, kind)) return;

    const { left, right } = pair;
    const [low, high] = mentions(nameOf(left), HIGH_WORDS) ? [right, left] : [left, right];
    const isDirect = sum === node.left && facts.kindOf(low) === kind && facts.kindOf(high) === kind;
    const distance = pair === sum ? "($1 - $0)" : "($1 - $0 + 1)";
    const stepped = code.write(node.operator === "/" ? `$0 + ${distance} / 2` : `$0 + (${distance} >> 1)`, low, high);
    const unsigned = pair === sum ? code.idiom("unsignedMidpoint", left, right) : undefined;
    const isSearch =
      isIndex(facts, node) || [nameOf(left), nameOf(right), destinationOf(facts, node)].some(isSearchName);
    const lead = `${quote(facts, sum)} can overflow ${typeName(facts, kind)} before it is halved`;
    report[isSearch ? "warning" : "info"](
      node,
      byOverflow(
        facts,
        sum,
        lead + example(facts, pair, kind, pair !== sum),
        `${lead}, and then throws OverflowException`,
      ),
      isDirect && fixes.replace(node, stepped),
      isDirect && isSearch && fixes.replace(node, unsigned),
    );
  },
});

const HIGH_WORDS = vocabulary("high hi right end upper max last to");
const LOW_WORDS = vocabulary("low lo left start begin lower min first from mid middle pivot");

function isSearchName(name: string | undefined): boolean {
  return mentions(name, HIGH_WORDS) || mentions(name, LOW_WORDS);
}

function isIndex(facts: Facts, node: Binary): boolean {
  return carriersOf(facts, node).some(({ parent }) => parent?.kind === "index");
}

function canOverflow(facts: Facts, pair: Binary, kind: IntegerKind): boolean {
  const range = facts.unwrappedRangeOf(pair);
  return !!range && !fits(range, kind) && !facts.constant(pair.left) && !facts.constant(pair.right);
}

/** What it gives where both operands are just past half of the type's range, if they can be. */
function example(facts: Facts, { left, right }: Binary, kind: IntegerKind, addsOne: boolean): string {
  const half = maxOf(kind) / 2n + 1n;
  if (addsOne || [left, right].some((operand) => (facts.rangeOf(operand)?.max ?? 0) < half)) return "";
  if (kind === "nint" || kind === "nuint") return "";
  return `: the midpoint of ${half} and ${half} comes out as ${wrap(kind, 2n * half) / 2n}`;
}
