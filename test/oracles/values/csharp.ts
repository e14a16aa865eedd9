import fs from "node:fs";
import { compileCSharp, dotnetSdk, type Program } from "../../support/toolchains";
import type { Random } from "../ranges/random";
import { COMPARISON, type Grammar, signed, type Sort, WHOLE_RESULTS, words } from "./grammar";
import { character, decimal, inRadix, natural, real, separated } from "./numbers";
import type { Runtime } from "./runtime";

const INTEGER = "{<narrow> <int> <uint> <long> <ulong>}";
const NUMBER = "{<narrow> <int> <uint> <long> <ulong> <float> <double> <double> <decimal>}";
const MODE = "MidpointRounding.{ToEven AwayFromZero ToZero ToNegativeInfinity ToPositiveInfinity}";

function integer(random: Random, bits: number, suffixes: string[]): string {
  const n = natural(random, bits);
  const [prefix, radix] = random.pick([
    ["0x", 16],
    ["0x_", 16],
    ["0b", 2],
  ] as const);
  return (
    (random.chance(0.7) ? separated(random, String(n)) : inRadix(random, n, prefix, radix)) + random.pick(suffixes)
  );
}

/** `Math.Max` keeps a value but makes it no constant, so that the runtime does the arithmetic instead of the compiler. */
function numeric(type: string, name: string): string[] {
  const x = `<${type}>`;
  const variable = `Math.Max(${x}, ${type}.MinValue)`;
  return [
    ...Array(2).fill(`${x} {+ - * / %} ${x}`),
    ...Array(2).fill(`${variable} {+ - * / %} ${x}`),
    `{checked unchecked unchecked}(${x} {+ - * / %} ${x} {+ - *} ${x})`,
    `{checked unchecked}(${variable} {+ - * / %} ${x})`,
    `{checked unchecked unchecked }((${type}) ${NUMBER})`,
    `{checked unchecked }((${type}) Math.Abs({<long> <float> <double> <decimal>}))`,
    `Convert.To${name}(${NUMBER})`,
    `<bool> ? ${x} : ${x}`,
    `{Math ${type} ${name}}.{Min Max}(${x}, ${x})`,
    `{Math ${type}}.Clamp(${x}, ${x}, ${x})`,
  ];
}

function withSign(type: string): string[] {
  return [
    `{checked unchecked }({- - +}<${type}>)`,
    `{Math ${type}}.Abs(<${type}>)`,
    `${type}.CopySign(<${type}>, <sign>)`,
  ];
}

function integers(type: string, name: string): string[] {
  const x = `<${type}>`;
  return [...numeric(type, name), `~${x}`, `${x} {& | ^} ${x}`, `${x} {<< >> >>>} <int>`, `${x} {<< >> >>>} <int>`];
}

function reals(type: string, name: string, math: string): string[] {
  const x = `<${type}>`;
  const owner = `{${math} ${type}}`;
  return [
    ...numeric(type, name),
    ...withSign(type),
    `${owner}.{Floor Ceiling Truncate Round}(${x})`,
    `${owner}.Round(${x}, <places>)`,
    `${owner}.Round(${x}, {<places>, } ${MODE})`,
  ];
}

function floats(type: string, name: string, math: string): string[] {
  const x = `<${type}>`;
  const owner = `{${math} ${type}}`;
  return [
    ...reals(type, name, math),
    `${owner}.{Sqrt BitIncrement BitDecrement}(${x})`,
    `${owner}.FusedMultiplyAdd(${x}, ${x}, ${x})`,
    `${owner}.ScaleB(${x}, <int>)`,
    `{${math}.IEEERemainder ${type}.Ieee754Remainder}(${x}, ${x})`,
    `${type}.{DegreesToRadians RadiansToDegrees}(${x})`,
  ];
}

function floatConstants(type: string): string[] {
  return [`${type}.{NaN PositiveInfinity NegativeInfinity MaxValue MinValue Epsilon NegativeZero Pi}`];
}

