import type { Facts } from "../../../analysis/facts";
import { wholeOf } from "../../../analysis/idioms/shapes";
import { findSupertype } from "../../../analysis/types/members";
import { isPrimitive } from "../../../analysis/types/type";
import { functionNameAt } from "../../../analysis/sources/words";
import { rationalText } from "../../../numbers/format";
import { isUnbounded } from "../../../numbers/interval";
import { equal } from "../../../numbers/rational";
import type { Call, Expression } from "../../../syntax/tree";
import { spelt } from "../../cues/cue";
import type { Offer } from "../../defining/finding";
import { type Context, defineRule } from "../../defining/rule";
import { quote } from "../../defining/wording";
import { isBigDecimal, type KnownDecimal, knownDecimal, namesBigDecimal } from "../big-decimals";
import { isComparedWithSource } from "../decimal-round-trips";
import { receiverOf } from "../members";
import { spelledName } from "../../../analysis/members/spelled";
import type { Grounds } from "../../../analysis/trials/witness";
import { sameAmount, type Side, sideOf } from "../same-amount";
import { haveOneScale, minds } from "./scales";
import { stakeOf } from "./stakes";

const EXAMPLE = "2.0 does not equal 2.00";

export const bigDecimalEquals = defineRule({
  id: "bigdecimal-equals",
  languages: ["java"],
  cues: [spelt("equals")],
  docs: {
    summary: "`equals` on `BigDecimal` values",
    why: "`equals` compares the scale as well as the value, so 0.00 does not equal `BigDecimal.ZERO`. `compareTo` compares the value alone.",
    example: {
      language: "java",
      bad: "boolean isFree(BigDecimal price) {\n    return price.equals(BigDecimal.ZERO);\n}",
      good: "boolean isFree(BigDecimal price) {\n    return price.compareTo(BigDecimal.ZERO) == 0;\n}",
    },
    levels:
      "A warning where it is never true, because the scales or the classes differ, and for a test against a constant on which something hangs: it guards a division or a `throw`, or the value is computed, or is ordered in the same condition. Info otherwise.",
    silent: [
      "Inside an `equals` method, which has to agree with `hashCode`",
      "Two values made from integers, or brought to one scale by `setScale`, `divide` or `stripTrailingZeros`",
      "A test of whether a value survives being made a float",
      "A test that also reads the scale or calls `compareTo`",
    ],
  },

  call(call, context) {
    const { facts, report } = context;
    const [left, right] = spelledName(call) === "equals" ? operandsOf(facts, call) : [];
    if (!left || !right) return;
    const [decimal, other] = isBigDecimal(facts, left) ? [left, right] : [right, left];
    if (!isBigDecimal(facts, decimal) || isPrimitive(facts.typeOf(other), "null")) return;
    if (facts.kindOf(other) || isPrimitive(facts.typeOf(other), "string"))
      return reportOtherClass(call, decimal, other, context);
    if (!mayBeBigDecimal(facts, decimal, other) || functionNameAt(call) === "equals" || minds(facts, call)) return;
    const isOneScale = haveOneScale(facts, left, right);
    if (isOneScale || [left, right].some((side) => isComparedWithSource(facts, side))) return;
    report(
      call,
      isOneScale === false ? "always" : groundsOf(facts, call, left, right),
      message(facts, call, left, right, isOneScale === false),
      // What a BigDecimal is compared with is most likely one too, but `compareTo` may not take it.
      isBigDecimal(facts, other) &&
        sameValue(call, operandIn(facts, call, left), operandIn(facts, call, right), context),
    );
  },

  methodReference(node, { facts, report }) {
    if (node.name !== "equals" || functionNameAt(node) === "equals") return;
    if (!isBigDecimal(facts, node.object) && !namesBigDecimal(facts, node.object)) return;
    const example = exampleFor(knownDecimal(facts, node.object));
    report(node, "possible", `${quote(facts, node)} compares the scale too: ${example}`);
  },
});

function groundsOf(facts: Facts, call: Call, left: Expression, right: Expression): Grounds {
  const [first, second] = [knownDecimal(facts, left), knownDecimal(facts, right)];
  const constant = first ?? second;
  const stake = constant && stakeOf(facts, call, first ? right : left, constant);
  return stake ? { evidence: "expected", reasons: [stake] } : { evidence: "possible" };
}

function operandsOf(facts: Facts, call: Call): (Expression | undefined)[] {
  if (call.args.length === 1) return [receiverOf(call), call.args[0]];
  return facts.memberName(call) === "java.util.Objects.equals" ? call.args : [];
}

function mayBeBigDecimal(facts: Facts, decimal: Expression, other: Expression): boolean {
  if (isBigDecimal(facts, other)) return true;
  const type = facts.typeOf(other);
  if (type.kind !== "class") return type.kind === "unknown";
  return !!findSupertype(facts, facts.typeOf(decimal), (declaration) => declaration === type.declaration);
}

function reportOtherClass(call: Call, decimal: Expression, number: Expression, context: Context): void {
  const { facts, code, report } = context;
  // `valueOf` throws on null, NaN and the infinities, and keeps the noise of a float.
  const range = facts.kindOf(number) !== "float32" && !facts.isNullable(number) && facts.rangeOf(number);
  const isConvertible = !!range && !range.nan && !isUnbounded(range.min) && !isUnbounded(range.max);
  const isZero = wholeOf(facts, number) === 0n;
  const boxed = code.write(isZero ? "{java.math.BigDecimal}.ZERO" : "{java.math.BigDecimal}.valueOf($0)", number);
  report(
    call,
    "always",
    `${quote(facts, call)} is always false: ${quote(facts, number)} is not a BigDecimal`,
    isConvertible && sameValue(call, operandIn(facts, call, decimal), { value: boxed, takesNull: false }, context),
  );
}

/** With all of its places, as `toPlainString` has it. */
function plainText({ value, scale = 0 }: KnownDecimal): string {
  const [whole, fraction = ""] = rationalText(value).split(".");
  return scale > 0 ? `${whole}.${fraction.padEnd(scale, "0")}` : whole!;
}

function canShow(known: KnownDecimal | undefined): known is KnownDecimal & { scale: number } {
  return known?.scale !== undefined && known.scale >= 0 && /^[-\d.]+$/.test(rationalText(known.value));
}

function exampleFor(known: KnownDecimal | undefined): string {
  if (!canShow(known)) return EXAMPLE;
  return `${plainText({ ...known, scale: known.scale + 1 })} does not equal ${plainText(known)}`;
}

function message(facts: Facts, call: Call, left: Expression, right: Expression, differInScale: boolean): string {
  const [a, b] = [knownDecimal(facts, left), knownDecimal(facts, right)];
  if (canShow(a) && canShow(b) && equal(a.value, b.value))
    return `${quote(facts, call)} is false, not true: ${plainText(a)} and ${plainText(b)} differ in scale`;
  if (differInScale) return `${quote(facts, call)} is always false: the two differ in scale, whatever their values`;
  return `${quote(facts, call)} compares the scale too: ${exampleFor(b ?? a)}`;
}

function sameValue(call: Call, left: Side, right: Side, { code, fixes }: Context): Offer | undefined {
  const { parent } = call;
  if (parent?.kind === "expressionStatement" && !parent.used) return undefined;
  const isNegated = parent?.kind === "unary";
  return fixes.replace(isNegated ? parent : call, sameAmount(code, left, right, isNegated));
}

/** A null receiver throws, with the fix and without. */
function operandIn(facts: Facts, call: Call, value: Expression): Side {
  return call.args.includes(value) ? sideOf(facts, value) : { value, takesNull: false };
}
