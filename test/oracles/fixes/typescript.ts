import vm from "node:vm";
import ts from "typescript";
import { OLD_TARGETS } from "../../../server/src/syntax/target";
import { NEW_TARGETS } from "../../support/analyse";
import { ANY, type Dialect, type Results, seedsFrom, type Unit } from "./dialect";

const PARAMETERS = `i: number, k: number, x: number, y: number, price: number, on: boolean, s: string,
  q: number | null, date: Date, list: number[], bytes: Uint8Array`;

const bytes = (...values: number[]) => Uint8Array.from(values);
const rows = () => [
  [12, 3, 2.5, 7.5, 19.99, true, "10,10,10", 7, new Date(1e12 + 250), [10, 9, 1], bytes(1, 35)],
  [2 ** 40 + 1, 40, 1e17, 3e17, 0.29, false, "1", 2 ** 33, new Date(2e12), [2 ** 40, 5], bytes(255, 255)],
  [-7, 1, -0.1, -0.3, -4.35, true, "-1,-2", -1, new Date(-1e12), [-2, -10], bytes(128, 0)],
  [0, 0, 0, -0, 0, false, "", 0, new Date(0), [], bytes(0, 0)],
  [NaN, 3, NaN, 7.5, NaN, true, "1", NaN, new Date(NaN), [NaN], bytes(17, 35)],
  [12, 3, 2.5, 7.5, 19.99, true, "1", null, new Date(0), [1], bytes(17, 35)],
  [12, 3, Infinity, 5, Infinity, false, "1", Infinity, new Date(0), [Infinity], bytes(1, 35)],
  [12, 3, Infinity, -Infinity, -Infinity, true, "1", -Infinity, new Date(0), [-Infinity], bytes(1, 35)],
];

const SEEDS = `
  xor-as-power ¦ real ¦ 2 ^ 10
  xor-as-power ¦ real ¦ 10 ^ k
  pow-to-integer ¦ other ¦ BigInt(2 ** 10)
  pow-to-integer ¦ other ¦ BigInt(Math.pow(13, 15))
  pow-to-integer ¦ other ¦ BigInt(10 ** k)
  pow-to-integer ¦ other ¦ "" ¦ const big = 3 ** 40;
  pow-to-integer ¦ real ¦ 10 ** 23
  float-equality ¦ truth ¦ x * 3 === y / 7
  float-equality ¦ truth ¦ x * 0.1 !== y
  float-equality ¦ truth ¦ 0.1 + 0.2 === 0.3
  impossible-comparison ¦ truth ¦ (k & 4) === 1
  impossible-comparison ¦ truth ¦ list.indexOf(k) >= -1
  nan-comparison! ¦ truth ¦ x === Number.NaN
  nan-comparison! ¦ real ¦ list.lastIndexOf(NaN)
  negative-zero ¦ truth ¦ y === -0
  min-value-as-lowest ¦ real ¦ max ¦ let max = Number.MIN_VALUE; for (const each of list) max = Math.max(max, each);
  reversed-clamp ¦ real ¦ Math.min(0, Math.max(100, x))
  default-number-sort ¦ other ¦ list.slice().sort()
  tolerance-misuse ¦ truth ¦ Math.abs(x * 3 - y) < Number.EPSILON
  float-loop-counter ¦ real ¦ count ¦ let count = 0; for (let t = 0; t < 1; t += 0.1) { count += t < 2 ? 1 : 0 }
  random-bound ¦ truth ¦ list[Math.round(Math.random() * list.length)] === -1
  truncated-scaling ¦ real ¦ Math.floor(price * 100)
  truncated-scaling ¦ real ¦ (price * 100) | 0
  truncated-scaling ¦ real ¦ (0.29 * 100) | 0
  int32-truncation ¦ real ¦ date.getTime() | 0
  int32-truncation ¦ real ¦ ~~date.getTime()
  int32-truncation ¦ real ¦ 4 << 30
  negative-remainder ¦ truth ¦ i % 2 === 1
  shift-out-of-range ¦ real ¦ i << 32
  shift-out-of-range ¦ real ¦ 1 << 40
  duration-component ¦ real ¦ date.getMilliseconds() - new Date(5).getMilliseconds()
  ignored-result ¦ real ¦ rounded ¦ let rounded = x; Math.round(rounded);
  parse-int-callback ¦ other ¦ s.split(",").map(parseInt)
  to-fixed-arithmetic! ¦ other ¦ x.toFixed(2) + y.toFixed(2)
  unpadded-hex ¦ other ¦ Array.from(bytes, (each) => each.toString(16)).join("")
  approximate-constant ¦ real ¦ 3.14159
  approximate-constant ¦ real ¦ 6.28318 * x
  literal-precision-loss ¦ real ¦ 1.0000000000000000001
  literal-precision-loss ¦ other ¦ \`\${id}\` ¦ const id = 9007199254740993;
  misleading-literal ¦ real ¦ 1_000_0000
  imprecise-math ¦ real ¦ Math.exp(x) - 1
  imprecise-math ¦ real ¦ Math.pow(x, 1 / 3)
  log-ratio ¦ real ¦ Math.floor(Math.log(i) / Math.log(10))
  math-domain ¦ real ¦ (-8) ** (1 / 3)
  too-narrow-type ¦ other ¦ BigInt(Number(s))
  float-noise ¦ other ¦ "Total: " + price * i
  mismatched-parts ¦ real ¦ Math.floor(x / 60) + Math.round(x % 60)
  unpadded-part ¦ other ¦ date.getHours() + ":" + date.getMinutes()
  truncated-scaling ¦ real ¦ new Date(x / 0.001).getTime()
  unchecked-divisor ¦ real ¦ x / list.length
  unchecked-nan! ¦ real ¦ parseFloat(s) ?? x
  unit-mismatch ¦ real ¦ Math.cos(90)
  operator-precedence ¦ other ¦ "Row " + k + 1
  degenerate-operation ¦ real ¦ list.length % 1
  lost-update ¦ real ¦ total ¦ let total = k; total =+ x;
  loop-direction ¦ real ¦ count ¦ let count = 0; for (let t = k; t >= 0; t++) { if (++count > 50) break; }
  zero-as-missing ¦ real ¦ opacity || 1 ¦ const opacity = on ? q : null;
  text-as-number ¦ truth ¦ s.split(",")[0] < s.split(",")[1]
  lossy-parse ¦ real ¦ parseInt(s) || 0.5
  date-numbering ¦ real ¦ new Date(2024, 12, 1).getFullYear()
  date-pattern ¦ real ¦ "HH:MM:ss".indexOf("m")
  invalid-argument ¦ real ¦ Math.max(values) ¦ const values = [x, y] as any as number[] & number;
  fractional-step ¦ truth ¦ x % step == 0 ¦ const step = y;
`;

