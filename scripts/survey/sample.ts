// Draws findings to be read.
import { createHash } from "node:crypto";
import type { Found } from "./labels";

export interface Limits {
  readonly perRule?: number;
  /** Of one rule in one project. */
  readonly perProject?: number;
  readonly total?: number;
}

/** By rule, and then in the run's order. A finding's rank in the draw depends on its place and the seed alone. */
export function sampleOf(candidates: readonly Found[], limits: Limits, seed: string): Found[] {
  const rankOf = ({ project, entry }: Found): string =>
    createHash("sha256")
      .update(`${seed} ${project.name}/${project.prefix}${entry.file}:${entry.line} ${entry.column} ${entry.rule}`)
      .digest("hex");
  const ranks = new Map(candidates.map((found) => [found, rankOf(found)]));
  const drawn = candidates
    .toSorted((a, b) => (ranks.get(a)! < ranks.get(b)! ? -1 : 1))
    .filter(atMost(limits.perProject, ({ project, entry }) => `${entry.rule} ${project.name}`))
    .filter(atMost(limits.perRule, ({ entry }) => entry.rule))
    .slice(0, limits.total);
  const chosen = new Set(drawn);
  return candidates.filter((found) => chosen.has(found)).sort((a, b) => a.entry.rule.localeCompare(b.entry.rule));
}

/** A filter that lets through the first few of each kind. */
function atMost(limit: number | undefined, kindOf: (found: Found) => string): (found: Found) => boolean {
  const counts = new Map<string, number>();
  return (found) => {
    const count = (counts.get(kindOf(found)) ?? 0) + 1;
    counts.set(kindOf(found), count);
    return count <= (limit ?? Infinity);
  };
}
