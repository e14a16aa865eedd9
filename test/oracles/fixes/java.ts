import { OLD_TARGETS } from "../../../server/src/syntax/target";
import { NEW_TARGETS } from "../../support/analyse";
import { compileJava } from "../../support/toolchains";
import { ANY, type Dialect, NUMBERS, runCompilable, seedsFrom, WHOLE } from "./dialect";

const PARAMETERS = `int i, int j, int k, long n, double x, double y, float f, double price, char c, byte b, boolean on,
  String s, Integer p, Integer q, java.math.BigDecimal d, java.math.BigDecimal e, byte[] bytes`;

const ROWS = `{
  {12, 4, 3, 100L, 2.5, 7.5, 0.5f, 19.99, 'a', (byte) 5, true, "Aa", 7, 7, big("2.0"), big("2.00"), bytes(1, 35)},
  {16777217, 2000000000, 40, 9007199254740993L, 1e17, 3e17, 1e9f, 0.29, '\\uffff', (byte) 127, false, "polygenelubricants",
    1000, 1000, big("1"), big("3"), bytes(127, 127)},
  {-7, 2, -1, -5000000000L, -0.1, -0.3, -1.5f, -4.35, '0', (byte) -128, true, "zzzzzzzz", -1, 1, big("-1"), big("8"), bytes(-1, 0)},
  {0, 1, 0, 0L, 0.0, -0.0, 0f, 0.0, '\\0', (byte) 0, false, "", 0, 0, big("0"), big("0.0"), bytes(0, 0)},
  {12, 4, 3, 100L, NAN, 7.5, Float.NaN, NAN, 'a', (byte) 5, true, "Aa", 7, 7, big("2"), big("2"), bytes(1, 35)},
  {12, 4, 3, 100L, 2.5, 7.5, 0.5f, 19.99, 'a', (byte) 5, true, "Aa", null, 7, big("2"), null, bytes(1, 35)},
  {12, 4, 3, 100L, INF, 5.0, (float) INF, INF, 'a', (byte) 5, false, "Aa", 7, 8, big("2"), big("5"), bytes(1, 35)},
  {12, 4, 3, 100L, INF, -INF, (float) -INF, -INF, 'a', (byte) 5, true, "Aa", 7, 8, big("2"), big("5"), bytes(1, 35)},
}`;

const main = (ids: string[]) => `class Main {
  static final double NAN = Double.NaN, INF = Double.POSITIVE_INFINITY;
  static java.math.BigDecimal big(String text) { return new java.math.BigDecimal(text); }
  static byte[] bytes(int first, int second) { return new byte[] {(byte) first, (byte) second}; }
  static String shown(Class<?> unit, Object[] row) {
    try {
      for (java.lang.reflect.Method run : unit.getMethods()) {
        if (!run.getName().equals("run")) continue;
        Object result = run.invoke(null, row);
        String text = String.valueOf(result).replaceAll("[^ -~]", "?");
        return (result == null ? "null" : result.getClass().getSimpleName()) + " " + text;
      }
      return "missing";
    } catch (Throwable error) { return "throws " + (error.getCause() == null ? error : error.getCause()).getClass().getSimpleName(); }
  }
  public static void main(String[] args) throws Exception {
    Object[][] rows = ${ROWS};
    for (String id : "${ids.map((id) => id.slice("unit".length)).join(" ")}".split(" ")) {
      Class<?> unit = Class.forName("unit" + id + ".Unit", false, Main.class.getClassLoader());
      java.util.StringJoiner line = new java.util.StringJoiner("\\t");
      for (Object[] row : rows) line.add(shown(unit, row));
      System.out.println(line);
    }
  }
}`;

