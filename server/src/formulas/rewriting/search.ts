// Looks for better forms of a formula. It mends the operands of a lossy step first, then tries the identities on the step
// itself, and mends what those give in turn. Its budget is counted in steps, so it finds the same on every machine.
import type { Estimates } from "../measuring/estimate";
import { distinct, type Term, withArgs } from "../term";
import type { Work } from "../work";
import { costOf, TOLERATED_BITS } from "./cost";
import { identitiesFor, isProduct } from "./identities";
import { Recognizer } from "./library";
import { tidyProduct } from "./products";
import { seriesForms } from "./series";
import { isSum } from "./sums";

const MAX_DEPTH = 4;
const MOST_FOLLOWED = 7;
const MOST_KEPT = 4;
/** A value with more bits in doubt tells nothing. */
const USELESS_BITS = 44;

export class FormSearch {
  private readonly found = new Map<string, Term[]>();
  private readonly alternatives = new Map<string, Term[]>();
  private readonly recognizer: Recognizer;
  private usesSeries = false;
  private steps = 0;

  constructor(
    private readonly formula: Term,
    private readonly estimates: Estimates,
    private readonly allowance: number,
  ) {
    this.recognizer = new Recognizer(formula);
  }

  /** The forms that each round finds. Later rounds go deeper, and the last takes to series. */
  *rounds(): Generator<Term[] | undefined, void> {
    for (let depth = 1; depth <= MAX_DEPTH && this.steps < this.allowance; depth++)
      yield yield* this.formsOf(this.formula, depth);
    this.found.clear();
    [this.usesSeries, this.steps] = [true, this.allowance / 2];
    yield yield* this.formsOf(this.formula, 2);
  }

  private *formsOf(term: Term, depth: number): Work<Term[]> {
    if (this.isGood(term) || term.args.length === 0) return [term];
    const known = this.found.get(`${depth} ${term.key}`);
    if (known) return known;
    const forms = [term, ...(yield* this.withBetterOperands(term, depth))];
    const [mended] = this.best(forms);
    if (depth > 0 && this.steps < this.allowance) {
      const others = distinct([term, mended!].flatMap((each) => this.alternativesTo(each, depth)));
      forms.push(...others);
      yield;
      for (const other of this.ranked(others).slice(0, MOST_FOLLOWED)) {
        if (forms.some((form) => this.isGood(form) && form.size <= other.size)) continue;
        forms.push(...(yield* this.formsOf(other, depth - 1)));
      }
    }
    const best = this.best(forms);
    this.found.set(`${depth} ${term.key}`, best);
    return best;
  }

  /** All of them at their best, and each other form of one beside the best of the rest. */
  private *withBetterOperands(term: Term, depth: number): Work<Term[]> {
    const choices: Term[][] = [];
    for (const arg of term.args) choices.push(yield* this.formsOf(arg, depth));
    const firsts = choices.map(([first]) => first!);
    const lists = choices.flatMap((forms, index) =>
      forms.flatMap((form) => [firsts.with(index, form), term.args.with(index, form)]),
    );
    const forms = distinct(lists.map((args) => withArgs(term, args))).filter(({ key }) => key !== term.key);
    this.steps += forms.length;
    return isProduct(term) ? [...forms, ...forms.map(tidyProduct)] : forms;
  }

  private alternativesTo(term: Term, depth: number): Term[] {
    const series = this.usesSeries && depth === 2 && isSum(term) ? seriesForms(term) : [];
    if (!this.alternatives.has(term.key)) {
      const forms = [...this.recognizer.callsFor(term), ...identitiesFor(term)];
      this.steps += forms.length + term.size;
      this.alternatives.set(
        term.key,
        forms.filter((form) => form.size <= 4 * this.formula.size + 20 && this.agrees(form, term)),
      );
    }
    return [...this.alternatives.get(term.key)!, ...series];
  }

  /** An identity may hold on one side only, as that for the logarithm of a product does. Where both tell, they must agree. */
  private agrees(form: Term, term: Term): boolean {
    const [a, b] = [this.estimates.of(form), this.estimates.of(term)];
    const tells = (point: number): boolean =>
      [form, term].every((each) => this.estimates.bitsOf(each)[point]! <= USELESS_BITS);
    return !a.values.some((value, point) => {
      const slack = 16 * (a.errors[point]! + b.errors[point]!) + 1e-9 * Math.abs(value);
      return Math.abs(value - b.values[point]!) > slack && tells(point);
    });
  }

  private isGood(term: Term): boolean {
    return this.estimates.bitsOf(term).every((bits) => bits < TOLERATED_BITS + 1);
  }

  /** Where a rival has fewer bits of error, those count. */
  private ranked(forms: readonly Term[], rival?: readonly number[]): Term[] {
    return forms
      .map((form) => ({ form, cost: costOf(form, this.estimates.bitsOf(form), rival) }))
      .sort((a, b) => a.cost - b.cost)
      .map(({ form }) => form);
  }

  /** The best, and then those that do well where the ones before them do not: a branch may join them. */
  private best(all: readonly Term[]): Term[] {
    const forms = distinct(all);
    const kept = [this.ranked(forms)[0]!];
    let least = this.estimates.bitsOf(kept[0]!);
    const gains = (bits: number, point: number): boolean =>
      Math.max(bits, TOLERATED_BITS) < least[point]! - TOLERATED_BITS;
    while (kept.length < MOST_KEPT) {
      const [next] = this.ranked(
        forms.filter((form) => this.estimates.bitsOf(form).some(gains)),
        least,
      );
      if (!next) break;
      kept.push(next);
      least = this.estimates.bitsOf(next).map((bits, point) => Math.min(bits, least[point]!));
    }
    return kept;
  }
}
