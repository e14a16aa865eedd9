// Regenerates server/src/languages/*/signatures.txt from the installed platforms: `npm run signatures [LANGUAGE...]`.
import fs from "node:fs";
import path from "node:path";
import { encodeLibrary } from "../../server/src/languages/signatures/encode";
import { csharp } from "./csharp";
import { java } from "./java";
import type { Platform } from "./platform";
import { typescript } from "./typescript";

const PLATFORMS = new Map<string, () => Platform | Promise<Platform>>(Object.entries({ java, csharp, typescript }));

const requested = process.argv.slice(2);
for (const language of requested.length > 0 ? requested : PLATFORMS.keys()) {
  const read = PLATFORMS.get(language);
  if (!read) throw new Error(`Unknown language "${language}": choose from ${[...PLATFORMS.keys()].join(", ")}`);
  const { title, declarations } = await read();
  const text = encodeLibrary(`${title}. Written by \`npm run signatures\`; do not edit.`, declarations);
  fs.writeFileSync(path.join(import.meta.dirname, "../../server/src/languages", language, "signatures.txt"), text);
  console.log(`${language}: ${declarations.length} declarations, ${Math.round(text.length / 1000)} kB`);
}
