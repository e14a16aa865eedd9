import * as ts from "typescript";
import type { Primitive, Span, TypeParameter, TypeReference } from "../../../syntax/tree";
import type { Context } from "./context";
import { lowerFunction } from "./functions";
import { lowerDocumentedObject, lowerObjectType } from "./classes";

const Kind = ts.SyntaxKind;

const PRIMITIVES = new Map<ts.SyntaxKind, Primitive>([
  [Kind.NumberKeyword, "float64"],
  [Kind.NumericLiteral, "float64"],
  [Kind.BigIntKeyword, "bigint"],
  [Kind.BigIntLiteral, "bigint"],
  [Kind.BooleanKeyword, "boolean"],
  [Kind.TrueKeyword, "boolean"],
  [Kind.FalseKeyword, "boolean"],
  [Kind.StringKeyword, "string"],
  [Kind.StringLiteral, "string"],
  [Kind.NoSubstitutionTemplateLiteral, "string"],
  [Kind.TemplateLiteralType, "string"],
  [Kind.VoidKeyword, "void"],
  [Kind.NullKeyword, "null"],
  [Kind.UndefinedKeyword, "null"],
]);

/** The names in `a.b.c`, as a type or as an expression; none for anything else. */
export function dottedName(node: ts.Node): string[] | undefined {
  const names: string[] = [];
  let rest = node;
  while (ts.isQualifiedName(rest) || ts.isPropertyAccessExpression(rest)) {
    names.push(ts.isQualifiedName(rest) ? rest.right.text : rest.name.text);
    rest = ts.isQualifiedName(rest) ? rest.left : rest.expression;
  }
  return ts.isIdentifier(rest) && rest.text !== "" ? [rest.text, ...names.reverse()] : undefined;
}

export function lowerType(context: Context, node: ts.TypeNode): TypeReference {
  return context.nested(() => lowerTypeAt(context, node, context.span(node)));
}

export function lowerTypes(context: Context, nodes: readonly ts.TypeNode[] = []): TypeReference[] {
  return nodes.map((node) => lowerType(context, node));
}

export function lowerNamedType(
  context: Context,
  name: ts.Node,
  args: readonly ts.TypeNode[] | undefined,
  span: Span,
): TypeReference {
  const path = dottedName(name);
  return path
    ? { kind: "namedType", start: span.start, end: span.end, path, args: lowerTypes(context, args) }
    : { kind: "unknownType", start: span.start, end: span.end };
}

export function lowerTypeParameters(
  context: Context,
  nodes: readonly ts.TypeParameterDeclaration[] = [],
): TypeParameter[] {
  return nodes.map((node) => ({
    name: node.name.text,
    bounds: node.constraint ? [lowerType(context, node.constraint)] : [],
    fallback: node.default && lowerType(context, node.default),
  }));
}

function primitiveOf(node: ts.TypeNode): Primitive | undefined {
  if (ts.isTypePredicateNode(node)) return node.assertsModifier ? "void" : "boolean";
  if (!ts.isLiteralTypeNode(node)) return PRIMITIVES.get(node.kind);
  return PRIMITIVES.get((ts.isPrefixUnaryExpression(node.literal) ? node.literal.operand : node.literal).kind);
}

function isTransparent(node: ts.TypeNode): node is ts.TypeNode & { type: ts.TypeNode } {
  if (ts.isTypeOperatorNode(node)) return node.operator === Kind.ReadonlyKeyword;
  return (
    ts.isParenthesizedTypeNode(node) ||
    ts.isNamedTupleMember(node) ||
    ts.isOptionalTypeNode(node) ||
    ts.isJSDocNonNullableType(node) ||
    ts.isJSDocOptionalType(node)
  );
}

function lowerTypeAt(context: Context, node: ts.TypeNode, span: Span): TypeReference {
  const name = primitiveOf(node);
  if (name) return { kind: "primitiveType", start: span.start, end: span.end, name };
  if (ts.isTypeReferenceNode(node)) return lowerNamedType(context, node.typeName, node.typeArguments, span);
  if (ts.isExpressionWithTypeArguments(node)) return lowerNamedType(context, node.expression, node.typeArguments, span);
  if (ts.isArrayTypeNode(node))
    return { kind: "arrayType", start: span.start, end: span.end, element: lowerType(context, node.elementType) };
  if (ts.isUnionTypeNode(node))
    return { kind: "unionType", start: span.start, end: span.end, elements: lowerTypes(context, node.types) };
  if (ts.isIntersectionTypeNode(node))
    return { kind: "intersectionType", start: span.start, end: span.end, elements: lowerTypes(context, node.types) };
  if (ts.isTupleTypeNode(node)) return lowerTuple(context, node, span);
  if (ts.isTypeLiteralNode(node))
    return { kind: "objectType", start: span.start, end: span.end, declaration: lowerObjectType(context, node) };
  if (ts.isJSDocTypeLiteral(node) && !node.isArrayType)
    return { kind: "objectType", start: span.start, end: span.end, declaration: lowerDocumentedObject(context, node) };
  if (ts.isFunctionTypeNode(node))
    return {
      kind: "functionType",
      start: span.start,
      end: span.end,
      declaration: lowerFunction(context, node, "signature"),
    };
  if (ts.isConstructorTypeNode(node))
    return { kind: "objectType", start: span.start, end: span.end, declaration: lowerObjectType(context, node) };
  if (isTransparent(node)) return lowerType(context, node.type);
  if (ts.isJSDocVariadicType(node))
    return { kind: "arrayType", start: span.start, end: span.end, element: lowerType(context, node.type) };
  if (ts.isJSDocNullableType(node)) {
    return {
      kind: "unionType",
      start: span.start,
      end: span.end,
      elements: [
        lowerType(context, node.type),
        { kind: "primitiveType", start: span.start, end: span.end, name: "null" },
      ],
    };
  }
  return { kind: "unknownType", start: span.start, end: span.end };
}

function lowerTuple(context: Context, node: ts.TupleTypeNode, span: Span): TypeReference {
  // With a rest element, a position no longer has one type.
  const hasRest = node.elements.some(
    (item) => ts.isRestTypeNode(item) || (ts.isNamedTupleMember(item) && item.dotDotDotToken),
  );
  if (hasRest) return { kind: "unknownType", start: span.start, end: span.end };
  const names = node.elements.map((item) => (ts.isNamedTupleMember(item) ? item.name.text : undefined));
  return { kind: "tupleType", start: span.start, end: span.end, elements: lowerTypes(context, node.elements), names };
}
