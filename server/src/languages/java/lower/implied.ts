// The members that Java, or Lombok, declares without their being written.
import type {
  FunctionDeclaration,
  FunctionRole,
  Span,
  TypeDeclaration,
  TypeReference,
  Variable,
} from "../../../syntax/tree";
import { contains } from "../../../syntax/walk";
import { childOfType, childrenOfType, field, type RawNode, spanOf } from "../../tree-sitter/raw";
import type { Context } from "./context";
import { findAnnotation } from "./modifiers";
import { arrayOf, copyType, impliedType, pathOf } from "./types";
import { lowerParameters } from "./variables";

export function emptyFunction(role: FunctionRole, name: string, span: Span): FunctionDeclaration {
  return { kind: "function", ...spanOf(span), role, name, modifiers: {}, typeParameters: [], parameters: [] };
}

function parameter(name: string, type: TypeReference | undefined, span: Span): Variable {
  return { kind: "variable", ...spanOf(span), role: "parameter", name, nameSpan: spanOf(span), modifiers: {}, type };
}

function functionsOf(type: TypeDeclaration): FunctionDeclaration[] {
  return type.members.filter((member) => member.kind === "function");
}

/** Adds a method that returns a field, unless the type declares it. */
function addGetter(type: TypeDeclaration, name: string, source: Variable): void {
  if (functionsOf(type).some((method) => method.name === name && method.parameters.length === 0)) return;
  const modifiers = source.modifiers.static ? { static: source.modifiers.static } : {};
  type.members.push({ ...emptyFunction("method", name, source), modifiers, returnType: copyType(source.type, source) });
}

export function addEnumMethods(type: TypeDeclaration, span: Span): void {
  const method = (name: string, returnType: TypeReference, parameters: Variable[]): FunctionDeclaration => {
    return { ...emptyFunction("method", name, span), modifiers: { static: true }, returnType, parameters };
  };
  const text: TypeReference = { ...impliedType(["java", "lang", "String"], span), absolute: true };
  type.members.push(
    method("values", arrayOf(impliedType([type.name], span), span), []),
    method("valueOf", impliedType([type.name], span), [parameter("name", text, span)]),
  );
}

/** Enough of a type to tell one overload from another. */
function erasure(type: TypeReference | undefined): string | undefined {
  if (type?.kind === "arrayType") return `${erasure(type.element)}[]`;
  if (type?.kind === "namedType") return type.path.at(-1);
  return type?.kind === "primitiveType" ? type.name : undefined;
}

export function addRecordMembers(context: Context, node: RawNode, type: TypeDeclaration): void {
  const header = field(node, "parameters") ?? node;
  const components = lowerParameters(context, header);
  const parametersAt = (span: Span): Variable[] =>
    components.map((item) => ({ ...parameter(item.name, copyType(item.type, span), span), rest: item.rest }));
  const signature = (parameters: Variable[]): string => parameters.map((item) => erasure(item.type)).join();

  const constructors = functionsOf(type).filter(({ role }) => role === "constructor");
  const compactNode = childOfType(field(node, "body") ?? node, "compact_constructor_declaration");
  const compact = constructors.find(({ start }) => start === compactNode?.start);
  if (compactNode && compact) compact.parameters = parametersAt(field(compactNode, "name") ?? compactNode);
  else if (!constructors.some(({ parameters }) => signature(parameters) === signature(components))) {
    type.members.push({ ...emptyFunction("constructor", "", header), parameters: parametersAt(header) });
  }

  const fields = components.map((item): Variable => ({
    ...item,
    role: "field",
    modifiers: { private: true, final: true },
    rest: undefined,
  }));
  type.members.unshift(...fields);
  for (const item of fields) addGetter(type, item.name, item);
}

export function addLombokGetters(context: Context, node: RawNode, type: TypeDeclaration): void {
  const body = field(node, "body") ?? node;
  const isValue = findAnnotation(context, node, "Value") !== undefined;
  const onClass =
    findAnnotation(context, node, "Getter") ??
    findAnnotation(context, node, "Data") ??
    findAnnotation(context, node, "Value");
  for (const declaration of childrenOfType(childOfType(body, "enum_body_declarations") ?? body, "field_declaration")) {
    const onField = findAnnotation(context, declaration, "Getter");
    const annotation = onField ?? onClass;
    if (!annotation) continue;
    const isOff = annotation.children.some(
      (part) => part.field === "arguments" && pathOf(context, part).includes("NONE"),
    );
    for (const member of type.members.filter((item) => contains(declaration, item))) {
      if (member.kind !== "variable" || (member.modifiers.static && !onField)) continue;
      if (isValue && !findAnnotation(context, declaration, "NonFinal")) member.modifiers.final = true;
      if (!isOff) addGetter(type, getterName(member), member);
    }
  }
}

/** `size` gives `getSize`; the booleans `open` and `isOpen` both give `isOpen`. */
function getterName({ name, type }: Variable): string {
  const capitalized = name.charAt(0).toUpperCase() + name.slice(1);
  if (type?.kind !== "primitiveType" || type.name !== "boolean") return `get${capitalized}`;
  const third = name.charAt(2);
  return name.startsWith("is") && third !== third.toLowerCase() ? name : `is${capitalized}`;
}
