// Whether a declaration can only be used by the code of its own file.
import type { Expression, FunctionDeclaration, Node, SourceFile, Variable } from "../../syntax/tree";
import { fileOf, walk } from "../../syntax/walk";
import type { Facts } from "../facts";
import { addTo, perNode } from "../memory";
import { writerOf } from "./writes";

interface Spellings {
  /** Names, member accesses and method references. */
  readonly mentions: ReadonlyMap<string, readonly Expression[]>;
  /** Names that reach a member by another way: `this["size"]`, `new Box { size = 1 }`, `const { size } = this`. */
  readonly indirect: ReadonlySet<string>;
  /** JavaScript's `this[key] = value` and `Object.assign(this, options)` may write any field. */
  readonly writesAnyField: boolean;
  /** A script's declarations are global, and a module can export one by a statement of its own. */
  readonly hidesTopLevel: boolean;
}

/** A longer string is no member's name. */
const MAX_NAME = 80;

export const spellingsIn = perNode((file: SourceFile): Spellings => {
  const mentions = new Map<string, Expression[]>();
  const indirect = new Set<string>();
  let writesAnyField = false;
  walk(file, (node) => {
    if (node.kind === "name" || node.kind === "member" || node.kind === "methodReference")
      addTo(mentions, node.name, node);
    if (node.kind === "self") writesAnyField ||= isWrittenByKey(node);
    const name = indirectName(node);
    if (name) indirect.add(name);
  });
  const isModule =
    file.imports.length > 0 || file.statements.some((each) => "modifiers" in each && each.modifiers.exportedAs);
  const hidesTopLevel = isModule && !file.imports.some(({ exported }) => exported);
  return { mentions, indirect, writesAnyField, hidesTopLevel };
});

function indirectName(node: Node): string | undefined {
  if (node.kind === "literal")
    return node.form === "string" && node.text.length < MAX_NAME ? node.text.slice(1, -1) : undefined;
  if (node.kind === "variable") return typeof node.key === "string" ? node.key : undefined;
  return node.kind === "property" ? node.name : undefined;
}

function isWrittenByKey(self: Expression): boolean {
  let place = self;
  while (place.parent?.kind === "assertion") place = place.parent;
  const { parent } = place;
  if (parent?.kind === "index") return parent.object === place && !!writerOf(parent);
  return (
    parent?.kind === "call" &&
    parent.args[0] === place &&
    parent.callee.kind === "member" &&
    parent.callee.name === "assign"
  );
}

/** A private member, a local, or what a module does not export. An annotation hands it to some framework. */
export function isHidden({ file, traits }: Facts, declaration: Variable | FunctionDeclaration): boolean {
  const { modifiers, parent, name } = declaration;
  if (modifiers.annotated || fileOf(declaration) !== file || file.variants.length > 0 || file.choices?.length)
    return false;
  if (parent?.kind === "type") {
    const isPrivate = !!modifiers.private && !modifiers.explicit && !parent.modifiers.partial;
    return isPrivate && !spellingsIn(file).indirect.has(name);
  }
  if (parent?.kind !== "file" && parent?.kind !== "namespace") return true;
  return traits.scoping === "modules" && !modifiers.exportedAs && spellingsIn(file).hidesTopLevel;
}
