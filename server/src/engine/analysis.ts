import { Facts } from "../analysis/facts";
import { explainFinding, type FindingOutline } from "../explain/finding";
import type { Explanation } from "../explain/hover";
import { explainLiteral } from "../explain/literal";
import type { Finding, Settings } from "../rules/finding";
import { runRules } from "../rules/run";
import type { Language } from "../syntax/language";
import type { SourceFile } from "../syntax/tree";
import type { Consulted, IndexedProject, WorkspaceIndex } from "../workspace/index";
import type { Document, Log } from "./api";
import { type CheckResult, suppress } from "./suppression";

interface Checked {
  readonly settings: Settings;
  readonly result: CheckResult;
  /** The tree in which each finding was made. */
  readonly origins: ReadonlyMap<Finding, Facts>;
}

/** One version of one document: its trees, and what has been worked out about them. */
export class Analysis {
  private readonly files: readonly SourceFile[];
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

  /** The literal at `offset`, or else the innermost finding there. */
  explain(offset: number, settings: Settings): Explanation | undefined {
    for (const facts of this.facts()) {
      const literal = explainLiteral(facts, offset);
      if (literal) return literal;
    }
    const { result, origins } = this.checkedWith(settings);
    const [finding] = result.findings
      .filter(({ start, end }) => start <= offset && offset < end)
      .sort((a, b) => a.end - a.start - (b.end - b.start));
    return finding && explainFinding(origins.get(finding)!, outlineOf(finding));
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
    if (this.checked?.settings === settings) return this.checked;
    const origins = this.runRules(settings);
    const findings = [...origins.keys()].sort((a, b) => a.start - b.start);
    const comments = this.files.flatMap((file) => file.comments);
    this.checked = { settings, origins, result: suppress(findings, this.document.text, comments) };
    return this.checked;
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

function outlineOf({ start, end, rule, message, fixes }: Finding): FindingOutline {
  return { start, end, rule, message, fixTitles: fixes.map(({ title }) => title) };
}
