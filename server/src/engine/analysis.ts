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
import { agreedAnswer, agreedExplanation, agreedFindings, agreedHints } from "./builds";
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
    const explainIn = (facts: Facts): Explanation | undefined =>
      explainAt(facts, offset, () => {
        const { result, origins } = this.checkedWith(settings);
        return result.findings.filter((finding) => origins.get(finding) === facts);
      });
    return agreedExplanation(this.facts(), offset, explainIn);
  }

  hints(range: Span, mode: HintMode): Hint[] {
    return agreedHints(this.facts(), (facts) => hintsIn(facts, range, mode));
  }

  inspect(span: Span): Inspection | undefined {
    return agreedAnswer(this.facts(), span.start, (facts) => inspectSpan(facts, span));
  }

  disablings(finding: Finding, settings: Settings): Disablings {
    return disablings(this.files[0], this.check(settings).suppressions, finding);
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

  private runRules(settings: Settings): Map<Finding, Facts> {
    const log: Log = (message) => this.log(`${this.document.path}: ${message}`);
    return agreedFindings(this.facts(), settings, (facts) => runRules(facts, settings, log));
  }
}
