import { runJava } from "../../support/toolchains";
import type { Random } from "../ranges/random";
import { COMPARISON, type Grammar, signed, type Sort, WHOLE_RESULTS, words } from "./grammar";
import { character, hexadecimalReal, inRadix, natural, real, separated, type Width } from "./numbers";
import { chunks, type Runtime } from "./runtime";

const MATH = "{Math Math StrictMath}";

function integer(random: Random, bits: Width): string {
  if (random.chance(0.7)) return separated(random, String(natural(random, bits - 1)), random.pick(["_", "__"]));
  const [prefix, radix] = random.pick([
    ["0x", 16],
    ["0b", 2],
    ["0", 8],
    ["0_", 8],
  ] as const);
  return inRadix(random, natural(random, bits), prefix, radix);
}

function floating(random: Random, width: Width): string {
  return random.chance(0.15) ? hexadecimalReal(random, width) : real(random, width);
}

/** What all four types can do. A sort takes in the narrower ones, which makes operands of mixed types. */
function numeric(type: string, box: string): string[] {
  const x = `<${type}>`;
  return [
    ...Array(4).fill(`${x} {+ - * / %} ${x}`),
    `${x} {+ - * / %} ${x} {+ - * / %} ${x}`,
    `{- +}${x}`,
    `(${type}) {<int> <long> <float> <double>}`,
    `<boolean> ? ${x} : ${x}`,
    `${MATH}.abs(${x})`,
    `{Math ${box}}.{min max}(${x}, ${x})`,
  ];
}

function integers(type: string, box: string): string[] {
  const x = `<${type}>`;
  return [
    ...numeric(type, box),
    `~${x}`,
    `${x} {& | ^} ${x}`,
    `${x} {<< >> >>>} {<int> <long>}`,
    `${x} {<< >> >>> & | ^ +} <int> {<< >> >>> & | ^ *} <int>`,
    `${MATH}.{floorDiv floorMod addExact subtractExact multiplyExact}(${x}, ${x})`,
    `${MATH}.{negateExact absExact incrementExact decrementExact}(${x})`,
    `${box}.signum(${x})`,
  ];
}

function floats(type: string, box: string): string[] {
  const x = `<${type}>`;
  return [
    ...numeric(type, box),
    `${MATH}.{signum ulp nextUp nextDown}(${x})`,
    `${MATH}.copySign(${x}, <sign>)`,
    `${MATH}.nextAfter(${x}, <double>)`,
    `${MATH}.fma(${x}, ${x}, ${x})`,
    `${MATH}.scalb(${x}, <int>)`,
  ];
}

function floatConstants(box: string): string[] {
  return [`${box}.{NaN POSITIVE_INFINITY NEGATIVE_INFINITY MAX_VALUE MIN_VALUE MIN_NORMAL}`];
}

