// Splits an expression into operands and operators, which are then grouped by Java's own precedence.
import type { BinaryOperator, Expression, Span, TypeReference } from "../../../syntax/tree";
import { outerSpan } from "../../../syntax/walk";
import { childOfType, field, fields, namedChildren, type RawNode, spanOf } from "../../tree-sitter/raw";
import { type Operator, parenthesized, type Piece, regroup } from "../../tree-sitter/regroup";
import type { Context } from "./context";
import { expressionsIn, lowerExpression, lowerOperand } from "./expressions";
import { lowerInstanceofPattern } from "./patterns";
import { lowerType, nameParts, typesIn } from "./types";

const LEVELS = ["=", "?", "||", "&&", "|", "^", "&", "== !=", "< <= > >= instanceof", "<< >> >>>", "+ -", "* / %"];
const PRECEDENCE = new Map(LEVELS.flatMap((level, index) => level.split(" ").map((symbol) => [symbol, index])));
const PREFIX = LEVELS.length;
const POSTFIX = PREFIX + 1;

export function lowerOperators(context: Context, root: RawNode): Expression {
  if (root.children.length === 0) return lowerOperand(context, root);
  const falseSigns = new Set<RawNode>();
  return regroup(root, (node) => split(context, node, falseSigns));
}

function between(first: Span, last: Span): Span {
  return { start: first.start, end: last.end };
}

function prefix(token: Span, build: (operand: Expression, span: Span) => Expression): Operator {
  return { role: "prefix", precedence: PREFIX, apply: (operand) => build(operand, between(token, outerSpan(operand))) };
}

function postfix(token: Span, build: (operand: Expression, span: Span) => Expression, precedence = POSTFIX): Operator {
  return { role: "postfix", precedence, apply: (operand) => build(operand, between(outerSpan(operand), token)) };
}

function infix(symbol: string, build: (left: Expression, right: Expression, span: Span) => Expression): Operator {
  return {
    role: "infix",
    precedence: PRECEDENCE.get(symbol)!,
    groupsRight: symbol === "=" || symbol === "?",
    apply: (left, right) => build(left, right, between(outerSpan(left), outerSpan(right))),
  };
}

function binary(symbol: string, token: Span): Operator {
  const operator = symbol as BinaryOperator;
  return infix(symbol, (left, right, { start, end }) => ({
    kind: "binary",
    start,
    end,
    operator,
    operatorSpan: spanOf(token),
    left,
    right,
  }));
}

function member(context: Context, name: RawNode, typeArguments?: TypeReference[]): Operator {
  return postfix(name, (object, { start, end }) => {
    const text = context.text(name);
    if (text !== "this" && text !== "super")
      return { kind: "member", start, end, object, name: text, optional: false, typeArguments };
    const qualifier = object.kind === "name" || object.kind === "member" ? object.name : undefined;
    return { kind: "self", start, end, base: text === "super", qualifier };
  });
}

/** `falseSigns` holds the unary expressions whose sign is really a binary operator. The node has no errors. */
function split(context: Context, node: RawNode, falseSigns: Set<RawNode>): Piece[] {
  const [first, second, third] = node.children as [RawNode, RawNode, RawNode];
  switch (node.type) {
    case "parenthesized_expression":
      return parenthesized(second, node);
    case "binary_expression":
      return [first, binary(second.type, second), third];
    case "assignment_expression": {
      const operator = (second.type.slice(0, -1) || undefined) as BinaryOperator | undefined;
      const operatorSpan = spanOf(second);
      return [
        first,
        infix("=", (target, value, span) => ({
          kind: "assignment",
          start: span.start,
          end: span.end,
          operator,
          operatorSpan,
          target,
          value,
        })),
        third,
      ];
    }
    case "ternary_expression": {
      const whenTrue = lowerExpression(context, third);
      const choose = infix("?", (condition, whenFalse, span) => ({
        kind: "conditional",
        start: span.start,
        end: span.end,
        condition,
        whenTrue,
        whenFalse,
      }));
      return [first, choose, field(node, "alternative")!];
    }
    case "unary_expression": {
      if (falseSigns.has(node)) return [binary(first.type, first), second];
      const operator = first.type as "+" | "-" | "~" | "!";
      return [
        prefix(first, (operand, span) => ({ kind: "unary", start: span.start, end: span.end, operator, operand })),
        second,
      ];
    }
    case "update_expression": {
      const operator = (first.named ? second : first).type as "++" | "--";
      const build = (operand: Expression, span: Span): Expression => ({
        kind: "update",
        start: span.start,
        end: span.end,
        operator,
        prefix: !first.named,
        operand,
      });
      return first.named ? [first, postfix(second, build)] : [prefix(first, build), second];
    }
    case "cast_expression":
      return splitCast(context, node, falseSigns);
    case "instanceof_expression": {
      const pattern = lowerInstanceofPattern(context, node);
      return [
        first,
        postfix(
          node,
          (operand, span) => ({ kind: "patternTest", start: span.start, end: span.end, operand, pattern }),
          PRECEDENCE.get("instanceof"),
        ),
      ];
    }
    default:
      return splitAccess(context, node, first);
  }
}

