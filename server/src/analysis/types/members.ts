// What a type inherits, and the members that it has.
import type { Declaration, TypeDeclaration } from "../../syntax/tree";
import { enclosing, fileOf } from "../../syntax/walk";
import type { Facts } from "../facts";
import { addTo, perNode, remembered } from "../memory";
import { libraryType, partsOf } from "../names/globals";
import type { Found } from "../names/meaning";
import { qualifiedName } from "../names/qualified";
import { resolveType } from "./references";
import { bindingsOf, type ClassType, substituteClass, type Type, unionOf } from "./type";

/** The keys under which members with no name of their own are found. No identifier can be one of these. */
export const INDEXER = "[]";
export const CONSTRUCTOR = "<new>";
export const CALL_SIGNATURE = "()";
export const IMPLICIT_CONVERSION = "<implicit>";

export function memberKey(member: Declaration): string {
  if (member.kind !== "function") return member.name;
  if (member.role === "indexer") return INDEXER;
  if (member.role === "constructor") return CONSTRUCTOR;
  if (member.role === "signature") return CALL_SIGNATURE;
  return member.role === "conversion" ? `<${member.name}>` : member.name;
}

const NONE: readonly never[] = [];

const memberTable = perNode((part: TypeDeclaration) => {
  const table = new Map<string, Declaration[]>();
  for (const member of part.members) addTo(table, memberKey(member), member);
  return table;
});

export function ownMembers(facts: Facts, declaration: TypeDeclaration, name: string): readonly Declaration[] {
  const parts = declaration.modifiers.partial || declaration.form === "interface" ? partsOf(facts, declaration) : NONE;
  if (parts.length <= 1) return memberTable(declaration).get(name) ?? NONE;
  return parts.flatMap((part) => memberTable(part).get(name) ?? []);
}

interface Ancestry {
  /** Superclasses before interfaces, nearest first, in terms of the declaration's own type parameters. */
  readonly types: readonly ClassType[];
  /** Whether every base was found. */
  readonly complete: boolean;
}

const ancestryOf = remembered<TypeDeclaration, Ancestry>(
  { types: [], complete: false },
  (facts, declaration): Ancestry => {
    const types: ClassType[] = [];
    let complete = true;
    for (const base of directBases(facts, declaration).flatMap((each) => classesOf(facts, each))) {
      const ancestry = base && ancestryOf(facts, base.declaration);
      complete &&= ancestry?.complete === true;
      if (!base || !ancestry) continue;
      for (const type of [base, ...ancestry.types.map((each) => substituteClass(each, bindingsOf(base)))]) {
        if (!types.some((seen) => seen.declaration === type.declaration)) types.push(type);
      }
    }
    const rank = (type: ClassType): number => (type.declaration.form === "interface" ? 1 : 0);
    return { types: types.sort((a, b) => rank(a) - rank(b)), complete };
  },
);

function directBases(facts: Facts, declaration: TypeDeclaration): Type[] {
  const written = partsOf(facts, declaration).flatMap((part) => part.bases.map((base) => resolveType(facts, base)));
  if (declaration.form !== "enum") return written;
  // A C# enum's "base" is its underlying integer type.
  const interfaces = written.filter((base) => base.kind !== "primitive");
  const base = libraryType(facts, facts.traits.enumType);
  return base
    ? [{ kind: "class", declaration: base, args: [{ kind: "class", declaration, args: [] }] }, ...interfaces]
    : interfaces;
}

