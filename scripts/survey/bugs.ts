// The bugs that can be planted. Each turns correct code into a mistake that people make, and that still compiles.
import type { Facts } from "../../server/src/analysis/facts";
import { isBinary, numberOf, otherOperand } from "../../server/src/analysis/idioms/shapes";
import { isFloatKind, isIntegerKind, type NumericKind } from "../../server/src/numbers/value";
import type { Edit } from "../../server/src/rules/defining/finding";
import type { Expression, Span } from "../../server/src/syntax/tree";
import { outerSpan } from "../../server/src/syntax/walk";

/** `at` is the expression that then goes wrong. */
export type Plant = (facts: Facts, node: Expression) => { edit: Edit; at: Expression } | undefined;

const textOf = (facts: Facts, { start, end }: Span): string => facts.file.text.slice(start, end);
const operandText = (facts: Facts, operand: Expression): string => textOf(facts, outerSpan(operand));
const replacing = ({ start, end }: Span, newText: string): Edit => ({ start, end, newText });
const isNarrow = (kind: NumericKind | undefined): boolean => isIntegerKind(kind) && !/64|^n/.test(kind);

/** The product or shift that this operand alone makes wide. */
function widenedBy(facts: Facts, operand: Expression): Expression | undefined {
  const { parent } = operand;
  const isShifted = isBinary(parent, "<<") && parent.left === operand;
  return isShifted || (isBinary(parent, "*") && isNarrow(facts.kindOf(otherOperand(parent, operand))))
    ? parent
    : undefined;
}

/** The division that this operand alone makes a float's. */
function dividedBy(facts: Facts, operand: Expression): Expression | undefined {
  const { parent } = operand;
  return isBinary(parent, "/") && isIntegerKind(facts.kindOf(otherOperand(parent, operand))) ? parent : undefined;
}

export const BUGS: Readonly<Record<string, Plant>> = {
  "a (long) dropped"(facts, node) {
    const at =
      node.kind === "cast" &&
      facts.kindOf(node) === "int64" &&
      isNarrow(facts.kindOf(node.operand)) &&
      widenedBy(facts, node);
    return at ? { at, edit: replacing(node, operandText(facts, node.operand)) } : undefined;
  },
  "an L dropped"(facts, node) {
    const at =
      node.kind === "literal" &&
      /[^u]l$/i.test(node.text) &&
      Math.abs(numberOf(facts, node)!) < 2 ** 31 &&
      widenedBy(facts, node);
    return at ? { at, edit: replacing(node, node.text.slice(0, -1)) } : undefined;
  },
  "a (double) dropped"(facts, node) {
    const at =
      node.kind === "cast" &&
      isFloatKind(facts.kindOf(node)) &&
      isIntegerKind(facts.kindOf(node.operand)) &&
      dividedBy(facts, node);
    return at ? { at, edit: replacing(node, operandText(facts, node.operand)) } : undefined;
  },
  "1.0 / n to 1 / n"(facts, node) {
    const value = node.kind === "literal" && isFloatKind(facts.kindOf(node)) ? numberOf(facts, node)! : NaN;
    const at = Number.isInteger(value) && value > 0 && value < 2 ** 31 && dividedBy(facts, node);
    return at ? { at, edit: replacing(node, String(value)) } : undefined;
  },
  "pow(2, n) to 2 ^ n"(facts, node) {
    const [base, exponent] =
      node.kind === "call" && facts.mathFunction(node) === "pow"
        ? node.args
        : isBinary(node, "**")
          ? [node.left, node.right]
          : [];
    const value = base?.kind === "literal" ? numberOf(facts, base) : undefined;
    if (
      !exponent ||
      (value !== 2 && value !== 10) ||
      !(facts.traits.singleNumberType || isIntegerKind(facts.kindOf(exponent)))
    )
      return undefined;
    const power = exponent.kind === "binary" ? `(${textOf(facts, exponent)})` : textOf(facts, exponent);
    return facts.kindOf(node) === "bigint" ? undefined : { at: node, edit: replacing(node, `(${value} ^ ${power})`) };
  },
  "isNaN(x) to x == NaN"(facts, node) {
    if (node.kind !== "call" || node.args.length !== 1 || facts.mathFunction(node) !== "isNaN") return undefined;
    const nan = facts.language.spelling.nonFinite({ kind: "float64", value: NaN });
    return { at: node, edit: replacing(node, `((${textOf(facts, node.args[0]!)}) == ${nan})`) };
  },
  "a tolerance to =="(facts, node) {
    if (!isBinary(node, "<", "<=", ">", ">=") || node.left.kind !== "call" || facts.mathFunction(node.left) !== "abs")
      return undefined;
    const [difference] = node.left.args;
    const limit = numberOf(facts, node.right);
    const isTolerance =
      limit === undefined ? /eps|tol|accuracy|precision/i.test(textOf(facts, node.right)) : limit > 0 && limit <= 0.01;
    if (!isTolerance || !isBinary(difference, "-") || !isFloatKind(facts.kindOf(difference))) return undefined;
    const operator = node.operator.startsWith("<") ? "==" : "!=";
    return {
      at: node,
      edit: replacing(
        node,
        `${operandText(facts, difference.left)} ${operator} ${operandText(facts, difference.right)}`,
      ),
    };
  },
};
