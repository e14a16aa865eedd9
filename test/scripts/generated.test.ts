import fs from "node:fs";
import path from "node:path";
import { expect, it } from "vitest";
import { generatedFiles } from "../../scripts/generate/files";
import { RULES_FOLDER } from "../../scripts/generate/pages";
import { root } from "../../scripts/programs.js";

it("no generated file is stale; `npm run generate` mends them", async () => {
  const files = await generatedFiles();
  const onDisk = (name: string) =>
    fs.existsSync(path.join(root, name)) && fs.readFileSync(path.join(root, name), "utf8");
  const pages = fs.readdirSync(path.join(root, RULES_FOLDER)).map((name) => `${RULES_FOLDER}/${name}`);
  expect([...new Set([...files.keys(), ...pages])].filter((name) => onDisk(name) !== files.get(name))).toEqual([]);
});