/** The classes that hold a type's members. `undefined` stands for one that we cannot see. */
function classesOf(facts: Facts, type: Type, depth = 0): (ClassType | undefined)[] {
  if (type.kind === "class") return [type];
  const instance = (name: string | undefined, argument?: Type): ClassType | undefined => {
    const declaration = libraryType(facts, name);
    return (
      declaration && { kind: "class", declaration, args: argument && declaration.typeParameters[0] ? [argument] : [] }
    );
  };
  // Half-typed bounds can form a circle.
  const within = (types: readonly Type[]): (ClassType | undefined)[] =>
    depth > 8 ? [undefined] : types.flatMap((each) => classesOf(facts, each, depth + 1));
  const { traits } = facts;
  switch (type.kind) {
    case "primitive":
      if (type.nullable && traits.nullableType) return [instance(traits.nullableType, { ...type, nullable: false })];
      return [instance(traits.wrappers[type.name])];
    case "array":
      return traits.arrayTypes.map((name) => instance(name, type.element));
    case "tuple":
      return traits.arrayAliases.length > 0
        ? within([{ kind: "array", element: unionOf(type.elements) }])
        : [undefined];
    case "parameter":
      return within(type.parameter.bounds.map((bound) => resolveType(facts, bound)));
    case "intersection":
      return within(type.elements);
    default:
      return [undefined];
  }
}

/** Calls `visit` with each class that a type is or inherits, nearest first. `instance` gives its type arguments. */
function eachSupertype(
  facts: Facts,
  type: Type,
  visit: (declaration: TypeDeclaration, instance: () => ClassType) => void,
): void {
  if (type.kind === "unknown") return;
  for (const own of classesOf(facts, type)) {
    if (!own) continue;
    visit(own.declaration, () => own);
    for (const ancestor of ancestryOf(facts, own.declaration).types) {
      visit(ancestor.declaration, () => substituteClass(ancestor, bindingsOf(own)));
    }
  }
  const root = libraryType(facts, facts.traits.rootType);
  if (root) visit(root, () => ({ kind: "class", declaration: root, args: [] }));
}

/** The type as an instance of the first class that it inherits and that `matches`. */
export function findSupertype(
  facts: Facts,
  type: Type,
  matches: (declaration: TypeDeclaration) => boolean,
): ClassType | undefined {
  // Its bases may be in other files.
  if (type.kind === "class" && matches(type.declaration)) return type;
  let found: ClassType | undefined;
  eachSupertype(facts, type, (declaration, instance) => {
    if (!found && matches(declaration)) found = instance();
  });
  return found;
}

export function supertypeNamed(facts: Facts, type: Type, names: readonly string[]): ClassType | undefined {
  return findSupertype(facts, type, (declaration) => names.includes(qualifiedName(declaration)));
}

/** Whether we know all that a type inherits. */
export function isFullyKnown(facts: Facts, type: Type): boolean {
  return classesOf(facts, type).every((own) => own && ancestryOf(facts, own.declaration).complete);
}

/** Whether a simple name inside this type could mean an inherited member that we cannot see. */
export function hasHiddenMembers(facts: Facts, declaration: TypeDeclaration): boolean {
  return facts.traits.scoping !== "modules" && !ancestryOf(facts, declaration).complete;
}

/** Every member of that name, the type's own first. A base's private members are not inherited. */
export function membersNamed(facts: Facts, type: Type, name: string): Found[] {
  const found: Found[] = [];
  const own = type.kind === "class" ? type.declaration : undefined;
  eachSupertype(facts, type, (declaration, instance) => {
    const members = ownMembers(facts, declaration, name);
    if (members.length === 0) return;
    const bindings = bindingsOf(instance());
    for (const member of members) {
      if (!own || declaration === own || isInherited(facts, member, own)) found.push({ declaration: member, bindings });
    }
  });
  return found;
}

function isInherited(facts: Facts, member: Declaration, heir: TypeDeclaration): boolean {
  if (member.modifiers.packagePrivate)
    return enclosing(member, "namespace")?.name === enclosing(heir, "namespace")?.name;
  // C# lets a nested class reach its base's private members; Java finds them through the outer class instead.
  return !member.modifiers.private || (facts.traits.scoping !== "packages" && fileOf(member) === fileOf(heir));
}

/** The members of all that a type is or inherits. */
export function allMembers(facts: Facts, type: Type): Found[] {
  const found: Found[] = [];
  eachSupertype(facts, type, (declaration, instance) => {
    const bindings = bindingsOf(instance());
    for (const member of declaration.members) found.push({ declaration: member, bindings });
  });
  return found;
}
