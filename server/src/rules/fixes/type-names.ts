// How a fix names a library type. An import must not change what any other name means, so in doubt the name is qualified.
import type { Facts } from "../../analysis/facts";
import { remember } from "../../analysis/flow/definitions";
import { perNode, remembered } from "../../analysis/memory";
import { lookUp } from "../../analysis/names/lookup";
import type { Meaning } from "../../analysis/names/meaning";
import { qualifiedName, splitLast } from "../../analysis/names/qualified";
import { findNamed } from "../../explain/places";
import type { Import, Node, SourceFile } from "../../syntax/tree";
import { fileOf, walk } from "../../syntax/walk";

export interface TypeName {
  readonly text: string;
  readonly needsImport?: true;
}

/** None where the user's own names hide even the qualified one. */
export function nameOfType(facts: Facts, qualified: string, place: Node): TypeName | undefined {
  const [namespace, name] = splitLast(qualified);
  const meaning = lookUp(facts, { name, wanted: "value" }, place);
  const isOurs = libraryNameOf(meaning) === qualified;
  const isAssumed = meaning?.kind === "declaredType" && meaning.assumed;
  if ((isOurs && !isAssumed) || (!meaning && !namespace)) return { text: name };
  if ((isOurs || !meaning) && canImport(facts, qualified)) return { text: name, needsImport: true };
  if (namespace && !isHidden(facts, qualified, place)) return { text: qualified };
  const { globalPrefix } = facts.language.spelling;
  const hasPrefix = globalPrefix && (namespace || facts.target.library >= GLOBAL_THIS_SINCE);
  return hasPrefix ? { text: globalPrefix + qualified } : undefined;
}

const GLOBAL_THIS_SINCE = 2020;

function libraryNameOf(meaning: Meaning | undefined): string | undefined {
  const declaration = meaning && "declaration" in meaning ? meaning.declaration : undefined;
  return declaration && !fileOf(declaration) ? qualifiedName(declaration) : undefined;
}

/** In `namespace Game.System`, `System.Math` means `Game.System.Math`. */
function isHidden(facts: Facts, qualified: string, place: Node): boolean {
  const [name = ""] = qualified.split(".");
  const meaning = lookUp(facts, { name, wanted: "value" }, place);
  return !!meaning && (meaning.kind !== "namespace" || meaning.name !== name);
}

function canImport(facts: Facts, qualified: string): boolean {
  const { file, language, traits } = facts;
  const [namespace, name] = splitLast(qualified);
  if (!language.spelling.importOf(file, qualified)) return false;
  // Java imports the one type, which outranks any of its name that the file uses and that cannot be seen.
  if (traits.scoping === "packages") return !remember(simpleNamesIn(file), name, () => usesSimpleName(file, name));
  const others = importedNamespaces(facts, file);
  if (!others) return false;
  const isDeclaredIn = (each: string, word: string): boolean =>
    language.library.declarations(each, word).length > 0 || facts.project.declarations(each, word).length > 0;
  const clashes = (word: string): boolean =>
    isDeclaredIn(namespace, word) && others.some((other) => other !== namespace && isDeclaredIn(other, word));
  return !clashes(name) && ![...wordsIn(file)].some(clashes);
}

/** What a C# file's usings open. None if one of them brings in names that cannot be listed. */
const importedNamespaces = remembered<SourceFile, string[] | undefined>(undefined, (facts, file) => {
  const directives: Import[] = facts.project.globalImports(file).map(({ directive }) => directive);
  for (const tree of [file, ...file.variants]) {
    walk(tree, (node) => {
      if (node.kind !== "file" && node.kind !== "namespace") return false;
      directives.push(...node.imports.filter(({ form }) => form === "members"));
      return true;
    });
  }
  const names = directives.map(({ path }) => path.join("."));
  const isListed = (name: string): boolean =>
    facts.language.library.hasNamespace(name) || facts.project.hasNamespace(name);
  return names.every(isListed) ? names : undefined;
});

/** From the text, so that every `#if` branch counts. An attribute may leave out the end of its name. */
const wordsIn = perNode((file: SourceFile): ReadonlySet<string> => {
  const words = new Set(file.text.match(/\b[A-Z]\w*/g));
  return new Set([...words].flatMap((word) => [word, `${word}Attribute`]));
});

/** The names that have been looked for, and whether the file uses them. */
const simpleNamesIn = perNode<SourceFile, Map<string, boolean>>(() => new Map());

function usesSimpleName(file: SourceFile, name: string): boolean {
  const isUse = (node: Node): boolean =>
    node.kind === "name" ? node.name === name : node.kind === "namedType" && node.path[0] === name;
  return !!findNamed(file, file, name, isUse);
}
