import { isPowerOfTwo } from "../../../analysis/ranges/rounding";
import { findWithin, numberOf } from "../../../analysis/idioms/shapes";
import { expectedBy, type Grounds } from "../../../analysis/trials/witness";
import { float } from "../../../numbers/binary-float";
import { rationalText } from "../../../numbers/format";
import { compare, equal, fromNumber } from "../../../numbers/rational";
import { COMPARISON } from "../../cues/operators";
import type { Offer } from "../../defining/finding";
import { ALL_LANGUAGES, type Context, defineRule } from "../../defining/rule";
import { quote, valueText } from "../../defining/wording";
import { absorbingSize } from "../../../numbers/absorption";
import { type Counter, countersOf, hasFixedStep } from "./counter";
import { boundWithMargin, countWithInteger } from "./fixes";
import { type ConstantLoop, constantLoop, endingOf, isAdditive, type Plan, planOf, valueAfter } from "./run";
import { hasMargin, mayHaveMargin, reducesRange, tracesArc } from "./idioms";

export const floatLoopCounter = defineRule({
  id: "float-loop-counter",
  languages: ALL_LANGUAGES,
  supersedes: ["float-equality", "absorbed-operand"],
  cues: [COMPARISON],
  docs: {
    summary: "A loop whose float counter drifts",
    why:
      "Each step rounds, and the errors add up. Ten steps of 0.1 reach 0.9999999999999999, so `x < 1` allows an " +
      "eleventh pass, and `x != 1` never fails. Count with an integer, and compute the float from it.",
    example: {
      language: "java",
      bad: "void plot() {\n    for (double x = 0; x < 1; x += 0.1) {\n        System.out.println(x);\n    }\n}",
      good: "void plot() {\n    for (int i = 0; i < 10; i++) {\n        System.out.println(i * 0.1);\n    }\n}",
    },
    levels:
      "A loop with constant bounds is run, for up to 100000 passes: a warning if it never ends or miscounts fewer than " +
      "20 passes, as is `!=` on a counter that rounds towards an unknown bound. Info for a finer grid, where rounding " +
      "could decide the last pass, for an arc and for powers that stop being exact; any other counter that drifts needs `strict`.",
    silent: [
      "Whole steps and steps such as 0.25, within the range where they are exact",
      "Convergence, growth and decay, and sums of varying terms",
      "A bound with a margin, such as `x < end + step / 2`",
      "A loop that only brings a value into a range, such as an angle",
    ],
  },

  loop(loop, context) {
    for (const counter of countersOf(context.facts, loop)) {
      if (!hasFixedStep(context.facts, counter) || (isAdditive(counter) && hasMargin(context.facts, counter))) continue;
      const run = constantLoop(context.facts, counter);
      if (run) checkRun(context, run);
      else checkUnknown(context, counter);
    }
  },
});

/** From so many passes on, a loop samples a range, and one point more or less is hardly missed. */
const FINE_GRID = 20;

function checkRun(context: Context, run: ConstantLoop): void {
  const { facts, report } = context;
  const { counter } = run;
  const { test, name, kind, loop } = counter;
  const [ending, plan] = [endingOf(run), planOf(run)];
  const text = (value: number): string => valueText(float(kind, value));
  const offers = (): (Offer | undefined | false)[] => (plan && isAdditive(counter) ? repairs(context, run, plan) : []);
  const subject = quote(facts, test);
  if (ending?.form === "skips") {
    const message = `${subject} never ends the loop: ${name.name} goes from ${text(ending.from)} to ${text(ending.to)}`;
    return report(test, "always", message, ...offers());
  }
  if (!plan) return;
  if (ending?.form === "stalls") {
    if (findWithin(loop.body, ({ kind }) => kind === "exit" || kind === "jump") || loop.condition !== test) return;
    const message = `${subject} never ends the loop: ${quote(facts, counter.step.node)} leaves ${name.name} at ${text(ending.at)}`;
    return report(test, "always", message, ...offers().slice(0, 1));
  }
  if (!ending) return plan.meetsBound ? checkUnknown(context, counter) : undefined;
  // A `do` loop makes its first pass untested.
  if (loop.form === "do" && (ending.passes === 0 || plan.passes === 0)) return;
  const steps = Math.min(ending.passes, plan.passes);
  const [reached, meant] = [valueAfter(run, steps), plan.valueAfter(steps)];
  if (!Number.isFinite(reached)) return;
  if (ending.passes !== plan.passes) {
    const cause =
      steps === 0
        ? `${name.name} starts at ${text(reached)}, and the bound is rounded to ${text(run.bound.machine)}`
        : `after ${steps} steps ${name.name} is ${text(reached)}`;
    const message = `${subject} allows ${ending.passes} ${ending.passes === 1 ? "pass" : "passes"}, not ${plan.passes}: ${cause}`;
    // A bound such as 1e-10 only says when a shrinking value is small enough.
    const isThreshold = !isAdditive(counter) && !counter.relation.endsWith("=") && Math.abs(reached) <= 1;
    const isOnePointOfMany = plan.passes >= FINE_GRID && Math.abs(ending.passes - plan.passes) === 1;
    const isSlight = isThreshold || tracesArc(counter) || isOnePointOfMany;
    return report(test, { evidence: "always", isSlight }, message, ...offers());
  }
  if (equal(fromNumber(reached), meant)) return;
  if (!isAdditive(counter)) return checkPowers(context, run, plan);
  const message = `${quote(facts, counter.step.node)} rounds on each pass, and ${subject} allows the intended ${plan.passes} passes ${plan.meetsBound ? "only by luck" : "while the error grows"}`;
  report(test, plan.meetsBound ? "possible" : "pattern", message, ...offers());
}

