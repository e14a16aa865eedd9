// Sets forms against the true values quickly, with the host's functions.
import { remember } from "../../analysis/flow/definitions";
import type { FloatKind } from "../../numbers/value";
import { Estimates } from "../measuring/estimate";
import { type Survey } from "../measuring/survey";
import { bitsOfError, precisionOf } from "../measuring/steps";
import { apply, type Term } from "../term";
import { type HasFunction, inLibrary } from "./library";

import { costOf } from "./cost";

export interface Tried {
  readonly term: Term;
  readonly bits: readonly number[];
  readonly cost: number;
}

export class Trying {
  readonly estimates: Estimates;
  private readonly kind: FloatKind;
  /** Each round of the search brings the forms of the last again. */
  private readonly tried = new Map<string, Tried | undefined>();

  constructor(
    private readonly survey: Survey,
    readonly has: HasFunction,
  ) {
    this.estimates = new Estimates([...survey.samples.map(({ at }) => at), ...survey.poles]);
    this.kind = survey.kind;
  }

  /** As it would stand in the code. A float's formula is computed in doubles, and rounded once. */
  written(term: Term): Term | undefined {
    const form = inLibrary(term, this.has);
    return form && this.kind === "float32" ? apply("float32", form) : form;
  }

  /** The best first. */
  all(terms: readonly Term[]): Tried[] {
    const tried = terms.flatMap((term) => remember(this.tried, term.key, () => this.one(term)) ?? []);
    return tried.sort((a, b) => a.cost - b.cost);
  }

  private one(term: Term): Tried | undefined {
    const form = this.written(term);
    if (!form) return undefined;
    const bits = this.estimates.of(form).values.map((value, index) => this.bitsAt(index, value));
    return { term, bits, cost: costOf(form, bits) };
  }

  /** The poles come after the samples. There a form has to be infinite too. */
  private bitsAt(index: number, value: number): number {
    const sample = this.survey.samples[index];
    if (sample) return bitsOfError(value, sample.wanted, this.kind);
    return Math.abs(value) === Infinity ? 0 : precisionOf(this.kind);
  }
}
