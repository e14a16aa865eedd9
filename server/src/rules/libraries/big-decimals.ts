// What is known of a java.math.BigDecimal.
import type { Facts } from "../../analysis/facts";
import { meaningOf } from "../../analysis/names/lookup";
import { qualifiedName } from "../../analysis/names/qualified";
import { carriersOf, originOf } from "../../analysis/flow/routes";
import { wholeOf } from "../../analysis/idioms/shapes";
import { supertypeNamed } from "../../analysis/types/members";
import { spelledName } from "../../analysis/members/spelled";
import { shortestText } from "../../numbers/format";
import { magnitude, multiply, negate, ratio, type Rational, rationalOf, scaled } from "../../numbers/rational";
import { isFloat } from "../../numbers/value";
import type { Call, Expression } from "../../syntax/tree";
import { callOn, constantText, receiverOf } from "./members";

export const BIG_DECIMAL = "java.math.BigDecimal";

export function isBigDecimal(facts: Facts, expression: Expression): boolean {
  return !!supertypeNamed(facts, facts.typeOf(expression), [BIG_DECIMAL]);
}

/** Whether it names the class itself, as in `BigDecimal::divide`. */
export function namesBigDecimal(facts: Facts, expression: Expression): boolean {
  const meaning = meaningOf(facts, expression);
  const type = meaning?.kind === "type" && meaning.type.kind === "class" ? meaning.type : undefined;
  const declaration = meaning?.kind === "declaredType" ? meaning.declaration : type?.declaration;
  return !!declaration && qualifiedName(declaration) === BIG_DECIMAL;
}

/** The member of BigDecimal that is read or called, such as "divide" or "<new>". */
export function bigDecimalMember(facts: Facts, expression: Expression): string | undefined {
  const name = facts.memberName(expression);
  return name?.startsWith(`${BIG_DECIMAL}.`) ? name.slice(BIG_DECIMAL.length + 1) : undefined;
}

const ROUNDERS: readonly (string | undefined)[] = ["setScale", "round", "doubleValue", "floatValue"];

/** The call that rounds a BigDecimal afterwards, or makes it a float. */
export function laterRounding(facts: Facts, value: Expression): Call | undefined {
  const calls = carriersOf(facts, value).flatMap((carrier) => callOn(carrier) ?? []);
  return calls.find((call) => ROUNDERS.includes(spelledName(call)));
}

export interface KnownDecimal {
  readonly value: Rational;
  /** The number of places after the point, where it is known. */
  readonly scale?: number;
}

const NAMED: Readonly<Record<string, bigint>> = { ZERO: 0n, ONE: 1n, TWO: 2n, TEN: 10n };
const MAX_SCALE = 400;

export function knownDecimal(facts: Facts, expression: Expression, depth = 0): KnownDecimal | undefined {
  const node = originOf(facts, expression);
  const member = bigDecimalMember(facts, node);
  if (!member || depth > 8) return undefined;
  if (node.kind !== "new" && node.kind !== "call")
    return Object.hasOwn(NAMED, member) ? { value: ratio(NAMED[member]!), scale: 0 } : undefined;
  if (member === "negate" && node.args.length === 0) {
    const operand = knownDecimal(facts, receiverOf(node) ?? node, depth + 1);
    return operand && { ...operand, value: negate(operand.value) };
  }
  const [first, second] = node.args;
  if (!first || (member !== "<new>" && member !== "valueOf")) return undefined;
  if (second) return member === "valueOf" ? withScale(wholeOf(facts, first), wholeOf(facts, second)) : undefined;
  const value = facts.constant(first)?.value;
  if (!value) return parseDecimal(constantText(facts, first));
  if (member === "valueOf" && isFloat(value)) return printedDouble(value.value);
  const exact = rationalOf(value);
  return exact && { value: exact, scale: exact.denominator === 1n ? 0 : undefined };
}

function withScale(unscaled: bigint | undefined, scale: bigint | undefined): KnownDecimal | undefined {
  if (unscaled === undefined || scale === undefined || magnitude(scale) > MAX_SCALE) return undefined;
  return { value: scaled(unscaled, 10n, -Number(scale)), scale: Number(scale) };
}

/** `valueOf` goes through `Double.toString`, which always writes one place, and an exponent outside this range. */
function printedDouble(value: number): KnownDecimal | undefined {
  const printed = parseDecimal(shortestText({ kind: "float64", value }));
  const isPlain = value === 0 || (Math.abs(value) >= 1e-3 && Math.abs(value) < 1e7);
  return printed && { value: printed.value, scale: isPlain ? Math.max(printed.scale ?? 0, 1) : undefined };
}

export function parseDecimal(text: string | undefined): KnownDecimal | undefined {
  const match = /^([+-]?)(?=\.?\d)(\d{0,400})(?:\.(\d{0,400}))?(?:e([+-]?\d{1,4}))?$/i.exec(text ?? "");
  if (!match) return undefined;
  const [, sign, whole, fraction = "", exponent = "0"] = match;
  const digits = BigInt(`${whole}${fraction}`);
  return withScale(sign === "-" ? -digits : digits, BigInt(fraction.length - Number(exponent)));
}

/** Whether its decimal expansion ends: the denominator is made of 2s and 5s. */
export function terminates({ denominator }: Rational): boolean {
  return multiply(ratio(1n, denominator), scaled(1n, 10n, denominator.toString(2).length)).denominator === 1n;
}
