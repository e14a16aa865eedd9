import { describe, expect, test } from "vitest";
import { answers, LANGUAGES, snippet, spell } from "./snippets";

/** A plain write shows as its value, an unknown one as "?", and any other as its code. */
function reaching(value, { facts, textOf }) {
  const show = (write) => (write.form === "unknown" ? "?" : textOf(write.form === "plain" ? write.value : write.node));
  return facts.definitions.reaching(value).map(show).join(", ");
}

function soleValue(value, { facts, textOf }) {
  const sole = facts.definitions.soleValue(value);
  return sole ? textOf(sole) : "none";
}

async function check(language, question, body, members = "") {
  const { actual, expected } = await answers(language, question, body, members);
  expect(actual).toEqual(expected);
}

describe.each(LANGUAGES)("the writes that reach a use, in %s", (language) => {
  test.each(
    Object.entries({
      "a later write hides an earlier": `var v = 1; see(v, "1"); v = 2; see(v, "2"); v += 3; see(v, "v += 3");`,
      "a parameter": `see(x, "?"); if (flag) x = 1; see(x, "?, 1");`,
      branches: `var v = 1; if (flag) v = 2; see(v, "1, 2"); if (flag) v = 3; else v = 4; see(v, "3, 4");`,
      "an early exit": `var v = 1; if (flag) { v = 2; return; } see(v, "1");`,
      "the next pass of a loop": `var v = 1; while (flag) { see(v, "1, v++"); v++; } see(v, "1, v++");`,
      "a do loop runs once": `var v = 1; do { v = 2; } while (flag); see(v, "2");`,
      "only break leaves an endless loop": `var v = 1; while (true) { v = 2; if (flag) break; v = 3; } see(v, "2");`,
      "continue goes to the update": `var v = 1; for (; a < n; see(v, "2, 3")) { v = 2; if (flag) continue; v = 3; }`,
      "short circuits": `var v = 1; if (flag && (v = 2) > a) see(v, "2"); else see(v, "1, 2");`,
      "operands run from the left": `var v = 1; a = see(v, "1") + (v = 2) + see(v, "2"); v = see(v, "2");`,
      switch: `var v = 1; switch (a) { case 1: v = 2; break; default: v = 3; break; } see(v, "2, 3");`,
      "a switch with no default": `var v = 1; switch (a) { case 1: v = 2; break; } see(v, "1, 2");`,
      catch: `var v = 1; try { v = 2; f(); v = 3; } catch { see(v, "1, 2, 3"); v = 4; } see(v, "3, 4");`,
      "variables of one name": `{ var v = 1; see(v, "1"); } { var v = 2; v = 3; see(v, "3"); }`,
    }),
  )("%s", (_, body) => check(language, reaching, spell(language, body)));

  test("what follows a half-typed header may or may not run", async () => {
    await check(language, reaching, spell(language, `var v = 1; if a < b) { v = 2; } see(v, "1, 2");`));
    await check(
      language,
      reaching,
      spell(language, `var v = 1; if (flag) { v = 2; if (a < ) return; } see(v, "1, 2");`),
    );
    await check(language, reaching, spell(language, `var v = 1; while (a < ) { see(v, "1, 2"); v = 2; }`));
  });

  test("a sole value", () => {
    const body = `var v = a + 1; see(v, "a + 1"); see(x, "none"); v++; see(v, "none"); if (flag) v = 2; see(v, "none");`;
    return check(language, soleValue, spell(language, body));
  });

  test("reads, writes and the uses of a write", async () => {
    const { facts, probes, textOf } = await snippet(
      language,
      spell(language, `var v = 1; f(v + 1); v = 2; v *= 3; see(v, "");`),
    );
    const variable = facts.variableOf(probes[0].value);
    const writes = facts.definitions.writesOf(variable);
    expect(writes.map(({ form }) => form)).toEqual(["plain", "plain", "compound"]);
    expect(facts.definitions.readsOf(variable)).toHaveLength(3);
    const users = writes.map((write) => facts.definitions.usesOf(write).map((use) => textOf(use.parent)));
    expect(users).toEqual([["v + 1"], ["v *= 3"], [`see(v, "")`]]);
  });

  test("a write in finally reaches the target of a jump", async () => {
    const body = `var v = 1; while (true) { try { break; } finally { v = 2; } } see(v, "");`;
    const { actual } = await answers(language, reaching, spell(language, body));
    expect(actual[0]).toMatch(/2$/);
  });
});

