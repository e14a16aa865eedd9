import { calledWith, formattedAs, NAMED_FORMAT } from "../../cues/calls";
import { spelt, stringLike } from "../../cues/cue";
import { ALL_LANGUAGES, defineRule } from "../../defining/rule";
import { checkCount } from "./counts";
import { checkFormat, checkHoles } from "./formats";
import { checkLimit } from "./limits";

export const invalidArgument = defineRule({
  id: "invalid-argument",
  languages: ALL_LANGUAGES,
  cues: [
    calledWith(spelt("Round parseInt parseLong"), (args) => args.length > 1),
    stringLike(/%[-#+ ,(.\d]*[feEgGdoxX]|:[DdXx]\d*\}/),
    formattedAs(/"[DdXx]\d*"/),
    NAMED_FORMAT,
  ],
  docs: {
    summary: "An argument that a function of numbers refuses or ignores",
    why:
      'These compile, and fail when they run: `toFixed(101)`, `Math.Round(x, -2)`, `"%d"` with a double, and ' +
      '`ToString("D2")` on one. JavaScript drops an argument too many, so `Math.round(x, 2)` rounds to a whole ' +
      "number, and `Math.max(list)` is NaN.",
    example: {
      language: "java",
      bad: 'String label(double percent) {\n    return String.format("%d%%", percent);\n}',
      good: 'String label(double percent) {\n    return String.format("%.0f%%", percent);\n}',
    },
    levels:
      "A warning for a constant, a type or a count of arguments that is wrong. Info for a count of digits that is " +
      "computed from a logarithm and has no lower limit, for `Math.max` of one number, and for a second argument of `parseFloat`.",
    silent: [
      "A test that expects the throw",
      "`parseFloat(text, 10)` and `Math.round(x, 0)`, which do what they seem to, except under `strict`",
      "A format that is not a constant, or that numbers its Java fields",
    ],
  },

  call(call, context) {
    if (call.args.length === 0) return;
    checkLimit(call, context);
    if (context.facts.traits.singleNumberType) checkCount(call, context);
    else checkFormat(call, context);
  },

  template(node, context) {
    if (!context.facts.traits.singleNumberType) checkHoles(node, context);
  },
});
