import type { Facts } from "../../../analysis/facts";
import { numberOf } from "../../../analysis/idioms/shapes";
import type { Call } from "../../../syntax/tree";
import { CONVERSION_CALL, NAMES_FLOAT, ROUNDING_CALL, TEXT } from "../../cues/calls";
import { inFilesWith, members } from "../../cues/cue";
import { PRODUCT, QUOTIENT, REMAINDER } from "../../cues/operators";
import { ALL_LANGUAGES, defineRule } from "../../defining/rule";
import { onTexts } from "../text/fields";
import { checkRounding, type Rounding } from "./rounding";
import { checkTiles } from "./tiles";
import { checkFloor, checkLostSign } from "./signs";

const texts = onTexts((fields, context) => {
  for (const field of fields) {
    const { value, places, writer } = field;
    // `toFixed` is checked wherever its text goes.
    if (places !== undefined && !(writer.kind === "call" && isFixedDigits(writer)))
      checkRounding({ node: value, operand: value, places }, context);
    checkLostSign(field, fields, context);
  }
});

export const mismatchedParts = defineRule({
  id: "mismatched-parts",
  languages: ALL_LANGUAGES,
  // A format may round a part that a member of the same file holds.
  cues: [
    ROUNDING_CALL,
    CONVERSION_CALL,
    QUOTIENT,
    REMAINDER,
    PRODUCT,
    members("durationTotal"),
    ...TEXT.map((cue) => inFilesWith(NAMES_FLOAT, cue)),
  ],
  docs: {
    summary: "A value split into parts that do not add up to it, such as 1:60 for 119.6 seconds",
    why:
      "The larger part of a split has to be cut in the way that the remainder is. If the remainder is rounded, it can " +
      "reach a whole unit: 1:60. If the quotient is rounded, 100 seconds are 2:40. And `floor` goes down where `%` goes " +
      "towards zero, so -90 minutes become -2 hours and -30 minutes.",
    example: {
      language: "typescript",
      bad: "const split = (seconds: number) => [Math.floor(seconds / 60), Math.round(seconds % 60)];",
      good: "const split = (seconds: number) => [Math.floor(seconds / 60), Math.floor(seconds % 60)];",
    },
    levels:
      "A warning where one part is rounded to a whole number, and for `floor` beside `%` where the code tests the sign. " +
      "Info for a remainder that is rounded to some places, for a sign that only a larger part of 0 would carry, " +
      "and for a count of tiles written as `W / w * H / h`.",
    fixes:
      "Those for a rounded part round it down. To round to the nearest, round the whole value first and split that.",
    silent: [
      "A value that is whole, or is rounded before it is split",
      "A remainder that is tested for a whole unit, capped, or reduced again",
      "A quotient and a remainder in different branches, and a remainder that is only tested",
      "`floor` beside a remainder that is made positive, and where nothing shows a negative value",
    ],
  },

  ...texts,

  binary(node, context) {
    texts.binary!(node, context);
    checkTiles(node, context);
  },

  call(call, context) {
    texts.call!(call, context);
    const rounding = roundingIn(context.facts, call);
    if (rounding) checkRounding(rounding, context);
    else if (context.facts.mathFunction(call) === "floor") checkFloor(call, context);
  },
});

function isFixedDigits({ callee }: Call): boolean {
  return callee.kind === "member" && callee.name === "toFixed";
}

function roundingIn(facts: Facts, call: Call): Rounding | undefined {
  const [first, second] = call.args;
  if (call.callee.kind === "member" && isFixedDigits(call)) {
    const places = first ? numberOf(facts, first) : 0;
    return places === undefined ? undefined : { node: call, operand: call.callee.object, places };
  }
  const name = facts.mathFunction(call);
  if (!first || (name !== "round" && name !== "rint" && name !== "convert" && name !== "ceil")) return undefined;
  // The second argument may also be a way of rounding.
  const places = second && facts.kindOf(second) ? numberOf(facts, second) : 0;
  return places === undefined ? undefined : { node: call, operand: first, places, isUpward: name === "ceil" };
}
