// The types that a JavaScript file gives in JSDoc comments.
import ts from "typescript";
import type { TypeParameter, TypeReference } from "../../../syntax/tree";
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

/** `@template T`, which keeps `T` from meaning some other type of that name. */
export function documentedTypeParameters(node: ts.Node): TypeParameter[] {
  if (!mayHaveJsDoc(node)) return [];
  const tags = ts.getJSDocTags(node).filter(ts.isJSDocTemplateTag);
  return tags.flatMap((tag) => tag.typeParameters.map(({ name }) => ({ name: name.text, bounds: [] })));
}
