// An esbuild plug-in that bundles TypeScript's parser without the rest of the compiler, which is nine tenths of it.
// The package is one closure that a bundler cannot see into, but a comment marks where each of its source files starts.
import fs from "node:fs";

const SECTION = /^\/\/ (src\/\S+)\n/m;
const DECLARATION = /^(?:function\*?|var) ([\w$]+)/gm;
const FIRST = "src/compiler/corePublic.ts";
const LAST = "src/compiler/parser.ts";
/** Loading it looks at the file system. */
const SYSTEM = "src/compiler/sys.ts";
const MESSAGES = "src/compiler/diagnosticInformationMap.generated.ts";
const MESSAGE = /^ {2}(\w+): diag\(.*\n(?: {4}.*\n| {2}\).*\n)*/gm;
const MISSING = "NOT_BUNDLED_";

/** The kept code mentions these where parsing a script never goes: in timing, JSON, debugging, checking and emitting. */
const UNREACHED = new Set([
  ...["sys", "convertToJson", "TypeFacts", "CheckMode", "SignatureCheckMode"],
  ...["targetOptionDeclaration", "getNodeId", "visitNode"],
]);

/** The language service gives nodes their methods. These are the ones that lowering uses. */
const METHODS = `
const NamedNode = objectAllocator.getIdentifierConstructor();
Object.defineProperty(NamedNode.prototype, "text", { get() { return idText(this); } });
setObjectAllocator({ getPrivateIdentifierConstructor: () => NamedNode });
for (const { prototype } of [objectAllocator.getNodeConstructor(), objectAllocator.getTokenConstructor(), NamedNode]) {
  prototype.getStart = function (source) { return getTokenPosOfNode(this, source); };
  prototype.getText = function (source) { return source.text.slice(this.getStart(source), this.end); };
  prototype.getLineStarts = function () { return getLineStarts(this); };
  prototype.getLineAndCharacterOfPosition = function (offset) { return getLineAndCharacterOfPosition(this, offset); };
}`;

function sectionsOf(text) {
  const [, ...parts] = text.split(SECTION);
  return Array.from({ length: parts.length / 2 }, (_, at) => ({ name: parts[2 * at], code: parts[2 * at + 1] }));
}

const namesIn = (sections) => sections.flatMap(({ code }) => [...code.matchAll(DECLARATION)].map((match) => match[1]));

function withUsedMessages(sections) {
  const used = new Set(sections.flatMap(({ code }) => code.match(/(?<=Diagnostics\.)\w+/g) ?? []));
  const trim = (code) => code.replace(MESSAGE, (entry, name) => (used.has(name) ? entry : ""));
  return sections.map(({ name, code }) => (name === MESSAGES ? trim(code) : code));
}

function parserModule(text) {
  const sections = sectionsOf(text);
  const [first, last] = [FIRST, LAST].map((wanted) => sections.findIndex(({ name }) => name === wanted));
  if (first < 0 || last < 0) throw new Error("TypeScript's layout has changed. Update scripts/typescript-parser.js.");
  const kept = sections.slice(first, last + 1).filter(({ name }) => name !== SYSTEM);
  const names = new Set(namesIn(kept));
  const dropped = new Set(namesIn(sections).filter((name) => !names.has(name)));
  // Whatever still uses a dropped name keeps its marker in the bundle, where the check below finds it.
  const markers = [...dropped].map(
    (name) => `var ${name} = ${UNREACHED.has(name) ? "undefined" : `"${MISSING}${name}"`};`,
  );
  const exports = `var __export = () => {};\nexport { ${[...names].join(", ")} };`;
  return [exports, ...markers, ...withUsedMessages(kept), METHODS].join("\n");
}

export const typescriptParser = {
  name: "typescript-parser",
  setup(build) {
    build.onLoad({ filter: /node_modules.typescript.lib.typescript\.js$/ }, ({ path }) => ({
      contents: parserModule(fs.readFileSync(path, "utf8")),
    }));
    build.onEnd(({ outputFiles = [] }) => {
      const missing = outputFiles.flatMap(({ text }) => text.match(new RegExp(`(?<=${MISSING})\\w+`, "g")) ?? []);
      return { errors: missing.map((name) => ({ text: `TypeScript's parser needs ${name}, which is not bundled.` })) };
    });
  },
};
