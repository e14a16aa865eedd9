// One step of an evaluation: what it needs, what the machine makes of it, and what exact arithmetic would.
import { type Ideal, idealBinary, idealCall, idealUnary } from "../../numbers/ideal";
import { isComparison, isNumericOperator, isShift, type Outcome } from "../../numbers/operations";
import { rationalOf } from "../../numbers/rational";
import { isInteger, type NumericKind, type NumericValue, type Value } from "../../numbers/value";
import type { Assignment, Binary, Call, Cast, Expression, Literal, Unary } from "../../syntax/tree";
import { sidesOf } from "../../syntax/walk";
import type { Facts } from "../facts";
import { candidatesOf } from "../types/calls";
import { literalOf, typeOf } from "../types/expressions";
import { operandOf, underlyingType } from "../types/operators";
import { isEnum, isPrimitive, numericKindOf } from "../types/type";
import { isCompileTimeConstant } from "./compile-time";
import { namedStep } from "./named";
import { onTarget } from "./overflow";

export interface Step {
  readonly operands: readonly Expression[];
  compute(values: readonly Value[]): Outcome | undefined;
  /** Integer division and casts still drop the fraction here, since that is their purpose; nothing wraps or rounds. */
  ideal(ideals: readonly Ideal[], result: Value): Ideal | undefined;
}

/** How a step learns a condition, to pick the one arm that runs. */
export type TruthOf = (condition: Expression) => boolean | undefined;

export function stepOf(facts: Facts, node: Expression, truthOf: TruthOf): Step | undefined {
  switch (node.kind) {
    case "literal":
      return literalStep(facts, node);
    case "name":
    case "member":
      return namedStep(facts, node);
    case "unary":
      return unaryStep(facts, node);
    case "binary":
      return isNumericOperator(node.operator) ? binaryStep(facts, node) : logicalStep(node, truthOf);
    case "cast":
      return castStep(facts, node);
    case "checked":
    case "assertion":
      return passing(facts, node.operand, undefined);
    case "conditional": {
      const truth = truthOf(node.condition);
      if (truth === undefined) return undecided(node.condition);
      const chosen = truth ? node.whenTrue : node.whenFalse;
      // C# converts arms that have no common type to whatever the context asks for.
      if (!facts.kindOf(node) && facts.kindOf(chosen) && !facts.traits.singleNumberType) return undefined;
      const arm = passing(facts, chosen, facts.kindOf(node));
      return { ...arm, operands: [...arm.operands, node.condition] };
    }
    case "call":
      return mathStep(facts, node) ?? namedStep(facts, node);
    case "opaque":
      return node.value && fixed(node.value);
    default:
      return undefined;
  }
}

export function idealOfValue(value: Value): Ideal | undefined {
  const exact = rationalOf(value);
  return exact && { value: exact, exact: true };
}

export function fixed(value: Value, ideal: () => Ideal | undefined = () => idealOfValue(value)): Step {
  return { operands: [], compute: () => ({ value }), ideal };
}

/** Hands on another expression's value, converted where a kind is given. */
export function passing(facts: Facts, source: Expression, kind: NumericKind | undefined, cast?: Cast): Step {
  return {
    operands: [source],
    compute: ([value]) => (kind ? converted(facts, value!, kind, cast) : { value: value! }),
    ideal: ([ideal], result) => (isInteger(result) ? idealCall("trunc", [ideal!]) : ideal),
  };
}

function converted(facts: Facts, value: Value, kind: NumericKind, cast?: Cast): Outcome | undefined {
  if (value.kind === kind) return { value };
  if (value.kind === "boolean") return undefined;
  const { arithmetic } = facts.language;
  if (!cast) return arithmetic.convert(value, kind, "wrap");
  return onTarget(facts, cast, (overflow) =>
    arithmetic.convert(value, kind, overflow, isCompileTimeConstant(facts, cast)),
  );
}

function widened(facts: Facts, value: Value, kind: NumericKind | undefined): NumericValue | undefined {
  const outcome = kind ? converted(facts, value, kind) : { value };
  return outcome && "value" in outcome && outcome.value.kind !== "boolean" ? outcome.value : undefined;
}

function truth(value: boolean): Outcome {
  return { value: { kind: "boolean", value } };
}

function literalStep(facts: Facts, node: Literal): Step | undefined {
  if (node.form === "boolean") return fixed({ kind: "boolean", value: node.text === "true" });
  const literal = literalOf(facts, node);
  if (!literal) return undefined;
  // 0xFFFFFFFF is a pattern of bits, so in Java it is meant to be -1.
  if (isInteger(literal.value) && literal.radix !== 10) return fixed(literal.value);
  return fixed(literal.value, () => literal.written && { value: literal.written, exact: true });
}

function castStep(facts: Facts, node: Cast): Step | undefined {
  const type = typeOf(facts, node);
  const kind = numericKindOf(type) ?? numericKindOf(underlyingType(facts, type));
  return kind || isPrimitive(type, "boolean") ? passing(facts, node.operand, kind, node) : undefined;
}

