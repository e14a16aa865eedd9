import type { Explanation } from "../explain/hover";
import { loadLanguage } from "../languages/registry";
import type { Settings } from "../rules/finding";
import type { LanguageId } from "../syntax/language";
import { NestingError } from "../syntax/limits";
import { affects, type Change, type Consulted, WorkspaceIndex } from "../workspace/index";
import { Analysis } from "./analysis";
import type { Document, Log } from "./api";
import { evaluate, type Evaluation } from "./evaluate";
import type { CheckResult } from "./suppression";

/** A tree is many times the size of its text, so only the documents in recent use keep theirs. */
const DOCUMENTS_KEPT = 8;

/** Why a document was not checked. */
export interface Refusal {
  readonly refused: string;
}

/** Text in, findings out. Nothing that a document holds makes it throw: its own faults go to the log. */
export class Engine {
  /** By path, the most recently used last. */
  private readonly analyses = new Map<string, Analysis>();
  /** What each document's last check asked of other files. It outlives the analysis, as the findings stay on show. */
  private readonly dependencies = new Map<string, readonly Consulted[]>();

  constructor(
    private readonly log: Log,
    private readonly index = new WorkspaceIndex(),
  ) {}

  async check(document: Document, settings: Settings): Promise<CheckResult | Refusal> {
    try {
      const analysis = await this.analyse(document);
      const result = analysis.check(settings);
      this.dependencies.set(document.path, analysis.consulted);
      return result;
    } catch (error) {
      return { refused: this.causeOf(error, document.path) };
    }
  }

  /** What there is to say about the character at `offset`. */
  async explain(document: Document, offset: number, settings: Settings): Promise<Explanation | undefined> {
    try {
      return (await this.analyse(document)).explain(offset, settings);
    } catch (error) {
      this.causeOf(error, document.path);
      return undefined;
    }
  }

  async evaluate(language: LanguageId, expression: string): Promise<Evaluation> {
    try {
      return evaluate(await loadLanguage(language), expression);
    } catch (error) {
      return { error: this.causeOf(error, "expression") };
    }
  }

  /** Takes in a change to the index, and gives the paths of the documents that should be checked again. */
  invalidate(change: Change): string[] {
    const isAffected = (consulted: readonly Consulted[]): boolean => consulted.some((each) => affects(change, each));
    for (const analysis of this.analyses.values()) {
      if (isAffected(analysis.consulted)) analysis.startOver();
    }
    return [...this.dependencies].flatMap(([path, consulted]) => (isAffected(consulted) ? path : []));
  }

  /** Frees what is kept for a document. */
  forget(path: string): void {
    this.analyses.delete(path);
    this.dependencies.delete(path);
  }

  private async analyse(document: Document): Promise<Analysis> {
    const language = await loadLanguage(document.language);
    const kept = this.analyses.get(document.path);
    this.analyses.delete(document.path);

    const isCurrent = kept?.document.language === document.language && kept.document.text === document.text;
    const analysis = isCurrent ? kept : new Analysis(document, language, this.index, this.log);
    this.analyses.set(document.path, analysis);
    const [oldest] = this.analyses.keys();
    if (this.analyses.size > DOCUMENTS_KEPT) this.analyses.delete(oldest!);
    return analysis;
  }

  /** Words a failure for the user, and logs it if the fault is numlint's own. */
  private causeOf(error: unknown, subject: string): string {
    if (error instanceof NestingError) return error.message;
    const fault = error instanceof Error ? error : new Error(String(error));
    this.log(`${subject}: ${fault.stack ?? fault.message}`);
    return `internal error: ${fault.message}`;
  }
}
