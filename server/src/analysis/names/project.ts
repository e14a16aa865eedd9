import type { Library } from "../../syntax/language";
import type { Target } from "../../syntax/target";
import type { Declaration, FunctionDeclaration, Import, Namespace, SourceFile } from "../../syntax/tree";
import { addTo, perNode } from "../memory";
import { join, qualifiedName, splitLast } from "./qualified";

/** What the other files of a project declare. It leaves out the file that is being checked. */
export interface Project extends Library {
  /** `from` is the file in which the name stands: a declaration in its module hides those in others. */
  declarations(namespace: string, name: string, from?: SourceFile): readonly Declaration[];

  /** C#'s `global using`s that apply to a file, each with the file that holds it. */
  globalImports(file: SourceFile): readonly { readonly directive: Import; readonly file: SourceFile }[];

  /** Whether another file of the same C# project makes the invariant culture the default of every thread. */
  setsInvariantCulture(): boolean;

  /** What the file that is being checked is built for, where its project says so. */
  target(): Target | undefined;

  /** The names of the folders from the project's root down to the file that is being checked, less a Java package's. */
  folders(): readonly string[];

  /** The file that a TypeScript import names. It may be an older copy of the file that is being checked. */
  module(from: SourceFile, specifier: string): SourceFile | undefined;
}

export const NO_PROJECT: Project = {
  declarations: () => [],
  hasNamespace: () => false,
  extensionMethods: () => [],
  globalImports: () => [],
  setsInvariantCulture: () => false,
  target: () => undefined,
  folders: () => [],
  module: () => undefined,
};

/** What one file adds to its project. */
export interface Contents {
  /** Top-level types, by qualified name. */
  readonly types: ReadonlyMap<string, readonly Declaration[]>;
  /** Their simple names. */
  readonly typeNames: ReadonlySet<string>;
  readonly namespaces: ReadonlySet<string>;
  readonly extensionMethods: ReadonlyMap<string, readonly FunctionDeclaration[]>;
}

export const contentsOf = perNode((file: SourceFile): Contents => {
  const types = new Map<string, Declaration[]>();
  const typeNames = new Set<string>();
  const namespaces = new Set<string>();
  const extensionMethods = new Map<string, FunctionDeclaration[]>();
  const containers: (SourceFile | Namespace)[] = [file];
  for (const container of containers) {
    const namespace = container.kind === "file" ? "" : qualifiedName(container);
    for (let name = namespace; name; name = splitLast(name)[0]) namespaces.add(name);
    for (const statement of container.statements) {
      if (statement.kind === "namespace") containers.push(statement);
      if (statement.kind !== "type") continue;
      addTo(types, join(namespace, statement.name), statement);
      typeNames.add(statement.name);
      for (const member of statement.members) {
        if (member.kind === "function" && member.parameters[0]?.receiver) addTo(extensionMethods, member.name, member);
      }
    }
  }
  return { types, typeNames, namespaces, extensionMethods };
});
