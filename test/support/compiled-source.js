// A vitest plugin that has Node load server/src itself. Vitest's own loader reads each imported name through a getter,
// which makes the analysis much slower.
import fs from "node:fs";
import path from "node:path";
import { build } from "esbuild";
import { root } from "../../scripts/programs.js";

const SOURCE = path.join(root, "server", "src");

/** Within the package, where the source finds its assets and its dependencies. */
const CACHE = path.join(root, ".cache");

export const COMPILED = /[\\/]\.cache[\\/]compiled-/;

/** Each file stays a module of its own, and Node wants the whole name of what it imports. */
const wholeNames = {
  name: "whole-names",
  setup(builder) {
    builder.onResolve({ filter: /^\./ }, ({ path: name, resolveDir }) => {
      if (name.endsWith(".json")) return undefined;
      const isFile = fs.existsSync(path.join(resolveDir, `${name}.ts`));
      return { path: isFile ? `${name}.js` : `${name}/index.js`, external: true };
    });
  },
};

async function compile() {
  fs.mkdirSync(CACHE, { recursive: true });
  const outdir = fs.mkdtempSync(path.join(CACHE, "compiled-"));
  process.once("exit", () => fs.rmSync(outdir, { recursive: true, force: true }));
  const names = fs.readdirSync(SOURCE, { recursive: true }).filter((name) => /(?<!\.d)\.ts$/.test(name));
  await build({
    entryPoints: names.map((name) => path.join(SOURCE, name)),
    outbase: SOURCE,
    outdir,
    bundle: true,
    packages: "external",
    plugins: [wholeNames],
    platform: "node",
    format: "esm",
    target: "node20",
    sourcemap: "inline",
  });
  return outdir;
}

export function compiledSource() {
  let folder;
  let isWatching = false;
  return {
    name: "compiled-source",
    enforce: "pre",
    // Only its own loader tells vitest which tests an edit concerns.
    configureVitest: ({ vitest }) => void (isWatching = vitest.config.watch),
    async resolveId(name, importer) {
      if (isWatching || !name.includes("server/src/")) return undefined;
      const file = (await this.resolve(name, importer))?.id;
      const inSource = file && path.relative(SOURCE, file);
      if (!inSource?.endsWith(".ts") || inSource.startsWith("..")) return undefined;
      return path.join(await (folder ??= compile()), inSource.replace(/\.ts$/, ".js")).replaceAll("\\", "/");
    },
  };
}
