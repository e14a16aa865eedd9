import type { Facts } from "../../analysis/facts";
import { originOf } from "../../analysis/flow/routes";
import { findWithin, isBinary, otherOperand, outermost, sameExpression, wholeOf } from "../../analysis/idioms/shapes";
import { isShift } from "../../numbers/operations";
import { bitWidth, isIntegerKind, isSigned } from "../../numbers/value";
import type { Assignment, Binary, Expression } from "../../syntax/tree";
import { fileOf, sidesOf } from "../../syntax/walk";
import { SHIFT } from "../cues/operators";
import type { Offer } from "../defining/finding";
import { ALL_LANGUAGES, type Context, defineRule } from "../defining/rule";
import { aType, caveatOf, outcomeText, quote, quoteOperand, valueText } from "../defining/wording";
import { arithmeticShift } from "../fixes/arithmetic-shift";
import { lastStep, widen, widenedKind } from "./late-widening";
import { expectedBy, type Witness } from "../../analysis/trials/witness";

export const shiftOutOfRange = defineRule({
  id: "shift-out-of-range",
  languages: ALL_LANGUAGES,
  cues: [SHIFT],
  supersedes: [
    "overflow-before-widening",
    "constant-overflow",
    "int32-truncation",
    "sign-extension",
    "operator-precedence",
  ],
  docs: {
    summary: "A shift whose count is negative, or at or past the width of its operand",
    why:
      "A shift uses only the low 5 bits of its count, or 6 for a long. `1 << 32` is 1, and `high << 32` leaves an " +
      "int as it was. JavaScript shifts every number as 32 bits.",
    example: {
      language: "java",
      bad: "long upperHalf(int high) {\n    return high << 32;\n}",
      good: "long upperHalf(int high) {\n    return (long) high << 32;\n}",
    },
    levels:
      "A warning for a count that is always out of range, for one that a loop, a mask or a remainder takes out of " +
      "range, and for a right shift that drops every bit of a byte, a short or a char. A count that another bound " +
      "lets out of range is reported under `strict` alone.",
    silent: [
      "The rotation `x << n | x >>> -n`",
      "BigInt, and types with a shift operator of their own",
      "A bit set that picks the word with `i >> 5` and leaves the count to wrap",
      "A count of which nothing is known",
    ],
  },

  binary: check,
  assignment: check,
});

type Shift = Binary | Assignment;

function check(node: Shift, context: Context): void {
  if (!isShift(node.operator)) return;
  const { facts, report } = context;
  const [operand, count] = sidesOf(node);
  const width = widthOf(facts, node);
  const range = width && facts.rangeOf(count);
  if (!range) return;
  if (range.min >= 0 && range.max < width) return checkSmallOperand(node, context);
  const fixed = wholeOf(facts, count);
  const isAlways = range.min >= width || (range.max < 0 && (fixed !== undefined || count.kind !== "unary"));
  const mayPass = range.max >= width && range.max <= 64;
  if ((!isAlways && !mayPass) || isRotation(facts, node, width) || picksWord(facts, node, count)) return;
  const witness = isAlways ? undefined : firstWrap(context, node, width);
  if (!isAlways && !witness) return;

  const kind = facts.operationKind(node);
  const subject = isIntegerKind(kind) ? `${aType(facts, kind)} has ${width} bits` : `a number is shifted as 32 bits`;
  const fix = range.min >= 0 || !isAlways ? fixFor(context, node, operand, Number(range.max)) : undefined;
  if (!kind)
    return report(node, "always", `${quote(facts, node)} wraps its count, since no integer has more than 64 bits`);
  if (fixed !== undefined) {
    const shifts = `${quote(facts, node)} shifts by ${fixed & BigInt(width - 1)}, since ${subject}`;
    return report(node, "always", shifts + outcome(facts, node, fixed), fix);
  }
  const wraps = `${subject}, so the count of ${quote(facts, node)} wraps modulo ${width}`;
  if (witness)
    return report(node, witness, `${wraps[0]!.toUpperCase()}${wraps.slice(1)}: ${outcomeText(facts, witness)}`, fix);
  const bound = range.max < 0 ? "is negative" : `is at least ${range.min}`;
  report(node, "always", `${quoteOperand(facts, count)} ${bound}, but ${wraps}`, fix);
}

/** Inputs on which the count is past the width, and that changes the result. */
function firstWrap({ facts, trials, settings }: Context, node: Shift, width: number): Witness | undefined {
  const count = sidesOf(node)[1];
  const bound = boundReachedBy(facts, count, width, 0);
  if (!bound && settings.preset !== "strict") return undefined;
  const witness = trials.firstFailure(
    node,
    ({ result, valueAt }) => {
      const places = valueAt(count)?.ideal?.value.numerator ?? 0n;
      return places >= width && !("throws" in result) && result.isOff && { wanted: result.ideal };
    },
    { samples: ["1", String(width), "63"], wholeOnly: true, ignoresUse: true },
  );
  if (!witness) return undefined;
  return bound
    ? expectedBy(witness, bound, `This lets the count pass ${width - 1}`)
    : { ...witness, evidence: "pattern" };
}

