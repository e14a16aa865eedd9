import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { WorkspaceIndex } from "../../../server/src/workspace/index";
import { Layout } from "../../../server/src/workspace/index/layout";
import { REPOSITORY, workspace } from "./index-support";

const java = (name, type, body = "") => `package ${name}; public class ${type} { ${body} }`;

describe("Java", () => {
  const shop = {
    ...REPOSITORY,
    "src/shop/Cart.java": java("shop", "Cart"),
    "src/shop/Limits.java": java("shop", "Limits"),
    "src/shop/Order.java": `${java("shop", "Order", "class Nested {}")} /* class Prose {} */ record Line(int n) {}`,
    "src/bank/Limits.java": java("bank", "Limits"),
    "src/com/bank/Rate.java": `// package wrong;\n${java("com . bank", "Rate")}`,
  };

  test("parses only the file that declares a name", () => {
    const { open, parsed } = workspace(shop);
    expect(open("src/shop/Cart.java").find("shop.Limits")).toEqual(["src/shop/Limits.java"]);
    expect(parsed).toEqual(["src/shop/Cart.java", "src/shop/Limits.java"]);
  });

  test("finds secondary types, but not nested ones, comments or the checked file", () => {
    const { find } = workspace(shop).open("src/shop/Cart.java");
    expect(find("shop.Line")).toEqual(["src/shop/Order.java"]);
    for (const name of ["shop.Nested", "shop.Prose", "shop.Cart", "bank.Order"]) expect(find(name)).toEqual([]);
  });

  test("knows packages and their starts", () => {
    const { project } = workspace(shop).open("src/shop/Cart.java");
    const names = ["com", "com.bank", "bank", "src", "wrong", "com.shop"];
    expect(names.filter((name) => project.hasNamespace(name))).toEqual(["com", "com.bank", "bank"]);
  });

  test("needs no match between folders and packages", () => {
    const { open } = workspace({ "A.java": java("a", "A"), "Other.java": "package b.c; class B {}" });
    const { find, project } = open("A.java");
    expect(find("b.c.B")).toEqual(["Other.java"]);
    expect(project.hasNamespace("b.c")).toBe(true);
  });

  test("prefers its own module, and gives all rivals otherwise", () => {
    const { open } = workspace({
      "pom.xml": "",
      ...Object.fromEntries(["a/pom.xml", "b/build.gradle", "c/pom.xml"].map((name) => [name, ""])),
      "a/p/Limits.java": java("p", "Limits"),
      "b/p/Limits.java": java("p", "Limits"),
      "b/p/B.java": java("p", "B"),
      "c/p/C.java": java("p", "C"),
    });
    expect(open("b/p/B.java").find("p.Limits")).toEqual(["b/p/Limits.java"]);
    expect(open("c/p/C.java").find("p.Limits")).toEqual(["a/p/Limits.java", "b/p/Limits.java"]);
  });

  test("keeps the unnamed packages of unrelated folders apart", () => {
    const files = { "one/A.java": "class A {}", "one/B.java": "class B {}", "two/Math.java": "class Math {}" };
    const { find } = workspace({ ...REPOSITORY, ...files }).open("one/A.java");
    expect([find("B"), find("Math")]).toEqual([["one/B.java"], []]);
  });

  test("parses each file once, whichever comes first", () => {
    const { open, parsed } = workspace(shop);
    open("src/shop/Order.java");
    const { find } = open("src/shop/Cart.java");
    expect([...find("shop.Order"), ...find("shop.Limits")]).toHaveLength(2);
    open("src/shop/Limits.java");
    expect(parsed).toEqual(["src/shop/Order.java", "src/shop/Cart.java", "src/shop/Limits.java"]);
  });

  test("does not take a tree of other text for the file's outline", () => {
    const { open, index, at } = workspace(shop);
    const { file } = open("src/bank/Limits.java", new WorkspaceIndex());
    index.parse(file.text, at("src/shop/Limits.java"), { id: "java", parse: (_, path) => ({ ...file, path }) });
    expect(open("src/shop/Cart.java").find("shop.Limits")).toEqual(["src/shop/Limits.java"]);
  });
});

