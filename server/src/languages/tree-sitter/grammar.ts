// Loads a tree-sitter grammar, and parses text into plain objects.
import { Language, Parser, type TreeCursor } from "web-tree-sitter";
import type { Span } from "../../syntax/tree";
import { readAsset } from "../assets";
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

let runtime: Promise<void> | undefined;

export async function loadGrammar(asset: "java.wasm" | "csharp.wasm"): Promise<RawParse> {
  await (runtime ??= Parser.init({ wasmBinary: readAsset("web-tree-sitter.wasm") }));
  const language = await Language.load(readAsset(asset));
  const parser = new Parser().setLanguage(language);
  const types = Array.from(language.types, (name = "", id): NodeType => {
    return { name, named: language.nodeTypeIsNamed(id), comment: COMMENTS.has(name) };
  });

  return (text) => {
    const tree = parser.parse(text);
    if (!tree) throw new Error(`${asset} gave no tree`);
    const cursor = tree.walk();
    try {
      return copyTree(cursor, types, language.fields);
    } finally {
      cursor.delete();
      tree.delete();
    }
  };
}

function copyTree(cursor: TreeCursor, types: NodeType[], fieldNames: (string | null)[]): RawTree {
  const comments: Span[] = [];
  const parents: RawNode[] = [];

  function read({ name, named }: NodeType): RawNode {
    const start = cursor.startIndex;
    const end = cursor.endIndex;
    const missing = start === end && cursor.nodeIsMissing;
    const field = fieldNames[cursor.currentFieldId] ?? undefined;
    // A hidden token can be missing too, and only its empty parent shows that.
    const hasError = missing || name === "ERROR" || (start === end && cursor.currentNode.hasError);
    return { type: name, field, start, end, named, children: NO_CHILDREN, hasError, missing };
  }

  for (;;) {
    const type = types[cursor.nodeTypeId] ?? ERROR_TYPE;
    let node = read(type);
    if (type.comment) comments.push({ start: node.start, end: node.end });
    else if (type.named && cursor.gotoFirstChild()) {
      node.children = [];
      parents.push(node);
      continue;
    }

    for (let keep = !type.comment; ; keep = true) {
      const parent = parents.at(-1);
      if (!parent) return { root: node, comments };
      if (keep) (parent.children as RawNode[]).push(node);
      parent.hasError ||= node.hasError;
      if (cursor.gotoNextSibling()) break;
      cursor.gotoParent();
      node = parents.pop()!;
    }
  }
}
