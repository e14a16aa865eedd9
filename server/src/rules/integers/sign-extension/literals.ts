// Java's hex literals from 0x80000000 up, which are negative ints and stay negative as longs.
import { keptBits } from "../../../analysis/idioms/kept-bits";
import type { Facts } from "../../../analysis/facts";
import { carriersOf } from "../../../analysis/flow/routes";
import { isBinary, otherOperand, wholeOf } from "../../../analysis/idioms/shapes";
import { fits } from "../../../numbers/interval";
import { isBitwise } from "../../../numbers/operations";
import type { Expression, Literal } from "../../../syntax/tree";
import type { Context } from "../../defining/rule";
import { quote } from "../../defining/wording";
import { hex } from "./masks";

export function checkMask(literal: Literal, { facts, code, fixes, report }: Context): void {
  if (literal.parent?.kind === "array" || !isNegativePattern(facts, literal)) return;
  const value = wholeOf(facts, literal)!;
  for (const carrier of carriersOf(facts, literal)) {
    const { parent } = carrier;
    const operation = parent?.kind === "binary" || parent?.kind === "assignment" ? parent : undefined;
    // `long unsigned = n & 0xFFFFFFFF` masks nothing, and then widens.
    const isIdle = value === -1n && isBinary(parent, "&") && facts.kindOf(parent) === "int32";
    if (facts.kindOf(carrier) !== "int32" || !becomesLong(facts, isIdle ? parent : carrier)) continue;
    const isMask = isBitwise(operation?.operator);
    if (isMask && (keptBits(facts, carrier) <= 32 || masksUnsignedInt(facts, carrier))) continue;
    // A mask that clears low bits alone works all the better for it.
    const clearsLowBits = operation?.operator === "&" && value !== -1n && value >= -4096n;
    // A long that has its bytes picked out mostly holds an unsigned int, and then the extra ones meet zeros.
    const picksBits = isBinary(parent, "&") && value !== -1n && isTakenApart(parent);
    const isEvident =
      !picksBits &&
      (isMask ||
        operation?.kind === "binary" ||
        (carrier === literal && parent?.kind !== "call" && parent?.kind !== "new" && !isMarker(literal, value)));
    const widened = carrier === literal ? code.write(`${literal.text}L`) : code.write("$0 & 0xFFFFFFFFL", carrier);
    report(
      carrier,
      { evidence: clearsLowBits ? "pattern" : "always", isSlight: !isEvident },
      wideningText(facts, carrier, value),
      fixes.replace(carrier, widened),
    );
  }
}

/** A handle or a tag is the same wherever it is used: all ones that are assigned, or a field with ones in no single run. */
function isMarker({ parent }: Literal, value: bigint): boolean {
  if (parent?.kind === "assignment") return value === -1n;
  return (
    parent?.kind === "variable" && parent.role === "field" && !/^1+0*$/.test(BigInt.asUintN(32, value).toString(2))
  );
}

function isTakenApart({ parent }: Expression): boolean {
  return isBinary(parent, ">>", ">>>");
}

/** A longer table is generated, and is mended in its generator. */
const MAX_FIXED = 256;

/** A table gets one finding. Its readers often keep only 32 bits of an entry. */
export function checkTable(elements: readonly Expression[], { facts, code, fixes, report }: Context): void {
  const first = elements.find((element) => isNegativePattern(facts, element));
  if (!first || !becomesLong(facts, first)) return;
  const all = elements.filter((element) => isNegativePattern(facts, element));
  const others = all.length > 1 ? `; the table has ${all.length} such entries` : "";
  const suffixed = all.length > MAX_FIXED ? [] : all.map((each) => [each, code.write(`${each.text}L`)] as const);
  const fix = suffixed.length > 0 && fixes.replaceAll(suffixed, { within: first.parent as Expression });
  report(
    first,
    { evidence: "always", isSlight: true },
    wideningText(facts, first, wholeOf(facts, first)!) + others,
    fix,
  );
}

function isNegativePattern(facts: Facts, node: Expression): node is Literal {
  if (node.kind !== "literal" || node.text.length < 10 || !/^0[xb]/i.test(node.text)) return false;
  return facts.kindOf(node) === "int32" && (wholeOf(facts, node) ?? 0n) < 0n;
}

function becomesLong(facts: Facts, value: Expression): boolean {
  return (value.parent?.kind === "cast" ? facts.kindOf(value.parent) : facts.targetKind(value)) === "int64";
}

/** The ones that the mask gains meet only zeros. */
function masksUnsignedInt(facts: Facts, mask: Expression): boolean {
  const range = isBinary(mask.parent, "&") && facts.rangeOf(otherOperand(mask.parent, mask));
  return !!range && fits(range, "uint32");
}

function wideningText(facts: Facts, at: Expression, value: bigint): string {
  return `${quote(facts, at)} is the int ${value}, so as a long it is ${hex(value, 64)}, not ${BigInt.asUintN(32, value)}`;
}
