// Whether a declaration can only be used by the code of its own file.
import type { FunctionDeclaration, SourceFile, Variable } from "../../syntax/tree";
import { fileOf } from "../../syntax/walk";
import type { Facts } from "../facts";
import { perNode } from "../memory";
import { spellingsIn } from "./spellings";

/** A script's declarations are global, and a module can export one by a statement of its own. */
const hidesTopLevel = perNode(({ imports, statements }: SourceFile): boolean => {
  const isModule = imports.length > 0 || statements.some((each) => "modifiers" in each && each.modifiers.exportedAs);
  return isModule && !imports.some(({ exported }) => exported);
});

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
  return traits.scoping === "modules" && !modifiers.exportedAs && hidesTopLevel(file);
}
