// How likely it is that an int operation which can overflow before it is widened really does.
import type { Facts } from "../../analysis/facts";
import { carriersOf } from "../../analysis/routes";
import { isBinary, numberOf, otherOperand, sameExpression } from "../../analysis/shapes";
import type { NumericKind } from "../../numbers/value";
import type { Binary, Expression } from "../../syntax/tree";
import type { Overflow } from "./first-overflow";

export interface Destination {
  readonly kind: NumericKind;
  /** The expression that is converted. */
  readonly at: Expression;
}

/** The gravest first. */
export const LEVELS = ["warning", "info", "unproven"] as const;
type Level = (typeof LEVELS)[number];

/** Inputs under this are everyday ones. */
const EVERYDAY = 10_000n;

/** Minutes in a day and seconds in an hour. An int of either lasts for decades. */
const CLOCK_FACTORS: ReadonlySet<bigint> = new Set([60n, 1440n, 3600n]);

export function levelOf(facts: Facts, operation: Binary, overflow: Overflow, destination: Destination): Level {
  const { kind, at } = destination;
  if (isTestedAgainstLimit(facts, at)) return "warning";
  const isCast = at.parent?.kind === "cast";
  const isLong = kind === "int64" || kind === "uint64";
  if (operation.operator === "+" || operation.operator === "-") {
    if (overflow.threshold < EVERYDAY) return "warning";
    return isCast && isLong && operation === at && operation.operator === "+" ? "info" : "unproven";
  }
  return isLong ? levelForLong(facts, overflow, at, isCast) : levelForFloat(facts, operation, overflow, kind, isCast);
}

/** To have chosen a long says that the result may be large. */
function levelForLong(facts: Facts, { threshold, degree, factor }: Overflow, at: Expression, isCast: boolean): Level {
  if (threshold < EVERYDAY || degree !== 1) return "warning";
  if (CLOCK_FACTORS.has(factor)) return "unproven";
  if (at.parent?.kind === "call" && facts.hasRole(at.parent, "pausesThread")) return "info";
  if (factor >= 1000n || isCast) return "warning";
  return factor >= 8n ? "info" : "unproven";
}

/** A float is mostly chosen for its fraction, which says nothing about size. */
function levelForFloat(facts: Facts, operation: Binary, overflow: Overflow, kind: NumericKind, isCast: boolean): Level {
  const { threshold, degree, factor, inputs } = overflow;
  if (inputs.some(({ isCount }) => isCount)) return "unproven";
  if (threshold < EVERYDAY) return "warning";
  if (degree === 1 && (factor < 1000n || CLOCK_FACTORS.has(factor))) return "unproven";
  if (kind === "float32") return isCast ? "info" : "unproven";
  return isCast || countsPairs(facts, operation) ? "warning" : "info";
}

/** `n * (n - 1)`, where `n` is the size of some data. */
function countsPairs(facts: Facts, { left, right }: Binary): boolean {
  const isNext = (a: Expression, b: Expression): boolean =>
    isBinary(a, "+", "-") && numberOf(facts, a.right) === 1 && sameExpression(facts, a.left, b);
  return isNext(left, right) || isNext(right, left);
}

/** `long size = a * b; if (size > Integer.MAX_VALUE)` looks for the very overflow that has already happened. */
function isTestedAgainstLimit(facts: Facts, at: Expression): boolean {
  return carriersOf(facts, at.parent?.kind === "cast" ? at.parent : at).some((carrier) => {
    const { parent } = carrier;
    return (
      isBinary(parent, "<", "<=", ">", ">=") && (numberOf(facts, otherOperand(parent, carrier)) ?? 0) >= 2 ** 31 - 1
    );
  });
}
