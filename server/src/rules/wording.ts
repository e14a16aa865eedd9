// How messages show code and numbers.
import type { Constant } from "../analysis/constants/constant";
import type { Facts } from "../analysis/facts";
import { snippet } from "../explain/text";
import { exactText, rationalText, shortestText } from "../numbers/format";
import { isFloat, type Value } from "../numbers/value";
import type { Expression, Node, Span } from "../syntax/tree";
import { fileOf, outerSpan } from "../syntax/walk";

/** Source code on one short line. */
export function quote(facts: Facts, at: Node | Span): string {
  const file = "kind" in at ? fileOf(at) : facts.file;
  // Another file's text is not kept.
  if (file !== facts.file)
    return "kind" in at && at.kind === "literal" ? snippet(at.text) : "a value from another file";
  return snippet(facts.file.text.slice(at.start, at.end));
}

/** As `quote`, with the parentheses that an operand has. */
export function quoteOperand(facts: Facts, operand: Expression): string {
  return quote(facts, fileOf(operand) === facts.file ? outerSpan(operand) : operand);
}

/** A whole float is shown in full, since its short form hides digits; any other in the fewest digits that identify it. */
export function valueText(value: Value): string {
  const isWholeFloat = isFloat(value) && Number.isInteger(value.value) && Math.abs(value.value) < 1e30;
  return isWholeFloat ? exactText(value) : shortestText(value);
}

export function idealText({ ideal }: Constant): string | undefined {
  return ideal && rationalText(ideal.value);
}

/** What to add after a value that not every runtime gives. */
export function caveatOf({ approximate, unspecified }: Constant): string {
  if (unspecified) return " (from .NET 9; unspecified before)";
  return approximate ? " (a runtime may round the last place differently)" : "";
}

export function typeName(facts: Facts, kind: Value["kind"]): string {
  return facts.language.arithmetic.typeName(kind);
}

/** "an int", "a long", "a uint". */
export function aType(facts: Facts, kind: Value["kind"]): string {
  const name = typeName(facts, kind);
  return `${name === "int" || name === "sbyte" ? "an" : "a"} ${name}`;
}
