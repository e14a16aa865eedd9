import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import type { Placed } from "../../server/src/languages/signatures/encode";
import { loadParser } from "../../server/src/languages/typescript/parse";
import type { Declaration, Statement, TypeDeclaration, Variable } from "../../server/src/syntax/tree";
import { sliceOfDom } from "./dom";
import { type Platform, words } from "./platform";

const NODE_FILES = ["buffer.buffer.d.ts", "buffer.d.ts", "process.d.ts"];
const NODE_NAMES = words(`
  Buffer BufferConstructor BufferEncoding NonSharedBuffer AllowSharedBuffer
  process Process HRTime CpuUsage MemoryUsage MemoryUsageFn
`);
const PROCESS_MEMBERS = words("hrtime uptime cpuUsage memoryUsage");

export async function typescript(): Promise<Platform> {
  const { parse } = await loadParser();
  const read = (folder: string, names: string[]): Placed[] =>
    mergeInterfaces(
      names.flatMap((name) => globalsOf(parse(fs.readFileSync(path.join(folder, name), "utf8"), name).statements)),
    );
  const compiler = installed("typescript");
  const nodeTypes = installed("@types/node");
  const lib = path.join(compiler.folder, "lib");

  const standard = read(lib, standardFiles(lib));
  addConstants(standard);
  const dom = sliceOfDom(read(lib, ["lib.dom.d.ts"]).filter(({ namespace }) => namespace === ""));
  const node = sliceOfNode(read(nodeTypes.folder, NODE_FILES));
  return {
    title: `TypeScript ${compiler.version} and @types/node ${nodeTypes.version}`,
    declarations: mergeInterfaces([...standard, ...dom, ...node]),
  };
}

function installed(name: string): { folder: string; version: string } {
  const require = createRequire(import.meta.url);
  const manifest = require.resolve(`${name}/package.json`);
  return { folder: path.dirname(manifest), version: require(manifest).version };
}

/** Oldest first. */
function standardFiles(folder: string): string[] {
  const later = fs.readdirSync(folder).filter((name) => /^lib\.es(\d{4}|next)\..*d\.ts$/.test(name));
  return ["lib.es5.d.ts", ...later.sort()];
}

/** A module adds only its `declare global` blocks. A script adds all that it declares. */
function globalsOf(statements: Statement[]): Placed[] {
  const blocks = globalBlocks(statements);
  return (blocks.length > 0 ? blocks : [statements]).flatMap((block) => place(block, ""));
}

function globalBlocks(statements: Statement[]): Statement[][] {
  return statements
    .filter((statement) => statement.kind === "namespace")
    .flatMap((block) => (block.name === "global" ? [block.statements] : globalBlocks(block.statements)));
}

function place(statements: Statement[], namespace: string): Placed[] {
  return statements.flatMap((statement) => {
    if (statement.kind !== "namespace") return "modifiers" in statement ? [{ namespace, declaration: statement }] : [];
    return place(statement.statements, namespace ? `${namespace}.${statement.name}` : statement.name);
  });
}

function mergeInterfaces(parts: Placed[]): Placed[] {
  const first = new Map<string, TypeDeclaration>();
  return parts.filter(({ namespace, declaration }) => {
    if (declaration.kind !== "type") return true;
    const key = `${namespace} ${declaration.name}`;
    const earlier = first.get(key);
    if (earlier) mergeInto(earlier, declaration);
    else first.set(key, declaration);
    return !earlier;
  });
}

function mergeInto(type: TypeDeclaration, later: TypeDeclaration): void {
  // The compiler tries the overloads of a later part first.
  const added = later.members.filter((member) => !repeatsField(member, type));
  type.members.unshift(...added);
  type.bases.push(...later.bases);
  type.typeParameters.forEach((parameter, at) => (parameter.fallback ??= later.typeParameters[at]?.fallback));
}

function repeatsField(member: Declaration, type: TypeDeclaration): boolean {
  return member.kind === "variable" && type.members.some(({ name }) => name === member.name);
}

function addConstants(library: Placed[]): void {
  const globals = library.filter(({ namespace }) => namespace === "").map(({ declaration }) => declaration);
  const membersOf = (name: string): Declaration[] =>
    globals.flatMap((type) => (type.kind === "type" && type.name === name ? type.members : []));
  readValues(globals, { NaN, Infinity });
  readValues(membersOf("Math"), Math);
  readValues(membersOf("NumberConstructor"), Number);
}

function readValues(declarations: Declaration[], holder: object): void {
  for (const variable of declarations.filter((item): item is Variable => item.kind === "variable")) {
    const value: unknown = Reflect.get(holder, variable.name);
    if (typeof value !== "number") continue;
    variable.value = { kind: "float64", value };
    variable.modifiers.final = true;
  }
}

function sliceOfNode(all: Placed[]): Placed[] {
  const slice = all.filter(({ declaration }) => NODE_NAMES.includes(declaration.name));
  for (const { declaration } of slice) {
    if (declaration.kind !== "type" || declaration.name !== "Process") continue;
    declaration.bases = [];
    declaration.members = declaration.members.filter(({ name }) => PROCESS_MEMBERS.includes(name));
  }
  return slice;
}
