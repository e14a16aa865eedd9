import * as ts from "typescript";
import type { Import } from "../../../syntax/tree";
import type { Context } from "./context";
import { dottedName } from "./types";

export function lowerImports(context: Context, statements: readonly ts.Statement[]): Import[] {
  return statements.flatMap((node) => {
    if (ts.isImportDeclaration(node)) return lowerImport(context, node);
    if (ts.isExportDeclaration(node)) return lowerExport(context, node);
    if (ts.isImportEqualsDeclaration(node)) return lowerImportEquals(context, node);
    if (!ts.isExportAssignment(node) || !ts.isIdentifier(node.expression)) return [];
    return { ...context.span(node), form: "single", path: [node.expression.text], name: "default", exported: true };
  });
}

function moduleName(specifier: ts.Expression | undefined): string | undefined {
  return specifier && (ts.isStringLiteralLike(specifier) ? specifier.text : "");
}

function lowerSpecifier(context: Context, node: ts.ImportSpecifier | ts.ExportSpecifier): Import {
  return { ...context.span(node), form: "single", path: [(node.propertyName ?? node.name).text], name: node.name.text };
}

function lowerBindings(context: Context, node: ts.NamedImportBindings | ts.NamedExportBindings): Import[] {
  if ("elements" in node) return node.elements.map((element) => lowerSpecifier(context, element));
  return [{ ...context.span(node), form: "alias", path: [], name: node.name.text }];
}

function lowerImport(context: Context, node: ts.ImportDeclaration): Import[] {
  const { name, namedBindings } = node.importClause ?? {};
  const imports = namedBindings ? lowerBindings(context, namedBindings) : [];
  if (name) imports.unshift({ ...context.span(name), form: "single", path: ["default"], name: name.text });
  return imports.map((item) => ({ ...item, module: moduleName(node.moduleSpecifier) }));
}

function lowerExport(context: Context, node: ts.ExportDeclaration): Import[] {
  const exports: Import[] = node.exportClause
    ? lowerBindings(context, node.exportClause)
    : [{ ...context.span(node), form: "members", path: [] }];
  return exports.map((item) => ({ ...item, module: moduleName(node.moduleSpecifier), exported: true }));
}

/** `import m = require("m")` and `import B = A.B`. */
function lowerImportEquals(context: Context, node: ts.ImportEqualsDeclaration): Import {
  const alias = { ...context.span(node), form: "alias" as const, name: node.name.text };
  const target = node.moduleReference;
  if (ts.isExternalModuleReference(target)) return { ...alias, path: [], module: moduleName(target.expression) };
  const path = dottedName(target) ?? [];
  return { ...alias, path, type: { kind: "namedType", ...context.span(target), path, args: [] } };
}
