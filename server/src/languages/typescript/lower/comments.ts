import * as ts from "typescript";
import type { Span } from "../../../syntax/tree";
import { outermost } from "./context";

const { StringLiteral, TemplateTail, JsxText } = ts.SyntaxKind;
const LINE_ENDS = "\n\r\u2028\u2029";

/** Strings, JSX text, regular expressions and the pieces of templates, whose kinds are consecutive. */
function isText(node: ts.Node): node is ts.LiteralLikeNode {
  return node.kind >= StringLiteral && node.kind <= TemplateTail;
}

/** Outside the tokens that hold text, `//` and `/*` can only open a comment, so no second scan is needed. */
export function commentsOf(source: ts.SourceFile): Span[] {
  const { text } = source;
  const comments: Span[] = [];
  let slash = text.indexOf("/", ts.getShebang(text)?.length);

  const collectBefore = (limit: number): void => {
    while (slash >= 0 && slash < limit) {
      const end = commentEnd(text, slash);
      if (end) comments.push({ start: slash, end });
      slash = text.indexOf("/", end ?? slash + 1);
    }
  };

  for (const token of slash < 0 ? [] : outermost(source, isText)) {
    if (slash < 0 || slash >= token.end) continue;
    collectBefore(token.kind === JsxText ? token.pos : token.getStart(source));
    if (slash >= 0 && slash < token.end) slash = text.indexOf("/", token.end);
  }
  collectBefore(text.length);
  return comments;
}

function commentEnd(text: string, slash: number): number | undefined {
  if (text[slash + 1] === "*") {
    const close = text.indexOf("*/", slash + 2);
    return close < 0 ? text.length : close + 2;
  }
  if (text[slash + 1] !== "/") return undefined;
  let end = slash + 2;
  while (end < text.length && !LINE_ENDS.includes(text.charAt(end))) end++;
  return end;
}
