// Loads one language's parser as its makers ship it, and parses one file: the least that a check of it can cost.
import fs from "node:fs";
import { createRequire } from "node:module";

const GRAMMARS = {
  java: "tree-sitter-java/tree-sitter-java.wasm",
  cs: "tree-sitter-c-sharp/tree-sitter-c_sharp.wasm",
};

const require = createRequire(import.meta.url);
const file = process.argv[2];
const text = fs.readFileSync(file, "utf8");
const grammar = GRAMMARS[file.split(".").at(-1)];
if (grammar) {
  const { Language, Parser } = require("web-tree-sitter");
  await Parser.init();
  new Parser().setLanguage(await Language.load(require.resolve(grammar))).parse(text);
} else {
  const ts = require("typescript");
  ts.createSourceFile(file, text, ts.ScriptTarget.Latest);
}
