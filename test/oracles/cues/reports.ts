// Runs the rules on all code, and finds the reports that one makes where it has none of its own cues.
import type { Facts } from "../../../server/src/analysis/facts";
import { CueScan } from "../../../server/src/rules/cues/scan";
import { DEFAULT_SETTINGS, type Draft, type Preset } from "../../../server/src/rules/defining/finding";
import type { Report, Rule } from "../../../server/src/rules/defining/rule";
import { RULES } from "../../../server/src/rules/registry";
import { runRules } from "../../../server/src/rules/running/run";
import type { Language } from "../../../server/src/syntax/language";
import type { Node, Span } from "../../../server/src/syntax/tree";

export interface Reported {
  rule: string;
  message: string;
  /** The outermost function body around the node that the rule was looking at, or else the file. */
  scope: Span;
}

/**
 * A run that sees all code. Its reports take in those that are dropped later, since another rule's finding or dead code
 * need not always be there.
 */
export function withoutCues(facts: Facts, preset: Preset): { reports: Reported[]; drafts: Draft[] } {
  const reports: Reported[] = [];
  const rules = RULES.map((rule) => watched(rule, reports));
  const fail = (message: string) => {
    throw new Error(message);
  };
  return { reports, drafts: runRules(facts, { ...DEFAULT_SETTINGS, preset }, fail, rules) };
}

/** All that a user can see of some findings. */
export function shown(drafts: readonly Draft[]): string[] {
  return drafts.map(({ trial: _, related, ...draft }) =>
    JSON.stringify({ ...draft, related: related.map(({ start, end, note }) => [start, end, note]) }),
  );
}

/** The rule with no cues, so that it sees all code. */
function watched({ cues: _, ...rule }: Rule, reports: Reported[]): Rule {
  const watch = (visit: (node: Node, context: object) => void) => (node: Node, context: { report: Report }) => {
    const { report } = context;
    context.report = (at, given, message, ...offers) => {
      reports.push({ rule: rule.id, message, scope: scopeOf(node) });
      report(at, given, message, ...offers);
    };
    visit(node, context);
    context.report = report;
  };
  const entries = Object.entries(rule).map(([key, value]) => [key, typeof value === "function" ? watch(value) : value]);
  return Object.fromEntries(entries);
}

function scopeOf(node: Node): Span {
  let [scope, top]: [Node | undefined, Node] = [undefined, node];
  for (; top.parent; top = top.parent) if (top.kind === "block" && top.parent.kind === "function") scope = top;
  const { start, end } = scope ?? top;
  return { start, end };
}

const scans = new Map<string, CueScan | undefined>();

export function isCued(language: Language, text: string, { rule, scope }: Reported): boolean {
  const key = `${language.id} ${rule}`;
  if (!scans.has(key)) {
    const { cues } = RULES.find(({ id }) => id === rule)!;
    scans.set(key, cues && new CueScan(language, cues));
  }
  return scans.get(key)?.finds(text, scope) ?? true;
}
