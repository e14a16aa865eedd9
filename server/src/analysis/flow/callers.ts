// The calls of a function in its own file.
import type { Call, Expression, FunctionDeclaration, SourceFile, Variable } from "../../syntax/tree";
import { fileOf, walk } from "../../syntax/walk";
import type { Facts } from "../facts";
import { addTo, perNode, remembered } from "../memory";
import { candidatesOf } from "../types/calls";

export interface Callers {
  readonly calls: readonly Call[];
  /** No other code can call it, nor pass it on as a value. */
  readonly areAll: boolean;
}

const NONE: Callers = { calls: [], areAll: false };

export const callersOf = remembered<FunctionDeclaration, Callers>(NONE, (facts, owner) => {
  if ((owner.role !== "method" && owner.role !== "function") || fileOf(owner) !== facts.file) return NONE;
  const mentions = mentionsIn(facts.file).get(owner.name) ?? [];
  const calls = mentions.flatMap((name) =>
    name.parent?.kind === "call" && name.parent.callee === name ? name.parent : [],
  );
  const resolved = calls.filter((call) => facts.functionOf(call));
  const own = resolved.filter((call) => facts.functionOf(call) === owner);
  return { calls: own, areAll: own.length > 0 && resolved.length === mentions.length && isHidden(facts, owner) };
});

/** What a call passes for a parameter. None for a default, a list of arguments, or a reference. */
export function argumentFor(facts: Facts, call: Call, parameter: Variable): Expression | undefined {
  if (
    parameter.rest ||
    parameter.byReference ||
    call.args.some((arg) => arg.kind === "unary" && arg.operator === "...")
  )
    return undefined;
  return candidatesOf(facts, call)[0]?.slots.find((slot) => slot.parameter === parameter)?.argument;
}

function isHidden({ file, traits }: Facts, { modifiers, parent, role }: FunctionDeclaration): boolean {
  if (file.variants.length > 0 || file.choices?.length) return false;
  if (role === "method")
    return !!modifiers.private && !modifiers.explicit && parent?.kind === "type" && !parent.modifiers.partial;
  if (parent?.kind !== "file" && parent?.kind !== "namespace") return true;
  // A script's functions are global, and a module can export one by a statement of its own.
  const isModule =
    file.imports.length > 0 || file.statements.some((each) => "modifiers" in each && each.modifiers.exportedAs);
  return (
    traits.scoping === "modules" && isModule && !modifiers.exportedAs && !file.imports.some(({ exported }) => exported)
  );
}

const mentionsIn = perNode((file: SourceFile): ReadonlyMap<string, Expression[]> => {
  const mentions = new Map<string, Expression[]>();
  walk(file, (node) => {
    if (node.kind === "name" || node.kind === "member" || node.kind === "methodReference")
      addTo(mentions, node.name, node);
  });
  return mentions;
});
