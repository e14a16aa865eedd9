// What an impossible comparison was probably meant to be.
import { isBinary, wholeOf } from "../../../analysis/idioms/shapes";
import type { Binary, Expression } from "../../../syntax/tree";
import { soleStatementOf } from "../../../syntax/walk";
import type { Offer } from "../../defining/finding";
import type { Context } from "../../defining/rule";
import { isEquality, type Reading } from "../../../analysis/idioms/comparisons";
import type { Limits } from "./limits";

type MaybeOffer = Offer | undefined | false;

const OTHER_STRICTNESS: Readonly<Record<string, string>> = { "<": "<=", "<=": "<", ">": ">=", ">=": ">" };

export function rangeFixes(context: Context, reading: Reading, limits: Limits, isAtLimit: boolean): MaybeOffer[] {
  const { comparison } = reading;
  const isOffByOne = isAtLimit && !limits.kind && limits.of.kind !== "binary" && limits.range.whole;
  return [
    readUnsigned(context, reading, limits),
    widenArithmetic(context, reading, limits),
    isOffByOne &&
      asksIfAny(context, reading) &&
      withOperator(context, comparison, OTHER_STRICTNESS[comparison.operator]!),
  ];
}

/**
 * `if (size() >= 0)` and `indexOf(x) < -1` are off by one. A test that guards against bad input is only spare, and
 * moving its bound would reject what is empty.
 */
function asksIfAny({ facts }: Context, { comparison, subject, operator, other }: Reading): boolean {
  if (wholeOf(facts, other) === -1n) return !isGuard(comparison);
  return operator === ">=" && subject.kind !== "name" && !isGuard(comparison);
}

/** It is asserted, handed to a check, or decides whether something is thrown. */
function isGuard(comparison: Expression): boolean {
  let test = comparison;
  while (isBinary(test.parent, "&&", "||") || test.parent?.kind === "unary") test = test.parent;
  const { parent } = test;
  if (parent?.kind !== "if") return parent?.kind === "expressionStatement" || parent?.kind === "call";
  const branches = [parent.then, parent.otherwise].map(soleStatementOf);
  return branches.some((branch) => branch?.kind === "exit" && branch.form === "throw");
}

/** The constant is the unsigned reading of a negative value. */
function readUnsigned({ facts, code, fixes }: Context, reading: Reading, { range }: Limits): MaybeOffer {
  const { comparison, subject, operator, other } = reading;
  const value = wholeOf(facts, other);
  const width = [8, 16, 32].find((bits) => Number(range.min) === -(2 ** (bits - 1)));
  if (!width || value === undefined || value < 2 ** (width - 1) || value >= 2 ** width) return undefined;
  if (facts.isNullable(subject) || isBinary(subject, "+", "-", "*")) return undefined;
  if (!isEquality(operator) && (value === 2n ** BigInt(width) - 1n || comparison.parent?.kind === "loop"))
    return undefined;
  const unsigned =
    width === 32 ? code.idiom("asUnsigned32", subject) : code.write(`$0 & 0x${"F".repeat(width / 4)}`, subject);
  return fixes.replace(subject, unsigned, { purpose: "Read it as unsigned", within: comparison });
}

/** `a + b > MAX_VALUE` can only see the overflow in a wider type. */
function widenArithmetic({ code, fixes }: Context, { comparison, subject }: Reading, { kind }: Limits): MaybeOffer {
  if (kind !== "int32" || !isBinary(subject, "+", "-", "*") || isEquality(comparison.operator)) return undefined;
  if (subject.left.kind === "binary" || subject.right.kind === "binary") return undefined;
  return fixes.replace(subject.left, code.as("int64", subject.left), { within: comparison });
}

export function maskFixes(context: Context, { comparison, subject, operator, other }: Reading): MaybeOffer[] {
  const { facts, code, fixes } = context;
  if (!isBinary(subject, "&", "|")) return [];
  const wanted = wholeOf(facts, other);
  const mask = [subject.right, subject.left].find((side) => wholeOf(facts, side) !== undefined);
  if (subject.operator === "|") {
    const { start, end } = subject.operatorSpan;
    const isFlagTest = wanted === 0n;
    return [isFlagTest && fixes.fromEdits([{ start, end, newText: "&" }], { within: comparison })];
  }
  const anyBit = code.write(`$0 ${spelt(comparison, operator === "==" ? "!=" : "==")} 0`, subject);
  return [
    wanted === 1n && facts.kindOf(other) !== "bigint" && fixes.replace(comparison, anyBit),
    fixes.replace(other, code.of(mask), { within: comparison }),
  ];
}

/** An equality operator as this comparison would write it: JavaScript's `===` has `!==` for its opposite. */
function spelt({ operatorSpan }: Binary, operator: "==" | "!="): string {
  return operatorSpan.end - operatorSpan.start === 3 ? `${operator}=` : operator;
}

export function withOperator({ fixes }: Context, binary: Binary, operator: string): Offer {
  const { start, end } = binary.operatorSpan;
  return fixes.fromEdits([{ start, end, newText: operator }], { within: binary });
}
