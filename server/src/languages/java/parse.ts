import type { Parse } from "../../syntax/language";
import { loadGrammar } from "../tree-sitter/grammar";
import { lowerFile } from "./lower/file";
import { parseWithRepairs } from "./lower/repair/repair";

export async function loadParser(): Promise<Parse> {
  const parseRaw = await loadGrammar("java.wasm");
  return (text, path) => lowerFile(parseWithRepairs(parseRaw, text), text, path);
}
