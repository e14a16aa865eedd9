// The values that an expression can have by its type, its mask or a library's contract, whatever the code before it did.
import type { Facts } from "../../../analysis/facts";
import { isLocal } from "../../../analysis/flow/writes";
import { originOf } from "../../../analysis/flow/routes";
import { isBinary, wholeOf } from "../../../analysis/idioms/shapes";
import { floats, integers, type Interval, isUnbounded, rangeOfKind, within } from "../../../numbers/interval";
import { rangeOfValue } from "../../../numbers/intervals/convert";
import type { MathFunction } from "../../../numbers/operations";
import { bitWidth, isFloatKind, isIntegerKind, isSigned, type NumericKind } from "../../../numbers/value";
import type { Binary, Expression } from "../../../syntax/tree";

export interface Limits {
  readonly range: Interval;
  /** The expression that has them. */
  readonly of: Expression;
  /** Set where they are simply those of this type. */
  readonly kind?: NumericKind;
}

const UNIT = floats(-1, 1, { nan: true });
const NOT_NEGATIVE = floats(0, Infinity, { nan: true });
const WHOLE = floats(-Infinity, Infinity, { nan: true, whole: true });
const FLOAT_RESULTS: Partial<Record<MathFunction, Interval>> = {
  ...{
    abs: NOT_NEGATIVE,
    sqrt: NOT_NEGATIVE,
    hypot: NOT_NEGATIVE,
    sin: UNIT,
    cos: UNIT,
    sign: { ...UNIT, whole: true },
  },
  ...{ floor: WHOLE, ceil: WHOLE, rint: WHOLE, trunc: WHOLE, round: WHOLE, random: floats(0, 1 - 2 ** -53) },
};

/** The plainest reason comes first: the type, then what the value was made from. */
export function limitsOf(facts: Facts, expression: Expression): Limits[] {
  const found: Limits[] = [];
  let node: Expression | undefined = expression;
  for (let steps = 0; node && steps < 4; steps++) {
    const kind = facts.kindOf(node);
    if (kind && kind !== "decimal" && kind !== "nint" && kind !== "nuint")
      found.push({ range: rangeOfKind(kind), of: node, kind });
    const range = node.kind === "binary" ? operatorRange(facts, node) : contractRange(facts, node);
    if (range) found.push({ range, of: node });
    node = sourceOf(facts, node);
  }
  return found;
}

/** What a local, an assignment or a widening cast passes on unchanged. */
export function sourceOf(facts: Facts, node: Expression): Expression | undefined {
  const variable = node.kind === "name" ? facts.localNamed(node) : undefined;
  const source =
    node.kind === "cast" || node.kind === "assertion"
      ? node.operand
      : node.kind === "assignment" && !node.operator
        ? node.value
        : variable && isLocal(variable) && facts.definitions.soleValue(node);
  if (!source || facts.constant(source)) return undefined;
  const [from, to] = [facts.kindOf(source), facts.kindOf(node)];
  if (from === to) return source;
  if (!from || !to) return undefined;
  if (isFloatKind(to))
    return to === "float64" && (from === "float32" || (isIntegerKind(from) && bitWidth(from) <= 32))
      ? source
      : undefined;
  return isIntegerKind(from) && within(rangeOfKind(from), rangeOfKind(to)) ? source : undefined;
}

function contractRange(facts: Facts, node: Expression): Interval | undefined {
  if (node.kind !== "call" && node.kind !== "member" && node.kind !== "index") return undefined;
  const math = facts.mathFunction(node);
  const args = node.kind === "member" ? [] : node.args;
  if (math)
    return isFloatKind(facts.kindOf(node)) && (args.length < 2 || math === "hypot") ? FLOAT_RESULTS[math] : undefined;
  const name = facts.memberName(node);
  if (!name || (node.kind === "call" && node.argumentNames)) return undefined;
  const ranges = args.map((arg) => {
    const [value, kind] = [arg.kind === "literal" ? facts.constant(arg)?.value : undefined, facts.kindOf(arg)];
    return value && value.kind !== "boolean" ? rangeOfValue(value) : kind && rangeOfKind(kind);
  });
  const names = node.kind === "call" ? [name, ...facts.overriddenNames(node)] : [name];
  return names.map((each) => facts.language.memberRange(each, ranges)).find((range) => range !== undefined);
}

/** The integer type in which a bit operator works. JavaScript's numbers go through 32 bits. */
function bitKindOf(facts: Facts, node: Binary): NumericKind | undefined {
  const kind = facts.operationKind(node);
  if (!facts.traits.singleNumberType) return kind;
  if (![node.left, node.right].some((side) => facts.kindOf(side) === "float64")) return kind;
  return node.operator === ">>>" ? "uint32" : "int32";
}

/** The constant operand of `&` or `|`, as the operator sees it. */
export function maskOf(facts: Facts, node: Binary): bigint | undefined {
  const mask = wholeOf(facts, node.right) ?? wholeOf(facts, node.left);
  return mask !== undefined && bitKindOf(facts, node) === "int32" ? BigInt.asIntN(32, mask) : mask;
}

function operatorRange(facts: Facts, node: Binary): Interval | undefined {
  if (isBinary(node, "%")) {
    const divisor = node.right.kind === "literal" ? wholeOf(facts, node.right) : undefined;
    if (!divisor) return undefined;
    const kind = facts.operationKind(node);
    if (isIntegerKind(kind) || kind === "bigint") return integers(1n - divisor, divisor - 1n);
    const below = Number(divisor) * (1 - 2 ** -53);
    return isFloatKind(kind) || facts.traits.singleNumberType ? floats(-below, below, { nan: true }) : undefined;
  }
  if (!isBinary(node, "&", "|", "^", "<<", ">>", ">>>")) return undefined;
  const kind = bitKindOf(facts, node);
  const mask = isBinary(node, "&") ? maskOf(facts, node) : undefined;
  // A named mask of 0 is a feature that is switched off.
  if (kind && mask !== undefined && (mask > 0n || (mask === 0n && node.right.kind === "literal")))
    return integers(0, mask);
  if (!isIntegerKind(kind) || kind === "nint" || kind === "nuint") return undefined;
  const { min, max } = rangeOfKind(kind);
  if (mask !== undefined && mask < 0n && !isUnbounded(max)) return integers(min, BigInt(max) & mask);
  const count = node.right.kind === "literal" ? wholeOf(facts, node.right) : undefined;
  const width = BigInt(bitWidth(kind));
  if (!count || count >= width || !isBinary(node, ">>", ">>>")) return integers(min, max);
  if (node.operator === ">>" && isSigned(kind)) return integers(BigInt(min) >> count, BigInt(max) >> count);
  return integers(0, (1n << (width - count)) - 1n);
}

/** Whether a constant is written out or the library's, as against a setting that could be changed. */
export function isSpeltOut(facts: Facts, constant: Expression): boolean {
  const inner = constant.kind === "unary" || constant.kind === "cast" ? constant.operand : constant;
  return inner.kind === "literal" || (originOf(facts, inner) === inner && !!facts.memberName(inner));
}
