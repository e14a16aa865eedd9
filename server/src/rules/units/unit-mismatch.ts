import type { Facts } from "../../analysis/facts";
import { storedIn } from "../../analysis/flow/routes";
import { isInTestAssertion } from "../../analysis/idioms/assertions";
import { isBinary, numberOf, otherOperand } from "../../analysis/idioms/shapes";
import { spelledName } from "../../analysis/members/spelled";
import { perNode } from "../../analysis/memory";
import { numberKindOf } from "../../analysis/trials/operands";
import type { Grounds } from "../../analysis/trials/witness";
import { maySpellUnit, type Measure, measureOf, sizeOf } from "../../analysis/units/measures";
import { DEGREES, isAbout, isConversion, RADIANS, type Unit } from "../../analysis/units/units";
import { type Wanted, wantedOf } from "../../analysis/units/wanted";
import type { Binary, Call, Expression, MemberAccess, Name } from "../../syntax/tree";
import { contains, isExpression } from "../../syntax/walk";
import { mathCalled } from "../cues/calls";
import { spelt, wordLike } from "../cues/cue";
import type { Offer } from "../defining/finding";
import { quote } from "../defining/wording";
import { ALL_LANGUAGES, type Context, defineRule } from "../defining/rule";

export const unitMismatch = defineRule({
  id: "unit-mismatch",
  languages: ALL_LANGUAGES,
  cues: [wordLike((name, language) => maySpellUnit(language, name)), mathCalled("sin cos tan"), spelt("rotate")],
  docs: {
    summary: "A time or an angle in one unit, used as though it were in another",
    why:
      "Seconds, milliseconds and ticks are all plain numbers, and so are degrees and radians, so no compiler tells " +
      "them apart. A date made from seconds falls in January 1970, and `Math.sin(90)` is not 1.",
    example: {
      language: "typescript",
      bad: "function retry(run: () => void, delaySeconds: number) {\n  setTimeout(run, delaySeconds);\n}",
      good: "function retry(run: () => void, delaySeconds: number) {\n  setTimeout(run, delaySeconds * 1000);\n}",
    },
    levels:
      "A warning where the library fixes both units, and for an angle such as 90 that is given as radians. Info " +
      "where one of the units comes from a name, such as `timeoutMs`.",
    fixes: "The fix converts the value. If it is the name that is wrong, rename it instead.",
    silent: [
      "A number whose unit neither the library nor a name states",
      "A value that is multiplied by a variable, or by a constant that converts no unit",
      "A name that is a rate or a factor: `bytesPerSec`, `FIVE_SECONDS`, `MINUTES`",
      "A variable that is converted in place: `delay *= 1000`",
    ],
  },

  name: checkSource,
  member: checkSource,
  call: checkAngleLiteral,
});

const visitedIn = perNode<Context, Set<Expression>>(() => new Set());

/** Few names spell a unit, so the search starts at those and follows the value to its uses. */
function checkSource(node: Name | MemberAccess, context: Context): void {
  const { facts } = context;
  if (!maySpellUnit(facts.language, node.name)) return;
  const visited = visitedIn(context);
  const pending: Expression[] = [node.parent?.kind === "call" && node.parent.callee === node ? node.parent : node];
  for (let value = pending.pop(); value; value = pending.pop()) {
    const measure = visited.has(value) ? undefined : measureOf(facts, value);
    visited.add(value);
    if (!measure) continue;
    checkUse(context, value, measure);
    if (isExpression(value.parent)) pending.push(value.parent);
    const variable = storedIn(facts, value);
    for (const read of variable ? facts.definitions.readsOf(variable) : []) pending.push(read);
  }
}

function checkUse(context: Context, value: Expression, measure: Measure): void {
  const { facts } = context;
  const { parent } = value;
  if (isBinary(parent, "+", "-", "<", "<=", ">", ">=")) return checkPair(context, parent);
  const wanted = wantedOf(facts, value);
  // Two names that disagree in a declaration show a poor name, and no more.
  if (!wanted || (wanted.isNamed && measure.isNamed && parent?.kind === "variable")) return;
  const grounds = groundsOf(value, wanted.isNamed, measure);
  if (differs(measure, wanted.unit)) {
    const message = `${stated(facts, value, measure)}, but ${wanted.taker} ${verbFor(wanted)} ${wanted.unit.name}`;
    context.report(
      value,
      grounds,
      message + equivalent(facts, value, measure, wanted.unit),
      converted(context, value, measure, wanted.unit),
    );
  } else if (wanted.isDate && measure.since === "an arbitrary start") {
    const message = `${quote(facts, measure.source)} counts from ${measure.since}, but ${wanted.taker} counts from 1970`;
    context.report(value, grounds, message);
  }
}

function verbFor({ isNamed }: Wanted): string {
  return isNamed ? "is named for" : "takes";
}

