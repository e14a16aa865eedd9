// Modifiers and annotations.
import type { Modifiers, Statement, Variable } from "../../../syntax/tree";
import { statedBy } from "../../stated";
import { childOfType, field, namedChildren, type RawNode, walkRaw } from "../../tree-sitter/raw";
import type { Context } from "./context";
import { usedStatement } from "./statements";
import { isAnnotation, pathOf } from "./types";

/** Where a declaration stands, which decides the modifiers that it has without saying so. */
export type Place = "local" | "package" | "class" | "finalClass" | "interface";

function writtenModifiers(node: RawNode): readonly RawNode[] {
  return childOfType(node, "modifiers")?.children ?? [];
}

export function lowerModifiers(node: RawNode, place: Place): Modifiers {
  const modifiers: Modifiers = {};
  let hasAccess = place === "local" || place === "interface";
  for (const { type } of writtenModifiers(node)) {
    if (type === "static" || type === "final" || type === "private" || type === "abstract") modifiers[type] = true;
    hasAccess ||= type === "public" || type === "protected" || type === "private";
  }
  if (writtenModifiers(node).some(isAnnotation)) modifiers.annotated = true;
  if (!hasAccess) modifiers.packagePrivate = true;
  return modifiers;
}

export function findAnnotation(context: Context, node: RawNode, name: string): RawNode | undefined {
  return writtenModifiers(node).find(
    (item) => isAnnotation(item) && pathOf(context, field(item, "name") ?? item).at(-1) === name,
  );
}

const WHOLE_TYPE = /^(byte|short|int|long|Byte|Short|Integer|Long|BigInteger)$/;

export function statedBounds(context: Context, node: RawNode): Variable["stated"] {
  const annotations = writtenModifiers(node)
    .filter(isAnnotation)
    .map((item) => {
      const list = field(item, "arguments");
      const args = (list ? namedChildren(list) : []).map((arg) => {
        const key = arg.type === "element_value_pair" ? field(arg, "key") : undefined;
        return { name: key && context.text(key), text: context.text((key && field(arg, "value")) ?? arg) };
      });
      return { name: pathOf(context, field(item, "name") ?? item).at(-1) ?? "", args };
    });
  return statedBy(annotations, WHOLE_TYPE.test(context.text(field(node, "type") ?? node)));
}

const VALUE_HOLDERS = new Set([
  "annotation",
  "annotation_argument_list",
  "element_value_pair",
  "element_value_array_initializer",
]);
/** Most arguments are just one of these, and have nothing to check. */
const PLAIN_VALUES = new Set(["string_literal", "class_literal", "marker_annotation", "true", "false"]);

/** The values in the annotations on a declaration and its parameters, and an annotation element's default. */
export function annotationValues(context: Context, node: RawNode): Statement[] {
  if (node.type === "local_variable_declaration" && !childOfType(node, "modifiers")) return [];
  const annotated = [node, ...(field(node, "parameters")?.children ?? [])];
  const roots = annotated.flatMap((item) => writtenModifiers(item).filter(isAnnotation));
  if (node.type === "annotation_type_element_declaration")
    roots.push(...namedChildren(node).filter((item) => item.field === "value"));
  const values: Statement[] = [];
  for (const root of roots) {
    walkRaw(root, (item) => {
      if (VALUE_HOLDERS.has(item.type)) return !item.hasError;
      const isValue = item.named && item.field !== "name" && item.field !== "key";
      if (isValue && !PLAIN_VALUES.has(item.type)) values.push({ ...usedStatement(context, item), constant: true });
      return false;
    });
  }
  return values;
}
