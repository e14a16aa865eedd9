// Makes some offers on a copy of the file, and finds which of them do harm.
import type { Facts } from "../../analysis/facts";
import { remember } from "../../analysis/flow/definitions";
import { firstIndex, spanSearch } from "../../analysis/lists";
import { addTo } from "../../analysis/memory";
import { outermost } from "../../analysis/idioms/shapes";
import { type Draft, type Edit, identityOf, type Offer, placesOf, type Settings } from "../../rules/defining/finding";
import { runPresetsOn } from "../../rules/running/run";
import { isPauseDue, mapInSteps, type Steps } from "../../syntax/steps";
import type { Node, Span } from "../../syntax/tree";
import { contains, enclosing, fileOf, isExpression } from "../../syntax/walk";
import { applyEdits, inOrder } from "../edits";
import { type Candidate, extentOf } from "./candidates";
import { compileErrorsIn } from "./compile-errors";
import { type Effect, effectOf } from "./effects";
import { type Edited, withFollowUps } from "./follow-up";
import { editsOf } from "./placing";
import { type Mark, newMarks, undoing, writtenBy } from "./spans";
import { type Alteration, surroundingsOf } from "./surroundings";
import { areExpressions, type Pair, type Sides, Twins } from "./twins";
import type { Reanalyse } from "./vet";
import { mendsWitness } from "./witness-check";

export interface Pass {
  /** Every type and value is proven to stay as it was. */
  readonly changesNothing: boolean;
  readonly reach: readonly Span[];
}

export interface Verdicts {
  readonly passed: ReadonlyMap<Candidate, Pass>;
  /** Each with a form of it that may do better. */
  readonly failed: ReadonlyMap<Candidate, Offer | undefined>;
  /** Some of these do harm. */
  readonly suspects: readonly Candidate[];
  /** Another offer stood where these are felt, and may have hidden a harm. They now claim those places too. */
  readonly crowded: readonly Candidate[];
}

/** What one offer did in one tree. */
interface Change extends Effect {
  readonly candidate: Candidate;
  /** The function that holds it, or the file. */
  readonly region: Node;
}

/** Something that is worse than it was, and the offers that may have done it. */
interface Blame {
  readonly candidates: readonly Candidate[];
  /** The new finding, if that is what it is. */
  readonly draft?: Draft;
}

export class Rehearsal {
  constructor(
    private readonly trees: readonly Facts[],
    private readonly reanalyse: Reanalyse,
    private readonly settings: Settings,
  ) {}

  /** The offers must stand apart. */
  *run(batch: readonly Candidate[]): Steps<Verdicts> {
    const facts = this.trees[0]!;
    const edits = editsOf(
      facts,
      batch.map(({ offer }) => offer),
    );
    const text = applyEdits(facts.file.text, edits);
    const edited = this.reanalyse(text);
    if (isPauseDue()) yield;
    const results = yield* mapInSteps(this.trees, (_, tree) => this.runIn(edited[tree], tree, batch, edits));
    const changes = results.flatMap((result) => result.changes);
    const crowded = crowdedAmong(changes);
    const blames = results.flatMap((result): readonly Blame[] => result.blames);
    const blamed = new Set([...new Set(blames.map(({ candidates }) => candidates))].flat());
    const failed = failuresOf(facts, blames, { written: writtenBy(edits), text });
    for (const candidate of crowded.keys()) failed.delete(candidate);
    return {
      passed: passesOf(changes.filter(({ candidate }) => !blamed.has(candidate) && !crowded.has(candidate))),
      failed,
      suspects: withRivals(
        [...blamed].filter((each) => !failed.has(each) && !crowded.has(each)),
        blames,
      ),
      crowded: [...crowded].map(([candidate, reach]) => ({ ...candidate, claims: [...candidate.claims, ...reach] })),
    };
  }

  private *runIn(
    after: Facts | undefined,
    tree: number,
    batch: readonly Candidate[],
    edits: readonly Edit[],
  ): Steps<{ changes: Change[]; blames: Blame[] }> {
    if (!after) return { changes: [], blames: [{ candidates: batch }] };
    const sides = { before: this.trees[tree]!, after };
    const twins = new Twins(sides.before.file, sides.after.file);
    const changes: Change[] = [];
    for (const candidate of batch) {
      for (const change of changesOf(candidate, tree, sides, twins)) changes.push(change);
      if (isPauseDue()) yield;
    }
    return {
      changes,
      blames: blamesFor(yield* this.harmsOf(changes, sides, twins, undoing(edits)), changes),
    };
  }

