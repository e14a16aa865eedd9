import { transformSync } from "esbuild";
import { ARITHMETIC, BITWISE, calls, signed, type Dialect, type Inputs, type Observation } from "./dialect";
import { Random } from "./random";

const DATE_PARTS = "getTime getUTCFullYear getUTCMonth getUTCDate getUTCDay getUTCHours getUTCMilliseconds";

export const typescript: Dialect = {
  id: "typescript",
  title: "TypeScript",
  types: [
    { name: "number", from: [], operators: [...ARITHMETIC, ...BITWISE, ">>>", "**"], literal: (digits) => digits },
    // Products, powers and shifts come from templates, which keep them from filling the memory.
    {
      name: "bigint",
      limits: signed(70n),
      from: [],
      operators: ["+", "-", "/", "%", "&", "|", "^"],
      literal: (digits) => `${digits}n`,
    },
  ],
  expressions: {
    any: [
      "-$same",
      "~$same",
      "$same || $same",
      "$same && $literal",
      "$same, $same",
      "$var ||= $same",
      "$var &&= $same",
      "$read1 < 0 ? -$read1 : $read1",
    ],
    number: [
      ...["$same | 0", "$same >>> 0", "~~$same", "+$same", "$read1 * $read1", "($same % $high1 + $high1) % $high1"],
      ...calls(
        "Math",
        "abs floor ceil trunc round sign fround clz32 sqrt cbrt exp expm1 log log2 sin atan tanh",
        "$same",
      ),
      ...calls("Math", "min max pow hypot imul atan2", "$same, $same"),
      ...calls("Math", "min max", "$same, $literal"),
      ...[
        "Math.max($low, Math.min($same, $high))",
        "Math.min($same, $same, $literal)",
        "Math.floor(Math.random() * $high)",
      ],
      ...["text.length", "text.charCodeAt($same)", "text.indexOf('b')", "items.length", "items[$same & 3]"],
      ...["maybe ?? $same", "maybe! + $same", "[$literal, $literal][$same & 1]", "Number($bigint)"],
      ...["Number(items.at($same & 7))", "items[$same & 7] || $literal"],
      ...calls("new Date($same)", DATE_PARTS, ""),
    ],
    bigint: [
      ...["$same * $literal", "$same * ($same % 1000n)", "$same << ($same % 70n)", "$same >> ($same % 70n)"],
      ...[
        "($same % 100n) ** ($same & 15n)",
        "BigInt.asIntN(32, $same)",
        "BigInt.asUintN(8, $same)",
        "BigInt(Math.trunc($number))",
      ],
    ],
  },
  tests: {
    any: [
      "$read",
      "!$read",
      "$read === $literal",
      "$read !== $literal",
      "$read1 >= $low && $read1 < $high",
      "$number < $bigint",
    ],
    number: [
      ...calls("Number", "isNaN isFinite isInteger isSafeInteger", "$read"),
      ...["isNaN($read)", "$read1 !== $read1", "Math.abs($read) < $literal", "Math.abs($read) > $literal"],
      ...["$read < maybe!", "$read === maybe", "$read1 === ($read1 | 0)", "$read < $bigint", "$read % 1 === 0"],
    ],
  },
  statements: {
    any: [
      "try { $body Probe.perhapsFail(); $body } catch { $body }",
      "try { $body } finally { $body }",
      "try { $body } catch ($name) { $body } finally { $apart }",
      "$name1: { $body if ($test) break $name1; $body }",
      "switch ($read) { case $literal: { $body } case $same: { $body } break; default: { $body } }",
      "switch ($read) { case $literal: { $body } break; default: { $body } case $literal: case $literal: { $body } }",
      "switch (true) { case $test: { $body } break; default: { $body } }",
      "[$var1, $var2] = [$var2, $same];",
      "({ a: $var = $literal } = { a: $test ? undefined : $same });",
      "for ($var of [$literal, $same]) { $loop }",
      "for (const $name1 of items) Probe.see($id, $name1);",
      "for (const $name1 of [$literal, ...[$same]]) Probe.see($id, $name1);",
      "Probe.nothing?.($var = $literal);",
      "if ($test) { var $name1: $type = $same; } if ($name1 !== undefined) Probe.see($id, $name1);",
      "{ const $name1 = () => { Probe.tick(); $apart }; $probe [1, 2].forEach($name1); }",
    ],
  },
  capturesOnlyFixed: false,
  labelledLoops: true,
  cast: (text, from, to) =>
    from === to ? `${text} as ${to}` : to === "number" ? `Number(${text})` : `BigInt(${text} | 0)`,
  declare: (type, name, value, fixed) => (fixed ? `const ${name} = ${value};` : `let ${name}: ${type} = ${value};`),
  closure: (name, body) => ({ declaration: `const ${name} = () => { ${body} };`, call: `${name}();` }),
  forEach: (_, name, items) => `for (const ${name} of ${items})`,
  boolean: "boolean",
  swap: "[$var1, $var2] = [$var2, $var1];",
  table: (_, name, items) => `const ${name} = [${items.join(", ")}];`,
  program: (name, { type, fixedValue, getterValue, initial, helper }, parameters, body) => `class ${name} {
private changing: ${type} = ${type === "bigint" ? "0n" : "0"};
private readonly settled: ${type};
constructor(given: ${type}) { this.settled = ${fixedValue}; }
private tuned: ${type} = ${initial};
private helper(first: ${type}, second: ${type}): ${type} {${helper}}
private getter(): ${type} { return ${getterValue}; }
run(text: string, items: Uint8Array, maybe: number | null | undefined, ${parameters.map(({ type, name }) => `${name}: ${type}`).join(", ")}): void {${body}}
}
`,
  run(programs, inputs) {
    const probe = new Probe(inputs);
    for (const { name, text, parameters } of programs) {
      const { code } = transformSync(text, { loader: "ts", logLevel: "silent" });
      const Program = new Function("Probe", `${code}\nreturn ${name};`)(probe);
      probe.repeat(() => {
        const [given, ...args] = parameters.map((type) => probe.any(type));
        new Program(given).run(...probe.objects(), ...args);
      });
    }
    return probe.observations();
  },
};

