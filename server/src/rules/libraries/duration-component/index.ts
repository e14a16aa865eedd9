import { isInTestAssertion } from "../../../analysis/idioms/assertions";
import type { Facts } from "../../../analysis/facts";
import { type Guard, guardsOf } from "../../../analysis/flow/guards";
import { originOf } from "../../../analysis/flow/routes";
import { isBinary, numberOf, otherOperand, sameExpression } from "../../../analysis/idioms/shapes";
import { mentions, nameOf, vocabulary } from "../../../analysis/sources/words";
import { rationalText } from "../../../numbers/format";
import { multiply, ratio, rationalOf } from "../../../numbers/rational";
import type { Expression } from "../../../syntax/tree";
import type { Offer } from "../../defining/finding";
import { type Context, defineRule } from "../../defining/rule";
import { quote } from "../../defining/wording";
import { checkClock } from "./clocks";
import { callOn, callTaking, playsRole, receiverOf } from "../members";
import { isSpelledAs, spelledName } from "../../../analysis/members/spelled";
import { checkTicks } from "./ticks";
import { hasCompanion, type Unit, unitOf } from "./units";

const ELAPSED_WORDS = vocabulary(
  "elapsed duration timeout delay interval remaining uptime age span diff difference total",
);
const TIME_OF_DAY_WORDS = vocabulary("offset zone day clock");

export const durationComponent = defineRule({
  id: "duration-component",
  languages: ["csharp", "typescript"],
  supersedes: ["impossible-comparison"],
  docs: {
    summary: "One component of a duration or a time used as the whole of it",
    why: "`TimeSpan.Milliseconds` and `Date.getMilliseconds()` give only the part below one second, so for 2.5 seconds they give 500, not 2500. A `Stopwatch` counts ticks at its own `Frequency`, which need not be the 10000000 a second of a `TimeSpan`.",
    example: {
      language: "csharp",
      bad: "bool IsSlow(Stopwatch watch) => watch.Elapsed.Milliseconds > 500;",
      good: "bool IsSlow(Stopwatch watch) => watch.Elapsed.TotalMilliseconds > 500;",
    },
    levels:
      "A warning for a `TimeSpan` component that is read alone, for the difference or order of two clock " +
      "components, and for `Stopwatch` ticks mixed with `TimeSpan` ticks. Info for `Hours` of what may be a time of " +
      "day, and for the milliseconds of a clock kept as a timestamp. Under `strict`, any lone read of those " +
      "milliseconds.",
    silent: [
      "A component beside another of the same value, or in one string with the whole",
      "`Days`, which does not wrap, and the parts of `TimeOfDay` or of a zone's offset",
      "A component under an upper bound on the total, or of a constant that is short enough",
      "A component that is set back, as in `setMilliseconds(getMilliseconds() + 5)`",
      "A component that is itself the argument of a test's assertion, except under `strict`",
      "Ticks that are scaled by `Stopwatch.Frequency`",
    ],
  },

  member(node, context) {
    checkTicks(node, context);
    check(node, context);
  },

  call(call, context) {
    checkTicks(call, context);
    check(call, context);
  },
});

function check(node: Expression, context: Context): void {
  const { facts } = context;
  if (node.parent?.kind === "call" && node.parent.callee === node) return;
  const isSpan = playsRole(facts, node, "durationComponent");
  if (!isSpan && !playsRole(facts, node, "clockComponent")) return;
  const [whole, unit] = [receiverOf(node), unitOf(spelledName(node))];
  if (!whole || !unit?.wrapsAt || hasCompanion(facts, node, unit)) return;
  if (isSpan) checkSpan(node, whole, unit, context);
  else checkClock(node, whole, unit, context);
}

