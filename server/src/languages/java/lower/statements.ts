import type { Block, Expression, ExpressionStatement, ForEach, If, Loop, Statement, Try } from "../../../syntax/tree";
import {
  brokenOpaque,
  childOfType,
  childrenOfType,
  field,
  fields,
  namedChildren,
  type RawNode,
  spanOf,
} from "../../tree-sitter/raw";
import { lowerDeclaration } from "./classes";
import type { Context } from "./context";
import { hasStrayError, isError, unbury } from "./errors";
import { lowerWholeExpression } from "./expressions";
import { annotationValues } from "./modifiers";
import { lowerSwitch } from "./switches";
import { typesIn } from "./types";
import { lowerVariable } from "./variables";

/** `valueUsed` is for the arm of a switch expression, where a `switch` is an expression too. */
export function lowerStatements(context: Context, nodes: readonly RawNode[], valueUsed = false): Statement[] {
  return context.nested(() =>
    unbury(nodes).flatMap((node) => {
      const onlySwitch = !valueUsed && node.type === "expression_statement" && childOfType(node, "switch_expression");
      return lowerStatement(context, onlySwitch || node);
    }),
  );
}

export function lowerBlock(context: Context, node: RawNode): Block {
  return { kind: "block", start: node.start, end: node.end, statements: lowerStatements(context, node.children) };
}

function statementOf(expression: Expression, node: RawNode): ExpressionStatement {
  return { kind: "expressionStatement", start: node.start, end: node.end, expression };
}

export function usedStatement(context: Context, node: RawNode, nearError = false): ExpressionStatement {
  return { ...statementOf(lowerWholeExpression(context, node, nearError), node), used: true };
}

/** The one expression in a statement, a guard or a statement's parentheses. */
export function innerExpression(context: Context, node: RawNode): Expression {
  const inner = namedChildren(node)[0];
  return inner && !hasStrayError(node) ? lowerWholeExpression(context, inner) : brokenOpaque(node, context.source);
}

/** The parentheses around it belong to the statement. */
export function lowerCondition(context: Context, node: RawNode): Expression {
  const parentheses = childOfType(node, "parenthesized_expression");
  if (parentheses && !hasStrayError(node)) return innerExpression(context, parentheses);
  return brokenOpaque(parentheses ?? node, context.source);
}

/** For the places that hold exactly one statement. */
function lowerBody(context: Context, owner: RawNode, node: RawNode | undefined): Statement {
  if (node?.type === "block") return lowerBlock(context, node);
  const statements = node ? lowerStatements(context, [node]) : [];
  return (statements.length === 1 && statements[0]) || { kind: "block", ...spanOf(node ?? owner), statements };
}

function lowerStatement(context: Context, node: RawNode): Statement | Statement[] {
  const span = spanOf(node);
  switch (node.type) {
    case "expression_statement":
      return statementOf(innerExpression(context, node), node);
    case "explicit_constructor_invocation":
    case "ERROR":
      return statementOf(lowerWholeExpression(context, node), node);
    case "block":
      return lowerBlock(context, node);
    case "if_statement":
      return lowerIf(context, node);
    case "while_statement":
    case "do_statement": {
      const form = node.type === "do_statement" ? "do" : "while";
      const body = lowerBody(context, node, field(node, "body"));
      return {
        kind: "loop",
        start: span.start,
        end: span.end,
        form,
        init: [],
        condition: lowerCondition(context, node),
        updates: [],
        body,
      };
    }
    case "for_statement":
      return lowerFor(context, node);
    case "enhanced_for_statement":
      return lowerForEach(context, node);
    case "switch_expression":
      return { kind: "switch", start: span.start, end: span.end, ...lowerSwitch(context, node, false) };
    case "return_statement":
    case "throw_statement":
    case "yield_statement": {
      const value = node.children.some(({ named }) => named) ? innerExpression(context, node) : undefined;
      return {
        kind: "exit",
        start: span.start,
        end: span.end,
        form: node.children[0]!.type as "return" | "throw" | "yield",
        value,
      };
    }
    case "break_statement":
    case "continue_statement": {
      const label = context.text(childOfType(node, "identifier")) || undefined;
      return {
        kind: "jump",
        start: span.start,
        end: span.end,
        form: node.type === "break_statement" ? "break" : "continue",
        label,
      };
    }
    case "labeled_statement":
      return {
        kind: "labeled",
        start: span.start,
        end: span.end,
        label: context.text(node.children[0]),
        body: lowerBody(context, node, node.children.at(-1)),
      };
    case "assert_statement":
      return {
        kind: "block",
        start: span.start,
        end: span.end,
        statements: namedChildren(node).map((part) => usedStatement(context, part, hasStrayError(node))),
      };
    case "synchronized_statement": {
      const lock: Statement = {
        ...statementOf(lowerCondition(context, node), childOfType(node, "parenthesized_expression") ?? node),
        used: true,
      };
      return {
        kind: "block",
        start: span.start,
        end: span.end,
        statements: [lock, lowerBody(context, node, field(node, "body"))],
      };
    }
    case "try_statement":
    case "try_with_resources_statement":
      return lowerTry(context, node);
    case "local_variable_declaration":
      return [...annotationValues(context, node), ...lowerDeclaration(context, node, "local")];
    default:
      return lowerDeclaration(context, node, "local");
  }
}

