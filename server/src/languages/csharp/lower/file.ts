// Files, namespaces and usings.
import type { Import, Namespace, SourceFile } from "../../../syntax/tree";
import { link } from "../../../syntax/walk";
import type { Bodies } from "../../tree-sitter/pieces";
import { childOfType, field, namedChildren, spanOf, type RawNode, type RawTree } from "../../tree-sitter/raw";
import { enter, leave, nameOf, type Context } from "./context";
import { lowerStatements } from "./statements";
import { dottedName, lowerType } from "./types";

type Contents = Pick<Namespace, "imports" | "statements">;

export function lowerFile({ root, comments }: RawTree, text: string, path: string, bodies: Bodies): SourceFile {
  const contents = lowerContents({ text, depth: 0, bodies }, root.type === "ERROR" ? [root] : root.children);
  return link({ kind: "file", start: 0, end: text.length, path, text, ...contents, comments, variants: [] });
}

function lowerContents(context: Context, nodes: readonly RawNode[]): Contents {
  const contents: Contents = { imports: [], statements: [] };
  enter(context);
  for (const [position, node] of nodes.entries()) {
    if (node.type === "using_directive") {
      if (!node.hasError) contents.imports.push(lowerUsing(context, node));
    } else if (node.type === "namespace_declaration") {
      contents.statements.push(lowerNamespace(context, node, field(node, "body")?.children ?? []));
    } else if (node.type === "file_scoped_namespace_declaration") {
      contents.statements.push(
        lowerNamespace(context, { ...node, end: context.text.length }, nodes.slice(position + 1)),
      );
      break;
    } else contents.statements.push(...lowerStatements(context, [node]));
  }
  return leave(context, contents);
}

function lowerNamespace(context: Context, node: RawNode, body: readonly RawNode[]): Namespace {
  const written = field(node, "name");
  const name = written ? dottedName(context, written).path.join(".") : "";
  return { kind: "namespace", ...spanOf(node), name, modifiers: {}, ...lowerContents(context, body) };
}

function lowerUsing(context: Context, node: RawNode): Import {
  const target = namedChildren(node).at(-1)!;
  const alias = field(node, "name");
  const lowered: Import = { ...spanOf(node), form: alias ? "alias" : "members", path: [] };
  if (alias) {
    lowered.name = nameOf(context, alias);
    lowered.type = lowerType(context, target);
    if (lowered.type.kind === "namedType") lowered.path = [...lowered.type.path];
  } else lowered.path = dottedName(context, target).path;
  if (childOfType(node, "static")) lowered.static = true;
  if (childOfType(node, "global")) lowered.global = true;
  return lowered;
}
