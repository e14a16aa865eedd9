// When the writes that can be seen are all the writes that a field has.
import type { Declaration, FunctionDeclaration, Node, TypeDeclaration, Variable } from "../../syntax/tree";
import { walk } from "../../syntax/walk";
import { ownerOf } from "./owner";
import type { Write } from "./writes";

/** Whether a member keeps one value once its object is built. */
export function isStable(field: Variable): boolean {
  const { final, overridable, abstract } = field.modifiers;
  return final === true && !overridable && !abstract && !field.accessors?.length;
}

export function isConstructor(node: Node): node is FunctionDeclaration & { role: "constructor" | "initializer" } {
  return node.kind === "function" && (node.role === "constructor" || node.role === "initializer");
}

function constructorsFor(field: Variable, type: TypeDeclaration): FunctionDeclaration[] {
  return type.members.filter(isConstructor).filter(({ modifiers }) => modifiers.static === field.modifiers.static);
}

/** Whether a final member gets its value from one of `writes`, and from nowhere else. */
export function isSettledBy(field: Variable, writes: readonly Write[], definitelyAssigned: boolean): boolean {
  const type = field.parent;
  if (!isStable(field) || type?.kind !== "type" || writes.length === 0) return false;
  // Another part may have a constructor, and `default` makes a struct without running any.
  if (type.modifiers.partial || (type.form === "struct" && !field.modifiers.static)) return false;
  if (!field.modifiers.static && type.members.some(checksDeserialized)) return false;
  const constructors = constructorsFor(field, type);
  // A declaration that was indexed without its bodies, or implied by a record, hides its writes.
  if (constructors.some(({ body, modifiers }) => !body && !modifiers.abstract)) return false;
  if (field.init || definitelyAssigned) return true;
  return constructors.length > 0 && constructors.every((one) => writes.some((write) => alwaysRuns(write, one)));
}

/** Java's serialization sets final fields with no constructor, and these methods see what it set. */
function checksDeserialized({ kind, name }: Declaration): boolean {
  return kind === "function" && (name === "readObject" || name === "readResolve");
}

function alwaysRuns({ node }: Write, constructor: FunctionDeclaration): boolean {
  const { body } = constructor;
  if (!body || (node !== body && node.parent?.parent !== body)) return false;
  let returnsFirst = false;
  walk(body, (inner) => {
    returnsFirst ||= inner.kind === "jump" ? inner.form === "goto" : inner.kind === "exit" && inner.form === "return";
    return inner.end <= node.start || inner === body;
  });
  return !returnsFirst;
}

/** Whether `use` is in the code that builds the object, at a place that may run before `write`. */
export function mayPrecede(use: Node, write: Write): boolean {
  const field = write.variable;
  if (field.modifiers.constant || field.role === "enumMember") return false;
  const owner = ownerOf(use);
  if (owner.parent !== field.parent || (owner.kind !== "variable" && !isConstructor(owner))) return false;
  if (owner.modifiers.static !== field.modifiers.static) return false;
  // Initializers run in their order, and before the constructor.
  if (write.node === field) return owner.kind === "variable" && use.start < field.end;
  return owner.kind === "variable" || use.start < write.node.end;
}
