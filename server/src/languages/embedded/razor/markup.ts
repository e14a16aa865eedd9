// Reads Razor's markup, and writes the code in it as statements.
import { skip, skipPast } from "../../../syntax/strings";
import { standInAt, UNKNOWN } from "../excerpt";
import { Line, type LineOptions } from "../line";
import { checkNesting, find, isVoidTag, matchAt, skipSpace } from "../scanning";
import { readControl, readQuoted, readValue, VALUE } from "./code";
import { type Razor, readComment } from "./state";

/** What a run of markup ends with: the file, the element that it starts with, its line, or the brace of its section. */
export type Extent = "file" | "element" | "line" | "section";

const STOPS: Readonly<Record<Extent, RegExp>> = {
  file: /@|<[\p{L}/!]/gu,
  element: /@|<[\p{L}/!]/gu,
  line: /[@\r\n]/g,
  section: /[@{}]|<[\p{L}/!]/gu,
};

const OPENING = /<!?([\p{L}][^\s/>@<]*)/uy;
const CLOSING = /<\/!?([^\s<>@]*)\s*>?/y;
const EMAIL = /(?<=[\p{L}\d])@[\p{L}\d]/uy;
const ATTRIBUTE_NAME = /@?[^\s=/><@"']+/y;
const EQUALS = /\s*=\s*(["']?)/y;
const LAMBDA = /\s*(async\s*)?(\([^()"]*\)|\w+)\s*=>/y;

/** A component's attributes whose value is code with no `@`, and those of them that write it. */
const TAKES_CODE = /^@(on\w+(:\w+)?|key|attributes|rendermode|bind[\w-]*:(get|set|after|culture))$/;
const WRITES = /^@(bind[\w-]*|ref)$/;
const TYPE_ARGUMENT = /^T(\p{Lu}\p{Ll}\w*)?$/u;
/** A component or a tag helper takes values, and not their text. */
const PLAIN_TAG = /^(?!(partial|component|cache)$)[a-z][a-zA-Z\d]*$/;
/** These are not for a program to read, or may be a tag helper's. */
const NOT_DATA = /^(asp-.*|value|title|alt|label|placeholder|content|aria-(label|description|valuetext))$/;

const MAX_OPEN = 200;

interface Element {
  readonly name: string;
  /** Its content is a function, whose parameter its `Context` names. */
  readonly hasContext: boolean;
}

/** Gives the offset at which it ended. */
export function readMarkup(razor: Razor, from: number, extent: Extent): number {
  const { text } = razor;
  const open: Element[] = [];
  let [at, braces] = [from, 0];
  while (at < text.length) {
    if (extent !== "element" || at > from) at = readText(razor, at, STOPS[extent], { isText: true }, extent !== "line");
    if (at === text.length || extent === "line") break;
    if (text[at] === "<") at = readTag(razor, at, open);
    else if ((braces += text[at++] === "{" ? 1 : -1) < 0) break;
    if (extent === "element" && open.length === 0) break;
  }
  closeDownTo(razor, open, 0, at);
  return at;
}

/** Up to the first match of `stops` that is no `@`. */
function readText(razor: Razor, from: number, stops: RegExp, options: LineOptions, isProse = false): number {
  const { text, out, page } = razor;
  let line = new Line(out, from, options);
  for (let at = from; ;) {
    const start = find(stops, text, at);
    if (isProse) page.prose.push({ start: at, end: start });
    if (text[start] !== "@") return (line.close(start), start);
    if (text[start + 1] === "@" || (start > at && matchAt(EMAIL, text, start))) at = start + 2;
    else if (text[start + 1] === "*") at = readComment(razor, start);
    else {
      const current = line;
      const end = readControl(razor, start, () => current.close(start));
      if (end !== undefined) line = new Line(out, end, options);
      at = end ?? (matchAt(VALUE, text, start) ? line.hole(start, () => readValue(razor, start)) : start + 1);
    }
  }
}

function readTag(razor: Razor, start: number, open: Element[]): number {
  const { text, isComponent } = razor;
  if (text.startsWith("<!--", start)) {
    // The code in it runs all the same.
    const end = skipPast("-->", text, readText(razor, start + 2, /@|-->/g, { isText: false }));
    razor.page.comments.push({ start, end });
    return end;
  }
  const fold = (name: string): string => (isComponent ? name : name.toLowerCase());
  const closing = matchAt(CLOSING, text, start);
  if (closing) {
    const depth = open.findLastIndex(({ name }) => name.toLowerCase() === closing[1]!.toLowerCase());
    if (depth >= 0) closeDownTo(razor, open, depth, start + closing[0].length);
    return start + closing[0].length;
  }
  const [opening, written] = matchAt(OPENING, text, start) ?? [];
  if (!opening) return start + 1;
  const name = fold(written!);
  const { end, context } = readAttributes(razor, start + opening.length, name);
  if (text[end - 2] === "/" || isVoidTag(name)) return end;
  open.push({ name, hasContext: !!context });
  if (context) razor.out.write(standInAt(end, `${UNKNOWN}((@${context}) => {`));
  // Tags need not be closed, and so many are surely not all open.
  if (open.length > MAX_OPEN && !open[1]!.hasContext) open.splice(1, 1);
  checkNesting(open);
  if (name !== "script" && name !== "style") return end;
  return readText(razor, end, name === "script" ? /@|<\/script/gi : /@|<\/style/gi, { isText: true });
}

function closeDownTo({ out }: Razor, open: Element[], depth: number, end: number): void {
  for (const { hasContext } of open.splice(depth)) if (hasContext) out.write(standInAt(end, "});"), "\n");
}

function readAttributes(razor: Razor, from: number, tag: string): { end: number; context?: string } {
  const { text, isComponent } = razor;
  let context: string | undefined;
  for (let at = skipSpace(text, from); ; at = skipSpace(text, at)) {
    if (at === text.length || text[at] === "<") return { end: at, context };
    if (text[at] === ">") return { end: at + 1, context };
    if (text[at] === "@" && !(isComponent && matchAt(/@\w/y, text, at))) {
      at = readText(razor, at, /[@\s>"'/]/g, { isText: false });
      continue;
    }
    const nameEnd = skip(ATTRIBUTE_NAME, text, at);
    const [equals, quote = ""] = matchAt(EQUALS, text, nameEnd) ?? [];
    const name = text.slice(at, nameEnd);
    if (!equals) {
      at = Math.max(nameEnd, at + 1);
      continue;
    }
    const start = nameEnd + equals.length;
    const takeBack = razor.out.checkpoint();
    const end = readAttributeValue(razor, { tag, name, quote, nameStart: at, start });
    if (isComponent && TYPE_ARGUMENT.test(name)) takeBack();
    const value = text.slice(start, end);
    if (isComponent && name === "Context" && /^\w+$/.test(value)) context = value;
    at = text.startsWith(quote, end) ? end + quote.length : end;
  }
}

interface Attribute {
  readonly tag: string;
  readonly name: string;
  readonly quote: string;
  readonly nameStart: number;
  /** Of its value. */
  readonly start: number;
}

function readAttributeValue(razor: Razor, { tag, name, quote, nameStart, start }: Attribute): number {
  const { text, out, page, isComponent } = razor;
  const stops = quote === '"' ? /[@"]/g : quote === "'" ? /[@']/g : /[@\s>]|\/>/g;
  const [writes, isMarked] = [isComponent && WRITES.test(name), !!matchAt(VALUE, text, start)];
  const isCode = isComponent && (TAKES_CODE.test(name) || (/^\p{Lu}/u.test(name) && !!matchAt(LAMBDA, text, start)));
  if (isMarked ? !writes : !quote || !(writes || isCode) || text[start] === quote) {
    const isText = PLAIN_TAG.test(tag) && !NOT_DATA.test(name);
    return readText(razor, start, stops, { isText, lead: `<${tag} ${name}="` });
  }
  let end = start;
  out.use({ start: nameStart, end: start }, () => {
    out.write(writes ? "ref " : "");
    end = isMarked ? readValue(razor, start) : readQuoted(razor, start, quote);
  });
  if (writes) page.slots.push({ start, end, form: "fixed" });
  return isMarked ? readText(razor, end, stops, { isText: false }) : end;
}
