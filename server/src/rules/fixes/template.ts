// Reads a template with the language's own parser, which tells how tightly it and each of its holes bind.
import { addTo } from "../../analysis/memory";
import { findWithin } from "../../analysis/idioms/shapes";
import type { Language } from "../../syntax/language";
import type { Template } from "../../syntax/spelling";
import type { Expression } from "../../syntax/tree";
import { walk } from "../../syntax/walk";
import { type Grip, gripOf, PRIMARY_GRIP } from "./precedence";

type Piece = string | { readonly type: string } | { readonly index: number; readonly slot: Expression };

export interface ParsedTemplate {
  readonly pieces: readonly Piece[];
  readonly grip: Grip;
  /** The holes that stand more than once. */
  readonly repeated: readonly number[];
}

const MARK = /(\$\d|\{[\w.]+\})/;

/** Such literals differ only in their digits, so one parse serves them all. */
const PLAIN_NUMBER = /^-?\d+(\.\d+)?[a-z]{0,2}$/i;

/** Other literals pass through here too, so there is no end to the templates that a server could see. */
const MAX_KEPT = 500;
const kept = new Map<string, ParsedTemplate>();

/** Throws if the template is not an expression of the language. */
export function parseTemplate(language: Language, template: Template): ParsedTemplate {
  if (!PLAIN_NUMBER.test(template)) return parsedOnce(language, template);
  return { ...parsedOnce(language, template.replace(/\d+/g, "1")), pieces: [template] };
}

function parsedOnce(language: Language, template: Template): ParsedTemplate {
  const key = `${language.id} ${template}`;
  if (kept.size > MAX_KEPT) kept.clear();
  if (!kept.has(key)) kept.set(key, parse(language, template));
  return kept.get(key)!;
}

function parse(language: Language, template: Template): ParsedTemplate {
  const parts = template.split(MARK);
  const isMark = (position: number): boolean => position % 2 === 1;
  const standIn = parts.map((part, position) => (isMark(position) ? `hole${position}` : part)).join("");
  const expression = parseExpression(language, standIn);
  if (!expression) throw new Error(`The template ${template} is not a ${language.id} expression.`);

  const slots = new Map<string, Expression>();
  walk(expression, (node) => void (node.kind === "name" && slots.set(node.name, node)));
  const uses = new Map<number, Expression[]>();
  const pieces = parts.map((part, position): Piece => {
    if (!isMark(position)) return part;
    if (part.startsWith("{")) return { type: part.slice(1, -1) };
    const [index, slot] = [Number(part[1]), slots.get(`hole${position}`)];
    if (!slot) throw new Error(`In the template ${template}, ${part} does not stand for an expression.`);
    addTo(uses, index, slot);
    return { index, slot };
  });
  const repeated = [...uses].filter(([, places]) => places.length > 1).map(([index]) => index);
  return { pieces, grip: expression.parens ? PRIMARY_GRIP : gripOf(expression), repeated };
}

function parseExpression(language: Language, source: string): Expression | undefined {
  const { path, text } = language.spelling.expressionFile(source);
  const file = language.parse(text, path);
  const holder = findWithin(file, (node) => node.kind === "variable");
  const isBroken = findWithin(file, (node) => node.kind === "opaque" && node.broken === true);
  return holder?.kind === "variable" && !isBroken ? holder.init : undefined;
}
