// Declarations by qualified name, from the file, its project and the platform's library, in that order.
import type { Library } from "../../syntax/language";
import type { Declaration, FunctionDeclaration, Node, SourceFile, TypeDeclaration } from "../../syntax/tree";
import { fileOf } from "../../syntax/walk";
import type { Facts } from "../facts";
import { perNode, remembered } from "../memory";
import { contentsOf } from "./project";
import { containerName, join, splitLast } from "./qualified";

function inSource(facts: Facts, namespace: string, name: string, from?: SourceFile): readonly Declaration[] {
  const others = facts.project.declarations(namespace, name, from);
  if (facts.traits.scoping === "modules") return others;
  const { typeNames, types } = contentsOf(facts.file);
  const own = typeNames.has(name) && types.get(join(namespace, name));
  return own ? [...own, ...others] : others;
}

/** Types of the wanted arity, and all that is not a type. */
export function withArity(declarations: readonly Declaration[], arity: number | undefined): readonly Declaration[] {
  if (arity === undefined || declarations.length === 0) return declarations;
  return declarations.filter((each) => each.kind !== "type" || each.typeParameters.length === arity);
}

/** What a namespace declares under a name. Where several files do, the one that `from` is in comes first. */
export function globalsNamed(
  facts: Facts,
  namespace: string,
  name: string,
  from: Node,
  arity?: number,
): readonly Declaration[] {
  const file = fileOf(from);
  const library = (): readonly Declaration[] => withArity(facts.language.library.declarations(namespace, name), arity);
  // The library's own signatures never mean a user's type.
  if (!file || facts.traits.scoping === "modules") {
    const found = library();
    return found.length > 0 || !file ? found : inSource(facts, namespace, name);
  }
  const found = withArity(inSource(facts, namespace, name, file), arity);
  if (found.length === 0) return library();
  const own = found.length > 1 ? found.filter((declaration) => fileOf(declaration) === file) : found;
  return own.length > 0 ? own : found;
}

export function isNamespace(facts: Facts, name: string): boolean {
  return (
    facts.language.library.hasNamespace(name) ||
    contentsOf(facts.file).namespaces.has(name) ||
    facts.project.hasNamespace(name)
  );
}

export function extensionMethodsNamed(facts: Facts, name: string): readonly FunctionDeclaration[] {
  return [
    ...(contentsOf(facts.file).extensionMethods.get(name) ?? []),
    ...facts.project.extensionMethods(name),
    ...facts.language.library.extensionMethods(name),
  ];
}

/** A library type by qualified name: the generic one, where `System.Nullable` is also a plain class. */
export function libraryType(facts: Facts, qualified: string | undefined): TypeDeclaration | undefined {
  if (qualified === undefined) return undefined;
  const { library } = facts.language;
  const known = typesFoundIn(library);
  if (!known.has(qualified)) {
    const types = library.declarations(...splitLast(qualified)).filter((each) => each.kind === "type");
    known.set(qualified, types.find(({ typeParameters }) => typeParameters.length === 1) ?? types[0]);
  }
  return known.get(qualified);
}

const typesFoundIn = perNode<Library, Map<string, TypeDeclaration | undefined>>(() => new Map());

/** Every part of a partial class or merged interface, always in one order. The first stands for the type. */
export const partsOf = remembered<TypeDeclaration, readonly TypeDeclaration[]>([], (facts, declaration) => {
  const merges = facts.traits.scoping === "modules" ? declaration.form === "interface" : declaration.modifiers.partial;
  if (!merges || !declaration.name) return [declaration];
  const parts = namesakes(facts, declaration).filter(
    (other): other is TypeDeclaration =>
      other.kind === "type" &&
      other.name === declaration.name &&
      other.modifiers.partial === declaration.modifiers.partial &&
      other.typeParameters.length === declaration.typeParameters.length,
  );
  return parts.includes(declaration) ? parts : [declaration];
});

function namesakes(facts: Facts, declaration: TypeDeclaration): readonly Node[] {
  const { parent } = declaration;
  if (parent?.kind === "type") return partsOf(facts, parent).flatMap((part) => part.members);
  if (facts.traits.scoping === "modules") return parent && "statements" in parent ? parent.statements : [];
  return inSource(facts, containerName(declaration), declaration.name, fileOf(declaration));
}

export function firstPart(facts: Facts, declaration: TypeDeclaration): TypeDeclaration {
  if (!declaration.modifiers.partial && declaration.form !== "interface") return declaration;
  return partsOf(facts, declaration)[0] ?? declaration;
}
