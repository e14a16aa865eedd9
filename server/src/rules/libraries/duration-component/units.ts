// The components of a duration or a time, and whether one is read together with the others.
import type { Facts } from "../../../analysis/facts";
import { addTo, remembered } from "../../../analysis/memory";
import { originOf } from "../../../analysis/flow/routes";
import { isBinary, sameExpression } from "../../../analysis/idioms/shapes";
import { wordsOf } from "../../../analysis/sources/words";
import type { Expression, MemberAccess, Node } from "../../../syntax/tree";
import { enclosing, walk } from "../../../syntax/walk";
import { isSpelledAs } from "../../../analysis/members/spelled";

export interface Unit {
  readonly name: string;
  readonly nanoseconds: bigint;
  /** The count at which the next unit takes over. */
  readonly wrapsAt?: number;
}

const UNITS: readonly Unit[] = [
  { name: "nanosecond", nanoseconds: 1n, wrapsAt: 1000 },
  { name: "microsecond", nanoseconds: 1_000n, wrapsAt: 1000 },
  { name: "millisecond", nanoseconds: 1_000_000n, wrapsAt: 1000 },
  { name: "second", nanoseconds: 1_000_000_000n, wrapsAt: 60 },
  { name: "minute", nanoseconds: 60_000_000_000n, wrapsAt: 60 },
  { name: "hour", nanoseconds: 3_600_000_000_000n, wrapsAt: 24 },
  { name: "day", nanoseconds: 86_400_000_000_000n },
];

/** The unit that a name ends with: `Seconds`, `TotalSeconds`, `getUTCSeconds`. */
export function unitOf(name: string | undefined): Unit | undefined {
  const last = wordsOf(name).at(-1)?.replace(/s$/, "");
  return UNITS.find((unit) => unit.name === last);
}

/** The members in a function, class or file that are named after a unit, by that unit. */
const unitReads = remembered<Node, ReadonlyMap<Unit, MemberAccess[]>>(new Map(), (_, scope) => {
  const reads = new Map<Unit, MemberAccess[]>();
  walk(scope, (node) => {
    const unit = node.kind === "member" ? unitOf(node.name) : undefined;
    if (unit) addTo(reads, unit, node as MemberAccess);
  });
  return reads;
});

/** Only generated code has more, and comparing them all would take their square. */
const MAX_COMPARED = 200;

/** Whether another component of the same value is read within `scope`, or the total of a larger unit. */
export function hasCompanion(facts: Facts, whole: Expression, unit: Unit, scope: Node, mustBeLarger = false): boolean {
  const isSame = ({ object }: MemberAccess): boolean =>
    sameExpression(facts, object, whole) || isSameOrigin(facts, originOf(facts, object), originOf(facts, whole));
  return [...unitReads(facts, scope)].some(([other, members]) => {
    if (other === unit || (mustBeLarger && other.nanoseconds < unit.nanoseconds)) return false;
    const counts = (member: MemberAccess): boolean =>
      isSpelledAs(facts, member, "durationTotal")
        ? other.nanoseconds > unit.nanoseconds && !isBinary(member.parent, "<", "<=", ">", ">=")
        : !/^(Add|From)/.test(member.name);
    return members.length > MAX_COMPARED || members.some((member) => counts(member) && isSame(member));
  });
}

/** Two calls can give two values, but a property that is copied twice is taken to hold one. */
function isSameOrigin(facts: Facts, first: Expression, second: Expression): boolean {
  return first === second || (first.kind === "name" && sameExpression(facts, first, second));
}

/** The function around it, with its lambdas. */
export function scopeOf(facts: Facts, read: Expression): Node {
  let owner = enclosing(read, "function", "type", "file");
  while (owner?.parent?.kind === "lambda") owner = enclosing(owner, "function", "type", "file");
  return owner ?? facts.file;
}
