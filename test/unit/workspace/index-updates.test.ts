import fs from "node:fs";
import { expect, test } from "vitest";
import { affects } from "../../../server/src/workspace/index";
import { REPOSITORY, workspace } from "./index-support";

const limits = (max, body = "") => `package p; class Limits { void f() { ${body} } static final int MAX = ${max}; }`;
const FILES = { ...REPOSITORY, "p/A.java": "package p; class A {}", "p/Limits.java": limits(1) };
const maxIn = ({ project }) => project.declarations("p", "Limits")[0]?.members[1].init.text;

test("a buffer overrides the disk until it is closed", () => {
  const { open, index, at, write } = workspace(FILES);
  const first = open("p/A.java");
  expect(maxIn(first)).toBe("1");
  expect(affects(index.setBuffer(at("p/Limits.java"), limits(2)), first.project.consulted)).toBe(true);
  write("p/Limits.java", limits(3));
  expect(index.fileChanged(at("p/Limits.java"))).toBeUndefined();
  expect([maxIn(first), maxIn(open("p/A.java"))]).toEqual(["1", "2"]);
  expect(affects(index.closeBuffer(at("p/Limits.java")), first.project.consulted)).toBe(true);
  expect(maxIn(open("p/A.java"))).toBe("3");
});

test.each([
  ["p/Limits.java", (body) => limits(1, body)],
  ["Limits.cs", (body) => `class Limits { int F() { ${body} G(); return 1; } const int Max = 1; }`],
  ["limits.ts", (body) => `export function f() { ${body} } export const MAX = 1;`],
])("typing in a body of %s changes nothing, and costs one parse", (name, source) => {
  const { open, index, at, write, parsed } = workspace({ ...REPOSITORY, [name]: source("") });
  open(name).find("Other");
  const text = `// A comment\n${source("g(1 + 2);")}`;
  expect(index.setBuffer(at(name), text)).toBeUndefined();
  write(name, text);
  open(name);
  expect(parsed).toEqual([name, name]);
  expect(index.setBuffer(at(name), text.replace("= 1", "= 2")).files).toEqual(new Set([at(name)]));
});

test("a change affects only the checks that used the file or asked for its names", () => {
  const { open, index, at, write } = workspace(FILES);
  const [user, seeker] = [open("p/A.java"), open("p/A.java")];
  user.find("p.Limits");
  seeker.find("p.Extra");
  const affected = (change) => [user, seeker].map(({ project }) => affects(change, project.consulted));
  expect(affected(index.setBuffer(at("p/Limits.java"), limits(2)))).toEqual([true, false]);
  write("p/Z.java", "package p; class Z {} class Extra {}");
  expect(affected(index.fileChanged(at("p/Z.java")))).toEqual([false, true]);
  expect(open("p/A.java").find("p.Extra")).toEqual(["p/Z.java"]);
});

test("an unsaved file counts, whether it opens before or after the crawl", () => {
  const { open, index, at } = workspace(FILES);
  index.setBuffer(at("p/Early.java"), "package p; class Early {}");
  expect(open("p/A.java").find("p.Early")).toEqual(["p/Early.java"]);
  index.setBuffer(at("p/Late.java"), "package p; class Late {}");
  index.closeBuffer(at("p/Early.java"));
  const { find } = open("p/A.java");
  expect([find("p.Early"), find("p.Late")]).toEqual([[], ["p/Late.java"]]);
});

test("follows renamed and deleted files and folders", () => {
  const { open, index, at } = workspace({ ...FILES, "one/q/B.java": "package q; class B {}" });
  const rename = (from, to) => {
    fs.renameSync(at(from), at(to));
    return [from, to].map((name) => index.fileChanged(at(name)));
  };
  const found = () => open("p/A.java").find("q.B");
  expect(found()).toEqual(["one/q/B.java"]);
  rename("one/q/B.java", "one/q/C.java");
  expect(found()).toEqual(["one/q/C.java"]);
  rename("one", "two");
  expect(found()).toEqual(["two/q/C.java"]);
  fs.rmSync(at("two"), { recursive: true });
  expect(index.fileChanged(at("two")).everything).toBe(true);
  expect(found()).toEqual([]);
});

test("ignores what happens in build output and other files", () => {
  const { open, index, at, write } = workspace({ ...FILES, "pom.xml": "" });
  const check = open("p/A.java");
  check.find("p.Limits");
  for (const name of ["target/p/Limits.java", "target/classes/pom.xml", "node_modules/x/package.json", "notes.json"]) {
    write(name, limits(2));
  }
  const names = ["target", "target/p", "target/p/Limits.java", "target/classes/pom.xml", "node_modules/x/package.json"];
  for (const name of [...names, "notes.json"]) {
    const change = index.fileChanged(at(name));
    expect([name, !!change && affects(change, check.project.consulted)]).toEqual([name, false]);
  }
  expect(open("p/A.java").find("p.Limits")).toEqual(["p/Limits.java"]);
});

