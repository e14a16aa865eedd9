// The analyses of the documents in use, and what their checks depended on.
import type { Language } from "../syntax/language";
import { LimitError } from "../syntax/limits";
import { isPauseDue, type Steps } from "../syntax/steps";
import { conflictLine } from "../workspace/conflicts";
import { affects, type Change, type Consulted, type WorkspaceIndex } from "../workspace/index";
import { Analysis } from "./analysis";
import type { Document, Log } from "./api";

/** A tree is many times the size of its text, so only the documents in recent use keep theirs. */
const DOCUMENTS_KEPT = 8;

export type Query<Answer> = (analysis: Analysis) => Steps<Answer>;

export class Analyses {
  /** By path, the most recently used last. */
  private readonly kept = new Map<string, Analysis>();
  /** One entry for each query that is not yet answered. */
  private readonly busy: Analysis[] = [];
  /** What each document's last check asked of other files. It outlives the analysis, as the findings stay on show. */
  readonly dependencies = new Map<string, readonly Consulted[]>();

  constructor(
    private readonly index: WorkspaceIndex,
    private readonly log: Log,
  ) {}

  /** The query begins again if a file that it has used changes during a pause. */
  *answer<Answer>(document: Document, language: Language, query: Query<Answer>): Steps<Answer> {
    const analysis = this.analyse(document, language);
    this.busy.push(analysis);
    try {
      if (isPauseDue()) yield;
      for (;;) {
        const { consulted } = analysis;
        const steps = query(analysis);
        while (analysis.consulted === consulted) {
          const step = steps.next();
          if (step.done) return step.value;
          yield;
        }
      }
    } finally {
      this.busy.splice(this.busy.indexOf(analysis), 1);
    }
  }

  /** Gives the paths of the documents that should be checked again. */
  invalidate(change: Change): string[] {
    const isAffected = (consulted: readonly Consulted[]): boolean => consulted.some((each) => affects(change, each));
    for (const analysis of [...this.kept.values(), ...this.busy]) {
      if (isAffected(analysis.consulted)) analysis.startOver();
    }
    return [...this.dependencies].flatMap(([path, consulted]) => (isAffected(consulted) ? path : []));
  }

  forget(path: string): void {
    this.kept.delete(path);
    this.dependencies.delete(path);
  }

  private analyse(document: Document, language: Language): Analysis {
    const kept = this.kept.get(document.path);
    this.kept.delete(document.path);

    const earlier = kept?.document.language === document.language ? kept : undefined;
    const isCurrent = earlier?.document.text === document.text;
    // Neither side of a conflict is the program yet, and a fix would edit one of them.
    const line = isCurrent ? undefined : conflictLine(document.text, document.path, language);
    if (line) throw new LimitError(`it has an unresolved merge conflict, with a marker on line ${line}`);
    const analysis = isCurrent
      ? earlier
      : (earlier?.edited(document) ?? new Analysis(document, language, this.index, this.log));
    for (const [path, old] of this.kept) {
      if (this.kept.size >= DOCUMENTS_KEPT && !this.busy.includes(old)) this.kept.delete(path);
    }
    this.kept.set(document.path, analysis);
    return analysis;
  }
}