  /** Where something is worse than it was, in the text before. */
  private *harmsOf(
    changes: readonly Change[],
    sides: Sides,
    twins: Twins,
    undo: (mark: Mark) => Mark,
  ): Steps<Omit<Mark, "key">[]> {
    const { before, after } = sides;
    const regions = widest(surroundingsOf(before, changes.map(alterationOf)).map((part) => twins.of(part)));
    const touched = widest(changes.flatMap((change) => change.touched.map(wholeOf)));
    const errors = newMarks(
      yield* errorsIn(sides, touched, "before"),
      (yield* errorsIn(sides, touched, "after")).map(undo),
    );
    // A finding that its own fix leaves in place counts as new.
    const mended = new Set(
      [...new Set(changes.map(({ candidate }) => candidate.draft))].flatMap((draft) =>
        placesOf(draft).map(({ start, end }) => identityOf({ rule: draft.rule, start, end })),
      ),
    );
    const now = (yield* findingsIn(
      after,
      regions.map((pair) => pair.after),
      this.settings,
    )).map(undo);
    // What was there before matters only where something is left to account for.
    const ids = new Set(now.map(({ draft }) => draft!.rule));
    const earlier =
      ids.size > 0
        ? yield* findingsIn(
            before,
            regions.map((pair) => pair.before),
            this.settings,
            ids,
          )
        : [];
    const findings = newMarks(
      earlier.filter((mark) => !mended.has(identityOf(mark.draft!))),
      now,
    );
    return [...changes.flatMap(({ harm }) => harm ?? []), ...errors, ...findings];
  }
}

function* errorsIn(sides: Sides, pairs: readonly Pair[], side: keyof Sides): Steps<Mark[]> {
  const errors: Mark[][] = [];
  for (const pair of pairs) {
    errors.push(compileErrorsIn(sides[side], pair[side]));
    if (isPauseDue()) yield;
  }
  return errors.flat();
}

/** Every rule runs, so that a fix is the same whichever rules the user has on. */
function* findingsIn(
  facts: Facts,
  roots: readonly Node[],
  settings: Settings,
  ids?: ReadonlySet<string>,
): Steps<Mark[]> {
  return Object.entries(yield* runPresetsOn(facts, settings, roots, ids)).flatMap(([preset, drafts]) =>
    drafts.map((draft) => markOf(draft, preset)),
  );
}

function alterationOf({ candidate, region, touched }: Change): Alteration {
  return { region, changed: touched.map(({ before }) => before), draft: candidate.draft };
}

function changesOf(candidate: Candidate, tree: number, sides: Sides, twins: Twins): Change[] {
  return candidate.anchors[tree]!.map((anchor) => {
    const pair = twins.of(anchor);
    const common = { candidate, region: regionOf(pair.before) };
    if (areExpressions(pair)) {
      const effect = effectOf(pair, sides, twins);
      const { trial } = candidate.draft;
      // The witness is of one tree, and an offer that keeps the value does not claim to mend it.
      const isTried =
        trial && fileOf(trial.subject) === sides.before.file && !candidate.offer.cosmetic && !candidate.offer.accepts;
      const isUnmended = isTried && !mendsWitness(trial, pair.before, sides, twins);
      return { ...common, ...effect, harm: effect.harm ?? (isUnmended ? pair.before : undefined) };
    }
    // Statements have been joined or parted, or the code no longer parses.
    const isMisread = pair.before !== anchor;
    const touched = [twins.of(common.region)];
    return { ...common, isSame: false, touched, reach: [], harm: isMisread ? extentOf(pair.before) : undefined };
  });
}

function regionOf(node: Node): Node {
  let region: Node | undefined = node.kind === "function" ? node : undefined;
  for (let above = enclosing(node, "function"); above; above = enclosing(above, "function")) region = above;
  return region ?? fileOf(node)!;
}

function wholeOf(pair: Pair): Pair {
  const [before, after] = [pair.before, pair.after].map((node) => (isExpression(node) ? outermost(node) : node));
  return { before: before!, after: after! };
}

/** Each once, and none that lies in another. */
function widest(pairs: readonly Pair[]): Pair[] {
  const distinct = new Map(pairs.map((pair) => [pair.before, pair]));
  // Whether a node is one of them or lies in one. The way up a long chain is climbed once.
  const covered = new Map<Node, boolean>([...distinct.keys()].map((node) => [node, true]));
  const isNested = (node: Node): boolean => {
    const path: Node[] = [];
    let above = node.parent;
    for (; above && !covered.has(above); above = above.parent) path.push(above);
    const isCovered = !!above && covered.get(above)!;
    for (const passed of path) covered.set(passed, isCovered);
    return isCovered;
  };
  return [...distinct.values()].filter(({ before }) => !isNested(before));
}

