import { OLD_TARGETS } from "../../../server/src/syntax/target";
import { NEW_TARGETS } from "../../support/analyse";
import { compileCSharp } from "../../support/toolchains";
import { ANY, type Dialect, NUMBERS, runCompilable, seedsFrom, WHOLE } from "./dialect";

const PARAMETERS = `int i, int j, int k, long n, uint u, ulong w, double x, double y, float f, double price, char c,
  sbyte b, bool on, string s, int? p, double? q, byte[] bytes, System.TimeSpan elapsed`;

const ROWS = `{
  new object[] {12, 4, 3, 100L, 5000u, 7ul, 2.5, 7.5, 0.5f, 19.99, 'a', (sbyte)5, true, "1.5", 7, 2.5, new byte[] {1, 35}, Span(90)},
  new object[] {16777217, 2000000000, 40, 9007199254740993L, 4000000000u, ulong.MaxValue, 1e17, 3e17, 1e9f, 0.29, '\\uffff',
    (sbyte)127, false, "1e9", 1000, 1e17, new byte[] {255, 255}, Span(100000)},
  new object[] {-7, 2, -1, -5000000000L, 1u, 1ul, -0.1, -0.3, -1.5f, -4.35, '0', (sbyte)-128, true, "-2", -1, -0.5, new byte[] {128, 0}, Span(-61)},
  new object[] {0, 1, 0, 0L, 0u, 0ul, 0.0, -0.0, 0f, 0.0, '\\0', (sbyte)0, false, "0", 0, 0.0, new byte[] {0, 0}, Span(0)},
  new object[] {12, 4, 3, 100L, 5u, 7ul, NaN, 7.5, float.NaN, NaN, 'a', (sbyte)5, true, "NaN", 7, NaN, new byte[] {1, 35}, Span(5)},
  new object[] {12, 4, 3, 100L, 5u, 7ul, 2.5, 7.5, 0.5f, 19.99, 'a', (sbyte)5, true, "1", null, null, new byte[] {1, 35}, Span(5)},
  new object[] {12, 4, 3, 100L, 5u, 7ul, Inf, 5.0, (float)Inf, Inf, 'a', (sbyte)5, false, "1", 7, Inf, new byte[] {1, 35}, Span(5)},
  new object[] {12, 4, 3, 100L, 5u, 7ul, Inf, -Inf, (float)-Inf, -Inf, 'a', (sbyte)5, true, "1", 7, -Inf, new byte[] {1, 35}, Span(5)},
}`;

const main = (ids: string[]) => `using System; using System.Linq; using System.Text.RegularExpressions;
namespace Engine { public static class Random { public static int Range(int low, int high) => low; } public class Object {} }
static class Runner {
  const double NaN = double.NaN, Inf = double.PositiveInfinity;
  static TimeSpan Span(int seconds) => new TimeSpan(0, 0, seconds);
  static string Shown(Type unit, object[] row) {
    try {
      var result = unit.GetMethod("Run").Invoke(null, row);
      return result == null ? "null" : result.GetType().Name + " " + Regex.Replace(result.ToString(), "[^ -~]", "?");
    } catch (Exception error) { return "throws " + error.GetBaseException().GetType().Name; }
  }
  static void Main() {
    var rows = new[] ${ROWS};
    foreach (var id in "${ids.join(" ")}".Split(' ')) {
      var unit = Type.GetType(id + ".Unit") ?? Type.GetType(id + ".Game.System.Unit");
      Console.WriteLine(string.Join("\\t", rows.Select(row => Shown(unit, row))));
    }
  }
}`;