test("follows modules that appear, and settings that change", () => {
  const base = (folder) => JSON.stringify({ compilerOptions: { baseUrl: folder } });
  const files = { "main.ts": "", "tsconfig.json": '{ "extends": "./base" }', "base.json": base("x"), "y/a.ts": "" };
  const { open, index, at, write } = workspace(files);
  const check = open("main.ts");
  expect(check.resolve("a")).toBeUndefined();
  expect(check.project.consulted.files).toContain(at("base.json"));
  write("x/a.ts", "");
  expect(affects(index.fileChanged(at("x/a.ts")), check.project.consulted)).toBe(true);
  expect(open("main.ts").resolve("a")).toBe("x/a.ts");
  write("base.json", base("y"));
  expect(index.fileChanged(at("base.json")).everything).toBe(true);
  expect(open("main.ts").resolve("a")).toBe("y/a.ts");
});

test("in the background it answers nothing until it signals, and misses no update", async () => {
  const signals = [];
  const { open, index, at } = workspace(FILES, { onReady: (change) => signals.push(change) });
  const early = open("p/A.java");
  expect(early.find("p.Limits")).toEqual([]);
  index.setBuffer(at("p/New.java"), "package p; class New {}");
  await index.ready();
  const late = open("p/A.java");
  expect([late.find("p.Limits"), late.find("p.New")]).toEqual([["p/Limits.java"], ["p/New.java"]]);
  expect(signals).toHaveLength(1);
  expect([early, late].map(({ project }) => affects(signals[0], project.consulted))).toEqual([true, false]);
});

test("gives no signal once disposed", async () => {
  const signals = [];
  const { open, index } = workspace(FILES, { onReady: (change) => signals.push(change) });
  open("p/A.java");
  index.dispose();
  await index.ready();
  expect(signals).toEqual([]);
});

test("a dropped outline stays with its checks, comes back for new ones, and its changes still count", () => {
  const { open, index, at } = workspace(FILES);
  const first = open("p/A.java");
  const [type] = first.project.declarations("p", "Limits");
  index.sources.outlines.clear();
  expect(maxIn(open("p/A.java"))).toBe("1");
  expect(first.project.declarations("p", "Limits")[0]).toBe(type);
  index.sources.outlines.clear();
  expect(affects(index.setBuffer(at("p/Limits.java"), limits(2)), first.project.consulted)).toBe(true);
});

const UNITY_VERSION = "ProjectSettings/ProjectVersion.txt";

test.each([
  ["A.java", { "build.gradle": "sourceCompatibility = jdk" }, "gradle.properties", "jdk=17", 17],
  ["Assets/A.cs", {}, UNITY_VERSION, "m_EditorVersion: 6000.0.1f1", 9],
  [
    "A.cs",
    { "A.csproj": '<Project><Import Project="a.props" /></Project>' },
    "a.props",
    "<Project><PropertyGroup><LangVersion>11</LangVersion></PropertyGroup></Project>",
    11,
  ],
  [
    "a.ts",
    { "tsconfig.json": '{ "extends": "./base" }' },
    "base.json",
    '{ "compilerOptions": { "target": "es2020" } }',
    2020,
  ],
])("the target of %s follows a build file that comes and goes", (name, files, build, text, syntax) => {
  const { open, index, at, write } = workspace({ ...REPOSITORY, ...files, [name]: "" });
  const { project } = open(name);
  const before = project.target();
  expect(project.consulted.files).toContain(at(build));
  write(build, text);
  expect(affects(index.fileChanged(at(build)), project.consulted)).toBe(true);
  expect(open(name).project.target().syntax).toBe(syntax);
  const [outermost] = build.split("/");
  fs.rmSync(at(outermost), { recursive: true });
  index.fileChanged(at(outermost));
  expect(open(name).project.target()).toEqual(before);
});

test("a target follows an .asmdef and an installed base, and no other file", () => {
  const files = { ...REPOSITORY, "A.cs": "", "a.ts": "", "tsconfig.json": '{ "extends": "base" }' };
  const { open, index, at, write } = workspace(files);
  const libraries = () => ["A.cs", "a.ts"].map((name) => open(name).project.target()?.library);
  expect(libraries()).toEqual([undefined, 2016]);
  expect(["layout.xml", "node_modules/other"].map((name) => index.fileChanged(at(name)))).toEqual([
    undefined,
    undefined,
  ]);
  write("A.asmdef", "{}");
  index.fileChanged(at("A.asmdef"));
  expect(libraries()).toEqual([2, 2016]);
  write("node_modules/base/tsconfig.json", '{ "compilerOptions": { "target": "es2020" } }');
  index.fileChanged(at("node_modules/base"));
  expect(libraries()).toEqual([2, 2020]);
});
