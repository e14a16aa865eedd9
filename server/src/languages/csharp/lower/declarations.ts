// Types and their members.
import type { Declaration, FunctionDeclaration, FunctionRole, TypeDeclaration, Variable } from "../../../syntax/tree";
import { walk } from "../../../syntax/walk";
import { childOfType, field, namedChildren, spanOf, type RawNode } from "../../tree-sitter/raw";
import { attributeHolder, withStatedBounds } from "./attributes";
import { enter, leave, nameOf, variable, type Context } from "./context";
import { optionalExpression } from "./expressions";
import { constructorCall, emptyFunction, lowerFunction, lowerProperty } from "./functions";
import { lowerType, typeParameters } from "./types";
import { lowerModifiers, lowerParameter, lowerParameters, lowerVariables, modifierWords } from "./variables";

const TYPE_FORMS: Readonly<Record<string, TypeDeclaration["form"]>> = {
  class_declaration: "class",
  record_declaration: "class",
  struct_declaration: "struct",
  interface_declaration: "interface",
  enum_declaration: "enum",
  delegate_declaration: "delegate",
};

const FUNCTION_ROLES: Readonly<Record<string, FunctionRole>> = {
  method_declaration: "method",
  destructor_declaration: "method",
  constructor_declaration: "constructor",
  indexer_declaration: "indexer",
  operator_declaration: "operator",
  conversion_operator_declaration: "conversion",
};

/** Nothing where the node declares nothing. `owner` is the kind of raw node that it is a member of. */
export function lowerMember(context: Context, node: RawNode, owner?: string): Declaration[] {
  enter(context);
  return leave(context, declarationsOf(context, node, owner));
}

function declarationsOf(context: Context, node: RawNode, owner: string | undefined): Declaration[] {
  const form = TYPE_FORMS[node.type];
  if (form) return [lowerTypeDeclaration(context, node, childOfType(node, "struct") ? "struct" : form, owner)];
  const role = FUNCTION_ROLES[node.type];
  if (role) {
    const isInitializer = role === "constructor" && modifierWords(context, node).includes("static");
    return [lowerFunction(context, node, isInitializer ? "initializer" : role, owner)];
  }
  switch (node.type) {
    case "field_declaration":
    case "event_field_declaration": {
      const declaration = { ...childOfType(node, "variable_declaration")!, hasError: node.hasError };
      const fields = lowerVariables(context, declaration, "field", lowerModifiers(context, node, owner));
      return fields.map((each) => withStatedBounds(context, node, each));
    }
    case "property_declaration":
    case "event_declaration":
      return [lowerProperty(context, node, owner)];
    case "enum_member_declaration": {
      const member = variable(context, "enumMember", node, field(node, "name"));
      const init = optionalExpression(context, field(node, "value"));
      return [{ ...member, modifiers: { static: true, final: true, constant: true }, init }];
    }
    case "extension_declaration":
      return lowerExtension(context, node);
    case "ERROR":
      return node.children.flatMap((child) => lowerMember(context, child, owner));
    default:
      return [];
  }
}

function lowerTypeDeclaration(
  context: Context,
  node: RawNode,
  form: TypeDeclaration["form"],
  owner: string | undefined,
): TypeDeclaration {
  const baseList = childOfType(node, "base_list");
  const bases = baseList ? namedChildren(baseList).filter((base) => base.type !== "argument_list") : [];
  const members = (field(node, "body")?.children ?? []).flatMap((member) => [
    ...(form === "enum" ? [] : attributeHolder(context, member)),
    ...lowerMember(context, member, node.type),
  ]);
  const implied = form === "delegate" ? [invokeMethod(context, node)] : primaryMembers(context, node, members);
  return {
    kind: "type",
    ...spanOf(node),
    form,
    name: nameOf(context, field(node, "name")),
    modifiers: lowerModifiers(context, node, owner),
    typeParameters: typeParameters(context, node),
    bases: bases.map((base) => lowerType(context, base)),
    members: [...implied, ...members],
  };
}

function invokeMethod(context: Context, node: RawNode): FunctionDeclaration {
  return {
    ...lowerFunction(context, node, "method"),
    name: "Invoke",
    modifiers: { abstract: true },
    typeParameters: [],
  };
}

/** A primary constructor, and a property (in a record) or a private field for each of its parameters. */
function primaryMembers(context: Context, node: RawNode, written: Declaration[]): Declaration[] {
  const list = childOfType(node, "parameter_list");
  if (!list) return [];
  const isRecord = node.type === "record_declaration";
  const stored = lowerParameters(context, list)
    .filter(({ name }) => !written.some((member) => member.name === name))
    .map(({ start, end, name, nameSpan, type, stated }): Variable => {
      const modifiers: Variable["modifiers"] = isRecord ? {} : { private: true };
      return {
        kind: "variable",
        start,
        end,
        role: isRecord ? "property" : "field",
        name,
        nameSpan,
        modifiers,
        type,
        ...(stated && { stated }),
      };
    });

  const constructor = { ...emptyFunction("constructor", list), parameters: lowerParameters(context, list) };
  const baseList = childOfType(node, "base_list");
  const base = baseList && (childOfType(baseList, "primary_constructor_base_type") ?? baseList);
  const args = base && childOfType(base, "argument_list");
  const statements = args ? [constructorCall(context, namedChildren(base)[0]!, args)] : [];
  const { start, end } = statements[0] ?? { start: list.end, end: list.end };
  return [...stored, { ...constructor, end, body: { kind: "block", start, end, statements } }];
}

/** The members of `extension(T x) { … }` become static functions that take the receiver, as the compiler makes them. */
function lowerExtension(context: Context, node: RawNode): Declaration[] {
  const receiver = childOfType(node, "receiver_parameter");
  const members = childOfType(node, "extension_body")?.children.flatMap((child) =>
    lowerMember(context, child, node.type),
  );
  const functions = (members ?? []).flatMap((member): FunctionDeclaration[] => {
    if (member.kind === "function") return [member];
    if (member.kind !== "variable") return [];
    return (member.accessors ?? []).map((accessor) => {
      const name = `${accessor.role === "getter" ? "get" : "set"}_${member.name}`;
      return { ...accessor, role: "method", name, modifiers: { ...member.modifiers } };
    });
  });
  for (const lowered of functions) {
    const outerParameters = typeParameters(context, node);
    const self =
      receiver && !lowered.modifiers.static ? [{ ...lowerParameter(context, receiver), receiver: true as const }] : [];
    // These are written outside the member, so their copies take an empty place inside.
    for (const copy of [...self, ...outerParameters.flatMap(({ bounds }) => bounds)]) {
      walk(copy, (part) => void Object.assign(part, { start: lowered.start, end: lowered.start }));
    }
    lowered.typeParameters.unshift(...outerParameters);
    lowered.parameters.unshift(...self);
    lowered.modifiers.static = true;
  }
  return functions;
}
