// A long function is not checked whole when a fix is tried, and its trials get fewer steps.
import { expect, test } from "vitest";
import { DEFAULT_SETTINGS } from "../../../server/src/engine/api";
import { Engine } from "../../../server/src/engine/engine";
import { findingsIn } from "../../rules/support";
import { REPOSITORY, workspace } from "../workspace/index-support";

const FILLER = Array.from({ length: 400 }, (_, index) => `log("line ${index}");`).join("\n");

async function findings(first: string, between: string, last: string) {
  const text = `class A { void log(Object o) {} void f(int n, double x) { ${first} ${between} ${last} } }`;
  const found = await findingsIn("java", text);
  return found.map(({ rule, message, fixes }) => ({ rule, message, fixes: fixes.map(({ title }) => title) }));
}

test.each([
  ["a fix that does no harm", "int size = 2 ^ 10;", "log(size);", 2],
  ["one that brings on an overflow where its result is read", "int size = 2 ^ 30;", "log(size * 4);", 0],
  ["a finding that takes a trial", "int p = 1; for (int i = 1; i <= 20; i++) p *= i;", "long all = p; log(all);", null],
])("a long function gets what a short one does: %s", async (_, first, last, fixes) => {
  const short = await findings(first, "", last);
  expect(short).toHaveLength(1);
  if (fixes !== null) expect(short[0].fixes).toHaveLength(fixes);
  expect(await findings(first, FILLER, last)).toEqual(short);
});

test("a fix in a long function may set a member that its own file reads", async () => {
  const text = `class A { void log(Object o) {} void f(Box box) { box.size = 2 ^ 10; ${FILLER} } }`;
  const { at, index } = workspace({
    ...REPOSITORY,
    "A.java": text,
    "Box.java": "class Box { int size; int twice = size * 2; }",
  });
  const result = await new Engine(expect.fail, index).check(
    { path: at("A.java"), language: "java", text },
    DEFAULT_SETTINGS,
  );
  expect(result.findings.map(({ fixes }) => fixes.length)).toEqual([2]);
});
