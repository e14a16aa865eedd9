// Reads the tags of Svelte and Astro, in which code may hold any quote or bracket, so no HTML parser can.
// Svelte's own parser gives up at a syntax error in a script, and Astro's is 5 MB of WebAssembly.
import type { Slot } from "../../../syntax/markup";
import { skip, skipPast } from "../../../syntax/strings";
import type { Span } from "../../../syntax/tree";
import type { Page } from "../page";
import { find, isVoidTag, matchAt } from "../scanning";
import type { Script } from "./scripts";

export interface Attribute<Hole> extends Span {
  /** Empty for `{name}` and `{...rest}`. */
  readonly name: string;
  /** Without its quotes. */
  readonly value?: Span;
  readonly holes: readonly Hole[];
}

export interface Tag<Hole> extends Span {
  readonly name: string;
  readonly attributes: readonly Attribute<Hole>[];
  /** It has no content and no end tag. */
  readonly isWhole: boolean;
}

/** Reads the code that starts at `at`, if any does. `quote` is that of the value around it. */
export type HoleReader<Hole> = (at: number, quote: string) => Hole | undefined;

const OPENING = /<([\p{L}_$][^\s/>{<]*|(?=>))/uy;
const CLOSING = /<\/([^\s<>]*)\s*>?/y;
const BETWEEN_ATTRIBUTES = /(?:\s+|\/\/[^\r\n]*|\/\*[^]*?\*\/|\/(?!>))*/y;
const ATTRIBUTE_NAME = /[^][^\s=/><{]*/y;
const EQUALS = /\s*=\s*(["']?)/y;
const END_OF_UNQUOTED = /[\s>]|\/>/y;

export function readTag<Hole extends Span>(page: Page, start: number, read: HoleReader<Hole>): Tag<Hole> | undefined {
  const { text } = page;
  const [opening, name = ""] = matchAt(OPENING, text, start) ?? [];
  if (!opening) return undefined;
  const attributes: Attribute<Hole>[] = [];
  let at = skip(BETWEEN_ATTRIBUTES, text, start + opening.length);
  while (at < text.length && !"<>/".includes(text[at]!)) {
    attributes.push(readAttribute(text, at, read));
    at = skip(BETWEEN_ATTRIBUTES, text, attributes.at(-1)!.end);
  }
  const end = skip(/\/?>/y, text, at);
  return { start, end, name, attributes, isWhole: text[at] === "/" || isVoidTag(name) };
}

function readAttribute<Hole extends Span>(text: string, start: number, read: HoleReader<Hole>): Attribute<Hole> {
  const alone = read(start, "");
  if (alone) return { start, end: alone.end, name: "", holes: [alone] };
  const nameEnd = skip(ATTRIBUTE_NAME, text, start);
  const name = text.slice(start, nameEnd);
  const [equals, quote = ""] = matchAt(EQUALS, text, nameEnd) ?? [];
  if (!equals) return { start, end: nameEnd, name, holes: [] };
  const holes: Hole[] = [];
  const from = nameEnd + equals.length;
  let at = from;
  while (at < text.length && (quote ? text[at] !== quote : !matchAt(END_OF_UNQUOTED, text, at))) {
    const hole = read(at, quote);
    if (hole) holes.push(hole);
    at = hole?.end ?? at + 1;
  }
  return { start, end: Math.min(at + quote.length, text.length), name, value: { start: from, end: at }, holes };
}

export function readEndTag(text: string, start: number): (Span & { name: string }) | undefined {
  const [whole, name = ""] = matchAt(CLOSING, text, start) ?? [];
  return whole ? { start, end: start + whole.length, name } : undefined;
}

/** Gives the end of the comment, if one starts here. */
export function readComment(page: Page, start: number): number | undefined {
  if (!page.text.startsWith("<!--", start)) return undefined;
  const end = skipPast("-->", page.text, start + 2);
  page.comments.push({ start, end });
  return end;
}

/** The content of an element that holds no markup. */
export function rawContent(page: Page, tag: Tag<Span>): Script {
  const closing = new RegExp(`</${tag.name.replace(/[^\w-]/g, ".")}[\\s>]`, "g");
  const attributes = new Map(tag.attributes.map(({ name, value }) => [name, value ? page.slice(value) : ""]));
  return { start: tag.end, end: tag.isWhole ? tag.end : find(closing, page.text, tag.end), attributes };
}

export function isComponent(name: string): boolean {
  return /^\p{Lu}|[.:-]/u.test(name);
}

/** For an attribute whose whole value is code. */
export function slotOfValue({ text }: Page, { start, end }: Span): Slot {
  const quote = text[start - 1];
  return { start, end, form: quote === '"' || quote === "'" ? quote : "unquoted" };
}
