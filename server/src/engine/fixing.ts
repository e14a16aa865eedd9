// Applies many fixes to one text. Those that overlap wait for a later pass.
import { type Edit, type Fault, type Finding, type Fix, placesOf } from "../rules/defining/finding";
import type { Steps } from "../syntax/steps";
import type { Span } from "../syntax/tree";
import { applyEdits, composeEdits, inOrder, keyOf } from "./edits";

/** Passes after which there are no fewer findings than ever before. */
const MAX_IDLE_PASSES = 30;

export interface Checked {
  readonly text: string;
  readonly findings: readonly Finding[];
  readonly excused: readonly Fault[];
  readonly syntaxErrors: number;
}

export interface Choice {
  readonly finding: Finding;
  readonly fix: Fix;
}

export type Chooser = (findings: readonly Finding[], text: string) => Choice[];

/** None for a text that cannot be checked. */
type Recheck = (text: string) => Steps<Checked | undefined>;

export interface Fixed {
  /** Against the text that was given. */
  readonly edits: readonly Edit[];
  readonly count: number;
  /** The new text, with the findings that are left in it. */
  readonly after: Checked;
}

/** Each finding's likeliest fix, or with `safeOnly` its likeliest safe one. */
export function firstFixes(findings: readonly Finding[], safeOnly: boolean): Choice[] {
  return findings.flatMap((finding) => {
    const fix = finding.fixes.find(({ safety }) => !safeOnly || safety === "safe");
    return fix ? { finding, fix } : [];
  });
}

/** Goes on until nothing is left to fix, so that a second run changes nothing. Fixes that never settle are all dropped. */
export function* fixAll(start: Checked, check: Recheck, choose: Chooser): Steps<Fixed> {
  const untouched: Fixed = { edits: [], count: 0, after: start };
  let [done, fewest] = [untouched, start.findings.length];
  for (let idle = 0; idle < MAX_IDLE_PASSES;) {
    const { after: current } = done;
    const step = yield* soundPart(current, check, choose(current.findings, current.text));
    if (!step) return done;
    if (step.after.findings.length < fewest) fewest = step.after.findings.length;
    else idle++;
    done = { ...step, edits: composeEdits(done.edits, current.text, step.edits), count: done.count + step.count };
  }
  return untouched;
}

/** As many of the choices as can be made now, leaving out by halves any that adds a syntax error. */
function* soundPart(current: Checked, check: Recheck, choices: readonly Choice[]): Steps<Fixed | undefined> {
  if (choices.length === 0) return undefined;
  const { edits, made } = compatible(choices);
  const text = applyEdits(current.text, edits);
  const after = text === current.text ? undefined : yield* check(text);
  if (after && after.syntaxErrors <= current.syntaxErrors) return { edits, count: made.length, after };
  if (choices.length === 1) return undefined;
  const half = choices.length >> 1;
  return (
    (yield* soundPart(current, check, choices.slice(0, half))) ??
    (yield* soundPart(current, check, choices.slice(half)))
  );
}

/** The choices that do not overlap. An edit that several share, such as an import, is made once. */
export function compatible(choices: readonly Choice[]): { edits: Edit[]; made: Choice[] } {
  const edits = new Map<string, Edit>();
  const claimed = new Set<number>();
  const offsetsOf = ({ start, end }: Span): number[] => Array.from({ length: end - start + 1 }, (_, at) => start + at);
  const made: Choice[] = [];
  for (const { finding, fix } of choices) {
    const fresh = fix.edits.filter((edit) => !edits.has(keyOf(edit)));
    const offsets = [...placesOf(finding), ...fresh, ...(fix.reach ?? [])].flatMap(offsetsOf);
    if (offsets.some((offset) => claimed.has(offset))) continue;
    for (const offset of offsets) claimed.add(offset);
    for (const edit of fresh) edits.set(keyOf(edit), edit);
    made.push({ finding, fix });
  }
  return { edits: inOrder(edits.values()), made };
}