interface Seen extends Omit<Observation, "min" | "max"> {
  min?: number | bigint;
  max?: number | bigint;
}

const FAILURE = new Error("the run ends here");

/** Gives generated programs their arguments, and keeps the extremes of what each probe sees. */
class Probe {
  private readonly random: Random;
  private readonly seen = new Map<number, Seen>();
  private fuel = 0;

  constructor(private readonly inputs: Inputs) {
    this.random = new Random(String(inputs.seed));
  }

  any(type: string): number | bigint {
    return this.random.pick<number | bigint>(type === "bigint" ? this.inputs.integers : this.inputs.floats);
  }

  objects(): unknown[] {
    const { random } = this;
    const items = Uint8Array.from({ length: random.pick([0, 4, 4, 4]) }, () => random.pick([0, 1, 128, 255]));
    return ["ab\uffff".repeat(random.below(4)), items, random.pick([null, undefined, this.any("number")])];
  }

  fail(): never {
    throw FAILURE;
  }

  perhapsFail(): void {
    if (this.random.chance(0.25)) this.fail();
  }

  tick(): void {
    if (--this.fuel < 0) this.fail();
  }

  repeat(program: () => void): void {
    for (let run = 0; run < this.inputs.runs; run++) {
      this.fuel = this.inputs.fuel;
      try {
        program();
      } catch (error) {
        // BigInt arithmetic throws a RangeError. Any other error is a fault of the generator.
        if (error !== FAILURE && !(error instanceof RangeError)) throw error;
      }
    }
  }

  /** The `undefined` past the end of an array counts as NaN. */
  see(probe: number, value: number | bigint = NaN): boolean {
    const form = typeof value === "bigint" ? "integer" : "float";
    const seen = this.seen.get(probe) ?? { probe, form, count: 0, nan: false, fraction: false };
    this.seen.set(probe, seen);
    seen.count++;
    seen.nan ||= Number.isNaN(value);
    if (Number.isNaN(value)) return true;
    seen.fraction ||= typeof value === "number" && value !== Math.floor(value);
    if (seen.min === undefined || value < seen.min) seen.min = value;
    if (seen.max === undefined || value > seen.max) seen.max = value;
    return true;
  }

  observations(): Observation[] {
    return [...this.seen.values()].map((seen) => ({ ...seen, min: seen.min?.toString(), max: seen.max?.toString() }));
  }
}
