import type { Random } from "../ranges/random";
import { COMPARISON, type Grammar, signed, type Sort, WHOLE_RESULTS, words } from "./grammar";
import { inRadix, natural, real, separated } from "./numbers";
import type { Runtime } from "./runtime";

function integer(random: Random, bits: number): string {
  const n = natural(random, bits);
  if (random.chance(0.7)) return separated(random, String(n));
  const [prefix, radix] = random.pick([
    ["0x", 16],
    ["0b", 2],
    ["0o", 8],
  ] as const);
  return inRadix(random, n, prefix, radix);
}

const sorts: Record<string, Sort> = {
  number: {
    literal: signed((random) => (random.chance(0.4) ? integer(random, 70) : real(random, random.pick([32, 64, 64])))),
    constants: [
      "{NaN Infinity -Infinity 0 -0 1 -1 1e999 1e-999 017 089}",
      "Number.{NaN POSITIVE_INFINITY NEGATIVE_INFINITY MAX_VALUE MIN_VALUE EPSILON MAX_SAFE_INTEGER MIN_SAFE_INTEGER}",
      "Math.{PI E LN2 LN10 LOG2E LOG10E SQRT2 SQRT1_2}",
    ],
    forms: [
      ...Array(5).fill("<number> {+ - * / %} <number>"),
      ...Array(2).fill("<number> {& | ^ << >> >>>} <number>"),
      ...Array(3).fill("Math.{sqrt floor ceil round trunc abs sign fround clz32}(<number>)"),
      "<number> {+ - * / % & | ^ << >> >>>} <number> {+ - * / % & | ^ << >> >>>} <number>",
      "{- + ~}<number>",
      "<boolean> ? <number> : <number>",
      "Math.{min max imul}(<number>, <number>)",
      "Math.{min max}({<number> <number>,<number>,<number> })",
      "Number({<bigint> <bigint> <number> <boolean>})",
    ],
  },
  bigint: {
    literal: signed((random) => `${integer(random, random.pick([32, 64, 200]))}n`),
    forms: [
      ...Array(4).fill("<bigint> {+ - * / % & | ^} <bigint>"),
      "<bigint> {<< >> **} <count>",
      "{- ~}<bigint>",
      "<boolean> ? <bigint> : <bigint>",
      "BigInt({<number> Math.trunc(<number>) <bigint> <boolean>})",
    ],
  },
  boolean: {
    ...words("true false"),
    forms: [
      `<number> ${COMPARISON} <number>`,
      `<bigint> ${COMPARISON} <bigint>`,
      "<number> {=== !==} <number>",
      "<bigint> {< <= > >=} <number>",
      "<boolean> {&& || === !==} <boolean>",
      "!<boolean>",
      "{isNaN isFinite Number.isNaN Number.isFinite Number.isInteger Number.isSafeInteger}(<number>)",
    ],
  },
  count: { literal: (random) => `${random.below(14) - 2}n` },
  corner: words("0 -0 1 -1 2 -2 3 -3 10 0.5 -0.5 1e300 -1e300 NaN Infinity -Infinity 5e-324"),
  ...WHOLE_RESULTS,
};

const OF_ONE = "cbrt exp expm1 log log1p log2 log10 sin cos tan asin acos atan sinh cosh tanh asinh acosh atanh";

const grammar: Grammar = {
  sorts,
  exact: ["<number>", "<number>", "<number>", "<number>", "<bigint>", "<boolean>"],
  approximate: [
    ...Array(4).fill(`Math.{${OF_ONE}}({<number> <number> <corner>})`),
    "Math.{pow atan2 hypot}(<number>, <number>)",
    "Math.{pow pow atan2 hypot}(<corner>, <corner>)",
    "Math.{cbrt(<cube>) hypot(<legs>) log2(<power>) log10(<power>)}",
    "Math.hypot({<number> <number>,<number>,<number> <corner>,<corner>,<corner>})",
    "{<small> <small> <number> <corner>} ** {<small> <small> <corner>}",
  ],
};

function show(value: unknown): string {
  if (typeof value !== "number" || Number.isNaN(value)) return `${typeof value} ${value}`;
  const bytes = Buffer.alloc(8);
  bytes.writeDoubleBE(value);
  return `number 0x${bytes.toString("hex").toUpperCase()}`;
}

function runOne(expression: string): string {
  try {
    return show(new Function(`return ${expression};`)());
  } catch (error) {
    return `${error instanceof SyntaxError ? "rejected" : "throws"} ${(error as Error).name}`;
  }
}

/** The standard sets no bound. V8 follows fdlibm, as Java does. */
export const typescript: Runtime = { language: "typescript", grammar, ulps: 3, run: (texts) => texts.map(runOne) };
