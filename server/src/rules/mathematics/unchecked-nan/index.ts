import { spelledName } from "../../../analysis/members/spelled";
import { mathCalled } from "../../cues/calls";
import { ALL_LANGUAGES, defineRule } from "../../defining/rule";
import { checkExtreme, checkMagnitude } from "./infinities";
import { checkDuration } from "./media";
import { checkReading, checkTypeTest } from "./readings";

export const uncheckedNaN = defineRule({
  id: "unchecked-nan",
  languages: ALL_LANGUAGES,
  standsApart: true,
  cues: [mathCalled("log log2 log10")],
  docs: {
    summary: "A library value that is NaN or infinite on ordinary input, used with no test for that",
    why:
      "These throw nothing where they have no number to give. JavaScript reads text that is no number as NaN, which " +
      "`??`, a test for `null` and `n < 0` all let through. The `duration` of a video is NaN until it has loaded. " +
      "`Math.max()` of no values is -Infinity, and so is the logarithm that picks a unit for a size of 0.",
    example: {
      language: "typescript",
      bad: "const port = (text: string) => Number(text) ?? 8080;",
      good: "const port = (text: string) => Number(text) || 8080;",
    },
    levels:
      "A warning where `??` or a test for `null` is meant to catch text that is no number. Info where NaN gets past a " +
      "test of a range, and where there is no test at all.",
    fixes: "`||` replaces 0 as well as NaN.",
    silent: [
      "A value that is tested first, or given a fallback with `||`",
      "A function that goes on to call `isNaN` or `isFinite`",
      "A `duration` that is read in a handler for one of the element's own events",
      "A list that is filled or tested on the way, and a `Math.max` with a further argument",
      "A logarithm that is not made whole, or that is raised to a least value",
      "A missing test in tests, examples and vendored code",
    ],
  },

  call(call, context) {
    const { facts } = context;
    const [first] = call.args;
    const name = spelledName(call) ?? "";
    if (!first) return;
    if (/^log/i.test(name)) checkMagnitude(context, call, first);
    else if (name === "max" || name === "min") checkExtreme(call, context);
    else if (facts.traits.singleNumberType && facts.hasRole(call, "lenientNumberReader"))
      checkReading(call, first, context);
  },

  unary(node, context) {
    if (node.operator === "typeof") checkTypeTest(node, context);
  },

  member(node, context) {
    if (node.name === "duration" && context.facts.traits.singleNumberType) checkDuration(node, context);
  },
});
