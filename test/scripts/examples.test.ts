import fs from "node:fs";
import path from "node:path";
import { expect, it } from "vitest";
import { root } from "../../scripts/programs.js";
import { describeWith } from "../support/needs";
import { compileCSharp, compileJava } from "../support/toolchains";
import { node } from "./support";

const IN_EVERY_LANGUAGE = ["xor-as-power", "pow-to-integer", "float-equality"];

const example = (name: string) => ({ [name]: fs.readFileSync(path.join(root, "examples", name), "utf8") });

it.each([
  ["Savings.java", [...IN_EVERY_LANGUAGE, "integer-division-in-pow"]],
  ["Shipping.cs", [...IN_EVERY_LANGUAGE, "integer-division-in-pow"]],
  ["checkout.ts", IN_EVERY_LANGUAGE],
])("examples/%s has one warning for each of its mistakes", (name, rules) => {
  const { stdout } = node(["dist/numlint.js", "check", "--format=json", `examples/${name}`], root);
  const findings: { rule: string; severity: string }[] = JSON.parse(stdout).findings;
  expect(findings.filter(({ severity }) => severity === "warning").map(({ rule }) => rule)).toEqual(rules);
});

describeWith("jdk", "the Java example", () => {
  it("compiles", () => expect(() => compileJava(example("Savings.java"))).not.toThrow());
});

describeWith("dotnet", "the C# example", () => {
  it("compiles", () => expect(() => compileCSharp(example("Shipping.cs"), { library: true })).not.toThrow());
});