/** `MATH` is `Math` by a name that works under the file's header. */
const SEEDS = `
  xor-as-power ¦ int ¦ 2 ^ 6
  xor-as-power ¦ int ¦ 2 ^ 30
  xor-as-power ¦ int ¦ 10 ^ k
  xor-as-power ¦ int ¦ (i ^ 2) + 1
  pow-to-integer ¦ int ¦ (int)MATH.Pow(2, 6)
  pow-to-integer ¦ int ¦ (int)MATH.Pow(10, 6)
  pow-to-integer ¦ int ¦ (int)MATH.Pow(2, 30)
  pow-to-integer ¦ long ¦ (long)MATH.Pow(13, 15)
  pow-to-integer ¦ long ¦ (long)MATH.Pow(2, k)
  pow-to-integer ¦ long ¦ (long)MATH.Pow(i, k)
  integer-division-in-pow ¦ real ¦ MATH.Pow(8, 1 / 3)
  integer-division-in-pow ¦ real ¦ MATH.Pow(i, 1 / 3)
  float-equality ¦ truth ¦ x * 3 == y
  float-equality ¦ truth ¦ x * 0.1 != y
  float-equality ¦ truth ¦ f / 3 != 2
  float-equality ¦ truth ¦ 0.1 + 0.2 == 0.3
  impossible-comparison ¦ truth ¦ (i & 4) == 1
  impossible-comparison ¦ truth ¦ f == 0.1
  nan-comparison! ¦ truth ¦ x == double.NaN
  nan-comparison! ¦ truth ¦ q != double.NaN
  negative-zero ¦ truth ¦ y == -0.0
  negative-zero ¦ truth ¦ f != -0.0f
  reversed-clamp ¦ real ¦ MATH.Min(0, MATH.Max(100, x))
  subtraction-comparator ¦ int ¦ order(n, i) ¦ global::System.Comparison<long> order = (l, r) => (int)(l - r);
  tolerance-misuse ¦ truth ¦ MATH.Abs(x * 3 - y) < double.Epsilon
  tolerance-misuse ¦ truth ¦ x * 3 - y < 1e-9
  absorbed-operand ¦ real ¦ 1.0 + 1e-20
  cast-before-multiply ¦ int ¦ (int)price * 100
  cast-before-multiply ¦ int ¦ (int)2.5 * 100
  float-loop-counter ¦ int ¦ count ¦ int count = 0; for (double t = 0; t < 1; t += 0.1) { count += t < 2 ? 1 : 0; }
  lossy-widening ¦ real ¦ held ¦ float held = 16777217;
  midpoint-rounding ¦ real ¦ MATH.Round(x)
  midpoint-rounding ¦ real ¦ MATH.Round(price, 1)
  random-bound ¦ int ¦ new global::System.Random(i).Next(1)
  round-of-integer ¦ real ¦ MATH.Ceiling((double)(i / j))
  round-of-integer ¦ int ¦ (int)MATH.Floor((double)i)
  round-of-integer ¦ int ¦ (int)MATH.Floor((float)i)
  round-of-integer ¦ long ¦ (long)MATH.Floor((double)n)
  round-of-integer ¦ int ¦ (int)MATH.Ceiling((double)100)
  truncated-scaling ¦ long ¦ (long)(price * 100)
  truncated-scaling ¦ int ¦ (int)(0.29 * 100)
  truncated-scaling ¦ real ¦ MATH.Floor(price * 100)
  abs-of-min-value ¦ int ¦ MATH.Abs(n.GetHashCode()) % 10
  integer-division ¦ real ¦ (double)(i / j)
  integer-division ¦ real ¦ (u + u) / 3 * 1.5
  integer-division ¦ int ¦ i / j * 100
  narrowing-cast ¦ int ¦ (int)System.DateTimeOffset.FromUnixTimeSeconds(i).ToUnixTimeMilliseconds() / 1000
  midpoint-overflow ¦ int ¦ (i + j) / 2
  negative-remainder ¦ int ¦ n.GetHashCode() % 10
  negative-remainder ¦ truth ¦ i % 2 == 1
  overflow-before-widening ¦ long ¦ (long)(i * 1024 * 1024)
  overflow-before-widening ¦ long ¦ millis ¦ long millis = u * 86400000;
  overflow-before-widening ¦ other ¦ millis ¦ long? millis = p * 86400000;
  shift-out-of-range ¦ long ¦ (long)(1 << 40)
  sign-extension ¦ long ¦ (long)j << 32 | i
  constant-overflow ¦ other ¦ top + 1 ¦ int top = int.MaxValue;
  culture-parse ¦ real ¦ double.Parse(s)
  culture-parse ¦ truth ¦ double.TryParse(s, out _)
  duration-component ¦ int ¦ elapsed.Seconds
  ignored-result ¦ other ¦ later ¦ var later = elapsed; later.Add(elapsed);
  unpadded-hex ¦ other ¦ hex ¦ var hex = ""; foreach (var each in bytes) hex += each.ToString("x");
  approximate-constant ¦ real ¦ 3.14159
  approximate-constant ¦ real ¦ 3.14159f * f
  float-literal-widened ¦ real ¦ x * 0.1f
  literal-precision-loss ¦ real ¦ 0.12345678912345f
  misleading-literal ¦ long ¦ 100l
  imprecise-math ¦ real ¦ MATH.Pow(MATH.E, x)
  imprecise-math ¦ real ¦ MATH.Pow(i, 1.0 / 3)
  imprecise-math ¦ real ¦ MATH.Sqrt(x * x + y * y)
  log-ratio ¦ int ¦ (int)(MATH.Log(i) / MATH.Log(10))
  log-ratio ¦ int ¦ (int)MATH.Ceiling(MATH.Log(n) / MATH.Log(2))
  math-domain ¦ real ¦ MATH.Pow(-8, 1.0 / 3)
  product-overflow ¦ int ¦ i * 1000000 / j
  accumulator-overflow ¦ long ¦ total ¦ long total = System.Linq.Enumerable.Sum(new[] {i, j, j}, each => each);
  too-narrow-type ¦ long ¦ parsed ¦ long parsed = int.Parse(n.ToString());
  float-noise ¦ real ¦ MATH.Floor(x * 10) * 0.1
  mismatched-parts ¦ real ¦ MATH.Floor(x / 60) + MATH.Round(x % 60)
  unpadded-part ¦ other ¦ n / 100 + "." + n % 100
  culture-format ¦ other ¦ "?lat=" + x
  unchecked-divisor ¦ real ¦ x / bytes.Length
  unit-mismatch ¦ real ¦ MATH.Cos(90)
  wrapping-clock ¦ truth ¦ (on || System.Environment.TickCount < i) && on
  operator-precedence ¦ other ¦ "Row " + k + 1
  degenerate-operation ¦ long ¦ n % 1
  lost-update ¦ int ¦ total ¦ int total = k; total = total++;
  loop-direction ¦ int ¦ count ¦ int count = 0; for (int t = k; t >= 0; t++) { if (++count > 50) break; }
  unsigned-difference ¦ truth ¦ w - u > 0
  boxed-type-mismatch ¦ truth ¦ i.Equals(12L)
  lossy-parse ¦ real ¦ height ¦ double height = int.Parse(i.ToString());
  date-pattern ¦ int ¦ "HH:MM:ss".IndexOf('m')
  fractional-step ¦ truth ¦ x % step == 0 ¦ double step = y;
`;

