import type { Parse } from "../../syntax/language";

/** The parser is slow to load, so only those who parse TypeScript pay for it. */
export async function loadParser(): Promise<Parse> {
  const { parseFile } = await import("./lower/file");
  return parseFile;
}