const sorts: Record<string, Sort> = {
  narrow: {
    literal: (random) => character(random, "btnfrs", () => `\\${random.below(256).toString(8)}`),
    constants: ["{Byte Short Character}.{MIN_VALUE MAX_VALUE}", "({byte short char}) <int>"],
    forms: ["({byte short char}) {<int> <long> <float> <double>}", "<boolean> ? <narrow> : <narrow>"],
  },
  int: {
    literal: signed((random) => integer(random, 32)),
    constants: ["Integer.{MIN_VALUE MAX_VALUE}", "{-2147483648 -1}", "<narrow>"],
    forms: [
      ...integers("int", "Integer"),
      "<boolean> ? <narrow> : <int>",
      "<boolean> ? <int> : <narrow>",
      `${MATH}.{round(<float>) getExponent(<float>) getExponent(<double>) toIntExact(<long>)}`,
    ],
  },
  long: {
    literal: signed((random) => integer(random, 64) + random.pick(["L", "l"])),
    constants: ["Long.{MIN_VALUE MAX_VALUE}", "{-9223372036854775808L -1L}", "<int>"],
    forms: [
      ...integers("long", "Long"),
      `${MATH}.round(<double>)`,
      `${MATH}.multiplyHigh(<long>, <long>)`,
      `${MATH}.multiplyFull(<int>, <int>)`,
    ],
  },
  float: {
    literal: signed((random) => floating(random, 32) + random.pick(["f", "F"])),
    constants: [...floatConstants("Float"), "{0f -0f 1f -1f}", "<long>"],
    forms: floats("float", "Float"),
  },
  double: {
    literal: signed((random) => floating(random, 64) + random.pick(["", "", "d", "D"])),
    constants: [...floatConstants("Double"), "{0d -0.0 1. -1.0 Math.PI Math.E}", "{<float> <long>}"],
    forms: [
      ...floats("double", "Double"),
      `${MATH}.{sqrt floor ceil rint toRadians toDegrees}(<double>)`,
      `${MATH}.{sqrt floor ceil rint}(<double>)`,
      `${MATH}.IEEEremainder(<double>, <double>)`,
    ],
  },
  boolean: {
    ...words("true false"),
    forms: [
      `{<int> <long> <float> <double>} ${COMPARISON} {<int> <long> <float> <double>}`,
      `{<int> <long> <float> <double>} ${COMPARISON} {<int> <long> <float> <double>}`,
      "<boolean> {&& || & | ^ == !=} <boolean>",
      "!<boolean>",
      "Double.{isNaN isInfinite isFinite}(<double>)",
      "Float.{isNaN isInfinite isFinite}(<float>)",
    ],
  },
  // The sign of a NaN depends on the processor, so copySign is never asked for it.
  sign: words("0f -0f 2 -3L Float.NEGATIVE_INFINITY"),
  corner: words("0.0 -0.0 1 -1 2 -2 3 -3 10 0.5 -0.5 1e300 -1e300 Double.NaN 1/0.0 -1/0.0 Double.MIN_VALUE"),
  ...WHOLE_RESULTS,
};

const grammar: Grammar = {
  sorts,
  exact: ["<narrow>", "<boolean>", "<int>", "<int>", "<long>", "<long>", "<float>", "<float>", "<double>", "<double>"],
  approximate: [
    ...Array(3).fill(
      `${MATH}.{cbrt exp expm1 log log1p log10 sin cos tan asin acos atan sinh cosh tanh}({<double> <double> <corner>})`,
    ),
    `${MATH}.{pow atan2 hypot}(<double>, <double>)`,
    `${MATH}.{pow pow atan2 hypot}(<corner>, <corner>)`,
    `${MATH}.{cbrt(<cube>) hypot(<legs>) log10(<power>.0)}`,
    `${MATH}.pow({<small> <double>}, <small>)`,
  ],
};

const PRINTERS = `
  static String show(boolean x) { return "boolean " + x; }
  static String show(byte x) { return "byte " + x; }
  static String show(short x) { return "short " + x; }
  static String show(char x) { return "char " + (int) x; }
  static String show(int x) { return "int " + x; }
  static String show(long x) { return "long " + x; }
  static String show(float x) { return x != x ? "float NaN" : String.format("float 0x%08X", Float.floatToRawIntBits(x)); }
  static String show(double x) { return x != x ? "double NaN" : String.format("double 0x%016X", Double.doubleToRawLongBits(x)); }
  static void print(int count, java.util.function.IntFunction<String> part) {
    StringBuilder lines = new StringBuilder();
    for (int i = 0; i < count; i++) {
      try { lines.append(part.apply(i)); } catch (RuntimeException e) { lines.append("throws " + e.getClass().getSimpleName()); }
      lines.append('\\n');
    }
    System.out.print(lines);
  }`;

/** A method holds at most 64 kB of code. */
const CASES_PER_METHOD = 200;

function run(expressions: string[]): string[] {
  const parts = chunks(expressions, CASES_PER_METHOD);
  const classes = parts.map((part, index) => {
    const cases = part.map((text, at) => `case ${at}: return Main.show(${text});`).join("\n");
    return `class Part${index} { static String at(int i) { switch (i) {\n${cases}\n} return null; } }`;
  });
  const calls = parts.map((part, index) => `print(${part.length}, Part${index}::at);`).join("\n");
  const main = `public class Main {${PRINTERS}\npublic static void main(String[] args) {\n${calls}\n} }`;
  return runJava({ "Main.java": [main, ...classes].join("\n") })
    .trimEnd()
    .split("\n");
}

/** The loosest bound in the documentation of Math is 2.5 ulps from the true value. */
export const java: Runtime = { language: "java", grammar, ulps: 3, run };
