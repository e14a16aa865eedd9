// Bundles the CLI (which holds the language server) and the extension into dist/.
import fs from "node:fs";
import path from "node:path";
import { build } from "esbuild";
import { thirdPartyNotices } from "./notices.js";
import { root } from "./programs.js";

const dist = path.join(root, "dist");

const shared = {
  absWorkingDir: root,
  bundle: true,
  platform: "node",
  target: "node20",
  minify: true,
  keepNames: false,
  write: false,
  metafile: true,
  logLevel: "warning",
};

/** Split into chunks, so that a language's parser is only read when a file needs it. */
const cli = {
  ...shared,
  entryPoints: { numlint: "server/src/cli/main.ts" },
  outdir: dist,
  chunkNames: "chunks/[name]-[hash]",
  format: "esm",
  splitting: true,
  // Bundled CommonJS packages expect these.
  banner: {
    js: [
      'import { createRequire as __createRequire } from "node:module";',
      "const require = __createRequire(import.meta.url);",
      'const __filename = require("node:url").fileURLToPath(import.meta.url);',
      'const __dirname = require("node:path").dirname(__filename);',
    ].join(""),
  },
};

const extension = {
  ...shared,
  entryPoints: ["client/src/extension.ts"],
  outfile: path.join(dist, "extension.cjs"),
  format: "cjs",
  external: ["vscode"],
};

const ASSETS = {
  "web-tree-sitter.wasm": "node_modules/web-tree-sitter/web-tree-sitter.wasm",
  "java.wasm": "node_modules/tree-sitter-java/tree-sitter-java.wasm",
  "csharp.wasm": "node_modules/tree-sitter-c-sharp/tree-sitter-c_sharp.wasm",
  "java-signatures.txt": "server/src/languages/java/signatures.txt",
  "csharp-signatures.txt": "server/src/languages/csharp/signatures.txt",
  "typescript-signatures.txt": "server/src/languages/typescript/signatures.txt",
};

/** Replaces a file in one step, so that a running server never reads half of it. */
function write({ path: target, contents }) {
  if (fs.existsSync(target) && fs.readFileSync(target).equals(contents)) return;
  const temporary = path.join(root, ".cache", `build-${process.pid}`);
  for (const file of [target, temporary]) fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(temporary, contents, { mode: target.endsWith("numlint.js") ? 0o755 : 0o644 });
  fs.renameSync(temporary, target);
}

function removeOthers(outputs) {
  const wanted = new Set(outputs.map((output) => output.path));
  for (const name of fs.readdirSync(dist, { recursive: true })) {
    const file = path.join(dist, name);
    if (!wanted.has(file) && fs.statSync(file).isFile()) fs.rmSync(file);
  }
}

const bundles = await Promise.all([build(cli), build(extension)]);
const assets = Object.entries(ASSETS).map(([name, source]) => ({
  path: path.join(dist, "assets", name),
  contents: fs.readFileSync(path.join(root, source)),
}));
const bundledFiles = [...bundles.flatMap((bundle) => Object.keys(bundle.metafile.inputs)), ...Object.values(ASSETS)];
const notices = {
  path: path.join(dist, "THIRD-PARTY-NOTICES.txt"),
  contents: Buffer.from(thirdPartyNotices(root, bundledFiles)),
};
const outputs = [...bundles.flatMap((bundle) => bundle.outputFiles), ...assets, notices];
outputs.forEach(write);
removeOthers(outputs);
