// The parts that a number is assembled from, and which of their bits matter.
import { overflowOf } from "../../../analysis/constants/overflow";
import type { Facts } from "../../../analysis/facts";
import { originOf } from "../../../analysis/flow/routes";
import { isBinary, otherOperand, wholeOf } from "../../../analysis/idioms/shapes";
import { bitLength } from "../../../numbers/rational";
import { bitWidth, type IntegerKind, isIntegerKind, isSigned } from "../../../numbers/value";
import type { Expression, Node } from "../../../syntax/tree";
import { fileOf, sidesOf } from "../../../syntax/walk";

/** A value that may be negative, in a type narrower than the one that it is used in. */
export interface Signed {
  readonly source: Expression;
  readonly kind: IntegerKind;
  readonly width: number;
}

/** Looks through widening casts, and through a wider variable that does nothing but hold a byte or a short. */
export function signedSource(facts: Facts, expression: Expression, into: number): Signed | undefined {
  let source = expression;
  while (source.kind === "cast" && widthOf(facts, source.operand) < widthOf(facts, source)) {
    if (refusesSign(facts, source)) return undefined;
    source = source.operand;
  }
  const origin = originOf(facts, source);
  const isHeld = fileOf(origin) === facts.file && widthOf(facts, origin) < Math.min(32, widthOf(facts, source));
  const kind = facts.kindOf(isHeld ? origin : source);
  if (!isIntegerKind(kind) || !isSigned(kind) || bitWidth(kind) >= into) return undefined;
  return (facts.rangeOf(source)?.min ?? 0) < 0 ? { source, kind, width: bitWidth(kind) } : undefined;
}

/** A checked cast to an unsigned type throws on a negative value, and so extends no sign. */
export function refusesSign(facts: Facts, cast: Expression): boolean {
  return isUnsigned(facts, cast) && overflowOf(facts, cast) === "throw";
}

export function isUnsigned(facts: Facts, expression: Expression): boolean {
  const kind = facts.kindOf(expression);
  return isIntegerKind(kind) && !isSigned(kind);
}

export function widthOf(facts: Facts, expression: Expression): number {
  const kind = facts.kindOf(expression);
  return isIntegerKind(kind) ? bitWidth(kind) : Infinity;
}

const MAX_STEPS = 12;

/** How many of a value's low bits the code around it keeps. */
export function keptBits(facts: Facts, value: Expression, steps = 0): number {
  const { parent } = value;
  if (parent?.kind === "assignment" && parent.operator)
    return CARRIES_UP.has(parent.operator) ? widthOf(facts, parent.target) : Infinity;
  if (steps > MAX_STEPS || (parent?.kind !== "cast" && parent?.kind !== "binary")) return Infinity;
  const onward = keptBits(facts, parent, steps + 1);
  if (parent.kind === "cast")
    return widthOf(facts, parent) === Infinity ? Infinity : Math.min(widthOf(facts, parent), onward);
  if (isBinary(parent, "<<", ">>", ">>>")) {
    if (parent.left !== value) return Infinity;
    return parent.operator === "<<" ? onward : onward + Number(wholeOf(facts, parent.right) ?? Infinity);
  }
  const mask = parent.operator === "&" ? wholeOf(facts, otherOperand(parent, value)) : undefined;
  if (mask !== undefined && mask >= 0n) return Math.min(bitLength(mask), onward);
  return CARRIES_UP.has(parent.operator) ? onward : Infinity;
}

/** No bit of the result of one of these depends on a higher bit of an operand. */
const CARRIES_UP: ReadonlySet<string> = new Set(["|", "&", "^", "+", "-", "*"]);

export function isJoin(node: Node | undefined): boolean {
  if (node?.kind !== "binary" && node?.kind !== "assignment") return false;
  return node.operator === "|" || node.operator === "+" || node.operator === "^";
}

/** The operands of a run of `|`, `+` and `^`. */
export function termsOf(join: Expression): Expression[] {
  const terms: Expression[] = [];
  const pending = [join];
  for (let next = pending.pop(); next; next = pending.pop()) {
    if (isJoin(next) && (next.kind === "binary" || next.kind === "assignment"))
      pending.push(...sidesOf(next).reverse());
    else terms.push(next);
  }
  return terms;
}

export interface Part {
  readonly term: Expression;
  /** What is moved into place. */
  readonly value: Expression;
  /** By how many bits; none where that varies. */
  readonly offset: number | undefined;
}

/** `b << 8` and `b * 256` both put `b` at bit 8. */
export function partOf(facts: Facts, term: Expression): Part {
  const inner = term.kind === "cast" && isBinary(term.operand, "<<") ? term.operand : term;
  if (isBinary(inner, "<<")) {
    const count = wholeOf(facts, inner.right);
    return { term, value: inner.left, offset: count === undefined ? undefined : Number(count) };
  }
  if (isBinary(inner, "*")) {
    for (const factor of sidesOf(inner)) {
      const scale = wholeOf(facts, factor)?.toString(16) ?? "";
      if (/^1(00)+$/.test(scale)) return { term, value: otherOperand(inner, factor), offset: (scale.length - 1) * 4 };
    }
  }
  return { term, value: term, offset: 0 };
}

/** By how many bits a variable was moved up before this read, as in `x <<= 8` or `x = high << 8`. */
export function shiftBefore(facts: Facts, read: Expression): number | undefined {
  for (const { node, value, variable } of facts.definitions.reaching(read)) {
    // A named flag is no part of a number.
    if (variable.role !== "local" && variable.modifiers.final) return undefined;
    if (node.kind === "assignment" && node.operator === "<<") return Number(wholeOf(facts, node.value) ?? 0n);
    const offset = value && (node.kind !== "assignment" || !node.operator) ? partOf(facts, value).offset : undefined;
    if (offset) return offset;
  }
  return undefined;
}
