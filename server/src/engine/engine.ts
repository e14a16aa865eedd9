import type { Hint, HintMode } from "../explain/hints";
import type { Explanation } from "../explain/hover";
import type { Pattern } from "../explain/inspection";
import type { Accuracy } from "../formulas/accuracy";
import { loadLanguage } from "../languages/registry";
import { DEFAULT_SETTINGS, type Settings } from "../rules/defining/finding";
import type { Language, LanguageId } from "../syntax/language";
import { LimitError, MAX_FILE_SIZE, tooLarge } from "../syntax/limits";
import { isPauseDue, type Steps } from "../syntax/steps";
import { type Change, WorkspaceIndex } from "../workspace/index";
import type { Footprint } from "../workspace/index/footprints";
import { Analyses, type Query } from "./analyses";
import { Analysis, type Glance } from "./analysis";
import type { Document, Fault, Log, Sieve, Span } from "./api";
import type { Sifted } from "./check";
import type { Disablings } from "./disabling";
import { evaluate, type Evaluation, type Failure } from "./evaluate";
import { type Checked, type Chooser, fixAll, type Fixed } from "./fixing";
import { type Inspected, inspectBits, inspectSpan, inspectText, type Question } from "./inspecting";
import { measureSpan, measureText, type Measuring, type Ranges } from "./inspector/measuring";
import { accuracyWith } from "./inspector/ranges";
import { evaluateWith } from "./inspector/variables";
import { atOnce, Dropped, type Pace } from "./pace";
import type { CheckResult } from "./suppression";

/** Why a document was not checked. */
export interface Refusal {
  readonly refused: string;
}

/** Text in, findings out. Nothing that a document holds makes it throw: its own faults go to the log. */
export class Engine {
  constructor(
    private readonly log: Log,
    readonly index = new WorkspaceIndex(),
    private readonly pace = atOnce,
    private readonly analyses = new Analyses(index, log),
  ) {}

  /** The same engine, with its work run at another pace. Its answers reject with `Dropped` where the pace does. */
  paced(pace: Pace): Engine {
    return new Engine(this.log, this.index, pace, this.analyses);
  }

  check(document: Document, settings: Settings, sieve?: Sieve): Promise<Sifted | Refusal> {
    return this.findIn(document, (analysis) => analysis.check(settings, sieve));
  }

  /** As `check`, but without the fixes, which take longer. */
  diagnose(document: Document, settings: Settings): Promise<CheckResult<Fault> | Refusal> {
    return this.findIn(document, (analysis) => analysis.diagnose(settings));
  }

  /** A first answer after an edit, which costs what the edited function costs. */
  glance(document: Document, settings: Settings): Promise<Glance | Refusal> {
    return this.findIn(document, (analysis) => analysis.glance(settings));
  }

  /** Makes the fixes that `choose` picks, pass after pass. None for a document that is refused. */
  async fix(document: Document, settings: Settings, choose: Chooser, sieve?: Sieve): Promise<Fixed | undefined> {
    const language = await loadLanguage(document.language);
    const check = (text: string): Steps<Checked | undefined> =>
      this.checkCopy({ ...document, text }, language, settings, sieve);
    return this.ask(document, function* (analysis) {
      return yield* fixAll(yield* checked(analysis, settings, sieve), check, choose);
    });
  }

  /** What there is to say about the character at `offset`. */
  explain(document: Document, offset: number, settings: Settings): Promise<Explanation | undefined> {
    return this.ask(document, (analysis) => analysis.explain(offset, settings));
  }

  hints(document: Document, range: Span, mode: HintMode): Promise<Hint[] | undefined> {
    return this.ask(document, function* (analysis) {
      if (isPauseDue()) yield;
      return analysis.hints(range, mode);
    });
  }

  disablings(document: Document, finding: Fault, settings: Settings): Promise<Disablings | undefined> {
    return this.ask(document, (analysis) => analysis.disablings(finding, settings));
  }

  inspectSpan(
    document: Document,
    span: Span,
    question: Question = {},
    settings = DEFAULT_SETTINGS,
  ): Promise<Inspected | undefined> {
    return this.ask(document, function* (analysis) {
      return inspectSpan(yield* analysis.site(span.start, settings), span, question);
    });
  }

