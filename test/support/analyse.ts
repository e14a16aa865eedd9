import { Facts } from "../../server/src/analysis/facts";
import { NO_PROJECT } from "../../server/src/analysis/names/project";
import { loadLanguage } from "../../server/src/languages/registry";
import type { LanguageId } from "../../server/src/syntax/language";
import type { Target } from "../../server/src/syntax/target";
import { walk } from "../../server/src/syntax/walk";
import type { Expression } from "../../server/src/syntax/tree";

const PATHS = { java: "Sample.java", csharp: "Sample.cs", typescript: "sample.ts" };

export async function analyse(id: LanguageId, text: string, path = PATHS[id], target?: Target): Promise<Facts> {
  const language = await loadLanguage(id);
  return new Facts(language.parse(text, path), language, { ...NO_PROJECT, target: () => target });
}

/** The newest that the tests' compilers have. */
export const NEW_TARGETS: Record<LanguageId, Target> = {
  java: { library: 17, syntax: 17, overflow: "wrap", isDeclared: false },
  csharp: { library: 10, syntax: 14, overflow: "wrap", isDeclared: false },
  typescript: { library: 2025, syntax: 2025, overflow: "wrap", isDeclared: false },
};

/** The argument of each call of `probe`, in source order. */
export function probesIn({ file }: Facts): Expression[] {
  const probes: Expression[] = [];
  walk(file, (node) => {
    if (node.kind === "call" && node.callee.kind === "name" && node.callee.name === "probe") probes.push(...node.args);
  });
  return probes.sort((a, b) => a.start - b.start);
}
