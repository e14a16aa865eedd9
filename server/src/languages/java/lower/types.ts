import type { Primitive, Span, TypeParameter, TypeReference } from "../../../syntax/tree";
import { walk } from "../../../syntax/walk";
import {
  childOfType,
  childrenOfType,
  field,
  namedChildren,
  type RawNode,
  spanOf,
  walkRaw,
} from "../../tree-sitter/raw";
import type { Context } from "./context";

const PRIMITIVES = new Map<string, Primitive>([
  ["byte", "int8"],
  ["short", "int16"],
  ["char", "char"],
  ["int", "int32"],
  ["long", "int64"],
  ["float", "float32"],
  ["double", "float64"],
  ["boolean", "boolean"],
  ["void", "void"],
]);

export function isType({ type }: RawNode): boolean {
  return type.endsWith("_type") || type.endsWith("type_identifier") || type === "wildcard";
}

export function isAnnotation({ type }: RawNode): boolean {
  return type === "annotation" || type === "marker_annotation";
}

/** The identifiers of a dotted name, without its type arguments and annotations. */
export function nameParts(node: RawNode): RawNode[] {
  const parts: RawNode[] = [];
  walkRaw(node, (part) => {
    if (part.type === "identifier" || part.type === "type_identifier") parts.push(part);
    return part.type !== "type_arguments" && !isAnnotation(part);
  });
  return parts;
}

export function pathOf(context: Context, node: RawNode): string[] {
  const isSimple = node.type === "type_identifier" && !context.text(node).includes(".");
  if (isSimple) return [context.text(node)];
  // The parser sees the qualified name of a record pattern as one identifier.
  return nameParts(node).flatMap((part) =>
    context
      .text(part)
      .split(".")
      .map((name) => name.trim()),
  );
}

export function lowerType(context: Context, node: RawNode): TypeReference {
  const span = spanOf(node);
  const name = PRIMITIVES.get(context.text(node));
  if (name) return { kind: "primitiveType", start: span.start, end: span.end, name };
  if (node.hasError) return { kind: "unknownType", start: span.start, end: span.end };
  return context.nested(() => {
    switch (node.type) {
      case "annotated_type":
        return typesIn(context, node)[0] ?? { kind: "unknownType", start: span.start, end: span.end };
      case "array_type":
        return withDimensions(lowerType(context, field(node, "element")!), field(node, "dimensions"));
      case "wildcard":
        return {
          kind: "wildcardType",
          start: span.start,
          end: span.end,
          bound: typesIn(context, node)[0],
          lower: !!childOfType(node, "super"),
        };
      default:
        return lowerNamedType(context, node);
    }
  });
}

function lowerNamedType(context: Context, node: RawNode): TypeReference {
  const list = childOfType(node, "type_arguments");
  const args = typesIn(context, list);
  const diamond = list && args.length === 0 ? true : undefined;
  return { kind: "namedType", start: node.start, end: node.end, path: pathOf(context, node), args, diamond };
}

/** The types among a node's children. */
export function typesIn(context: Context, node: RawNode | undefined): TypeReference[] {
  return node
    ? namedChildren(node)
        .filter(isType)
        .map((type) => lowerType(context, type))
    : [];
}

/** The type of a declaration, with any C-style brackets after its name. None for `var`. */
export function declaredType(
  context: Context,
  type: RawNode | undefined,
  declarator?: RawNode,
): TypeReference | undefined {
  if (!type || context.text(type) === "var") return undefined;
  return withDimensions(lowerType(context, type), declarator && field(declarator, "dimensions"));
}

export function withDimensions(element: TypeReference, dimensions: RawNode | undefined): TypeReference {
  return dimensions ? childrenOfType(dimensions, "]").reduce(arrayOf, element) : element;
}

export function arrayOf(element: TypeReference, brackets: Span): TypeReference {
  return { kind: "arrayType", start: element.start, end: brackets.end, element };
}

export function impliedType(path: string[], span: Span): TypeReference & { kind: "namedType" } {
  return { kind: "namedType", start: span.start, end: span.end, path, args: [] };
}

/** A copy of a type that is not yet linked, for an implied declaration at `span`. */
export function copyType(type: TypeReference | undefined, span: Span): TypeReference | undefined {
  const copy = structuredClone(type);
  if (copy) walk(copy, (part) => void Object.assign(part, spanOf(span)));
  return copy;
}

export function lowerTypeParameters(context: Context, declaration: RawNode): TypeParameter[] {
  const list = field(declaration, "type_parameters");
  return (list ? childrenOfType(list, "type_parameter") : []).map((node) => ({
    name: context.text(childOfType(node, "type_identifier")),
    bounds: typesIn(context, childOfType(node, "type_bound")),
  }));
}
