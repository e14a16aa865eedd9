// The parts that a number is assembled from, and which of their bits matter.
import { widthOf } from "../../../analysis/idioms/kept-bits";
import { overflowOf } from "../../../analysis/constants/overflow";
import type { Facts } from "../../../analysis/facts";
import { originOf } from "../../../analysis/flow/routes";
import { isBinary, otherOperand, wholeOf } from "../../../analysis/idioms/shapes";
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
