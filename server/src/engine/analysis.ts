import { Facts } from "../analysis/facts";
import { type Hint, type HintMode, hintsIn } from "../explain/hints";
import type { Explanation } from "../explain/hover";
import type { Inspection } from "../explain/inspection";
import type { Finding, Settings } from "../rules/finding";
import { runRules } from "../rules/run";
import type { Language } from "../syntax/language";
import type { SourceFile, Span } from "../syntax/tree";
import { walk } from "../syntax/walk";
import type { Consulted, IndexedProject, WorkspaceIndex } from "../workspace/index";
import type { Document, Log } from "./api";
import { type Disablings, disablings } from "./disabling";
import { explainAt } from "./hovering";
import { inspectSpan } from "./inspecting";
import { staleComments } from "./stale-comments";
import { type CheckResult, suppress } from "./suppression";

interface Checked {
  /** The settings, as JSON. */
  readonly key: string;
  readonly result: CheckResult;
  /** The tree in which each finding was made. */
  readonly origins: ReadonlyMap<Finding, Facts>;
}

/** One version of one document: its trees, and what has been worked out about them. */
export class Analysis {
  private readonly files: readonly [SourceFile, ...SourceFile[]];
  private trees: readonly Facts[] = [];
  private projects: readonly IndexedProject[] = [];
  private checked: Checked | undefined;

  constructor(
    readonly document: Document,
    private readonly language: Language,
    private readonly index: WorkspaceIndex,
    private readonly log: Log,
  ) {
    const file = index.parse(document.text, document.path, language);
    this.files = [file, ...file.variants];
  }

  /** What it has asked of other files so far. */
  get consulted(): readonly Consulted[] {
    return this.projects.map((project) => project.consulted);
  }

  /** Drops all but the parse, because another file has changed. */
  startOver(): void {
    this.trees = [];
    this.projects = [];
    this.checked = undefined;
  }

  check(settings: Settings): CheckResult {
    return this.checkedWith(settings).result;
  }

  syntaxErrors(): number {
    let count = 0;
    for (const file of this.files) walk(file, (node) => void (node.kind === "opaque" && node.broken && count++));
    return count;
  }

  explain(offset: number, settings: Settings): Explanation | undefined {
    return this.inSomeTree((facts) =>
      explainAt(facts, offset, () => {
        const { result, origins } = this.checkedWith(settings);
        return result.findings.filter((finding) => origins.get(finding) === facts);
      }),
    );
  }

  hints(range: Span, mode: HintMode): Hint[] {
    const hints = this.facts().flatMap((facts) => hintsIn(facts, range, mode));
    return [...new Map(hints.map((hint) => [hint.offset, hint])).values()];
  }

  inspect(span: Span): Inspection | undefined {
    return this.inSomeTree((facts) => inspectSpan(facts, span));
  }

  disablings(finding: Finding, settings: Settings): Disablings {
    return disablings(this.files[0], this.check(settings).suppressions, finding);
  }

  private inSomeTree<Answer>(question: (facts: Facts) => Answer | undefined): Answer | undefined {
    for (const facts of this.facts()) {
      const answer = question(facts);
      if (answer) return answer;
    }
    return undefined;
  }

  /** One for each tree. */
  private facts(): readonly Facts[] {
    if (this.trees.length === 0) {
      this.projects = this.files.map((file) => this.index.projectFor(file, this.language));
      this.trees = this.files.map((file, at) => new Facts(file, this.language, this.projects[at]));
    }
    return this.trees;
  }

  private checkedWith(settings: Settings): Checked {
    const key = JSON.stringify(settings);
    if (this.checked?.key === key) return this.checked;
    const { text } = this.document;
    const origins = this.runRules(settings);
    const spans = this.files.flatMap((file) => file.comments);
    const { findings, suppressions } = suppress([...origins.keys()], text, spans);
    const stale = staleComments({ text, spans, suppressions, hasSyntaxError: () => this.syntaxErrors() > 0 }, settings);
    const result = { findings: [...findings, ...stale].sort((a, b) => a.start - b.start), suppressions };
    return (this.checked = { key, origins, result });
  }

  /** Code outside `#if` stands in every tree, so a later tree adds only the findings at new places. */
  private runRules(settings: Settings): Map<Finding, Facts> {
    const origins = new Map<Finding, Facts>();
    const log: Log = (message) => this.log(`${this.document.path}: ${message}`);
    for (const facts of this.facts()) {
      const known = new Set([...origins.keys()].map(identityOf));
      for (const finding of runRules(facts, settings, log)) {
        if (!known.has(identityOf(finding))) origins.set(finding, facts);
      }
    }
    return origins;
  }
}

function identityOf({ rule, start, end }: Finding): string {
  return `${rule} ${start} ${end}`;
}
