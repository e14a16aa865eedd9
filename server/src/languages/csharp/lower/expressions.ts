// Takes expressions apart into operands and operators, for `regroup` to put together again.
import type { Expression, Span } from "../../../syntax/tree";
import { brokenOpaque, field, namedChildren, spanOf, type RawNode } from "../../tree-sitter/raw";
import { parenthesized, regroup, type Operator, type Piece } from "../../tree-sitter/regroup";
import { lowerArguments } from "./arguments";
import { across, enter, leave, textOf, type Context } from "./context";
import { lowerInitializer } from "./creation";
import { comparisonParts, falseDeclarationParts, isFalseCast, isFalseDeclaration, isFalseGeneric } from "./misparses";
import { lowerOperand } from "./operands";
import { infix, operatorAfterOperand, operatorBeforeOperand, postfix, Precedence, prefix, unary } from "./operators";
import { patternPieces, relationalPrefix, switchArms } from "./patterns";
import { lowerType, simpleName, systemType, typeArguments } from "./types";

export function lowerExpression(context: Context, node: RawNode): Expression {
  if (node.hasError) return brokenOpaque(node, context.text);
  enter(context);
  return leave(
    context,
    regroup(node, (part, afterOperand) => split(context, part, afterOperand)),
  );
}

export function optionalExpression(context: Context, node: RawNode | undefined): Expression | undefined {
  return node && lowerExpression(context, node);
}

function split(context: Context, node: RawNode, afterOperand: boolean): Piece[] {
  if (!node.named && node.type !== "this" && node.type !== "base") return [operator(context, node, afterOperand)];
  const first = node.children[0]!;
  const last = node.children.at(-1)!;
  switch (node.type) {
    case "binary_expression":
    case "assignment_expression":
    case "prefix_unary_expression":
    case "postfix_unary_expression":
    case "await_expression":
    case "throw_expression":
    case "ref_expression":
    case "pointer_type":
    case "collection_element":
    case "expression_element":
    case "constant_pattern":
      return [...node.children];
    case "parenthesized_expression": {
      const inner = node.children[1]!;
      return inner.type === "ERROR" ? [inner] : parenthesized(inner, node);
    }
    case "cast_expression":
      return castPieces(context, node);
    case "conditional_expression":
      return [first, conditional(lowerExpression(context, field(node, "consequence")!)), last];
    case "member_access_expression":
    case "qualified_name":
      // A repair adds a member with no text, to make the grammar take what stands before it as a target.
      if (last.start >= last.end) return [first];
      if (last.type === "generic_name" && isFalseGeneric(context, last)) return comparisonParts(context, node);
      return [first, member(context, last, node.children[1]!)];
    case "generic_name":
      return isFalseGeneric(context, node) ? comparisonParts(context, node) : [lowerOperand(context, node)];
    case "conditional_access_expression":
      if (last.type !== "member_binding_expression") return [first, index(context, last, true)];
      return [first, member(context, field(last, "name")!, node.children[1]!)];
    case "element_access_expression":
    case "array_type":
      return [first, index(context, last, false)];
    case "collection_expression":
      return [afterOperand ? index(context, node, false) : lowerOperand(context, node)];
    case "invocation_expression":
      return callPieces(context, node);
    case "range_expression":
    case "spread_element":
      return rangePieces(context, node, afterOperand);
    case "as_expression":
      return [
        first,
        postfix(Precedence.Relational, (operand) => {
          return { kind: "assertion", ...across(operand, last), type: lowerType(context, last), operand };
        }),
      ];
    case "switch_expression":
      return [
        first,
        postfix(Precedence.Switch, (subject) => {
          return { kind: "switchExpression", ...across(subject, last), subject, cases: switchArms(context, node) };
        }),
      ];
    case "with_expression":
      return [first, withChanges(context, node)];
    case "declaration_expression":
      return isFalseDeclaration(node) ? falseDeclarationParts(node) : [lowerOperand(context, node)];
    default:
      return patternPieces(context, node) ?? [lowerOperand(context, node)];
  }
}

