// A check's questions to a catalogue, as text that can be kept and asked again.
import { contentsOf } from "../../analysis/names/project";
import { splitLast } from "../../analysis/names/qualified";
import type { SourceFile } from "../../syntax/tree";
import type { Catalogue } from "./catalogue";
import type { Consulted } from "./changes";
import type { CataloguedLanguage } from "./markers";
import { Key } from "./summary";

/** No path holds it, so it also tells a look-up from a path. */
const SEPARATOR = "\0";
const TYPE = Key.type("");
const NAMESPACE = Key.namespace("");

/** The key of a Java type holds its package too, since that decides which files are searched. */
export interface Lookup {
  readonly language: CataloguedLanguage;
  readonly root: string;
  readonly key: string;
  readonly answer: string;
}

type Outliner = (file: string) => SourceFile | undefined;

export function lookupText({ language, root, key, answer }: Lookup): string {
  return [language, root, key, answer].join(SEPARATOR);
}

export function isLookup(mark: string): boolean {
  return mark.includes(SEPARATOR);
}

export function lookupFrom(text: string): Lookup {
  const [language, root, key, answer] = text.split(SEPARATOR) as [CataloguedLanguage, string, string, string];
  return { language, root, key, answer };
}

export function keysAsked({ names, javaTypes, catalogue }: Consulted): string[] {
  if (catalogue?.language !== "java") return [...names];
  return [...[...names].filter((key) => !key.startsWith(TYPE)), ...[...javaTypes].map(Key.type)];
}

/** It differs wherever a check that asks could learn something else, the outlines of the files that it names aside. */
export function answerOf(catalogue: Catalogue, key: string, outlineOf: Outliner): string {
  if (key.startsWith(NAMESPACE)) return namespaceAnswer(catalogue, key, outlineOf);
  if (!key.startsWith(TYPE)) return catalogue.filesFor(key).join("\n");
  if (catalogue.language === "java") return catalogue.filesForType(...splitLast(key.slice(TYPE.length))).join("\n");
  return catalogue
    .filesFor(key)
    .map((file) => `${file} ${catalogue.namespacesIn(file).join()}`)
    .join("\n");
}

export function declaresNamespace(outline: SourceFile | undefined, name: string): boolean {
  return !!outline && [outline, ...outline.variants].some((tree) => contentsOf(tree).namespaces.has(name));
}

/** One more file in a namespace changes nothing. A C# file does not count for itself, so a lone one is named. */
function namespaceAnswer(catalogue: Catalogue, key: string, outlineOf: Outliner): string {
  const files = catalogue.filesFor(key);
  if (catalogue.language === "java") return String(files.length > 0);
  const declares = (file: string): boolean => declaresNamespace(outlineOf(file), key.slice(NAMESPACE.length));
  const first = files.find(declares);
  if (!first) return "";
  return files.some((file) => file !== first && declares(file)) ? "several" : first;
}