function repairs(context: Context, { counter, start, bound }: ConstantLoop, plan: Plan): (Offer | undefined | false)[] {
  const rises = compare(bound.ideal, start.ideal) > 0;
  return [countWithInteger(context, counter, plan.passes), plan.meetsBound && boundWithMargin(context, counter, rises)];
}

/** Whole powers are exact up to a point, and it is easy to believe that they stay so. */
function checkPowers({ facts, report }: Context, run: ConstantLoop, plan: Plan): void {
  const { test, name, kind, step } = run.counter;
  if (step.operator !== "*" || !Number.isInteger(run.amount.machine) || !Number.isInteger(run.start.machine)) return;
  if (step.amount && isPowerOfTwo(facts, step.amount)) return;
  for (let steps = 0; steps < plan.passes; steps++) {
    const [reached, meant] = [valueAfter(run, steps), plan.valueAfter(steps)];
    if (equal(fromNumber(reached), meant)) continue;
    const power = rationalText(meant).replace(/^1(0{7,})$/, (_, zeros: string) => `1e${zeros.length}`);
    return report(
      test,
      { evidence: "always", isSlight: true },
      `${name.name} stops being exact at ${power}, where it is ${valueText(float(kind, reached))}`,
    );
  }
}

function checkUnknown(context: Context, counter: Counter): void {
  const { facts, report } = context;
  const { loop, test, name, relation, step, kind } = counter;
  const { amount } = step;
  if (!isAdditive(counter) || reducesRange(facts, counter)) return;
  const constant = amount && facts.constant(amount);
  if (!amount || constant?.isExact || facts.rangeOf(amount)?.whole) {
    const size =
      kind === "float32" &&
      !facts.constant(counter.bound) &&
      absorbingSize(Math.abs(numberOf(facts, amount) ?? (amount ? 0 : 1)), kind);
    if (size)
      report(
        test,
        "pattern",
        `${quote(facts, step.node)} leaves ${name.name} as it is from ${valueText(float(kind, size))}`,
      );
    return;
  }
  const rounds = !!facts.roundingOf(amount);
  // A JavaScript number may well be whole.
  if (!rounds && facts.traits.singleNumberType) return;
  const subject = `${quote(facts, step.node)} rounds on each pass, so ${quote(facts, test)}`;
  if (relation === "!=") {
    const grounds = expectedBy<Grounds>({ evidence: "possible" }, test, "Only an exact hit ends the loop");
    return report(test, grounds, `${subject} may never end the loop`);
  }
  const isInclusive = relation.endsWith("=");
  // A step such as 0.1 or `length / n` is likely to meet the bound.
  const mayMeetBound = (isInclusive || !!constant || (rounds && loop.form === "for")) && !mayHaveMargin(facts, counter);
  report(
    test,
    mayMeetBound ? "possible" : "pattern",
    `${subject} can ${isInclusive ? "miss the last value" : "allow one pass too many"}`,
    isInclusive && boundWithMargin(context, counter, relation === "<="),
  );
}
