import type { Facts } from "../../analysis/facts";
import { carriersOf, originOf } from "../../analysis/flow/routes";
import { isBinary, wholeOf } from "../../analysis/idioms/shapes";
import { mentions, nameOf, vocabulary } from "../../analysis/sources/words";
import { fits } from "../../numbers/interval";
import { type IntegerKind, isIntegerKind } from "../../numbers/value";
import type { Binary } from "../../syntax/tree";
import { QUOTIENT, SHIFT } from "../cues/operators";
import { defineRule, TYPED_LANGUAGES } from "../defining/rule";
import { byOverflow, outcomeText, quote, typeName } from "../defining/wording";

export const midpointOverflow = defineRule({
  id: "midpoint-overflow",
  languages: TYPED_LANGUAGES,
  cues: [QUOTIENT, SHIFT],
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
      "Reported under `strict` alone, and as info, since only extreme inputs overflow. A warning where values from " +
      "the code do.",
    silent: ["`(low + high) >>> 1`", "Operands whose sum is known to fit", "Rounding a half up: `(n + 1) / 2`"],
  },

  binary(node, { facts, trials, code, fixes, report }) {
    if (!isBinary(node, "/", ">>") || (node.left.kind !== "binary" && node.left.kind !== "name")) return;
    if (wholeOf(facts, node.right) !== (node.operator === "/" ? 2n : 1n)) return;
    const sum = originOf(facts, node.left);
    const kind = facts.operationKind(node);
    if (!isBinary(sum, "+") || !isIntegerKind(kind) || facts.operationKind(sum) !== kind) return;
    // `(low + high + 1) / 2` is the upper midpoint.
    const pair = wholeOf(facts, sum.right) === 1n ? sum.left : sum;
    if (!isBinary(pair, "+") || isBinary(pair.left, "+") || !canOverflow(facts, pair, kind)) return;
    const witness = trials.firstLoss(node, { upTo: "pattern", least: true, ignoresUse: true });
    // The width of a native integer is not known, so it cannot be tried.
    if (!witness && kind !== "nint" && kind !== "nuint") return;

    const { left, right } = pair;
    const [low, high] = mentions(nameOf(left), HIGH_WORDS) ? [right, left] : [left, right];
    const isDirect = sum === node.left && facts.kindOf(low) === kind && facts.kindOf(high) === kind;
    const distance = pair === sum ? "($1 - $0)" : "($1 - $0 + 1)";
    const stepped = code.write(node.operator === "/" ? `$0 + ${distance} / 2` : `$0 + (${distance} >> 1)`, low, high);
    const unsigned = pair === sum ? code.idiom("unsignedMidpoint", left, right) : undefined;
    const isSearch = isIndex(facts, node) || mentions(nameOf(high), HIGH_WORDS);
    const lead = `${quote(facts, sum)} can overflow ${typeName(facts, kind)} before it is halved`;
    report(
      node,
      witness ?? "pattern",
      byOverflow(
        facts,
        sum,
        witness ? `${lead}: ${outcomeText(facts, witness).replace(/ it (?=is |throws )/, " the midpoint ")}` : lead,
      ),
      isDirect && fixes.replace(node, stepped),
      isDirect && isSearch && fixes.replace(node, unsigned),
    );
  },
});

/** The fix steps up from the lower end, which only a name can tell. */
const HIGH_WORDS = vocabulary("high hi right end upper max last to");

function isIndex(facts: Facts, node: Binary): boolean {
  return carriersOf(facts, node).some(({ parent }) => parent?.kind === "index");
}

function canOverflow(facts: Facts, pair: Binary, kind: IntegerKind): boolean {
  const range = facts.unwrappedRangeOf(pair);
  return !!range && !fits(range, kind) && !facts.constant(pair.left) && !facts.constant(pair.right);
}
