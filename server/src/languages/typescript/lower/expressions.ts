import * as ts from "typescript";
import type { Expression, Literal, Property, Span, UnaryOperator } from "../../../syntax/tree";
import { outerSpan } from "../../../syntax/walk";
import { lowerClassOrInterface, MEMBER_ROLES } from "./classes";
import { type Context, outermost } from "./context";
import { lowerFunction } from "./functions";
import { documentedType } from "./jsdoc";
import { constantKey } from "./modifiers";
import { applyUnary, combine } from "./operators";
import { dottedName, lowerNamedType, lowerType, lowerTypes } from "./types";

const Kind = ts.SyntaxKind;

const LITERAL_FORMS = new Map<ts.SyntaxKind, Literal["form"]>([
  [Kind.NumericLiteral, "number"],
  [Kind.BigIntLiteral, "number"],
  [Kind.StringLiteral, "string"],
  [Kind.NoSubstitutionTemplateLiteral, "string"],
  [Kind.TrueKeyword, "boolean"],
  [Kind.FalseKeyword, "boolean"],
  [Kind.NullKeyword, "null"],
]);

const WORD_OPERATORS = new Map<ts.SyntaxKind, UnaryOperator>([
  [Kind.AwaitExpression, "await"],
  [Kind.TypeOfExpression, "typeof"],
  [Kind.SpreadElement, "..."],
]);

/** An expression that is not part of another. It is broken if it has a syntax error outside the bodies in it. */
export function lowerWholeExpression(context: Context, node: ts.Expression): Expression {
  const expression = lowerExpression(context, node);
  const isMissing = node.pos === node.end;
  if (!context.claimErrors(node, true) && !isMissing) return expression;
  const children = outermost(node, ts.isIdentifier)
    .filter(({ text }) => text !== "")
    .flatMap(
      (name) =>
        context.cutAt(name)?.children ?? {
          kind: "name" as const,
          start: context.start(name),
          end: name.end,
          name: name.text,
        },
    );
  return { kind: "opaque", start: context.start(node), end: node.end, children, broken: true };
}

/** An expression that starts with another one. */
type Link =
  | (ts.BinaryExpression | ts.CallExpression | ts.PropertyAccessExpression | ts.ElementAccessExpression)
  | (ts.NonNullExpression | ts.AsExpression | ts.SatisfiesExpression);

const LINK_KINDS = new Set([
  ...[Kind.BinaryExpression, Kind.CallExpression, Kind.PropertyAccessExpression, Kind.ElementAccessExpression],
  ...[Kind.NonNullExpression, Kind.AsExpression, Kind.SatisfiesExpression],
]);

function isLink(node: ts.Node): node is Link {
  return LINK_KINDS.has(node.kind);
}

/** Long sums and call chains nest to the left, so that side is followed in a loop. */
export function lowerExpression(context: Context, node: ts.Expression): Expression {
  if (ts.isIdentifier(node)) return lowerOperand(context, node, context.span(node));
  return context.nested(() => {
    const links: Link[] = [];
    let first = node;
    for (; isLink(first); first = ts.isBinaryExpression(first) ? first.left : first.expression) links.push(first);
    const head = lowerOperand(context, first, context.span(first));
    return links.reduceRight((left, link) => lowerLink(context, link, left), head);
  });
}

function lowerAll(context: Context, nodes: readonly ts.Expression[] = []): Expression[] {
  return nodes.map((node) => lowerExpression(context, node));
}

function lowerLink(context: Context, node: Link, left: Expression): Expression {
  const { start } = outerSpan(left);
  const { end } = node;
  switch (node.kind) {
    case Kind.BinaryExpression:
      return combine(left, node.operatorToken, lowerExpression(context, node.right), { start, end });
    case Kind.CallExpression: {
      const typeArguments = node.typeArguments && lowerTypes(context, node.typeArguments);
      return { kind: "call", start, end, callee: left, args: lowerAll(context, node.arguments), typeArguments };
    }
    case Kind.PropertyAccessExpression:
      return { kind: "member", start, end, object: left, name: node.name.text, optional: !!node.questionDotToken };
    case Kind.ElementAccessExpression: {
      const args = [lowerExpression(context, node.argumentExpression)];
      return { kind: "index", start, end, object: left, args, optional: !!node.questionDotToken };
    }
    case Kind.AsExpression:
      return assertion(context, node.type, left, { start, end });
    default:
      return { kind: "assertion", start, end, operand: left };
  }
}

function assertion(context: Context, type: ts.TypeNode, operand: Expression, span: Span): Expression {
  const { start, end } = span;
  if (ts.isConstTypeReference(type)) return { kind: "assertion", start, end, operand, constant: true };
  return { kind: "assertion", start, end, type: lowerType(context, type), operand };
}

