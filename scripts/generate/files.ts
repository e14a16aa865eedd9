import fs from "node:fs";
import path from "node:path";
import { format, resolveConfig } from "prettier";
import { root } from "../programs.js";
import { rulePages } from "./pages";
import { configSchema, editorSettings } from "./schemas";

function manifest(): object {
  const current = JSON.parse(fs.readFileSync(path.join(root, "package.json"), "utf8"));
  current.contributes.configuration.properties = editorSettings();
  return current;
}

/** What each generated file should hold, by its path from the root. */
export async function generatedFiles(): Promise<Map<string, string>> {
  const files = [
    ...rulePages(),
    ["schemas/numlintrc.schema.json", JSON.stringify(configSchema())],
    ["package.json", JSON.stringify(manifest())],
  ];
  const formatted = files.map(async ([name, text]) => {
    const filepath = path.join(root, name);
    const options = { ...(await resolveConfig(filepath)), filepath, embeddedLanguageFormatting: "off" as const };
    return [name, await format(text, options)] as const;
  });
  return new Map(await Promise.all(formatted));
}
