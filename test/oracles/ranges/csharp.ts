import fs from "node:fs";
import { runCSharp } from "../../support/toolchains";
import { ARITHMETIC, BITWISE, calls, floatLiteral, inputText, parseObservations, signed, unsigned } from "./dialect";
import type { Dialect, NumberType } from "./dialect";

const INTEGER_OPERATORS = [...ARITHMETIC, ...BITWISE, ">>>", "&"];
const UNSIGNED = ["byte", "ushort", "char"];
const SMALL = [...UNSIGNED, "sbyte", "short"];
const INTEGERS = [...SMALL, "int", "uint", "long", "ulong"];
const NAMED = ["NaN", "PositiveInfinity", "NegativeInfinity"];

function small(name: string, limits: [bigint, bigint], from: string[] = []): NumberType {
  return { name, limits, from, operators: [], literal: (digits) => `(${name})(${digits})` };
}

function wide(name: string, limits: [bigint, bigint], from: string[], suffix: string): NumberType {
  return { name, limits, from, operators: INTEGER_OPERATORS, literal: (digits) => digits + suffix };
}

const MOMENT = "new DateTime($uint * 700_000_001L)";
const SPAN = "new TimeSpan($long)";

export const csharp: Dialect = {
  id: "csharp",
  title: "C#",
  types: [
    wide("int", signed(32n), SMALL, ""),
    wide("uint", unsigned(32n), UNSIGNED, "U"),
    wide("long", signed(64n), [...SMALL, "int", "uint"], "L"),
    wide("ulong", unsigned(64n), [...UNSIGNED, "uint"], "UL"),
    small("sbyte", signed(8n)),
    small("byte", unsigned(8n)),
    small("short", signed(16n), ["sbyte", "byte"]),
    small("ushort", unsigned(16n), ["byte", "char"]),
    small("char", unsigned(16n)),
    { name: "float", from: INTEGERS, operators: ARITHMETIC, literal: floatLiteral("float", NAMED, "f", Math.fround) },
    {
      name: "double",
      from: [...INTEGERS, "float"],
      operators: ARITHMETIC,
      literal: floatLiteral("double", NAMED, "d", Number),
    },
    {
      name: "decimal",
      from: INTEGERS,
      operators: ARITHMETIC,
      literal: (digits) => (Math.abs(Number(digits)) <= 1e28 ? `${digits}m` : undefined),
    },
  ],
  expressions: {
    any: [
      "$int switch { $low => $same, > $high => $literal, _ => $same }",
      "($test ? ($type?)null : $same) ?? $literal",
      "checked(($type)$long)",
    ],
    "int uint long ulong sbyte byte short ushort float double decimal": [
      ...calls("Math", "Min Max", "$same, $literal"),
      ...calls("$type", "Min Max", "$same, $same"),
      ...["Math.Clamp($same, $literal, $literal)", "Math.Clamp($same, $same, $same)"],
    ],
    "int long float double decimal": [
      ...["-$same", "Math.Abs($same)", "$read1 * $read1", "$read1 < 0 ? -$read1 : $read1"],
      ...["Math.Clamp($same, $low, $high)", "$read1 switch { < $low => $literal, <= $high => $read1, _ => $literal }"],
    ],
    "int uint long ulong": ["~$same", "checked($same + $same)", "checked($same * $literal)", "$type.PopCount($same)"],
    int: [
      ...["Math.Sign($double)", "Math.Sign($long)", "Convert.ToInt32($long)", "Convert.ToInt32($double)"],
      ...["$byte * $char", "$sbyte >>> $int", "($same % $high1 + $high1) % $high1"],
      ...calls("System.Numerics.BitOperations", "PopCount LeadingZeroCount TrailingZeroCount Log2", "$ulong"),
      ...["text.Length", "text.IndexOf($char)", "items.Count", "random.Next()", "random.Next($int)"],
      ...["random.Next($high)", "random.Next($int, $int)", "new System.IO.MemoryStream(new[] { $byte }).ReadByte()"],
      ...["Year", "Month", "Day", "DayOfYear", "Hour", "Second", "Millisecond"].map((part) => `${MOMENT}.${part}`),
      ...["Days", "Hours", "Minutes", "Milliseconds"].map((part) => `${SPAN}.${part}`),
    ],
    long: ["$uint * $int", "-$uint", "random.NextInt64($long)", "Math.BigMul($int, $int)"],
    "float double": ["$type.CopySign($same, $same)", "$type.MaxNumber($same, $same)", "$type.Sqrt($same)"],
    float: [
      ...calls("MathF", "Floor Round Exp Log Sin Cbrt", "$float"),
      "MathF.Pow($float, $float)",
      "random.NextSingle()",
    ],
    "double decimal": [
      ...calls("Math", "Floor Ceiling Truncate Round", "$same"),
      ...["Math.Round($same, 1)", "Math.Round($same, MidpointRounding.ToPositiveInfinity)"],
    ],
    double: [
      ...calls("Math", "Cbrt Exp Log Log2 Log10 Sin Cos Atan Tanh", "$double"),
      ...calls("Math", "Pow Atan2 Log", "$double, $double"),
      ...["Math.Pow($high, $int)", "Math.Pow($double, $low)", "double.Hypot($same, $same)", "double.ExpM1($same)"],
      "random.NextDouble()",
    ],
  },
  tests: {
    "uint ulong byte short": ["(int)$read < $int", "(long)$read >= $low", "(ulong)$read > $high"],
    "int long sbyte short float double decimal": [
      ...["$read is >= $low and < $high", "$read is < $low or > $high", "$read is not ($low or $high)"],
      ...["$read1 >= $low && $read1 < $high", "Math.Abs($read) < $literal", "Math.Abs($read) > $literal"],
      ...["$read < ($test ? ($type?)null : $same)", "$read != ($test ? ($type?)null : $literal)"],
    ],
    int: [
      "(uint)$read < $high",
      "(uint)$read >= (uint)$same",
      "(uint)$read <= (uint)text.Length",
      "($read & ~$high) == 0",
    ],
    long: ["(ulong)$read < $high", "(uint)$read < $high", "$read1 == (int)$read1"],
    "float double": [
      "double.IsNaN($read)",
      "$type.IsFinite($read)",
      "$type.IsInteger($read)",
      "$read is $type.NaN",
      "$read1 != $read1",
    ],
  },
  statements: {
    any: [
      "try { $body Probe.perhapsFail(); $body } catch (Exception) { $body }",
      "try { $body } finally { $apart }",
      "try { $body } catch (Exception) when ($test) { $body } finally { $apart }",
      "checked { $body }",
      "foreach (int $name1 in new $type[] { $same, $literal }) Probe.see($id, $name1);",
      "{ $name1: Probe.tick(); $body if ($test) goto $name1; }",
      "{ if ($test) goto $name1; { $body } $name1: $probe }",
      "Probe.change(ref $var1); Probe.see($id, $var1);",
      "Probe.fill(out $var1); Probe.see($id, $var1);",
      "{ ref $type $name1 = ref $var1; $var1 = $literal; $name1 = $same; Probe.see($id, $var1); }",
      "($var1, $var2) = ($var2, $same);",
      "System.Diagnostics.Debug.Assert($test);",
      "{ $name1(); void $name1() { Probe.tick(); $apart } $probe $name1(); }",
      "$type? $name1 = $test ? null : $same; if (!($name1 > $literal)) Probe.see($id, $name1 ?? $literal);",
    ],
    "int long sbyte double": [
      "switch ($read) { case $low: { $body } break; case 7: case $high: { $body } goto default; default: { $body } break; }",
      "switch ($read) { case < $low when $test: { $body } break; case > $high: { $body } break; }",
      ...[
        ...calls("ArgumentOutOfRangeException", "ThrowIfNegative ThrowIfNegativeOrZero", "$read1"),
        ...calls("ArgumentOutOfRangeException", "ThrowIfGreaterThan ThrowIfLessThanOrEqual", "$read1, $literal"),
        ...calls("ArgumentOutOfRangeException", "ThrowIfLessThan ThrowIfGreaterThanOrEqual", "$read1, $same"),
      ].map((call) => `${call}; Probe.see($id, $read1);`),
    ],
    int: ["+", "-", "*"].map((sign) => `Probe.unwrapped($id, $read1 ${sign} $read2, (long)$read1 ${sign} $read2);`),
  },
  capturesOnlyFixed: false,
  labelledLoops: false,
  cast: (text, _, to) => `(${to})${text}`,
  declare: (type, name, value) => `${type} ${name} = ${value};`,
  closure: (name, body) => ({ declaration: `Action ${name} = () => { ${body} };`, call: `${name}();` }),
  forEach: (type, name, items) => `foreach (${type} ${name} in ${items})`,
  boolean: "bool",
  swap: "($var1, $var2) = ($var2, $var1);",
  table: (type, name, items) => `${type}[] ${name} = { ${items.join(", ")} };`,
  program: (name, { type, fixedValue, getterValue, initial, helper }, parameters, body) => `using System;
class ${name} {
private ${type} changing;
private readonly ${type} settled;
public ${name}(${type} given) { this.settled = ${fixedValue}; }
private ${type} tuned = ${initial};
private ${type} helper(${type} first, ${type} second) {${helper}}
private ${type} getter() => ${getterValue};
public void run(string text, System.Collections.Generic.List<string> items, Random random, ${parameters.map(({ type, name }) => `${type} ${name}`).join(", ")}) {${body}}
}
`,
  run(programs, inputs) {
    const starts = programs.map(({ name, parameters }) => {
      const [given, ...args] = parameters.map((type) => `Probe.any<${type}>()`);
      return `Probe.repeat(() => new ${name}(${given}).run(Probe.text(), Probe.items(), Probe.random, ${args.join(", ")}));`;
    });
    const sources = {
      ...Object.fromEntries(programs.map(({ name, text }) => [`${name}.cs`, text])),
      "Probe.cs": fs.readFileSync(new URL("Probe.cs", import.meta.url), "utf8"),
      "Main.cs": `${starts.join("\n")}\nProbe.print();`,
    };
    return parseObservations(runCSharp(sources, { input: inputText(inputs) }));
  },
};
