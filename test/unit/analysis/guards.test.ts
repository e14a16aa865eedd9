import { describe, expect, test } from "vitest";
import { guardsOf } from "../../../server/src/analysis/flow/guards";
import { answers, LANGUAGES, spell } from "./snippets";

function guards(value, { textOf }) {
  return guardsOf(value)
    .map(({ condition, holds }) => (holds ? "" : "not ") + textOf(condition))
    .join(", ");
}

async function check(language, body) {
  const { actual, expected } = await answers(language, guards, body);
  expect(actual).toEqual(expected);
}

describe.each(LANGUAGES)("the conditions on the way to a node, in %s", (language) => {
  test.each(
    Object.entries({
      branches: `if (a < b) see(a, "a < b"); else see(a, "not a < b"); see(a, "");`,
      "nearest first": `if (flag) { if (a < b) see(a, "a < b, flag"); }`,
      "and, or and not": `if (a > 0 && !(b > 0 || flag)) see(a, "not flag, not b > 0, a > 0");`,
      "an or that held stays whole": `if (a > 0 || flag) see(a, "a > 0 || flag");`,
      "short circuits": `flag = a > 0 && see(a, "a > 0"); flag = a > 0 || see(a, "not a > 0");`,
      conditionals: `b = a > 0 ? see(a, "a > 0") : see(a, "not a > 0");`,
      loops: `for (; a < n; see(a, "a < n")) see(a, "a < n"); do { see(a, ""); } while (flag);`,
      "early exits": `if (a < 0) return; f(); if (b < 0) { f(); return; } see(a, "not b < 0, not a < 0");`,
      "a chain of exits": `if (a < 0) return; else if (b < 0) return; see(a, "not a < 0, not b < 0");`,
      "an else that leaves": `if (a < 0) f(); else return; see(a, "a < 0");`,
      "a branch that may run on": `if (a < 0) { if (flag) return; } see(a, "");`,
      continue: `while (flag) { if (a < 0) continue; see(a, "not a < 0, flag"); }`,
      "break in a case": `switch (n) { case 1: if (a < 0) break; see(a, "not a < 0"); break; }`,
    }),
  )("%s", (_, body) => check(language, spell(language, body)));
});

test.each([
  ["java", "a lambda keeps its guards", `if (flag) { Runnable r = () -> see(a, "flag"); }`],
  ["java", "an inner class does not", `if (flag) new Object() { void f() { see(a, ""); } };`],
  ["csharp", "a case guard", `switch (a) { case > 0 when flag: see(a, "flag"); break; }`],
  ["csharp", "goto passes an exit", `goto next; if (a < 0) return; next: f(); see(a, "");`],
  ["typescript", "a hoisted function", `if (a < 0) return; function f() { see(a, ""); }`],
] as const)("%s: %s", (language, _, body) => check(language, body));
