// Finds the comments and the function bodies of Java or C# with no parse.
import { commentEnd, type QuotedEnd } from "../../syntax/tokens";
import type { Span } from "../../syntax/tree";

export interface Layout {
  readonly comments: Span[];
  /** The outermost ones, with their braces. Each is a guess, which the parse of the rest confirms. */
  readonly bodies: Span[];
}

/** A shorter body, such as a getter's, costs less to parse with its file than by itself. */
const MIN_BODY = 48;

/** After a longer header, the braces are parsed with their file. */
const MAX_HEADER = 4000;

const AMONG_MEMBERS = /[{};"'/]/g;
const IN_BODY = /[{}"'/]/g;
/** Each is replaced by a `§`, from the inside out. */
const GROUP = /\([^()]*\)/g;
const ENDS_SIGNATURE = /§\s*(?:throws\b[\w\s.,]*|where\b[^=]*)?$|\b(?:get|set|init)\s*$/;
const NO_FUNCTION =
  /[=:]|\b(?:class|record|struct|enum|new|if|for|foreach|while|switch|catch|try|using|lock|fixed)\b|synchronized\s*§/;

/** None where the braces do not match. */
export function layoutOf(text: string, quotedEnd: QuotedEnd): Layout | undefined {
  const layout: Layout = { comments: [], bodies: [] };
  /** What has been read of the present member's header before `from`, without its comments and strings. */
  let header = "";
  let [from, depth] = [0, 0];
  let body: { start: number; depth: number } | undefined;

  for (let at = 0; ;) {
    const pattern = body ? IN_BODY : AMONG_MEMBERS;
    pattern.lastIndex = at;
    if (!pattern.test(text)) return depth === 0 ? layout : undefined;
    const start = pattern.lastIndex - 1;
    const character = text[start];
    at = start + 1;
    if (character === "/" || character === '"' || character === "'") {
      const end = character === "/" ? commentEnd(text, start) : quotedEnd(text, start);
      if (end === start) continue;
      if (character === "/") layout.comments.push({ start, end });
      if (!body && header.length < MAX_HEADER) header += `${text.slice(from, start)} `;
      from = at = end;
      continue;
    }
    if (character === "{" && !body && opensBody(header + text.slice(from, start))) body = { start, depth };
    if (character !== ";") depth += character === "{" ? 1 : -1;
    if (depth < 0) return undefined;
    if (body?.depth === depth) {
      if (at - body.start >= MIN_BODY) layout.bodies.push({ start: body.start, end: at });
      body = undefined;
    }
    [header, from] = ["", at];
  }
}

function opensBody(header: string): boolean {
  if (header.length >= MAX_HEADER) return false;
  let bare = header;
  for (let before = ""; bare !== before;) [before, bare] = [bare, bare.replace(GROUP, "§")];
  const ending = ENDS_SIGNATURE.exec(bare);
  return !!ending && !NO_FUNCTION.test(bare.slice(0, ending.index + 1));
}
