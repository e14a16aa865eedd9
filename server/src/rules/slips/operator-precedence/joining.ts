// Arithmetic that comes after a text in one run of `+`.
import type { Facts } from "../../../analysis/facts";
import { numberOf } from "../../../analysis/idioms/shapes";
import type { Binary, Expression } from "../../../syntax/tree";
import { literalText } from "../../libraries/members";
import { isBare, type Slip } from "./slip";

/** `"Row " + index + 1`, and JavaScript's `"Left: " + total - used`. */
export function sumAfterText(facts: Facts, node: Binary): Slip | undefined {
  const { left: joined, right } = node;
  if (!isBare(joined, "+")) return undefined;
  const before = isBare(joined.left, "+") ? joined.left.right : joined.left;
  const text = before.kind === "literal" && before.form === "string" ? literalText(before) : undefined;
  if (!text) return undefined;
  const slip = { at: node, read: joined, meant: [[joined.right, right]] } as const;
  if (node.operator === "-") {
    const isWords = /[^\d\s.+\-a-fox]/i.test(text);
    return isWords ? { ...slip, evidence: "always", effect: "text is subtracted from, which gives NaN" } : undefined;
  }
  const isStep = right.kind === "literal" && !!numberOf(facts, right) && isNumber(facts, right);
  const isUntyped = facts.traits.singleNumberType && facts.typeOf(joined.right).kind === "unknown";
  if (!isNumber(facts, right) || !(isNumber(facts, joined.right) || (isStep && isUntyped))) return undefined;
  // With no gap before them, the two may be the parts of a key or a file's name.
  const standsApart = /[\s:=(/]$/.test(text);
  const evidence = isStep ? (standsApart ? "expected" : "possible") : standsApart ? "possible" : "pattern";
  return { ...slip, evidence, effect: "the next number is joined to that text, not added" };
}

function isNumber(facts: Facts, node: Expression): boolean {
  const kind = facts.kindOf(node);
  return !!kind && kind !== "char";
}
