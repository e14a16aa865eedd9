import { describe, expect, test } from "vitest";
import { answers, LANGUAGES, spell } from "./snippets";

async function check(language, body, members = "") {
  const ask = (value, { facts }) => (facts.isReachable(value) ? "runs" : "dead");
  const { actual, expected } = await answers(language, ask, spell(language, body), members);
  expect(actual).toEqual(expected);
}

describe.each(LANGUAGES)("code that cannot run in %s", (language) => {
  test.each(
    Object.entries({
      branches: `var v = a & 7; if (v > 7) see(a, "dead"); else see(a, "runs"); if (v > 6) see(a, "runs");`,
      "a constant local": `var top = 9; if (top < 9) see(top + 1, "dead");`,
      "after an exit": `var v = a & 7; see(a, "runs"); if (v >= 0) return; see(a, "dead");`,
      "and, or": `var v = a & 7; if (flag && v < 0) see(a, "dead"); if (flag || v < 0) see(a, "runs");`,
      "a loop that never starts": `for (var i = 5; i < 5; i++) see(i, "dead"); see(a, "runs");`,
      "a kept test": `var v = a & 7; var low = v < 0; if (low) see(a, "dead");`,
      "NaN fails both tests": `if (x >= 0) return; if (x < 0) return; see(x, "runs");`,
      "a switch": `if (false) see(a, "runs"); var debug = false; if (debug) see(a, "runs"); if (1 > 2) see(a, "runs");`,
    }),
  )("%s", (_, body) => check(language, body));
});

test("a setting does not make its branch dead", () =>
  check(
    "java",
    `if (LEVEL > 2) see(a, "runs"); int level = LEVEL; if (level > 2) see(a, "runs"); if (mode == 2) see(a, "runs");`,
    "static final int LEVEL = 1; private int mode = 1;",
  ));

test("a label can be reached past an exit", () =>
  check("csharp", `if (flag) goto end; if ((a & 7) >= 0) return; see(a, "dead"); end: see(a, "runs");`));
