import { type Evaluated, evaluateStep } from "../../../analysis/constants/constant";
import type { Facts } from "../../../analysis/facts";
import { findWithin, isBinary, isRepeatable, wholeOf } from "../../../analysis/idioms/shapes";
import { constantOf } from "../../../analysis/trials/machine";
import type { Judge } from "../../../analysis/trials/search";
import type { Witness } from "../../../analysis/trials/witness";
import { roundToFloat } from "../../../numbers/binary-float";
import { rationalText } from "../../../numbers/format";
import { type Ideal, idealCall } from "../../../numbers/ideal";
import { isFloatKind, isIntegerKind, type NumericKind } from "../../../numbers/value";
import { magnitude, ratio, rationalOf } from "../../../numbers/rational";
import type { Binary, Expression } from "../../../syntax/tree";
import { outerSpan } from "../../../syntax/walk";
import type { Code, CodeWriter } from "../../fixes/code";
import { canBecome, eventualKind } from "../../fixes/widening";
import { spelt } from "../../cues/cue";
import { ALL_LANGUAGES, type Context, defineRule } from "../../defining/rule";
import { caveatOf, outcomeText, quote, quoteOperand, valueText } from "../../defining/wording";
import { exactPower, type Power, shiftedOne } from "../power";
import { apparentPower, groundsOf } from "./intent";

export const xorAsPower = defineRule({
  id: "xor-as-power",
  languages: ALL_LANGUAGES,
  cues: [spelt("^")],
  docs: {
    summary: "`^` written for a power, where it means XOR",
    why: "`^` flips bits: `2 ^ 10` is 8, not 1024. It also binds looser than `+` and `*`, so `2 ^ 8 - 1` is `2 ^ 7`, which is 5.",
    example: { language: "java", bad: "int bufferSize = 2 ^ 10;", good: "int bufferSize = 1 << 10;" },
    levels:
      "A warning for a base of 2 or 10, two decimal literals, a fractional operand, and `x ^ 2` or `3 ^ n` in arithmetic. Info for those two alone, for an exponent that is also used as a mask, and for `a ^ b` taken as a float.",
    silent: [
      "Hex, binary, octal and character operands",
      "`x ^ 1`, `x = x ^ 2`, `^=`, and an index such as `items[i ^ 2]`",
      "Two literals whose power would pass 64 bits, such as `255 ^ 128`",
      "Booleans and enums",
      "A `hashCode` method, code that shifts and masks, and a checksum's `aByte ^ 2 * sum`",
    ],
  },

  binary(xor, context) {
    if (xor.operator !== "^") return;
    const { facts, fixes, report } = context;
    const power = apparentPower(xor);
    const grounds = groundsOf(facts, xor, power);
    if (!grounds) return;
    const { base, exponent } = power;
    const meant = meantValue(facts, power);
    const offers = powerForms(context, xor, power, meant).map((form) =>
      isRegrouped(xor, power) ? fixes.replaceRun(base, exponent, form) : fixes.replace(xor, form),
    );
    const span = { start: outerSpan(base).start, end: outerSpan(exponent).end };
    const witness = witnessOf(context, xor, power);
    const message = `^ is XOR, not a power: ${consequence(facts, xor, power, meant, witness)}`;
    report(span, { ...witness, ...grounds }, message, ...offers);
  },
});

/** In `x ^ 2 + 1` the XOR is of other operands than it seems. */
function isRegrouped(xor: Binary, { base, exponent }: Power): boolean {
  return base !== xor.left || exponent !== xor.right;
}

/** The example is a small whole power, which each of the fixes can hold. */
function witnessOf({ trials }: Context, xor: Binary, power: Power): Witness | undefined {
  if (isRegrouped(xor, power)) return undefined;
  const judge: Judge = ({ result, valueAt }) => {
    const [got, base, exponent] = ["throws" in result ? undefined : result, valueAt(xor.left), valueAt(xor.right)].map(
      (each) => each && rationalOf(each.value),
    );
    if (!got || base?.denominator !== 1n || exponent?.denominator !== 1n) return false;
    if (exponent.numerator < 0n || exponent.numerator > 30n) return false;
    const wanted = base.numerator ** exponent.numerator;
    return (
      wanted !== got.numerator && magnitude(wanted) < 1n << 31n && { wanted: { value: ratio(wanted), exact: true } }
    );
  };
  return trials.firstFailure(xor, judge, { samples: ["5", "3"], wholeOnly: true, ignoresUse: true });
}

