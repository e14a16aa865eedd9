import { joinsText } from "../../../analysis/idioms/text";
import { members } from "../../cues/cue";
import { PRODUCT, SHIFT, SUM } from "../../cues/operators";
import { ALL_LANGUAGES, defineRule } from "../../defining/rule";
import { checkFloatFactorial } from "./infinities";
import { checkProduct, checkRecursion } from "./products";
import { checkSequenceSum, checkTotal } from "./totals";
import { accumulationOf } from "./accumulation";

export const accumulatorOverflow = defineRule({
  id: "accumulator-overflow",
  languages: ALL_LANGUAGES,
  cues: [SUM, PRODUCT, SHIFT, members("sumsSequence")],
  docs: {
    summary: "A running total or product that outgrows its type",
    why:
      "Each term fits an int, and their sum does not: bytes pass the limit at 2 GB, and milliseconds after 24 days. " +
      "To return the total as a long comes too late. A product gets there far sooner: a factorial at 13, and a " +
      "delay that is doubled after each failure within 31 tries. In a double, a factorial is infinite from 171.",
    example: {
      language: "java",
      bad: "long total(int[] sizes) {\n    return Arrays.stream(sizes).sum();\n}",
      good: "long total(int[] sizes) {\n    return Arrays.stream(sizes).asLongStream().sum();\n}",
    },
    levels:
      "Info, since the source does not show how many terms there are. Where it does, a float gets a " +
      "warning, and an int is for `constant-overflow`.",
    silent: [
      "A total of which neither its terms, its name nor a later long shows the size",
      "A total that is tested, capped or reset as it grows, or is a place in a buffer",
      "A counter that goes up by a constant",
      "A loop with a fixed number of passes",
      "Hash codes, checksums and C#'s `unchecked`",
    ],
  },

  assignment(node, context) {
    if (joinsText(node)) return;
    const accumulation = accumulationOf(context.facts, node);
    if (!accumulation) return checkFloatFactorial(node, context);
    (accumulation.operator === "+" ? checkTotal : checkProduct)(accumulation, context);
  },
  binary: checkRecursion,
  call: checkSequenceSum,
});
