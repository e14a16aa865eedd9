// Cues that read their context: each spares the usual spelling, and still counts in an odd one.
import { expect, test } from "vitest";
import { loadLanguage } from "../../server/src/languages/registry";
import { CueScan } from "../../server/src/rules/cues/scan";
import { RULES } from "../../server/src/rules/registry";

const CASES: [rule: string, language: "java" | "csharp", spared: string, kept: string][] = [
  ["float-loop-counter", "java", "for (int i = 0; i < n; i++) {}", "for (int i = 0; x < 1; i++, x += step) {}"],
  ["float-loop-counter", "java", "while ((line = in.read()) != null) {}", "for (int end = 9; end > x; x += step) {}"],
  ["float-loop-counter", "csharp", "for (var i = 0; i < n; i++) {}", "for (var x = 0.0; x < n; x++) {}"],
  ["absorbed-operand", "java", "int count = 0; count++;", "total = BIG; total++;"],
  ["absorbed-operand", "java", 'return "a" + name;', 'return x + "a".length();'],
  ["ignored-result", "java", "total = total.add(x);", "for (;; i = next(i), total.add(x)) {}"],
  ["ignored-result", "java", "show(a, total.add(x));", "xs.forEach(x -> total.add(x));"],
  ["ternary-promotion", "java", 'return c ? name : "none";', "return c ? null : d ? 1 : 2.0;"],
  ["boxed-type-mismatch", "java", 'names.get("a");', 'names.get("a".length());'],
  ["boxed-type-mismatch", "csharp", "a.Equals(b, StringComparison.Ordinal);", "Equals(a, b);"],
  ["math-domain", "java", "logger.log(level, text);", "log(x);"],
  ["math-domain", "csharp", "_logger.Log(level, text);", "M.Log(x);"],
  ["date-numbering", "java", "List.of(1, 13, 1);", "of(1, 13, 1);"],
];

test.each(CASES)("%s in %s spares `%s`, and not `%s`", async (rule, id, spared, kept) => {
  const scan = new CueScan(await loadLanguage(id), RULES.find((each) => each.id === rule)!.cues!);
  const finds = (text: string): boolean => scan.finds(text, { start: 0, end: text.length });
  expect([finds(spared), finds(kept)]).toEqual([false, true]);
});
