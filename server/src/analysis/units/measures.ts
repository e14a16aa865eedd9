// The unit that a number is in, as the library member that gave it or its name says.
import { type Language } from "../../syntax/language";
import type { Role } from "../../syntax/roles";
import type { Binary, Call, Expression, Variable } from "../../syntax/tree";
import { fileOf } from "../../syntax/walk";
import type { Facts } from "../facts";
import { isLocal } from "../flow/writes";
import { isBinary, numberOf } from "../idioms/shapes";
import { isSpelledAs, rolesByNameIn, spelledName } from "../members/spelled";
import { remembered } from "../memory";
import { wordsOf } from "../sources/words";
import { numberKindOf } from "../trials/operands";
import { DEGREES, isAbout, MILLISECONDS, NANOSECONDS, RADIANS, SECONDS, TICKS, type Unit, unitNamedBy } from "./units";

export interface Measure {
  /** The unit of `source`. */
  readonly unit: Unit;
  readonly source: Expression;
  /** What `source` has been multiplied by since. */
  readonly factor: number;
  /** Only a name says so. */
  readonly isNamed: boolean;
  /** For a point in time: what its clock counts from. */
  readonly since?: "1970" | "an arbitrary start";
}

const BY_ROLE: readonly (readonly [Role, Unit, Measure["since"]?])[] = [
  ["millisecondClock", MILLISECONDS, "1970"],
  ["secondClock", SECONDS, "1970"],
  ["uptimeClock", MILLISECONDS, "an arbitrary start"],
  ["pageClock", MILLISECONDS, "an arbitrary start"],
  ["nanoTime", NANOSECONDS, "an arbitrary start"],
  ["mediaSeconds", SECONDS],
  ["ticksOfTime", TICKS],
];

const ROLES: ReadonlySet<Role> = new Set([...BY_ROLE.map(([role]) => role), "givesNamedUnit" as const]);

/** A JSON Web Token's times, which are in seconds, and the coordinates of a place. */
const BY_CONVENTION: readonly (readonly [RegExp, Unit])[] = [
  [/^(exp|iat|nbf)$/, SECONDS],
  [/^(get)?(latitude|longitude)$/i, DEGREES],
];

const GIVES_ANGLE = /^(a(sin|cos|tan2?)|toRadians|toDegrees)$/i;

/** A test on spelling alone: whether a unit may start here. */
export function maySpellUnit(language: Language, name: string): boolean {
  if (unitNamedBy(name) || GIVES_ANGLE.test(name) || BY_CONVENTION.some(([pattern]) => pattern.test(name))) return true;
  return (
    rolesByNameIn(language)
      .get(name)
      ?.some((role) => ROLES.has(role)) ?? false
  );
}

/** The size of the unit that it is in now. */
export function sizeOf({ unit, factor }: Measure): number {
  return unit.size / factor;
}

export const measureOf = remembered<Expression, Measure | undefined>(
  undefined,
  (facts, node): Measure | undefined => {
    if (node.kind === "binary") return ofOperator(facts, node);
    if (node.kind === "cast" || node.kind === "assertion" || node.kind === "checked")
      return measureOf(facts, node.operand);
    if (node.kind === "unary")
      return node.operator === "-" || node.operator === "+" ? measureOf(facts, node.operand) : undefined;
    if (node.kind !== "name" && node.kind !== "member" && node.kind !== "call") return undefined;
    if (node.kind === "call" && facts.mathFunction(node)) return ofMath(facts, node);
    const variable = facts.variableOf(node);
    if (variable && fileOf(variable) === facts.file) return ofVariable(facts, node, variable);
    return ofLibrary(facts, node) ?? (facts.memberName(node) ? undefined : ofName(facts, node));
  },
  (node) => (node.kind === "binary" ? node.left : undefined),
);

function ofOperator(facts: Facts, node: Binary): Measure | undefined {
  if (isBinary(node, "*", "/")) return scaled(facts, node);
  if (isBinary(node, "??", "||")) return facts.constant(node.right) && measureOf(facts, node.left);
  if (!isBinary(node, "+", "-") || !numberKindOf(facts, node)) return undefined;
  const [left, right] = [measureOf(facts, node.left), measureOf(facts, node.right)];
  if (left && right && !isAbout(sizeOf(left), sizeOf(right))) return undefined;
  const known = left && (!left.isNamed || !right) ? left : right;
  if (!known || node.operator === "+") return known;
  // What is taken from a point in time may be another.
  const isShift = known === left && (!!facts.constant(node.right) || (!!right && !right.since && !right.isNamed));
  return isShift ? known : { ...known, since: undefined };
}

