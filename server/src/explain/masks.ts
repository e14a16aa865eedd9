// What a constant operand of `&`, `|` or `^` does to the other one.
import type { Facts } from "../analysis/facts";
import { wholeOf } from "../analysis/idioms/shapes";
import { type BitwiseOperator, isBitwise } from "../numbers/operations";
import { bitWidth, isIntegerKind } from "../numbers/value";
import type { Assignment, Binary, Expression } from "../syntax/tree";
import { sidesOf } from "../syntax/walk";
import type { Block } from "./hover";
import { sourceOf } from "./value";

const VERBS: Record<BitwiseOperator, string> = { "&": "keeps", "|": "sets", "^": "flips" };

/** With more runs than this, the bits are counted, not listed. */
const MAX_RUNS = 6;

/** The bit operation that an expression is, or is the mask of. */
export function maskingAt(expression: Expression): Binary | Assignment | undefined {
  const inverted = expression.parent?.kind === "unary" && ["~", "-"].includes(expression.parent.operator);
  return [expression, inverted ? expression.parent?.parent : expression.parent].find(
    (node): node is Binary | Assignment =>
      (node?.kind === "binary" || node?.kind === "assignment") && isBitwise(node.operator),
  );
}

/** None unless exactly one side is constant, and not 0. */
export function maskBlock(facts: Facts, masking: Binary | Assignment): Block | undefined {
  const [left, right] = sidesOf(masking).map((side) => wholeOf(facts, side));
  const mask = masking.kind === "assignment" || left === undefined ? right : right === undefined ? left : undefined;
  const kind = facts.operationKind(masking);
  // JavaScript's operators work on the low 32 bits of a number.
  const width = isIntegerKind(kind) ? bitWidth(kind) : kind === "float64" ? 32 : undefined;
  if (!mask || !width || !isBitwise(masking.operator)) return undefined;

  const bits = BigInt.asUintN(width, mask).toString(2).padStart(width, "0");
  const clears = masking.operator === "&" && bits.startsWith("1") && runsOf(bits, "0").length === 1;
  const effect = clears ? `clears ${listed(bits, "0")}` : `${VERBS[masking.operator]} ${listed(bits, "1")}`;
  return { heading: `${sourceOf(facts, masking)} ${effect}`, rows: [] };
}

/** Bit 0 is the lowest. */
function runsOf(bits: string, digit: string): [number, number][] {
  const lowestFirst = [...bits].reverse().join("");
  return [...lowestFirst.matchAll(new RegExp(`${digit}+`, "g"))].map(({ 0: run, index }) => [
    index,
    index + run.length - 1,
  ]);
}

function listed(bits: string, digit: string): string {
  const runs = runsOf(bits, digit);
  const count = bits.split(digit).length - 1;
  if (count === 0) return "no bits";
  if (runs.length > MAX_RUNS) return `${count} of the ${bits.length} bits`;
  const parts = runs.map(([low, high]) => (low === high ? `${low}` : `${low} to ${high}`));
  return `${count === 1 ? "bit" : "bits"} ${parts.join(", ").replace(/, (?!.*,)/, " and ")}`;
}
