// Writes the form that format.ts describes. Bodies, initializers and spans are left out.
import type { Value } from "../../numbers/value";
import type {
  Declaration,
  Modifiers,
  TypeDeclaration,
  TypeParameter,
  TypeReference,
  Variable,
} from "../../syntax/tree";
import { ENTRY_MARK, isPrimitive, MODIFIER_FLAGS, PARAMETER_FLAGS } from "./format";

/** A declaration that stands directly in a namespace. */
export interface Placed {
  namespace: string;
  declaration: Declaration;
}

/** Entries are sorted; the declarations of one name keep their order, which matters for TypeScript's overloads. */
export function encodeLibrary(title: string, library: readonly Placed[]): string {
  const entries = new Map<string, Declaration[]>();
  for (const { namespace, declaration } of library) {
    const key = `${namespace} ${declaration.name}`;
    entries.set(key, [...(entries.get(key) ?? []), declaration]);
  }
  const lines = [...entries]
    .sort(([left], [right]) => (left < right ? -1 : 1))
    .flatMap(([key, declarations]) => [
      [ENTRY_MARK + key, ...new Set(declarations.flatMap(extensionNames))].join(" "),
      ...declarations.map((declaration) => encodeDeclaration(declaration, "\n")),
    ]);
  return [`# ${title}`, ...lines, ""].join("\n");
}

function extensionNames(declaration: Declaration): string[] {
  if (declaration.kind !== "type") return [];
  return declaration.members
    .filter((member) => member.kind === "function" && member.parameters[0]?.receiver)
    .map((member) => member.name);
}

/** `lineBreak` holds the indentation too. Without one, all goes on one line. */
function encodeDeclaration(declaration: Declaration, lineBreak = ""): string {
  switch (declaration.kind) {
    case "variable":
      return `${declaration.role} ${encodeVariable(declaration)};`;
    case "function": {
      const parameters = declaration.parameters.map(encodeVariable).join(",");
      return `${declaration.role} ${encodeHead(declaration)}(${parameters})${typeAfter(":", declaration.returnType)};`;
    }
    case "type":
      return encodeTypeDeclaration(declaration, lineBreak);
    case "typeAlias":
      return `alias ${encodeHead(declaration)}=${encodeType(declaration.type)};`;
    case "namespace":
      throw new Error(`The namespace ${declaration.name} cannot be a member of a library entry`);
  }
}

function encodeTypeDeclaration(type: TypeDeclaration, lineBreak: string): string {
  const indented = lineBreak && `${lineBreak}\t`;
  const bases = type.bases.length > 0 ? `:${encodeTypes(type.bases)}` : "";
  const members = type.members.map((member) => indented + encodeDeclaration(member, indented)).join("");
  return `${type.form} ${encodeHead(type)}${bases}{${members}${lineBreak}}`;
}

function encodeName(name: string): string {
  return /^[\w$]*$/.test(name) ? name : JSON.stringify(name);
}

function flagsOf<K extends string>(source: { [_ in K]?: true }, meanings: Record<string, K>): string {
  return Object.entries(meanings)
    .map(([flag, meaning]) => (source[meaning] ? flag : ""))
    .join("");
}

function encodeHead(
  head: { name: string; modifiers: Modifiers; typeParameters?: TypeParameter[] },
  furtherFlags = "",
): string {
  const flags = flagsOf(head.modifiers, MODIFIER_FLAGS) + furtherFlags;
  const typeParameters = head.typeParameters?.map(encodeTypeParameter).join(",");
  return encodeName(head.name) + (flags && `/${flags}`) + (typeParameters ? `<${typeParameters}>` : "");
}

function encodeTypeParameter({ name, bounds, fallback }: TypeParameter): string {
  return encodeName(name) + bounds.map((bound) => typeAfter(":", bound)).join("") + typeAfter("=", fallback);
}

function encodeVariable(variable: Variable): string {
  const value = variable.value ? `=${variable.value.kind}:${encodeValue(variable.value)}` : "";
  return encodeHead(variable, flagsOf(variable, PARAMETER_FLAGS)) + typeAfter(":", variable.type) + value;
}

function encodeValue(value: Value): string {
  if (value.kind !== "decimal") return Object.is(value.value, -0) ? "-0" : String(value.value);
  const digits = String(value.coefficient).padStart(value.scale + 1, "0");
  const point = digits.length - value.scale;
  return (value.negative ? "-" : "") + digits.slice(0, point) + (value.scale > 0 ? `.${digits.slice(point)}` : "");
}

function typeAfter(mark: string, type: TypeReference | undefined): string {
  return type ? mark + encodeType(type) : "";
}

function encodeTypes(types: readonly TypeReference[]): string {
  return types.map(encodeType).join(",");
}

function encodeType(type: TypeReference): string {
  switch (type.kind) {
    case "primitiveType":
      return type.name;
    case "namedType": {
      const name = (type.absolute ? "." : "") + type.path.join(".");
      if (isPrimitive(name)) throw new Error(`The type ${name} would be read back as a primitive`);
      return type.args.length > 0 ? `${name}<${encodeTypes(type.args)}>` : name;
    }
    case "arrayType":
      return `${encodeType(type.element)}[]`;
    case "pointerType":
      return `${encodeType(type.element)}*`;
    case "nullableType":
      return `${encodeType(type.element)}?`;
    case "wildcardType":
      return `?${typeAfter(type.lower ? "-" : "+", type.bound)}`;
    case "tupleType":
      return `(${type.elements.map((element, at) => encodeName(type.names[at] ?? "") + typeAfter(":", element)).join(",")})`;
    case "unionType":
      return `|(${encodeTypes(type.elements)})`;
    case "intersectionType":
      return `&(${encodeTypes(type.elements)})`;
    case "objectType":
    case "functionType":
      return `{${encodeDeclaration(type.declaration)}}`;
    case "unknownType":
      return "!";
  }
}
