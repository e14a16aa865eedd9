// How sign extension is shown and undone.
import { groundsFor, isWitness, wholeIn } from "../../../analysis/trials/grounds";
import type { Judge } from "../../../analysis/trials/search";
import type { Grounds } from "../../../analysis/trials/witness";
import { ratio, rationalOf } from "../../../numbers/rational";
import { overflowOf } from "../../../analysis/constants/overflow";
import type { Facts } from "../../../analysis/facts";
import { isBinary } from "../../../analysis/idioms/shapes";
import type { Expression } from "../../../syntax/tree";
import type { Offer } from "../../defining/finding";
import type { Context } from "../../defining/rule";
import { aType, quote } from "../../defining/wording";
import { isUnsigned, type Signed } from "./parts";

export function hex(value: bigint, width: number): string {
  return `0x${BigInt.asUintN(width, value).toString(16).toUpperCase()}`;
}

/** A negative value that it takes. None where it was run, and took none. */
export function negativeValueOf(context: Context, { source, width }: Signed): Grounds | undefined {
  const judge: Judge = ({ result }) => {
    const value = "throws" in result ? 0n : wholeIn(result)!;
    return value < 0n && { wanted: { value: ratio(BigInt.asUintN(width, value)), exact: true } };
  };
  // A name that suggests a small number does not prove one.
  const options = { samples: [String(-(1n << BigInt(width - 1)))], ignoresUse: true, upTo: "pattern" } as const;
  const found = groundsFor(context, source, judge, options);
  return found?.evidence === "pattern" ? { ...found, evidence: "possible", isSlight: true } : found;
}

/** "b is a signed byte, so 0x80 widens to 0xFFFFFF80". */
export function extensionText(facts: Facts, { source, kind, width }: Signed, into: number, found: Grounds): string {
  const got = isWitness(found) && !("throws" in found.got) ? rationalOf(found.got)?.numerator : undefined;
  const value = got ?? -(1n << BigInt(width - 1));
  const type = aType(facts, kind).replace(/^an? (?!sbyte)/, "a signed ");
  const { parent } = source;
  const mayThrow = parent?.kind === "cast" && isUnsigned(facts, parent) && overflowOf(facts, parent) === "varies";
  const where = mayThrow ? "in a build that does not check for overflow " : "";
  return `${quote(facts, source)} is ${type}, so ${where}${hex(value, width)} widens to ${hex(value, into)}`;
}

/** Masks the value to its own bits. A `long` mask also makes a shift of it 64 bits wide. */
export function maskFix(
  { facts, code, fixes }: Context,
  { source, width }: Signed,
  asLong = false,
  within?: Expression,
): Offer | undefined {
  if (width === 32 && isBinary(source, "<<") && (facts.rangeOf(source.left)?.min ?? -1) >= 0)
    return fixes.replace(source.left, code.as("int64", source.left), { within: source });
  const mask = `0x${"F".repeat(width / 4)}${asLong || width === 32 ? "L" : ""}`;
  const { parent } = source;
  const isCastSpare = width === 32 && parent?.kind === "cast" && facts.kindOf(parent) === "int64";
  return fixes.replace(isCastSpare ? parent : source, code.write(`$0 & ${mask}`, source), { within });
}
