import { expect, test } from "vitest";
import { Facts } from "../../../server/src/analysis/facts";
import { languageOfPath, loadLanguage } from "../../../server/src/languages/registry";
import { walk } from "../../../server/src/syntax/walk";
import { REPOSITORY, workspace } from "./index-support";

/** The kind, and the value where it is known, of each argument of `probe(…)` in the first file. */
async function probe(files) {
  const [name] = Object.keys(files);
  const { file, project } = workspace({ ...REPOSITORY, ...files }).open(name);
  const facts = new Facts(file, await loadLanguage(languageOfPath(name)), project);
  let args = [];
  walk(file, (node) => {
    if (node.kind === "call" && node.callee.name === "probe") args = node.args;
  });
  return args.map((arg) => [facts.kindOf(arg) ?? "unknown", facts.constant(arg)?.value.value].join(" ").trim());
}

test("Java", async () => {
  const found = await probe({
    "app/Main.java": `package app; import shop.*; import static base.Units.KB;
      class Main { void f(Order order) { probe(Limits.MAX * order.getCount(), Limits.MAX, KB, order.weight, Limits.open); } }`,
    "shop/Limits.java": `package shop;
      public class Limits { public static final int MAX = base.Units.KB * 2; public static int open = 1; }`,
    "shop/Order.java": `package shop; public class Order extends Base { public long getCount() { log(); return 1; } }
      class Base { public float weight; }`,
    "base/Units.java": "package base; public interface Units { int KB = 1 << 10; }",
  });
  expect(found).toEqual(["int64", "int32 2048", "int32 1024", "float32", "int32"]);
});

test("C#", async () => {
  const found = await probe({
    "App/Main.cs": `namespace App; partial class Main {
      void F(Order order) { probe(Limits.Max * order.GetCount(), Limits.Max, Own, order.Half(), Limits.Reset); } }`,
    "App/Main.Part.cs": "namespace App { partial class Main { const short Own = 7; } }",
    "App/App.csproj": '<Project><ItemGroup><Using Include="Shop" /></ItemGroup></Project>',
    "Shop/Shop.csproj": "<Project />",
    "Shop/Usings.cs": "global using Count = long;",
    "Shop/Types.cs": `namespace Shop;
      public static class Limits {
        public const int Max = 1000 * 2; public static readonly int Reset = 1; static Limits() { Reset = 2; }
        public static decimal Half(this Order order) => 0.5m; }
      public class Order { public Count GetCount() { Log(); return 1; } }`,
  });
  expect(found).toEqual(["int64", "int32 2000", "int16 7", "decimal", "int32"]);
});

test.each([
  ["App/Program.cs", "CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;", true],
  ["App/Program.cs", "// first\rCultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;", true],
  ["App/Program.cs", "CultureInfo.DefaultThreadCurrentCulture = new CultureInfo(chosen);", false],
  ["App/Program.cs", "// CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;\n", false],
  ["App/Program.cs", "/* CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture; */", false],
  ["App/Program.cs", "Log(CultureInfo.DefaultThreadCurrentCulture == CultureInfo.InvariantCulture);", false],
  ["Tool/Program.cs", "CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;", false],
])("whether %s with `%s` settles the culture of App", (name, statement, isSettled) => {
  const { project } = workspace({
    ...REPOSITORY,
    "App/Reader.cs": "class Reader { }",
    "App/App.csproj": "<Project />",
    "Tool/Tool.csproj": "<Project />",
    [name]: `class Program { static void Main() { ${statement} } }`,
  }).open("App/Reader.cs");
  expect(project.setsInvariantCulture()).toBe(isSettled);
});

test("TypeScript", async () => {
  const found = await probe({
    "main.ts": `import { Limits, Order, open, long, total } from "./shop";
      function f(order: Order) { probe(Limits.MAX * order.getCount(), Limits.MAX, open, long(), total()); }`,
    "shop/index.ts": 'export * from "./limits.js"; export { Order } from "./order";',
    "shop/limits.ts": `const KB = 1024; export class Limits { static readonly MAX = KB * 2; }
      export let open = 1; export function close() { open = 0; }
      export function long() { ${"log();".repeat(200)} return 1n; } export function total() { const n = 1n; return n; }`,
    "shop/order.ts": "export class Order { getCount(): number { log(); return 1; } }",
  });
  expect(found).toEqual(["float64", "float64 2048", "float64", "unknown", "bigint"]);
});

test("a name that two other projects declare is unknown, even as partial classes", async () => {
  const limits = (max) => `public partial class Limits { public const int Max = ${max}; }`;
  const found = await probe({
    "App/Main.cs": "class Main { void F() { probe(Limits.Max); } }",
    ...Object.fromEntries(["App", "A", "B"].map((name) => [`${name}/${name}.csproj`, ""])),
    "A/Limits.cs": limits(1),
    "B/Limits.cs": limits(2),
  });
  expect(found).toEqual(["unknown"]);
});

test("a name in another module's file means that module's type", async () => {
  const limits = (max) => `package p; public class Limits { public static final int MAX = ${max}; }`;
  const found = await probe({
    "a/p/Main.java": "package p; class Main { void f() { probe(Limits.MAX, Other.COPY); } }",
    "a/pom.xml": "",
    "b/pom.xml": "",
    "a/p/Limits.java": limits(1),
    "b/p/Limits.java": limits(2),
    "b/p/Other.java": "package p; public class Other { public static final int COPY = Limits.MAX; }",
  });
  expect(found).toEqual(["int32 1", "int32 2"]);
});