const SEEDS = `
  xor-as-power ¦ int ¦ 2 ^ 6
  xor-as-power ¦ int ¦ 2 ^ 31
  xor-as-power ¦ int ¦ 10 ^ k
  xor-as-power ¦ int ¦ (i ^ 2) + 1
  pow-to-integer ¦ int ¦ (int) Math.pow(2, 6)
  pow-to-integer ¦ int ¦ (int) Math.pow(10, 9)
  pow-to-integer ¦ long ¦ (long) Math.pow(13, 15)
  pow-to-integer ¦ long ¦ (long) Math.pow(2, k)
  pow-to-integer ¦ long ¦ (long) Math.pow(i, 2)
  integer-division-in-pow ¦ real ¦ Math.pow(8, 1 / 3)
  integer-division-in-pow ¦ real ¦ Math.pow(i, 1 / 2)
  float-equality ¦ truth ¦ x * 3 == y
  float-equality ¦ truth ¦ x * 0.1 != y
  float-equality ¦ truth ¦ f / 3 != 2
  float-equality ¦ truth ¦ 0.1 + 0.2 == 0.3
  impossible-comparison ¦ truth ¦ b == 0x80
  impossible-comparison ¦ truth ¦ (i & 4) == 1
  impossible-comparison ¦ truth ¦ f == 0.1
  boxed-number-identity ¦ truth ¦ p == q
  boxed-number-identity ¦ truth ¦ e != d
  nan-comparison! ¦ truth ¦ x == Double.NaN
  negative-zero ¦ truth ¦ y == -0.0
  min-value-as-lowest ¦ real ¦ max ¦ double max = Double.MIN_VALUE; for (byte each : bytes) max = Math.max(max, each);
  reversed-clamp ¦ real ¦ Math.min(0, Math.max(100, x))
  subtraction-comparator ¦ int ¦ order.compare(n, (long) i) ¦ java.util.Comparator<Long> order = (u, v) -> (int) (u - v);
  tolerance-misuse ¦ truth ¦ Math.abs(x * 3 - y) < Double.MIN_VALUE
  tolerance-misuse ¦ truth ¦ x * 3 - y < 1e-9
  absorbed-operand ¦ real ¦ 1.0 + 1e-20
  cast-before-multiply ¦ int ¦ (int) price * 100
  cast-before-multiply ¦ int ¦ (int) 2.5 * 100
  float-loop-counter ¦ int ¦ count ¦ int count = 0; for (double t = 0; t < 1; t += 0.1) { count += t < 2 ? 1 : 0; }
  lossy-widening ¦ real ¦ held ¦ float held = 16777217;
  random-bound ¦ int ¦ new java.util.Random(i).nextInt(1)
  round-of-integer ¦ real ¦ Math.ceil(i / j)
  round-of-integer ¦ real ¦ Math.floor(n)
  round-of-integer ¦ int ¦ (int) Math.floor(i)
  round-of-integer ¦ int ¦ (int) Math.floor((float) i)
  round-of-integer ¦ int ¦ Math.round(i)
  round-of-integer ¦ int ¦ Math.round(c)
  round-of-integer ¦ int ¦ (int) Math.ceil(100)
  ternary-promotion ¦ other ¦ either ¦ Object either = on ? q : Double.valueOf(2.5);
  truncated-scaling ¦ long ¦ (long) (price * 100)
  truncated-scaling ¦ int ¦ (int) (0.29 * 100)
  truncated-scaling ¦ real ¦ Math.floor(price * 100)
  abs-of-min-value ¦ int ¦ Math.abs(s.hashCode()) % 10
  narrowing-cast ¦ int ¦ (int) new java.util.Date(n).getTime() / 1000
  constant-overflow ¦ long ¦ 0L + 1024 * 1024 * 1024 * 4
  integer-division ¦ real ¦ (double) (i / j)
  integer-division ¦ real ¦ (i + j) / 2 * 1.5
  integer-division ¦ int ¦ i / j * 100
  lossy-compound-assignment ¦ real ¦ total * 1.0 ¦ int total = i; total += 0.5;
  midpoint-overflow ¦ int ¦ (i + j) / 2
  negative-remainder ¦ int ¦ s.hashCode() % 10
  negative-remainder ¦ long ¦ new java.util.Random(i).nextLong() % 1000
  negative-remainder ¦ truth ¦ i % 2 == 1
  overflow-before-widening ¦ long ¦ (long) (i * 1024 * 1024)
  overflow-before-widening ¦ long ¦ millis ¦ long millis = i * 86400000;
  shift-out-of-range ¦ long ¦ (long) (1 << 40)
  sign-extension ¦ int ¦ bytes[1] << 8 | bytes[0]
  sign-extension ¦ long ¦ n & 0xFFFFFFFF
  bigdecimal-divide ¦ other ¦ d.divide(e)
  bigdecimal-equals ¦ truth ¦ d.equals(e)
  bigdecimal-equals ¦ truth ¦ !java.util.Objects.equals(e, d)
  bigdecimal-equals ¦ truth ¦ d.equals(i)
  bigdecimal-from-double ¦ other ¦ new java.math.BigDecimal(0.1)
  bigdecimal-from-double ¦ other ¦ new java.math.BigDecimal(price)
  ignored-result ¦ other ¦ sum ¦ java.math.BigDecimal sum = d; sum.add(d);
  unpadded-hex ¦ other ¦ hex.toString() ¦ StringBuilder hex = new StringBuilder(); for (byte each : bytes) hex.append(Integer.toHexString(each & 0xff));
  approximate-constant ¦ real ¦ 3.14159
  float-literal-widened ¦ real ¦ x * 0.1f
  literal-precision-loss ¦ real ¦ 0.12345678912345f
  literal-precision-loss ¦ long ¦ (long) 9007199254740993.0
  misleading-literal ¦ int ¦ 010
  misleading-literal ¦ int ¦ 07
  misleading-literal ¦ long ¦ 100l
  imprecise-math ¦ real ¦ Math.exp(x) - 1
  imprecise-math ¦ real ¦ Math.log(1 + x)
  imprecise-math ¦ real ¦ Math.sqrt(x * x + y * y)
  log-ratio ¦ int ¦ (int) (Math.log(i) / Math.log(10))
  log-ratio ¦ int ¦ (int) Math.ceil(Math.log(i) / Math.log(2))
  math-domain ¦ real ¦ Math.pow(-8, 1.0 / 3)
  product-overflow ¦ int ¦ i * 1000000 / j
  accumulator-overflow ¦ long ¦ total ¦ long total = java.util.stream.IntStream.of(i, j, j).sum();
  too-narrow-type ¦ long ¦ parsed ¦ long parsed = Integer.parseInt("" + n);
  narrowing-cast ¦ int ¦ Math.min((int) n, 4096)
  float-noise ¦ other ¦ "Total: " + price * i
  mismatched-parts ¦ long ¦ (long) (x / 60) + Math.round(x % 60)
  unpadded-part ¦ other ¦ n / 100 + "." + n % 100
  culture-format ¦ other ¦ String.format("?lat=%f", x)
  culture-parse ¦ other ¦ java.text.NumberFormat.getInstance().parse(s, new java.text.ParsePosition(0))
  unchecked-divisor ¦ real ¦ x / bytes.length
  unit-mismatch ¦ real ¦ Math.sin(Math.toDegrees(x))
  wrapping-clock ¦ truth ¦ (on || System.nanoTime() < n) && on
  operator-precedence ¦ other ¦ "Row " + k + 1
  degenerate-operation ¦ int ¦ i % 1
  lost-update ¦ int ¦ total ¦ int total = k; total =+ j;
  loop-direction ¦ int ¦ count ¦ int count = 0; for (int t = k; t >= 0; t++) { if (++count > 50) break; }
  bigdecimal-set-scale ¦ other ¦ d.setScale(1)
  boxed-type-mismatch ¦ truth ¦ Long.valueOf(n).equals(i)
  date-numbering ¦ int ¦ new java.util.GregorianCalendar(2024, 12, 1).get(java.util.Calendar.YEAR)
  lossy-parse ¦ real ¦ height ¦ double height = Integer.parseInt(String.valueOf(i));
  date-pattern ¦ int ¦ "YYYY-MM-dd".indexOf('y')
  fractional-step ¦ truth ¦ x % step == 0 ¦ double step = y;
`;

