// Types and their members.
import type {
  Declaration,
  FunctionDeclaration,
  Span,
  Statement,
  TypeDeclaration,
  TypeReference,
  Variable,
} from "../../../syntax/tree";
import { brokenOpaque, childOfType, field, type RawNode, spanOf } from "../../tree-sitter/raw";
import type { Context } from "./context";
import { isDamaged, isWhole, unbury } from "./errors";
import { lowerNew } from "./expressions";
import { addEnumMethods, addLombokGetters, addRecordMembers, emptyFunction } from "./implied";
import { annotationValues, findAnnotation, lowerModifiers, type Place } from "./modifiers";
import { lowerBlock, lowerStatements, usedStatement } from "./statements";
import { declaredType, impliedType, lowerTypeParameters, typesIn } from "./types";
import { declareVariable, lowerDeclarators, lowerParameters } from "./variables";

const TYPE_FORMS = new Map<string, TypeDeclaration["form"]>([
  ["class_declaration", "class"],
  ["record_declaration", "class"],
  ["enum_declaration", "enum"],
  ["interface_declaration", "interface"],
  ["annotation_type_declaration", "interface"],
]);

const BASE_CLAUSES = new Set(["superclass", "super_interfaces", "extends_interfaces"]);

export function isTypeDeclaration(node: RawNode): boolean {
  return TYPE_FORMS.has(node.type);
}

/** What a node declares, if anything. After an error, any kind of declaration may turn up in any place. */
export function lowerDeclaration(context: Context, node: RawNode, place: Place): Declaration[] {
  switch (node.type) {
    case "local_variable_declaration":
    case "field_declaration":
    case "constant_declaration": {
      const modifiers = lowerModifiers(node, place);
      if (place === "interface") modifiers.static = modifiers.final = true;
      return lowerDeclarators(context, node, place === "local" ? "local" : "field", modifiers);
    }
    case "method_declaration":
    case "annotation_type_element_declaration":
      return [lowerMethod(context, node, place)];
    case "constructor_declaration":
    case "compact_constructor_declaration":
      return [lowerFunction(context, node, place, emptyFunction("constructor", "", node))];
    case "static_initializer":
      return [initializer(node, lowerStatements(context, childOfType(node, "block")?.children ?? []), true)];
    default: {
      const form = TYPE_FORMS.get(node.type);
      return form ? [lowerTypeDeclaration(context, node, form, place)] : [];
    }
  }
}

function lowerFunction(context: Context, node: RawNode, place: Place, empty: FunctionDeclaration): FunctionDeclaration {
  const body = field(node, "body");
  return {
    ...empty,
    modifiers: lowerModifiers(node, place),
    typeParameters: lowerTypeParameters(context, node),
    parameters: lowerParameters(context, field(node, "parameters")),
    returnType: declaredType(context, field(node, "type"), node),
    body: body && (context.bodies.get(body.start) ?? lowerBlock(context, body)),
  };
}

function lowerMethod(context: Context, node: RawNode, place: Place): FunctionDeclaration {
  const method = lowerFunction(context, node, place, emptyFunction("method", context.name(node), node));
  const { modifiers } = method;
  if (place === "interface" && !method.body) modifiers.abstract = true;
  if (place !== "finalClass" && !modifiers.static && !modifiers.final && !modifiers.private)
    modifiers.overridable = true;
  if (findAnnotation(context, node, "Override")) modifiers.override = true;
  return method;
}

function initializer(span: Span, statements: Statement[], isStatic: boolean): FunctionDeclaration {
  return {
    ...emptyFunction("initializer", "", span),
    modifiers: isStatic ? { static: true } : {},
    body: { kind: "block", ...spanOf(span), statements },
  };
}

/** A class has no statement list of its own, so the values in annotations go in a static initializer. */
function annotationHolder(context: Context, node: RawNode): Declaration[] {
  const values = annotationValues(context, node);
  return values.length > 0 ? [initializer({ start: values[0]!.start, end: values.at(-1)!.end }, values, true)] : [];
}

export function emptyClass(span: Span): TypeDeclaration {
  return {
    kind: "type",
    ...spanOf(span),
    form: "class",
    name: "",
    modifiers: {},
    typeParameters: [],
    bases: [],
    members: [],
  };
}

export function lowerAnonymousClass(context: Context, body: RawNode, base: TypeReference): TypeDeclaration {
  return { ...emptyClass(body), bases: [base], members: lowerMembers(context, body.children, "finalClass", "") };
}

function lowerTypeDeclaration(
  context: Context,
  node: RawNode,
  form: TypeDeclaration["form"],
  place: Place,
): TypeDeclaration {
  const name = context.name(node);
  const modifiers = lowerModifiers(node, place);
  const isRecord = node.type === "record_declaration";
  if (isRecord) modifiers.final = true;
  if (place === "interface" || (place !== "package" && node.type !== "class_declaration")) modifiers.static = true;

  const inside = form === "interface" ? "interface" : modifiers.final ? "finalClass" : "class";
  const body = field(node, "body")?.children ?? [];
  const clauses = node.children.filter(({ type }) => BASE_CLAUSES.has(type));
  const type: TypeDeclaration = {
    ...emptyClass(node),
    form,
    name,
    modifiers,
    typeParameters: lowerTypeParameters(context, node),
    bases: clauses.flatMap((clause) => typesIn(context, childOfType(clause, "type_list") ?? clause)),
    members: [...annotationHolder(context, node), ...lowerMembers(context, body, inside, name)],
  };
  if (isRecord) addRecordMembers(context, node, type);
  if (form === "enum") addEnumMethods(type, field(node, "name") ?? node);
  addLombokGetters(context, node, type);
  return type;
}

export function lowerMembers(context: Context, nodes: readonly RawNode[], place: Place, owner: string): Declaration[] {
  return context.nested(() => unbury(nodes).flatMap((node) => lowerMember(context, node, place, owner)));
}

function lowerMember(context: Context, node: RawNode, place: Place, owner: string): Declaration[] {
  if (node.type === "enum_body_declarations") return lowerMembers(context, node.children, place, owner);
  if (node.type === "block") return [initializer(node, lowerBlock(context, node).statements, false)];
  if (!isWhole(node)) return [];
  if (context.cuts.has(node.start)) return [initializer(node, [usedStatement(context, node)], false)];
  if (isTypeDeclaration(node)) return lowerDeclaration(context, node, place);
  const declared =
    node.type === "enum_constant" ? [lowerEnumConstant(context, node, owner)] : lowerDeclaration(context, node, place);
  if (declared.length > 0) return [...annotationHolder(context, node), ...declared];
  // A statement that an error has thrown out of its method.
  return [initializer(node, lowerStatements(context, [node]), false)];
}

function lowerEnumConstant(context: Context, node: RawNode, owner: string): Variable {
  const name = field(node, "name") ?? node;
  const constant = declareVariable(context, node, name, "enumMember");
  constant.modifiers = { static: true, final: true };
  constant.type = impliedType([owner], name);
  if (isDamaged(node)) constant.init = brokenOpaque(node, context.source);
  else if (node.end > name.end) constant.init = lowerNew(context, node, impliedType([owner], name));
  return constant;
}
