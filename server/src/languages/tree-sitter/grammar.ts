// Loads a tree-sitter grammar, and parses text into plain objects.
import { Language, Parser } from "web-tree-sitter";
import type { Span } from "../../syntax/tree";
import { readAsset } from "../assets";
import { Cursor, loadRuntime } from "./cursor";
import type { RawNode, RawTree } from "./raw";

export type RawParse = (text: string) => RawTree;

interface NodeType {
  name: string;
  named: boolean;
  comment: boolean;
}

const COMMENTS: ReadonlySet<string> = new Set(["comment", "line_comment", "block_comment"]);
const ERROR_TYPE: NodeType = { name: "ERROR", named: true, comment: false };
const NO_CHILDREN: readonly RawNode[] = [];

export async function loadGrammar(asset: "java.wasm" | "csharp.wasm"): Promise<RawParse> {
  const { wasm, buffer } = await loadRuntime();
  const language = await Language.load(readAsset(asset));
  const parser = new Parser().setLanguage(language);
  const types = Array.from(language.types, (name = "", id): NodeType => {
    return { name, named: language.nodeTypeIsNamed(id), comment: COMMENTS.has(name) };
  });

  return (text) => {
    const tree = parser.parse(text);
    if (!tree) throw new Error(`${asset} gave no tree`);
    const cursor = new Cursor(wasm, buffer, tree);
    try {
      return copyTree(cursor, types, language.fields);
    } finally {
      cursor.delete();
      tree.delete();
    }
  };
}

function copyTree(cursor: Cursor, types: NodeType[], fieldNames: (string | null)[]): RawTree {
  const comments: Span[] = [];
  const parents: RawNode[] = [];
  // An array that grows by `push` keeps room for 16 more, so all children wait here until their parent is complete.
  const finished: RawNode[] = [];
  const firstChildren: number[] = [];

  function read({ name, named }: NodeType): RawNode {
    const start = cursor.start;
    const end = cursor.end;
    const missing = start === end && cursor.isMissing;
    const field = fieldNames[cursor.fieldId] ?? undefined;
    // A hidden token can be missing too, and only its empty parent shows that.
    const hasError = missing || name === "ERROR" || (start === end && cursor.hasError);
    return { type: name, field, start, end, named, children: NO_CHILDREN, hasError, missing };
  }

  for (;;) {
    const type = types[cursor.typeId] ?? ERROR_TYPE;
    let node = read(type);
    if (type.comment) comments.push({ start: node.start, end: node.end });
    else if (type.named && cursor.toFirstChild()) {
      firstChildren.push(finished.length);
      parents.push(node);
      continue;
    }

    for (let keep = !type.comment; ; keep = true) {
      const parent = parents.at(-1);
      if (!parent) return { root: node, comments };
      if (keep) finished.push(node);
      parent.hasError ||= node.hasError;
      if (cursor.toNextSibling()) break;
      cursor.toParent();
      node = parents.pop()!;
      node.children = finished.splice(firstChildren.pop()!);
    }
  }
}