function operator(context: Context, node: RawNode, afterOperand: boolean): Operator {
  const token = node.start - 1 === context.shiftStart ? { start: context.shiftStart, end: node.end } : node;
  const symbol = textOf(context, token);
  if (afterOperand) return operatorAfterOperand(symbol, token);
  return operatorBeforeOperand(symbol, token) ?? relationalPrefix(symbol, token);
}

function castPieces(context: Context, node: RawNode): Piece[] {
  const [, written, close, value] = node.children as [RawNode, RawNode, RawNode, RawNode];
  if (isFalseCast(context, node)) return [...parenthesized(written, across(node, close)), value];
  const type = lowerType(context, written);
  return [prefix(Precedence.Unary, (operand) => ({ kind: "cast", ...across(node, operand), type, operand })), value];
}

function conditional(whenTrue: Expression): Operator {
  return infix(Precedence.Assignment, (condition, whenFalse) => {
    return { kind: "conditional", ...across(condition, whenFalse), condition, whenTrue, whenFalse };
  });
}

/** `link` is the `.`, `->` or `?` before the name. */
function member(context: Context, name: RawNode, link: RawNode): Operator {
  return postfix(Precedence.Primary, (operand) => ({
    kind: "member",
    ...across(operand, name),
    object:
      link.type === "->" ? { kind: "unary", ...across(operand, link), operator: "dereference", operand } : operand,
    name: simpleName(context, name),
    optional: link.type === "?",
    typeArguments: typeArguments(context, name),
  }));
}

function index(context: Context, list: RawNode, optional: boolean): Operator {
  const { args } = lowerArguments(context, list);
  return postfix(Precedence.Primary, (object) => ({ kind: "index", ...across(object, list), object, args, optional }));
}

function callPieces(context: Context, node: RawNode): Piece[] {
  const [first, list] = node.children as [RawNode, RawNode];
  const special = patternPieces(context, node);
  if (special) return special;
  const args = lowerArguments(context, list);
  return [
    first,
    postfix(Precedence.Primary, (callee) => {
      const span = across(callee, list);
      if (callee.kind !== "name" || textOf(context, callee) !== "nameof")
        return { kind: "call", start: span.start, end: span.end, callee, ...args };
      return {
        kind: "opaque",
        start: span.start,
        end: span.end,
        children: [],
        type: { kind: "primitiveType", start: span.start, end: span.end, name: "string" },
      };
    }),
  ];
}

function rangePieces(context: Context, node: RawNode, afterOperand: boolean): Piece[] {
  const at = node.children.findIndex((child) => child.type === "..");
  const dots = node.children[at]!;
  const hasEnd = at < node.children.length - 1;
  const range = (span: Span, ...children: Expression[]): Expression => {
    return { kind: "opaque", start: span.start, end: span.end, children, type: systemType("Range", dots) };
  };
  const piece = (): Piece => {
    if (at > 0 || afterOperand) {
      if (hasEnd) return infix(Precedence.Range, (from, to) => range(across(from, to), from, to));
      return postfix(Precedence.Range, (from) => range(across(from, dots), from));
    }
    if (!hasEnd) return range(spanOf(dots));
    if (dots.start === context.elementStart) return prefix(Precedence.Assignment, (items) => unary("...", dots, items));
    return prefix(Precedence.Range, (to) => range(across(dots, to), to));
  };
  return node.children.map((child) => (child === dots ? piece() : child));
}

function withChanges(context: Context, node: RawNode): Operator {
  const assignments = namedChildren(node)
    .filter((child) => child.type === "with_initializer")
    .map((child) => ({ ...child, type: "assignment_expression" }));
  const start = node.children.find((child) => child.type === "{")!.start;
  const changes = lowerInitializer(context, { ...node, start, children: assignments });
  return postfix(Precedence.Switch, (source) => ({
    kind: "opaque",
    ...across(source, node),
    children: [source, changes],
  }));
}