describe("C#", () => {
  const inProject = (text) => workspace({ "A.csproj": "", "Main.cs": "", "Any.cs": text }).open("Main.cs");

  test.each([
    ["T", "class T {}"],
    ["A.B.T", "namespace A.B; public readonly record struct T(int X);"],
    ["A.B.C.T", "namespace A { namespace X {} namespace B.C { enum /* size */ T : byte {} } }"],
    ["T", "namespace A {} interface T<in U> {}"],
    ["A.T", "namespace A;\ndelegate List<(int, int)> T<U>(U u);"],
    ["A.event", "namespace A { struct @event {} }"],
    ["A.Größe", "namespace A { class Größe\n#if X\n: B\n#endif\n{} }"],
    ["A.T", "#if MODERN\nnamespace A { class T {} }\n#endif\n"],
    ["A.T", "namespace A {\n#if X\npublic class T\n#else\ninternal class T\n#endif\n{} }"],
  ])("finds %s in %j", (name, text) => {
    expect(inProject(text).find(name)).toEqual(["Any.cs"]);
  });

  test("lets the parse overrule the scan", () => {
    const { find, project } = inProject(
      'namespace A { class O { class T {} string s = "namespace Z {"; } } namespace B {}',
    );
    expect(find("A.T")).toEqual([]);
    expect(["A", "B", "A.B", "Z"].filter((name) => project.hasNamespace(name))).toEqual(["A", "B"]);
  });

  test.each([
    "static int Twice(this int x) => x;",
    "static T Twice<T, U>(\n[A] [B(new[] { 1 })] ref this T x) => x;",
    "static int Twice(this (int, int) x) => 1;",
    "static int Twice( // the receiver\n this int x) => 1;",
    "static int Twice(/* a */ this int x) => 1;",
    "extension(int x) { public int Twice() => x; }",
  ])("finds the extension method %j", (member) => {
    expect(inProject(`static class E { ${member} }`).project.extensionMethods("Twice")).toHaveLength(1);
  });

  const projects = {
    "All.sln": "",
    ...Object.fromEntries(["a", "b", "c"].map((name) => [`${name}/${name}.csproj`, "<Project/>"])),
    "a/One.cs": "partial class P {} static class E { static int F(this int x) => 1; }",
    "a/Two.cs": "partial class P {}",
    "a/Main.cs": "",
    "b/One.cs": "partial class P {} class P<T> {} static class E { static long F(this int x) => 2; }",
    "c/Main.cs": "",
  };

  test("merges partial classes within a project only", () => {
    const { open } = workspace(projects);
    const arities = (name) =>
      open(name)
        .project.declarations("", "P")
        .map((type) => type.typeParameters.length);
    expect(open("a/One.cs").find("P")).toEqual(["a/Two.cs", "b/One.cs"]);
    expect(arities("a/One.cs")).toEqual([0, 1]);
    expect(open("b/One.cs").find("P")).toEqual([]);
    const foreign = open("c/Main.cs").project.declarations("", "P");
    expect(foreign.map(({ modifiers }) => modifiers.partial)).toEqual([undefined, undefined, undefined, undefined]);
  });

  test("takes extension methods from the nearest copy of their class", () => {
    const { open } = workspace(projects);
    const results = (name) =>
      open(name)
        .project.extensionMethods("F")
        .map(({ returnType }) => returnType.name);
    expect([results("a/Main.cs"), results("c/Main.cs")]).toEqual([["int32"], ["int32", "int64"]]);
  });

  test("applies global usings and Using items within their project", () => {
    const { open } = workspace({
      ...projects,
      "Directory.Build.props": '<Project><ItemGroup><Using Include="Gone;Everywhere"/></ItemGroup></Project>',
      "a/Usings.cs": "global using Real = double; using Local;",
      "a/a.csproj": `<Project><ItemGroup>
        <Using Include="System.Math" Static="True" /> <Using Include="System.Single" Alias="F" /> <Using Remove="Gone"/>
        <!-- <Using Include="Comment" /> --></ItemGroup>
        <ItemGroup Condition="'$(X)' == '1'"><Using Include="Maybe" /></ItemGroup></Project>`,
    });
    const usings = (name) => {
      const { file, project } = open(name);
      return project
        .globalImports(file)
        .map(({ directive: d }) => d.name ?? (d.static ? "static " : "") + d.path.join("."));
    };
    expect(usings("a/Main.cs")).toEqual(["Real", "Everywhere", "static System.Math", "F"]);
    expect(usings("a/Usings.cs")).toEqual(["Everywhere", "static System.Math", "F"]);
    expect(usings("c/Main.cs")).toEqual(["Gone", "Everywhere"]);
  });

  test("answers alike whatever was checked before", () => {
    const { open } = workspace(projects);
    const names = Object.keys(projects).filter((name) => name.endsWith(".cs"));
    const alone = names.map((name) => open(name, new WorkspaceIndex()).find("P"));
    expect(
      names
        .toReversed()
        .map((name) => open(name).find("P"))
        .reverse(),
    ).toEqual(alone);
  });
});

