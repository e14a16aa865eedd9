import type { Modifiers, Variable } from "../../../syntax/tree";
import { childOfType, childrenOfType, field, namedChildren, spanOf, type RawNode } from "../../tree-sitter/raw";
import { lowerArguments } from "./arguments";
import { withStatedBounds } from "./attributes";
import { after, enter, leave, textOf, variable, type Context } from "./context";
import { optionalExpression } from "./expressions";
import { optionalType } from "./types";

export function modifierWords(context: Context, node: RawNode): string[] {
  return childrenOfType(node, "modifier").map((modifier) => textOf(context, modifier));
}

/** `owner` is the kind of raw node that holds the declaration, if it is a member of a type. */
export function lowerModifiers(context: Context, node: RawNode, owner?: string): Modifiers {
  const words = modifierWords(context, node);
  const has = (...wanted: string[]): boolean => wanted.some((word) => words.includes(word));
  const inInterface = owner === "interface_declaration";
  const isType = node.children.some(({ type }) => TYPE_KEYWORDS.has(type));
  const replaceable = has("virtual", "abstract", "override") || (inInterface && !has("static", "const", "private"));
  const flags: Record<Exclude<keyof Modifiers, "exportedAs" | "packagePrivate" | "generator">, boolean> = {
    static: has("static", "const"),
    final: isType ? has("sealed") : has("const") || (has("readonly") && node.type === "field_declaration"),
    constant: has("const"),
    private: !has("public", "protected", "internal") && (has("private") || (owner !== undefined && !inInterface)),
    overridable: replaceable && !isType && !has("sealed"),
    override: has("override"),
    abstract: has("abstract"),
    partial: has("partial") || childOfType(node, "partial") !== undefined,
    async: has("async"),
    annotated: childOfType(node, "attribute_list") !== undefined,
    explicit: childOfType(node, "explicit_interface_specifier") !== undefined,
  };
  return Object.fromEntries(Object.entries(flags).filter(([, isSet]) => isSet));
}

const TYPE_KEYWORDS: ReadonlySet<string> = new Set(["class", "struct", "interface", "enum", "record", "delegate"]);

/** `int a = 1, b`: each variable gets a type of its own. */
export function lowerVariables(
  context: Context,
  declaration: RawNode,
  role: Variable["role"],
  modifiers: Modifiers = {},
): Variable[] {
  const written = field(declaration, "type");
  return childrenOfType(declaration, "variable_declarator").map((declarator) => {
    const lowered = variable(
      context,
      role,
      { start: declaration.start, end: declarator.end },
      field(declarator, "name"),
    );
    lowered.modifiers = { ...modifiers };
    lowered.type = optionalType(context, written);
    // Beside an error, the initializer is only a piece of what was meant.
    const value = after(declarator, "=");
    const rest = declarator.children.filter(({ start }) => start >= (value?.start ?? 0));
    const damaged = value && declaration.hasError && { ...declarator, start: value.start, children: rest };
    lowered.init = optionalExpression(context, damaged ? { ...damaged, hasError: true } : value);
    if (written && isReference(written)) lowered.byReference = true;

    const names = childOfType(declarator, "tuple_pattern");
    if (names) lowered.bindings = lowerBindings(context, names);
    const size = childOfType(declarator, "bracketed_argument_list");
    if (size && lowered.type) {
      // `fixed byte buffer[16]`
      lowered.type = { kind: "pointerType", ...spanOf(lowered.type), element: lowered.type };
      lowered.init ??= {
        kind: "opaque",
        start: size.start,
        end: size.end,
        children: lowerArguments(context, size).args,
      };
    }
    return lowered;
  });
}

export function isReference(type: RawNode): boolean {
  return type.type === "ref_type" || field(type, "type")?.type === "ref_type";
}

/** The names in `(a, (b, _))`. */
export function lowerBindings(context: Context, list: RawNode): Variable[] {
  enter(context);
  const bindings = namedChildren(list).flatMap((item, key): Variable[] => {
    const part = item.type === "argument" ? item.children.at(-1)! : item;
    if (textOf(context, part) === "_") return [];
    if (part.type === "identifier") return [{ ...variable(context, "local", part, part), key }];
    return [{ ...variable(context, "local", part, undefined), key, bindings: lowerBindings(context, part) }];
  });
  return leave(context, bindings);
}

export function lowerParameters(context: Context, list: RawNode | undefined): Variable[] {
  if (!list) return [];
  if (list.type === "implicit_parameter") return [variable(context, "parameter", list, list)];
  return list.children.flatMap((child, position): Variable[] => {
    if (child.type === "parameter") return [lowerParameter(context, child)];
    if (child.type !== "params") return [];
    // The grammar gives `params T[] name` no node of its own.
    const children = list.children.slice(position + 1, position + 3);
    return [{ ...lowerParameter(context, { ...child, end: (children.at(-1) ?? child).end, children }), rest: true }];
  });
}

export function lowerParameter(context: Context, node: RawNode): Variable {
  const parameter = variable(context, "parameter", node, field(node, "name"));
  const words = modifierWords(context, node);
  const type = field(node, "type");
  parameter.type = optionalType(context, type);
  parameter.init = optionalExpression(context, after(node, "="));
  if (parameter.init) parameter.optional = true;
  if (words.includes("this")) parameter.receiver = true;
  if (words.includes("in") || words.includes("readonly")) parameter.readOnly = true;
  if (words.includes("ref") || words.includes("out") || (type && isReference(type))) parameter.byReference = true;
  return withStatedBounds(context, node, parameter);
}