/** An else-if chain is followed in a loop, because it may be thousands of branches long. */
function lowerIf(context: Context, node: RawNode): If {
  const branch = (item: RawNode): If => ({
    kind: "if",
    start: item.start,
    end: item.end,
    condition: lowerCondition(context, item),
    then: lowerBody(context, item, field(item, "consequence")),
  });
  const first = branch(node);
  let last = first;
  let rest = field(node, "alternative");
  for (; rest?.type === "if_statement"; rest = field(rest, "alternative")) last = last.otherwise = branch(rest);
  if (rest) last.otherwise = lowerBody(context, node, rest);
  return first;
}

function lowerFor(context: Context, node: RawNode): Loop {
  const lower = (part: RawNode): Expression => lowerWholeExpression(context, part, hasStrayError(node));
  const parts = (name: string): RawNode[] => fields(node, name).filter(({ named }) => named);
  const init = parts("init").flatMap((part) =>
    part.type === "local_variable_declaration" ? lowerStatement(context, part) : statementOf(lower(part), part),
  );
  return {
    kind: "loop",
    start: node.start,
    end: node.end,
    form: "for",
    init,
    condition: parts("condition").map(lower)[0],
    updates: [...parts("update"), ...node.children.filter(isError)].map(lower),
    body: lowerBody(context, node, field(node, "body")),
  };
}

function lowerForEach(context: Context, node: RawNode): ForEach {
  const start = namedChildren(node)[0]!.start;
  const end = (field(node, "dimensions") ?? field(node, "name") ?? node).end;
  return {
    kind: "forEach",
    start: node.start,
    end: node.end,
    target: lowerVariable(context, { ...node, start, end }, "local"),
    keys: false,
    collection: lowerWholeExpression(context, field(node, "value")!, hasStrayError(node)),
    body: lowerBody(context, node, field(node, "body")),
  };
}

/** A block that takes in the header before it. */
function blockWithHeader(context: Context, owner: RawNode, start: number | undefined, header: Statement[]): Block {
  const block = lowerBlock(context, childOfType(owner, "block") ?? { ...owner, children: [] });
  return { ...block, start: Math.min(start ?? block.start, block.start), statements: [...header, ...block.statements] };
}

function lowerTry(context: Context, node: RawNode): Try {
  const list = field(node, "resources");
  const resources = list
    ? childrenOfType(list, "resource").map((item) => lowerResource(context, item, hasStrayError(list)))
    : [];
  const finallyClause = childOfType(node, "finally_clause");
  return {
    kind: "try",
    start: node.start,
    end: node.end,
    body: blockWithHeader(context, node, list?.start, resources),
    catches: childrenOfType(node, "catch_clause").map((clause) => lowerCatch(context, clause)),
    finally: finallyClause && blockWithHeader(context, finallyClause, undefined, []),
  };
}

function lowerResource(context: Context, node: RawNode, nearError: boolean): Statement {
  const value = field(node, "value");
  if (!value) return usedStatement(context, node.children[0] ?? node, nearError);
  const init = lowerWholeExpression(context, value, nearError || hasStrayError(node));
  return { ...lowerVariable(context, node, "local"), modifiers: { final: true }, init };
}

function lowerCatch(context: Context, clause: RawNode): Block {
  const header = childrenOfType(clause, "catch_formal_parameter").map((parameter) => {
    const variable = lowerVariable(context, parameter, "local");
    const list = childOfType(parameter, "catch_type");
    const elements = typesIn(context, list);
    variable.type =
      list && elements.length > 1 ? { kind: "unionType", start: list.start, end: list.end, elements } : elements[0];
    return variable;
  });
  return blockWithHeader(context, clause, clause.start, header);
}
