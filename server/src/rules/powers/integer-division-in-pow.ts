import { lostFraction } from "../../analysis/trials/quotients";
import { expectedBy, type Grounds } from "../../analysis/trials/witness";
import { isPairedWithRemainder, isTruncatingDivision } from "../../analysis/idioms/division";
import type { Facts } from "../../analysis/facts";
import { originOf } from "../../analysis/flow/routes";
import { isBinary, otherOperand, sameExpression, wholeOf } from "../../analysis/idioms/shapes";
import { roundToFloat } from "../../numbers/binary-float";
import { fractionText } from "../../numbers/format";
import { idealCall } from "../../numbers/ideal";
import { magnitude, ratio, type Rational } from "../../numbers/rational";
import { isFloatKind } from "../../numbers/value";
import type { Binary, Call, Expression } from "../../syntax/tree";
import { contains, fileOf } from "../../syntax/walk";
import { spelt } from "../cues/cue";
import type { Offer } from "../defining/finding";
import { canBecome } from "../fixes/widening";
import { type Context, defineRule, TYPED_LANGUAGES } from "../defining/rule";
import { exampleText, quote, valueText } from "../defining/wording";
import { type Power, powerOf } from "./power";

export const integerDivisionInPow = defineRule({
  id: "integer-division-in-pow",
  languages: TYPED_LANGUAGES,
  cues: [spelt("pow Pow")],
  supersedes: ["integer-division"],
  docs: {
    summary: "An integer division as an argument of `pow`",
    why: "Two integers divide to an integer, so `1 / 3` is 0, and `Math.pow(8, 1 / 3)` is 1 where the cube root, 2, was meant.",
    example: {
      language: "java",
      bad: "double side(double volume) {\n    return Math.pow(volume, 1 / 3);\n}",
      good: "double side(double volume) {\n    return Math.cbrt(volume);\n}",
    },
    levels:
      "A warning, except that a variable halved, or divided by a constant in the exponent, may be meant and is info.",
    silent: [
      "A division that comes out even, such as `6 / 3`",
      "A quotient whose remainder is used too",
      "Rounding down to a multiple, as in `n / 3 * 3`",
    ],
  },

  call(call, context) {
    const { facts, report } = context;
    const power = powerOf(facts, call);
    if (!power) return;
    for (const argument of [power.base, power.exponent]) {
      for (const division of divisionsIn(facts, argument, 0)) {
        if (isPairedWithRemainder(facts, division) || roundsToMultiple(facts, division)) continue;
        const lost = lostFraction(context, division);
        if (!lost) continue;
        const grounds = mayBeMeant(facts, division, argument === power.exponent)
          ? { ...lost, isSlight: true }
          : expectedBy(lost, call.callee, "This takes fractions");
        report(division, grounds, message(facts, division, call, lost), ...offers(context, division, call, power));
      }
    }
  },
});

function divisionsIn(facts: Facts, expression: Expression, depth: number): Binary[] {
  const node = originOf(facts, expression);
  if (depth > 12 || fileOf(node) !== facts.file) return [];
  const within = (...parts: Expression[]): Binary[] => parts.flatMap((part) => divisionsIn(facts, part, depth + 1));
  // A quotient that is stored in an integer is meant to be one, unless it can only be 0.
  const isDeliberate = node !== expression && !isFloatKind(facts.kindOf(expression));
  if (node.kind === "binary" && isTruncatingDivision(facts, node))
    return isDeliberate && !isFraction(facts, node) ? [] : [node];
  if (isDeliberate) return [];
  if (isBinary(node, "+", "-", "*", "/")) return within(node.left, node.right);
  const isPassed = node.kind === "unary" || (node.kind === "cast" && isFloatKind(facts.kindOf(node)));
  return isPassed ? within(node.operand) : [];
}

/** `n / 3 * 3`. */
function roundsToMultiple(facts: Facts, division: Binary): boolean {
  const { parent } = division;
  return isBinary(parent, "*") && sameExpression(facts, otherOperand(parent, division), division.right);
}

/** `1 / n`, or a constant such as `2 / 3`. */
function isFraction(facts: Facts, division: Binary): boolean {
  return wholeOf(facts, division) === 0n || [1n, -1n].includes(wholeOf(facts, division.left) ?? 0n);
}

function mayBeMeant(facts: Facts, division: Binary, isExponent: boolean): boolean {
  if (isFraction(facts, division) || (division.left.kind === "literal" && division.right.kind === "literal"))
    return false;
  const divisor = wholeOf(facts, division.right);
  return divisor === 2n || (isExponent && divisor !== undefined);
}

function message(facts: Facts, division: Binary, call: Call, lost: Grounds): string {
  const [dividend, divisor] = [wholeOf(facts, division.left), wholeOf(facts, division.right)];
  const subject = `${quote(facts, division)} is an integer division`;
  if (dividend === undefined)
    return `${subject}, which drops the fraction before pow sees it${exampleText(facts, lost)}`;
  if (divisor === undefined)
    return `${subject}, which is 0 whenever ${quote(facts, division.right)} is above ${magnitude(dividend)}${exampleText(facts, lost)}`;
  const result = facts.constant(call);
  const meant = meantText(facts, call, division, ratio(dividend, divisor));
  const outcome =
    result && !result.approximate ? `, so ${quote(facts, call)} is ${valueText(result.value)}${meant}` : "";
  return `${subject}: it is ${dividend / divisor}, not ${fractionText(ratio(dividend, divisor))}${outcome}`;
}

/** What the power is with the true quotient, where that is one of its arguments. */
function meantText(facts: Facts, call: Call, division: Binary, quotient: Rational): string {
  const kind = facts.kindOf(call);
  const args = call.args.map((each) =>
    each === division ? { value: quotient, exact: true } : facts.constant(each)?.ideal,
  );
  const ideal = call.args.includes(division) && args.every((arg) => arg !== undefined) && idealCall("pow", args);
  return ideal && isFloatKind(kind) ? `, not ${valueText(roundToFloat(ideal.value, kind))}` : "";
}

function offers(
  { facts, code, fixes }: Context,
  division: Binary,
  call: Call,
  { base, exponent }: Power,
): (Offer | undefined | false)[] {
  const kind = facts.kindOf(call) ?? "float64";
  const degree =
    division === exponent && wholeOf(facts, division.left) === 1n ? wholeOf(facts, division.right) : undefined;
  const root = degree === 2n ? "sqrt" : degree === 3n ? "cbrt" : undefined;
  const within = contains(call, division) ? call : division;
  return [
    root && fixes.replace(call, code.math(root, kind, base)),
    canBecome(facts, division, kind) && fixes.replace(division.left, code.as(kind, division.left), { within }),
  ];
}
