import type { Facts } from "../../../analysis/facts";
import { originOf } from "../../../analysis/flow/routes";
import { isComparison } from "../../../numbers/operations";
import { findWithin, isBinary, numberOf, otherOperand, sameExpression } from "../../../analysis/idioms/shapes";
import { rationalText } from "../../../numbers/format";
import { multiply, ratio, rationalOf } from "../../../numbers/rational";
import type { Expression, Node } from "../../../syntax/tree";
import { enclosing } from "../../../syntax/walk";
import { formattedAs } from "../../cues/calls";
import { members, stringLike } from "../../cues/cue";
import { REMAINDER } from "../../cues/operators";
import type { Offer } from "../../defining/finding";
import { ALL_LANGUAGES, type Context, defineRule } from "../../defining/rule";
import { quote } from "../../defining/wording";
import { isBounded } from "./bounds";
import { checkFormatCall, checkFormatHoles, checkRemainder } from "./largest";
import { checkClock } from "./clocks";
import { playsRole, receiverOf } from "../members";
import { spelledName } from "../../../analysis/members/spelled";
import type { Evidence } from "../../../analysis/trials/witness";
import { checkTicks } from "./ticks";
import { hasCompanion, scopeOf, type Unit, unitOf } from "./units";

export const durationComponent = defineRule({
  id: "duration-component",
  languages: ALL_LANGUAGES,
  supersedes: ["impossible-comparison"],
  cues: [
    members("durationComponent", "clockComponent", "stopwatchTicks", "stopwatchFrequency"),
    formattedAs(/"['\\%hm]/),
    stringLike(/^@?\$.*:['\\%hm]/s),
    REMAINDER,
  ],
  docs: {
    summary: "One component of a duration or a time used as the whole of it",
    why: "`TimeSpan.Milliseconds` and `Date.getMilliseconds()` give only the part below one second, so for 2.5 seconds they give 500, not 2500. A `Stopwatch` counts ticks at its own `Frequency`, which need not be the 10000000 a second of a `TimeSpan`.",
    example: {
      language: "csharp",
      bad: "bool IsSlow(Stopwatch watch) => watch.Elapsed.Milliseconds > 500;",
      good: "bool IsSlow(Stopwatch watch) => watch.Elapsed.TotalMilliseconds > 500;",
    },
    levels:
      "A warning for a `TimeSpan` component that is read alone, for the difference or order of two clock components, and for `Stopwatch` ticks mixed with `TimeSpan` ticks. Info for `Hours` of what may be a time of day, for a component that is only tested for equality, for the milliseconds of the clock kept by themselves, and for the largest component or format field that is shown, such as `Hours` or `% 24` with no days.",
    silent: [
      "A component beside a larger one of the same value, or in one string with the whole",
      "`Days`, which does not wrap, and the parts of `TimeOfDay` or of a zone's offset",
      "A component under an upper bound on the total, or of a constant that is short enough",
      "A component that is set back, as in `setMilliseconds(getMilliseconds() + 5)`",
      "A component of a field whose other components the class reads too, except under `strict`",
      "Ticks that are scaled by `Stopwatch.Frequency`",
    ],
  },

  member(node, context) {
    checkTicks(node, context);
    check(node, context);
  },

  call(call, context) {
    checkTicks(call, context);
    checkFormatCall(call, context);
    check(call, context);
  },

  template: checkFormatHoles,
  binary: checkRemainder,
});

function check(node: Expression, context: Context): void {
  const { facts } = context;
  if (node.parent?.kind === "call" && node.parent.callee === node) return;
  const isSpan = playsRole(facts, node, "durationComponent");
  if (!isSpan && !playsRole(facts, node, "clockComponent")) return;
  const [whole, unit] = [receiverOf(node), unitOf(spelledName(node))];
  if (!whole || !unit?.wrapsAt) return;
  const scope = scopeOf(facts, node);
  const isAlone = !hasCompanion(facts, whole, unit, scope);
  if (isSpan && (isAlone || !hasCompanion(facts, whole, unit, scope, true)))
    checkSpan(node, whole, unit, isAlone, context);
  else if (isAlone) checkClock(node, whole, unit, context);
}

/** One that is not alone is the largest of those that are read. */
function checkSpan(node: Expression, span: Expression, unit: Unit, isAlone: boolean, context: Context): void {
  const { facts, report } = context;
  const origin = originOf(facts, span);
  if (isBounded(facts, node, span) || isBinary(node.parent, "%") || isPrintedBesideWhole(facts, node, span)) return;
  const wrap = BigInt(unit.wrapsAt!);
  const length = constantLength(facts, origin);
  const total = length === undefined ? undefined : length / unit.nanoseconds;
  if (total !== undefined && total < wrap && total > -wrap) return;
  const outcome =
    total === undefined
      ? `is only the part below ${wrap}: it is ${wrap / 2n} for ${wrap + wrap / 2n} ${unit.name}s`
      : `is ${total % wrap}, not ${rationalText(ratio(length!, unit.nanoseconds))}: it is only the part below ${wrap}`;
  if (!isAlone && node !== firstReadLike(facts, node, span)) return;
  const evidence = total !== undefined ? "always" : isAlone ? evidenceOf(facts, node, origin, unit) : "possible";
  report(node, evidence, `${quote(facts, node)} ${outcome}`, evidence !== "pattern" && asTotal(node, span, context));
}

/** A function that shows a component often tests it first. The read that is shown stands for them all. */
function firstReadLike(facts: Facts, node: Expression, span: Expression): Node | undefined {
  return findWithin(
    scopeOf(facts, node),
    (each) =>
      each.kind === "member" &&
      each.name === spelledName(node) &&
      !(each.parent?.kind === "binary" && isComparison(each.parent.operator)) &&
      sameExpression(facts, each.object, span),
  );
}

/** A span was chosen to hold any length, so code that takes one component as all there is to it expects too much. */
function evidenceOf(facts: Facts, node: Expression, origin: Expression, unit: Unit): Evidence {
  const { parent } = node;
  const isMeasured = isBinary(origin, "-") || playsRole(facts, origin, "stopwatchElapsed");
  // A wrapper passes each component on through a member of its own.
  const isWrapped = hasCompanion(facts, receiverOf(node)!, unit, enclosing(node, "type") ?? facts.file);
  if (isMeasured) return isWrapped ? "possible" : "reached";
  if (isWrapped) return "pattern";
  // "Is there a fraction of a second?" is a fair question to ask of one component.
  if (isBinary(parent, "==", "!=")) return numberOf(facts, otherOperand(parent, node)) === 0 ? "pattern" : "possible";
  return unit.name === "hour" ? "possible" : "expected";
}

/** In `$"{span:mm\:ss},{span.Milliseconds:000}"` the format of the whole gives the other components. */
function isPrintedBesideWhole(facts: Facts, { parent }: Expression, span: Expression): boolean {
  return parent?.kind === "template" && parent.parts.some((part) => sameExpression(facts, part, span));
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