  /** Inspects an expression that stands in no file, or a pattern of bits. */
  inspect(language: LanguageId, subject: string | Pattern, values?: Question["values"]): Promise<Inspected> {
    return this.inNoFile(language, (loaded) =>
      typeof subject === "string" ? inspectText(loaded, subject, values) : inspectBits(loaded, subject),
    );
  }

  measureSpan(
    document: Document,
    span: Span,
    question: Question,
    ranges: Ranges,
    settings: Settings,
  ): Promise<Measuring | Failure | undefined> {
    return this.ask(document, function* (analysis) {
      return measureSpan(yield* analysis.site(span.start, settings), span, question, ranges);
    });
  }

  measure(language: LanguageId, text: string, ranges: Ranges): Promise<Measuring | Failure> {
    return this.inNoFile(language, (loaded) => measureText(loaded, text, ranges));
  }

  /** Each variable is written as after `--var`. */
  evaluate(language: LanguageId, expression: string, variables: readonly string[] = []): Promise<Evaluation> {
    return this.inNoFile(language, (loaded) =>
      variables.length > 0 ? evaluateWith(loaded, expression, variables) : evaluate(loaded, expression),
    );
  }

  /** Each range is written as after `--var`. */
  accuracy(language: LanguageId, expression: string, ranges: readonly string[]): Promise<Accuracy | Failure> {
    return this.inNoFile(language, (loaded) => accuracyWith(loaded, expression, ranges));
  }

  /** Takes in a change to the index, and gives the paths of the documents that should be checked again. */
  invalidate(change: Change): string[] {
    return this.analyses.invalidate(change);
  }

  /** What a document's last check depended on. Take it right after the check. */
  footprintOf(path: string): Footprint {
    return [
      ...new Set(this.analyses.dependencies.get(path)?.flatMap((consulted) => this.index.footprintOf(consulted))),
    ];
  }

  /** Frees what is kept for a document. */
  forget(path: string): void {
    this.analyses.forget(path);
  }

  private async findIn<Result>(document: Document, find: Query<Result>): Promise<Result | Refusal> {
    const { dependencies } = this.analyses;
    try {
      return await this.answer(document, function* (analysis) {
        const result = yield* find(analysis);
        dependencies.set(document.path, analysis.consulted);
        return result;
      });
    } catch (error) {
      return { refused: this.causeOf(error, document.path) };
    }
  }

  private async ask<Answer>(document: Document, query: Query<Answer>): Promise<Answer | undefined> {
    try {
      return await this.answer(document, query);
    } catch (error) {
      this.causeOf(error, document.path);
      return undefined;
    }
  }

  private *checkCopy(
    copy: Document,
    language: Language,
    settings: Settings,
    sieve?: Sieve,
  ): Steps<Checked | undefined> {
    try {
      return yield* checked(new Analysis(copy, language, this.index, this.log), settings, sieve);
    } catch (error) {
      this.causeOf(error, copy.path);
      return undefined;
    }
  }

  private async inNoFile<Answer>(
    language: LanguageId,
    question: (loaded: Language) => Answer,
  ): Promise<Answer | Failure> {
    try {
      return question(await loadLanguage(language));
    } catch (error) {
      return { error: this.causeOf(error, "expression") };
    }
  }

  private async answer<Answer>(document: Document, query: Query<Answer>): Promise<Answer> {
    if (document.text.length > MAX_FILE_SIZE) throw new LimitError(tooLarge(document.text.length));
    const language = await loadLanguage(document.language);
    return this.pace(this.analyses.answer(document, language, query));
  }

  /** Words a failure for the user, and logs it if the fault is numlint's own. */
  private causeOf(error: unknown, subject: string): string {
    if (error instanceof Dropped) throw error;
    if (error instanceof LimitError) return error.message;
    const fault = error instanceof Error ? error : new Error(String(error));
    this.log(`${subject}: ${fault.stack ?? fault.message}`);
    return `internal error: ${fault.message}`;
  }
}

function* checked(analysis: Analysis, settings: Settings, sieve: Sieve | undefined): Steps<Checked> {
  const { findings, excused } = yield* analysis.check(settings, sieve);
  return { text: analysis.document.text, findings, excused, syntaxErrors: analysis.syntaxErrors() };
}