test.each([
  ["java", "fall-through", `int v = 1; switch (a) { case 1: v = 2; case 2: see(v, "1, 2"); }`],
  [
    "java",
    "a labelled jump",
    `int v = 1; out: while (true) { while (flag) { v = 2; break out; } v = 3; } see(v, "2");`,
  ],
  ["java", "yield", `int v = 1; b = switch (a) { case 1 -> { v = 2; yield 0; } default -> v = 3; }; see(v, "2, 3");`],
  ["java", "an assert may be off", `int v = 1; assert (v = 2) > 0; see(v, "1, 2");`],
  ["java", "a late first write", `int v; if (flag) v = 1; else v = 2; Runnable r = () -> see(v, "1, 2");`],
  ["java", "a for-each item", `for (int v : bytes) see(v, "?");`],
  ["csharp", "out", `int v = 1; see(v, "1"); F(out v); see(v, "?"); v = 2; see(v, "2");`],
  ["csharp", "a ref local", `int v = 1; ref int r = ref v; v = 2; r = 3; see(v, "?, 1, ?, 2");`],
  ["csharp", "a closure that writes", `int v = 1; Action f = () => v = 2; v = 3; f(); see(v, "1, 2, 3");`],
  ["csharp", "goto", `int v = 1; again: see(v, "1, 2"); v = 2; if (flag) goto again;`],
  ["csharp", "deconstruction", `int v = 1; (v, a) = (a, v); see(v, "?");`],
  ["csharp", "a skipped call", `int v = 1; list?.Insert(v = 2, ""); see(v, "1, 2");`],
  ["typescript", "a hoisted var", `if (flag) { var v = 1; } see(v, "?, 1"); var v = 2; see(v, "2");`],
  ["typescript", "a skipped call", `let v = 1; f?.(v = 2); see(v, "1, 2");`],
  ["typescript", "no initializer", `let v; if (flag) v = 1; see(v, "?, 1");`],
  ["typescript", "a closure that reads", `let v = 1; const f = () => see(v, "1, 2"); v = 2; f();`],
  ["typescript", "a closure that writes", `let v = 1; list.forEach(() => v++); see(v, "1, v++");`],
  ["typescript", "for-of on an old variable", `let v = 1; for (v of bytes) see(v, "?"); see(v, "1, ?");`],
  ["typescript", "a write through an assertion", `let v = 1; (v as any) = 2; see(v, "2");`],
] as const)("%s: %s", (language, _, body) => check(language, reaching, body));

test.each([
  ["java", `final int p = 1; final int q; int r = 3; Sample() { q = 2; }`],
  ["csharp", `readonly int p = 1; readonly int q; int r = 3; Sample() { q = 2; }`],
  ["typescript", `readonly p = 1; readonly q: number; r = 3; constructor() { this.q = 2; }`],
] as const)("%s: only a field that cannot change has a sole value", (language, members) =>
  check(language, soleValue, `see(this.p, "1"); see(this.q, "2"); see(this.r, "none");`, members),
);

test("serialization can set a final field", () =>
  check(
    "java",
    soleValue,
    `see(q, "none");`,
    `final int q; Sample() { q = 2; } Object readResolve() { return this; }`,
  ));

test("a readonly field that one constructor leaves alone has no sole value", () =>
  check("csharp", soleValue, `see(q, "none");`, `readonly int q; Sample() { q = 2; } Sample(int other) { }`));
