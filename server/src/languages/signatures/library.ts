import type { Library } from "../../syntax/language";
import type { Declaration, FunctionDeclaration, Namespace } from "../../syntax/tree";
import { link } from "../../syntax/walk";
import { readAsset } from "../assets";
import { decodeDeclarations } from "./decode";
import { ENTRY_MARK } from "./format";

/** All that a namespace declares under one name. */
interface Entry {
  readonly namespace: string;
  readonly text: string;
  declarations?: readonly Declaration[];
}

interface Index {
  /** By namespace, then by name. A name that only starts a namespace has an empty map. */
  readonly namespaces: Map<string, Map<string, Entry>>;
  /** The entries that declare an extension method of this name. */
  readonly extensions: Map<string, Entry[]>;
}

const NONE: readonly never[] = [];

/** The library in a file of dist/assets, which is read on first use. */
export function assetLibrary(name: string): Library {
  return decodeLibrary(() => readAsset(name).toString("utf8"));
}

export function decodeLibrary(read: () => string): Library {
  let loaded: Index | undefined;
  const index = (): Index => (loaded ??= buildIndex(read()));
  const extensionMethods = new Map<string, FunctionDeclaration[]>();
  return {
    declarations(namespace, name) {
      const entry = index().namespaces.get(namespace)?.get(name);
      return entry ? declarationsOf(entry) : NONE;
    },
    hasNamespace: (name) => index().namespaces.has(name),
    extensionMethods(name) {
      const entries = index().extensions.get(name);
      if (!entries) return NONE;
      return remember(extensionMethods, name, () => entries.flatMap((entry) => extensionsIn(entry, name)));
    },
  };
}

function buildIndex(text: string): Index {
  const index: Index = { namespaces: new Map(), extensions: new Map() };
  for (const section of text.split(`\n${ENTRY_MARK}`).slice(1)) {
    const headerEnd = section.indexOf("\n");
    const [namespace = "", name = "", ...extensions] = section.slice(0, headerEnd).split(" ");
    const entry = { namespace, text: section.slice(headerEnd) };
    entriesOf(index, namespace).set(name, entry);
    for (const extension of extensions) remember(index.extensions, extension, () => []).push(entry);
  }
  return index;
}

function entriesOf(index: Index, namespace: string): Map<string, Entry> {
  return remember(index.namespaces, namespace, () => {
    if (namespace.includes(".")) entriesOf(index, namespace.slice(0, namespace.lastIndexOf(".")));
    return new Map();
  });
}

function declarationsOf(entry: Entry): readonly Declaration[] {
  if (entry.declarations) return entry.declarations;
  const statements = decodeDeclarations(entry.text);
  link<Namespace>({
    kind: "namespace",
    start: 0,
    end: 0,
    name: entry.namespace,
    modifiers: {},
    imports: [],
    statements,
  });
  return (entry.declarations = statements);
}

function extensionsIn(entry: Entry, name: string): FunctionDeclaration[] {
  return declarationsOf(entry)
    .flatMap((type) => (type.kind === "type" ? type.members : []))
    .filter((member) => member.kind === "function")
    .filter((method) => method.name === name && method.parameters[0]?.receiver);
}

function remember<T>(map: Map<string, T>, key: string, create: () => T): T {
  let value = map.get(key);
  if (value === undefined) map.set(key, (value = create()));
  return value;
}