function checkPair(context: Context, pair: Binary): void {
  const { facts, report } = context;
  const [left, right] = [measureOf(facts, pair.left), measureOf(facts, pair.right)];
  if (!left || !right || left.unit.dimension !== right.unit.dimension || addsParts(facts, pair, left, right)) return;
  const grounds = groundsOf(pair, false, left, right);
  if (isAbout(sizeOf(left), sizeOf(right))) return checkOrigins(context, pair, grounds, left, right);
  if (!isConversion(left.factor, left.unit) || !isConversion(right.factor, right.unit)) return;
  const [coarse, measure, fine] = sizeOf(left) > sizeOf(right) ? [pair.left, left, right] : [pair.right, right, left];
  report(
    pair,
    grounds,
    `${stated(facts, pair.left, left)}, but ${stated(facts, pair.right, right)}`,
    fine.factor === 1 && converted(context, coarse, measure, fine.unit, otherOperand(pair, coarse)),
  );
}

/** `hours + minutes` may be two strings, or parts that have been converted already. */
function addsParts(facts: Facts, pair: Binary, left: Measure, right: Measure): boolean {
  return (
    pair.operator === "+" &&
    (!numberKindOf(facts, pair) || (left.isNamed && right.isNamed && !left.since && !right.since))
  );
}

/** `Date.now() - performance.now()` is how the start of a clock is found. */
function checkOrigins({ facts, report }: Context, pair: Binary, grounds: Grounds, left: Measure, right: Measure): void {
  if (!left.since || !right.since || left.since === right.since || pair.operator === "+") return;
  if (pair.operator === "-" && contains(pair, right.source)) return;
  const [first, second] = [left, right].map(({ source, since }) => `${quote(facts, source)} counts from ${since}`);
  report(pair, grounds, `${first}, but ${second}`);
}

function differs({ unit, factor }: Measure, wanted: Unit): boolean {
  if (unit.dimension !== wanted.dimension || isAbout(unit.size / factor, wanted.size)) return false;
  // Sixty times a delay, or a sixtieth of it, is still a delay.
  const isMultiple = unit === wanted && unit.dimension === "time" && !isAbout(Math.max(factor, 1 / factor), 1000);
  return !isMultiple && isConversion(factor, unit);
}

function groundsOf(at: Expression, isNamed: boolean, ...measures: Measure[]): Grounds {
  const reasons = measures
    .filter(({ source }) => !contains(at, source))
    .map(({ source: { start, end }, unit }) => ({ start, end, note: `This is in ${unit.name}` }));
  return { evidence: isNamed || measures.some((each) => each.isNamed) ? "possible" : "reached", reasons };
}

/** "delay is in seconds", "delayMs * 1000 is milliseconds times 1000". */
function stated(facts: Facts, value: Expression, { unit, factor, isNamed }: Measure): string {
  const subject = `${quote(facts, value)} ${isNamed ? "seems to be" : "is"}`;
  if (isAbout(factor, 1)) return `${subject} in ${unit.name}`;
  if (unit.dimension === "angle") return `${subject} ${unit.name} times ${factor > 1 ? "180/π" : "π/180"}`;
  return `${subject} ${unit.name} ${factor > 1 ? `times ${Math.round(factor)}` : `divided by ${Math.round(1 / factor)}`}`;
}

/** ": 90 degrees are 1.570796… radians", for a constant that has not been scaled. */
function equivalent(facts: Facts, value: Expression, { unit, factor }: Measure, wanted: Unit): string {
  const amount = factor === 1 ? numberOf(facts, value) : undefined;
  if (!amount) return "";
  const result = (amount * unit.size) / wanted.size;
  const digits = Math.trunc(result * 1e6) / 1e6;
  return digits === 0 ? "" : `: ${amount} ${unit.name} are ${digits}${digits === result ? "" : "…"} ${wanted.name}`;
}

function converted(
  context: Context,
  value: Expression,
  measure: Measure,
  wanted: Unit,
  beside?: Expression,
): Offer | undefined {
  const { facts, code, fixes } = context;
  const purpose = `Convert to ${wanted.name}`;
  if (measure.factor !== 1) return undefined;
  if (wanted.dimension === "angle")
    return fixes.replace(value, code.idiom(wanted === RADIANS ? "radiansFromDegrees" : "degreesFromRadians", value), {
      purpose,
    });
  const kind = (beside ? facts.kindOf(beside) : facts.targetKind(value)) ?? numberKindOf(facts, value);
  const ratio = measure.unit.size / wanted.size;
  const factor = kind && code.whole(BigInt(Math.round(Math.max(ratio, 1 / ratio))), kind);
  return fixes.replace(value, code.write(ratio > 1 ? "$0 * $1" : "$0 / $1", value, factor), { purpose });
}

/** Nobody means 90 radians. */
function checkAngleLiteral(call: Call, context: Context): void {
  const { facts, report } = context;
  const [angle] = call.args;
  if (!angle || !/^(sin|cos|tan|rotate)$/i.test(spelledName(call) ?? "")) return;
  const size = Math.abs(numberOf(facts, angle) ?? 0);
  if (size < 30 || size > 360 || size % 15 !== 0 || isInTestAssertion(call)) return;
  const wanted = wantedOf(facts, angle);
  if (wanted?.unit !== RADIANS || wanted.isNamed) return;
  const measure = { unit: DEGREES, source: angle, factor: 1, isNamed: false };
  const message = `${quote(facts, angle)} looks like degrees, but ${wanted.taker} takes radians${equivalent(facts, angle, measure, RADIANS)}`;
  report(angle, "reached", message, converted(context, angle, measure, RADIANS));
}
