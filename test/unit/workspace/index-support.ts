import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { onTestFinished } from "vitest";
import { loadParser as loadCSharp } from "../../../server/src/languages/csharp/parse";
import { loadParser as loadJava } from "../../../server/src/languages/java/parse";
import { languageOfPath } from "../../../server/src/languages/registry";
import { loadParser as loadTypeScript } from "../../../server/src/languages/typescript/parse";
import { fileOf } from "../../../server/src/syntax/walk";
import { WorkspaceIndex } from "../../../server/src/workspace/index";

export const parsers = {
  java: (await loadJava()).parse,
  csharp: (await loadCSharp()).parse,
  typescript: (await loadTypeScript()).parse,
};

export const REPOSITORY = { ".git/HEAD": "" };

/** Writes files to a folder that lasts for one test, and indexes it. */
export function workspace(files, options = {}) {
  const root = fs.mkdtempSync(path.join(os.tmpdir(), "numlint-index-"));
  onTestFinished(() => fs.rmSync(root, { recursive: true, force: true }));
  const at = (name) => path.join(root, name);
  const nameOf = (file) => path.relative(root, file).replaceAll(path.sep, "/");
  const write = (name, text) => {
    fs.mkdirSync(path.dirname(at(name)), { recursive: true });
    fs.writeFileSync(at(name), text);
  };
  for (const [name, text] of Object.entries(files)) write(name, text);

  const index = new WorkspaceIndex(options);
  const parsed = [];

  function open(name, from = index) {
    const id = languageOfPath(name);
    const parse = (text, file) => (parsed.push(nameOf(file)), parsers[id](text, file));
    const file = from.parse(fs.readFileSync(at(name), "utf8"), at(name), { id, parse });
    const project = from.projectFor(file, { id, parse });
    return {
      file,
      project,
      /** The files that the project gives for a qualified type name. */
      find(qualified) {
        const names = qualified.split(".");
        const found = project.declarations(names.slice(0, -1).join("."), names.at(-1));
        return found.map((declaration) => fileOf(declaration) && nameOf(fileOf(declaration).path));
      },
      resolve(specifier) {
        const module = project.module(file, specifier);
        return module && nameOf(module.path);
      },
    };
  }

  return { root, at, nameOf, write, index, parsed, open };
}

/** The target of a file among these, as "LIBRARY SYNTAX", then what is not as usual. */
export function targetOf(name, files) {
  const target = workspace({ ...REPOSITORY, [name]: "", ...files })
    .open(name)
    .project.target();
  if (!target) return undefined;
  const { library, syntax, overflow, isDeclared } = target;
  return [library, syntax, overflow !== "wrap" && overflow, !isDeclared && "assumed"].filter(Boolean).join(" ");
}
