// Runs the code that feeds an expression on the values that its inputs take, and looks for one on which it fails.
// A trial costs far more than a range, so a rule starts one only where the ranges leave a doubt.
import { shortestText } from "../../numbers/format";
import type { Expression, Span } from "../../syntax/tree";
import type { Evaluated } from "../constants/constant";
import type { Facts } from "../facts";
import { isSetByBuild } from "../flow/builds";
import { remembered } from "../memory";
import { type Sample } from "../sources/samples";
import { allowanceIn, Budget } from "./budget";
import { type Openings, type Scenario, scenariosOf, type Wishes } from "./choices";
import { planFor } from "./plan";
import { Runner } from "./runner";
import { type Judge, Search, type TrialOptions } from "./search";
import { EVIDENCE, type Given, rankOf, type Witness } from "./witness";

/** How many callers up a value is followed. */
const MAX_CALLER_DEPTH = 2;

export class Trials {
  constructor(private readonly facts: Facts) {}

  /** Inputs on which the machine's result is not the ideal one, or on which it throws. Integer division cuts in both. */
  firstLoss(subject: Expression, options?: TrialOptions): Witness | undefined {
    return this.firstFailure(
      subject,
      ({ result }) => ("throws" in result ? {} : result.isOff && { wanted: result.idealTruth ?? result.ideal }),
      options,
    );
  }

  /** The failure with the strongest evidence. None if no input passes the guards and fails, or the code cannot be run. */
  firstFailure(subject: Expression, judge: Judge, options: TrialOptions = {}): Witness | undefined {
    const { upTo = "possible" } = options;
    const search = searchAt(this.facts, subject, { ...options, upTo }, 0);
    if (!search) return undefined;
    for (const [scenario, choice] of search.choices()) {
      const failed = search.attempt(choice, judge);
      if (failed) return search.witnessOf(options.least ? search.leastOf(failed, judge) : failed, scenario, judge);
    }
    return undefined;
  }

  /** What an expression gives on the inputs of a witness, which may be of another tree. They go by their code. */
  resultOn(subject: Expression, given: ReadonlyMap<string, Given>): Evaluated {
    const plan = planFor(this.facts, subject, []);
    const find = ({ start, end }: Span): Given | undefined => given.get(this.facts.file.text.slice(start, end));
    const inputs = [...(plan?.inputs ?? [])].map(([key, { shown }]) => [key, find(shown)] as const);
    const chosen = new Map(inputs.flatMap(([key, input]) => (input ? [[key, input] as const] : [])));
    if (!plan || chosen.size < inputs.length) return undefined;
    let found: Evaluated;
    const isPass = ({ node, value }: Given): boolean =>
      shortestText(find(node)?.value ?? value) === shortestText(value);
    new Runner(this.facts, new Budget(), plan, chosen, (result, runner) => {
      if (runner.counters().every(isPass)) found = result;
      return !!found;
    }).run();
    return found;
  }
}

function searchAt(facts: Facts, subject: Expression, options: TrialOptions, depth: number): Search | undefined {
  const plan = planFor(facts, subject, options.also ?? []);
  if (!plan || [...plan.inputs.values()].some(({ node }) => isSetByBuild(facts, node))) return undefined;
  const scenarios = scenariosAt(facts, plan, options, depth);
  return scenarios && new Search(facts, plan, scenarios, options, allowanceIn(facts, plan.owner, depth));
}

export function scenariosAt(facts: Facts, openings: Openings, wishes: Wishes, depth: number): Scenario[] | undefined {
  const valuesOf = VALUES_BY_DEPTH[depth]?.[rankOf(wishes.upTo ?? "pattern")];
  return scenariosOf(facts, openings, wishes, (argument) => valuesOf?.(facts, argument));
}

/** What an argument can be, by depth and by the weakest evidence wanted. Less is found nearer to the limit. */
const VALUES_BY_DEPTH = Array.from({ length: MAX_CALLER_DEPTH }, (_, depth) =>
  EVIDENCE.map((upTo) =>
    remembered<Expression, readonly Sample[] | undefined>(undefined, (facts, argument): Sample[] | undefined =>
      searchAt(facts, argument, { upTo }, depth + 1)?.values(),
    ),
  ),
);
