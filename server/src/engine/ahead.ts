// The part of a check that another thread can do beforehand.
import { loadLanguage } from "../languages/registry";
import { cueTestUnder } from "../rules/running/run";
import type { ParsedAhead } from "../syntax/language";
import type { Document, Settings } from "./api";

/** A file's declarations, and the function bodies that the rules will look at. */
export async function treesAhead({ language: id, text }: Document, settings: Settings): Promise<ParsedAhead[]> {
  const language = await loadLanguage(id);
  const hasCue = cueTestUnder(language, settings);
  return language.parseAhead?.(text, (body) => hasCue(text, body)) ?? [];
}
