// Where a file spells a name. Only the function bodies that hold the word are read.
import { Body } from "../../syntax/bodies";
import { isWordCode } from "../../syntax/tokens";
import type { Expression, Node, SourceFile } from "../../syntax/tree";
import { walk } from "../../syntax/walk";
import { firstIndex } from "../lists";
import { addTo, perNode } from "../memory";
import { writerOf } from "./writes";

/** What one function body spells, or all that lies between two of them. */
interface Part {
  readonly mentions: Map<string, Expression[]>;
  readonly indirect: Set<string>;
  writesAnyField: boolean;
}

/** A longer string is no member's name. */
const MAX_NAME = 80;

/** After this many searches of the text, reading all of it costs less than going on. */
const MAX_SEARCHES = 200;

const MAY_WRITE_BY_KEY = /\b(?:this|super|base)[\s!)]*(?:\[|as\b|satisfies\b)|\bassign\b/g;

class Spellings {
  /** Names, member accesses and method references, in the order of a walk. */
  readonly mentions = { get: (name: string): readonly Expression[] | undefined => this.mentionsOf(name) };
  /** Names that reach a member by another way: `this["size"]`, `new Box { size = 1 }`, `const { size } = this`. */
  readonly indirect = { has: (name: string): boolean => this.about(name).indirect.has(name) };

  private readonly outside = emptyPart();
  /** The bodies that were unread, in source order. */
  private readonly bodies: Body[] = [];
  /** Orders those, and the mentions outside them, as a walk would. */
  private readonly ranks = new Map<Node, number>();
  private readonly found = new Map<string, Part>();
  private anyFieldWritten: boolean | undefined;

  constructor(private readonly file: SourceFile) {
    walk(file, (node) => {
      const isUnread = node instanceof Body && !node.isRead;
      if (isUnread || isMention(node)) this.ranks.set(node, this.ranks.size);
      if (isUnread) this.bodies.push(node);
      else note(this.outside, node);
      return !isUnread;
    });
    this.bodies.sort((a, b) => a.start - b.start);
  }

  /** JavaScript's `this[key] = value` and `Object.assign(this, options)` may write any field. */
  get writesAnyField(): boolean {
    return (this.anyFieldWritten ??=
      this.outside.writesAnyField ||
      Array.from(this.file.text.matchAll(MAY_WRITE_BY_KEY), ({ index }) => this.bodyAt(index)).some(
        (body) => body && partOf(body).writesAnyField,
      ));
  }

  private mentionsOf(name: string): readonly Expression[] | undefined {
    return this.about(name).mentions.get(name);
  }

  /** A part that has all that the file spells of this one name. */
  private about(name: string): Part {
    if (this.bodies.length === 0) return this.outside;
    if (this.found.size >= MAX_SEARCHES) return partOf(this.file);
    let part = this.found.get(name);
    if (!part) this.found.set(name, (part = this.search(name)));
    return part;
  }

  private search(name: string): Part {
    const bodies = this.bodiesWith(name);
    const mentions = [...(this.outside.mentions.get(name) ?? []), ...bodies]
      .sort((a, b) => this.ranks.get(a)! - this.ranks.get(b)!)
      .flatMap((each) => (each instanceof Body ? (partOf(each).mentions.get(name) ?? []) : each));
    const part = emptyPart();
    if (mentions.length > 0) part.mentions.set(name, mentions);
    if ([this.outside, ...bodies.map(partOf)].some(({ indirect }) => indirect.has(name))) part.indirect.add(name);
    return part;
  }

  private bodiesWith(word: string): Body[] {
    const { text } = this.file;
    const bodies: Body[] = [];
    for (let at = word ? text.indexOf(word) : -1; at >= 0;) {
      const isWhole = !isWordCode(text.charCodeAt(at - 1)) && !isWordCode(text.charCodeAt(at + word.length));
      const body = isWhole ? this.bodyAt(at) : undefined;
      if (body) bodies.push(body);
      at = text.indexOf(word, body?.end ?? at + 1);
    }
    return bodies;
  }

  private bodyAt(offset: number): Body | undefined {
    const body = this.bodies[firstIndex(this.bodies, ({ end }) => end > offset)];
    return body && body.start <= offset ? body : undefined;
  }
}

export const spellingsIn = perNode((file: SourceFile) => new Spellings(file));

const partOf = perNode((root: Node): Part => {
  const part = emptyPart();
  walk(root, (node) => note(part, node));
  return part;
});

function emptyPart(): Part {
  return { mentions: new Map(), indirect: new Set(), writesAnyField: false };
}

function note(part: Part, node: Node): void {
  if (isMention(node)) addTo(part.mentions, node.name, node);
  if (node.kind === "self") part.writesAnyField ||= isWrittenByKey(node);
  const name = indirectName(node);
  if (name) part.indirect.add(name);
}

function isMention(node: Node): node is Expression & { name: string } {
  return node.kind === "name" || node.kind === "member" || node.kind === "methodReference";
}

function indirectName(node: Node): string | undefined {
  if (node.kind === "literal")
    return node.form === "string" && node.text.length < MAX_NAME ? node.text.slice(1, -1) : undefined;
  if (node.kind === "variable") return typeof node.key === "string" ? node.key : undefined;
  return node.kind === "property" ? node.name : undefined;
}

function isWrittenByKey(self: Expression): boolean {
  let place = self;
  while (place.parent?.kind === "assertion") place = place.parent;
  const { parent } = place;
  if (parent?.kind === "index") return parent.object === place && !!writerOf(parent);
  return (
    parent?.kind === "call" &&
    parent.args[0] === place &&
    parent.callee.kind === "member" &&
    parent.callee.name === "assign"
  );
}
