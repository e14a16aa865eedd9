// Puts a few statements in a method of each language, and finds the calls of `see(value, "expected")` in them.
import { rangeOfKind, within } from "../../../server/src/numbers/interval";
import { isFloatKind } from "../../../server/src/numbers/value";
import type { Expression } from "../../../server/src/syntax/tree";
import { walk } from "../../../server/src/syntax/walk";
import { analyse } from "../../support/analyse";

export const LANGUAGES = ["java", "csharp", "typescript"] as const;
export type Id = (typeof LANGUAGES)[number];

/** In every language `a`, `b` and `n` hold any 32-bit integer, `x` and `y` any double, and `flag` a boolean. */
const WRAPPERS: Record<Id, (body: string, members: string) => string> = {
  java: (body, members) => `import java.util.*;
    class Sample { ${members}
      void run(int a, int b, int n, double x, double y, boolean flag, long big, byte[] bytes, String text,
          List<String> list, Random random) throws Exception { ${body} } }`,
  csharp: (body, members) => `using System; using System.Collections.Generic;
    class Sample { ${members}
      void Run(int a, int b, int n, double x, double y, bool flag, long big, byte[] bytes, string text,
          List<string> list, Random random) { ${body} } }`,
  typescript: (body, members) => `class Sample { ${members}
      run(x: number, y: number, flag: boolean, big: bigint, bytes: Uint8Array, text: string, list: string[]) {
        let a = any() | 0, b = any() | 0, n = any() | 0; ${body} } }`,
};

/** Respells code that all three languages share: `var`, `Math.min` and a bare `catch`. */
export function spell(language: Id, code: string): string {
  if (language === "typescript") return code.replaceAll("var ", "let ");
  if (language === "java") return code.replaceAll("catch {", "catch (RuntimeException e) {");
  return code.replace(/Math\.([a-z])/g, (_, first) => `Math.${first.toUpperCase()}`);
}

export async function snippet(language: Id, body: string, members = "") {
  const facts = await analyse(language, WRAPPERS[language](body, members));
  const probes: { value: Expression; expected: string }[] = [];
  walk(facts.file, (node) => {
    if (node.kind !== "call" || node.callee.kind !== "name" || node.callee.name !== "see") return;
    const [value, expected] = node.args;
    probes.push({ value, expected: expected.kind === "literal" ? expected.text.slice(1, -1) : "" });
  });
  if (probes.length === 0) throw new Error("The snippet has no call of see()");
  const textOf = ({ start, end }: { start: number; end: number }) => facts.file.text.slice(start, end);
  return { facts, probes, textOf };
}

type Describe = (value: Expression, found: Awaited<ReturnType<typeof snippet>>) => string;

/** Gives what `describe` says of each probe, beside what the snippet expects. */
export async function answers(language: Id, describe: Describe, body: string, members = "") {
  const found = await snippet(language, body, members);
  const label = (value: Expression, text: string) => `${found.textOf(value).slice(0, 60)}: ${text}`;
  return {
    actual: found.probes.map(({ value }) => label(value, describe(value, found))),
    expected: found.probes.map(({ value, expected }) => label(value, expected)),
  };
}

const NAMES = { "-2147483648": "MIN", "2147483647": "MAX", "2147483646": "MAX-1", Infinity: "", "-Infinity": "" };

/** "0..255" for whole numbers, with " real" where there may be fractions and " NaN" where that may be. */
export function show(range, kind) {
  if (!range) return "none";
  if (isFloatKind(kind) && within(rangeOfKind(kind), range)) return "any";
  const [min, max] = [range.min, range.max].map((bound) => NAMES[bound] ?? bound);
  return `${min}..${max}${range.whole ? "" : " real"}${range.nan ? " NaN" : ""}`;
}
