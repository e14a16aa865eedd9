import { Facts } from "../../server/src/analysis/facts";
import { loadLanguage } from "../../server/src/languages/registry";
import type { LanguageId } from "../../server/src/syntax/language";
import { walk } from "../../server/src/syntax/walk";
import type { Expression } from "../../server/src/syntax/tree";

const PATHS = { java: "Sample.java", csharp: "Sample.cs", typescript: "sample.ts" };

export async function analyse(id: LanguageId, text: string, path = PATHS[id]): Promise<Facts> {
  const language = await loadLanguage(id);
  return new Facts(language.parse(text, path), language);
}

/** The argument of each call of `probe`, in source order. */
export function probesIn({ file }: Facts): Expression[] {
  const probes: Expression[] = [];
  walk(file, (node) => {
    if (node.kind === "call" && node.callee.kind === "name" && node.callee.name === "probe") probes.push(...node.args);
  });
  return probes.sort((a, b) => a.start - b.start);
}
