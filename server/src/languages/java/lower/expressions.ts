// The operands of expressions. The operators between them are in operators.ts.
import type { ArrayLiteral, Expression, Lambda, Literal, New, TypeReference } from "../../../syntax/tree";
import {
  brokenOpaque,
  childOfType,
  childrenOfType,
  field,
  fields,
  namedChildren,
  type RawNode,
} from "../../tree-sitter/raw";
import { lowerAnonymousClass } from "./classes";
import type { Context } from "./context";
import { isDamaged } from "./errors";
import { emptyFunction } from "./implied";
import { lowerOperators } from "./operators";
import { lowerBlock } from "./statements";
import { lowerSwitch } from "./switches";
import { arrayOf, copyType, impliedType, isAnnotation, isType, lowerType, withDimensions } from "./types";
import { lowerParameters } from "./variables";

const LITERAL_FORMS = new Map<string, Literal["form"]>([
  ...["decimal", "hex", "octal", "binary"].map((base) => [`${base}_integer_literal`, "number"] as const),
  ...["decimal", "hex"].map((base) => [`${base}_floating_point_literal`, "number"] as const),
  ["character_literal", "char"],
  ["string_literal", "string"],
  ["true", "boolean"],
  ["false", "boolean"],
  ["null_literal", "null"],
]);

/** An expression that is not part of another. `nearError` says that the statement around it has an error. */
export function lowerWholeExpression(context: Context, node: RawNode, nearError = false): Expression {
  const cut = context.cuts.get(node.start);
  if (cut) return { ...cut, end: node.end, children: cut.children.filter(({ end }) => end <= node.end) };
  return nearError || isDamaged(node) ? brokenOpaque(node, context.source) : lowerExpression(context, node);
}

export function lowerExpression(context: Context, node: RawNode): Expression {
  return context.nested(() => lowerOperators(context, node));
}

/** The expressions among a node's children. */
export function expressionsIn(context: Context, node: RawNode | undefined): Expression[] {
  const inner = node ? namedChildren(node).filter((child) => !isAnnotation(child)) : [];
  return inner.map((child) => lowerExpression(context, child));
}

export function lowerOperand(context: Context, node: RawNode): Expression {
  // Most nodes are names and literals, and a spread costs several times as much as two properties.
  const { start, end } = node;
  const span = { start, end };
  const form = LITERAL_FORMS.get(node.type);
  if (form) return { kind: "literal", start, end, form, text: context.text(node) };
  switch (node.type) {
    case "identifier":
    case "this":
    case "super": {
      // By the text, since the `super` of a late `super()` is parsed as an identifier.
      const name = context.text(node);
      return name === "this" || name === "super"
        ? { kind: "self", start: span.start, end: span.end, base: name === "super" }
        : { kind: "name", start, end, name };
    }
    case "lambda_expression":
      return lowerLambda(context, node);
    case "switch_expression":
      return { kind: "switchExpression", start: span.start, end: span.end, ...lowerSwitch(context, node, true) };
    case "object_creation_expression":
      return lowerNew(context, node, lowerType(context, field(node, "type")!));
    case "array_creation_expression":
      return lowerArrayCreation(context, node);
    case "array_initializer":
      return {
        kind: "array",
        start: span.start,
        end: span.end,
        inferred: false,
        lengths: [],
        elements: expressionsIn(context, node),
      };
    case "class_literal":
      return {
        kind: "opaque",
        start: span.start,
        end: span.end,
        children: [],
        type: { ...impliedType(["java", "lang", "Class"], node), absolute: true },
      };
    default:
      if (isType(node))
        return { kind: "typeExpression", start: span.start, end: span.end, type: lowerType(context, node) };
      return { kind: "opaque", start: span.start, end: span.end, children: expressionsIn(context, node) };
  }
}

function lowerLambda(context: Context, node: RawNode): Lambda {
  const body = field(node, "body")!;
  const declaration = emptyFunction("lambda", "", node);
  declaration.arrow = true;
  declaration.parameters = lowerParameters(context, field(node, "parameters"));
  declaration.body = body.type === "block" ? lowerBlock(context, body) : lowerExpression(context, body);
  return { kind: "lambda", start: node.start, end: node.end, function: declaration };
}

/** Also takes an enum constant. */
export function lowerNew(context: Context, node: RawNode, type: TypeReference): New {
  const body = childOfType(node, "class_body");
  return {
    kind: "new",
    start: node.start,
    end: node.end,
    type,
    args: expressionsIn(context, field(node, "arguments")),
    body: body && lowerAnonymousClass(context, body, copyType(type, { start: body.start, end: body.start })!),
  };
}

function lowerArrayCreation(context: Context, node: RawNode): ArrayLiteral {
  const type = fields(node, "dimensions").reduce(
    (element, brackets) =>
      brackets.type === "dimensions" ? withDimensions(element, brackets) : arrayOf(element, brackets),
    lowerType(context, field(node, "type")!),
  );
  const lengths = childrenOfType(node, "dimensions_expr").flatMap((length) => expressionsIn(context, length));
  return {
    kind: "array",
    start: node.start,
    end: node.end,
    type,
    inferred: false,
    lengths,
    elements: expressionsIn(context, field(node, "value")),
  };
}