const IN_OWN_SYSTEM = "namespace Game.System {\n";
const LINQ = "global::System.Linq";

export const csharp: Dialect = {
  id: "csharp",
  fileName: "Unit.cs",
  targets: [
    { title: ".NET Standard 2.0", target: OLD_TARGETS.csharp, isOld: true },
    { title: ".NET 10", target: NEW_TARGETS.csharp, isOld: false },
  ],
  seeds: seedsFrom(SEEDS),
  surroundings: [
    ...["c + $", "$ * 2 - 1", "-$", "$ * $", "on ? $ : 0", "$ / 7", "checked($ + 1)", "unchecked($ * 3)"].map(
      (template) => ({ takes: NUMBERS, template }),
    ),
    { takes: WHOLE, template: "$ << 2 | 1" },
    ...[
      "u * $",
      "u * ($ + $)",
      "u - $",
      "on ? $ : u",
      "on ? c : $",
      "p * $",
      "p ?? $",
      "Pick($)",
      "(byte)$",
      "w + (ulong)$",
    ].map((template) => ({ takes: NUMBERS, template, gives: "other" as const })),
    { takes: NUMBERS, template: "$ > u", gives: "truth" },
    { takes: ["truth"], template: "!$" },
    { takes: ["truth"], template: "on && $" },
    { takes: ["truth"], template: "on == $" },
    { takes: ANY, template: '$"<{$,3}>"', gives: "other" },
    { takes: ANY, template: "new global::System.Func<object>(() => $)()", gives: "other" },
  ],
  homes: [
    { body: "return $;" },
    { body: "TYPE kept = $; return kept;" },
    { takes: NUMBERS, body: "var kept = $; return u * kept;" },
    { body: `${LINQ}.Expressions.Expression<global::System.Func<object>> tree = () => $; return tree.Compile()();` },
    { body: `return ${LINQ}.Enumerable.First(from each in new Source() select $);` },
    { takes: ["int"], body: "byte small = 1; small |= $; return small;" },
    { takes: ["int"], isConstant: true, body: "byte small = $; return small;" },
    {
      takes: ["int"],
      isConstant: true,
      body: "switch (i) { case 64: return 1; case $: return 2; default: return 0; }",
    },
    { takes: ["int"], isConstant: true, members: "enum Level { First = $ }", body: "return (int)Level.First;" },
    { takes: NUMBERS, isConstant: true, members: "const TYPE Kept = $;", body: "return Kept * 4;" },
    { takes: NUMBERS, isConstant: true, members: "static readonly TYPE Kept = $;", body: "return u * Kept;" },
    {
      takes: [...NUMBERS, "truth"],
      isConstant: true,
      members: "static TYPE Given(TYPE value = $) => value;",
      body: "return Given();",
    },
    {
      isConstant: true,
      members: "[global::System.ComponentModel.DefaultValue($)] static int limited = 0;",
      body: "return limited;",
    },
  ],
  headers: [
    "using System;\n",
    "",
    "using Engine;\n",
    "// Licence: none.\n\n",
    "#define FAST\n",
    "using System.Text;\n",
    IN_OWN_SYSTEM,
  ],
  types: { int: "int", long: "long", real: "double", truth: "bool", other: "object" },
  file(header, members, body) {
    const text = `${header}public static class Unit {
  ${members}
  class Source { public T[] Select<T>(global::System.Func<int, T> map) => new[] { map(0) }; }
  static string Pick(byte v) => "byte " + v;
  static string Pick(long v) => "long " + v;
  static string Pick(double v) => "double " + v;
  ${header.includes("Engine") ? "static int Roll() => Random.Range(0, 6);" : ""}
  public static object Run(${PARAMETERS.replace("System.", "global::System.")}) {
    ${body}
  }
}
${header === IN_OWN_SYSTEM ? "}" : ""}`;
    return text.replaceAll("MATH", header === "using System;\n" ? "Math" : "global::System.Math");
  },
  run: (units, isOld) =>
    runCompilable(units, (left) => {
      const sources = Object.fromEntries(left.map(({ id, text }) => [`${id}/Unit.cs`, inNamespace(id, text)]));
      const runner = main(left.map(({ id }) => id));
      return compileCSharp({ ...sources, "Runner.cs": runner }, { netstandard: isOld, flags: ["-main:Runner"] });
    }),
};

/** The usings and directives stay at the top of the file, where the fix put them. */
function inNamespace(id: string, text: string): string {
  return `${text.replace(/^(?=namespace Game|public static class Unit)/m, `namespace ${id} {\n`)}\n}`;
}
