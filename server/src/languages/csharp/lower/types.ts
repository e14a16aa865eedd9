import type { Primitive, Span, TypeParameter, TypeReference } from "../../../syntax/tree";
import { childOfType, childrenOfType, field, namedChildren, spanOf, type RawNode } from "../../tree-sitter/raw";
import { enter, leave, nameOf, textOf, type Context } from "./context";

const PRIMITIVES: Readonly<Record<string, Primitive>> = {
  ...{ sbyte: "int8", byte: "uint8", short: "int16", ushort: "uint16", char: "char", int: "int32", uint: "uint32" },
  ...{ long: "int64", ulong: "uint64", nint: "nint", nuint: "nuint", float: "float32", double: "float64" },
  ...{ decimal: "decimal", bool: "boolean", string: "string", void: "void" },
};

export function systemType(name: string, span: Span): TypeReference {
  return { kind: "namedType", start: span.start, end: span.end, path: ["System", name], args: [], absolute: true };
}

/** None for `var`. */
export function optionalType(context: Context, node: RawNode | undefined): TypeReference | undefined {
  while (node?.type === "ref_type" || node?.type === "scoped_type") node = field(node, "type");
  return node && textOf(context, node) !== "var" ? lowerType(context, node) : undefined;
}

export function lowerType(context: Context, node: RawNode): TypeReference {
  enter(context);
  return leave(
    context,
    node.hasError ? { kind: "unknownType", start: node.start, end: node.end } : soundType(context, node),
  );
}

function soundType(context: Context, node: RawNode): TypeReference {
  const span = spanOf(node);
  const inner = (of: RawNode): TypeReference => lowerType(context, field(of, "type")!);
  switch (node.type) {
    case "predefined_type": {
      const name = PRIMITIVES[textOf(context, node)];
      return name ? { kind: "primitiveType", start: span.start, end: span.end, name } : systemType("Object", span);
    }
    case "identifier":
      return textOf(context, node) === "dynamic"
        ? { kind: "unknownType", start: span.start, end: span.end }
        : namedType(context, node);
    case "generic_name":
    case "qualified_name":
    case "alias_qualified_name":
      return namedType(context, node);
    case "array_type":
      // A repair may add brackets with no text.
      return node.children.at(-1)!.start === node.end
        ? inner(node)
        : { kind: "arrayType", start: span.start, end: span.end, element: inner(node) };
    case "pointer_type":
      return { kind: "pointerType", start: span.start, end: span.end, element: inner(node) };
    case "nullable_type":
      return { kind: "nullableType", start: span.start, end: span.end, element: inner(node) };
    case "ref_type":
    case "scoped_type":
    case "primary_constructor_base_type":
      return inner(node);
    case "tuple_type": {
      const elements = namedChildren(node);
      const names = elements.map((element) => nameOf(context, field(element, "name")) || undefined);
      return { kind: "tupleType", start: span.start, end: span.end, elements: elements.map(inner), names };
    }
    default:
      return { kind: "unknownType", start: span.start, end: span.end };
  }
}

function namedType(context: Context, node: RawNode): TypeReference {
  const args = typeArguments(context, field(node, "name") ?? node) ?? [];
  return { kind: "namedType", start: node.start, end: node.end, ...dottedName(context, node), args };
}

export function dottedName(context: Context, node: RawNode): { path: string[]; absolute?: true } {
  const path: string[] = [];
  for (; node.type === "qualified_name"; node = node.children[0]!)
    path.unshift(simpleName(context, node.children.at(-1)!));
  if (node.type !== "alias_qualified_name") return { path: [simpleName(context, node), ...path] };
  const alias = nameOf(context, node.children[0]);
  path.unshift(simpleName(context, node.children.at(-1)!));
  return alias === "global" ? { path, absolute: true } : { path: [alias, ...path] };
}

/** The `A` of `A` or `A<B>`. */
export function simpleName(context: Context, node: RawNode): string {
  return nameOf(context, node.type === "generic_name" ? node.children[0] : node);
}

export function typeArguments(context: Context, name: RawNode): TypeReference[] | undefined {
  const list = childOfType(name, "type_argument_list");
  if (!list) return undefined;
  const written = namedChildren(list);
  if (written.length > 0) return written.map((argument) => lowerType(context, argument));
  // `Dictionary<,>` still has two.
  return list.children.slice(1).map((token) => ({ kind: "unknownType", start: token.start, end: token.end }));
}

export function typeParameters(context: Context, declaration: RawNode): TypeParameter[] {
  const list = childOfType(declaration, "type_parameter_list");
  if (!list) return [];
  const clauses = childrenOfType(declaration, "type_parameter_constraints_clause");
  return childrenOfType(list, "type_parameter").map((parameter) => {
    const name = nameOf(context, field(parameter, "name"));
    const bounds = clauses
      .filter((clause) => nameOf(context, childOfType(clause, "identifier")) === name)
      .flatMap((clause) => childrenOfType(clause, "type_parameter_constraint"))
      .flatMap((constraint) => optionalType(context, field(constraint, "type")) ?? []);
    return { name, bounds };
  });
}
