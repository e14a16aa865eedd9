// Runs the rules over one tree, in one walk.
import type { Facts } from "../../analysis/facts";
import { addTo } from "../../analysis/memory";
import { Trials } from "../../analysis/trials/trials";
import type { Witness } from "../../analysis/trials/witness";
import type { Node, Span } from "../../syntax/tree";
import { contains, walk } from "../../syntax/walk";
import { type Draft, identityOf, type Settings } from "../defining/finding";
import { witnessText } from "../defining/wording";
import { CodeWriter } from "../fixes/code";
import { FixBuilder } from "../fixes/fixes";
import { RULES } from "../registry";
import type { Context, Report, Rule } from "../defining/rule";
import { levelOf } from "./levels";
import { isSideCode } from "./test-code";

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
  const [fixes, trials] = [new FixBuilder(facts), new Trials(facts)];
  let visited: Node = facts.file;
  // A span that is no node, such as an operator's, goes by the node that the rule is looking at.
  const canRun = (at: Span): boolean =>
    facts.isReachable("kind" in at ? (at as Node) : contains(visited, at) ? visited : facts.file);
  for (const rule of rules.filter((each) => each.languages.includes(facts.language.id) && isTurnedOn(each, settings))) {
    const context = {
      facts,
      trials,
      settings,
      code: new CodeWriter(facts, facts.file),
      fixes,
      report: reportFor(facts, rule, settings, findings, canRun),
    };
    for (const [kind, visit] of Object.entries(rule)) {
      if (typeof visit === "function") addTo(visitors, kind, { rule, visit: visit as Visitor, context });
    }
  }

  const failed = new Set<Rule>();
  const visitAll = (node: Node): void => {
    const interested = visitors.get(node.kind);
    if (!interested) return;
    visited = node;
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
  const inOrder = [...findings.values()].sort((a, b) => a.start - b.start || b.end - a.end);
  return withoutSuperseded(inOrder, rules).map((finding) =>
    isLowered(finding, facts, settings) ? { ...finding, severity: "info" } : finding,
  );
}

/** This comes last, so that where a file lies never decides which of two findings stands. */
function isLowered({ rule, severity }: Draft, facts: Facts, settings: Settings): boolean {
  return severity === "warning" && !settings.rules[rule] && (settings.sideCode ?? isSideCode(facts));
}

export function isTurnedOn({ id, strictOnly }: Rule, settings: Settings): boolean {
  if (settings.only) return settings.only.includes(id);
  const level = settings.rules[id];
  return level ? level !== "off" : !strictOnly || settings.preset === "strict";
}

/** A rule can come to one place by several routes. The first finding there stands, unless a later one is graver. */
function reportFor(
  facts: Facts,
  { id, strictOnly }: Rule,
  settings: Settings,
  findings: Map<string, Draft>,
  canRun: (at: Span) => boolean,
): Report {
  const chosen = settings.rules[id];
  return (at, given, message, ...offered) => {
    const grounds = typeof given === "string" ? { evidence: given } : given;
    const level = levelOf(id, grounds);
    // A rule that is for `strict` alone runs under another preset only where it was asked for.
    if ((level === "strict" && settings.preset !== "strict" && !strictOnly) || !canRun(at)) return;
    const severity = level === "warning" ? "warning" : "info";
    const place = { rule: id, start: at.start, end: at.end };
    const earlier = findings.get(identityOf(place));
    if (earlier && (earlier.severity !== "info" || severity === "info")) return;
    const written = offered.filter((offer) => !!offer);
    const trial = "subject" in grounds ? (grounds as Witness) : undefined;
    findings.set(identityOf(place), {
      ...place,
      severity: chosen && chosen !== "off" ? chosen : severity,
      message,
      evidence: grounds.evidence,
      ...(trial && { trial, witness: witnessText(facts, trial) }),
      related: grounds.reasons ?? [],
      offers: written.filter((offer) => offer === written.find(({ title }) => title === offer.title)),
    });
  };
}

/** One defect gives one finding. A mere info never hides a warning: it gives way instead. */
function withoutSuperseded(findings: readonly Draft[], rules: readonly Rule[]): Draft[] {
  const superseded = new Map(rules.map(({ id, supersedes }) => [id, supersedes]));
  const dropped = new Set<Draft>();
  const settle = (specific: Draft, general: Draft): void => {
    if (!superseded.get(specific.rule)?.includes(general.rule)) return;
    dropped.add(specific.severity === "info" && general.severity !== "info" ? specific : general);
  };
  // They are in source order, so each need only be set beside those that it lies in.
  let open: Draft[] = [];
  for (const inner of findings) {
    open = open.filter(({ end }) => end >= inner.start);
    for (const outer of open.filter((each) => contains(each, inner))) {
      settle(outer, inner);
      settle(inner, outer);
    }
    open.push(inner);
  }
  return findings.filter((finding) => !dropped.has(finding));
}
