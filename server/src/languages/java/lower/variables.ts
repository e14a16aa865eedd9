import type { Modifiers, Variable } from "../../../syntax/tree";
import { childOfType, field, fields, type RawNode, spanOf } from "../../tree-sitter/raw";
import type { Context } from "./context";
import { hasStrayError } from "./errors";
import { lowerWholeExpression } from "./expressions";
import { lowerModifiers, statedBounds } from "./modifiers";
import { arrayOf, declaredType, isType } from "./types";

type Role = Variable["role"];

/** A variable with no type or initializer yet. */
export function declareVariable(context: Context, node: RawNode, name: RawNode, role: Role): Variable {
  const modifiers = lowerModifiers(node, "local");
  const { start, end } = node;
  const variable: Variable = {
    kind: "variable",
    start,
    end,
    role,
    name: context.text(name),
    nameSpan: spanOf(name),
    modifiers,
  };
  const stated = modifiers.annotated && statedBounds(context, node);
  return stated ? { ...variable, stated } : variable;
}

/** A node that has its own type and name: a parameter, a resource, the variable of a for-each loop. */
export function lowerVariable(context: Context, node: RawNode, role: Role): Variable {
  const variable = declareVariable(context, node, field(node, "name") ?? node, role);
  variable.type = declaredType(context, field(node, "type"), node);
  return variable;
}

/** `int a = 1, b[]`. Each variable's span starts with the declaration, so that it holds its type. */
export function lowerDeclarators(context: Context, node: RawNode, role: Role, modifiers: Modifiers): Variable[] {
  return fields(node, "declarator").map((declarator) => {
    const value = field(declarator, "value");
    const init = value && lowerWholeExpression(context, value, hasStrayError(node) || hasStrayError(declarator));
    return {
      ...declareVariable(context, node, field(declarator, "name") ?? declarator, role),
      end: declarator.end,
      modifiers: { ...modifiers },
      type: declaredType(context, field(node, "type"), declarator),
      init,
    };
  });
}

/** Takes a parameter list in any of its forms. The receiver, `Foo this`, is no parameter. */
export function lowerParameters(context: Context, list: RawNode | undefined): Variable[] {
  if (!list) return [];
  return (list.type === "identifier" ? [list] : list.children).flatMap((node) => {
    if (node.type === "spread_parameter") return lowerVarargs(context, node);
    const isParameter = node.type === "formal_parameter" || node.type === "identifier";
    return isParameter ? lowerVariable(context, node, "parameter") : [];
  });
}

function lowerVarargs(context: Context, node: RawNode): Variable {
  const name = childOfType(node, "variable_declarator") ?? node;
  const element = declaredType(context, node.children.find(isType));
  const type = element && arrayOf(element, childOfType(node, "...") ?? node);
  return { ...declareVariable(context, node, name, "parameter"), type, rest: true };
}
