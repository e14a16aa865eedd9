import type { Evidence } from "../../../analysis/trials/witness";
import type { Facts } from "../../../analysis/facts";
import { guardsOf } from "../../../analysis/flow/guards";
import { originOf } from "../../../analysis/flow/routes";
import { isBinary, isRepeatable, numberOf, sameExpression } from "../../../analysis/idioms/shapes";
import { candidatesOf } from "../../../analysis/types/calls";
import { mentions, nameOf } from "../../../analysis/sources/words";
import type { Call, Expression, FunctionDeclaration, Node } from "../../../syntax/tree";
import { contains, fileOf } from "../../../syntax/walk";
import { wordLike } from "../../cues/cue";
import { COMPARISON } from "../../cues/operators";
import type { Offer } from "../../defining/finding";
import { expectsThrow } from "../../libraries/expected-throws";
import { ALL_LANGUAGES, type Context, defineRule } from "../../defining/rule";
import { areNamedBounds, HIGH_WORDS, LOW_WORDS } from "../../../analysis/sources/bounds";
import { type Bounds, type Clamp, conditionalClamp, statementClamp } from "./branches";
import { isBelow, isEquality, readingsOf } from "../../../analysis/idioms/comparisons";
import { quote, quoteOr, valueText } from "../../defining/wording";

export const reversedClamp = defineRule({
  id: "reversed-clamp",
  languages: ALL_LANGUAGES,
  cues: [COMPARISON, wordLike(/^(min|max|clamp)$/i)],
  docs: {
    summary: "A clamp whose lower bound is above its upper bound",
    why:
      "`min` sets the upper bound and `max` the lower, which is easy to get backwards: `min(0, max(100, x))` is 0 for " +
      "every `x`. The `clamp` of Java and .NET throws on such bounds.",
    example: {
      language: "java",
      bad: "int percent(int x) {\n    return Math.min(0, Math.max(100, x));\n}",
      good: "int percent(int x) {\n    return Math.min(100, Math.max(0, x));\n}",
    },
    levels:
      "A warning where the values of the bounds show them to be reversed, in a call, a `?:` or a pair of `if` " +
      "statements. Info where only names such as `minWidth` and `maxWidth` say so.",
    silent: [
      "Bounds of unknown order, and named constants that happen to be equal",
      "Bounds that a test has shown to be in the other order than their names say",
      "A test that expects the throw",
      "A `clamp` of your own whose parameters come in another order, or that sorts its bounds",
    ],
  },

  call(call, context) {
    const name = nameOf(call.callee)?.toLowerCase();
    if (name === "min" || name === "max") checkNested(context, call);
    else if (name === "clamp" && call.args.length >= 2) checkClamp(context, call);
  },

  conditional(outer, context) {
    checkBranches(context, outer, conditionalClamp(context.facts, outer));
  },

  if(statement, context) {
    checkBranches(context, statement.condition, statementClamp(context.facts, statement));
  },
});

function checkBranches({ facts, report }: Context, at: Expression, clamp: Clamp | undefined): void {
  if (!clamp || !isReversed(facts, clamp)) return;
  report(at, evidenceOf(facts, clamp), `this never gives ${quote(facts, clamp.subject)}: ${reason(facts, clamp)}`);
}

/** Names are a guess. Whatever else shows the order is certain. */
function evidenceOf(facts: Facts, { lower, upper }: Bounds): Evidence {
  const isKnown = !!facts.constant(lower) && !!facts.constant(upper);
  return isKnown || !areNamedBounds(upper, lower) ? "always" : "possible";
}

function checkNested(context: Context, outer: Call): void {
  const { facts, report } = context;
  const name = facts.mathFunction(outer);
  if ((name !== "min" && name !== "max") || outer.args.length !== 2) return;
  for (const [index, argument] of outer.args.entries()) {
    const inner = originOf(facts, argument);
    if (inner.kind !== "call" || facts.mathFunction(inner) !== (name === "min" ? "max" : "min")) continue;
    if (fileOf(inner) !== facts.file) continue;
    const own = outer.args[1 - index]!;
    // An earlier result that is bounded afresh is no clamp, unless both bounds are constants.
    if (!contains(outer, inner) && !isFixed(facts, own)) continue;
    const bounds = possibleBounds(facts, inner)
      .map((other): Bounds => (name === "min" ? { lower: other, upper: own } : { lower: own, upper: other }))
      .find((each) => isReversed(facts, each));
    if (!bounds) continue;
    const result = facts.constant(bounds.lower) && facts.constant(bounds.upper) && facts.constant(own)?.value;
    const message = `${quoteOr(facts, outer, "this")} is ${result ? `always ${valueText(result)}` : "stuck at one bound"}`;
    return report(
      outer,
      evidenceOf(facts, bounds),
      `${message}: ${reason(facts, bounds)}`,
      swap(context, outer, bounds),
    );
  }
}

/** Beside a constant, the other argument is the value to be clamped, even where it is known to lie outside. */
function possibleBounds(facts: Facts, { args }: Call): Expression[] {
  const literals = args.filter((arg) => (arg.kind === "unary" ? arg.operand : arg).kind === "literal");
  const fixed = literals.length > 0 ? literals : args.filter((arg) => isFixed(facts, arg));
  return fixed.length === 0 ? args : fixed.length < args.length ? fixed : [];
}

