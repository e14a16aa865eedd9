// Tries the choices of inputs for one plan, and makes a witness of one that fails.
import { type Ideal, idealBinary } from "../../numbers/ideal";
import { ratio, rationalOf } from "../../numbers/rational";
import type { NumericKind } from "../../numbers/value";
import type { Expression } from "../../syntax/tree";
import { Constant, type Evaluated, type Thrown } from "../constants/constant";
import type { Facts } from "../facts";
import { isAllowed, type Sample, sampleOf } from "../sources/samples";
import { Budget } from "./budget";
import { combinations, type Scenario, type Wishes } from "./choices";
import { meetings } from "./meeting";
import { type Plan } from "./plan";
import { Runner } from "./runner";
import { isLostAnyway } from "./uses";
import { EVIDENCE, type Evidence, rankOf, type Reason, weakest, type Witness } from "./witness";

/** One time that the subject is computed. */
export interface Visit {
  readonly result: Constant | Thrown;
  /** The value of a part of the subject, or of code near it, on the same inputs. */
  valueAt(node: Expression): Constant | undefined;
}

/** What the subject should have given. `{}` says that it fails and that no number would be right. */
export type Failure = Pick<Witness, "wanted" | "isApproximate">;

export interface TrialOptions extends Wishes {
  /** Looks on for the least whole inputs that still fail: 25 days, where 30 were tried. */
  readonly least?: boolean;
  /** Other code near the subject whose inputs are to be chosen too. */
  readonly also?: readonly Expression[];
  /** A wrong value counts even where its use would hide that. */
  readonly ignoresUse?: boolean;
  /** Also tries ordinary inputs on which these two parts of the subject are equal in exact arithmetic. */
  readonly meeting?: readonly [Expression, Expression];
}

export type Judge = (visit: Visit) => Failure | undefined | false;

const MAX_PASSED_VALUES = 40;

interface Failed extends Failure {
  readonly choice: readonly Sample[];
  readonly got: Witness["got"];
  readonly isDoubtful: boolean;
  /** The counters of the loops that were run, as they stood. */
  readonly passes: Witness["inputs"];
}

export class Search {
  private steps = 0;

  constructor(
    private readonly facts: Facts,
    private readonly plan: Plan,
    private readonly scenarios: readonly Scenario[],
    private readonly options: TrialOptions,
    /** The steps that it may take for each grade of evidence. */
    private readonly allowance: number,
  ) {}

  /** Each tier has the whole budget, so that a long one does not keep the next from being tried. */
  *choices(): Generator<[Scenario, readonly Sample[]]> {
    for (const evidence of EVIDENCE.slice(rankOf("reached"), rankOf(this.options.upTo ?? "pattern") + 1)) {
      this.steps = this.allowance;
      for (const scenario of this.scenarios) {
        if (this.steps <= 0) break;
        for (const choice of this.choicesIn(scenario, evidence)) {
          if (this.steps <= 0) break;
          yield [scenario, choice];
        }
      }
    }
  }

  private *choicesIn(scenario: Scenario, evidence: Evidence): Generator<readonly Sample[]> {
    const { meeting } = this.options;
    if (meeting && evidence === "possible") {
      const ranges = [...this.plan.inputs.values()].map(({ node }) => this.facts.rangeOf(node));
      for (const choice of meetings(scenario, (each) => this.gapAt(each, meeting))) {
        if (choice.every((sample, index) => isAllowed(sample, ranges[index]))) yield choice;
      }
    }
    yield* combinations(scenario, evidence);
  }

  private gapAt(choice: readonly Sample[], sides: readonly Expression[]): Ideal | undefined {
    let gap: Ideal | undefined;
    this.run(choice, (_, runner) => {
      const [left, right] = sides.map((side) => constantIn(runner.valueAt(side))?.ideal);
      gap = left && right && idealBinary("-", left, right);
      return true;
    });
    return gap;
  }

  attempt(choice: readonly Sample[], judge: Judge): Failed | undefined {
    let failed: Failed | undefined;
    this.run(choice, (result, runner) => {
      const valueAt = (node: Expression): Constant | undefined => constantIn(runner.valueAt(node));
      const failure = result && judge({ result, valueAt });
      if (!result || !failure || this.isHidden(runner, result, failure.wanted)) return false;
      const got = "throws" in result ? result : result.value;
      const isApproximate =
        "isApproximate" in failure ? failure.isApproximate : "approximate" in result && result.approximate;
      const { wanted } = failure;
      failed = { isApproximate, wanted, choice, got, isDoubtful: runner.isDoubtful, passes: runner.counters() };
      return true;
    });
    return failed;
  }

