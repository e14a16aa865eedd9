// What the spellings of Java and C# share.
import { exactText, shortestText } from "../numbers/format";
import { isFloat, type NumericKind, type NumericValue } from "../numbers/value";
import type { Spelling } from "../syntax/spelling";
import type { SourceFile, Span } from "../syntax/tree";

export function suffixedLiteral(
  value: NumericValue,
  suffixes: Partial<Record<NumericKind, string>>,
): string | undefined {
  const suffix = suffixes[value.kind];
  if (suffix === undefined || (isFloat(value) && !Number.isFinite(value.value))) return undefined;
  if (!isFloat(value)) return exactText(value) + suffix;
  const digits = shortestText(value).replace("e+", "e");
  const looksWhole = !digits.includes(".") && !digits.includes("e");
  return looksWhole && !suffix ? `${digits}.0` : digits + suffix;
}

/** Puts a line after the line on which `last` ends, or at the top of the file, with the file's own line end. */
export function lineAfter(
  { text }: SourceFile,
  last: Span | undefined,
  line: string,
): ReturnType<Spelling["importOf"]> {
  const lineEnd = /\r\n|\r|\n/.exec(text)?.[0] ?? "\n";
  if (!last) return { start: 0, end: 0, newText: line + lineEnd + lineEnd };
  const rest = text.slice(last.end, text.indexOf(lineEnd[0]!, last.end));
  // A comment stays with its own line, but more code there could open a class.
  const at = rest.trimStart().startsWith("//") ? last.end + rest.length : last.end;
  return { start: at, end: at, newText: lineEnd + line };
}
