// What a Java or C# file may declare, found without parsing it. It errs on the side of too much: the parse decides.
import { join, splitLast } from "../../analysis/names/qualified";
import { detached } from "../../syntax/strings";
import { commentBefore, endsOf, isWord, wordBefore, Words } from "./words";

export interface Summary {
  /** Those that its types may be in. A Java file has exactly one. */
  readonly namespaces: readonly string[];
  /** The questions that it may answer. */
  readonly keys: readonly string[];
}

/** The questions that a check can ask about a project. */
export const Key = {
  type: (name: string): string => `type ${name}`,
  namespace: (name: string): string => `namespace ${name}`,
  extension: (name: string): string => `extension ${name}`,
  globalUsings: "global using",
  defaultCulture: "default culture",
  /** Asked by a check that ran before the catalogue of this root was ready. */
  catalogue: (root: string): string => `catalogue ${root}`,
};

const JAVA_TYPES = ["class", "interface", "enum", "record"];
const CSHARP_TYPES = [...JAVA_TYPES, "struct"];
const AFTER_TYPE_NAME = new Set(["{", "<", "(", ":", ";", "extends", "implements", "permits", "where"]);
/** `#if` can give a type two headers, one after the other. */
const MODIFIERS = new Set(["public", "internal", "static", "sealed", "abstract", "partial", "readonly", "["]);
const BEFORE_RECEIVER = new Set(["ref", "in", "scoped", "readonly"]);
const MAX_HEADER_WORDS = 200;
const MAX_COMMENTS = 8;
const MAX_NESTED_NAMESPACES = 256;

export function summarizeJava(text: string): Summary {
  const words = new Words(text, 0);
  const name = words.next() === "package" ? words.dottedName()[0] : "";
  return summary([name], typeNames(text, JAVA_TYPES).map(Key.type));
}

export function summarizeCSharp(text: string): Summary {
  const keys = [
    ...[...typeNames(text, CSHARP_TYPES), ...delegateNames(text)].map(Key.type),
    ...extensionNames(text).map(Key.extension),
  ];
  if (endsOf(text, "global").some((end) => new Words(text, end).next() === "using")) keys.push(Key.globalUsings);
  if (setsDefaultCulture(text)) keys.push(Key.defaultCulture);
  return summary(namespacesIn(text), keys);
}

/** An outline has no bodies, so here the summary alone decides, and a comment must not count. */
function setsDefaultCulture(text: string): boolean {
  return endsOf(text, "DefaultThreadCurrentCulture").some((end) => {
    const words = new Words(text, end);
    const before = text.slice(Math.max(text.lastIndexOf("\n", end), text.lastIndexOf("\r", end)) + 1, end);
    const isInBlockComment = text.lastIndexOf("/*", end) > text.lastIndexOf("*/", end);
    const isSet = words.next() === "=" && words.dottedName()[0].endsWith("InvariantCulture");
    return isSet && !/\/\/|"/.test(before) && !isInBlockComment;
  });
}

function summary(namespaces: readonly string[], keys: string[]): Summary {
  for (const namespace of namespaces) {
    for (let name = namespace; name; name = splitLast(name)[0]) keys.push(Key.namespace(name));
  }
  return { namespaces: namespaces.map(detached), keys: [...new Set(keys)].map(detached).sort() };
}

function typeNames(text: string, keywords: readonly string[]): string[] {
  return keywords.flatMap((keyword) =>
    endsOf(text, keyword).flatMap((end) => {
      const words = new Words(text, end);
      const [name, after] = [words.next(), words.next()];
      const isHeader = AFTER_TYPE_NAME.has(after) || MODIFIERS.has(after) || after === keyword;
      return isHeader && isWord(name) ? name : [];
    }),
  );
}

/** Any namespace may stand inside any earlier one. */
function namespacesIn(text: string): string[] {
  const found = new Set([""]);
  for (const end of endsOf(text, "namespace")) {
    const [name, after] = new Words(text, end).dottedName();
    if (!isWord(name) || (after !== "{" && after !== ";" && after !== "namespace")) continue;
    for (const outer of found.size < MAX_NESTED_NAMESPACES ? [...found] : [""]) found.add(join(outer, name));
  }
  return [...found];
}

function delegateNames(text: string): string[] {
  return endsOf(text, "delegate").flatMap((end) => {
    const words = new Words(text, end);
    let left = MAX_HEADER_WORDS;
    return calledNames(words, (word) => word === ";" || word === "{" || --left < 0);
  });
}

/** The words that a parameter list or type parameters follow. */
function calledNames(words: Words, isLast: (word: string) => boolean): string[] {
  const names: string[] = [];
  for (let before = "", word = words.next(); word && !isLast(word); before = word, word = words.next()) {
    if ((word === "(" || word === "<") && isWord(before)) names.push(before);
  }
  return names;
}

function extensionNames(text: string): string[] {
  const classic = endsOf(text, "this").flatMap((end) => {
    const type = new Words(text, end).next();
    if (!isWord(type) && type !== "(") return [];
    const starts = [end - "this".length];
    for (
      let start = commentBefore(text, starts[0]!);
      start && starts.length < MAX_COMMENTS;
      start = commentBefore(text, start)
    ) {
      starts.push(start);
    }
    return starts.flatMap((start) => methodBefore(text, start) ?? []);
  });
  const block = endsOf(text, "extension").find((end) => ["(", "<"].includes(new Words(text, end).next()));
  return block === undefined ? classic : [...classic, ...calledNames(new Words(text, block), () => false)];
}

/** The `Name` of `Name<T>([Attribute] ref this Type`, given the start of `this`. */
function methodBefore(text: string, offset: number): string | undefined {
  let [word, start] = wordBefore(text, offset);
  const skipBack = (opening: string, closing: string): void => {
    for (let depth = 1, left = MAX_HEADER_WORDS; depth > 0 && left > 0; left--) {
      [word, start] = wordBefore(text, start);
      depth += Number(word === closing) - Number(word === opening);
    }
    [word, start] = wordBefore(text, start);
  };
  while (BEFORE_RECEIVER.has(word)) [word, start] = wordBefore(text, start);
  while (word === "]") skipBack("[", "]");
  if (word !== "(") return undefined;
  [word, start] = wordBefore(text, start);
  if (word === ">") skipBack("<", ">");
  return isWord(word) ? word : undefined;
}
