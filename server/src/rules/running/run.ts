// Runs the rules over one tree, in one walk.
import type { Facts } from "../../analysis/facts";
import { addTo } from "../../analysis/memory";
import type { Node } from "../../syntax/tree";
import { contains, walk } from "../../syntax/walk";
import { type Draft, identityOf, type Settings, type Severity } from "../defining/finding";
import { CodeWriter } from "../fixes/code";
import { FixBuilder } from "../fixes/fixes";
import { RULES } from "../registry";
import type { Context, Report, Reporter, Rule } from "../defining/rule";
import { isTestFile } from "./test-code";

type Visitor = (node: Node, context: Context) => void;

/** A rule that throws is logged once and goes on to the next node. The findings come in source order. */
export function runRules(
  facts: Facts,
  settings: Settings,
  log: (message: string) => void,
  rules = RULES,
  roots: readonly Node[] = [facts.file],
): Draft[] {
  const findings = new Map<string, Draft>();
  const visitors = new Map<
    string,
    { rule: Rule; visit: Visitor; context: { -readonly [Key in keyof Context]: Context[Key] } }[]
  >();
  const fixes = new FixBuilder(facts);
  for (const rule of rules.filter((each) => each.languages.includes(facts.language.id) && isTurnedOn(each, settings))) {
    const context = {
      facts,
      settings,
      code: new CodeWriter(facts, facts.file),
      fixes,
      report: reportFor(facts, rule, settings, findings),
    };
    for (const [kind, visit] of Object.entries(rule)) {
      if (typeof visit === "function") addTo(visitors, kind, { rule, visit: visit as Visitor, context });
    }
  }

  const failed = new Set<Rule>();
  const visitAll = (node: Node): void => {
    const interested = visitors.get(node.kind);
    if (!interested) return;
    const code = new CodeWriter(facts, node);
    for (const { rule, visit, context } of interested) {
      try {
        context.code = code;
        visit(node, context);
      } catch (error) {
        if (!failed.has(rule))
          log(`${rule.id} failed at offset ${node.start}: ${error instanceof Error ? error.stack : error}`);
        failed.add(rule);
      }
    }
  };
  for (const root of roots) walk(root, visitAll);
  return withoutSuperseded([...findings.values()], rules).sort((a, b) => a.start - b.start || b.end - a.end);
}

export function isTurnedOn({ id, strictOnly }: Rule, settings: Settings): boolean {
  if (settings.only) return settings.only.includes(id);
  const level = settings.rules[id];
  return level ? level !== "off" : !strictOnly || settings.preset === "strict";
}

/** A rule can come to one place by several routes. The first finding there stands, unless a later one is graver. */
function reportFor(facts: Facts, { id, infoInTests }: Rule, settings: Settings, findings: Map<string, Draft>): Report {
  const level = settings.rules[id];
  const reporter =
    (ownLevel: Severity): Reporter =>
    ({ start, end }, message, ...offered) => {
      const key = identityOf({ rule: id, start, end });
      const earlier = findings.get(key);
      if (earlier && (earlier.severity !== "info" || ownLevel === "info")) return;
      const written = offered.filter((fix) => !!fix);
      const offers = written.filter((fix, index) => written.findIndex(({ title }) => title === fix.title) === index);
      findings.set(key, {
        rule: id,
        severity: level && level !== "off" ? level : ownLevel,
        start,
        end,
        message,
        offers,
      });
    };
  const info = reporter("info");
  const warning: Reporter = (...finding) => reporter(infoInTests && isTestFile(facts) ? "info" : "warning")(...finding);
  return { warning, info, unproven: settings.preset === "strict" ? info : () => {} };
}

/** One defect gives one finding. A mere info never hides a warning: it gives way instead. */
function withoutSuperseded(findings: readonly Draft[], rules: readonly Rule[]): Draft[] {
  const byRule = new Map<string, Draft[]>();
  for (const finding of findings) addTo(byRule, finding.rule, finding);
  const dropped = new Set<Draft>();
  for (const { id, supersedes = [] } of rules) {
    for (const specific of byRule.get(id) ?? []) {
      for (const general of supersedes.flatMap((other) => byRule.get(other) ?? [])) {
        if (!contains(specific, general) && !contains(general, specific)) continue;
        dropped.add(specific.severity === "info" && general.severity !== "info" ? specific : general);
      }
    }
  }
  return findings.filter((finding) => !dropped.has(finding));
}