function unaryStep(facts: Facts, node: Unary): Step | undefined {
  const { operator, operand } = node;
  if (operator === "!") {
    const compute = ([value]: readonly Value[]): Outcome | undefined =>
      value?.kind === "boolean" ? truth(!value.value) : undefined;
    return { operands: [operand], compute, ideal: () => undefined };
  }
  if (operator !== "+" && operator !== "-" && operator !== "~") return undefined;
  const { arithmetic } = facts.language;
  return {
    operands: [operand],
    compute([value]) {
      const kind =
        value && value.kind !== "boolean" && arithmetic.unaryKind(operator, operandOf(facts, operand, value.kind));
      const promoted = kind && widened(facts, value, kind);
      if (!promoted) return undefined;
      // The digits of -2147483648 have wrapped already, and the sign wraps them back.
      if (operand.kind === "literal" && !operand.parens) return arithmetic.unary(operator, promoted, "wrap");
      return onTarget(facts, node, (overflow) => arithmetic.unary(operator, promoted, overflow));
    },
    ideal: ([ideal]) => idealUnary(operator, ideal!),
  };
}

/** Of a compound assignment, the result before it is cast back. With `wraps`, in a build that does not check. */
export function binaryStep(facts: Facts, node: Binary | Assignment, wraps = false): Step | undefined {
  const { operator } = node;
  const [left, right] = sidesOf(node);
  if (!operator || !isNumericOperator(operator)) return undefined;
  const { arithmetic } = facts.language;
  // A trial takes the step thousands of times.
  let known: { readonly isBare: boolean; readonly kind: NumericKind | undefined } | undefined;
  return {
    operands: [left, right],
    compute([a, b]) {
      // JavaScript's `true & true` is a number.
      if (a?.kind === "boolean" && b?.kind === "boolean" && (isComparison(operator) || !facts.traits.singleNumberType))
        return onBooleans(operator, a.value, b.value);
      if (!a || !b || a.kind === "boolean" || b.kind === "boolean") return undefined;
      // Enums have no kind of their own, and two boxed numbers are compared as objects.
      known ??= { isBare: !facts.kindOf(left) || !facts.kindOf(right), kind: facts.operationKind(node) };
      const kind = known.isBare ? arithmetic.binaryKind(operator, { kind: a.kind }, { kind: b.kind }) : known.kind;
      if (!kind && !facts.traits.singleNumberType) return undefined;
      const [first, second] = [widened(facts, a, kind), isShift(operator) ? b : widened(facts, b, kind)];
      const isFolded = isCompileTimeConstant(facts, node);
      if (!first || !second) return undefined;
      if (wraps) return arithmetic.binary(operator, first, second, "wrap", isFolded);
      return onTarget(facts, node, (overflow) => arithmetic.binary(operator, first, second, overflow, isFolded));
    },
    ideal([a, b], result) {
      const exact = idealBinary(operator, a!, b!);
      return exact && operator === "/" && isInteger(result) ? idealCall("trunc", [exact]) : exact;
    },
  };
}

function onBooleans(operator: string, a: boolean, b: boolean): Outcome | undefined {
  if (operator === "==") return truth(a === b);
  if (operator === "!=" || operator === "^") return truth(a !== b);
  if (operator === "&") return truth(a && b);
  return operator === "|" ? truth(a || b) : undefined;
}

/** It has no value, but throws if its condition does. */
function undecided(condition: Expression): Step {
  return { operands: [condition], compute: () => undefined, ideal: () => undefined };
}

function logicalStep({ operator, left, right }: Binary, truthOf: TruthOf): Step | undefined {
  if (operator !== "&&" && operator !== "||") return undefined;
  const first = truthOf(left);
  if (first === undefined) return undecided(left);
  const operands = first === (operator === "&&") ? [right, left] : [left];
  return { operands, compute: ([value]) => ({ value: value! }), ideal: ([ideal]) => ideal };
}

const ZERO: NumericValue = { kind: "int32", value: 0n };

function mathStep(facts: Facts, call: Call): Step | undefined {
  const name = facts.mathFunction(call);
  const [candidate, rival] = name && !call.argumentNames ? candidatesOf(facts, call) : [];
  const type = typeOf(facts, call);
  const result = numericKindOf(type) ?? (isPrimitive(type, "boolean") && "boolean");
  if (!name || !candidate || rival || !result) return undefined;
  // C#'s `Round(x, 2)` and `Round(x, mode)` both give two integers. With the other one as 0, they are told apart.
  const second = name === "round" && call.args.length === 2 ? candidate.slots[1]?.type : undefined;
  const completed = <T>(args: readonly T[], zero: T): readonly T[] =>
    second ? args.toSpliced(isEnum(second) ? 1 : 2, 0, zero) : args;
  return {
    operands: call.args,
    compute(values) {
      const args = values.map((value, index) =>
        value.kind === "boolean" ? value : widened(facts, value, numericKindOf(candidate.slots[index]!.type)),
      );
      return args.every((arg) => arg !== undefined)
        ? facts.language.arithmetic.call(name, completed(args, ZERO), result)
        : undefined;
    },
    ideal: (ideals, value) =>
      idealCall(name === "convert" && isInteger(value) ? "rint" : name, completed(ideals, idealOfValue(ZERO)!)),
  };
}
