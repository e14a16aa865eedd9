// How a message names code that may be too long to quote.
import type { Facts } from "../../analysis/facts";
import type { Expression, Span } from "../../syntax/tree";
import { quote } from "./wording";

const RESULTS: Readonly<Record<string, string>> = {
  "+": "sum",
  "-": "difference",
  "*": "product",
  "/": "quotient",
  "%": "remainder",
  "**": "power",
};

/** The code itself where it fits. Half a quote says less than a word does. */
export function quoteOr(facts: Facts, at: Expression | Span, fallback: string): string {
  const text = quote(facts, at);
  return text.endsWith("…") ? fallback : text;
}

/** The code where it fits, and otherwise what it is: "Math.atan2(…)", "a quotient". */
export function brief(facts: Facts, node: Expression): string {
  return quoteOr(facts, node, "") || outline(facts, node);
}

function outline(facts: Facts, node: Expression): string {
  if (node.kind === "call") return `${brief(facts, node.callee)}(${node.args.length > 0 ? "…" : ""})`;
  if (node.kind === "member") return `${node.object.kind === "name" ? node.object.name : "…"}.${node.name}`;
  if (node.kind === "cast") return "a cast";
  const result = (node.kind === "binary" || node.kind === "assignment") && RESULTS[node.operator ?? ""];
  return result ? `a ${result}` : quote(facts, node);
}
