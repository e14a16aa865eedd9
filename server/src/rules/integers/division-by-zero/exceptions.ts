// What a division by zero throws, and the code that expects it.
import type { Facts } from "../../../analysis/facts";
import { nameOf } from "../../../analysis/sources/words";
import type { NumericKind } from "../../../numbers/value";
import type { Block, Expression } from "../../../syntax/tree";
import { contains, enclosing } from "../../../syntax/walk";

export function exceptionFor({ language }: Facts, kind: NumericKind): string {
  const zero = { kind: kind === "bigint" ? kind : "int32", value: 0n } as const;
  const outcome = language.arithmetic.binary("/", zero, zero, "wrap");
  return outcome && "throws" in outcome ? outcome.throws : "an exception";
}

/** In a lambda that is handed to `assertThrows` or its like, or a `try` that catches this very exception. */
export function isExpected(facts: Facts, node: Expression, exception: string): boolean {
  const around = enclosing(node, "lambda", "try");
  if (around?.kind === "try") {
    return contains(around.body, node) && around.catches.some((clause) => catches(facts, clause, exception));
  }
  const call = around?.parent;
  if (call?.kind !== "call") return false;
  const matcher = call.parent?.kind === "member" ? call.parent.name : undefined;
  return [nameOf(call), matcher].some((name) => /throw/i.test(name ?? ""));
}

/** The clause's text is read, since one with no variable leaves no type in the tree. */
function catches({ file }: Facts, clause: Block, exception: string): boolean {
  return file.text.slice(clause.start, clause.end).split("{", 1)[0]!.includes(exception);
}
