import type { Parse } from "../../syntax/language";
import { NestingError } from "../../syntax/limits";
import { loadGrammar } from "../tree-sitter/grammar";
import { lowerFile } from "./lower/file";
import { parseWithRepairs } from "./lower/repair/repair";

export async function loadParser(): Promise<Parse> {
  const parseRaw = await loadGrammar("java.wasm");
  return (text, path) => {
    try {
      // The grammar does not end a comment at a lone CR.
      return lowerFile(parseWithRepairs(parseRaw, text.replace(/\r(?!\n)/g, "\n")), text, path);
    } catch (error) {
      // A level of lambdas or classes takes so many calls that the stack may end before the limit does.
      throw error instanceof RangeError && error.message.includes("call stack") ? new NestingError() : error;
    }
  };
}