export const java: Dialect = {
  id: "java",
  fileName: "Unit.java",
  targets: [
    { title: "Java 8", target: OLD_TARGETS.java, isOld: true },
    { title: "Java 17", target: NEW_TARGETS.java, isOld: false },
  ],
  seeds: seedsFrom(SEEDS),
  surroundings: [
    ...["c + $", "$ * 2 - 1", "b * $", "-$", "$ * $", "on ? $ : 0", "Math.max($, b)", "$ / 7"].map((template) => ({
      takes: NUMBERS,
      template,
    })),
    { takes: WHOLE, template: "n - $", gives: "long" },
    { takes: WHOLE, template: "$ << 2 | 1" },
    { takes: WHOLE, template: "$ * 1000000007" },
    { takes: NUMBERS, template: "on ? $ : c", gives: "other" },
    { takes: NUMBERS, template: "on ? b : $", gives: "other" },
    { takes: NUMBERS, template: "(byte) $", gives: "int" },
    { takes: NUMBERS, template: "$ > j", gives: "truth" },
    { takes: NUMBERS, template: "pick($)", gives: "other" },
    { takes: ["truth"], template: "!$" },
    { takes: ["truth"], template: "on && $" },
    { takes: ["truth"], template: "on == $" },
    { takes: ["truth"], template: "$ ? 1 : c", gives: "other" },
    { takes: ANY, template: '"" + $', gives: "other" },
    { takes: ANY, template: '("" + $) == "64"', gives: "truth" },
    { takes: ANY, template: "((java.util.function.Supplier<Object>) () -> $).get()", gives: "other" },
  ],
  homes: [
    { body: "return $;" },
    { body: "TYPE kept = $; return kept;" },
    { body: "return /* before */ $ /* after */;" },
    { takes: NUMBERS, body: "final TYPE kept = $; return on ? kept : c;" },
    { takes: ["int"], body: "Integer boxed = $; return boxed;" },
    { takes: ["long"], body: "Long boxed = $; return boxed;" },
    { takes: ["int"], body: "return bytes[($) & 1];" },
    { takes: ["truth"], body: "while ($) { return 1; } return 0;" },
    { takes: ["int"], isConstant: true, body: "byte small = $; return small;" },
    {
      takes: ["int"],
      isConstant: true,
      body: "switch (i) { case 64: return 1; case $: return 2; default: return 0; }",
    },
    {
      takes: ["int"],
      isConstant: true,
      members: "static final int LABEL = $;",
      body: "switch (i) { case LABEL: return 1; default: return 0; }",
    },
    { takes: NUMBERS, isConstant: true, members: "private static final TYPE KEPT = $;", body: "return on ? KEPT : c;" },
    {
      takes: [...NUMBERS, "truth"],
      isConstant: true,
      members: "@interface Max { TYPE value(); } @Max($) static int limited;",
      body: "return limited;",
    },
  ],
  headers: [
    "",
    "import java.util.*;\nimport java.math.*;\n",
    "// Licence: none.\n\n",
    "import java.util.List; /* as needed */\n",
  ],
  types: { int: "int", long: "long", real: "double", truth: "boolean", other: "Object" },
  file: (header, members, body) => `${header}public class Unit {
  ${members}
  static String pick(char v) { return "char " + v; }
  static String pick(int v) { return "int " + v; }
  static String pick(long v) { return "long " + v; }
  static String pick(double v) { return "double " + v; }
  public static Object run(${PARAMETERS}) {
    ${body}
  }
}
`,
  run: (units, isOld) =>
    runCompilable(units, (left) => {
      const sources = Object.fromEntries(left.map(({ id, text }) => [`${id}/Unit.java`, `package ${id}; ${text}`]));
      const flags = ["-Xmaxerrs", "1000000", "-XDshould-stop.ifError=FLOW", ...(isOld ? ["--release", "8"] : [])];
      return compileJava({ ...sources, "Main.java": main(left.map(({ id }) => id)) }, "Main", flags);
    }),
};
