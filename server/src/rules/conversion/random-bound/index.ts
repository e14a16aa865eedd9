import { isRandomFraction } from "../../../analysis/sources/draws";
import { carriersOf, originOf } from "../../../analysis/flow/routes";
import { isBinary, otherOperand, sameExpression } from "../../../analysis/idioms/shapes";
import { indexedBy, measuredBy, shiftedUsesOf, type Use } from "../../../analysis/idioms/subscripts";
import { isComparison } from "../../../numbers/operations";
import { isFloatKind, isIntegerKind } from "../../../numbers/value";
import type { Binary, Expression } from "../../../syntax/tree";
import { calledWith, CONVERSION_CALL, WHOLE_PART } from "../../cues/calls";
import { members } from "../../cues/cue";
import type { Offer } from "../../defining/finding";
import type { Code } from "../../fixes/code";
import { ALL_LANGUAGES, type Context, defineRule } from "../../defining/rule";
import { quote, quoteOperand } from "../../defining/wording";
import { type Draw, drawOf } from "./draw";
import { wholePartOf } from "../whole-part";

export const randomBound = defineRule({
  id: "random-bound",
  languages: ALL_LANGUAGES,
  supersedes: ["impossible-comparison"],
  cues: [calledWith(members("randomBelowBound"), (args) => args.length > 0), ...WHOLE_PART, CONVERSION_CALL],
  docs: {
    summary: "A random integer whose range is off by one",
    why:
      "`Math.round(Math.random() * items.length)` can be `items.length`, one past the last element. The bound of " +
      "`nextInt` and `Next` is never drawn, so `Next(items.Count - 1)` never picks the last element, and `Next(0, 1)` is always 0.",
    example: {
      language: "typescript",
      bad: "const pick = (items: string[]) => items[Math.round(Math.random() * items.length)];",
      good: "const pick = (items: string[]) => items[Math.floor(Math.random() * items.length)];",
    },
    levels:
      "A warning for an index that can fall outside its list or is not whole, and for a draw with one possible value. Info for an " +
      "index that never reaches the last element, or that favours the middle ones. Under `strict`, also any other rounded draw.",
    silent: [
      "A position to insert or cut at, which may equal the length",
      "A draw below `length - 1` that is then moved up, to skip one element or to pick a pair",
      "A coin toss, `Math.round(Math.random())`",
    ],
  },

  call: check,
  cast: check,
  binary: check,
  unary: check,
});

function check(node: Expression, context: Context): void {
  const { facts, report } = context;
  const draw = drawOf(facts, node);
  if (!draw) return isBinary(node, "*") ? checkUncutIndex(context, node) : checkBareFraction(context, node);
  const { low, base, high } = draw;
  if (!base && low === high) return checkSingleValue(context, draw);
  const uses = shiftedUsesOf(facts, node);
  const list = base && measuredBy(facts, base);
  const picks = uses.filter(({ at }) => indexedBy(facts, at, { fromEitherEnd: true }));
  if (list && checkAgainstLength(context, draw, list, uses, picks)) return;
  if (draw.rounding !== "round" || (!base && low !== undefined && high - low < 2n)) return;
  const message = `${quote(facts, node)} gives its least and greatest values half as often as the others`;
  report(node, picks.length > 0 ? { evidence: "always", isSlight: true } : "pattern", message, evenly(context, draw));
}

/** `items[Math.random() * items.length]`, which only JavaScript lets through. */
function checkUncutIndex({ facts, code, fixes, report }: Context, product: Binary): void {
  if (!facts.traits.singleNumberType) return;
  const fraction = [product.left, product.right].find((side) => isRandomFraction(facts, side));
  if (!fraction || !measuredBy(facts, otherOperand(product, fraction))) return;
  if (!carriersOf(facts, product).some((use) => use.parent?.kind === "index" && indexedBy(facts, use))) return;
  const message = `${quote(facts, product)} is almost never whole, and an index such as 1.5 gives undefined`;
  report(product, "reached", message, fixes.replace(product, code.math("floor", "float64", product)));
}