const sorts: Record<string, Sort> = {
  narrow: {
    literal: (random) => character(random, "0abtnvfre", () => `\\x${natural(random, 16).toString(16)}`),
    constants: ["{sbyte byte short ushort char}.{MinValue MaxValue}", "unchecked(({sbyte byte short ushort}) <int>)"],
    forms: [
      `{checked unchecked unchecked}(({sbyte byte short ushort char}) ${NUMBER})`,
      "{checked unchecked }(({sbyte byte short ushort char}) Math.Min(<double>, 1e300))",
      `Convert.{ToSByte ToByte ToInt16 ToUInt16}(${NUMBER})`,
    ],
  },
  int: {
    literal: signed((random) => integer(random, 31, [""])),
    constants: ["int.{MinValue MaxValue}", "{-2147483648 -1}", "<narrow>"],
    forms: [
      ...integers("int", "Int32"),
      ...withSign("int"),
      "Math.Sign({<int> <long> <float> <double> <decimal>})",
      "{Math.ILogB(<double>) MathF.ILogB(<float>) Convert.ToInt32(<bool>)}",
    ],
  },
  uint: {
    literal: (random) => integer(random, 32, ["u", "U", ""]),
    constants: ["uint.{MinValue MaxValue}"],
    forms: integers("uint", "UInt32"),
  },
  long: {
    literal: signed((random) => integer(random, 63, ["L", "l", ""])),
    constants: ["long.{MinValue MaxValue}", "{-9223372036854775808 -9223372036854775808L -1L}", "{<int> <uint>}"],
    forms: [...integers("long", "Int64"), ...withSign("long"), "Math.BigMul(<int>, <int>)"],
  },
  ulong: {
    literal: (random) => integer(random, 64, ["UL", "ul", "Lu", "u", ""]),
    constants: ["ulong.{MinValue MaxValue}", "<uint>"],
    forms: integers("ulong", "UInt64"),
  },
  float: {
    literal: signed((random) => real(random, 32) + random.pick(["f", "F"])),
    constants: [...floatConstants("float"), "{0f -0f 1f -1f MathF.E}"],
    forms: [...floats("float", "Single", "MathF"), `<float> {+ - * / %} ${INTEGER}`],
  },
  double: {
    literal: signed((random) => real(random, 64) + random.pick(["", "", "d", "D"])),
    constants: [...floatConstants("double"), "{0d -0.0 1.0 -1.0 Math.PI Math.E Math.Tau}", "<float>"],
    forms: [...floats("double", "Double", "Math"), `<double> {+ - * / %} ${INTEGER}`],
  },
  decimal: {
    literal: signed((random) => decimal(random) + random.pick(["m", "M"])),
    constants: ["decimal.{MinValue MaxValue Zero One MinusOne}", "{0m -0m 0.00m 3m 7m}"],
    forms: [
      ...reals("decimal", "Decimal", "Math"),
      ...Array(6).fill("<decimal> {+ - * / %} <decimal>"),
      `<decimal> {+ - * / %} ${INTEGER}`,
    ],
  },
  bool: {
    ...words("true false"),
    forms: [
      `{<long> <float> <double>} ${COMPARISON} {<long> <float> <double>}`,
      `<decimal> ${COMPARISON} {<decimal> <long>}`,
      `<uint> ${COMPARISON} ${INTEGER}`,
      "<bool> {&& || & | ^ == !=} <bool>",
      "!<bool>",
      "{double.IsNaN double.IsInfinity double.IsFinite double.IsInteger}(<double>)",
      "{float.IsNaN(<float>) float.IsInteger(<float>) decimal.IsInteger(<decimal>)}",
    ],
  },
  // The sign of a NaN depends on the processor, so CopySign is never asked for it.
  sign: words("0 1 -1"),
  places: words("0 1 2 2 3 4 5 6 7 10 15 16 28 -1"),
  corner: words("0f -0f 1 -1 2 -2 3 -3 10 0.5f -0.5f 1e30f -1e30f float.NaN 1/0f -1/0f float.Epsilon"),
  ...WHOLE_RESULTS,
};

const OF_ONE = "Cbrt Exp Log Log2 Log10 Sin Cos Tan Asin Acos Atan Sinh Cosh Tanh Asinh Acosh Atanh";

function approximate(type: string, math: string): string[] {
  const x = `<${type}>`;
  const ofTwo = `{${math}.Pow ${math}.Pow ${math}.Atan2 ${math}.Log ${type}.Hypot}`;
  return [
    ...Array(3).fill(`{${math} ${type}}.{${OF_ONE}}({${x} ${x} <corner>})`),
    `${type}.{Exp2 Exp10}({${x} <small> <corner>})`,
    `${ofTwo}(${x}, ${x})`,
    `${ofTwo}(<corner>, <corner>)`,
    `${type}.{Cbrt(<cube>) Hypot(<legs>) Log2(<power>) Log10(<power>)}`,
    `${math}.Pow({<small> ${x}}, <small>)`,
  ];
}

const grammar: Grammar = {
  sorts,
  exact: [
    ..."narrow bool int int uint long ulong float float double double decimal decimal decimal"
      .split(" ")
      .map((name) => `<${name}>`),
    `unchecked(${INTEGER} {+ - * / % & | ^} ${INTEGER})`,
    // Only a cast shows the sign of a decimal zero.
    "(double) (<decimal> {+ - * / %} <decimal>)",
    `<bool> ? {<narrow> <int> <uint> <long>} : ${NUMBER}`,
  ],
  approximate: [...approximate("double", "Math"), ...approximate("float", "MathF")],
};

/** The compiler refuses a constant that would throw. */
const CONSTANT_ERRORS: Record<string, string> = {
  "rejected CS0020": "throws DivideByZeroException",
  "rejected CS0031": "throws OverflowException",
  "rejected CS0220": "throws OverflowException",
  "rejected CS0221": "throws OverflowException",
  "rejected CS0463": "throws OverflowException",
};

/** With a call or a branch, the part that the compiler refuses might not be the first to throw, or run at all. */
function isPlainConstant(expression: string): boolean {
  return !/\?|&&|\|\||\.\w+\(/.test(expression);
}

let evaluator: Program | undefined;

function run(expressions: string[]): string[] {
  const source = fs.readFileSync(new URL("Evaluator.cs", import.meta.url), "utf8");
  evaluator ??= compileCSharp({ "Evaluator.cs": source }, { roslyn: true });
  const output = evaluator({ args: [dotnetSdk().references], input: expressions.join("\n") });
  return output
    .trimEnd()
    .split("\n")
    .map((line, index) => (isPlainConstant(expressions[index]) && CONSTANT_ERRORS[line]) || line);
}

/** .NET calls the C library. The loosest bound that glibc gives for these functions is 4 ulps. */
export const csharp: Runtime = { language: "csharp", grammar, ulps: 4, run };