function checkSpan(node: Expression, span: Expression, unit: Unit, context: Context): void {
  const { facts, report } = context;
  const origin = originOf(facts, span);
  const isElapsed = isBinary(origin, "-") || [span, origin].some((each) => mentions(nameOf(each), ELAPSED_WORDS));
  if (!isElapsed && [span, origin].some((each) => mentions(nameOf(each), TIME_OF_DAY_WORDS))) return;
  if (
    guardsOf(node).some((guard) => isUpperBound(facts, guard, span)) ||
    isBinary(node.parent, "%") ||
    isPrintedBesideWhole(facts, node, span)
  )
    return;
  const wrap = BigInt(unit.wrapsAt!);
  const length = constantLength(facts, origin);
  const total = length === undefined ? undefined : length / unit.nanoseconds;
  if (total !== undefined && total < wrap && total > -wrap) return;
  const outcome =
    total === undefined
      ? `is only the part below ${wrap}: it is ${wrap / 2n} for ${wrap + wrap / 2n} ${unit.name}s`
      : `is ${total % wrap}, not ${rationalText(ratio(length!, unit.nanoseconds))}: it is only the part below ${wrap}`;
  // "Is there a fraction of a second?" is a fair question to ask of one component.
  const isZeroTest = isBinary(node.parent, "==", "!=") && numberOf(facts, otherOperand(node.parent, node)) === 0;
  // So is what a test expects of it.
  const isExpected = !!(callTaking(node) ?? callOn(node)) && isInTestAssertion(node);
  const isSure = isElapsed || total !== undefined;
  const isFair = isExpected || (isZeroTest && !isSure);
  const level = isFair ? "unproven" : unit.name === "hour" && !isSure ? "info" : "warning";
  report[level](node, `${quote(facts, node)} ${outcome}`, level !== "unproven" && asTotal(node, span, context));
}

/** In `$"{span:mm\:ss},{span.Milliseconds:000}"` the format of the whole gives the other components. */
function isPrintedBesideWhole(facts: Facts, { parent }: Expression, span: Expression): boolean {
  return parent?.kind === "template" && parent.parts.some((part) => sameExpression(facts, part, span));
}

/** Whether a guard says that the span, or its total, is below something. */
function isUpperBound(facts: Facts, { condition, holds }: Guard, span: Expression): boolean {
  if (!isBinary(condition, "<", "<=", ">", ">=")) return false;
  const lesser = originOf(facts, condition.operator.startsWith("<") === holds ? condition.left : condition.right);
  const bounded = isSpelledAs(facts, lesser, "durationTotal") ? receiverOf(lesser) : lesser;
  return !!bounded && sameExpression(facts, originOf(facts, bounded), originOf(facts, span));
}

/** `TimeSpan.FromSeconds(2)`, in nanoseconds. */
function constantLength(facts: Facts, origin: Expression): bigint | undefined {
  if (origin.kind !== "call" || origin.args.length !== 1 || !facts.hasRole(origin, "durationFromUnit"))
    return undefined;
  const [unit, count] = [unitOf(spelledName(origin)), facts.constant(origin.args[0]!)?.value];
  const exact = count && rationalOf(count);
  const length = unit && exact && multiply(exact, ratio(unit.nanoseconds));
  // Runtimes round a fraction of a millisecond differently.
  return length?.denominator === 1n && length.numerator % 1_000_000n === 0n ? length.numerator : undefined;
}

function asTotal(node: Expression, span: Expression, { facts, code, fixes }: Context): Offer | undefined {
  if (node.kind !== "member") return undefined;
  const total = code.write(`$0${node.optional ? "?" : ""}.Total${node.name}`, span);
  const { parent } = node;
  if (facts.isNullable(node)) return fixes.replace(node, code.write("(int?)$0", total));
  const takesFloat =
    isBinary(parent, "<", "<=", ">", ">=") ||
    (parent?.kind === "cast" && !!facts.kindOf(parent)) ||
    (parent?.kind !== "binary" && facts.targetKind(node) === "float64");
  const meetsDecimal = parent?.kind === "binary" && facts.kindOf(otherOperand(parent, node)) === "decimal";
  return fixes.replace(node, takesFloat && !meetsDecimal ? total : code.cast("int32", total));
}
