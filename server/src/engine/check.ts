// One run of the rules over a document's trees, and what follows from it: suppression, groups and fixes.
import type { Facts } from "../analysis/facts";
import { remember } from "../analysis/flow/definitions";
import type { Draft, Fault, Finding, Settings } from "../rules/defining/finding";
import type { Scope } from "../rules/running/parts";
import { runRulesOn } from "../rules/running/run";
import { isPauseDue, mapInSteps, Shared, type Steps } from "../syntax/steps";
import type { Log, Sieve } from "./api";
import { agreedFindings } from "./builds";
import { faultOf, type Group, groupsOf } from "./grouping/groups";
import { withFixes } from "./grouping/joint-fixes";
import { type CheckResult, type Source, suppress } from "./suppression";
import { orUnfixed } from "./vetting/faults";
import { type Reanalyse, vetFixes } from "./vetting/vet";

/** What a check works on. */
export interface Material extends Source {
  /** One for each build. No other check has asked them anything. */
  readonly trees: readonly Facts[];
  readonly copyWith: Reanalyse;
  readonly log: Log;
}

export interface Sifted extends CheckResult {
  /** The findings that the sieve left out. */
  readonly excused: readonly Fault[];
}

interface Found {
  readonly drafts: CheckResult<Draft>;
  /** The findings on suppression comments, whose fixes touch no code. */
  readonly stale: readonly Finding[];
  /** The tree in which each finding was made. */
  readonly origins: ReadonlyMap<Fault, Facts>;
}

/** What is left to report once a sieve has been through the findings. */
export interface Reported extends Found {
  readonly sieve: Sieve | undefined;
  readonly groups: readonly Group[];
  readonly excused: readonly Fault[];
  /** One for each group. Trying the fixes costs more than finding the faults, so it waits until they are asked for. */
  readonly vetted: Shared<readonly Finding[]>;
}

export class Check {
  private readonly found: Shared<Found>;
  /** For the sieve that was given last. */
  private latest: Reported | undefined;
  private readonly vettedAlone = new Map<Group, Shared<readonly Finding[]>>();

  constructor(
    private readonly material: Material,
    private readonly settings: Settings,
    scope: Scope,
  ) {
    this.found = new Shared(this.find(scope));
  }

  get isDone(): boolean {
    return !!this.found.result;
  }

  /** Once it is done: all that the rules found, suppressed or not. */
  get drafts(): Iterable<Fault> | undefined {
    return this.found.result?.origins.keys();
  }

  /** Its trees, unless it has work to do on them. An answer can depend on what was asked before it. */
  get idleTrees(): readonly Facts[] | undefined {
    const isVetting = [this.latest?.vetted, ...this.vettedAlone.values()].some((work) => work?.isUnderWay);
    return this.isDone && !isVetting ? this.material.trees : undefined;
  }

  *faults(): Steps<CheckResult<Fault>> {
    const { drafts, groups, stale } = yield* this.reported();
    return { ...drafts, findings: inOrder([...groups.map(faultOf), ...stale]) };
  }

  *findings(sieve?: Sieve): Steps<Sifted> {
    const { drafts, vetted, stale, excused } = yield* this.reported(sieve);
    return { ...drafts, findings: inOrder([...(yield* vetted.wait()), ...stale]), excused };
  }

  /** It does not wait for the fixes of all the other groups. */
  *fixesOf(group: Group, { groups, vetted }: Reported): Steps<Finding["fixes"]> {
    if (vetted.result) return vetted.result[groups.indexOf(group)]!.fixes;
    const [finding] = yield* remember(this.vettedAlone, group, () => this.vetting([group])).wait();
    return finding!.fixes;
  }

  /** Comments and the sieve come first, so that they hide the members that they name and no others. */
  *reported(sieve?: Sieve): Steps<Reported> {
    const { drafts, stale, origins } = yield* this.found.wait();
    if (this.latest && this.latest.sieve === sieve) return this.latest;
    const all = [...drafts.findings, ...stale];
    const kept = new Set(sieve?.(all, this.material.text) ?? all);
    const isKept = (fault: Fault): boolean => kept.has(fault);
    const groups = groupsOf(drafts.findings.filter(isKept), (draft) => origins.get(draft)!.file);
    return (this.latest = {
      drafts,
      origins,
      sieve,
      groups,
      stale: stale.filter(isKept),
      excused: all.filter((fault) => !isKept(fault)),
      vetted: this.vetting(groups),
    });
  }

  private vetting(groups: readonly Group[]): Shared<readonly Finding[]> {
    return new Shared(orUnfixed(this.vet(groups), groups, this.material.log));
  }

  private *find(scope: Scope): Steps<Found> {
    const { material, settings } = this;
    const { trees, log } = material;
    const drafts = yield* mapInSteps(trees, (facts) => runRulesOn(facts, scope(facts.file), settings, log));
    const origins = agreedFindings(trees, drafts, settings);
    if (isPauseDue()) yield;
    const found = { origins, ...suppress([...origins.keys()], material, settings) };
    if (isPauseDue()) yield;
    return found;
  }

  private *vet(groups: readonly Group[]): Steps<readonly Finding[]> {
    const { text, trees, copyWith } = this.material;
    return yield* withFixes(groups, text, (drafts) => vetFixes(drafts, trees, copyWith, this.settings));
  }
}

function inOrder<Each extends Fault>(findings: Each[]): Each[] {
  return findings.sort((a, b) => a.start - b.start);
}
