import { isFloatKind, isNumericKind, type Value } from "../../numbers/value";
import type {
  Declaration,
  FunctionDeclaration,
  FunctionRole,
  Modifiers,
  TypeDeclaration,
  TypeParameter,
  TypeReference,
  Variable,
} from "../../syntax/tree";
import { isPrimitive, MODIFIER_FLAGS, PARAMETER_FLAGS } from "./format";

const TYPE_FORMS = ["class", "interface", "struct", "enum", "delegate"] as const;
const VARIABLE_ROLES = ["local", "parameter", "field", "property", "enumMember"] as const;
const FUNCTION_ROLES = [
  ...(["method", "constructor", "function", "lambda", "getter", "setter"] as const),
  ...(["indexer", "operator", "conversion", "signature"] as const),
];

const WORD = /[\w$.]*/y;
const QUOTED = /"(?:[^"\\]|\\.)*"/y;
const NUMERAL = /[\w.+-]*/y;

/** Reads the declarations of one entry (see format.ts). They come back unlinked. */
export function decodeDeclarations(text: string): Declaration[] {
  const reader = new Reader(text);
  const declarations: Declaration[] = [];
  while (reader.peek() !== "") declarations.push(readDeclaration(reader));
  return declarations;
}

class Reader {
  private offset = 0;

  constructor(private readonly text: string) {}

  /** The next character that is not white space; empty at the end. */
  peek(): string {
    while (this.text.charCodeAt(this.offset) <= 32) this.offset++;
    return this.text.charAt(this.offset);
  }

  take(character: string): boolean {
    if (this.peek() !== character) return false;
    this.offset++;
    return true;
  }

  expect(character: string): void {
    if (!this.take(character)) this.fail(`"${character}"`);
  }

  match(pattern: RegExp): string {
    this.peek();
    const start = (pattern.lastIndex = this.offset);
    if (pattern.test(this.text)) this.offset = pattern.lastIndex;
    return this.text.slice(start, this.offset);
  }

  name(): string {
    return this.peek() === '"' ? (JSON.parse(this.match(QUOTED)) as string) : this.match(WORD);
  }

  commaSeparated<T>(read: (reader: Reader) => T): T[] {
    const items = [read(this)];
    while (this.take(",")) items.push(read(this));
    return items;
  }

  /** Empty where `open` is not next. */
  bracketed<T>(open: string, read: (reader: Reader) => T, close: string): T[] {
    if (!this.take(open) || this.take(close)) return [];
    const items = this.commaSeparated(read);
    this.expect(close);
    return items;
  }

  fail(expected: string): never {
    const rest = JSON.stringify(this.text.slice(this.offset, this.offset + 40));
    throw new Error(`Library signatures are damaged: expected ${expected} before ${rest}`);
  }
}

function isOneOf<T extends string>(words: readonly T[], word: string): word is T {
  return (words as readonly string[]).includes(word);
}

function readDeclaration(reader: Reader): Declaration {
  const keyword = reader.match(WORD);
  if (isOneOf(TYPE_FORMS, keyword)) return readTypeDeclaration(reader, keyword);
  const declaration = readMember(reader, keyword);
  reader.expect(";");
  return declaration;
}

function readMember(reader: Reader, keyword: string): Declaration {
  if (isOneOf(FUNCTION_ROLES, keyword)) return readFunction(reader, keyword);
  if (isOneOf(VARIABLE_ROLES, keyword)) return readVariable(reader, keyword);
  if (keyword !== "alias") reader.fail("a declaration");
  const { name, modifiers, typeParameters } = readGenericHead(reader);
  reader.expect("=");
  return { kind: "typeAlias", start: 0, end: 0, name, modifiers, typeParameters, type: readType(reader) };
}

function readFlags(reader: Reader): string {
  return reader.take("/") ? reader.match(WORD) : "";
}

function setFlags<K extends string>(target: { [_ in K]?: true }, flags: string, meanings: Record<string, K>): void {
  for (const flag of flags) {
    const meaning = meanings[flag];
    if (meaning) target[meaning] = true;
  }
}

function readGenericHead(reader: Reader): { name: string; modifiers: Modifiers; typeParameters: TypeParameter[] } {
  const name = reader.name();
  const modifiers: Modifiers = {};
  setFlags(modifiers, readFlags(reader), MODIFIER_FLAGS);
  return { name, modifiers, typeParameters: reader.bracketed("<", readTypeParameter, ">") };
}

function readTypeParameter(reader: Reader): TypeParameter {
  const parameter: TypeParameter = { name: reader.name(), bounds: [] };
  while (reader.take(":")) parameter.bounds.push(readType(reader));
  if (reader.take("=")) parameter.fallback = readType(reader);
  return parameter;
}

