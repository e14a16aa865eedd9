// The types that differ between the `#if` builds of one file. Another file cannot tell which of them it gets.
import type { Node, SourceFile, TypeReference } from "../../syntax/tree";
import { walk } from "../../syntax/walk";
import { addTo } from "../memory";
import { qualifiedName } from "../names/qualified";

/** The written types of the members, results and aliases that are not the same in all of a file's trees. */
export function retypedIn(file: SourceFile): Set<TypeReference> {
  if (file.variants.length === 0) return new Set();
  const byName = new Map<string, TypeReference[][]>();
  for (const tree of [file, ...file.variants]) {
    for (const [name, types] of declaredTypes(tree)) addTo(byName, name, types);
  }
  const spelling = (types: readonly TypeReference[]): string =>
    [...new Set(types.map(({ start, end }) => file.text.slice(start, end)))].sort().join();
  return new Set([...byName.values()].filter((builds) => new Set(builds.map(spelling)).size > 1).flat(2));
}

function declaredTypes(tree: SourceFile): Map<string, TypeReference[]> {
  const types = new Map<string, TypeReference[]>();
  const add = (name: string, type: TypeReference | undefined): void => type && addTo(types, name, type);
  const source = ({ start, end }: Node): string => tree.text.slice(start, end);
  walk(tree, (node) => {
    if (node.kind === "variable") add(qualifiedName(node), node.type);
    if (node.kind === "function") {
      const parameters = node.parameters.map(({ type }) => type && source(type));
      add(`${qualifiedName(node)}(${parameters.join()})`, node.returnType);
    }
    if (node.kind !== "file" && node.kind !== "namespace") return node.kind === "type";
    for (const { name, type } of node.imports) add(`using ${name}`, type);
    return true;
  });
  return types;
}
