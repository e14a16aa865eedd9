import type { Parsers } from "../../syntax/language";

/** The parser is slow to load, so only those who parse TypeScript pay for it. */
export async function loadParser(): Promise<Parsers> {
  const { parseFile } = await import("./lower/file");
  return { parse: parseFile };
}
