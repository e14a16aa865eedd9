// Runs the rules over one tree, in one walk.
import type { Facts } from "../../analysis/facts";
import { addTo } from "../../analysis/memory";
import { Trials } from "../../analysis/trials/trials";
import type { Grounds, Witness } from "../../analysis/trials/witness";
import type { Language } from "../../syntax/language";
import { LimitError } from "../../syntax/limits";
import { finish, type Steps } from "../../syntax/steps";
import type { Node, Span } from "../../syntax/tree";
import { contains } from "../../syntax/walk";
import { type CueTest, cueTestFor } from "../cues/wanted";
import { DEFAULT_SETTINGS, type Draft, identityOf, type Offer, type Preset, type Settings } from "../defining/finding";
import { witnessText } from "../defining/wording";
import { CodeWriter } from "../fixes/code";
import { FixBuilder } from "../fixes/fixes";
import { RULES } from "../registry";
import type { Context, Report, Rule } from "../defining/rule";
import { levelOf } from "./levels";
import { type Parts, visitEach, walkParts, wholeFile } from "./parts";
import { isSideCode } from "./test-code";

type Visitor = (node: Node, context: Context) => void;
type Log = (message: string) => void;
type Nodes = (visit: (node: Node) => void) => Steps;

interface Run {
  readonly drafts: Draft[];
  /** The rules that reported, and the nodes that they were looking at. */
  readonly reporters: readonly Rule[];
  readonly places: ReadonlySet<Node>;
  /** Something was reported that is for `strict` alone. */
  readonly isStricter: boolean;
}

/** On the whole file, at once. */
export function runRules(facts: Facts, settings: Settings, log: Log, rules = RULES): Draft[] {
  return finish(runRulesOn(facts, wholeFile(facts.file), settings, log, rules));
}

/** A rule that throws is logged once and goes on to the next node. The findings come in source order. */
export function* runRulesOn(
  facts: Facts,
  { roots, takes }: Parts,
  settings: Settings,
  log: Log,
  rules = RULES,
): Steps<Draft[]> {
  const hasCue = cueTestUnder(facts.language, settings, rules);
  const parts: Parts = { roots, takes: (body) => (takes?.(body) ?? true) && hasCue(facts.file.text, body) };
  return (yield* runOn(facts, settings, log, rules, (visit) => walkParts(parts, visit))).drafts;
}

export function cueTestUnder(language: Language, settings: Settings, rules = RULES): CueTest {
  return cueTestFor(language, activeAmong(rules, language, settings));
}

function activeAmong(rules: readonly Rule[], { id }: Language, settings: Settings): Rule[] {
  return rules.filter((rule) => rule.languages.includes(id) && isTurnedOn(rule, settings));
}

/** What each preset finds in some parts of a file. With `ids`, only the findings of those rules can be relied on. */
export function* runPresetsOn(
  facts: Facts,
  { tolerance }: Settings,
  roots: readonly Node[],
  ids?: ReadonlySet<string>,
): Steps<Record<Preset, Draft[]>> {
  const under = (preset: Preset, rules: readonly Rule[], nodes: Nodes): Steps<Run> =>
    runOn(facts, { ...DEFAULT_SETTINGS, tolerance, preset }, () => {}, rules, nodes);
  const rules = (ids ? withRivals(ids) : RULES).filter(({ standsApart }) => !standsApart);
  const hasCue = cueTestUnder(facts.language, { ...DEFAULT_SETTINGS, preset: "strict" });
  const parts: Parts = { roots, takes: (body) => hasCue(facts.file.text, body) };
  const strict = yield* under("strict", rules, (visit) => walkParts(parts, visit));
  const { drafts, reporters, places } = strict;
  // `recommended` finds nothing where `strict` does not, so few trials are run twice.
  const recommended = strict.isStricter
    ? yield* under("recommended", reporters, (visit) => visitEach(places, visit))
    : strict;
  return { recommended: recommended.drafts, strict: drafts };
}

/** These rules, and those that can make one of their findings give way. */
function withRivals(ids: ReadonlySet<string>): Rule[] {
  const named = RULES.filter(({ id }) => ids.has(id));
  const areRivals = (a: Rule, b: Rule): boolean => !!a.supersedes?.includes(b.id) || !!b.supersedes?.includes(a.id);
  return RULES.filter((rule) => named.some((each) => each === rule || areRivals(each, rule)));
}

function* runOn(facts: Facts, settings: Settings, log: Log, rules: readonly Rule[], nodes: Nodes): Steps<Run> {
  const [reporters, places] = [new Set<Rule>(), new Set<Node>()];
  let isStricter = false;
  const findings = new Map<string, Draft>();
  const visitors = new Map<
    string,
    { rule: Rule; visit: Visitor; context: { -readonly [Key in keyof Context]: Context[Key] } }[]
  >();
  const [fixes, trials] = [new FixBuilder(facts), new Trials(facts)];
  let visited: Node = facts.file;
  const reportFor =
    (rule: Rule): Report =>
    (at, given, message, ...offered) => {
      const grounds = typeof given === "string" ? { evidence: given } : given;
      const isStrictOnly = levelOf(rule.id, grounds) === "strict";
      // A rule that is for `strict` alone runs under another preset only where it was asked for.
      if ((isStrictOnly && settings.preset !== "strict" && !rule.strictOnly) || !canRun(facts, at, visited)) return;
      isStricter ||= isStrictOnly || !!rule.strictOnly;
      reporters.add(rule);
      places.add(visited);
      record(facts, settings, findings, { rule: rule.id, at, grounds, message, offered });
    };
  for (const rule of activeAmong(rules, facts.language, settings)) {
    const context = {
      facts,
      trials,
      settings,
      code: new CodeWriter(facts, facts.file),
      fixes,
      report: reportFor(rule),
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
        // A function body is parsed when a rule first reads it, and may be past a limit.
        if (error instanceof LimitError) throw error;
        if (!failed.has(rule))
          log(`${rule.id} failed at offset ${node.start}: ${error instanceof Error ? error.stack : error}`);
        failed.add(rule);
      }
    }
  };
  yield* nodes(visitAll);
  const inOrder = [...findings.values()].sort((a, b) => a.start - b.start || b.end - a.end);
  const drafts = withoutSuperseded(inOrder, rules).map((finding): Draft =>
    isLowered(finding, facts, settings) ? { ...finding, severity: "info" } : finding,
  );
  return { drafts, reporters: rules.filter((rule) => reporters.has(rule)), places, isStricter };
}

/** A span that is no node, such as an operator's, goes by the node that the rule is looking at. */
function canRun(facts: Facts, at: Span, visited: Node): boolean {
  return facts.isReachable("kind" in at ? (at as Node) : contains(visited, at) ? visited : facts.file);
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

interface Reported {
  readonly rule: string;
  readonly at: Span;
  readonly grounds: Grounds;
  readonly message: string;
  readonly offered: readonly (Offer | undefined | false)[];
}

/** A rule can come to one place by several routes. The first finding there stands, unless a later one is graver. */
function record(facts: Facts, settings: Settings, findings: Map<string, Draft>, reported: Reported): void {
  const { rule, at, grounds, message, offered } = reported;
  const chosen = settings.rules[rule];
  const severity = levelOf(rule, grounds) === "warning" ? "warning" : "info";
  const place = { rule, start: at.start, end: at.end };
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