/** `Math.floor(Math.random()) * 6`, with the parenthesis in the wrong place. */
function checkBareFraction(context: Context, node: Expression): void {
  const { facts, code, fixes, report } = context;
  const part = wholePartOf(facts, node);
  if (!part || !["floor", "trunc"].includes(part.direction) || !isRandomFraction(facts, part.operand)) return;
  const product = isBinary(node.parent, "*") ? node.parent : undefined;
  // A cast that is multiplied belongs to cast-before-multiply.
  if (product && node.kind === "cast") return;
  const scaled = product && code.write("$0 * $1", part.operand, otherOperand(product, node));
  const isMovable =
    product && node.kind === "call" && facts.kindOf(node) === "float64" && facts.kindOf(product) === "float64";
  const offer = isMovable && fixes.replace(product, code.write("$0($1)", node.callee, scaled));
  report(node, "always", `${quote(facts, node)} is always 0, since the draw stays below 1`, offer);
}

function checkSingleValue({ facts, code, fixes, report }: Context, draw: Draw): void {
  const { node, bound, high, rounding } = draw;
  // A named bound is a setting that happens to be 1.
  if (bound.kind !== "literal") return;
  const wider = code.whole(high + 2n, facts.kindOf(bound) ?? "int32");
  report(
    node,
    "always",
    `${quote(facts, node)} is always ${high}, since the draw stays below ${quote(facts, bound)}`,
    rounding !== "ceil" && fixes.replace(bound, wider, { within: node }),
  );
}

/** Returns whether it has reported. */
function checkAgainstLength(context: Context, draw: Draw, list: Expression, uses: Use[], picks: Use[]): boolean {
  const { facts, report } = context;
  const { node, low, high } = draw;
  const isList = (other: Expression): boolean =>
    sameExpression(facts, other, list) || sameExpression(facts, originOf(facts, other), originOf(facts, list));
  const own = picks.filter(({ at }) => isList(indexedBy(facts, at, { fromEitherEnd: true })!));
  // The value is tested before it is used.
  if (uses.some(({ at }) => at.parent?.kind === "binary" && isComparison(at.parent.operator))) return false;
  const length = quoteOperand(facts, draw.base!);
  const beyond = own.find(({ offset }) => high + offset >= 0n);
  if (beyond) {
    const reach = high + beyond.offset === 0n ? length : `${length} + ${high + beyond.offset}`;
    const message = `${quote(facts, beyond.offset === 0n ? node : beyond.at)} can be ${reach}, which is past the last element`;
    report(node, "reached", message, beyond.offset === 0n && overWholeList(context, draw));
    return true;
  }
  const before =
    low === undefined ? undefined : own.find(({ at, offset }) => low + offset < 0n && indexedBy(facts, at));
  if (before) {
    const message = `${quote(facts, before.offset === 0n ? node : before.at)} can be ${low! + before.offset}, which is before the first element`;
    report(node, "reached", message, before.offset === 0n && overWholeList(context, draw));
    return true;
  }
  const isMoved = uses.some(({ at }) => isBinary(at.parent, "+", "-") || at.parent?.kind === "update");
  if (low !== 0n || high !== -2n || isMoved) return false;
  const message = `${quote(facts, node)} is at most ${length} - 2, so it never picks the last element`;
  // Code may leave the last one out on purpose.
  report(node, "possible", message, overWholeList(context, draw));
  return true;
}

/** The same draw, over every position of the list. */
function overWholeList(context: Context, draw: Draw): Offer | undefined {
  const { code, fixes } = context;
  const { node, bound, base, fraction } = draw;
  if (!fraction) return fixes.replace(bound, code.of(base), { within: node });
  return floored(context, draw, code.write("$0 * $1", fraction, base));
}

/** The same values, each as likely as the others. */
function evenly(context: Context, draw: Draw): Offer | undefined {
  const { facts, code } = context;
  const { base, high, low, fraction, bound } = draw;
  if (low !== 0n) return undefined;
  const one = code.whole(1n, facts.traits.singleNumberType ? "float64" : "int32");
  const count = !base
    ? code.whole(high + 1n, facts.kindOf(bound) ?? "float64")
    : high === -1n
      ? code.of(base)
      : code.write("$0 + $1", bound, one);
  return floored(context, draw, code.write("$0 * $1", fraction, count));
}

function floored(
  { facts, code, fixes }: Context,
  { node, isInline }: Draw,
  product: Code | undefined,
): Offer | undefined {
  const kind = facts.kindOf(node) ?? "float64";
  if (!isInline) return undefined;
  if (isFloatKind(kind)) return fixes.replace(node, code.math("floor", kind, product));
  const cast = node.parent?.kind === "cast" && isIntegerKind(facts.kindOf(node.parent)) ? node.parent : undefined;
  return fixes.replace(cast ?? node, code.cast(facts.kindOf(cast ?? node)!, product));
}
