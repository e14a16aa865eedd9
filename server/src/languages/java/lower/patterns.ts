import type { Pattern } from "../../../syntax/tree";
import { childOfType, namedChildren, type RawNode, spanOf } from "../../tree-sitter/raw";
import type { Context } from "./context";
import { lowerWholeExpression } from "./expressions";
import { declaredType, isType, lowerType } from "./types";
import { declareVariable } from "./variables";

/** What follows `case`, or one component of a record pattern. */
export function lowerPattern(context: Context, node: RawNode): Pattern {
  const span = spanOf(node);
  switch (node.type) {
    case "pattern":
      return lowerPattern(context, node.children[0]!);
    case "type_pattern":
    case "record_pattern_component":
      return lowerTypePattern(context, node);
    case "record_pattern":
      return context.nested(() => lowerRecordPattern(context, node));
    case "underscore_pattern":
      return { kind: "pattern", ...span, form: "other", parts: [] };
    default:
      return { kind: "pattern", ...span, form: "constant", value: lowerWholeExpression(context, node), parts: [] };
  }
}

export function lowerInstanceofPattern(context: Context, node: RawNode): Pattern {
  const record = childOfType(node, "record_pattern");
  if (record) return lowerPattern(context, record);
  const children = node.children.slice(2);
  return lowerTypePattern(context, { ...node, start: children[0]!.start, children });
}

function lowerTypePattern(context: Context, node: RawNode): Pattern {
  const type = declaredType(context, node.children.find(isType));
  const name = childOfType(node, "identifier");
  const pattern: Pattern = { kind: "pattern", ...spanOf(node), form: type || name ? "type" : "other", parts: [] };
  if (!name || context.text(name) === "_") return { ...pattern, type };
  return { ...pattern, variable: { ...declareVariable(context, node, name, "local"), type } };
}

function lowerRecordPattern(context: Context, node: RawNode): Pattern {
  const body = childOfType(node, "record_pattern_body");
  const parts = (body ? namedChildren(body) : []).map((part, key) => ({ ...lowerPattern(context, part), key }));
  return { kind: "pattern", ...spanOf(node), form: "type", type: lowerType(context, node.children[0]!), parts };
}
