import path from "node:path";
import type { Language, LanguageId } from "../syntax/language";

interface Entry {
  readonly extensions: readonly string[];
  /** A dynamic import, so that a language costs nothing until a file needs it. */
  readonly module: () => Promise<{ load(): Promise<Language> }>;
}

const LANGUAGES: Record<LanguageId, Entry> = {
  java: { extensions: [".java"], module: () => import("./java") },
  csharp: { extensions: [".cs", ".csx"], module: () => import("./csharp") },
  typescript: {
    extensions: [".ts", ".tsx", ".mts", ".cts", ".js", ".jsx", ".mjs", ".cjs"],
    module: () => import("./typescript"),
  },
};

export const LANGUAGE_IDS = Object.keys(LANGUAGES) as readonly LanguageId[];

const loaded = new Map<LanguageId, Promise<Language>>();

export function loadLanguage(id: LanguageId): Promise<Language> {
  const language = loaded.get(id) ?? LANGUAGES[id].module().then((module) => module.load());
  loaded.set(id, language);
  return language;
}

export function languageOfPath(file: string): LanguageId | undefined {
  const extension = path.extname(file).toLowerCase();
  return LANGUAGE_IDS.find((id) => LANGUAGES[id].extensions.includes(extension));
}