function widthOf(facts: Facts, node: Shift): number | undefined {
  const kind = facts.operationKind(node);
  if (isIntegerKind(kind)) return kind === "nint" || kind === "nuint" ? undefined : bitWidth(kind);
  if (facts.traits.singleNumberType) return kind === "float64" ? 32 : undefined;
  // With no operators of the user's own, an operand of unknown type is at most a long.
  return facts.traits.userOperators || (wholeOf(facts, sidesOf(node)[1]) ?? 0n) < 64n ? undefined : 64;
}

/** For a constant, what it is and what an integer with no limit would give. */
function outcome(facts: Facts, node: Shift, count: bigint): string {
  const [constant, operand] = [facts.constant(node), wholeOf(facts, sidesOf(node)[0])];
  if (!constant) return "";
  const got = `: it is ${valueText(constant.value)}${caveatOf(constant)}`;
  if (operand === undefined || count < 0n || count > 128n || (operand < 0n && node.operator === ">>>")) return got;
  const meant = node.operator === "<<" ? operand << count : operand >> count;
  return meant === wholeOf(facts, node) ? got : `${got}, not ${meant}`;
}

/** A range may be wider than the truth. That of a mask, a remainder or a loop's counter, scaled by constants, is not. */
function boundReachedBy(facts: Facts, count: Expression, width: number, depth: number): Expression | undefined {
  const origin = originOf(facts, count);
  if (depth > 4 || fileOf(origin) !== facts.file) return undefined;
  if (origin.kind === "cast") return boundReachedBy(facts, origin.operand, width, depth + 1);
  const holder = facts.variableOf(origin)?.parent;
  if (origin.kind !== "binary") return holder?.kind === "loop" ? holder.condition : undefined;
  const variable = facts.constant(origin.right) ? origin.left : facts.constant(origin.left) && origin.right;
  // A long is shifted by 64 only where a loop runs once too often.
  if (!variable || width === 64) return undefined;
  if (isBinary(origin, "&", "%")) return depth === 0 || Number(facts.rangeOf(origin)?.max) < 8 ? origin : undefined;
  // `32 - i % 32` is only out of range in the case that such code treats apart.
  const isRest = origin.operator === "-" && wholeOf(facts, origin.left) === 32n;
  return isBinary(origin, "*", "<<", "+", "-") && !isRest
    ? boundReachedBy(facts, variable, width, depth + 1)
    : undefined;
}

/** Two opposite shifts of one value, whose counts add up to the width. */
function isRotation(facts: Facts, node: Shift, width: number): boolean {
  if (node.kind !== "binary" || !isBinary(node.parent, "|", "^", "+")) return false;
  const other = otherOperand(node.parent, node);
  if (!isBinary(other, "<<", ">>", ">>>") || (other.operator === "<<") === (node.operator === "<<")) return false;
  const [a, b] = [wholeOf(facts, node.right), wholeOf(facts, other.right)];
  const addsUp = a === undefined || b === undefined || ((a + b) % BigInt(width) === 0n && a !== b);
  return addsUp && sameExpression(facts, node.left, other.left);
}

/** `words[i >> 5] |= 1 << i` relies on the wrap. */
function picksWord(facts: Facts, node: Shift, count: Expression): boolean {
  if (facts.constant(count)) return false;
  return !!findWithin(
    outermost(node),
    (other) => isBinary(other, ">>", ">>>", "/") && sameExpression(facts, other.left, count),
  );
}

function fixFor(context: Context, node: Shift, operand: Expression, count: number): Offer | undefined {
  const { facts, code, fixes } = context;
  if (facts.traits.singleNumberType) return arithmeticShift(context, node);
  if (node.kind !== "binary" || count > 63) return undefined;
  if (node.operator !== "<<") {
    // `(int) value >> 32` casts first.
    const kind = facts.kindOf(operand);
    const inner = operand.kind === "cast" ? facts.kindOf(operand.operand) : undefined;
    if (operand.kind !== "cast" || kind !== facts.kindOf(node) || (inner !== "int64" && inner !== "uint64"))
      return undefined;
    return fixes.replace(node, code.cast(kind!, code.write(`$0 ${node.operator} $1`, operand.operand, node.right)));
  }
  const top = lastStep(facts, node);
  if (!top) return undefined;
  const isUnsigned = facts.kindOf(node) === "uint32" || !!facts.constant(operand);
  return widen(
    context,
    top,
    [operand],
    isUnsigned && widenedKind(facts, top) === "uint64" && top === node ? "uint64" : "int64",
  );
}

/** A byte is made an int before it is shifted, so the count does not wrap, but none of its bits is left. */
function checkSmallOperand(node: Shift, { facts, report }: Context): void {
  const [operand, count] = sidesOf(node);
  const kind = facts.kindOf(operand);
  if (node.operator === "<<" || !isIntegerKind(kind) || bitWidth(kind) > 16) return;
  if (node.operator === ">>>" && isSigned(kind)) return;
  const fixed = wholeOf(facts, count);
  // A shift by 31 is how the sign is spread.
  if (fixed === undefined || fixed < bitWidth(kind) || fixed === 31n || facts.constant(operand)) return;
  const result = isSigned(kind) ? "0 or -1" : "0";
  report(
    node,
    "always",
    `${quote(facts, node)} is always ${result}, since ${aType(facts, kind)} has ${bitWidth(kind)} bits`,
  );
}