describe("the root", () => {
  test.each([
    ["the repository", { "pom.xml": "", "a/.git": "", "a/b/pom.xml": "" }, "", "a"],
    ["the outermost marker", { "a/All.sln": "", "a/b/b.csproj": "" }, "c", "a"],
    ["the Java source root", {}, "b.c", "a"],
    ["the given folder", {}, "x.c", "a/b"],
  ])("is %s", (_, files, javaPackage, expected) => {
    const { at } = workspace(files);
    expect(new Layout().rootOf(at("a/b/c/A.java"), javaPackage, [at("a/b"), at("z")])).toBe(at(expected));
  });

  test("is the file's own folder, but never a home, temporary or top folder", () => {
    const { at, root } = workspace({});
    const layout = new Layout();
    expect(layout.rootOf(at("a/A.cs"), "", [os.tmpdir()])).toBe(at("a"));
    expect(layout.rootOf(at("A.java"), path.basename(root), [])).toBe(root);
    for (const folder of [os.homedir(), path.dirname(os.homedir()), os.tmpdir(), path.parse(root).root]) {
      expect(layout.rootOf(path.join(folder, "A.java"), "", [folder])).toBeUndefined();
    }
  });

  test("passes over output, links and files that cannot be used", () => {
    const limits = java("p", "Limits");
    const { open, at, root } = workspace({
      "pom.xml": "",
      "src/p/A.java": java("p", "A"),
      "src/p/Limits.java": limits,
      "src/p/build/Tool.java": java("p.build", "Tool"),
      "src/p/Huge.java": java("p", "Huge", " ".repeat(2_000_000)),
      "src/p/Deep.java": java("p", "Deep", `int a = ${"(".repeat(5000)}1${")".repeat(5000)};`),
      "src/p/Binary.java": Buffer.from([0, 0xff, 0xfe, 0]),
      ...Object.fromEntries(["target", "node_modules/x", ".idea"].map((name) => [`${name}/p/Limits.java`, limits])),
    });
    fs.symlinkSync(root, at("src/loop"), "junction");
    if (process.platform !== "win32") {
      fs.symlinkSync(at("src/p/Limits.java"), at("Limits.java"));
      fs.symlinkSync(at("src/p/Self.java"), at("src/p/Self.java"));
    }
    const { find } = open("src/p/A.java");
    expect(find("p.Limits")).toEqual(["src/p/Limits.java"]);
    expect(find("p.build.Tool")).toEqual(["src/p/build/Tool.java"]);
    for (const name of ["p.Huge", "p.Deep", "p.Binary", "p.Self"]) expect(find(name)).toEqual([]);
  });
});

describe("TypeScript modules", () => {
  const empty = (...names) => Object.fromEntries(names.map((name) => [name, ""]));

  test.each([
    ["./a", "src/a.ts"],
    ["./a.js", "src/a.ts"],
    ["./a.ts", "src/a.ts"],
    ["./a/", "src/a/index.tsx"],
    ["./b.mjs", "src/b.mts"],
    ["./c.model", "src/c.model.js"],
    ["./d", "src/d.d.ts"],
    ["..", "index.js"],
    ["./style.css", undefined],
    ["./missing", undefined],
    ["dep", undefined],
  ])("%s is %s", (specifier, expected) => {
    const sources = ["main.ts", "a.ts", "a.js", "a/index.tsx", "b.mts", "c.model.js", "d.d.ts", "style.css"];
    const { open } = workspace(empty(...sources.map((name) => `src/${name}`), "index.js", "node_modules/dep/index.js"));
    expect(open("src/main.ts").resolve(specifier)).toBe(expected);
  });

  test("follows paths through bases that are missing or circular", () => {
    const { resolve } = workspace({
      "app/tsconfig.json": '{ // ours\n "extends": ["@tsconfig/node20", "../base"], }',
      "base.json": JSON.stringify({
        extends: "./app/tsconfig.json",
        compilerOptions: {
          paths: { "@/*": ["./none/*", "./lib/*"], "@/deep/*": ["${configDir}/*"], one: ["./lib/a"] },
        },
      }),
      ...empty("app/main.ts", "app/b.ts", "lib/a.ts", "lib/deep/b.ts"),
    }).open("app/main.ts");
    expect(["@/a", "@/deep/b", "one", "lib/a"].map(resolve)).toEqual(["lib/a.ts", "app/b.ts", "lib/a.ts", undefined]);
  });

  test.each([
    { "jsconfig.json": '{ "compilerOptions": { "baseUrl": "src" } }' },
    {
      "tsconfig.json": '{ "references": [{ "path": "./tsconfig.app.json" }] }',
      "tsconfig.app.json": '{ "compilerOptions": { "baseUrl": "src" } }',
    },
  ])("follows baseUrl in %j", (configs) => {
    const { open } = workspace({ ...configs, ...empty("src/main.js", "src/util/a.js") });
    expect(open("src/main.js").resolve("util/a")).toBe("src/util/a.js");
  });

  test("finds workspace packages by name, and their source before their build", () => {
    const { resolve } = workspace({
      "package.json": '{ "workspaces": ["packages/*"] }',
      "tsconfig.json": "{ broken",
      "packages/a/package.json": '{ "name": "@x/a", "types": "dist/index.d.ts" }',
      "packages/b/package.json": '{ "name": "b", "exports": { "./*": { "import": "./code/*.js" } } }',
      ...empty("main.ts", "packages/a/src/index.ts", "packages/a/dist/index.d.ts", "packages/b/code/c.ts"),
    }).open("main.ts");
    expect(["@x/a", "b/c", "b"].map(resolve)).toEqual(["packages/a/src/index.ts", "packages/b/code/c.ts", undefined]);
  });
});
