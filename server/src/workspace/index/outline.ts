// What other files can use of a file: its declarations, with the code that tells their types and values.
import { isOverridable, MAX_CALLEE } from "../../analysis/flow/callees";
import { contentsOf } from "../../analysis/names/project";
import { retypedIn } from "../../analysis/types/retyped";
import { Body } from "../../syntax/bodies";
import { detached } from "../../syntax/strings";
import type {
  Block,
  Expression,
  FunctionDeclaration,
  Node,
  SourceFile,
  Statement,
  TypeReference,
  Variable,
} from "../../syntax/tree";
import { fileOf, isExpression, link, overlaps, walk } from "../../syntax/walk";

/** The most nodes that are kept of an initializer, of a getter's body, and of a body that gives a return type. */
const MAX_INITIALIZER = 1000;
const MAX_GETTER = 64;
const MAX_INFERRING_BODY = 300;
const CHARACTERS_PER_NODE = 100;

/** In characters. A longer body is not read just to count its nodes. */
const MAX_INFERRING_TEXT = 8000;

const DECLARATIONS: ReadonlySet<Node["kind"]> = new Set(["variable", "function", "type", "typeAlias", "namespace"]);
const LINKS: ReadonlySet<string> = new Set(["parent", "chainRoot"]);
const POSITIONS: ReadonlySet<string> = new Set(["start", "end"]);
const EMPTY: readonly never[] = [];

