import * as ts from "typescript";
import type { Modifiers, Variable } from "../../../syntax/tree";
import type { Context } from "./context";
import { lowerWholeExpression } from "./expressions";
import { documentedType } from "./jsdoc";
import { constantKey, memberName } from "./modifiers";
import { lowerType } from "./types";

type VariableNode = ts.Node & {
  name: ts.BindingName | ts.PropertyName;
  type?: ts.TypeNode;
  initializer?: ts.Expression;
  questionToken?: ts.Node;
  dotDotDotToken?: ts.Node;
};

/** What a destructuring declaration hands down to each of its bindings. */
interface Shared {
  role: Variable["role"];
  modifiers: Modifiers;
  hoisted?: true;
}

export function lowerVariables(context: Context, list: ts.VariableDeclarationList): Variable[] {
  const modifiers: Modifiers = list.flags & (ts.NodeFlags.Const | ts.NodeFlags.Using) ? { final: true } : {};
  const hoisted = list.flags & ts.NodeFlags.BlockScoped ? undefined : true;
  return list.declarations.map((node) => lowerVariable(context, node, { role: "local", modifiers, hoisted }));
}

export function lowerVariable(context: Context, node: VariableNode, shared: Shared): Variable {
  const variable = declareVariable(context, node, shared);
  if (node.initializer) variable.init = lowerWholeExpression(context, node.initializer);
  if (node.dotDotDotToken) variable.rest = true;
  return variable;
}

/** The variable without its initializer. */
export function declareVariable(context: Context, node: VariableNode, shared: Shared): Variable {
  const { name } = node;
  const isPattern = ts.isObjectBindingPattern(name) || ts.isArrayBindingPattern(name);
  const { start, end } = context.span(node);
  const variable: Variable = {
    kind: "variable",
    start,
    end,
    role: shared.role,
    hoisted: shared.hoisted,
    modifiers: { ...shared.modifiers },
    name: isPattern ? "" : memberName(context, name),
    nameSpan: context.span(name),
    type: node.type ? lowerType(context, node.type) : documentedType(context, node),
  };
  if (isPattern) variable.bindings = context.nested(() => lowerBindings(context, name, shared));
  if (node.questionToken) variable.optional = true;
  return variable;
}

function lowerBindings(context: Context, pattern: ts.BindingPattern, shared: Shared): Variable[] {
  return pattern.elements.flatMap((element, position) => {
    if (ts.isOmittedExpression(element)) return [];
    const binding = lowerVariable(context, element, shared);
    if (binding.rest) return binding;
    const property = element.propertyName;
    if (ts.isArrayBindingPattern(pattern)) binding.key = position;
    else binding.key = property ? constantKey(property) : binding.name;
    if (binding.key !== undefined || !property || !ts.isComputedPropertyName(property)) return binding;
    return [computedKeyHolder(context, property, shared.role), binding];
  });
}

/** A binding has no place for a computed key, so the key is the default of a binding that declares nothing. */
function computedKeyHolder(context: Context, key: ts.ComputedPropertyName, role: Variable["role"]): Variable {
  const span = context.span(key);
  const init = lowerWholeExpression(context, key.expression);
  return {
    kind: "variable",
    start: span.start,
    end: span.end,
    role,
    name: "",
    nameSpan: span,
    modifiers: {},
    bindings: [],
    init,
  };
}
