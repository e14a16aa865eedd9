// What the code around an int operation shows about the size of the results that it expects.
import type { Facts } from "../../../analysis/facts";
import { isBinary, isBitOperation, otherOperand } from "../../../analysis/idioms/shapes";
import { ORDINARY_LIMIT } from "../../../analysis/sources/table";
import { type Evidence, expectedBy, weakest, type Witness } from "../../../analysis/trials/witness";
import { fits } from "../../../numbers/interval";
import { rationalOf, toNumber } from "../../../numbers/rational";
import type { Binary, Expression, Node } from "../../../syntax/tree";
import { aType } from "../../defining/wording";
import type { Destination } from "./destination";

/** Where the result is a long, so many items are ordinary: at 4 bytes each, they fill 2 GB. The first is a bound for the second. */
const MANY = [2 ** 29 + 1, 2 ** 29].map(String);
const HALF_OF_INT = String(2 ** 30);
/** A half and its whole, for a formula that takes one from the other, and a number whose square is past the limit. */
const FACTORS = ["500", "1000", "50000"];

/** Inputs under these are everyday ones: one that is scaled into a long, and those of any other product. */
const EVERYDAY_AMOUNT = 10_000;
const EVERYDAY_FACTOR = 1000;
/** A product that fits up to this, as with a factor of 256, is cast only for what takes it. */
const FEW_MILLIONS = 5_000_000;

/** The large values that are ordinary here. None where only an extreme input could overflow, as in a plain sum. */
export function inputsExpected(facts: Facts, operation: Binary, destination: Destination): string[] | undefined {
  const isWide = isLong(destination) && !destination.staysIntElsewhere;
  if (operation.operator === "*" || operation.operator === "<<")
    return isWide ? [...(isKept(destination.at) ? [HALF_OF_INT] : []), ...MANY, ...FACTORS] : FACTORS;
  if (operation.operator === "+" && castFor(operation, destination)) return [HALF_OF_INT];
  return destination.limit || facts.kindOf(operation) === "uint32" ? [] : undefined;
}

/** The witness, with the evidence that its use gives it. None where the lost bits do not matter there. */
export function weighed(
  facts: Facts,
  witness: Witness,
  operation: Binary,
  destination: Destination,
): Witness | undefined {
  const { at, limit, kind } = destination;
  const atMost = (evidence: Evidence): Witness => ({ ...witness, evidence: weakest([witness.evidence, evidence]) });
  if (limit) {
    const found = witness.evidence === "pattern" ? { ...witness, evidence: "possible" as const } : witness;
    return expectedBy(found, limit, "This expects a result past the int's limit");
  }
  // A mask within the low word gains ones above it, which matter only if the other operand has bits there.
  if (isBinary(at.parent, "&") && operation.operator === "<<" && (facts.rangeOf(operation.right)?.max ?? 32) < 32) {
    const range = facts.rangeOf(otherOperand(at.parent, at));
    return range && fits(range, "uint32") ? undefined : atMost("possible");
  }
  // Fields that are joined into a word and become a float are a signed sample.
  if (!isLong(destination) && operation.operator === "<<" && isBinary(operation.parent, "|")) return undefined;
  if (witness.evidence !== "possible") return witness;
  if (isFarBelowZero(witness) || isTakenForSmall(facts, witness, operation, destination)) return atMost("pattern");
  const sign = signOfSize(facts, witness, operation, destination);
  return sign ? expectedBy(witness, sign, `This takes the result as ${aType(facts, kind)}`) : witness;
}

/** A `float` has 24 bits, a power of two in a float's formula is a scale, and an int that is used as one is taken to fit. */
function isTakenForSmall(facts: Facts, witness: Witness, operation: Binary, destination: Destination): boolean {
  const { kind, at, staysIntElsewhere } = destination;
  if (staysIntElsewhere) return !isLong(destination) || largestInput(witness) >= EVERYDAY_AMOUNT;
  if (isLong(destination)) return false;
  if (hasOpenCount(facts, operation)) return kind !== "float64" || at.parent?.kind !== "variable";
  return kind === "float32" && at.parent?.kind !== "cast" && largestInput(witness) >= EVERYDAY_AMOUNT;
}

function signOfSize(facts: Facts, witness: Witness, operation: Binary, destination: Destination): Node | undefined {
  const { at, staysIntElsewhere, narrowing } = destination;
  const taker = at.parent;
  if (staysIntElsewhere || narrowing || operation.operator === "+" || operation.operator === "-") return undefined;
  // A flag of a long can be any of its 64 bits. Any other power of two is a size or a scale, with a small exponent.
  if (hasOpenCount(facts, operation)) {
    const isFlag = isBitOperation(taker) && !isBinary(operation.parent, "-");
    return isLong(destination) && isFlag ? taker : undefined;
  }
  if (taker?.kind === "call" && facts.hasRole(taker, "pausesThread")) return undefined;
  if ((castFor(operation, destination) && largestInput(witness) < FEW_MILLIONS) || makesDate(facts, taker))
    return taker;
  const isScaled = isLong(destination) && witness.inputs.length === 1;
  const isEveryday = largestInput(witness) < (isScaled ? EVERYDAY_AMOUNT : EVERYDAY_FACTOR);
  const isInstant = isScaled && witness.inputs[0]!.description?.startsWith("a time");
  return isEveryday || isInstant ? at : undefined;
}

/** `(long) (a * b)` needs no cast to compile, so it was written for the room, unless a next step needs that. */
function castFor(operation: Binary, { kind, at }: Destination): boolean {
  const cast = at.parent;
  return kind === "int64" && at === operation && cast?.kind === "cast" && !isBinary(cast.parent, "*", "<<");
}

/** An int of milliseconds since 1970 ends in that January. */
function makesDate(facts: Facts, taker: Node | undefined): boolean {
  return (taker?.kind === "call" || taker?.kind === "new") && facts.hasRole(taker, "dateFromMilliseconds");
}

function hasOpenCount(facts: Facts, node: Expression): boolean {
  const pending = [node];
  for (let next = pending.pop(); next; next = pending.pop()) {
    if (!isBinary(next, "*", "<<", "+", "-")) continue;
    if (next.operator === "<<" && !facts.constant(next.right)) return true;
    pending.push(next.left, next.right);
  }
  return false;
}

/** The type was chosen for this very result, and not by a parameter or by the other side of an operator. */
function isKept({ parent }: Expression): boolean {
  if (parent?.kind === "assignment") return !parent.operator;
  return ["variable", "exit", "function", "cast"].includes(parent?.kind ?? "");
}

function isLong({ kind }: Destination): boolean {
  return kind === "int64" || kind === "uint64";
}

/** What is ordinary as a count of items is not so beside a negative one. */
function isFarBelowZero(witness: Witness): boolean {
  const hasNegative = witness.inputs.some(({ value }) => (rationalOf(value)?.numerator ?? 0n) < 0n);
  return hasNegative && largestInput(witness) > ORDINARY_LIMIT;
}

function largestInput({ inputs }: Witness): number {
  const sizes = inputs.map(({ value }) => rationalOf(value)).map((exact) => (exact ? Math.abs(toNumber(exact)) : 0));
  return Math.max(0, ...sizes);
}