const OPENS_OTHERWISE = /^\{\s*(?:\/\/.*\s+)*(?!return\b)\w/;

type Fields = Record<string, unknown>;

/**
 * A copy that shares nothing with `file` and has no text. A body is kept whole or not at all, so the analysis never
 * sees only some of a local's writes; it takes a function with no body as one that may do anything.
 */
export function outlineOf(file: SourceFile): SourceFile {
  const retyped = retypedIn(file);
  const outline = new Copier(retyped).file(file);
  // A type that only another `#if` branch declares is still better known than unknown.
  const declared = new Set(file.variants.length > 0 ? contentsOf(file).types.keys() : []);
  outline.variants = file.variants.flatMap((variant) => {
    const before = declared.size;
    for (const name of contentsOf(variant).types.keys()) declared.add(name);
    return declared.size > before ? new Copier(retyped).file(variant) : [];
  });
  return outline;
}

/** Whether two outlines, or parts of them, differ in nothing but their offsets. */
export function isSameOutline(a: unknown, b: unknown): boolean {
  if (typeof a !== "object" || typeof b !== "object" || !a || !b) return a === b;
  const keys = Object.keys(a);
  if (keys.length !== Object.keys(b).length) return false;
  return keys.every(
    (key) => LINKS.has(key) || POSITIONS.has(key) || isSameOutline((a as Fields)[key], (b as Fields)[key]),
  );
}

/** The same for two outlines that differ in nothing but their offsets. */
export function outlineText(outline: SourceFile): string {
  return JSON.stringify(outline, (key, value: unknown) => {
    if (LINKS.has(key) || POSITIONS.has(key)) return undefined;
    return typeof value === "bigint" ? String(value) : value;
  });
}

class Copier {
  private readonly strings = new Map<string, string>();
  private readonly modifiers = new Map<string, unknown>();

  constructor(private readonly retyped: ReadonlySet<object>) {}

  file(file: SourceFile): SourceFile {
    const bare = { ...file, text: "", comments: [], variants: [], choices: undefined, markup: undefined };
    return link(this.copy(bare, false) as SourceFile);
  }

  private copy(value: unknown, isInBody: boolean): unknown {
    if (typeof value === "string") return this.string(value);
    if (typeof value !== "object" || value === null) return value;
    if (Array.isArray(value)) return value.length === 0 ? EMPTY : value.map((item) => this.copy(item, isInBody));
    if (this.retyped.has(value)) return { kind: "unknownType", start: (value as Node).start, end: (value as Node).end };
    const source = (isInBody ? value : trimmed(value as Node)) as Fields;
    const copy: Fields = {};
    for (const key in source) {
      const field = source[key];
      if (field === undefined || LINKS.has(key)) continue;
      if (key === "modifiers") copy[key] = this.sharedModifiers(field as Fields);
      else copy[key] = this.copy(field, isInBody || (key === "body" && source.kind === "function"));
    }
    return copy;
  }

  private string(text: string): string {
    let copy = this.strings.get(text);
    if (copy === undefined) this.strings.set(text, (copy = detached(text)));
    return copy;
  }

  private sharedModifiers(modifiers: Fields): unknown {
    const key = JSON.stringify(modifiers);
    if (!this.modifiers.has(key)) this.modifiers.set(key, JSON.parse(key));
    return this.modifiers.get(key);
  }
}

/** A node without the direct parts that other files cannot use. */
function trimmed(node: Node): Node {
  switch (node.kind) {
    case "file":
    case "namespace":
      return { ...node, statements: node.statements.flatMap(declarationsIn) };
    case "function":
      return keepsBody(node) || isSmallArithmetic(node) ? node : { ...node, body: undefined };
    case "variable":
      if (!node.init || fits(node.init, MAX_INITIALIZER, false)) return node;
      return { ...node, init: { kind: "opaque", start: node.init.start, end: node.init.end, children: [] } };
    default:
      return node;
  }
}

/** A `var` in a block still takes its name in the whole module. */
function declarationsIn(statement: Statement): Statement[] {
  if (DECLARATIONS.has(statement.kind)) return [statement];
  const hoisted: Variable[] = [];
  walk(statement, (node) => {
    if (node.kind === "variable" && node.hoisted && node.name) hoisted.push({ ...node, init: undefined });
    return !isExpression(node) && node.kind !== "function" && node.kind !== "type";
  });
  return hoisted;
}

function keepsBody({ body, role, returnType, parameters }: FunctionDeclaration): boolean {
  if (!body || role === "constructor" || role === "initializer" || role === "setter") return false;
  if (returnType?.kind === "primitiveType" && returnType.name === "void") return false;
  if (!returnType)
    return (
      body.end - body.start <= MAX_INFERRING_TEXT &&
      fits(body, MAX_INFERRING_BODY, true) &&
      (body.kind !== "block" || returnsValue(body))
    );
  return parameters.length === 0 && onlyReturns(body) && fits(body, MAX_GETTER, true);
}

function onlyReturns(body: Block | Expression): boolean {
  if (body.kind !== "block") return true;
  // The text spares most bodies their parse.
  const text = body instanceof Body && !body.isRead ? fileOf(body)!.text.slice(body.start, body.end) : "";
  return !OPENS_OTHERWISE.test(text) && body.statements.length === 1 && isReturn(body.statements[0]!);
}

/** A function from numbers to a number, which ranges and trials follow from other files. */
function isSmallArithmetic(declaration: FunctionDeclaration): boolean {
  const { body, returnType, parameters } = declaration;
  if (!body || !isNumber(returnType) || parameters.length === 0 || isOverridable(declaration)) return false;
  if (!parameters.every(({ type }) => isNumber(type)) || !fits(body, MAX_CALLEE, true)) return false;
  // The outline does not tell where an `#if` stood.
  return !fileOf(declaration)?.choices?.some((choice) => overlaps(choice, declaration));
}

function isNumber(type: TypeReference | undefined): boolean {
  return type?.kind === "primitiveType" && !["boolean", "string", "void", "null"].includes(type.name);
}

function isReturn(node: Node): boolean {
  return node.kind === "exit" && node.form === "return" && node.value !== undefined;
}

function returnsValue(body: Node): boolean {
  let found = false;
  walk(body, (node) => {
    found ||= isReturn(node);
    return !found && !isExpression(node) && node.kind !== "function";
  });
  return found;
}

function fits(root: Node, limit: number, countsFunctions: boolean): boolean {
  let size = 0;
  walk(root, (node) => {
    size += node.kind === "literal" ? Math.ceil(node.text.length / CHARACTERS_PER_NODE) : 1;
    return size <= limit && (countsFunctions || node.kind !== "function");
  });
  return size <= limit;
}