export const typescript: Dialect = {
  id: "typescript",
  fileName: "unit.ts",
  targets: [
    { title: "ES2016", target: OLD_TARGETS.typescript, isOld: true },
    { title: "ESNext", target: NEW_TARGETS.typescript, isOld: false },
  ],
  seeds: seedsFrom(SEEDS),
  surroundings: [
    ...["k - $", "$ * 2 - 1", "-$", "$ * $", "$ ** 2", "2 ** $", "on ? $ : 0", "q ?? $", "$ || 1", "$ >>> 0"].map(
      (template) => ({ takes: ["real" as const], template }),
    ),
    { takes: ["real"], template: "$ === 8", gives: "truth" },
    { takes: ["real"], template: "$.toFixed(1)", gives: "other" },
    { takes: ["truth"], template: "!$" },
    { takes: ["truth"], template: "on && $" },
    { takes: ["truth"], template: "on === $" },
    ...["`<${$}>`", "typeof $", "(() => $)()", "$.toString()", "[$][0]"].map((template) => ({
      takes: ANY,
      template,
      gives: "other" as const,
    })),
  ],
  homes: [
    { body: "return $" },
    { body: "const kept: TYPE = $\n  return kept" },
    { takes: ["real"], body: "const kept = $\n  return kept === 8" },
    {
      body: 'let seen: unknown = String\n  OPERAND.toString().split("").forEach((each) => (seen = each))\n  return seen',
    },
    {
      body: 'let seen: unknown = String\n  if (on) seen = Number\n  OPERAND.toString().split("").forEach((each) => (seen = each))\n  return seen',
    },
    { body: "return (\n    // why\n    $\n  )" },
    {
      takes: ["real"],
      isConstant: true,
      members: "const enum Level { First = $, Second }",
      body: "return Level.Second",
    },
    { takes: ["real"], isConstant: true, body: "return OPERAND as const" },
  ],
  headers: ["", '"use strict"\n', "const Number = globalThis.Number\n"],
  types: { int: "number", long: "number", real: "number", truth: "boolean", other: "unknown" },
  file: (header, members, body) => `${header}${members}\nexport function run(${PARAMETERS}): unknown {\n  ${body}\n}\n`,
  run,
};

function run(units: Unit[], isOld: boolean): Results {
  const options: ts.CompilerOptions = {
    ...{ strict: true, types: [], module: ts.ModuleKind.CommonJS },
    ...(isOld
      ? { target: ts.ScriptTarget.ES2016, lib: ["lib.es2016.d.ts"] }
      : { target: ts.ScriptTarget.ESNext, lib: ["lib.esnext.d.ts"] }),
  };
  const texts = new Map(units.map(({ id, text }) => [`/${id}.ts`, text]));
  const host = ts.createCompilerHost(options);
  host.readFile = (name) => texts.get(name) ?? ts.sys.readFile(name);
  const program = ts.createProgram([...texts.keys()], options, host);
  const results: Results = { errors: new Map(), values: new Map() };
  for (const { id } of units) {
    const file = program.getSourceFile(`/${id}.ts`);
    const [error] = [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)];
    if (error) results.errors.set(id, ts.flattenDiagnosticMessageText(error.messageText, " "));
    else program.emit(file, (_, code) => results.values.set(id, valuesOf(code)));
  }
  return results;
}

function valuesOf(code: string): string[] {
  const exports = { run: undefined };
  vm.compileFunction(code, ["exports"])(exports);
  return rows().map((row) => {
    try {
      const result = exports.run(...row);
      return `${typeof result} ${Object.is(result, -0) ? "-0" : String(result)}`;
    } catch (error) {
      return `throws ${error.name}`;
    }
  });
}
