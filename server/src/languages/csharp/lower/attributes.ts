import type { Declaration, Statement, Variable } from "../../../syntax/tree";
import { statedBy } from "../../stated";
import { childOfType, childrenOfType, field, walkRaw, type RawNode } from "../../tree-sitter/raw";
import { textOf, type Context } from "./context";
import { lowerExpression } from "./expressions";
import { emptyFunction } from "./functions";
import { expressionStatement } from "./statements";

const BODIES: ReadonlySet<string> = new Set([
  "block",
  "arrow_expression_clause",
  "declaration_list",
  "variable_declaration",
]);

/** The arguments of the attributes on a declaration and on its parameters, accessors and enum members. */
export function attributeArguments(context: Context, declaration: RawNode): Statement[] {
  const values: Statement[] = [];
  walkRaw(declaration, (node) => {
    if (node.type !== "attribute_argument") return !BODIES.has(node.type);
    const argument = lowerExpression(context, node.children.at(-1) ?? node);
    values.push({ ...expressionStatement(argument, true), constant: true });
    return false;
  });
  return values;
}

/** Adds what `[Range(a, b)]` on a declaration says of its variable. */
export function withStatedBounds(context: Context, declaration: RawNode, variable: Variable): Variable {
  if (!childOfType(declaration, "attribute_list")) return variable;
  const attributes = childrenOfType(declaration, "attribute_list").flatMap((list) => childrenOfType(list, "attribute"));
  const annotations = attributes.map((attribute) => {
    const name = textOf(context, field(attribute, "name") ?? attribute).replace(/^.*[.:]|Attribute$/gs, "");
    const list = childOfType(attribute, "attribute_argument_list") ?? attribute;
    const args = childrenOfType(list, "attribute_argument").map((arg) => {
      const [, name, text = ""] = /^(?:(\w+)\s*[:=])?(.*)$/s.exec(textOf(context, arg)) ?? [];
      return { name, text };
    });
    return { name, args };
  });
  const stated = statedBy(annotations, false);
  return stated ? { ...variable, stated } : variable;
}

/** A class has no statements of its own, so the arguments go in a static initializer. */
export function attributeHolder(context: Context, member: RawNode): Declaration[] {
  const statements = attributeArguments(context, member);
  if (statements.length === 0) return [];
  const span = { start: statements[0]!.start, end: statements.at(-1)!.end };
  const body = { kind: "block" as const, ...span, statements };
  return [{ ...emptyFunction("initializer", span), modifiers: { static: true }, body }];
}