function scaled(facts: Facts, { left, operator, right }: Binary): Measure | undefined {
  const isRightFactor =
    !!facts.constant(right) && (operator === "/" || !facts.constant(left) || right.kind === "literal");
  if (!isRightFactor && (operator === "/" || (facts.constant(right) && left.kind !== "literal"))) return undefined;
  const [value, by] = isRightFactor ? [left, right] : [right, left];
  const [measure, number] = [measureOf(facts, value), numberOf(facts, by)];
  if (!measure || !number) return undefined;
  return {
    ...measure,
    factor: operator === "*" ? measure.factor * Math.abs(number) : measure.factor / Math.abs(number),
  };
}

function ofMath(facts: Facts, call: Call): Measure | undefined {
  const name = facts.mathFunction(call)!;
  if (GIVES_ANGLE.test(name))
    return { unit: name === "toDegrees" ? DEGREES : RADIANS, source: call, factor: 1, isNamed: false };
  return /^(floor|ceil|round|rint|trunc|abs|convert)$/.test(name) && call.args[0]
    ? measureOf(facts, call.args[0])
    : undefined;
}

function ofLibrary(facts: Facts, source: Expression): Measure | undefined {
  const [, byRole, since] = BY_ROLE.find(([role]) => facts.hasRole(source, role)) ?? [];
  if (byRole) return { unit: byRole, source, factor: 1, isNamed: false, since };
  // On a receiver of unknown type this is likely a date's.
  if (spelledName(source) === "getTime" && source.kind === "call" && isSpelledAs(facts, source, "millisecondClock"))
    return facts.functionOf(source)
      ? undefined
      : { unit: MILLISECONDS, source, factor: 1, isNamed: true, since: "1970" };
  const unit = facts.hasRole(source, "givesNamedUnit") ? unitNamedBy(spelledName(source)) : undefined;
  return unit && { unit, source, factor: 1, isNamed: false };
}

function ofName(facts: Facts, source: Expression): Measure | undefined {
  const name = spelledName(source) ?? "";
  const isMember = source.kind !== "name";
  const unit = unitNamedBy(name) ?? (isMember ? BY_CONVENTION.find(([pattern]) => pattern.test(name))?.[1] : undefined);
  if (!unit || !numberKindOf(facts, source)) return undefined;
  // `addDays(date, 1)` and `minutes(5)` take that unit, and give some other.
  if (source.kind === "call" && source.args.length > 0 && !/^(to|in|as)$/.test(wordsOf(name).at(-2) ?? ""))
    return undefined;
  const value = numberOf(facts, source);
  // `MINUTES = 60_000` is the length of its unit in some other.
  const isFactor =
    value !== undefined && (wordsOf(name).length < 2 || (unit.size >= SECONDS.size && value % 1000 === 0));
  return isFactor ? undefined : { unit, source, factor: 1, isNamed: true };
}

const MAX_WRITES = 8;

/** What it is given outranks what it is called, and where the two disagree nothing is known. */
function ofVariable(facts: Facts, node: Expression, variable: Variable): Measure | undefined {
  const writes = isLocal(variable) ? facts.definitions.reaching(node) : facts.definitions.writesOf(variable);
  if (writes.length > MAX_WRITES) return undefined;
  const isRescaled = writes.some(
    ({ node: write }) => write.kind === "assignment" && /^[*/]$/.test(write.operator ?? ""),
  );
  if (isRescaled) return undefined;
  const named = ofName(facts, node);
  const values = writes.filter(({ form, value }) => form !== "plain" || !facts.constant(value!));
  const given = values.map(({ form, value }) => (form === "plain" ? measureOf(facts, value!) : undefined));
  const [first] = given;
  if (named && given.some((each) => each && !isAbout(sizeOf(each), named.unit.size))) return undefined;
  const isAgreed =
    first && given.every((each) => each && isAbout(sizeOf(each), sizeOf(first)) && each.since === first.since);
  if (isAgreed && (!first.isNamed || !named)) return first;
  return named?.unit.dimension === "time" &&
    named.unit.size >= SECONDS.size &&
    values.some(({ value }) => isScaledUp(facts, value))
    ? undefined
    : named;
}

/** `seconds = count * 1000` is so many seconds, in milliseconds. */
function isScaledUp(facts: Facts, value: Expression | undefined): boolean {
  return isBinary(value, "*") && [value.left, value.right].some((side) => (numberOf(facts, side) ?? 1) % 1000 === 0);
}
