// Values that pick an element of a list, and the lengths that bound them.
import { isIntegerKind } from "../../numbers/value";
import type { Role } from "../../syntax/roles";
import type { Call, Expression } from "../../syntax/tree";
import { callsRole } from "../sources/draws";
import { isSpelledAs } from "../members/spelled";
import type { Facts } from "../facts";
import { carriersOf, originOf } from "../flow/routes";
import { isBinary, otherOperand, wholeOf } from "./shapes";
import { mentions, vocabulary } from "../sources/words";

/** A place where a value, plus a constant, is read. */
export interface Use {
  readonly at: Expression;
  readonly offset: bigint;
}

const MAX_USES = 50;

/** Follows an integer through variables, conversions and added constants. */
export function shiftedUsesOf(facts: Facts, value: Expression): Use[] {
  const uses: Use[] = [];
  const pending: Use[] = [{ at: value, offset: 0n }];
  for (let next = pending.pop(); next && uses.length < MAX_USES; next = pending.pop()) {
    for (const at of carriersOf(facts, next.at)) {
      uses.push({ at, offset: next.offset });
      const added = addedBy(facts, at);
      if (added !== undefined) pending.push({ at: at.parent as Expression, offset: next.offset + added });
    }
  }
  return uses;
}

function addedBy(facts: Facts, operand: Expression): bigint | undefined {
  const { parent } = operand;
  if (parent?.kind === "cast") return isIntegerKind(facts.kindOf(parent)) ? 0n : undefined;
  if (parent?.kind === "call") return facts.mathFunction(parent) === "convert" ? 0n : undefined;
  if (!isBinary(parent, "+", "-")) return undefined;
  const other = wholeOf(facts, otherOperand(parent, operand));
  if (other === undefined || parent.operator === "+") return other;
  return parent.left === operand ? -other : undefined;
}

const KEYED_WORDS = vocabulary("dictionary map hashtable lookup");

/** The array, list or string of which `position` picks an element. */
export function indexedBy(facts: Facts, position: Expression, { fromEitherEnd = false } = {}): Expression | undefined {
  const { parent } = position;
  if (parent?.kind === "index" && parent.object !== position)
    return isKeyed(facts, parent.object) ? undefined : parent.object;
  if (parent?.kind !== "call" || parent.args[0] !== position || parent.callee.kind !== "member") return undefined;
  const receiver = parent.callee.object;
  const picks =
    isAccess(facts, parent, receiver, "takesElementPosition") ||
    // `splice(position, 0, item)` takes no element.
    (fromEitherEnd &&
      wholeOf(facts, parent.args[1]) !== 0n &&
      isAccess(facts, parent, receiver, "takesPositionFromEitherEnd"));
  return picks ? receiver : undefined;
}

function isAccess(facts: Facts, call: Call, receiver: Expression, role: Role): boolean {
  if (!isSpelledAs(facts, call, role)) return false;
  return callsRole(facts, call, role) || (facts.traits.singleNumberType && facts.typeOf(receiver).kind === "unknown");
}

function isKeyed(facts: Facts, collection: Expression): boolean {
  const type = facts.typeOf(collection);
  if (type.kind === "class") return mentions(type.declaration.name, KEYED_WORDS);
  return type.kind === "dictionary" || type.kind === "object";
}

/** By name, since much JavaScript has no types and many lists come from libraries that we lack. */
const LENGTH = /^(length|size|count)$/i;

/** The collection whose length this is. */
export function measuredBy(facts: Facts, length: Expression): Expression | undefined {
  const origin = originOf(facts, length);
  const read = origin.kind === "call" && origin.args.length === 0 ? origin.callee : origin;
  return read.kind === "member" && read.object.kind !== "self" && LENGTH.test(read.name) ? read.object : undefined;
}
