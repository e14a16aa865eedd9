// Joins the answers from a file's `#if` builds. What the builds that have some code disagree on is not certain.
import type { Facts } from "../analysis/facts";
import type { Hint } from "../explain/hints";
import type { Explanation } from "../explain/hover";
import { printable } from "../explain/text";
import { type Draft, identityOf, type Offer, type Settings } from "../rules/defining/finding";

/** A longer list of conditions would bury the message. */
const MAX_CONDITIONS = 3;

/** Each finding once, with the tree in which it was made. `drafts` has a list for each tree. */
export function agreedFindings(
  trees: readonly Facts[],
  drafts: readonly (readonly Draft[])[],
  settings: Settings,
): Map<Draft, Facts> {
  const found = new Map(
    trees.map((facts, tree) => [facts, new Map(drafts[tree]!.map((each) => [identityOf(each), each]))]),
  );
  const origins = new Map<Draft, Facts>();
  const seen = new Set<string>();
  for (const [facts, findings] of found) {
    for (const [identity, finding] of findings) {
      if (seen.has(identity)) continue;
      seen.add(identity);
      const others = treesWith(trees, finding.start, finding.end - 1).filter((other) => other !== facts);
      const twins = new Map(others.map((other) => [other, found.get(other)!.get(identity)]));
      origins.set(joined(finding, facts, twins, settings), facts);
    }
  }
  return origins;
}

/** It names its build where another words it otherwise, is info where another lacks it, and keeps the shared fixes. */
function joined(finding: Draft, facts: Facts, twins: ReadonlyMap<Facts, Draft | undefined>, settings: Settings): Draft {
  if (twins.size === 0) return finding;
  const rivals = [...twins].filter(([, twin]) => twin?.message !== finding.message).map(([other]) => other);
  const all = [...twins.values()];
  const isShared = (fix: Offer): boolean => all.every((twin) => twin?.offers.some((other) => isSame(other, fix)));
  const isDoubtful = !settings.rules[finding.rule] && all.some((twin) => !twin || twin.severity === "info");
  return {
    ...finding,
    severity: isDoubtful ? "info" : finding.severity,
    message: rivals.length > 0 ? `${finding.message} (${buildText(facts, rivals)})` : finding.message,
    offers: finding.offers.filter(isShared),
  };
}

/** The first build's, with a note where another's differs. A finding's own message says that already. */
export function agreedExplanation(
  trees: readonly Facts[],
  offset: number,
  explain: (facts: Facts) => Explanation | undefined,
): Explanation | undefined {
  const answers = treesWith(trees, offset).map((facts) => ({ facts, answer: explain(facts) }));
  const { facts, answer } = answers.find((each) => each.answer) ?? {};
  if (!facts || !answer || answer.advice) return answer;
  const rivals = answers.filter((each) => !each.answer?.advice && !isSame(each.answer?.blocks, answer.blocks));
  const [first, ...rest] = answer.blocks;
  if (rivals.length === 0 || !first) return answer;
  const note = `${buildText(
    facts,
    rivals.map((each) => each.facts),
  )}; other builds differ`;
  const blocks: Explanation["blocks"] = [{ ...first, rows: [["note", note], ...first.rows] }, ...rest];
  return { ...answer, subject: undefined, isConstant: false, blocks };
}

/** A hint has no room for a note, so it is shown only where all builds have it. */
export function agreedHints(trees: readonly Facts[], hintsOf: (facts: Facts) => readonly Hint[]): Hint[] {
  const found = new Map(trees.map((facts) => [facts, new Map(hintsOf(facts).map((hint) => [hint.offset, hint]))]));
  const hints = new Map([...found.values()].flatMap((each) => [...each]));
  return [...hints.values()].filter(({ offset, label }) =>
    treesWith(trees, offset - 1).every((facts) => found.get(facts)!.get(offset)?.label === label),
  );
}

/** None unless all builds that have the code at `offset` give the same. */
export function agreedAnswer<Answer>(
  trees: readonly Facts[],
  offset: number,
  ask: (facts: Facts) => Answer | undefined,
): Answer | undefined {
  const [answer, ...others] = treesWith(trees, offset).map(ask);
  return others.every((other) => isSame(other, answer)) ? answer : undefined;
}

export function treesWith(trees: readonly Facts[], ...offsets: number[]): readonly Facts[] {
  const isLeftOut = ({ file }: Facts, offset: number): boolean =>
    !!file.choices?.some(({ skipped }) => skipped.some(({ start, end }) => start <= offset && offset < end));
  return trees.filter((facts) => !offsets.some((offset) => isLeftOut(facts, offset)));
}

/** "in a build with #if SMALL", by the conditions that set it apart from its rivals. */
function buildText(facts: Facts, rivals: readonly Facts[]): string {
  const others = rivals.map(conditionsOf);
  const own = [...conditionsOf(facts)].filter((condition) => others.some((each) => !each.has(condition)));
  if (own.length === 0 || own.length > MAX_CONDITIONS) return "in some #if builds";
  const terms = own.map((condition) => (own.length > 1 && condition.includes("|") ? `(${condition})` : condition));
  return `in a build with #if ${printable(terms.join(" && "))}`;
}

function conditionsOf({ file }: Facts): Set<string> {
  return new Set(file.choices?.flatMap(({ conditions }) => conditions));
}

function isSame(a: unknown, b: unknown): boolean {
  return JSON.stringify(a) === JSON.stringify(b);
}
