import fs from "node:fs";
import path from "node:path";
import { describe, expect, it } from "vitest";
import { digestOf } from "../../server/src/workspace/journal";
import { fixturesOf } from "../rules/support";
import { folderWith } from "../scripts/support";
import { MIXED_PROJECT, RandomChanges, SEEDS } from "./random-changes";
import { useCli } from "./run";
import { SAMPLES } from "./samples";

const numlint = useCli();

const outputOf = (cwd: string, ...args: string[]) => numlint(["--format=json", ...args], { cwd }).stdout;

describe("--cache gives what a cold run gives", () => {
  it("as a constant in a file that is not checked changes, goes and comes back, and as the configuration changes", () => {
    const cwd = folderWith(MIXED_PROJECT);
    const users = SAMPLES.map(({ user }) => user.name);
    const write = (name: string, text: string) => fs.writeFileSync(path.join(cwd, name), text);
    const steps: [(sample: (typeof SAMPLES)[number]) => void, number][] = [
      [() => {}, 3],
      [({ declarer, other }) => write(declarer.name, other), 0],
      [({ declarer }) => write(declarer.name, ""), 0],
      [({ declarer }) => write(declarer.name, declarer.text), 3],
      [({ user }) => write(user.name, `\n${user.text}`), 3],
      [({ declarer }) => fs.rmSync(path.join(cwd, declarer.name)), 0],
      [({ declarer }) => write(declarer.name, declarer.text), 3],
      [() => write(".numlintrc.json", '{ "rules": { "float-equality": "off" } }'), 0],
    ];
    for (const [change, count] of steps) {
      SAMPLES.forEach(change);
      const cold = outputOf(cwd, ...users);
      expect(JSON.parse(cold).findings).toHaveLength(count);
      expect(outputOf(cwd, "--cache", ...users)).toBe(cold);
    }
  });

  it.each(SEEDS)("through random %s", (seed) => {
    const cwd = folderWith(MIXED_PROJECT);
    const changes = new RandomChanges(cwd, seed);
    outputOf(cwd, "--cache");
    for (let round = 0; round < 6; round++) {
      const changed = [changes.next(), changes.next()].flat();
      expect(outputOf(cwd, "--cache"), changed.join()).toBe(outputOf(cwd));
    }
  });
});

it("--cache checks again only the files that one which came or went bears on", () => {
  const cwd = folderWith(MIXED_PROJECT);
  const [cache, changes] = [path.join(cwd, ".numlintcache"), new RandomChanges(cwd, "")];
  /** Marks the stored findings, so that those which are reused show. */
  function reused() {
    const [header, stored] = fs.readFileSync(cache, "utf8").split("\n");
    const body = stored.replaceAll('"message":"', '"message":"reused ');
    fs.writeFileSync(cache, `${header.replace(/\S+$/, digestOf(body))}\n${body}`);
    const { findings } = JSON.parse(outputOf(cwd, "--cache"));
    return findings.filter(({ message }) => message.startsWith("reused")).length;
  }
  changes.write("Tax/Duty.cs", "namespace Tax; class Duty {}");
  outputOf(cwd, "--cache");
  changes.write("src/tax/Aid.java", "package tax; class Aid {}");
  changes.write("A/Aid.cs", "namespace Tax; class Aid {}");
  changes.write("tax/new/aid.ts", "export const AID = 1;");
  fs.rmSync(path.join(cwd, "Tax/Duty.cs"));
  expect(reused()).toBe(3);

  for (const { declarer, other } of SAMPLES) changes.write(`lib/${declarer.name}`, other);
  expect(reused()).toBe(1);
  expect(JSON.parse(outputOf(cwd)).findings).toHaveLength(1);
});

it("an unchanged run leaves the cache as it is, and a damaged cache is rebuilt", () => {
  const cwd = folderWith({ "A.cs": "class A { const int Size = sizeof(int), Count = 2 ^ 10; }" });
  const cache = path.join(cwd, ".numlintcache");
  const cold = outputOf(cwd);
  expect(outputOf(cwd, "--cache")).toBe(cold);
  const [sound, { ino }] = [fs.readFileSync(cache, "utf8"), fs.statSync(cache)];
  expect([outputOf(cwd, "--cache"), fs.statSync(cache).ino]).toEqual([cold, ino]);
  for (const damaged of [sound.slice(0, -9), sound.replaceAll("1024", "1023"), "\0"]) {
    fs.writeFileSync(cache, damaged);
    expect([outputOf(cwd, "--cache"), fs.readFileSync(cache, "utf8")]).toEqual([cold, sound]);
  }
});

it("a run that parses ahead gives what one thread gives", () => {
  const fixtures = ["nan-comparison", "xor-as-power", "sign-extension"].flatMap(fixturesOf);
  // A comment makes the run large enough, at little cost.
  const padding = `/* ${"padding ".repeat(30_000)}*/`;
  const files = [1, 2, 3].flatMap((copy) =>
    fixtures.map(({ rule, name, text }) => [`${copy}/${rule}/${name}`, `${text}// ${copy}\n${padding}`]),
  );
  const cwd = folderWith(Object.fromEntries(files));
  const alone = outputOf(cwd, "--threads=1");
  expect(JSON.parse(alone).findings.length).toBeGreaterThan(200);
  expect(outputOf(cwd)).toBe(alone);
});

it("several threads give what one gives", () => {
  const fixtures = ["nan-comparison", "pow-to-integer", "xor-as-power"].flatMap(fixturesOf);
  const files = [1, 2, 3, 4].flatMap((copy) =>
    fixtures.map(({ rule, name, text }) => [`${copy}/${rule}/${name}`, text]),
  );
  const cwd = folderWith(Object.fromEntries(files));
  const alone = outputOf(cwd, "--threads=1");
  expect(JSON.parse(alone).findings.length).toBeGreaterThan(200);
  expect(outputOf(cwd, "--threads=3", "--cache")).toBe(alone);
});

it("fixes and messages follow the project's target as it changes, with the cache too", () => {
  const source =
    "class A { double F(double v) => System.Math.Pow(v, 1 / 3); int G() { int k = int.MaxValue; return k + 1; } }";
  const cwd = folderWith({ "A.cs": source });
  const steps = [
    ["<TargetFramework>netstandard2.0</TargetFramework>", "Math.Pow(v, 1.0 / 3)", "-2147483648"],
    ["<TargetFramework>net8.0</TargetFramework>", "Math.Cbrt(v)", "-2147483648"],
    ["<CheckForOverflowUnderflow>true</CheckForOverflowUnderflow>", "Math.Pow(v, 1.0 / 3)", "throws"],
  ];
  for (const [property, fix, outcome] of steps) {
    const project = `<Project Sdk="Microsoft.NET.Sdk"><PropertyGroup>${property}</PropertyGroup></Project>`;
    fs.writeFileSync(path.join(cwd, "A.csproj"), project);
    const [root, sum] = JSON.parse(outputOf(cwd, "--cache")).findings;
    expect([root.fixes[0].title, sum.message]).toEqual([
      expect.stringContaining(fix),
      expect.stringContaining(outcome),
    ]);
  }
});
