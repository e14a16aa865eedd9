// npm run generate: writes the rule pages, the configuration's schema and the editor's settings.
import fs from "node:fs";
import path from "node:path";
import { replaceFile } from "../dist.js";
import { root } from "../programs.js";
import { generatedFiles } from "./files";
import { RULES_FOLDER } from "./pages";

const files = await generatedFiles();
fs.rmSync(path.join(root, RULES_FOLDER), { recursive: true, force: true });
for (const [name, text] of files) replaceFile(path.join(root, name), text);
