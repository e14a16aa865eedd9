import { describe, expect, test } from "vitest";
import type { Facts } from "../../../server/src/analysis/facts";
import type { LanguageId } from "../../../server/src/syntax/language";
import type { Expression } from "../../../server/src/syntax/tree";
import { walk } from "../../../server/src/syntax/walk";
import { analyse, probesIn } from "../../support/analyse";

function typeText(facts: Facts, expression: Expression) {
  const type = facts.typeOf(expression);
  if (type.kind !== "primitive") return type.kind === "class" ? type.declaration.name : type.kind;
  const kind = facts.kindOf(expression);
  return (kind ? facts.language.arithmetic.typeName(kind) : type.name) + (type.nullable ? "?" : "");
}

/** Each `probe(x); // type` says what the type of x is. */
async function expectTypes(language: LanguageId, text: string, path?: string) {
  const facts = await analyse(language, text, path);
  const wanted = [...text.matchAll(/probe\(.*\/\/ (.*)/g)].map(([, type]) => type);
  const probes = probesIn(facts);
  const label = (index: number) => text.slice(probes[index].start, probes[index].end);
  expect(probes.map((probe, index) => `${label(index)}: ${typeText(facts, probe)}`)).toEqual(
    wanted.map((type, index) => `${label(index)}: ${type}`),
  );
}

describe("Java", () => {
  test("promotes, unboxes and shadows", () =>
    expectTypes(
      "java",
      `class A { double x; static final long BIG = 1;
        void f(byte b, char c, Integer boxed, float f, int x, Missing m, boolean p) {
          probe(b + c); // int
          probe(boxed); // int?
          probe(-boxed * BIG); // long
          probe(b << BIG); // int
          probe(f * BIG); // float
          probe(x); // int
          probe(this.x); // double
          probe(p ? boxed : 1.0); // double
          probe(p ? b : 1); // byte
          probe(p ? null : 1); // int?
          probe(m.get() * 2.0); // double
          probe(m.get() * 2); // unknown
          probe(m.get() + 2.0); // unknown
          probe("" + x); // string
          probe(b += 1.5); // byte
          probe(switch (x) { case 1 -> 1; case 2 -> { yield 2L; } default -> throw new Error(); }); // long
        } }`,
    ));

  test("picks overloads as javac does", () =>
    expectTypes(
      "java",
      `class Base { long g(long a) { return 0; } byte h(Object o) { return 0; } }
       class A extends Base { int g(int a) { return 0; } float g(Integer a) { return 0; } double h(int... all) { return 0; }
        void f(long n, short s, Integer boxed, Missing m) {
          probe(Math.round(n)); // int
          probe(Math.round(1.0)); // long
          probe(Math.max(s, n)); // long
          probe(Math.abs(boxed)); // int
          probe(Math.abs(m.get())); // unknown
          probe(Math.sqrt(m.get())); // double
          probe(g(s)); // int
          probe(g(n)); // long
          probe(g(boxed)); // float
          probe(h(1)); // byte
          probe(h(1, 2)); // double
        } }`,
    ));

  test("follows generics, lambdas, records and patterns", () =>
    expectTypes(
      "java",
      `import java.util.*; import java.util.function.*;
       record Point(long x, float y) {}
       class A { void f(Map<String, List<Double>> map, List<Point> points, int[][] grid, Object o) {
          probe(map.get("a").get(0)); // double?
          probe(grid[0].length); // int
          for (var entry : map.entrySet()) probe(entry.getValue().get(0) * 2); // double
          points.forEach(p -> probe(p.x())); // long
          probe(points.stream().map(p -> p.y()).findFirst().get()); // float?
          probe(points.stream().map(Point::x).findFirst().orElse(0L)); // long?
          probe(points.stream().mapToLong(Point::x).sum()); // long
          probe(Collections.max(List.of(1, 2))); // int?
          Comparator<Point> order = (a, b) -> probe(a.y() - b.y()); // float
          if (o instanceof Double d) probe(d); // double?
          if (o instanceof Point(var x, var y)) probe(y); // float
        } }`,
    ));
});

describe("C#", () => {
  test("promotes by constant value, and lifts", () =>
    expectTypes(
      "csharp",
      `using System; enum Size : byte { Small, Large }
       class A { const int One = 1; A next; int count; void F(uint u, int i, ulong big, int? maybe, decimal m, Size s, Missing x, DateTime t) {
          probe(u + 1); // uint
          probe(u + One); // uint
          probe(u + i); // long
          probe(big * 2); // ulong
          probe(-u); // long
          probe(maybe * 2L); // long?
          probe(maybe ?? 0); // int
          probe(maybe ?? 0.5); // double
          probe(maybe.Value); // int
          probe(next?.next.count); // int?
          probe(m * i); // decimal
          probe(s - s); // byte
          probe(s | s); // Size
          probe(x.Get() * 2.0); // unknown
          probe((t - t).TotalSeconds); // double
          probe(i > 0 ? 1 : throw new Exception()); // int
        } }`,
    ));

  test("resolves LINQ, indexers, tuples and out variables", () =>
    expectTypes(
      "csharp",
      `using System; using System.Linq; using System.Collections.Generic; using System.Threading.Tasks; using Real = System.Double;
       record Item(decimal Price, int Count);
       static class More { public static float Half(this int n) => n; }
       class A { async Task F(List<Item> items, Dictionary<string, long> sizes, double[] values, Real r, string text, Task<short> later, Span<byte> span) {
          probe(items.Sum(x => x.Price)); // decimal
          probe(items.Sum(x => x.Count)); // int
          probe(items.Average(x => x.Count)); // double
          probe(items.Select(x => x.Count * 1f).Max()); // float
          probe(values.Sum()); // double
          probe(values[^1]); // double
          probe(values[1..]); // array
          probe(items[^1].Count); // int
          probe(span[0]); // byte
          probe(text[0]); // char
          probe(sizes["a"]); // long
          probe(r); // double
          probe(3.Half()); // float
          probe(await later); // short
          probe(Math.Round(items[0].Price, 2)); // decimal
          probe(Math.Round(1f)); // double
          if (sizes.TryGetValue("a", out var size)) probe(size); // long
          foreach (var (key, value) in sizes) probe(value); // long
          var pair = (Low: 1, High: 2.0);
          probe(pair.High); // double
          var (low, high) = pair;
          probe(low); // int
          probe(new { Share = 1f }.Share); // float
        } }`,
    ));
});

describe("TypeScript", () => {
  test("tells number from bigint from string", () =>
    expectTypes(
      "typescript",
      `interface Row { size: number; id: bigint; tags: string[]; part?: Row }
       type Cents = number & { unit: "cents" };
       class Box<T> { constructor(public value: T) {} get area() { return 2 * 3; } }
       async function f(row: Row, rows: readonly Row[], cents: Cents, loose: any, map: Map<string, bigint>, bytes: Uint8Array, box: Box<number>, later: Promise<number>, table: Record<string, number>) {
          probe(row.id * 2n); // bigint
          probe(row.size + row.tags[0]); // string
          probe(row.part?.size); // number?
          probe(row.part?.size ?? 0); // number
          probe(cents); // number
          probe(loose * 2); // number
          probe(loose + 2); // unknown
          probe(loose * loose); // unknown
          probe(map.get("a")); // bigint?
          probe(bytes[0]); // number
          probe(box.value); // number
          probe(box.area); // number
          probe(table.any); // number
          probe(await later); // number
          probe(rows.map((each) => each.id)[0]); // bigint
          probe(rows.reduce((sum, each) => sum + each.size, 0)); // number
          probe(row.size.toFixed(2)); // string
          probe(BigInt(1)); // bigint
          const { size, tags: [first] } = row;
          probe(size); // number
          probe(first); // string
          for (const byte of bytes) probe(byte); // number
          for (const [, id] of map) probe(id); // bigint
       }`,
    ));

  test("follows what JavaScript assigns", () =>
    expectTypes(
      "typescript",
      `let late; late = 5;
       probe(late); // number
       let mixed = 0; if (late) mixed = "none";
       probe(mixed); // union
       const list = []; list.push(Date.now());
       probe(list[0]); // number
       const point = { x: 1, label: "a" };
       probe(point.x); // number`,
      "sample.js",
    ));
});

test.each([
  ["java", "class A { double f(int n) { return 7; } }", "float64"],
  ["java", "class A { void g(long a) {} void f() { g(7); } }", "int64"],
  ["java", "class A { float[][] a = {{7}}; }", "float32"],
  ["java", "class A { void f(double d, boolean p) { d += p ? 7 : d; } }", "float64"],
  ["java", "class A { java.util.function.LongSupplier s = () -> 7; }", "int64"],
  ["java", "class A { long f(long n) { return n << 7; } }", undefined],
  ["csharp", "class A { decimal P => 7; }", "decimal"],
  ["csharp", "class A { double D; A a = new A { D = 7 }; }", "float64"],
  ["csharp", "class A { async System.Threading.Tasks.Task<long> F() { return 7; } }", "int64"],
  ["csharp", "class A { void G(int a = 0, float b = 0) {} void F() { G(b: 7); } }", "float32"],
  ["csharp", "using System.Collections.Generic; class A { List<double> l = new() { 7 }; }", "float64"],
] as const)("the target of 7 in %s: %s", async (language, text, kind) => {
  const facts = await analyse(language, text);
  const targets: unknown[] = [];
  walk(
    facts.file,
    (node) => void (node.kind === "literal" && node.text === "7" && targets.push(facts.targetKind(node))),
  );
  expect(targets).toEqual([kind]);
});

test("a lambda passed beside a rival overload gets its parameter types", async () => {
  await expectTypes(
    "java",
    `class A { Object o = new java.util.PriorityQueue<Long>((a, b) -> {
      probe(a - b); // long
      return 0; }); }`,
  );
  await expectTypes(
    "csharp",
    `class A { void F(System.Collections.Generic.List<long> list) { list.Sort((a, b) => {
      probe(a - b); // long
      return 0; }); } }`,
  );
});

test("C# calls an extension method, not the static one of the same name, through a value", () =>
  expectTypes(
    "csharp",
    `static class A { static float Round(this decimal x, int places) => 0; static void F(decimal price) {
      probe(price.Round(2)); // float
    } }`,
  ));
