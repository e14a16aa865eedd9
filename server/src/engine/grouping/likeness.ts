// What makes findings, statements and offers alike. Each answer is a text that like things share.
import { perNode } from "../../analysis/memory";
import type { Draft, Offer } from "../../rules/defining/finding";
import type { Literal, Node, Span } from "../../syntax/tree";
import { childrenOf, walk } from "../../syntax/walk";

/** A name or a number. */
const WORD = /\d[\w.]*|[\p{L}_$][\p{L}\d_$]*/gu;

const SHIFTS: readonly unknown[] = ["<<", ">>", ">>>"];

/** `node` is the smallest one around the finding. */
export function likenessOf({ rule, evidence, severity }: Draft, node: Node): string {
  return JSON.stringify([rule, evidence, severity, shapeOf(node), functionsIn(node)]);
}

/** The code apart from its names and indices. */
export const shapeOf = perNode((root: Node): string => {
  const parts: string[] = [];
  walk(root, (node) => void parts.push(`${node.kind} ${detailOf(node)} ${childrenOf(node).length}`));
  return parts.join("\n");
});

/** `floor(x)` and `ceil(x)` do different things, where `getX()` and `getY()` only name different values. */
function functionsIn(root: Node): string[] {
  const names: string[] = [];
  walk(root, (node) => {
    if (node.kind === "call" && node.args.length > 0 && "name" in node.callee) names.push(node.callee.name);
  });
  return names;
}

function detailOf(node: Node): string {
  if (node.kind === "literal") return isIndex(node) || node.form === "string" ? node.form : node.text;
  if (node.kind === "primitiveType") return node.name;
  if (node.kind === "namedType") return node.path.join(".");
  if ("operator" in node) return node.operator ?? "";
  return "form" in node ? node.form : "";
}

/** Of an element, as in `a[2]` and `a[i + 2]`, or of a bit, as in `a << 40`. */
function isIndex(literal: Literal): boolean {
  let part: Node = literal;
  const { parent } = literal;
  if (parent?.kind === "binary" && (parent.operator === "+" || parent.operator === "-")) part = parent;
  const whole: Node | undefined = part.parent;
  if (whole?.kind === "index") return whole.object !== part;
  return whole?.kind === "binary" && SHIFTS.includes(whole.operator) && whole.right === part;
}

/** What an offer writes, apart from its numbers and the names that it takes over. */
export function planOf({ edits, cosmetic }: Offer, draft: Span, text: string): string {
  const own = new Set([draft, ...edits].flatMap(({ start, end }) => text.slice(start, end).match(WORD) ?? []));
  const blank = (word: string): string => (own.has(word) || /^\d/.test(word) ? "_" : word);
  return JSON.stringify([!!cosmetic, edits.map(({ newText }) => newText.replace(WORD, blank).replace(/[\s();]/g, ""))]);
}
