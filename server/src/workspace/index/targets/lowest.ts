import type { Target } from "../../../syntax/target";

/** What all of the targets have. */
export function lowest(targets: readonly Target[]): Target | undefined {
  if (targets.length === 0) return undefined;
  return targets.reduce((a, b) => ({
    library: Math.min(a.library, b.library),
    syntax: Math.min(a.syntax, b.syntax),
    overflow: a.overflow === b.overflow ? a.overflow : "varies",
    isDeclared: a.isDeclared && b.isDeclared,
    ...((a.lacksBigInteger || b.lacksBigInteger) && { lacksBigInteger: true }),
  }));
}
