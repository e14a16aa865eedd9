// Ordinary code has no cue, and its near look-alikes do.
import { expect, test } from "vitest";
import { loadLanguage } from "../../server/src/languages/registry";
import { CueScan } from "../../server/src/rules/cues/scan";
import { RULES } from "../../server/src/rules/registry";

type Id = "java" | "csharp";

const IDS = `impossible-comparison float-equality loop-direction lost-update sign-extension narrowing-cast
  degenerate-operation constant-overflow lossy-compound-assignment`.split(/\s+/);

async function hasCue(id: Id, text: string): Promise<boolean> {
  const cues = RULES.filter((rule) => IDS.includes(rule.id)).flatMap((rule) => rule.cues!);
  return new CueScan(await loadLanguage(id), cues).finds(text, { start: 0, end: text.length });
}

test.each<[Id, string]>([
  ["java", 'if (a == null || this == b || a.equals("b")) return -1;'],
  ["java", 'log("a" + name); text += "b"; count++; int last = -1;'],
  ["java", "if (items.size() > 0) { run(); }"],
  ["java", "for (int i = 0; i < items.length; i++) use(items[i], new byte[n]);"],
  ["java", "try { run(); } catch (First | java.io.Second e) { }"],
  ["java", "return a.compareTo(b);"],
  ["csharp", 'if (a is not null && a is Item item) return (string) map["a"];'],
  ["csharp", "[First] [Second(name)] void Run() { }"],
])("%s: %s has no cue", async (id, text) => {
  expect(await hasCue(id, text)).toBe(false);
});

test.each<[Id, string]>([
  ["java", "if (items.size() >= 0) { run(); }"],
  ["java", "if (items.size() > 0 && items.size() == 0) { run(); }"],
  ["java", "if (vector.length() == 0) { run(); }"],
  ["java", "for (byte i = 0; i < items.length; i++) run();"],
  ["java", "for (int i = 0; i < items.size(); i--) run();"],
  ["java", "for (int i = 0; i < TOTAL; i++) run();"],
  ["java", "total += null == a ? 0.5 : 1;"],
  ["java", "count = count++;"],
  ["java", "total =- 1;"],
  ["java", "return table[b];"],
  ["java", "return a.compareTo(a);"],
  ["csharp", "return (Word) size;"],
  ["csharp", "return a is null or Limit;"],
  ["csharp", "return from a in all where a is Limit select a;"],
])("%s: %s has a cue", async (id, text) => {
  expect(await hasCue(id, text)).toBe(true);
});
