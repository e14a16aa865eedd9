import type { LanguageId } from "../../server/src/engine/api";

/** numlint's language for each of VS Code's. */
export const LANGUAGES: ReadonlyMap<string, LanguageId> = new Map([
  ["java", "java"],
  ["csharp", "csharp"],
  ...["typescript", "typescriptreact", "javascript", "javascriptreact"].map((id) => [id, "typescript"] as const),
]);
