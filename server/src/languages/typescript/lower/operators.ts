import * as ts from "typescript";
import { isNumericOperator } from "../../../numbers/operations";
import type { BinaryOperator, Expression, Span } from "../../../syntax/tree";

const Kind = ts.SyntaxKind;

function binaryOperator(symbol: string): BinaryOperator | undefined {
  if (symbol === "===") return "==";
  if (symbol === "!==") return "!=";
  if (symbol === "&&" || symbol === "||" || symbol === "??" || symbol === ",") return symbol;
  return isNumericOperator(symbol) ? symbol : undefined;
}

/** Joins two operands. `in` and `instanceof` are opaque. */
export function combine(left: Expression, token: ts.BinaryOperatorToken, right: Expression, span: Span): Expression {
  const symbol = ts.tokenToString(token.kind) ?? "";
  const operatorSpan = { start: token.end - symbol.length, end: token.end };
  if (token.kind >= Kind.FirstAssignment && token.kind <= Kind.LastAssignment) {
    const operator = binaryOperator(symbol.slice(0, -1));
    return { kind: "assignment", start: span.start, end: span.end, operator, operatorSpan, target: left, value: right };
  }
  const operator = binaryOperator(symbol);
  if (!operator)
    return {
      kind: "opaque",
      start: span.start,
      end: span.end,
      children: [left, right],
      type: { kind: "primitiveType", ...operatorSpan, name: "boolean" },
    };
  return { kind: "binary", start: span.start, end: span.end, operator, operatorSpan, left, right };
}

export function applyUnary(
  node: ts.PrefixUnaryExpression | ts.PostfixUnaryExpression,
  operand: Expression,
  span: Span,
): Expression {
  const operator = ts.tokenToString(node.operator) as "++" | "--" | "+" | "-" | "~" | "!";
  if (operator !== "++" && operator !== "--")
    return { kind: "unary", start: span.start, end: span.end, operator, operand };
  return {
    kind: "update",
    start: span.start,
    end: span.end,
    operator,
    prefix: ts.isPrefixUnaryExpression(node),
    operand,
  };
}
