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

/** `a < b, c > -d` is two comparisons and `a < b >> 1` has a shift: type arguments never stand before these tokens. */
export function isFalseGeneric({ text }: Context, name: RawNode): boolean {
  if (text[name.end] === ">") return true;
  const { start, end } = nextToken(text, name.end);
  return ["-", "+", "*"].includes(text.slice(start, end));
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

/** The tokens of a false generic name. The `>` that starts a shift is left for the operator after it. */
export function comparisonParts(context: Context, node: RawNode): RawNode[] {
  const parts = openGeneric(node).flat();
  if (context.text[node.end] === ">") context.shiftStart = parts.pop()!.start;
  return parts;
}

/** `F(a) = x;` assigns to a call: only `var` takes a value apart. */
export function falseDeconstruction({ text }: Context, declaration: RawNode): RawNode | undefined {
  const [callee, declarator] = declaration.children;
  const [list, ...rest] = declarator?.children ?? [];
  if (!callee || list?.type !== "tuple_pattern" || text.slice(callee.start, callee.end) === "var") return undefined;
  const call = { ...declaration, type: "invocation_expression", end: list.end, children: [callee, list] };
  return { ...declaration, type: "assignment_expression", children: [call, ...rest] };
}

/** Splits `a.b<c, d>` into `a.b` and the tokens `< c , d >`. */
function openGeneric(node: RawNode): [RawNode, readonly RawNode[]] {
  const generic = node.type === "generic_name" ? node : node.children.at(-1)!;
  const [identifier, list] = generic.children as [RawNode, RawNode];
  if (generic === node) return [identifier, list.children];
  const children = node.children.with(-1, { ...identifier, field: "name" });
  return [{ ...node, end: identifier.end, children }, list.children];
}