  /** Some of the values that the subject takes, the best shown first. */
  values(): Sample[] {
    const found = new Map<string, Sample>();
    for (const [, choice] of this.choices()) {
      let count = 0;
      this.run(choice, (result, runner) => {
        const value = constantIn(result)?.value;
        const key = value && `${value.kind === "decimal" ? value.coefficient : value.value}`;
        const evidence = weakest([runner.isDoubtful ? "possible" : "reached", ...choice.map((each) => each.evidence)]);
        const description = choice.find((each) => each.value === value)?.description;
        if (key && !found.has(key)) found.set(key, { value, ideal: constantIn(result)!.ideal, evidence, description });
        return ++count >= MAX_PASSED_VALUES;
      });
      if (found.size >= 2 * MAX_PASSED_VALUES) break;
    }
    return [...found.values()];
  }

  /** All the whole inputs shrink together, for as long as they still fail. */
  leastOf(failed: Failed, judge: Judge): Failed {
    const sizes = failed.choice.map(({ value, isDense }) =>
      isDense && rationalOf(value)?.denominator === 1n ? rationalOf(value)!.numerator : 0n,
    );
    const inputs = [...this.plan.inputs.values()];
    let [least, low, high] = [failed, 0n, sizes.reduce((most, size) => (size > most ? size : most), 0n)];
    this.steps = this.allowance;
    while (high - low > 1n && this.steps > 0) {
      const middle = (low + high) / 2n;
      const choice = failed.choice.map((sample, index) =>
        sizes[index]! > middle ? withValue(sample, sampleOf(ratio(middle), sample.value.kind as NumericKind)) : sample,
      );
      const isPossible = choice.every(
        (sample, index) =>
          sample === failed.choice[index] || isAllowed(sample, this.facts.rangeOf(inputs[index]!.node)),
      );
      const smaller = isPossible ? this.attempt(choice, judge) : undefined;
      if (smaller) [least, high] = [smaller, middle];
      else low = middle;
    }
    return least;
  }

  witnessOf(failed: Failed, scenario: Scenario, judge: Judge): Witness {
    const { choice, got, wanted, isApproximate, isDoubtful, passes } = failed;
    const nodes = [...this.plan.inputs.values()].map(({ shown }) => shown);
    const inputs = choice.map(({ value, ideal, description }, index) => ({
      node: nodes[index]!,
      value,
      ideal,
      description,
    }));
    const isShown = choice.some(({ evidence }) => rankOf(evidence) < rankOf("possible"));
    const deciding = choice.filter(
      (sample, index) => !isShown || sample.evidence !== "possible" || this.matters(choice, index, scenario, judge),
    );
    const own = this.facts.evaluate(this.plan.subject) ? "always" : isDoubtful ? "possible" : "reached";
    const evidence = weakest([own, ...deciding.map((sample) => sample.evidence)]);
    const reasons = [...choice.flatMap(({ reason }) => reason ?? []), ...this.loopReasons()];
    const distinct = reasons.filter((reason) => reason === reasons.find(({ start }) => start === reason.start));
    return {
      subject: this.plan.subject,
      inputs: [...inputs, ...passes],
      got,
      wanted,
      isApproximate,
      evidence,
      reasons: distinct,
    };
  }

  /** An input of which nothing is known takes nothing from the evidence if the plainest values all fail. */
  private matters(choice: readonly Sample[], index: number, scenario: Scenario, judge: Judge): boolean {
    const others = scenario[index]!.filter(({ evidence }) => evidence === "possible").slice(0, 4);
    this.steps = this.allowance;
    return others.some((sample) => !this.attempt(choice.with(index, sample), judge));
  }

  private loopReasons(): Reason[] {
    return [...this.plan.iterated].map(({ condition }) => ({
      start: condition!.start,
      end: condition!.end,
      note: "The loop runs that far",
    }));
  }

  private isHidden(runner: Runner, result: Constant | Thrown, wanted: Ideal | boolean | undefined): boolean {
    if (this.options.ignoresUse || "throws" in result || typeof wanted !== "object") return false;
    return isLostAnyway(this.facts, runner, this.plan.subject, result, wanted);
  }

  private run(choice: readonly Sample[], arrive: (result: Evaluated, runner: Runner) => boolean): void {
    const budget = new Budget();
    const chosen = new Map<string, Sample>();
    for (const key of this.plan.inputs.keys()) chosen.set(key, choice[chosen.size]!);
    new Runner(this.facts, budget, this.plan, chosen, arrive).run();
    this.steps -= budget.cost;
  }
}

function withValue(sample: Sample, given: Pick<Sample, "value" | "ideal"> | undefined): Sample {
  const { evidence, description, reason, isDense } = sample;
  return { value: given?.value ?? sample.value, ideal: given?.ideal, evidence, description, reason, isDense };
}

function constantIn(result: Evaluated): Constant | undefined {
  return result instanceof Constant ? result : undefined;
}
