// What an impossible comparison was probably meant to be.
import { isBinary, wholeOf } from "../../analysis/shapes";
import type { Fix } from "../finding";
import type { Context } from "../rule";
import { isEquality, type Reading, spelt, withOperator } from "./conditions";
import type { Limits } from "./limits";

type Offer = Fix | undefined | false;

const OTHER_STRICTNESS: Readonly<Record<string, string>> = { "<": "<=", "<=": "<", ">": ">=", ">=": ">" };

export function rangeFixes(context: Context, reading: Reading, limits: Limits, isAtLimit: boolean): Offer[] {
  const { comparison } = reading;
  // `size() >= 0` and `indexOf(x) >= -1` are off by one.
  const isOffByOne = isAtLimit && !limits.kind && limits.of.kind !== "binary" && limits.range.whole;
  return [
    readUnsigned(context, reading, limits),
    widenArithmetic(context, reading, limits),
    isOffByOne && withOperator(context, comparison, OTHER_STRICTNESS[comparison.operator]!),
  ];
}

/** The constant is the unsigned reading of a negative value. */
function readUnsigned({ facts, code, fixes }: Context, reading: Reading, { range }: Limits): Offer {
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
function widenArithmetic({ code, fixes }: Context, { comparison, subject }: Reading, { kind }: Limits): Offer {
  if (kind !== "int32" || !isBinary(subject, "+", "-", "*") || isEquality(comparison.operator)) return undefined;
  if (subject.left.kind === "binary" || subject.right.kind === "binary") return undefined;
  return fixes.replace(subject.left, code.as("int64", subject.left), { within: comparison });
}

export function maskFixes(context: Context, { comparison, subject, operator, other }: Reading): Offer[] {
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