function markOf(draft: Draft, preset: string): Mark {
  return { key: `${draft.rule} ${preset}`, start: draft.start, end: draft.end, draft };
}

/** For each harm, the offers at that place, or else all that could reach it. */
function blamesFor(harms: readonly Omit<Mark, "key">[], changes: readonly Change[]): Blame[] {
  if (harms.length === 0) return [];
  const all = candidatesOf(changes);
  const claimsAt = spanSearch(
    all.flatMap(({ claims }, rank) => claims.map(({ start, end }) => ({ start, end, rank }))),
  );
  const byRegion = new Map<Node, Change[]>();
  for (const change of changes) addTo(byRegion, change.region, change);
  const regions = [...byRegion.keys()];
  const functionsAt = spanSearch(regions.filter(({ kind }) => kind !== "file"));
  const inFile = regions.flatMap((region) => (region.kind === "file" ? byRegion.get(region)! : []));
  const ranks = new Map(all.map((candidate, rank) => [candidate, rank]));
  const inOrderOf = (some: readonly number[]): Candidate[] =>
    [...new Set(some)].sort((a, b) => a - b).map((rank) => all[rank]!);
  // Outermost functions do not overlap, so at most one holds a harm.
  const circles = new Map<Node | undefined, Candidate[]>();
  const reaching = (region: Node | undefined): Candidate[] => {
    const near = [...inFile, ...((region && byRegion.get(region)) ?? [])];
    return near.length > 0 ? inOrderOf(near.map(({ candidate }) => ranks.get(candidate)!)) : all;
  };
  return harms.map((harm) => {
    const here = inOrderOf(claimsAt(harm).map(({ rank }) => rank));
    const region = functionsAt(harm).find((each) => contains(each, harm));
    return {
      candidates: here.length > 0 ? here : remember(circles, region, () => reaching(region)),
      draft: harm.draft,
    };
  });
}

function candidatesOf(changes: readonly Change[]): Candidate[] {
  return [...new Set(changes.map(({ candidate }) => candidate))];
}

/** A larger circle of suspects is halved again before any of it passes. */
const MAX_RIVALS = 8;

function withRivals(suspects: readonly Candidate[], blames: readonly Blame[]): Candidate[] {
  const rivals = new Map<Candidate, Span[]>();
  for (const { candidates } of blames.filter((blame) => blame.candidates.length <= MAX_RIVALS)) {
    for (const candidate of candidates)
      for (const { draft } of candidates) addTo(rivals, candidate, { start: draft.start, end: draft.end });
  }
  return suspects.map((each) => ({ ...each, rivals: [...(each.rivals ?? []), ...(rivals.get(each) ?? [])] }));
}

/** The offers whose reach takes in the edit of another, each with all that it reaches. */
function crowdedAmong(changes: readonly Change[]): Map<Candidate, Span[]> {
  const owners = new Map(
    candidatesOf(changes).flatMap((candidate) => candidate.offer.edits.map((edit) => [edit, candidate] as const)),
  );
  const edits = inOrder(owners.keys());
  const isShared = (span: Span, candidate: Candidate): boolean => {
    const inside = edits.slice(
      firstIndex(edits, ({ end }) => end >= span.start),
      firstIndex(edits, ({ start }) => start > span.end),
    );
    return inside.some((edit) => owners.get(edit) !== candidate);
  };
  const crowded = changes.filter(({ reach, candidate }) => reach.some((span) => isShared(span, candidate)));
  return new Map([...passesOf(crowded)].map(([candidate, { reach }]) => [candidate, [...reach]]));
}

function passesOf(changes: readonly Change[]): Map<Candidate, Pass> {
  const passes = new Map<Candidate, { changesNothing: boolean; reach: Span[] }>();
  for (const { candidate, isSame, reach } of changes) {
    const pass = remember(passes, candidate, () => ({ changesNothing: true, reach: [] }));
    pass.changesNothing &&= isSame;
    pass.reach.push(...reach);
  }
  return passes;
}

/** Those that alone can have done some harm. */
function failuresOf(facts: Facts, blames: readonly Blame[], edited: Edited): Map<Candidate, Offer | undefined> {
  const harms = new Map<Candidate, (Draft | undefined)[]>();
  for (const { candidates, draft } of blames) if (candidates.length === 1) addTo(harms, candidates[0]!, draft);
  return new Map(
    [...harms].map(([candidate, drafts]) => {
      if (!drafts.every((draft) => !!draft)) return [candidate, undefined];
      // Each preset reports it once.
      const distinct = new Map(drafts.map((draft) => [identityOf(draft), draft]));
      return [candidate, withFollowUps(facts, candidate, [...distinct.values()], edited)];
    }),
  );
}
