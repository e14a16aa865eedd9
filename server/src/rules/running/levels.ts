// The one table that turns a finding's evidence into its level.
import type { Evidence, Grounds } from "../../analysis/trials/witness";

/** "strict" is info under the `strict` preset, and nothing otherwise. */
export type DefaultLevel = "warning" | "info" | "strict";

export const LEVELS: Readonly<Record<Evidence, DefaultLevel>> = {
  always: "warning",
  reached: "warning",
  expected: "warning",
  possible: "info",
  pattern: "strict",
};

/** A rule may move one row for itself, where labels from at least five projects show it. The figure counts bugs and risks. */
export const DEPARTURES: readonly { rule: string; evidence: Evidence; level: DefaultLevel; figure: string }[] = [
  { rule: "min-value-as-lowest", evidence: "expected", level: "info", figure: "4 of 17 in 8 projects" },
  { rule: "subtraction-comparator", evidence: "expected", level: "info", figure: "2 of 10 in 5 projects" },
  { rule: "truncated-scaling", evidence: "expected", level: "info", figure: "1 of 9 in 5 projects" },
];

/** These are what people install numlint for, so they are never hidden. */
export const FOUNDING: readonly string[] = [
  "xor-as-power",
  "pow-to-integer",
  "float-equality",
  "integer-division-in-pow",
];

export function levelOf(rule: string, { evidence, isSlight }: Grounds): DefaultLevel {
  const level = DEPARTURES.find((each) => each.rule === rule && each.evidence === evidence)?.level ?? LEVELS[evidence];
  if (level === "strict") return FOUNDING.includes(rule) ? "info" : level;
  return isSlight ? "info" : level;
}
