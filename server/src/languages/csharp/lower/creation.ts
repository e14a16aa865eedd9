// Objects, arrays and collections.
import type { ArrayLiteral, Expression, New, ObjectLiteral, Property } from "../../../syntax/tree";
import { outerSpan } from "../../../syntax/walk";
import { childOfType, field, spanOf, type RawNode } from "../../tree-sitter/raw";
import { itemsOf, lowerArguments, lowerItem } from "./arguments";
import { across, after, nameOf, type Context } from "./context";
import { lowerExpression } from "./expressions";
import { optionalType } from "./types";

export function lowerNew(context: Context, node: RawNode): New {
  const initializer = childOfType(node, "initializer_expression");
  return {
    kind: "new",
    ...spanOf(node),
    type: optionalType(context, field(node, "type")),
    ...lowerArguments(context, childOfType(node, "argument_list")),
    initializer: initializer && lowerInitializer(context, initializer),
  };
}

function elementsOf(context: Context, list: RawNode | undefined): Expression[] {
  return list ? itemsOf(list).flatMap((item) => lowerItem(context, item)) : [];
}

export function lowerArrayCreation(context: Context, node: RawNode): ArrayLiteral {
  const written = field(node, "type");
  const lengths: Expression[] = [];
  for (let type = written; type; type = field(type, "type"))
    lengths.unshift(...elementsOf(context, field(type, "rank")));
  const elements = elementsOf(context, childOfType(node, "initializer_expression"));
  return {
    kind: "array",
    ...spanOf(node),
    type: optionalType(context, written),
    inferred: !written,
    lengths,
    elements,
  };
}

function arrayOf(node: RawNode, elements: Expression[]): ArrayLiteral {
  return { kind: "array", ...spanOf(node), inferred: false, lengths: [], elements };
}

/** `[1, ..rest]`, which the grammar sometimes takes for the index of an initializer. */
export function lowerCollection(context: Context, node: RawNode): ArrayLiteral {
  const elements = itemsOf(node).flatMap((item) => {
    context.elementStart = item.start;
    return lowerItem(context, item.type === "argument" ? item.children.at(-1)! : item);
  });
  return arrayOf(node, elements);
}

/** `{ A = 1, [k] = 2 }` is an object, and `{ 1, 2 }` an array. */
export function lowerInitializer(context: Context, node: RawNode): ObjectLiteral | ArrayLiteral {
  const elements = elementsOf(context, node);
  const properties = elements.flatMap((element) => assignedProperty(element) ?? []);
  if (elements.length === 0 || properties.length < elements.length) return arrayOf(node, elements);
  return { kind: "object", ...spanOf(node), properties };
}

function assignedProperty(element: Expression): Property | undefined {
  if (element.kind !== "assignment" || element.operator || element.parens) return undefined;
  const { target, value } = element;
  const property: Property = { kind: "property", ...spanOf(element), value };
  if (target.kind === "name") return { ...property, name: target.name };
  if (target.kind !== "array") return undefined;
  return { ...property, key: target.elements.length === 1 ? target.elements[0] : target };
}

export function lowerAnonymousObject(context: Context, node: RawNode): ObjectLiteral {
  const groups: RawNode[][] = [[]];
  for (const child of node.children.slice(2, -1)) {
    if (child.type === ",") groups.push([]);
    else groups.at(-1)!.push(child);
  }
  const properties = groups
    .filter((children) => children.length > 0)
    .map((children): Property => {
      const named = after({ ...node, children }, "=");
      const value = lowerExpression(context, named ?? children[0]!);
      if (named) return { kind: "property", ...across(children[0]!, value), name: nameOf(context, children[0]), value };
      const name = value.kind === "name" || value.kind === "member" ? value.name : undefined;
      return assignedProperty(value) ?? { kind: "property", ...spanOf(outerSpan(value)), name, value };
    });
  return { kind: "object", ...spanOf(node), properties };
}
