// C#'s operators and their precedence. The grammar's own grouping is never trusted.
import type { BinaryOperator, Expression, Span, UnaryOperator } from "../../../syntax/tree";
import { spanOf } from "../../tree-sitter/raw";
import type { Operator } from "../../tree-sitter/regroup";
import { across } from "./context";

/** Loosest first. The parts of a pattern bind tighter than its `is`, and looser than the constants in it. */
export enum Precedence {
  Comma,
  Assignment,
  Coalescing,
  ConditionalOr,
  ConditionalAnd,
  Or,
  Xor,
  And,
  Equality,
  Relational,
  PatternOr,
  PatternAnd,
  PatternPrefix,
  Shift,
  Additive,
  Multiplicative,
  Switch,
  Range,
  Unary,
  Primary,
}

const BINARY: Readonly<Record<string, Precedence>> = {
  ",": Precedence.Comma,
  "??": Precedence.Coalescing,
  "||": Precedence.ConditionalOr,
  "&&": Precedence.ConditionalAnd,
  "|": Precedence.Or,
  "^": Precedence.Xor,
  "&": Precedence.And,
  "==": Precedence.Equality,
  "!=": Precedence.Equality,
  "<": Precedence.Relational,
  "<=": Precedence.Relational,
  ">": Precedence.Relational,
  ">=": Precedence.Relational,
  "<<": Precedence.Shift,
  ">>": Precedence.Shift,
  ">>>": Precedence.Shift,
  "+": Precedence.Additive,
  "-": Precedence.Additive,
  "*": Precedence.Multiplicative,
  "/": Precedence.Multiplicative,
  "%": Precedence.Multiplicative,
};

const PREFIX: Readonly<Record<string, UnaryOperator>> = {
  ...{ "+": "+", "-": "-", "~": "~", "!": "!", await: "await" },
  ...{ "*": "dereference", "&": "ref", ref: "ref", "^": "fromEnd" },
};

export function prefix(precedence: Precedence, apply: (operand: Expression) => Expression): Operator {
  return { role: "prefix", precedence, apply };
}

export function postfix(precedence: Precedence, apply: (operand: Expression) => Expression): Operator {
  return { role: "postfix", precedence, apply };
}

export function infix(precedence: Precedence, apply: (left: Expression, right: Expression) => Expression): Operator {
  const groupsRight = precedence === Precedence.Assignment || precedence === Precedence.Coalescing;
  return { role: "infix", precedence, groupsRight, apply };
}

export function unary(operator: UnaryOperator, token: Span, operand: Expression): Expression {
  return { kind: "unary", ...across(token, operand), operator, operand };
}

export function operatorBeforeOperand(symbol: string, token: Span): Operator | undefined {
  if (symbol === "++" || symbol === "--") {
    return prefix(Precedence.Unary, (operand) => {
      return { kind: "update", ...across(token, operand), operator: symbol, prefix: true, operand };
    });
  }
  if (symbol === "throw") {
    return prefix(Precedence.Coalescing, (operand) => ({
      kind: "opaque",
      ...across(token, operand),
      children: [operand],
    }));
  }
  const operator = PREFIX[symbol];
  return operator && prefix(Precedence.Unary, (operand) => unary(operator, token, operand));
}

export function operatorAfterOperand(symbol: string, token: Span): Operator {
  if (symbol === "++" || symbol === "--") {
    return postfix(Precedence.Primary, (operand) => {
      return { kind: "update", ...across(operand, token), operator: symbol, prefix: false, operand };
    });
  }
  if (symbol === "!") {
    return postfix(Precedence.Primary, (operand) => ({ kind: "assertion", ...across(operand, token), operand }));
  }
  const operatorSpan = spanOf(token);
  const precedence = BINARY[symbol];
  if (precedence !== undefined) {
    const operator = symbol as BinaryOperator;
    return infix(precedence, (left, right) => ({
      kind: "binary",
      ...across(left, right),
      operator,
      operatorSpan,
      left,
      right,
    }));
  }
  const operator = (symbol.slice(0, -1) || undefined) as BinaryOperator | undefined;
  return infix(Precedence.Assignment, (target, value) => {
    return { kind: "assignment", ...across(target, value), operator, operatorSpan, target, value };
  });
}
