import type { LanguageId } from "../../server/src/syntax/language";

/** A long file, in which `scaled` fails on the large number that `caller` may pass it, and `power` has a finding. */
export function longFile(language: LanguageId, passed: "small" | "large"): string {
  const isScript = language === "typescript";
  const method = (name: string, code: string, isPrivate = false) => {
    const header = isScript
      ? `${isPrivate ? "" : "export "}function ${name}(n: number)`
      : `${isPrivate ? "private" : "public"} static int ${name}(int n)`;
    return `${header} {\n  // A body that is long enough to be parsed by itself.\n  ${code}\n}\n`;
  };
  const methods = [
    method("first", "return n;"),
    method("power", "return 2 ^ 10;"),
    method("scaled", isScript ? "return n | 0;" : "return n * 1000000;", true),
    ...Array.from({ length: 100 }, (_, index) => method(`masked${index}`, "return n ^ mask();")),
    method("caller", `return scaled(${passed === "small" ? 7 : isScript ? 5e9 : 4000});`),
  ].join("");
  return isScript ? methods : `class A {\n${methods}}\n`;
}
