// The types that a JavaScript file gives in JSDoc comments.
import * as ts from "typescript";
import type { TypeAlias, TypeParameter, TypeReference, Variable } from "../../../syntax/tree";
import { walk } from "../../../syntax/walk";
import type { Context } from "./context";
import { lowerType } from "./types";

/** Only files whose JSDoc was parsed have parent pointers, and a node inside a comment has no JSDoc of its own. */
function mayHaveJsDoc(node: ts.Node): boolean {
  return node.parent !== undefined && !(node.flags & ts.NodeFlags.JSDoc);
}

/** The comment lies outside the node that it describes, so the type gets an empty span inside that node. */
function lowerAt(context: Context, node: ts.TypeNode | undefined, offset: number): TypeReference | undefined {
  if (!node) return undefined;
  const type = lowerType(context, node);
  walk(type, (part) => {
    part.start = part.end = offset;
    if (part.kind === "variable") part.nameSpan = { start: offset, end: offset };
  });
  return type;
}

/** `@type` on a variable, a field or a parenthesized expression, and `@param` on a parameter. */
export function documentedType(context: Context, node: ts.Node): TypeReference | undefined {
  return mayHaveJsDoc(node) ? lowerAt(context, ts.getJSDocType(node), node.end) : undefined;
}

export function documentedReturnType(context: Context, node: ts.SignatureDeclaration): TypeReference | undefined {
  return mayHaveJsDoc(node) ? lowerAt(context, ts.getJSDocReturnType(node), node.parameters.end) : undefined;
}

/** `@param {number} [a]` and `@param {number=} a`. */
export function isDocumentedOptional(node: ts.ParameterDeclaration): boolean {
  const isOptional = ({ isBracketed, typeExpression }: ts.JSDocParameterTag): boolean =>
    isBracketed || typeExpression?.type.kind === ts.SyntaxKind.JSDocOptionalType;
  return mayHaveJsDoc(node) && ts.getJSDocParameterTags(node).some(isOptional);
}

/** The fields that a constructor declares by `@type` on `this.a = b`. */
export function documentedFields(context: Context, node: ts.ClassLikeDeclaration): Variable[] {
  if (!mayHaveJsDoc(node)) return [];
  const statements = node.members.find(ts.isConstructorDeclaration)?.body?.statements ?? [];
  return statements.flatMap((statement): Variable[] => {
    if (!ts.isExpressionStatement(statement) || !ts.isBinaryExpression(statement.expression)) return [];
    const target = statement.expression.left;
    if (!ts.isPropertyAccessExpression(target) || target.expression.kind !== ts.SyntaxKind.ThisKeyword) return [];
    const name = target.name.text;
    const span = context.span(target.name);
    const type = lowerAt(context, ts.getJSDocType(statement), span.end);
    const isDeclared = node.members.some((member) => member.name && context.text(member.name) === name);
    return type && !isDeclared
      ? [{ kind: "variable", ...span, role: "field", name, nameSpan: span, modifiers: {}, type }]
      : [];
  });
}

/** `@typedef {number} Cents`, in the comments before a file's statements and at its end. */
export function documentedAliases(context: Context): TypeAlias[] {
  const { statements, endOfFileToken } = context.source;
  // The public way to the tags gives those of a node's last comment only.
  const hosts: (ts.Node & { jsDoc?: ts.JSDoc[] })[] = [...statements, endOfFileToken];
  const tags = hosts.flatMap(({ jsDoc = [] }) => jsDoc.flatMap((comment) => comment.tags ?? []));
  return tags.filter(ts.isJSDocTypedefTag).flatMap((tag): TypeAlias[] => {
    if (!tag.name || !tag.typeExpression) return [];
    const span = { start: tag.pos, end: tag.pos };
    const written = ts.isJSDocTypeExpression(tag.typeExpression) ? tag.typeExpression.type : tag.typeExpression;
    const type = lowerAt(context, written, tag.pos)!;
    const typeParameters = templateParameters(ts.isJSDoc(tag.parent) ? (tag.parent.tags ?? []) : []);
    return [{ kind: "typeAlias", ...span, name: tag.name.text, modifiers: {}, typeParameters, type }];
  });
}

/** `@template T`, which keeps `T` from meaning some other type of that name. */
export function documentedTypeParameters(node: ts.Node): TypeParameter[] {
  return mayHaveJsDoc(node) ? templateParameters(ts.getJSDocTags(node)) : [];
}

function templateParameters(tags: readonly ts.JSDocTag[]): TypeParameter[] {
  return tags
    .filter(ts.isJSDocTemplateTag)
    .flatMap((tag) => tag.typeParameters.map(({ name }) => ({ name: name.text, bounds: [] })));
}
