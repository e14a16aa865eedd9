// What the spellings of Java and C# share.
import { exactText, shortestText } from "../numbers/format";
import { isFloat, type NumericKind, type NumericValue } from "../numbers/value";
import type { Insertion } from "../syntax/spelling";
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

/** Puts an import after the line on which `last` ends, or else above the code, with the file's own line end. */
export function importLine(file: SourceFile, last: Span | undefined, line: string): Insertion | undefined {
  const { text } = file;
  const lineEnd = /\r\n|\r|\n/.exec(text)?.[0] ?? "\n";
  if (!last) {
    const top = topOfCode(file);
    return top === undefined ? undefined : { start: top, end: top, newText: line + lineEnd + lineEnd };
  }
  const rest = text.slice(last.end, text.indexOf(lineEnd[0]!, last.end));
  // A comment stays with its own line, but more code there could open a class.
  const at = rest.trimStart().startsWith("//") ? last.end + rest.length : last.end;
  return { start: at, end: at, newText: lineEnd + line };
}

/**
 * Below a licence header, and above the documentation of the first declaration. None where a directive or an
 * `extern alias` comes first, or a comment that could be either: some of those must stay on top.
 */
function topOfCode({ text, comments }: SourceFile): number | undefined {
  const nextAfter = (offset: number): number => offset + Math.max(text.slice(offset).search(/\S/), 0);
  let [top, next] = [0, nextAfter(0)];
  let isAttached = false;
  for (const { start, end } of comments) {
    if (start !== next) break;
    next = nextAfter(end);
    const isParted = /(\r\n|\r(?!\n)|\n)[ \t]*[\r\n]/.test(text.slice(end - 1, next));
    if (isParted) top = next;
    isAttached = !isParted && (isAttached || !isDocumentation(text.slice(start, end)));
  }
  return isAttached || /^(#|extern\b)/.test(text.slice(next, next + 7)) ? undefined : top;
}

function isDocumentation(comment: string): boolean {
  return /^\/(\*\*|\/\/)/.test(comment) && !/copyright|licen[cs]e/i.test(comment);
}