function checkClamp(context: Context, call: Call): void {
  const { facts, report } = context;
  const bounds = boundsOf(facts, call);
  if (bounds) checkValueLast(context, call, bounds);
  if (!bounds || !isReversed(facts, bounds) || numberOf(facts, bounds.lower) === (numberOf(facts, bounds.upper) ?? NaN))
    return;
  if (expectsThrow(facts, call)) return;
  const thrown = facts.mathFunction(call) === "clamp" && facts.constant(bounds.lower) ? exceptionOf(facts) : undefined;
  const outcome = thrown ? `throws ${thrown}` : "has its bounds reversed";
  report(
    call,
    evidenceOf(facts, bounds),
    `${quoteOr(facts, call, "clamp")} ${outcome}: ${reason(facts, bounds)}`,
    swap(context, call, bounds),
  );
}

/** `clamp(0, 100, x)` gives the bounds first, where the library wants the value. */
function checkValueLast({ facts, report }: Context, call: Call, { lower, upper }: Bounds): void {
  const [value] = call.args;
  if (value?.kind !== "literal" || lower.kind !== "literal" || facts.mathFunction(call) !== "clamp") return;
  if (facts.constant(upper) || !(numberOf(facts, value)! < numberOf(facts, lower)!)) return;
  report(
    call,
    "always",
    `${quoteOr(facts, call, "clamp")} gives ${lower.text} or throws: the value comes first, and the bounds after it`,
  );
}

function exceptionOf(facts: Facts): string | undefined {
  const args = [0n, 1n, 0n].map((value) => ({ kind: "int32", value }) as const);
  const outcome = facts.language.arithmetic.call("clamp", args, "int32");
  return outcome && "throws" in outcome ? outcome.throws : undefined;
}

function boundsOf(facts: Facts, call: Call): Bounds | undefined {
  const [candidate] = candidatesOf(facts, call);
  if (candidate && (fileOf(candidate.declaration) || call.argumentNames)) {
    const named = (words: ReadonlySet<string>): Expression | undefined =>
      candidate.slots.find(({ parameter }) => mentions(parameter.name, words))?.argument;
    const [lower, upper] = [named(LOW_WORDS), named(HIGH_WORDS)];
    return lower && upper && !ordersItsBounds(facts, candidate.declaration) ? { lower, upper } : undefined;
  }
  // Libraries agree on (value, lower, upper). One that starts with a constant may not.
  const [value, lower, upper, more] = call.args;
  if (!value || !lower || !upper || more || call.argumentNames) return undefined;
  return facts.mathFunction(call) || !isFixed(facts, value) ? { lower, upper } : undefined;
}

/** Whether a function overwrites a bound, or takes the lesser of the two. */
function ordersItsBounds(facts: Facts, { parameters, parent }: FunctionDeclaration): boolean {
  if (!parent || fileOf(parent) !== facts.file) return false;
  const [lower, upper] = [LOW_WORDS, HIGH_WORDS].map((words) => parameters.find(({ name }) => mentions(name, words)));
  if (!lower || !upper) return false;
  const isBoth = (node: Node | undefined): boolean =>
    node?.kind === "call" &&
    node.args.length === 2 &&
    node.args.some((arg) => facts.variableOf(arg) === upper) &&
    node.args.some((arg) => facts.variableOf(arg) === lower);
  return (
    facts.definitions.writesOf(lower).length > 1 || facts.definitions.readsOf(lower).some((read) => isBoth(read.parent))
  );
}

/** A number written out, or a named constant, as against a variable that happens to have a known value. */
function isFixed(facts: Facts, node: Expression): boolean {
  const variable = facts.variableOf(node);
  return !!facts.constant(node) && (!variable || !!variable.modifiers.final || !!variable.value);
}

function isReversed(facts: Facts, { lower, upper }: Bounds): boolean {
  const [low, high] = [numberOf(facts, lower), numberOf(facts, upper)];
  if (low !== undefined && high !== undefined)
    return low > high || (low === high && lower.kind === "literal" && upper.kind === "literal");
  if (areNamedBounds(upper, lower)) return !wereCompared(facts, lower, upper);
  // 0 to a length, or to the last index.
  const size = isBinary(lower, "-") && numberOf(facts, lower.right) === 1 ? lower.left : lower;
  return high === 0 && SIZES.includes(nameOf(size)?.toLowerCase() ?? "") && (facts.rangeOf(size)?.min ?? 0) >= 0;
}

/** Code that asks which bound is the greater goes by the answer, and not by their names. */
function wereCompared(facts: Facts, lower: Expression, upper: Expression): boolean {
  return guardsOf(lower).some(({ condition, holds }) =>
    readingsOf(condition).some(
      ({ subject, operator, other }) =>
        !isEquality(operator) &&
        isBelow(operator) === holds &&
        sameExpression(facts, subject, lower) &&
        sameExpression(facts, other, upper),
    ),
  );
}

const SIZES = ["length", "size", "count"];

function reason(facts: Facts, { lower, upper }: Bounds): string {
  const show = (bound: Expression): string => {
    const value = facts.constant(bound)?.value;
    return value ? valueText(value) : quote(facts, bound);
  };
  return `it takes ${show(lower)} as the lower bound and ${show(upper)} as the upper${areNamedBounds(upper, lower) && !facts.constant(lower) ? ", against their names" : ""}`;
}

function swap({ facts, code, fixes }: Context, call: Call, { lower, upper }: Bounds): Offer | undefined {
  const bounds = [lower, upper];
  const isNested = bounds.every((bound) => contains(call, bound));
  const canMove = isNested
    ? bounds.every((bound) => isRepeatable(facts, bound))
    : bounds.every(({ kind }) => kind === "literal") && facts.kindOf(lower) === facts.kindOf(upper);
  if (!canMove || sameExpression(facts, lower, upper)) return undefined;
  return fixes.replaceAll(
    [
      [lower, code.of(upper)],
      [upper, code.of(lower)],
    ],
    { purpose: "Swap the bounds", within: call },
  );
}
