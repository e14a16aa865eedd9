// Expressions that have no operator at either end.
import { bitWidth, isIntegerKind, type Value } from "../../../numbers/value";
import type { Expression, Literal, Opaque, Primitive, TypeReference, Variable } from "../../../syntax/tree";
import { brokenOpaque, childOfType, childrenOfType, field, spanOf, type RawNode } from "../../tree-sitter/raw";
import { itemsOf, lowerTuple } from "./arguments";
import { across, after, textOf, variable, type Context } from "./context";
import { lowerAnonymousObject, lowerArrayCreation, lowerCollection, lowerInitializer, lowerNew } from "./creation";
import { lowerExpression } from "./expressions";
import { lowerLambda } from "./functions";
import { lowerType, optionalType, simpleName, systemType, typeArguments } from "./types";

const LITERALS: Readonly<Record<string, Literal["form"]>> = {
  integer_literal: "number",
  real_literal: "number",
  character_literal: "char",
  string_literal: "string",
  verbatim_string_literal: "string",
  raw_string_literal: "string",
  boolean_literal: "boolean",
  null_literal: "null",
};

const OTHER_SIZES: Partial<Record<Primitive, number>> = { boolean: 1, float32: 4, float64: 8, decimal: 16 };

/** Only the built-in types of a fixed size have one that is a constant. */
function sizeOf(type: TypeReference | undefined): Value | undefined {
  if (type?.kind !== "primitiveType" || type.name === "nint" || type.name === "nuint") return undefined;
  const bytes = isIntegerKind(type.name) ? bitWidth(type.name) / 8 : OTHER_SIZES[type.name];
  return bytes === undefined ? undefined : { kind: "int32", value: BigInt(bytes) };
}

export function lowerOperand(context: Context, node: RawNode): Expression {
  const span = spanOf(node);
  const literal = (form: Literal["form"]): Literal => ({
    kind: "literal",
    start: span.start,
    end: span.end,
    form,
    text: textOf(context, node),
  });
  const opaque = (type: TypeReference | undefined): Opaque => ({
    kind: "opaque",
    start: span.start,
    end: span.end,
    children: [],
    type,
  });
  const form = LITERALS[node.type];
  if (form) return literal(form);

  switch (node.type) {
    case "identifier":
    case "implicit_type":
    case "generic_name":
      return {
        kind: "name",
        start: span.start,
        end: span.end,
        name: simpleName(context, node),
        typeArguments: typeArguments(context, node),
      };
    case "this":
    case "base":
      return { kind: "self", start: span.start, end: span.end, base: node.type === "base" };
    case "predefined_type":
    case "alias_qualified_name":
      return { kind: "typeExpression", start: span.start, end: span.end, type: lowerType(context, node) };
    case "interpolated_string_expression": {
      const parts = childrenOfType(node, "interpolation").flatMap((hole) => holeParts(context, hole));
      return parts.length > 0 ? { kind: "template", start: span.start, end: span.end, parts } : literal("string");
    }
    case "tuple_expression":
      return lowerTuple(context, node);
    case "checked_expression": {
      const checked = node.children[0]!.type === "checked";
      return {
        kind: "checked",
        start: span.start,
        end: span.end,
        checked,
        operand: lowerExpression(context, node.children[2]!),
      };
    }
    case "default_expression":
      return field(node, "type") ? opaque(optionalType(context, field(node, "type"))) : literal("null");
    case "sizeof_expression":
      return {
        ...opaque({ kind: "primitiveType", start: span.start, end: span.end, name: "int32" }),
        value: sizeOf(optionalType(context, field(node, "type"))),
      };
    case "typeof_expression":
      return opaque(systemType("Type", span));
    case "object_creation_expression":
    case "implicit_object_creation_expression":
      return lowerNew(context, node);
    case "array_creation_expression":
    case "implicit_array_creation_expression":
    case "stackalloc_expression":
    case "implicit_stackalloc_expression":
      return lowerArrayCreation(context, node);
    case "collection_expression":
    case "element_binding_expression":
      return lowerCollection(context, node);
    case "initializer_expression":
      return lowerInitializer(context, node);
    case "anonymous_object_creation_expression":
      return lowerAnonymousObject(context, node);
    case "lambda_expression":
    case "anonymous_method_expression":
      return { kind: "lambda", start: span.start, end: span.end, function: lowerLambda(context, node) };
    case "declaration_expression": {
      const declaration = variable(context, "local", node, field(node, "name"));
      declaration.type = optionalType(context, field(node, "type"));
      return { kind: "declarationExpression", start: span.start, end: span.end, declaration };
    }
    case "query_expression":
      return { kind: "opaque", start: span.start, end: span.end, children: queryParts(context, node), query: true };
    case "ERROR":
      return brokenOpaque(node, context.text);
    default: {
      const parts = itemsOf(node).filter((part) => part.field !== "type");
      return {
        kind: "opaque",
        start: span.start,
        end: span.end,
        children: parts.map((part) => lowerExpression(context, part)),
      };
    }
  }
}

/** The value of `{x,8:F2}`, and its width wrapped so that it is not taken for a printed value. */
function holeParts(context: Context, hole: RawNode): Expression[] {
  const value = lowerExpression(context, hole.children[1]!);
  const alignment = childOfType(hole, "interpolation_alignment_clause");
  if (!alignment) return [value];
  const width = lowerExpression(context, alignment.children[1]!);
  return [value, { kind: "opaque", start: alignment.start, end: alignment.end, children: [width] }];
}

const CLAUSES: ReadonlySet<string> = new Set(
  ["from", "join", "join_into", "let", "order_by", "where", "group", "select"].map((name) => `${name}_clause`),
);

function queryParts(context: Context, node: RawNode): (Expression | Variable)[] {
  const rangeVariable = (name: RawNode): Variable => variable(context, "local", name, name);
  if (node.type === "let_clause") {
    const name = node.children[1]!;
    const init = lowerExpression(context, after(node, "=")!);
    return [{ ...rangeVariable(name), ...across(name, init), init }];
  }
  const items = new Set(itemsOf(node));
  return node.children.flatMap((child, position) => {
    if (!items.has(child) || child.field === "type") return [];
    if (CLAUSES.has(child.type)) return queryParts(context, child);
    if (node.children[position - 1]?.type === "into") return [rangeVariable(child)];
    if (node.children[position + 1]?.type !== "in") return [lowerExpression(context, child)];
    const type = optionalType(context, field(node, "type"));
    return [{ ...rangeVariable(child), start: (type ?? child).start, type }];
  });
}
