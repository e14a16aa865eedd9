import fs from "node:fs";
import { runJava } from "../../support/toolchains";
import { ARITHMETIC, BITWISE, calls, floatLiteral, inputText, parseObservations, signed, unsigned } from "./dialect";
import type { Dialect } from "./dialect";

const INTEGER_OPERATORS = [...ARITHMETIC, ...BITWISE, ">>>", "&"];
const SMALL = ["byte", "short", "char"];

const NAMED = ["NaN", "POSITIVE_INFINITY", "NEGATIVE_INFINITY"];
const MOMENT = "java.time.LocalDateTime.ofEpochSecond($int * 977L, 999_999_999, java.time.ZoneOffset.UTC)";

export const java: Dialect = {
  id: "java",
  title: "Java",
  types: [
    { name: "int", limits: signed(32n), from: SMALL, operators: INTEGER_OPERATORS, literal: (digits) => digits },
    {
      name: "long",
      limits: signed(64n),
      from: [...SMALL, "int"],
      operators: INTEGER_OPERATORS,
      literal: (digits) => `${digits}L`,
    },
    { name: "byte", limits: signed(8n), from: [], operators: [], literal: (digits) => `(byte) ${digits}` },
    { name: "short", limits: signed(16n), from: ["byte"], operators: [], literal: (digits) => `(short) ${digits}` },
    { name: "char", limits: unsigned(16n), from: [], operators: [], literal: (digits) => `(char) ${digits}` },
    {
      name: "float",
      from: [...SMALL, "int", "long"],
      operators: ARITHMETIC,
      literal: floatLiteral("Float", NAMED, "f", Math.fround),
    },
    {
      name: "double",
      from: [...SMALL, "int", "long", "float"],
      operators: ARITHMETIC,
      literal: floatLiteral("Double", NAMED, "d", Number),
    },
  ],
  expressions: {
    any: [
      "$var += $double",
      "$var *= $long",
      "switch ($int) { case $low -> $same; case $high -> { $probe yield $literal; } default -> $same; }",
    ],
    "int long float double": [
      ...["-$same", "Math.abs($same)", "$read1 * $read1", "$read1 < 0 ? -$read1 : $read1"],
      ...calls("Math", "min max", "$same, $literal"),
      ...calls("Math", "min max", "$same, $same"),
      "Math.max($low, Math.min($same, $high))",
    ],
    "int long": [
      ...["~$same", "$same << $long", "($same % $high1 + $high1) % $high1"],
      ...calls("Math", "floorMod floorDiv addExact subtractExact multiplyExact", "$same, $same"),
      ...calls("Math", "floorMod floorDiv", "$same, $literal"),
      ...calls("Math", "negateExact incrementExact decrementExact absExact", "$same"),
    ],
    int: [
      ...["Math.round($float)", "Math.round($long)", "Math.toIntExact($long)", "$byte * $char", "$short >>> $int"],
      ...calls("Integer", "bitCount numberOfLeadingZeros numberOfTrailingZeros signum", "$int"),
      ...calls("Long", "bitCount numberOfLeadingZeros signum", "$long"),
      ...["Byte.toUnsignedInt($byte)", "Short.toUnsignedInt($short)", "Character.digit($char, 36)"],
      ...["text.length()", "text.indexOf($int)", "items.size()", "random.nextInt($high)", "random.nextInt($int)"],
      ...["random.nextInt($low, $high)", "new java.io.ByteArrayInputStream(new byte[] { $byte }).read()"],
      ...calls(MOMENT, "getMonthValue getDayOfMonth getDayOfYear getHour getSecond getNano", ""),
    ],
    long: ["Math.round($double)", "Integer.toUnsignedLong($int)", "random.nextLong($high)"],
    "float double": ["Math.signum($same)", "Math.copySign($same, $same)", "Math.ulp($same)"],
    float: ["random.nextFloat()"],
    double: [
      ...calls("Math", "floor ceil rint sqrt cbrt exp expm1 log log10 sin cos atan tanh", "$double"),
      ...calls("Math", "pow hypot atan2", "$double, $double"),
      ...["Math.pow($high, $int)", "Math.pow($double, $low)", "Math.pow($int, 2)", "random.nextDouble()"],
    ],
  },
  tests: {
    any: ["$read >= $low && $read1 <= $high", "$read1 >= $low && $read1 < $high", "$read1 < $low || $read1 > $high"],
    "int long float double": ["Math.abs($read) < $literal", "Math.abs($read) > $literal"],
    "int long": [
      "($read & $literal) == 0",
      "($read & ~$high) == 0",
      "$read >>> $high == 0",
      "$read1 == (byte) $read1",
      "(long) $read < $long",
    ],
    "float double": [
      "Double.isNaN($read)",
      "Double.isFinite($read)",
      "$read1 != $read1",
      "$read1 == Math.floor($read1)",
    ],
  },
  statements: {
    any: [
      "try { $body Probe.perhapsFail(); $body } catch (RuntimeException $name) { $body }",
      "try { $body } finally { $body }",
      "try { $body } catch (ArithmeticException $name) { $body } finally { $apart }",
      "$name1: { $body if ($test) break $name1; $body }",
      "assert $test;",
    ],
    "int byte short": [
      "switch ($read) { case $low: $body case $high: $body break; default: $body }",
      "switch ($read) { case $low: $body break; default: $body case $high: case 7: $body }",
      "switch ($same) { case $low, 3 -> { $body } case $high -> { $body } }",
    ],
    int: [
      ...["+", "-", "*"].map((sign) => `Probe.unwrapped($id, $read1 ${sign} $read2, (long) $read1 ${sign} $read2);`),
      "Probe.unwrapped($id, $read1 << $read2, (long) $read1 << ($read2 & 31));",
      "Integer $name1 = $test ? null : Integer.valueOf($same); if ($name1 != null && $name1 > $literal) Probe.see($id, $name1 + 0);",
      "$var = java.util.Objects.checkIndex($same, $high); $probe",
      "java.util.Objects.checkIndex($read1, $same); Probe.see($id, $read1);",
      "for (int $name1 : new byte[] { $byte, $low }) Probe.see($id, $name1);",
      "for (double $name1 : new float[] { $same, $literal }) Probe.see($id, $name1);",
    ],
  },
  capturesOnlyFixed: true,
  labelledLoops: true,
  cast: (text, _, to) => `(${to}) ${text}`,
  declare: (type, name, value, fixed) => `${fixed ? "final " : ""}${type} ${name} = ${value};`,
  closure: (name, body) => ({ declaration: `Runnable ${name} = () -> { ${body} };`, call: `${name}.run();` }),
  forEach: (type, name, items) => `for (${type} ${name} : ${items})`,
  boolean: "boolean",
  swap: "{ $type $name1 = $var1; $var1 = $var2; $var2 = $name1; }",
  table: (type, name, items) => `${type}[] ${name} = { ${items.join(", ")} };`,
  program: (name, { type, fixedValue, getterValue, initial, helper }, parameters, body) => `class ${name} {
private ${type} changing;
private final ${type} settled;
${name}(${type} given) { this.settled = ${fixedValue}; }
private ${type} tuned = ${initial};
private ${type} helper(${type} first, ${type} second) {${helper}}
private ${type} getter() { return ${getterValue}; }
void run(String text, java.util.List<String> items, java.util.Random random, ${parameters.map(({ type, name }) => `${type} ${name}`).join(", ")}) {${body}}
}
`,
  run(programs, inputs) {
    const starts = programs.map(({ name, parameters }) => {
      const [given, ...args] = parameters.map(
        (type) => `(${type}) Probe.${/float|double/.test(type) ? "real" : "whole"}()`,
      );
      return `Probe.repeat(() -> new ${name}(${given}).run(Probe.text(), Probe.items(), Probe.random, ${args.join(", ")}));`;
    });
    const sources = {
      ...Object.fromEntries(programs.map(({ name, text }) => [`${name}.java`, text])),
      "Probe.java": fs.readFileSync(new URL("Probe.java", import.meta.url), "utf8"),
      "Main.java": `class Main { public static void main(String[] args) {\n${starts.join("\n")}\nProbe.print(); } }`,
    };
    return parseObservations(runJava(sources, { input: inputText(inputs) }));
  },
};
