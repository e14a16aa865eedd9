// What the rules about powers share.
import type { Facts } from "../../analysis/facts";
import { wholeOf } from "../../analysis/idioms/shapes";
import { isIntegerKind, type NumericKind } from "../../numbers/value";
import type { Expression } from "../../syntax/tree";
import type { Code, CodeWriter } from "../fixes/code";

export interface Power {
  readonly base: Expression;
  readonly exponent: Expression;
}

/** The operands of `pow(a, b)` or `a ** b`. */
export function powerOf(facts: Facts, node: Expression): Power | undefined {
  if (node.kind === "binary") return node.operator === "**" ? { base: node.left, exponent: node.right } : undefined;
  if (node.kind !== "call" || node.args.length !== 2 || node.argumentNames) return undefined;
  // JavaScript's plain name may be an alias.
  if (node.callee.kind === "member" && !/^pow$/i.test(node.callee.name)) return undefined;
  if (facts.mathFunction(node) !== "pow") return undefined;
  const [base, exponent] = node.args;
  return base && exponent && { base, exponent };
}

/** An operand as an integer that needs no cast to be a `kind`: `2.0` gives `2`, and `(double) n` gives `n`. */
export function integerOperand(
  facts: Facts,
  code: CodeWriter,
  operand: Expression,
  kind: NumericKind,
): Code | undefined {
  const own = facts.kindOf(operand);
  if (isIntegerKind(own))
    return own === kind || facts.language.arithmetic.widens({ kind: own }, kind) ? code.of(operand) : undefined;
  if (operand.kind === "cast") return integerOperand(facts, code, operand.operand, kind);
  return operand.kind === "literal" ? code.whole(wholeOf(facts, operand), "int32") : undefined;
}

/** The power in integer arithmetic. A result that does not fit throws instead of wrapping. */
export function exactPower(
  facts: Facts,
  code: CodeWriter,
  { base, exponent }: Power,
  kind: NumericKind,
): Code | undefined {
  if (!code.hasKind("bigint")) return undefined;
  if (kind === "bigint" && facts.traits.singleNumberType)
    return code.idiom("exactPowerBig", code.as(kind, base), code.as(kind, exponent));
  const operands = [integerOperand(facts, code, base, "int64"), integerOperand(facts, code, exponent, "int32")];
  if (kind === "bigint") return code.idiom("exactPowerBig", ...operands);
  if (kind !== "int32" && kind !== "int64") return undefined;
  return code.idiom(kind === "int32" ? "exactPowerInt32" : "exactPowerInt64", ...operands);
}

/** `1 << n`, in a kind that has room for it. */
export function shiftedOne(
  facts: Facts,
  code: CodeWriter,
  { base, exponent }: Power,
  kind: NumericKind,
): Code | undefined {
  const count = wholeOf(facts, exponent);
  const fits = count === undefined || (count >= 0n && count < 64n && code.whole(1n << count, kind));
  if (wholeOf(facts, base) !== 2n || !isIntegerKind(kind) || !fits) return undefined;
  return code.write("$0 << $1", code.whole(1n, kind), integerOperand(facts, code, exponent, "int32"));
}
