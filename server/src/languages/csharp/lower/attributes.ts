import type { Declaration, Statement } from "../../../syntax/tree";
import { walkRaw, type RawNode } from "../../tree-sitter/raw";
import type { Context } from "./context";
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

/** A class has no statements of its own, so the arguments go in a static initializer. */
export function attributeHolder(context: Context, member: RawNode): Declaration[] {
  const statements = attributeArguments(context, member);
  if (statements.length === 0) return [];
  const span = { start: statements[0]!.start, end: statements.at(-1)!.end };
  const body = { kind: "block" as const, ...span, statements };
  return [{ ...emptyFunction("initializer", span), modifiers: { static: true }, body }];
}
