// Ordinary code has no cue of any rule, and a rule's cue still counts in an odd spelling.
import { expect, test } from "vitest";
import { loadLanguage } from "../../server/src/languages/registry";
import { DEFAULT_SETTINGS } from "../../server/src/rules/defining/finding";
import { cueTestUnder } from "../../server/src/rules/running/run";

type Id = "java" | "csharp";

async function hasCue(id: Id, text: string, only?: string[]): Promise<boolean> {
  const test = cueTestUnder(await loadLanguage(id), { ...DEFAULT_SETTINGS, only });
  return test(text, { start: 0, end: text.length });
}

test.each<[Id, string]>([
  ["java", "if (a == null || this == b) return -1;"],
  ["java", 'logger.info("a" + name); text += "b / 2"; int last = -1; // a * b'],
  ["java", "try { run(); } catch (First | java.io.Second e) { }"],
  ["java", "Map<String, List<Item>> items = List.of(new byte[n]);"],
  ["csharp", 'if (a is not null && a is Item item) return (string) map[@"a\\"];'],
  ["csharp", "[First] [Other(name)] void Run() { }"],
])("%s: `%s` has no cue", async (id, text) => {
  expect(await hasCue(id, text)).toBe(false);
});

test.each<[string, Id, string]>([
  ["impossible-comparison", "java", "f(x<MAX, y>1);"],
  ["impossible-comparison", "csharp", "return a is null or Limit;"],
  ["impossible-comparison", "csharp", "return from a in all where a is Limit select a;"],
  ["lossy-compound-assignment", "java", "total += null == a ? 0.5 : 1;"],
  ["absorbed-operand", "java", 'return x + "a".length();'],
  ["float-literal-widened", "csharp", "double d =\u30000.1f;"],
  ["lost-update", "java", "total =- 1;"],
  ["sign-extension", "java", "return table[b];"],
  ["narrowing-cast", "csharp", "return (Word) size;"],
  ["integer-division", "csharp", 'return $"http://{a / b}";'],
  ["integer-division", "java", 'f("\\"", \'"\', a / b);'],
  ["ignored-result", "java", "for (;; i = next(i), total.add(x)) {}"],
  ["ignored-result", "java", "xs.forEach(x -> total.add(x));"],
  ["boxed-type-mismatch", "java", 'names.get("a".length());'],
  ["boxed-type-mismatch", "csharp", "Equals(a, b);"],
  ["math-domain", "java", "log(x);"],
  ["math-domain", "csharp", "M.Log(x);"],
  ["date-numbering", "java", "of(1, 13, 1);"],
])("%s in %s has a cue in `%s`", async (rule, id, text) => {
  expect(await hasCue(id, text, [rule])).toBe(true);
});