function splitAccess(context: Context, node: RawNode, first: RawNode): Piece[] {
  switch (node.type) {
    case "field_access":
      return [
        first,
        ...namedChildren(node)
          .slice(1)
          .map((name) => member(context, name)),
      ];
    case "array_access": {
      const args = [lowerExpression(context, field(node, "index")!)];
      return [
        first,
        postfix(node, (object, span) => ({
          kind: "index",
          start: span.start,
          end: span.end,
          object,
          args,
          optional: false,
        })),
      ];
    }
    case "method_invocation":
      return [...splitCallee(context, node, first), call(context, node)];
    case "explicit_constructor_invocation": {
      const invocation = [field(node, "constructor")!, call(context, node)];
      return field(node, "object") ? afterOuterInstance(first, invocation) : invocation;
    }
    case "method_reference": {
      const name = context.text(node.children.at(-1));
      return [
        first,
        postfix(node, (object, span) => ({ kind: "methodReference", start: span.start, end: span.end, object, name })),
      ];
    }
    case "object_creation_expression":
      if (first.type === "new") return [lowerOperand(context, node)];
      return afterOuterInstance(first, [lowerOperand(context, { ...node, start: childOfType(node, "new")!.start })]);
    default:
      return [lowerOperand(context, node)];
  }
}

/** `outer.new Inner()` and `outer.super()`. */
function afterOuterInstance(outer: RawNode, rest: Piece[]): Piece[] {
  const [operand, ...operators] = rest;
  const apply = (left: Expression, right: Expression): Expression => ({
    kind: "opaque",
    ...between(outerSpan(left), right),
    children: [left, right],
  });
  // A call binds to `super` alone, and whatever follows `new Inner()` to the whole.
  return [outer, { role: "infix", precedence: operators.length > 0 ? PREFIX : POSTFIX, apply }, operand!, ...operators];
}

function splitCallee(context: Context, node: RawNode, first: RawNode): Piece[] {
  if (first.field !== "object") return [first];
  const list = field(node, "type_arguments");
  const qualifiedSuper = node.children.filter((child) => child.type === "super" && child !== first);
  const name = member(context, field(node, "name")!, list && typesIn(context, list));
  return [first, ...qualifiedSuper.map((keyword) => member(context, keyword)), name];
}

function call(context: Context, node: RawNode): Operator {
  const list = field(node, "arguments")!;
  const args = expressionsIn(context, list);
  return postfix(list, (callee, { start, end }) => ({ kind: "call", start, end, callee, args }));
}

/** The grammar reads `(a) - b` as a cast of `-b`, but only a cast to a primitive type may be followed by a sign. */
function splitCast(context: Context, node: RawNode, falseSigns: Set<RawNode>): Piece[] {
  const types = fields(node, "type");
  const value = field(node, "value")!;
  const parens = between(node, childOfType(node, ")")!);
  const sign = types.every(({ type }) => type.endsWith("type_identifier")) ? leadingSign(value) : undefined;
  if (sign) {
    falseSigns.add(sign);
    const inner = node.children.flatMap((child) => {
      if (child.type === "&") return binary("&", child);
      return child.field === "type" ? nameAsExpression(context, child) : [];
    });
    return [{ role: "open" }, ...inner, { role: "close", parens }, value];
  }
  const elements = types.map((type) => lowerType(context, type));
  const type: TypeReference =
    elements.length === 1 ? elements[0]! : { kind: "intersectionType", ...between(types[0]!, types.at(-1)!), elements };
  return [
    prefix(parens, (operand, span) => ({ kind: "cast", start: span.start, end: span.end, type, operand })),
    value,
  ];
}

function leadingSign(expression: RawNode): RawNode | undefined {
  let node = expression;
  while (node.children[0]?.named) node = node.children[0];
  const token = node.children[0]?.type;
  return node.type === "unary_expression" && (token === "+" || token === "-") ? node : undefined;
}

function nameAsExpression(context: Context, type: RawNode): Piece[] {
  return nameParts(type).map((part, index) => (index === 0 ? { ...part, type: "identifier" } : member(context, part)));
}
