// The unit that the taker of a number expects.
import type { Role } from "../../syntax/roles";
import type { Call, Expression, New } from "../../syntax/tree";
import type { Facts } from "../facts";
import { spelledName } from "../members/spelled";
import { destinationOf, wordsOf } from "../sources/words";
import { DEGREES, MILLISECONDS, RADIANS, SECONDS, TICKS, type Unit, unitNamedBy } from "./units";

export interface Wanted {
  readonly unit: Unit;
  /** What takes it, as a message names it. */
  readonly taker: string;
  /** Only a name says so. */
  readonly isNamed: boolean;
  /** It is a point in time, counted from 1970. */
  readonly isDate?: boolean;
}

export function wantedOf(facts: Facts, value: Expression): Wanted | undefined {
  const { parent } = value;
  if (parent?.kind === "call" || parent?.kind === "new") {
    if (!parent.args.includes(value)) return undefined;
    if (facts.memberName(parent) || isTimeUnit(facts, parent.args[parent.args.indexOf(value) + 1]))
      return ofLibrary(facts, parent, value);
  }
  if (parent?.kind === "assignment") {
    if (parent.value !== value || !/^[+-]?$/.test(parent.operator ?? "")) return undefined;
    const taker = spelledName(parent.target)!;
    if (facts.hasRole(parent.target, "mediaSeconds")) return { unit: SECONDS, taker, isNamed: false };
    if (facts.hasRole(parent.target, "holdsMilliseconds")) return { unit: MILLISECONDS, taker, isNamed: false };
  }
  const taker = destinationOf(facts, value);
  // `fromSeconds` and `addDays` give something else.
  const isResult = parent?.kind === "exit" || parent?.kind === "function";
  const unit =
    isResult && !wordsOf(taker).some((word) => /^(get|to|in|as)$/.test(word)) ? undefined : unitNamedBy(taker);
  return unit && { unit, taker: taker!, isNamed: true };
}

/** Java's `TimeUnit.SECONDS`. */
function isTimeUnit(facts: Facts, node: Expression | undefined): boolean {
  return !!node && node.kind !== "call" && facts.hasRole(node, "timeUnit");
}

/** The role, the position of the argument, and its unit. */
const BY_ROLE: readonly (readonly [Role, number, Unit])[] = [
  ["takesMilliseconds", 0, MILLISECONDS],
  ["takesMillisecondsSecond", 1, MILLISECONDS],
  ["takesRadians", 0, RADIANS],
];

function ofLibrary(facts: Facts, call: Call | New, value: Expression): Wanted | undefined {
  if (call.argumentNames) return undefined;
  const position = call.args.indexOf(value);
  const taker = call.kind === "new" ? `new ${facts.memberName(call)?.split(".").at(-2)}` : spelledName(call)!;
  const isSole = call.args.length === 1;
  const isDate = isSole && (facts.hasRole(call, "dateFromMilliseconds") || /Epoch|UnixTime/.test(taker));
  const unit = unitAt(facts, call, position) ?? (isSole ? soleUnitOf(facts, call) : undefined);
  return unit && { unit, taker, isNamed: false, isDate };
}

function unitAt(facts: Facts, call: Call | New, position: number): Unit | undefined {
  const next = call.args[position + 1];
  if (isTimeUnit(facts, next)) return unitNamedBy(spelledName(next));
  return BY_ROLE.find(([role, at]) => at === position && facts.hasRole(call, role))?.[2];
}

function soleUnitOf(facts: Facts, call: Call | New): Unit | undefined {
  const math = facts.mathFunction(call);
  if (math) return math === "toRadians" ? DEGREES : /^(sin|cos|tan|toDegrees)$/.test(math) ? RADIANS : undefined;
  if (facts.hasRole(call, "dateFromMilliseconds")) return MILLISECONDS;
  if (facts.hasRole(call, "takesDurationTicks")) return TICKS;
  if (facts.hasRole(call, "takesNamedUnit")) return unitNamedBy(spelledName(call));
  const receiver = call.kind === "call" && call.callee.kind === "member" ? call.callee.object : undefined;
  return isTimeUnit(facts, receiver) ? unitNamedBy(spelledName(receiver)) : undefined;
}
