import type {
  Block,
  Expression,
  FunctionDeclaration,
  FunctionRole,
  Span,
  Statement,
  Variable,
} from "../../../syntax/tree";
import { outerSpan, walk } from "../../../syntax/walk";
import { brokenOpaque, childOfType, childrenOfType, field, spanOf, type RawNode } from "../../tree-sitter/raw";
import { lowerArguments } from "./arguments";
import { withStatedBounds } from "./attributes";
import { after, nameOf, textOf, variable, type Context } from "./context";
import { lowerExpression, optionalExpression } from "./expressions";
import { lowerBlock } from "./statements";
import { optionalType, typeParameters } from "./types";
import { lowerModifiers, lowerParameters, modifierWords } from "./variables";

export function emptyFunction(role: FunctionRole, span: Span, name = ""): FunctionDeclaration {
  return { kind: "function", ...spanOf(span), role, name, modifiers: {}, typeParameters: [], parameters: [] };
}

export function lowerFunction(
  context: Context,
  node: RawNode,
  role: FunctionRole,
  owner?: string,
): FunctionDeclaration {
  const lowered: FunctionDeclaration = {
    ...emptyFunction(role, node, functionName(context, node, role)),
    modifiers: lowerModifiers(context, node, owner),
    typeParameters: typeParameters(context, node),
    parameters: lowerParameters(context, field(node, "parameters")),
    returnType: optionalType(context, field(node, "returns") ?? field(node, "type")),
    body: lowerBody(context, field(node, "body") ?? childOfType(node, "block")),
  };
  if (modifierWords(context, node).includes("readonly")) lowered.readOnly = true;
  if (role === "indexer") lowered.accessors = lowerAccessors(context, node);
  if (owner === "interface_declaration" && !lowered.body && !lowered.accessors) lowered.modifiers.abstract = true;
  const chained = childOfType(node, "constructor_initializer");
  if (chained?.children[1]) {
    const call = constructorCall(context, chained.children[1], childOfType(chained, "argument_list") ?? chained);
    lowered.body = {
      kind: "block",
      start: call.start,
      end: node.end,
      statements: [call, ...statementsOf(lowered.body)],
    };
  }
  return lowered;
}

function functionName(context: Context, node: RawNode, role: FunctionRole): string {
  if (role === "operator") return field(node, "operator")?.type ?? "";
  if (role === "conversion") return childOfType(node, "implicit") ? "implicit" : "explicit";
  if (node.type === "destructor_declaration") return "Finalize";
  return role === "method" || role === "function" ? nameOf(context, field(node, "name")) : "";
}

function lowerBody(context: Context, body: RawNode | undefined): Block | Expression | undefined {
  if (body?.type === "block") return context.bodies?.get(body.start) ?? lowerBlock(context, body);
  const isArrow = body?.type === "arrow_expression_clause" && !body.hasError;
  return optionalExpression(context, isArrow ? body.children[1] : body);
}

function statementsOf(body: Block | Expression | undefined): Statement[] {
  if (!body) return [];
  if (body.kind === "block") return body.statements;
  return [{ kind: "expressionStatement", ...spanOf(outerSpan(body)), expression: body }];
}

/** `: this(x)`, `: base(x)`, or a primary constructor's `: Base(x)`. */
export function constructorCall(context: Context, target: RawNode, list: RawNode): Statement {
  const span = { start: target.start, end: list.end };
  const callee: Expression = { kind: "self", ...spanOf(target), base: target.type !== "this" };
  const expression: Expression = list.hasError
    ? brokenOpaque(list, context.text)
    : { kind: "call", ...span, callee, ...lowerArguments(context, list) };
  return { kind: "expressionStatement", ...span, expression };
}

export function lowerLambda(context: Context, node: RawNode): FunctionDeclaration {
  const lambda = lowerFunction(context, node, "lambda");
  // `(ref a, b) => …` lists its parameters among the lambda's own children.
  const implicit = childrenOfType(node, "implicit_parameter").map((name): Variable => {
    const before = node.children[node.children.indexOf(name) - 1];
    const parameter = variable(context, "parameter", name, name);
    return before && ["ref", "out"].includes(textOf(context, before)) ? { ...parameter, byReference: true } : parameter;
  });
  return { ...lambda, parameters: implicit.length > 0 ? implicit : lambda.parameters, arrow: true };
}

function accessorsOf(node: RawNode): RawNode[] {
  const list = field(node, "accessors");
  return list ? childrenOfType(list, "accessor_declaration") : [];
}

function isGetter(accessor: RawNode): boolean {
  return field(accessor, "name")?.type === "get";
}

/** Of a property, an indexer or an event; none where none has a body. */
function lowerAccessors(context: Context, node: RawNode): FunctionDeclaration[] | undefined {
  const isStatic = modifierWords(context, node).includes("static");
  const lower = (accessor: RawNode, body: RawNode, getter: boolean): FunctionDeclaration => {
    const lowered = { ...emptyFunction(getter ? "getter" : "setter", accessor), body: lowerBody(context, body) };
    if (isStatic) lowered.modifiers.static = true;
    // The type is written outside the accessor, so its copy takes an empty place inside.
    const place = { start: accessor.start, end: accessor.start };
    const type = optionalType(context, field(node, "type"));
    if (type) walk(type, (part) => void Object.assign(part, place));
    if (getter) return { ...lowered, returnType: type };
    return { ...lowered, parameters: [{ ...variable(context, "parameter", place, undefined), name: "value", type }] };
  };
  const arrow = childOfType(node, "arrow_expression_clause");
  if (arrow) return [lower(arrow, arrow, true)];
  const accessors = accessorsOf(node).flatMap((accessor) => {
    const body = field(accessor, "body");
    return body ? [lower(accessor, body, isGetter(accessor))] : [];
  });
  return accessors.length > 0 ? accessors : undefined;
}

export function lowerProperty(context: Context, node: RawNode, owner: string | undefined): Variable {
  const role = node.type === "event_declaration" ? "field" : "property";
  const property = variable(context, role, node, field(node, "name"));
  property.modifiers = lowerModifiers(context, node, owner);
  if (accessorsOf(node).every(isGetter)) property.modifiers.final = true;
  const setter = accessorsOf(node).find((accessor) => !isGetter(accessor));
  if (setter && field(setter, "name")?.type === "init") property.readOnly = true;
  if (setter && modifierWords(context, setter).length > 0) property.restrictedSetter = true;
  property.type = optionalType(context, field(node, "type"));
  property.accessors = lowerAccessors(context, node);
  if (owner === "interface_declaration" && !property.accessors) property.modifiers.abstract = true;
  const value = after(node, "=");
  if (value) property.init = lowerExpression(context, value);
  return withStatedBounds(context, node, property);
}
