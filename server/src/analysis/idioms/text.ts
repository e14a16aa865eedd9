// Numbers that are written out as text.
import type { Expression } from "../../syntax/tree";
import type { Facts } from "../facts";
import { isBinary, otherOperand } from "./shapes";

const WRITERS = ["printfFormat", "compositeFormat", "appendsText"] as const;

/** Whether it is put into a template, joined to a text, formatted or printed. */
export function isShownAsText(facts: Facts, value: Expression): boolean {
  const { parent } = value;
  if (parent?.kind === "template") return true;
  if (isBinary(parent, "+")) return holdsText(otherOperand(parent, value));
  if (parent?.kind !== "call") return false;
  return WRITERS.some((role) => facts.hasRole(parent, role)) || isConsole(facts, parent.callee);
}

function holdsText(node: Expression): boolean {
  let rest = node;
  for (; isBinary(rest, "+"); rest = rest.left) if (isText(rest.right)) return true;
  return isText(rest);
}

export function isText(node: Expression): boolean {
  return node.kind === "template" || (node.kind === "literal" && node.form === "string");
}

function isConsole(facts: Facts, callee: Expression): boolean {
  const owner = callee.kind === "member" ? callee.object : undefined;
  return (
    facts.traits.singleNumberType && owner?.kind === "name" && owner.name === "console" && !facts.localNamed(owner)
  );
}
