import * as ts from "typescript";
import type { FunctionDeclaration, FunctionRole, Variable } from "../../../syntax/tree";
import type { Context } from "./context";
import { lowerExpression } from "./expressions";
import { documentedReturnType, documentedTypeParameters, isDocumentedOptional } from "./jsdoc";
import { lowerModifiers, memberName } from "./modifiers";
import { lowerBlock } from "./statements";
import { lowerType, lowerTypeParameters } from "./types";
import { lowerVariable } from "./variables";

export function lowerFunction(
  context: Context,
  node: ts.SignatureDeclaration,
  role: FunctionRole,
): FunctionDeclaration {
  const declaration: FunctionDeclaration = {
    kind: "function",
    ...context.span(node),
    role,
    name: role === "constructor" ? "" : memberName(context, node.name),
    modifiers: lowerModifiers(node),
    typeParameters: node.typeParameters
      ? lowerTypeParameters(context, node.typeParameters)
      : documentedTypeParameters(node),
    parameters: node.parameters.filter((item) => !isThis(item)).map((item) => lowerParameter(context, item)),
    returnType: node.type ? lowerType(context, node.type) : documentedReturnType(context, node),
  };
  const body = "body" in node ? node.body : undefined;
  if (!body) declaration.modifiers.abstract = true;
  else declaration.body = ts.isBlock(body) ? context.later(body, lowerBlock) : lowerExpression(context, body);
  if ("asteriskToken" in node && node.asteriskToken) declaration.modifiers.generator = true;
  if (ts.isArrowFunction(node)) declaration.arrow = true;
  return declaration;
}

function isThis({ name }: ts.ParameterDeclaration): boolean {
  return ts.isIdentifier(name) && name.text === "this";
}

function lowerParameter(context: Context, node: ts.ParameterDeclaration): Variable {
  const parameter = lowerVariable(context, node, { role: "parameter", modifiers: {} });
  if (parameter.init || isDocumentedOptional(node)) parameter.optional = true;
  return parameter;
}
