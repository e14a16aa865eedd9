// Whether a formula loses half its bits over a region of ordinary values, and has a better form there.
import { LRUCache } from "lru-cache";
import type { Facts } from "../../analysis/facts";
import { Estimates } from "../measuring/estimate";
import { distinctPoints, spreadPoints, tellingPoints } from "../measuring/points";
import { type Range, Scale } from "../measuring/scales";
import { bitsOfError, precisionOf } from "../measuring/steps";
import { type Computation, type Survey, surveyOf } from "../measuring/survey";
import type { Formula } from "../reading/formula";
import { rangesAllowed, rangesShown } from "../reading/ranges";
import { betterForms, GOOD_BITS } from "../rewriting/better-forms";
import type { HasFunction } from "../rewriting/library";
import { apply, isNumber, mapTerm, negate, type Term, widened } from "../term";
import { halfLost, type Loss, plainExample } from "./example";
import { mayLose } from "./glance";
import { finished } from "../work";
import { lessOne, onePlus, type Sum } from "./near-one";
import { nameAt, named, numbered } from "./numbering";

const SPREAD_POINTS = 96;
const TELLING_POINTS = 16;
/** A region is this share of the points at which the formula has a value. */
const LEAST_SHARE = 0.06;
/** A better form has to mend this share of the region. */
const LEAST_MENDED = 0.85;
const FEWEST_POINTS = 12;
const SEARCH_STEPS = 1200;

/** The editor checks a file after every key, and so does the trying of each fix. */
const known = new LRUCache<string, { readonly loss: Loss | undefined }>({ max: 500 });

export function ordinaryLoss(facts: Facts, formula: Formula, has: HasFunction): Loss | undefined {
  // The ranges and the guards cost more than a glance does.
  if (!mayLose(formula) || formula.hasOtherGuard) return undefined;
  const names = [...formula.variables.keys()];
  const [likely, allowed] = [rangesShown(facts, formula), rangesAllowed(facts, formula)].map((ranges) =>
    ranges.map((range, index) => ({ ...range, name: nameAt(index) })),
  ) as [Range[], Range[]];
  const { kind, arithmetic } = formula;
  const [term, guards] = [numbered(formula.term, names), formula.guards.map((guard) => numbered(guard, names))];
  const keys = [term, ...guards].map(({ key }) => key);
  const key = JSON.stringify([facts.language.id, facts.target, kind, likely, allowed, keys]);
  if (!known.has(key)) known.set(key, { loss: lossWithin({ term, guards, kind, arithmetic }, likely, allowed, has) });
  const { loss } = known.get(key)!;
  if (!loss) return undefined;
  const at = new Map(names.map((name, index) => [name, loss.at.get(nameAt(index))!]));
  return { ...loss, at, better: named(loss.better, names) };
}

/** The loss has to be among the likely values, and the better form may be worse on none that is allowed. */
function lossWithin(
  formula: Computation,
  likely: readonly Range[],
  allowed: readonly Range[],
  has: HasFunction,
): Loss | undefined {
  const scales = likely.map((range) => new Scale(range));
  const spread = distinctPoints(spreadPoints(scales, SPREAD_POINTS));
  const limit = halfLost(formula);
  const ordinary = finished(surveyOf(formula, spread));
  const { length } = ordinary.samples;
  const failing = new Set(ordinary.samples.filter((_, index) => ordinary.original.bits[index]! >= limit));
  if (length < FEWEST_POINTS || failing.size < LEAST_SHARE * length) return undefined;

  const wider = allowed.map((range) => new Scale(range));
  const others = [...spreadPoints(wider, SPREAD_POINTS / 2), ...tellingPoints(wider, TELLING_POINTS)];
  const survey = finished(surveyOf(formula, distinctPoints([...others, ...spread]), ordinary));
  const lossy = [...survey.samples.keys()].filter((index) => failing.has(survey.samples[index]!));
  if (has("log1p") && needsOnlyOneCall(survey, lossy)) return undefined;
  const [better] = finished(betterForms(survey, { steps: SEARCH_STEPS, has, count: 1 }));
  const mended = better ? lossy.filter((index) => better.bits[index]! <= GOOD_BITS) : [];
  if (!better || mended.length < LEAST_MENDED * lossy.length) return undefined;
  return plainExample(
    formula,
    scales,
    better.term,
    mended.map((index) => survey.samples[index]!),
  );
}

/** `exp(x) - 1` and `log(1 + x)` are reported where they stand, so a formula that has no other fault is passed over. */
function needsOnlyOneCall({ original, samples, kind }: Survey, lossy: readonly number[]): boolean {
  const swapped = mapTerm(widened(original.term), (node) => nearOneCall(node) ?? node);
  if (swapped.key === widened(original.term).key) return false;
  const { values } = new Estimates(samples.map(({ at }) => at)).of(swapped);
  const left = lossy.filter(
    (index) => bitsOfError(values[index]!, samples[index]!.wanted, kind) >= precisionOf(kind) / 2,
  );
  return left.length < LEAST_SHARE * samples.length;
}

function nearOneCall(term: Term): Term | undefined {
  const sumOf = ({ op, args }: Term): Sum<Term> => ({ operator: op, left: args[0]!, right: args[1]! });
  if (term.op === "log") {
    const small = onePlus(sumOf(term.args[0]!), isNumber);
    return small && apply("log1p", small.isNegated ? negate(small.part) : small.part);
  }
  const power = term.args.find(({ op }) => op === "exp");
  const found = power && lessOne(sumOf(term), power, isNumber);
  const call = found && apply("expm1", ...found.part.args);
  return call && found.isNegated ? negate(call) : call;
}
