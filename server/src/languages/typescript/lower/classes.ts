// Classes, interfaces, object types and enums.
import * as ts from "typescript";
import type {
  Declaration,
  FunctionDeclaration,
  FunctionRole,
  Span,
  Statement,
  TypeDeclaration,
  Variable,
} from "../../../syntax/tree";
import type { Context } from "./context";
import { lowerFunction } from "./functions";
import { documentedFields, documentedTypeParameters } from "./jsdoc";
import { constantKey, lowerModifiers } from "./modifiers";
import { lowerBlock, usedStatement } from "./statements";
import { dottedName, lowerType, lowerTypeParameters, lowerTypes } from "./types";
import { declareVariable, lowerVariable } from "./variables";

const Kind = ts.SyntaxKind;

export const MEMBER_ROLES: ReadonlyMap<ts.SyntaxKind, FunctionRole> = new Map([
  [Kind.MethodDeclaration, "method"],
  [Kind.MethodSignature, "method"],
  [Kind.Constructor, "constructor"],
  [Kind.ConstructSignature, "constructor"],
  [Kind.ConstructorType, "constructor"],
  [Kind.GetAccessor, "getter"],
  [Kind.SetAccessor, "setter"],
  [Kind.IndexSignature, "indexer"],
  [Kind.CallSignature, "signature"],
]);

function declareType(context: Context, node: ts.Node, form: TypeDeclaration["form"], name = ""): TypeDeclaration {
  return { kind: "type", ...context.span(node), form, name, modifiers: {}, typeParameters: [], bases: [], members: [] };
}

export function lowerClassOrInterface(
  context: Context,
  node: ts.ClassLikeDeclaration | ts.InterfaceDeclaration,
): TypeDeclaration {
  const type = declareType(context, node, ts.isClassLike(node) ? "class" : "interface", node.name?.text);
  type.modifiers = lowerModifiers(node);
  type.typeParameters = node.typeParameters
    ? lowerTypeParameters(context, node.typeParameters)
    : documentedTypeParameters(node);
  type.bases = lowerTypes(
    context,
    node.heritageClauses?.flatMap((clause) => clause.types),
  );
  type.members = node.members.flatMap((member) => lowerMember(context, member));
  if (ts.isClassLike(node)) {
    type.members.push(...documentedFields(context, node));
    const statements = definitionExpressions(node).map((expression) => usedStatement(context, expression));
    if (statements.length > 0) type.members.push(staticInitializer(context.span(node), statements));
  }
  context.claimBody(node, node.members);
  return type;
}

/** `new () => T` is short for `{ new (): T }`. */
export function lowerObjectType(context: Context, node: ts.TypeLiteralNode | ts.ConstructorTypeNode): TypeDeclaration {
  const members: readonly ts.Node[] = ts.isTypeLiteralNode(node) ? node.members : [node];
  return { ...declareType(context, node, "interface"), members: members.flatMap((item) => lowerMember(context, item)) };
}

/** An object type that is spelt out by `@property` tags, or by `@param options.name`. */
export function lowerDocumentedObject(context: Context, node: ts.JSDocTypeLiteral): TypeDeclaration {
  const members = (node.jsDocPropertyTags ?? []).map(({ name, typeExpression, isBracketed }): Variable => {
    const span = context.span(name);
    return {
      kind: "variable",
      ...span,
      role: "field",
      name: (ts.isIdentifier(name) ? name : name.right).text,
      nameSpan: span,
      modifiers: {},
      type: typeExpression && lowerType(context, typeExpression.type),
      optional: isBracketed || undefined,
    };
  });
  return { ...declareType(context, node, "interface"), members };
}

export function lowerEnum(context: Context, node: ts.EnumDeclaration): TypeDeclaration {
  const members = node.members.map((member) =>
    lowerVariable(context, member, { role: "enumMember", modifiers: { static: true, final: true } }),
  );
  return { ...declareType(context, node, "enum", node.name.text), members };
}

function lowerMember(context: Context, node: ts.Node): Declaration[] {
  const cut = context.cutAt(node);
  if (cut) {
    if (!ts.isClassElement(node)) return [];
    const span = context.span(node);
    return [staticInitializer(span, [{ kind: "expressionStatement", ...span, expression: cut }])];
  }
  if (ts.isPropertyDeclaration(node) || ts.isPropertySignature(node)) {
    return [lowerVariable(context, node, { role: "field", modifiers: lowerModifiers(node) })];
  }
  if (ts.isClassStaticBlockDeclaration(node)) {
    return [staticInitializer(context.span(node), lowerBlock(context, node.body).statements)];
  }
  const role = MEMBER_ROLES.get(node.kind);
  if (!role || !ts.isFunctionLike(node)) return [];
  const member = lowerFunction(context, node, role);
  if (ts.isConstructorDeclaration(node)) return [...parameterProperties(context, node), member];
  if (member.name && !member.modifiers.static && !member.modifiers.private) member.modifiers.overridable = true;
  return [member];
}

function parameterProperties(context: Context, node: ts.ConstructorDeclaration): Variable[] {
  return node.parameters
    .filter((parameter) => ts.isParameterPropertyDeclaration(parameter, node) && ts.isIdentifier(parameter.name))
    .map((parameter) => declareVariable(context, parameter, { role: "field", modifiers: lowerModifiers(parameter) }));
}

function staticInitializer(span: Span, statements: Statement[]): FunctionDeclaration {
  return {
    kind: "function",
    ...span,
    role: "initializer",
    name: "",
    modifiers: { static: true },
    typeParameters: [],
    parameters: [],
    body: { kind: "block", ...span, statements },
  };
}

/** What runs when a class is defined and has no node of its own: decorators, a computed base and computed names. */
function definitionExpressions(node: ts.ClassLikeDeclaration): ts.Expression[] {
  const bases = node.heritageClauses?.flatMap((clause) => clause.types.map((type) => type.expression)) ?? [];
  const ofMembers = node.members.flatMap((member) => [
    ...decoratorsOf(member),
    ...(member.name && ts.isComputedPropertyName(member.name) && constantKey(member.name) === undefined
      ? [member.name.expression]
      : []),
    ...(ts.isFunctionLike(member) ? member.parameters.flatMap(decoratorsOf) : []),
  ]);
  return [...decoratorsOf(node), ...bases.filter((base) => !dottedName(base)), ...ofMembers];
}

function decoratorsOf(node: ts.Node): ts.Expression[] {
  return (ts.canHaveDecorators(node) && ts.getDecorators(node)?.map(({ expression }) => expression)) || [];
}
