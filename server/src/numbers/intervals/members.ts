// For each language's table of what its library's members can return.
import { floats, greatest, integers, type Bound, type Interval } from "../interval";
import { below } from "./float";
import { add, subtract } from "./integer";

export type Arguments = readonly (Interval | undefined)[];
export type MemberRange = (name: string, args: Arguments) => Interval | undefined;

/** Members by their owners, both separated by spaces, with a range or a way to work one out. */
export type MemberRow = readonly [
  owners: string,
  members: string,
  range: Interval | ((args: Arguments) => Interval | undefined),
];

export const COUNT = integers(0, 2 ** 31 - 1);
/** A position or a count, or -1 for none. */
export const POSITION = integers(-1, 2 ** 31 - 1);
export const UNIT_INTERVAL = floats(0, below(1));

/** The name under which a table says what a member's first argument must be for it to return. */
export function acceptedBy(member: string): string {
  return `${member}(first)`;
}

/** What lies from `min` to `offset` above the second argument. */
export function upToSecond(min: Bound, offset: number): (args: Arguments) => Interval | undefined {
  return ([, limit]) => limit && integers(min, add(limit, integers(offset, offset)).max);
}

/** What lies from `offset` above the second argument upward. */
export function fromSecond(offset: number): (args: Arguments) => Interval | undefined {
  return ([, limit]) => limit && integers(add(limit, integers(offset, offset)).min, Infinity);
}

/** `prefix` goes before each owner. */
export function memberTable(groups: Record<string, readonly MemberRow[]>): MemberRange {
  const table = new Map<string, MemberRow[2]>();
  for (const [prefix, rows] of Object.entries(groups)) {
    for (const [owners, members, range] of rows) {
      for (const owner of owners.split(" ")) {
        for (const member of members.split(" ")) table.set(`${prefix}${owner}.${member}`, range);
      }
    }
  }
  return (name, args) => {
    const range = table.get(name);
    return typeof range === "function" ? range(args) : range;
  };
}

/** A random integer from `origin` up to but not including `bound`. Where the two are equal, .NET returns `origin`. */
export function randomInteger(args: Arguments): Interval | undefined {
  const [origin, bound] = args.length === 1 ? [integers(0, 0), args[0]] : args;
  if (!origin || !bound) return undefined;
  return integers(
    origin.min,
    greatest(subtract(bound, integers(1, 1)).max, origin.max < bound.max ? origin.min : bound.max),
  );
}