function meantValue(facts: Facts, { base, exponent }: Power): Ideal | undefined {
  const [first, second] = [facts.constant(base)?.ideal, facts.constant(exponent)?.ideal];
  return first && second && idealCall("pow", [first, second]);
}

/** The 257 of `1 + 2 ^ 8`, where the power is at one end of a longer formula. */
function meantWhole(facts: Facts, xor: Binary, { base, exponent }: Power, meant: Ideal): Ideal | undefined {
  if ((base === xor.left) === (exponent === xor.right)) return undefined;
  const [side, operand] = base === xor.left ? [xor.right, exponent] : [xor.left, base];
  const value = facts.constant(operand)?.value;
  if (!value || findWithin(side, (node) => isBinary(node, "^"))) return undefined;
  // A long sum is deeper than the call stack.
  let steps = 200;
  const valueAt = (node: Expression): Evaluated =>
    node === operand
      ? constantOf(node, { value, ideal: meant })
      : --steps > 0
        ? evaluateStep(facts, node, valueAt)
        : undefined;
  const result = valueAt(side);
  return result && "value" in result ? result.ideal : undefined;
}

function consequence(facts: Facts, xor: Binary, power: Power, meant: Ideal | undefined, witness?: Witness): string {
  const [base, exponent] = [quoteOperand(facts, power.base), quoteOperand(facts, power.exponent)];
  const actual = facts.constant(xor);
  const intent = meant && `${base} to the power ${exponent} is ${rationalText(meant.value)}`;
  if (intent && !actual) return `it flips bits, while ${intent}`;
  if (meant && actual) {
    const whole = meantWhole(facts, xor, power, meant);
    const outcome = whole ? `, which would make it ${rationalText(whole.value)}` : "";
    return `${quote(facts, xor)} is ${valueText(actual.value)}${caveatOf(actual)}; ${intent}${outcome}`;
  }
  if (witness) return outcomeText(facts, witness);
  return isRegrouped(xor, power)
    ? "it flips bits, and binds looser than the operators beside it"
    : "it flips the bits of whole numbers";
}

function powerForms(
  { facts, code }: Context,
  xor: Binary,
  power: Power,
  meant: Ideal | undefined,
): (Code | undefined)[] {
  const { base, exponent } = power;
  if (facts.traits.singleNumberType) {
    const literal = meant?.exact && meant.value.denominator === 1n ? meant.value.numerator : undefined;
    return [code.idiom("power", base, exponent), code.whole(literal, facts.kindOf(base) ?? "float64")];
  }
  const kinds = kindsThatFit(facts, xor, power);
  const [kind] = kinds;
  if (!kind) return [];
  const isSquare = wholeOf(facts, exponent) === 2n && !meant && isRepeatable(facts, base);
  const square = isSquare ? code.write("$0 * $1", code.as(kind, base), base) : undefined;
  const asFloat = kinds.includes("float64") ? code.idiom("power", base, exponent) : undefined;
  const first = (form: (each: NumericKind) => Code | undefined): Code | undefined => kinds.map(form).find(Boolean);
  const literal = meant?.exact ? first((each) => literalOf(code, meant, each)) : undefined;
  if (isFloatKind(kind)) return [literal, square, asFloat];
  const shift = first((each) => shiftedOne(facts, code, power, each));
  return [literal, shift, square, meant || square || shift ? undefined : exactPower(facts, code, power, kind)];
}

/** The kinds that the power may have where it stands, the most fitting first. */
function kindsThatFit(facts: Facts, xor: Binary, { base, exponent }: Power): NumericKind[] {
  const own = facts.kindOf(xor);
  // With a float operand the XOR does not compile, so there is nothing to keep.
  if (!own) return [base, exponent].some((operand) => isFloatKind(facts.kindOf(operand))) ? ["float64"] : [];
  const eventual = eventualKind(facts, xor);
  const wider = eventual === "float64" || eventual === "int64" || eventual === "uint64" ? [eventual] : [];
  const kinds: NumericKind[] = [...wider, own, "int64", "float64"];
  return [...new Set(kinds)].filter((kind) => canBecome(facts, xor, kind));
}

function literalOf(code: CodeWriter, { value }: Ideal, kind: NumericKind): Code | undefined {
  if (isFloatKind(kind)) return code.literal(roundToFloat(value, kind));
  return isIntegerKind(kind) && value.denominator === 1n ? code.whole(value.numerator, kind) : undefined;
}
