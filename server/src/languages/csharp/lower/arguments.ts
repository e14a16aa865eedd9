import type { Call, Expression, Tuple } from "../../../syntax/tree";
import { childOfType, field, namedChildren, type RawNode } from "../../tree-sitter/raw";
import { across, enter, leave, nameOf, type Context } from "./context";
import { lowerExpression } from "./expressions";
import { lowerOperand } from "./operands";
import { unary } from "./operators";
import { nextToken } from "./tokens";

/** One item of a list, or several where the grammar took the commas of `a < b, c > d` for those of type arguments. */
export function lowerItem(context: Context, node: RawNode): Expression[] {
  const items: Expression[] = [];
  let rest = lowerExpression(context, node);
  for (; rest.kind === "binary" && rest.operator === ","; rest = rest.left) items.push(rest.right);
  return [rest, ...items.reverse()];
}

/** The items of a list; `this` and `base` are among them, though the grammar leaves them unnamed. */
export function itemsOf(list: RawNode): RawNode[] {
  return list.children.filter((child) => child.named || child.type === "this" || child.type === "base");
}

export function lowerArguments(
  context: Context,
  list: RawNode | undefined,
  declares = false,
): Pick<Call, "args" | "argumentNames"> {
  const args: Expression[] = [];
  let argumentNames: (string | undefined)[] | undefined;
  for (const item of list ? itemsOf(list) : []) {
    const name = item.type === "argument" && field(item, "name");
    // A repair may add a name with no text.
    if (name && name.end > name.start) (argumentNames ??= [])[args.length] = nameOf(context, name);
    const isArgument = item.type === "argument" && !item.hasError;
    args.push(...(isArgument ? lowerArgument(context, item, declares) : lowerItem(context, item)));
  }
  return argumentNames ? { args, argumentNames: args.map((_, position) => argumentNames[position]) } : { args };
}

function lowerArgument(context: Context, argument: RawNode, declares: boolean): Expression[] {
  const value = argument.children.at(-1)!;
  const mode = childOfType(argument, "out") ?? childOfType(argument, "ref") ?? childOfType(argument, "in");
  if (declares && value.type === "tuple_expression") return [lowerTuple(context, value, true)];
  const declared = value.type === "declaration_expression" && (declares || mode);
  if (!mode) return declared ? [lowerOperand(context, value)] : lowerItem(context, value);
  const operand = declared ? lowerOperand(context, value) : lowerExpression(context, value);
  return [mode.type === "in" ? { kind: "assertion", ...across(mode, operand), operand } : unary("ref", mode, operand)];
}

export function lowerTuple(context: Context, node: RawNode, declares = isDeconstructed(context, node)): Tuple {
  enter(context);
  const { args, argumentNames } = lowerArguments(context, { ...node, children: namedChildren(node) }, declares);
  const names = argumentNames ?? args.map(() => undefined);
  return leave(context, { kind: "tuple", start: node.start, end: node.end, elements: args, names });
}

function isDeconstructed({ text }: Context, tuple: RawNode): boolean {
  const { start, end } = nextToken(text, tuple.end);
  return ["=", "in"].includes(text.slice(start, end));
}
