// Tokenizes as VS Code does: its engine, its grammars and default themes, and the grammars that package.json contributes.
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import oniguruma from "vscode-oniguruma";
import textmate from "vscode-textmate";
import manifest from "../../../package.json";
import { root } from "../../../scripts/programs.js";

export const HOST_GRAMMARS = {
  "source.java": "java",
  "source.cs": "csharp",
  "source.ts": "typescript",
  "source.tsx": "tsx",
  "source.js": "javascript",
  "source.js.jsx": "jsx",
};

/** The token colours of Dark Modern and Light Modern come from these two. */
export const THEMES = ["dark-plus", "light-plus"];

export interface Token {
  text: string;
  scopes: string[];
  colour: string;
}

const require = createRequire(import.meta.url);
const wasm = fs.readFileSync(require.resolve("vscode-oniguruma/release/onig.wasm"));
const onigLib = oniguruma.loadWASM(wasm).then(() => oniguruma);

function grammarFile(scope: string): string | undefined {
  const contributed = manifest.contributes.grammars.find(({ scopeName }) => scopeName === scope);
  if (contributed) return path.join(root, contributed.path);
  const host = HOST_GRAMMARS[scope as keyof typeof HOST_GRAMMARS];
  return host && require.resolve(`tm-grammars/grammars/${host}.json`);
}

function createRegistry(themeName: string, inject: boolean): textmate.Registry {
  const { colors, tokenColors } = require(`tm-themes/themes/${themeName}.json`);
  const injections = inject ? manifest.contributes.grammars : [];
  return new textmate.Registry({
    onigLib,
    theme: { settings: [{ settings: { foreground: colors["editor.foreground"] } }, ...tokenColors] },
    getInjections: (scope) => injections.filter((it) => it.injectTo?.includes(scope)).map((it) => it.scopeName),
    loadGrammar: async (scope) => {
      const file = grammarFile(scope);
      return file ? textmate.parseRawGrammar(fs.readFileSync(file, "utf8"), file) : null;
    },
  });
}

/** `runs` alternates start offsets with packed styles, in which bits 15 to 23 index the colour map. */
function colourIndex(runs: Uint32Array, offset: number): number {
  let run = 0;
  while (run + 2 < runs.length && runs[run + 2]! <= offset) run += 2;
  return (runs[run + 1]! >>> 15) & 0x1ff;
}

export async function tokenizer(scope: string, { theme = THEMES[0]!, inject = true } = {}) {
  const registry = createRegistry(theme, inject);
  const grammar = (await registry.loadGrammar(scope))!;
  return (text: string): Token[] => {
    let state = textmate.INITIAL;
    return text.split("\n").flatMap((line) => {
      const runs = grammar.tokenizeLine2(line, state).tokens;
      const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
      state = ruleStack;
      return tokens.map(({ startIndex, endIndex, scopes }) => ({
        text: line.slice(startIndex, endIndex),
        scopes,
        colour: registry.getColorMap()[colourIndex(runs, startIndex)]!,
      }));
    });
  };
}

/** The tokens that numlint's grammars named, as "kind text": `keyword.control.sign.numlint` is of the kind sign. */
export function named(tokens: Token[]): string[] {
  return tokens.flatMap(({ text, scopes }) => {
    const kind = /(\w+)\.numlint$/.exec(scopes.at(-1)!)?.[1];
    return kind ? [`${kind} ${text.trim()}`] : [];
  });
}
