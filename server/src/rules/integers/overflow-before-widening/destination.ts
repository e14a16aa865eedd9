// Where a 32-bit result is widened, or is treated as if it had been.
import type { Facts } from "../../../analysis/facts";
import { callersOf } from "../../../analysis/flow/callers";
import { isKept, returnedBy } from "../../../analysis/flow/onward";
import { LONGS } from "../../../analysis/idioms/widened";
import { carriersOf, storedIn } from "../../../analysis/flow/routes";
import { findWithin, isBinary, numberOf, otherOperand, wholeOf } from "../../../analysis/idioms/shapes";
import { remembered } from "../../../analysis/memory";
import { isFloatKind, maxOf, type NumericKind } from "../../../numbers/value";
import type { Expression, FunctionDeclaration, Node } from "../../../syntax/tree";
import { widenedKind } from "../late-widening";
import { keptBits } from "../../../analysis/idioms/kept-bits";

export interface Destination {
  readonly kind: NumericKind;
  /** The expression that is converted. */
  readonly at: Expression;
  /** It is held in a local that is also read as the int that it is. */
  readonly staysIntElsewhere?: boolean;
  /** It is never widened, but only a long would need this: `Math.min(a * b, Integer.MAX_VALUE)`, `(int) (a * b / c)`. */
  readonly narrowing?: "cap" | "cast";
  /** A test or a cap that looks for the very overflow that has already happened. */
  readonly limit?: Node;
}

/** `top` is the last expression that holds the value in 32 bits. */
export const destinationOf = remembered<Expression, Destination | undefined>(undefined, (facts, top) => {
  const widening = wideningOf(facts, top);
  return widening ? { ...widening, limit: testAgainstLimit(facts, widening.at) } : narrowingOf(facts, top);
});

/** On the spot, at a read of the local that it is stored in, or at a call that returns it. */
function wideningOf(facts: Facts, top: Expression): Destination | undefined {
  const kind = widenedKind(facts, top);
  if (kind) return keptBits(facts, top) <= 32 && !isFloatKind(kind) ? undefined : { kind, at: top };
  const helper = returnedBy(top);
  if (helper) return isBinary(top, "*") ? wideningOfResult(facts, helper) : undefined;
  const variable = storedIn(facts, top);
  if (variable?.role !== "local") return undefined;
  const reads = carriersOf(facts, top)
    .slice(1)
    .filter((read) => widenedKind(facts, read));
  const [at] = reads;
  const staysIntElsewhere = reads.length < facts.definitions.readsOf(variable).length;
  if (!at || (staysIntElsewhere && !isBinary(top, "*"))) return undefined;
  return { kind: widenedKind(facts, at)!, at, staysIntElsewhere };
}

/** A helper's int that a caller in the same file keeps as a long. */
function wideningOfResult(facts: Facts, helper: FunctionDeclaration): Destination | undefined {
  const { calls } = callersOf(facts, helper);
  const kept = calls.filter((call) => isKept(call) && LONGS.some((kind) => kind === widenedKind(facts, call)));
  const [at] = kept;
  return at && { kind: widenedKind(facts, at)!, at, staysIntElsewhere: kept.length < calls.length };
}

function narrowingOf(facts: Facts, top: Expression): Destination | undefined {
  if (facts.kindOf(top) !== "int32") return undefined;
  const hasProduct = (node: Node): boolean => !!findWithin(node, (each) => isBinary(each, "*"));
  const isCap = (node: Node): boolean =>
    node.kind === "call" &&
    facts.mathFunction(node) === "min" &&
    node.args.some((arg) => wholeOf(facts, arg) === maxOf("int32")) &&
    hasProduct(node);
  const limit = findWithin(top, isCap);
  if (limit) return { kind: "int64", at: top, narrowing: "cap", limit };
  const isCast = top.parent?.kind === "cast" && facts.kindOf(top.parent) === "int32";
  const isScaledDown = isCast && findWithin(top, (node) => isBinary(node, "/", ">>", "%") && hasProduct(node.left));
  return isScaledDown ? { kind: "int64", at: top, narrowing: "cast" } : undefined;
}

function testAgainstLimit(facts: Facts, at: Expression): Node | undefined {
  return carriersOf(facts, at.parent?.kind === "cast" ? at.parent : at).find((carrier) => {
    const { parent } = carrier;
    return (
      isBinary(parent, "<", "<=", ">", ">=") && (numberOf(facts, otherOperand(parent, carrier)) ?? 0) >= 2 ** 31 - 1
    );
  })?.parent;
}
