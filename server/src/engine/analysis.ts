import { Facts } from "../analysis/facts";
import { remember } from "../analysis/flow/definitions";
import { type Hint, type HintMode, hintsIn } from "../explain/hints";
import type { Explanation } from "../explain/hover";
import { hostOf } from "../languages/embedded/hosts";
import type { Fault, Fix, Settings } from "../rules/defining/finding";
import { partsTouching, type Scope, SHORT_PART, wholeFile } from "../rules/running/parts";
import { cueTestUnder } from "../rules/running/run";
import type { Language } from "../syntax/language";
import type { Steps } from "../syntax/steps";
import type { Node, SourceFile, Span } from "../syntax/tree";
import { contains, walk } from "../syntax/walk";
import type { Consulted, WorkspaceIndex } from "../workspace/index";
import type { Document, Log, Sieve } from "./api";
import { agreedExplanation, agreedHints } from "./builds";
import { Check, type Material, type Reported, type Sifted } from "./check";
import { type Disablings, disablings } from "./disabling";
import { faultOf, type Group } from "./grouping/groups";
import { explainAt, type Hovered } from "./hovering";
import type { Site } from "./inspecting";
import { Recent } from "./recent";
import type { CheckResult } from "./suppression";

export interface Glance extends CheckResult<Fault> {
  /** `diagnose` may differ. */
  readonly isPartial: boolean;
}

/** The check of what was edited. */
interface QuickCheck {
  readonly parts: readonly Node[];
  readonly check: Check;
}

const NOTHING: Sifted = { findings: [], suppressions: [], leftToEslint: [], excused: [] };

/** One version of one document: its trees, and what has been worked out about them. */
export class Analysis {
  private parsed: readonly [SourceFile, ...SourceFile[]] | undefined;
  /** What it has asked of other files so far. It is a new list after `startOver`. */
  consulted: Consulted[] = [];
  /** The check of the whole file, with its settings as JSON. All who ask for it share it. */
  private whole: { readonly key: string; readonly check: Check } | undefined;
  private quick: QuickCheck | undefined;
  private spareTrees: readonly Facts[] | undefined;

  constructor(
    readonly document: Document,
    private readonly language: Language,
    private readonly index: WorkspaceIndex,
    private readonly log: Log,
    private recent?: Recent,
  ) {}

  /** For a later version of the document. */
  edited(document: Document): Analysis {
    return new Analysis(document, this.language, this.index, this.log, this.recent?.after(document.text));
  }

  /** Drops all but the parse, because another file has changed. */
  startOver(): void {
    this.consulted = [];
    this.whole = this.quick = this.spareTrees = undefined;
  }

  *check(settings: Settings, sieve?: Sieve): Steps<Sifted> {
    return this.lacksCues(settings) ? NOTHING : yield* this.wholeCheck(settings).findings(sieve);
  }

  /** As `check`, without the fixes. */
  *diagnose(settings: Settings): Steps<CheckResult<Fault>> {
    const result = this.lacksCues(settings) ? NOTHING : yield* this.wholeCheck(settings).faults();
    this.recent = new Recent(JSON.stringify(settings), this.document.text, result.findings);
    return result;
  }

  /**
   * As `diagnose`, but after an edit of a long file it checks only the edited functions, and keeps the findings of the
   * rest. What the edit brings on or mends in another function shows only in `diagnose`.
   */
  *glance(settings: Settings): Steps<Glance> {
    const { recent } = this;
    const isLong = this.document.text.length > SHORT_PART;
    if (!isLong || !recent?.isEdited || recent.key !== JSON.stringify(settings) || this.whole?.check.isDone)
      return { ...(yield* this.diagnose(settings)), isPartial: false };
    const { parts, check } = (this.quick ??= this.quickCheck(settings, recent));
    const result = yield* check.faults();
    return { ...result, findings: recent.joinedWith(result.findings, parts), isPartial: true };
  }

  syntaxErrors(): number {
    let count = 0;
    for (const file of this.files) walk(file, (node) => void (node.kind === "opaque" && node.broken && count++));
    return count;
  }

  /** A first explanation shows whose fixes are needed, and most need none. */
  *explain(offset: number, settings: Settings): Steps<Explanation | undefined> {
    const check = this.checkAt(offset, settings);
    const reported = yield* check.reported();
    const fixes = new Map<Group, readonly Fix[]>();
    const explain = (): Explanation | undefined =>
      agreedExplanation(this.treesToAsk(check), offset, (facts) =>
        explainAt(facts, offset, () => hoveredIn(facts.file, reported, fixes)),
      );
    const first = explain();
    if (fixes.size === 0) return first;
    for (const group of fixes.keys()) fixes.set(group, yield* check.fixesOf(group, reported));
    return explain();
  }

