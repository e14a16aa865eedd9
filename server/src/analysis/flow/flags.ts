// A test that is kept in a local: `ok = b >= 0; if (ok) …`.
import type { Expression, Node, Span } from "../../syntax/tree";
import { walk } from "../../syntax/walk";
import type { Facts } from "../facts";
import { remembered } from "../memory";
import { ownerOf } from "./owner";
import { isLocal } from "./writes";

export interface Flag {
  readonly test: Expression;
  /** All the code that can run between the test and the read. */
  readonly between: Span;
}

const MAX_CLIMB = 48;

/** The test whose outcome a name holds, if an earlier statement of a block around the name made it. */
export const flagOf = remembered<Expression, Flag | undefined>(undefined, (facts: Facts, name) => {
  const variable = facts.variableOf(name);
  const test = variable && isLocal(variable) ? facts.definitions.soleValue(name) : undefined;
  if (!test || test.end > name.start || ownerOf(test) !== ownerOf(name)) return undefined;
  const statement = test.parent?.kind === "assignment" ? test.parent.parent : test.parent;
  if (statement?.kind !== "variable" && statement?.kind !== "expressionStatement") return undefined;
  let end = name.end;
  for (let above = name.parent, steps = 0; above && steps < MAX_CLIMB; above = above.parent, steps++) {
    if (above === statement.parent)
      return above.kind === "block" && !hasGoto(facts, ownerOf(name))
        ? { test, between: { start: test.start, end } }
        : undefined;
    // What stands after the read also runs before it, where the code repeats or has no known order.
    if (above.kind === "loop" || above.kind === "forEach" || above.kind === "opaque" || above.kind === "switch")
      end = above.end;
  }
  return undefined;
});

const hasGoto = remembered<Node, boolean>(true, ({ language }, owner) => {
  let found = false;
  if (language.id === "csharp") walk(owner, (node) => !(found ||= node.kind === "jump" && node.form === "goto"));
  return found;
});
