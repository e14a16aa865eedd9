import fs from "node:fs";
import path from "node:path";
import { expect, it } from "vitest";
import { root } from "../../scripts/programs.js";
import { describeWith } from "../support/needs";
import { compileCSharp, compileJava } from "../support/toolchains";
import { node } from "./support";

const example = (name: string) => ({ [name]: fs.readFileSync(path.join(root, "examples", name), "utf8") });

it.each([
  ["Savings.java", 10],
  ["Shipping.cs", 9],
  ["checkout.ts", 9],
])("examples/%s has one finding for each of its %i mistakes, each of another rule", (name, mistakes) => {
  const { stdout } = node(["dist/numlint.js", "check", "--format=json", `examples/${name}`], root);
  const findings: { rule: string; severity: string }[] = JSON.parse(stdout).findings;
  // Nothing in an example shows which prices or hashes come, so those are info.
  const info = ["truncated-scaling", "abs-of-min-value"];
  expect(findings.filter(({ rule, severity }) => severity !== "warning" && !info.includes(rule))).toEqual([]);
  expect(findings).toHaveLength(mistakes);
  expect(new Set(findings.map(({ rule }) => rule)).size).toBe(mistakes);
});

describeWith("jdk", "the Java example", () => {
  it("compiles", () => expect(() => compileJava(example("Savings.java"))).not.toThrow());
});

describeWith("dotnet", "the C# example", () => {
  it("compiles", () => expect(() => compileCSharp(example("Shipping.cs"), { library: true })).not.toThrow());
});