  hints(range: Span, mode: HintMode): Hint[] {
    return agreedHints(this.treesToAsk(this.whole?.check), (facts) => hintsIn(facts, range, mode));
  }

  *site(offset: number, settings: Settings): Steps<Site> {
    const check = this.checkAt(offset, settings);
    const { drafts } = yield* check.reported();
    const trees = this.treesToAsk(check);
    return {
      text: this.document.text,
      trees,
      findings: () => drafts.findings,
      copyWith: (text) => this.copyWith(text),
    };
  }

  *disablings(finding: Fault, settings: Settings): Steps<Disablings> {
    return disablings(this.files[0], (yield* this.diagnose(settings)).suppressions, finding);
  }

  private get files(): readonly [SourceFile, ...SourceFile[]] {
    if (this.parsed) return this.parsed;
    const file = this.index.parse(this.document.text, this.document.path, this.language);
    return (this.parsed = [file, ...file.variants]);
  }

  /** Such a file needs no parse. A comment of ours may be stale, and a page's code stands among other text. */
  private lacksCues(settings: Settings): boolean {
    const { text, path } = this.document;
    if (this.parsed || hostOf(path)) return false;
    return !cueTestUnder(this.language, settings)(text, { start: 0, end: text.length }) && !/numlint/i.test(text);
  }

  private wholeCheck(settings: Settings): Check {
    const key = JSON.stringify(settings);
    if (this.whole?.key !== key) this.whole = { key, check: this.newCheck(settings, wholeFile) };
    return this.whole.check;
  }

  private quickCheck(settings: Settings, recent: Recent): QuickCheck {
    const parts = new Map(this.files.map((file) => [file, recent.partsOf(file)]));
    return { parts: [...parts.values()].flat(), check: this.newCheck(settings, (file) => parts.get(file)!) };
  }

  /** A question about one place of a long file does not wait for the findings in all the rest. */
  private checkAt(offset: number, settings: Settings): Check {
    const whole = this.wholeCheck(settings);
    if (whole.isDone || this.document.text.length <= SHORT_PART) return whole;
    const place = { start: offset, end: offset + 1 };
    const quick = this.recent?.key === this.whole?.key ? this.quick : undefined;
    if (quick?.parts.some((part) => contains(part, place))) return quick.check;
    return this.newCheck(settings, (file) => partsTouching(file, [place]));
  }

  private newCheck(settings: Settings, scope: Scope): Check {
    const { text, path } = this.document;
    const material: Material = {
      text,
      files: this.files,
      trees: this.freshTrees(),
      // Like a syntax error, a part that is left out may hide the finding that a suppression comment is for.
      hasSyntaxError: () => scope !== wholeFile || this.syntaxErrors() > 0,
      copyWith: (edited) => this.copyWith(edited),
      log: (message) => this.log(`${path}: ${message}`),
    };
    return new Check(material, settings, scope);
  }

  /** A question that comes between two steps of a check must leave no trace in what the check finds. */
  private treesToAsk(check: Check | undefined): readonly Facts[] {
    return check?.idleTrees ?? (this.spareTrees ??= this.freshTrees());
  }

  private freshTrees(): Facts[] {
    return this.files.map((file) => this.factsOf(file));
  }

  private factsOf(file: SourceFile): Facts {
    const project = this.index.projectFor(file, this.language);
    this.consulted.push(project.consulted);
    return new Facts(file, this.language, project);
  }

  /** The index is not told of a text that the file does not have, but what the copy asks of it counts as asked. */
  private copyWith(text: string): Facts[] {
    const file = this.language.parse(text, this.document.path);
    return [file, ...file.variants].map((tree) => this.factsOf(tree));
  }
}

/** Each member of a group is explained in its own words, with the group's fixes. A group that lacks them is added. */
function hoveredIn(file: SourceFile, { groups, origins }: Reported, known: Map<Group, readonly Fix[]>): Hovered[] {
  return groups.flatMap((group) => {
    if (origins.get(group[0])!.file !== file) return [];
    const fixes = (): readonly Fix[] => remember(known, group, () => []);
    return group.map((member) => {
      const isMarked = member === group[0];
      return { ...(isMarked ? faultOf(group) : member), fixes, isMarked };
    });
  });
}