function readTypeDeclaration(reader: Reader, form: TypeDeclaration["form"]): TypeDeclaration {
  const { name, modifiers, typeParameters } = readGenericHead(reader);
  const bases = reader.take(":") ? reader.commaSeparated(readType) : [];
  const members: Declaration[] = [];
  reader.expect("{");
  while (!reader.take("}")) members.push(readDeclaration(reader));
  return { kind: "type", start: 0, end: 0, form, name, modifiers, typeParameters, bases, members };
}

function readFunction(reader: Reader, role: FunctionRole): FunctionDeclaration {
  const { name, modifiers, typeParameters } = readGenericHead(reader);
  const parameters = reader.bracketed("(", () => readVariable(reader, "parameter"), ")");
  const returnType = reader.take(":") ? readType(reader) : undefined;
  return { kind: "function", start: 0, end: 0, role, name, modifiers, typeParameters, parameters, returnType };
}

function readVariable(reader: Reader, role: Variable["role"]): Variable {
  const name = reader.name();
  const nameSpan = { start: 0, end: 0 };
  const variable: Variable = { kind: "variable", start: 0, end: 0, role, name, nameSpan, modifiers: {} };
  const flags = readFlags(reader);
  setFlags(variable.modifiers, flags, MODIFIER_FLAGS);
  setFlags(variable, flags, PARAMETER_FLAGS);
  if (reader.take(":")) variable.type = readType(reader);
  if (reader.take("=")) variable.value = readValue(reader);
  return variable;
}

function readValue(reader: Reader): Value {
  const kind = reader.match(WORD);
  reader.expect(":");
  const text = reader.match(NUMERAL);
  if (kind === "boolean") return { kind, value: text === "true" };
  if (!isNumericKind(kind)) reader.fail("a kind of value");
  // A float32 is written as the double of the same value, so reading it rounds nothing.
  if (isFloatKind(kind)) return { kind, value: Number(text) };
  if (kind !== "decimal") return { kind, value: BigInt(text) };
  const [whole = "", fraction = ""] = text.replace("-", "").split(".");
  return { kind, negative: text.startsWith("-"), coefficient: BigInt(whole + fraction), scale: fraction.length };
}

function readType(reader: Reader): TypeReference {
  let element = readPlainType(reader);
  for (let kind = readSuffix(reader); kind; kind = readSuffix(reader)) element = { kind, start: 0, end: 0, element };
  return element;
}

function readSuffix(reader: Reader): "arrayType" | "pointerType" | "nullableType" | undefined {
  if (reader.take("*")) return "pointerType";
  if (reader.take("?")) return "nullableType";
  if (!reader.take("[")) return undefined;
  reader.expect("]");
  return "arrayType";
}

function readPlainType(reader: Reader): TypeReference {
  if (reader.take("!")) return { kind: "unknownType", start: 0, end: 0 };
  if (reader.take("?")) return readWildcard(reader);
  if (reader.take("{")) return readDeclaredType(reader);
  if (reader.peek() === "(") return readTuple(reader);
  const kind = reader.take("|") ? "unionType" : reader.take("&") ? "intersectionType" : undefined;
  if (kind) return { kind, start: 0, end: 0, elements: reader.bracketed("(", readType, ")") };
  return readNamedType(reader);
}

function readNamedType(reader: Reader): TypeReference {
  const absolute = reader.take(".");
  const name = reader.match(WORD) || reader.fail("a type");
  if (!absolute && isPrimitive(name)) return { kind: "primitiveType", start: 0, end: 0, name };
  const args = reader.bracketed("<", readType, ">");
  const type: TypeReference = { kind: "namedType", start: 0, end: 0, path: name.split("."), args };
  if (absolute) type.absolute = true;
  return type;
}

function readWildcard(reader: Reader): TypeReference {
  const lower = reader.take("-");
  const bound = lower || reader.take("+") ? readType(reader) : undefined;
  return { kind: "wildcardType", start: 0, end: 0, bound, lower };
}

function readTuple(reader: Reader): TypeReference {
  const names: (string | undefined)[] = [];
  const readElement = (): TypeReference => {
    names.push(reader.name() || undefined);
    reader.expect(":");
    return readType(reader);
  };
  return { kind: "tupleType", start: 0, end: 0, elements: reader.bracketed("(", readElement, ")"), names };
}

function readDeclaredType(reader: Reader): TypeReference {
  const declaration = readDeclaration(reader);
  reader.expect("}");
  if (declaration.kind === "type") return { kind: "objectType", start: 0, end: 0, declaration };
  if (declaration.kind === "function") return { kind: "functionType", start: 0, end: 0, declaration };
  return reader.fail("an object or function type");
}