function lowerOperand(context: Context, node: ts.Expression, span: Span): Expression {
  // Most nodes are names and literals, and a spread costs several times as much as two properties.
  const { start, end } = span;
  if (ts.isIdentifier(node)) {
    const cut = context.cutAt(node);
    if (cut) return cut;
    const name = node.text;
    return name === "undefined"
      ? { kind: "literal", start, end, form: "null", text: name }
      : { kind: "name", start, end, name };
  }
  const form = LITERAL_FORMS.get(node.kind);
  if (form) return { kind: "literal", start, end, form, text: context.source.text.slice(start, end) };
  if (node.kind === Kind.ThisKeyword || node.kind === Kind.SuperKeyword)
    return { kind: "self", start: span.start, end: span.end, base: node.kind === Kind.SuperKeyword };
  if (ts.isParenthesizedExpression(node)) return lowerParenthesized(context, node, span);
  if (ts.isPrefixUnaryExpression(node) || ts.isPostfixUnaryExpression(node))
    return applyUnary(node, lowerExpression(context, node.operand), span);
  if (ts.isConditionalExpression(node)) {
    const condition = lowerExpression(context, node.condition);
    const whenTrue = lowerExpression(context, node.whenTrue);
    return {
      kind: "conditional",
      start: span.start,
      end: span.end,
      condition,
      whenTrue,
      whenFalse: lowerExpression(context, node.whenFalse),
    };
  }
  if (ts.isArrowFunction(node) || ts.isFunctionExpression(node))
    return { kind: "lambda", start: span.start, end: span.end, function: lowerFunction(context, node, "lambda") };
  if (ts.isArrayLiteralExpression(node))
    return {
      kind: "array",
      start: span.start,
      end: span.end,
      inferred: true,
      lengths: [],
      elements: lowerAll(context, node.elements),
    };
  if (ts.isObjectLiteralExpression(node))
    return {
      kind: "object",
      start: span.start,
      end: span.end,
      properties: node.properties.map((item) => lowerProperty(context, item)),
    };
  if (ts.isTemplateExpression(node)) {
    return {
      kind: "template",
      start: span.start,
      end: span.end,
      parts: node.templateSpans.map((hole) => lowerExpression(context, hole.expression)),
    };
  }
  if (ts.isNewExpression(node) && dottedName(node.expression)) {
    const typeSpan = {
      ...context.span(node.expression),
      ...(node.typeArguments && { end: Math.min(node.typeArguments.end + 1, node.end) }),
    };
    const type = lowerNamedType(context, node.expression, node.typeArguments, typeSpan);
    return { kind: "new", start: span.start, end: span.end, type, args: lowerAll(context, node.arguments) };
  }
  if (ts.isTypeAssertionExpression(node))
    return assertion(context, node.type, lowerExpression(context, node.expression), span);
  if (ts.isClassExpression(node))
    return {
      kind: "declarationExpression",
      start: span.start,
      end: span.end,
      declaration: lowerClassOrInterface(context, node),
    };
  const operator = WORD_OPERATORS.get(node.kind);
  if (operator)
    return {
      kind: "unary",
      start: span.start,
      end: span.end,
      operator,
      operand: lowerExpression(context, (node as ts.SpreadElement).expression),
    };
  return { kind: "opaque", start: span.start, end: span.end, children: lowerAll(context, innerExpressions(node)) };
}

function lowerParenthesized(context: Context, node: ts.ParenthesizedExpression, span: Span): Expression {
  const operand = lowerExpression(context, node.expression);
  operand.parens = span;
  // A JSDoc cast has its comment directly before the parenthesis; any other `@type` is that of a declaration.
  const type = context.source.text.slice(node.pos, span.start).includes("@type") && documentedType(context, node);
  if (!type) return operand;
  const isConst = type.kind === "namedType" && type.path[0] === "const";
  return { kind: "assertion", start: span.start, end: span.end, type: isConst ? undefined : type, operand };
}

function isJsxHole(node: ts.Node): node is ts.JsxExpression | ts.JsxSpreadAttribute {
  return ts.isJsxExpression(node) || ts.isJsxSpreadAttribute(node);
}

/** The expressions in one that has no node of its own. */
function innerExpressions(node: ts.Expression): ts.Expression[] {
  if (ts.isJsxElement(node) || ts.isJsxSelfClosingElement(node) || ts.isJsxFragment(node)) {
    return outermost(node, isJsxHole).flatMap((hole) => hole.expression ?? []);
  }
  if (ts.isMetaProperty(node)) return [];
  const inner: ts.Expression[] = [];
  ts.forEachChild(node, (child) => {
    if (ts.isExpression(child)) inner.push(child);
  });
  return inner;
}

function lowerProperty(context: Context, node: ts.ObjectLiteralElementLike): Property {
  const span = context.span(node);
  if (ts.isSpreadAssignment(node)) {
    return {
      kind: "property",
      start: span.start,
      end: span.end,
      value: {
        kind: "unary",
        start: span.start,
        end: span.end,
        operator: "...",
        operand: lowerExpression(context, node.expression),
      },
    };
  }
  const name = constantKey(node.name);
  const key =
    name === undefined && ts.isComputedPropertyName(node.name)
      ? lowerExpression(context, node.name.expression)
      : undefined;
  return {
    kind: "property",
    start: span.start,
    end: span.end,
    name,
    key,
    value: lowerPropertyValue(context, node, span),
  };
}

function lowerPropertyValue(
  context: Context,
  node: Exclude<ts.ObjectLiteralElementLike, ts.SpreadAssignment>,
  span: Span,
): Expression {
  if (ts.isPropertyAssignment(node)) return lowerExpression(context, node.initializer);
  if (ts.isShorthandPropertyAssignment(node)) {
    const name = lowerExpression(context, node.name);
    const { equalsToken, objectAssignmentInitializer: fallback } = node;
    return equalsToken && fallback ? combine(name, equalsToken, lowerExpression(context, fallback), span) : name;
  }
  const role = (ts.isAccessor(node) && MEMBER_ROLES.get(node.kind)) || "lambda";
  // Unlike a function expression's, a method's name is not in scope in its body.
  return {
    kind: "lambda",
    start: span.start,
    end: span.end,
    function: { ...lowerFunction(context, node, role), name: "" },
  };
}
