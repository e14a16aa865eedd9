import * as ts from "typescript";
import type { Declaration, Namespace, TypeAlias } from "../../../syntax/tree";
import { lowerClassOrInterface, lowerEnum } from "./classes";
import type { Context } from "./context";
import { lowerFunction } from "./functions";
import { lowerImports } from "./imports";
import { hasModifier } from "./modifiers";
import { lowerStatements } from "./statements";
import { lowerType, lowerTypeParameters } from "./types";
import { lowerVariables } from "./variables";

const Kind = ts.SyntaxKind;

/** What a statement declares; nothing for `;`, `debugger`, imports and export lists. */
export function lowerDeclaration(context: Context, node: ts.Statement): Declaration[] {
  const declarations = declaredBy(context, node);
  if (context.exportsAll || hasModifier(node, Kind.ExportKeyword)) {
    markExported(declarations, hasModifier(node, Kind.DefaultKeyword));
  }
  return declarations;
}

function declaredBy(context: Context, node: ts.Statement): Declaration[] {
  if (ts.isVariableStatement(node)) return lowerVariables(context, node.declarationList);
  if (ts.isFunctionDeclaration(node)) return [lowerFunction(context, node, "function")];
  if (ts.isClassDeclaration(node) || ts.isInterfaceDeclaration(node)) return [lowerClassOrInterface(context, node)];
  if (ts.isEnumDeclaration(node)) return [lowerEnum(context, node)];
  if (ts.isTypeAliasDeclaration(node)) return [lowerAlias(context, node)];
  return ts.isModuleDeclaration(node) ? [lowerNamespace(context, node)] : [];
}

function markExported(declarations: Declaration[], isDefault: boolean): void {
  for (const declaration of declarations) {
    if (declaration.kind === "variable" && declaration.bindings) markExported(declaration.bindings, false);
    else declaration.modifiers.exportedAs = isDefault ? "default" : ownName(declaration);
  }
}

/** `namespace A.B` declares `A`. */
function ownName({ kind, name }: Declaration): string {
  return kind === "namespace" ? (name.split(".")[0] ?? name) : name;
}

function lowerAlias(context: Context, node: ts.TypeAliasDeclaration): TypeAlias {
  return {
    kind: "typeAlias",
    ...context.span(node),
    name: node.name.text,
    modifiers: {},
    typeParameters: lowerTypeParameters(context, node.typeParameters),
    type: lowerType(context, node.type),
  };
}

function lowerNamespace(context: Context, node: ts.ModuleDeclaration): Namespace {
  // `declare module "m"` keeps its quotes, so that no identifier resolves to it.
  const names = [context.text(node.name)];
  let body = node.body;
  for (; body && ts.isModuleDeclaration(body); body = body.body) names.push(body.name.text);
  const nodes = body && ts.isModuleBlock(body) ? body.statements : [];

  const outer = context.exportsAll;
  context.exportsAll = outer || context.source.isDeclarationFile || hasModifier(node, Kind.DeclareKeyword);
  const statements = lowerStatements(context, nodes);
  context.exportsAll = outer;

  const imports = lowerImports(context, nodes);
  return { kind: "namespace", ...context.span(node), name: names.join("."), modifiers: {}, imports, statements };
}
