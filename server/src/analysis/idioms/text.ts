// Numbers that are written out as text.
import { type Expression, type Node } from "../../syntax/tree";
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

/** How far down a sum its terms are looked at. Each `+` of a long one is asked. */
const MAX_TERMS = 8;

/** A `+` or a `+=` that is spelt with a text among its terms, and so gives no number. */
export function joinsText(node: Node | undefined): boolean {
  if (node?.kind === "assignment") return node.operator === "+" && (isText(node.value) || joinsText(node.value));
  let link: Node | undefined = node;
  for (let count = 0; isBinary(link, "+") && count < MAX_TERMS; link = link.left, count++)
    if (isText(link.left) || isText(link.right)) return true;
  return false;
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
