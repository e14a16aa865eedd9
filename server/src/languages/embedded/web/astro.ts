// An Astro component: its front matter, its markup, which may stand inside code as JSX does, and its scripts.
import type { Parse } from "../../../syntax/language";
import { skip } from "../../../syntax/strings";
import type { Span } from "../../../syntax/tree";
import { Excerpt } from "../excerpt";
import { Line } from "../line";
import type { Page } from "../page";
import { checkNesting, find, matchAt } from "../scanning";
import { type Braced, scanBraces, scanCode } from "./javascript";
import {
  asModule,
  dialectOf,
  implied,
  namesDeclaredBy,
  namesUsedBy,
  type Script,
  scriptUnit,
  type Unit,
  unitOf,
} from "./scripts";
import { rawContent, readComment, readEndTag, readTag, type Tag } from "./tags";

const OPENING_FENCE = /(?:\s|<!--[^]*?-->)*---[ \t]*(?:\r\n?|\n)?/y;
const CLOSING_FENCE = /^[ \t]*---|---[ \t]*$/gm;
const NEXT_MARK = /\{|<[\p{L}/!>]/gu;

/** Code in markup, and the markup in that code. */
interface Hole extends Braced {
  readonly inner: readonly Fragment[];
}

/** The holes of one text or one attribute. */
interface Run extends Span {
  readonly holes: readonly Hole[];
  readonly isText: boolean;
}

interface Fragment extends Span {
  readonly runs: readonly Run[];
}

export function readAstro(page: Page, parse: Parse): Unit[] {
  const { text } = page;
  const start = skip(OPENING_FENCE, text, 0);
  const end = start > 0 ? closingFence(text, start) : 0;
  page.top = start;
  const server = start > 0 ? [scriptUnit(page, { start, end }, "ts", parse)] : [];
  const reader = new AstroReader(page);
  const out = new Excerpt(page);
  for (const run of reader.markup(skip(/[ \t]*---/y, text, end), false).runs) writeRun(out, run, false);

  const hidden = new Set(server.flatMap((unit) => [...namesDeclaredBy(unit)]));
  const scripts = reader.scripts.flatMap((script) => (dialectOf(script) ? inBrowser(page, script, hidden, parse) : []));
  return [...server, unitOf(out, "ts", parse), ...scripts];
}

/** A string or a comment may hold dashes too, but half-typed code has no sure tokens. */
function closingFence(text: string, from: number): number {
  const { end, isSound } = scanCode(text, from, { stopsAt: (at) => text.startsWith("---", at) });
  return isSound ? end : find(CLOSING_FENCE, text, from);
}

/** It sees nothing of the front matter. With no attributes, Astro builds it as TypeScript. */
function inBrowser(page: Page, script: Script, hidden: ReadonlySet<string>, parse: Parse): Unit {
  const unit = scriptUnit(page, script, script.attributes.size > 0 ? dialectOf(script)! : "ts", parse);
  const own = namesDeclaredBy(unit);
  const free = [...namesUsedBy(unit)].filter((name) => hidden.has(name) && !own.has(name));
  const statements = [...free.map((name) => implied("local", name, script.start)), ...unit.statements];
  return asModule({ ...unit, statements }, script);
}

class AstroReader {
  readonly scripts: Script[] = [];

  constructor(private readonly page: Page) {}

  /** To the end of the file, or of the one element that starts at `start`. */
  markup(start: number, isOneElement: boolean): Fragment {
    const { page } = this;
    const { text } = page;
    const [runs, open] = [[] as Run[], [] as string[]];
    let at = start;
    do {
      if (!isOneElement || at > start) {
        runs.push(this.prose(at));
        at = runs.at(-1)!.end;
      }
      const closing = readEndTag(text, at);
      const tag = closing ? undefined : readTag(page, at, (offset, quote) => this.holeInTag(offset, quote));
      if (closing && open.includes(closing.name)) open.length = open.lastIndexOf(closing.name);
      if (tag) runs.push(...this.runsOf(tag));
      if (tag && !tag.isWhole && isOneElement) checkNesting((open.push(tag.name), open));
      at = tag ? this.endOfRawContent(tag) : (closing?.end ?? readComment(page, at) ?? at + 1);
    } while (at < text.length && (!isOneElement || open.length > 0));
    return { start, end: Math.min(at, text.length), runs };
  }

  private prose(start: number): Run {
    const holes: Hole[] = [];
    for (let at = start; ; at = holes.at(-1)!.end) {
      const end = find(NEXT_MARK, this.page.text, at);
      this.page.prose.push({ start: at, end });
      if (this.page.text[end] !== "{") return { start, end, holes, isText: true };
      holes.push(this.hole(end));
    }
  }

  private hole(start: number): Hole {
    const inner: Fragment[] = [];
    const markupAt = (at: number): number | undefined => {
      if (!matchAt(/<(\p{L}|>|!--)/uy, this.page.text, at)) return undefined;
      inner.push(this.markup(at, true));
      return inner.at(-1)!.end;
    };
    return { ...scanBraces(this.page.text, start, markupAt), inner };
  }

  /** A value in quotes is all text, and one in backticks is a template string. */
  private holeInTag(start: number, quote: string): Hole | undefined {
    const { text } = this.page;
    if (quote || (text[start] !== "{" && text[start] !== "`")) return undefined;
    if (text[start] === "{") return this.hole(start);
    const scanned = scanCode(text, start, { stopsAt: (at) => at > start });
    const end = start + text.slice(start, scanned.end).trimEnd().length;
    this.page.slots.push({ start, end, form: "fixed" });
    return { start, end, code: { start, end }, isSound: scanned.isSound, inner: [] };
  }

  private runsOf({ attributes }: Tag<Hole>): Run[] {
    for (const { name, holes } of attributes) if (!name) this.page.slots.push({ ...holes[0]!.code, form: "fixed" });
    return attributes.map(({ start, end, holes }) => ({ start, end, holes, isText: false }));
  }

  /** Just after the tag, where its content is markup. */
  private endOfRawContent(tag: Tag<Hole>): number {
    const isRaw = tag.name === "script" || tag.name === "style" || tag.attributes.some(({ name }) => name === "is:raw");
    if (!isRaw) return tag.end;
    const content = rawContent(this.page, tag);
    if (tag.name === "script") this.scripts.push(content);
    return content.end;
  }
}

function writeRun(out: Excerpt, { start, end, holes, isText }: Run, isNested: boolean): void {
  const line = new Line(out, start, { isText, isNested });
  for (const hole of holes) line.hole(hole.start, () => (writeHole(out, hole), hole.end));
  line.close(end);
}

/** Elements that follow each other are one value. */
function writeHole(out: Excerpt, { code, isSound, inner }: Hole): void {
  if (!isSound) return out.unread(code);
  let [at, stretch] = [code.start, undefined as Span | undefined];
  for (const { start, end, runs } of inner) {
    const between = { start: at, end: start };
    if (!stretch || out.page.slice(between).trim()) {
      out.write(stretch ? ")" : "", between, " ");
      out.openStretch((stretch = { start, end }));
    }
    for (const run of runs) writeRun(out, run, true);
    at = stretch.end = end;
  }
  out.write(stretch ? ")" : "", { start: at, end: code.end });
}
