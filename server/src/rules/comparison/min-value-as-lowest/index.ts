import type { Facts } from "../../../analysis/facts";
import { float } from "../../../numbers/binary-float";
import { shortestText } from "../../../numbers/format";
import { isFloat } from "../../../numbers/value";
import type { Expression, MemberAccess, Name } from "../../../syntax/tree";
import { members } from "../../cues/cue";
import type { Offer } from "../../defining/finding";
import type { Code } from "../../fixes/code";
import { type Context, defineRule } from "../../defining/rule";
import { quote, typeName } from "../../defining/wording";
import { readingsOf } from "../../../analysis/idioms/comparisons";
import { isMinValue, placesLike, useOf } from "./uses";

const LOWEST = { float64: -Number.MAX_VALUE, float32: -(2 ** 128 - 2 ** 104) };

export const minValueAsLowest = defineRule({
  id: "min-value-as-lowest",
  languages: ["java", "typescript"],
  cues: [members("smallestPositiveFloat")],
  docs: {
    summary: "A float's `MIN_VALUE` used as the lowest number",
    why:
      "Unlike an integer's, the `MIN_VALUE` of a float is positive: it is the smallest value above 0. A maximum that " +
      "starts there is wrong when no value is positive, and a range that starts there leaves out 0 and all below.",
    example: {
      language: "java",
      bad:
        "double warmest(double[] readings) {\n    double max = Double.MIN_VALUE;\n" +
        "    for (double reading : readings) max = Math.max(max, reading);\n    return max;\n}",
      good:
        "double warmest(double[] readings) {\n    double max = -Double.MAX_VALUE;\n" +
        "    for (double reading : readings) max = Math.max(max, reading);\n    return max;\n}",
    },
    levels:
      "Info, since in most programs the values happen to be positive. A maximum of values that cannot be negative is " +
      "reported under `strict`.",
    silent: [
      "Use as the smallest positive value: `Math.max(x, Double.MIN_VALUE)`, or a bound on an absolute value",
      "A list of edge cases",
      "A marker for no value yet, which the first value always replaces",
    ],
  },

  member: check,
  name: check,
});

function check(constant: MemberAccess | Name, context: Context): void {
  const { facts, code, fixes, report } = context;
  if (!isMinValue(facts, constant)) return;
  const { parent } = constant;
  const written = parent?.kind === "unary" && parent.operator === "-" ? parent : constant;
  const use = useOf(facts, written);
  const value = facts.constant(written)?.value;
  if (!use || !isFloat(value) || (use.role === "bound" && written !== constant)) return;

  const { kind } = value;
  const shown = facts.targetKind(written) === "float64" ? "float64" : kind;
  const nature = written === constant ? "the smallest positive" : "the highest negative";
  const effect =
    use.role === "bound"
      ? "as a lower bound it leaves out 0 and every negative"
      : "a maximum that starts there ignores negative values";
  const places = [written, ...markerTests(facts, written)];
  const fix = (lowest: Code | undefined): Offer | undefined => {
    const found = fixes.replaceAll(places.map((place) => [place, lowest]));
    return found && { ...found, title: `Replace with ${lowest?.text}` };
  };
  report(
    written,
    use,
    `${quote(facts, written)} is ${shortestText(float(shown, value.value))}, ${nature} ${typeName(facts, kind)}, not the lowest ` +
      `(${shortestText(float(shown, LOWEST[kind]))}): ${effect}`,
    fix(code.idiom(kind === "float32" ? "lowestFloat32" : "lowestFloat64")),
    fix(code.idiom(kind === "float32" ? "negativeInfinity32" : "negativeInfinity64")),
  );
}

/** A later `max == MIN_VALUE` asks whether the seed is still there, so it must change with it. */
function markerTests(facts: Facts, seed: Expression): Expression[] {
  return placesLike(facts, seed)
    .flatMap((read) => readingsOf(read.parent).filter(({ subject }) => subject === read))
    .filter(({ operator, other }) => (operator === "==" || operator === "!=") && isMinValue(facts, other))
    .map(({ other }) => other);
}
