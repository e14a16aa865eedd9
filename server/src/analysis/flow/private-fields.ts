// When a field that may change holds only what its file is seen to give it.
import type { Declaration, Expression, Node, TypeDeclaration, Variable } from "../../syntax/tree";
import { walk } from "../../syntax/walk";
import type { Facts } from "../facts";
import { remembered } from "../memory";
import { meaningOf } from "../names/lookup";
import { resolveType } from "../types/references";
import { isConstructor } from "./fields";
import { isHidden } from "./hidden";
import { spellingsIn } from "./spellings";
import { ownerOf } from "./owner";

/** Whether each use of a field's name is known to mean it, or to mean something else. */
export function hasKnownUses(facts: Facts, field: Variable): boolean {
  const { mentions, indirect, writesAnyField } = spellingsIn(facts.file);
  if (indirect.has(field.name) || (writesAnyField && facts.traits.singleNumberType)) return false;
  const uses = mentions.get(field.name);
  return !uses || areResolved(facts, uses);
}

const areResolved = remembered<readonly Expression[], boolean>(false, (facts, mentions) =>
  mentions.every((mention) => {
    const isCalled = mention.parent?.kind === "call" && mention.parent.callee === mention;
    if (isCalled || mention.kind === "methodReference") return true;
    // An array's `length` has no declaration.
    return (meaningOf(facts, mention)?.kind ?? "unknown") !== "unknown" || !!facts.memberName(mention);
  }),
);

/** A field that is never written, or that is annotated or in an annotated class, is taken to be set from outside. */
export const isWrittenOnlyHere = remembered<Variable, boolean>(false, (facts, field) => {
  const { parent: type, modifiers } = field;
  if (type?.kind !== "type" || type.modifiers.annotated || field.accessors || !isHidden(facts, field)) return false;
  // A struct's bytes can come from anywhere.
  if (type.form === "struct" && !modifiers.static) return false;
  if (startOf(facts, type).parameters.has(field.start)) return false;
  return facts.definitions.writesOf(field).length > 0 && hasKnownUses(facts, field);
});

/** Whether no code can read a field before its initializer has run. */
export function isInitializedFirst(facts: Facts, field: Variable): boolean {
  const { parent: type, init, modifiers, end } = field;
  if (!init || type?.kind !== "type") return false;
  const start = startOf(facts, type);
  if ((modifiers.static ? start.staticCode : start.instanceCode) < end) return false;
  return facts.definitions.readsOf(field).every((read) => read.start >= end || runsLater(ownerOf(read)));
}

function runsLater(owner: Node): boolean {
  return owner.kind === "function" && owner.role !== "lambda" && owner.role !== "initializer";
}

/** How a class and its objects begin. */
interface Start {
  /** Where the constructors' parameters stand. A field that stands there too is set from one, with no write. */
  readonly parameters: ReadonlySet<number>;
  /** The offset from which initializers may have run the class's own code. */
  readonly staticCode: number;
  readonly instanceCode: number;
}

const startOf = remembered<TypeDeclaration, Start>(
  { parameters: new Set(), staticCode: 0, instanceCode: 0 },
  (facts, type) => {
    const firstCode = (isStatic: boolean): number =>
      type.members.find((member) => !!member.modifiers.static === isStatic && runsOwnCode(facts, member))?.start ??
      Infinity;
    // In C# the initializers cannot see the object, and run before the base's constructor.
    const instanceCode = facts.language.id === "csharp" ? Infinity : hasSuperclass(facts, type) ? 0 : firstCode(false);
    const parameters = type.members.filter(isConstructor).flatMap((each) => each.parameters.map(({ start }) => start));
    return { parameters: new Set(parameters), staticCode: firstCode(true), instanceCode };
  },
);

/** Its constructor may call a method that this class overrides. */
function hasSuperclass(facts: Facts, { bases: [first] }: TypeDeclaration): boolean {
  const base = first && resolveType(facts, first);
  return !!base && (base.kind !== "class" || base.declaration.form !== "interface");
}

function runsOwnCode(facts: Facts, member: Declaration): boolean {
  if (member.kind === "variable" && member.role === "enumMember") return true;
  const code =
    member.kind === "variable"
      ? member.init
      : member.kind === "function" && member.role === "initializer" && member.body;
  let found = false;
  if (code) {
    walk(code, (node) => {
      found ||= node.kind === "self" || node.kind === "methodReference" || node.kind === "type";
      found ||= (node.kind === "call" || node.kind === "new") && !facts.memberName(node);
      found ||= (node.kind === "name" || node.kind === "member") && !!facts.variableOf(node)?.accessors;
      return !found;
    });
  }
  return found;
}
