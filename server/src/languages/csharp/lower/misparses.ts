// Where the grammar reads a type and the C# specification reads an expression.
import { field, namedChildren, type RawNode } from "../../tree-sitter/raw";
import { nextToken } from "./tokens";
import type { Context } from "./context";

/** Whether the tokens of this type also spell an expression, as `a.b` and `a[i]` do and `int` and `a[]` do not. */
export function spellsExpression(type: RawNode): boolean {
  if (type.type === "array_type") {
    return namedChildren(field(type, "rank")!).length > 0;
  }
  if (type.type === "qualified_name") return field(type, "name")!.type === "identifier";
  return type.type === "identifier" || type.type === "implicit_type";
}

/** `(a) - b` subtracts: after a name in parentheses, a token that can follow an operand does so. */
export function isFalseCast({ text }: Context, cast: RawNode): boolean {
  if (!spellsExpression(field(cast, "type")!)) return false;
  const { start } = field(cast, "value")!;
  if (text[start] === "[") return text[nextToken(text, start + 1).start] !== "]";
  return "+-*&^".includes(text[start]!) || text.startsWith("..", start);
}

/** `a < b, c > -d` is two comparisons: type arguments never stand before the start of an operand other than `(`. */
export function isFalseGeneric({ text }: Context, name: RawNode): boolean {
  const { start, end } = nextToken(text, name.end);
  const next = text.slice(start, end);
  return next === "-" || next === "+" || next === "*";
}

/** `F(d*x)` multiplies and `F(a < b, c > d)` compares: only `out` and deconstruction declare in an argument. */
export function isFalseDeclaration(declaration: RawNode): boolean {
  const type = field(declaration, "type")!;
  const last = type.type === "qualified_name" ? field(type, "name")! : type;
  return last.type === "pointer_type" || last.type === "generic_name";
}

/** The tokens of such a declaration, with each list of type arguments opened up into comparisons. */
export function falseDeclarationParts(declaration: RawNode): RawNode[] {
  const type = field(declaration, "type")!;
  const name = field(declaration, "name")!;
  if (type.type === "pointer_type") return [type, name];
  const [plain, comparisons] = openGeneric(type);
  return [plain, ...comparisons, name];
}

/** Splits `a.b<c, d>` into `a.b` and the tokens `< c , d >`. */
export function openGeneric(node: RawNode): [RawNode, readonly RawNode[]] {
  const generic = node.type === "generic_name" ? node : node.children.at(-1)!;
  const [identifier, list] = generic.children as [RawNode, RawNode];
  if (generic === node) return [identifier, list.children];
  const children = node.children.with(-1, { ...identifier, field: "name" });
  return [{ ...node, end: identifier.end, children }, list.children];
}
