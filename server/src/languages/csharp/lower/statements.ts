import type {
  Block,
  Case,
  Exit,
  Expression,
  ExpressionStatement,
  ForEach,
  If,
  Loop,
  Statement,
  Try,
} from "../../../syntax/tree";
import { outerSpan } from "../../../syntax/walk";
import { brokenOpaque, childOfType, childrenOfType, field, fields, spanOf, type RawNode } from "../../tree-sitter/raw";
import { itemsOf } from "./arguments";
import { attributeArguments } from "./attributes";
import { after, enter, firstNamed, leave, nameOf, variable, type Context } from "./context";
import { lowerMember } from "./declarations";
import { lowerExpression, optionalExpression } from "./expressions";
import { lowerFunction } from "./functions";
import { falseDeconstruction } from "./misparses";
import { guardOf, lowerPattern } from "./patterns";
import { optionalType } from "./types";
import { isReference, lowerBindings, lowerModifiers, lowerVariables } from "./variables";

export function lowerBlock(context: Context, node: RawNode): Block {
  return { kind: "block", start: node.start, end: node.end, statements: lowerStatements(context, node.children) };
}

export function lowerStatements(context: Context, nodes: readonly RawNode[]): Statement[] {
  const statements: Statement[] = [];
  enter(context);
  for (const node of nodes) {
    if (node.named) for (const statement of lowerStatement(context, node)) statements.push(statement);
  }
  return leave(context, statements);
}

export function expressionStatement(expression: Expression, used?: true): ExpressionStatement {
  return { kind: "expressionStatement", ...spanOf(outerSpan(expression)), expression, used };
}

function isStatement({ type }: RawNode): boolean {
  return type === "block" || type.endsWith("_statement");
}

/** Whether the statement has an error of its own, as opposed to one in a statement or body inside it. */
function isBroken(node: RawNode): boolean {
  if (!node.hasError || node.type === "block" || node.type.endsWith("_declaration")) return false;
  if (node.type === "local_declaration_statement" || node.type === "local_function_statement") return false;
  const isBody = (child: RawNode): boolean =>
    isStatement(child) || ["switch_body", "catch_clause", "finally_clause"].includes(child.type);
  return node.type === "ERROR" || node.children.some((child) => child.hasError && !isBody(child));
}

/** What is left of an error that no repair cured: the statements inside it, after the names in the rest of it. */
function salvage(context: Context, node: RawNode): Statement[] {
  const isWhole = (child: RawNode): boolean => isStatement(child) || child.type.endsWith("_declaration");
  const rest = { ...node, children: node.children.filter((child) => !isWhole(child)) };
  const whole = lowerStatements(context, node.children.filter(isWhole));
  return [expressionStatement(brokenOpaque(rest, context.text)), ...whole];
}

function lowerStatement(context: Context, node: RawNode): Statement[] {
  if (isBroken(node)) return salvage(context, node);
  const span = spanOf(node);
  const exit = (form: Exit["form"]): Statement[] => [
    { kind: "exit", start: span.start, end: span.end, form, value: optionalExpression(context, itemsOf(node)[0]) },
  ];
  switch (node.type) {
    case "block":
      return [lowerBlock(context, node)];
    case "global_statement":
      return lowerStatement(context, node.children[0]!);
    case "expression_statement":
      return [
        {
          kind: "expressionStatement",
          start: span.start,
          end: span.end,
          expression: lowerExpression(context, node.children[0]!),
        },
      ];
    case "local_declaration_statement": {
      const declaration = { ...childOfType(node, "variable_declaration")!, hasError: node.hasError };
      const assignment = falseDeconstruction(context, declaration);
      if (assignment)
        return [
          {
            kind: "expressionStatement",
            start: span.start,
            end: span.end,
            expression: lowerExpression(context, assignment),
          },
        ];
      return lowerVariables(context, declaration, "local", lowerModifiers(context, node));
    }
    case "variable_declaration":
      return lowerVariables(context, node, "local");
    case "local_function_statement":
      return [...attributeArguments(context, node), lowerFunction(context, node, "function")];
    case "if_statement":
      return [lowerIf(context, node)];
    case "for_statement":
    case "while_statement":
    case "do_statement":
      return [lowerLoop(context, node)];
    case "foreach_statement":
      return [lowerForEach(context, node)];
    case "switch_statement": {
      const subject = lowerExpression(context, field(node, "value")!);
      return [
        {
          kind: "switch",
          start: span.start,
          end: span.end,
          subject,
          cases: lowerSections(context, field(node, "body")!),
        },
      ];
    }
    case "return_statement":
      return exit("return");
    case "throw_statement":
      return exit("throw");
    case "yield_statement":
      return childOfType(node, "break") ? exit("return") : [wrapper(context, node)];
    case "break_statement":
    case "continue_statement":
      return [
        {
          kind: "jump",
          start: span.start,
          end: span.end,
          form: node.type === "break_statement" ? "break" : "continue",
        },
      ];
    case "goto_statement":
      return lowerGoto(context, node);
    case "labeled_statement":
      return lowerLabeled(context, node);
    case "try_statement":
      return [lowerTry(context, node)];
    case "checked_statement":
      return [
        {
          ...lowerBlock(context, node.children[1]!),
          start: span.start,
          end: span.end,
          checked: node.children[0]!.type === "checked",
        },
      ];
    case "using_statement":
    case "lock_statement":
    case "fixed_statement":
    case "unsafe_statement":
      return [wrapper(context, node)];
    default:
      return [...attributeArguments(context, node), ...lowerMember(context, node)];
  }
}

/** The one statement that an `if` or a loop governs. */
function embedded(context: Context, node: RawNode): Statement {
  if (node.type === "block") return lowerBlock(context, node);
  const statements = lowerStatements(context, [node]);
  return statements.length === 1 ? statements[0]! : { kind: "block", start: node.start, end: node.end, statements };
}

function wrapper(context: Context, node: RawNode): Block {
  const statements = itemsOf(node).flatMap((part) => {
    if (isStatement(part) || part.type === "variable_declaration") return lowerStatements(context, [part]);
    return [expressionStatement(lowerExpression(context, part), true)];
  });
  return { kind: "block", start: node.start, end: node.end, statements };
}

/** Loops along `else if`, which the grammar nests. */
function lowerIf(context: Context, node: RawNode): If {
  const branch = (from: RawNode): If => {
    const condition = lowerExpression(context, field(from, "condition")!);
    return {
      kind: "if",
      start: from.start,
      end: from.end,
      condition,
      then: embedded(context, field(from, "consequence")!),
    };
  };
  const first = branch(node);
  let last = first;
  let next = field(node, "alternative");
  for (; next?.type === "if_statement" && !isBroken(next); next = field(next, "alternative")) {
    last = last.otherwise = branch(next);
  }
  if (next) last.otherwise = embedded(context, next);
  return first;
}

function lowerLoop(context: Context, node: RawNode): Loop {
  const items = (name: string): RawNode[] => fields(node, name).filter((child) => child.type !== ",");
  return {
    kind: "loop",
    start: node.start,
    end: node.end,
    form: node.children[0]!.type as Loop["form"],
    init: items("initializer").flatMap((part): Statement[] => {
      if (part.type === "variable_declaration") return lowerVariables(context, part, "local");
      return [expressionStatement(lowerExpression(context, part))];
    }),
    condition: optionalExpression(context, field(node, "condition")),
    updates: items("update").map((update) => lowerExpression(context, update)),
    body: embedded(context, field(node, "body")!),
  };
}

function lowerForEach(context: Context, node: RawNode): ForEach {
  const target = forEachTarget(context, field(node, "type"), field(node, "left")!);
  const collection = lowerExpression(context, field(node, "right")!);
  return {
    kind: "forEach",
    start: node.start,
    end: node.end,
    target,
    keys: false,
    collection,
    body: embedded(context, field(node, "body")!),
  };
}

function forEachTarget(context: Context, type: RawNode | undefined, left: RawNode): ForEach["target"] {
  if (!type) return lowerExpression(context, left);
  const isTuple = left.type === "tuple_pattern";
  const target = variable(context, "local", { start: type.start, end: left.end }, isTuple ? undefined : left);
  target.type = optionalType(context, type);
  if (isTuple) target.bindings = lowerBindings(context, left);
  if (isReference(type)) target.byReference = true;
  return target;
}

/** Each label is a case of its own, which falls through to the next if it has no statements. */
function lowerSections(context: Context, body: RawNode): Case[] {
  return childrenOfType(body, "switch_section").map((section) => {
    const test = after(section, "case");
    return {
      kind: "case",
      start: section.start,
      end: section.end,
      patterns: test ? [lowerPattern(context, test)] : [],
      isDefault: !test,
      guard: guardOf(context, section),
      body: lowerStatements(context, section.children.slice(section.children.findIndex(({ type }) => type === ":"))),
      fallsThrough: true,
    };
  });
}

function lowerGoto(context: Context, node: RawNode): Statement[] {
  const jump: Statement = { kind: "jump", start: node.start, end: node.end, form: "goto" };
  const constant = after(node, "case");
  if (constant)
    return [
      {
        kind: "block",
        start: node.start,
        end: node.end,
        statements: [expressionStatement(lowerExpression(context, constant), true), jump],
      },
    ];
  const label = childOfType(node, "identifier");
  return [label ? { ...jump, label: nameOf(context, label) } : jump];
}

function lowerLabeled(context: Context, node: RawNode): Statement[] {
  const [name, colon, inner] = node.children as [RawNode, RawNode, RawNode];
  const label = nameOf(context, name);
  if (inner.type !== "local_declaration_statement") {
    return [{ kind: "labeled", start: node.start, end: node.end, label, body: embedded(context, inner) }];
  }
  // The variables belong to the enclosing block.
  const body: Block = { kind: "block", start: colon.start, end: colon.end, statements: [] };
  return [{ kind: "labeled", start: name.start, end: colon.end, label, body }, ...lowerStatement(context, inner)];
}

function lowerTry(context: Context, node: RawNode): Try {
  const cleanup = firstNamed(childOfType(node, "finally_clause"));
  return {
    kind: "try",
    start: node.start,
    end: node.end,
    body: lowerBlock(context, field(node, "body")!),
    catches: childrenOfType(node, "catch_clause").map((clause) => lowerCatch(context, clause)),
    finally: cleanup && lowerBlock(context, cleanup),
  };
}

function lowerCatch(context: Context, clause: RawNode): Block {
  const statements = clause.children.flatMap((part): Statement[] => {
    if (part.type === "block") return lowerStatements(context, part.children);
    if (part.type === "catch_filter_clause")
      return [expressionStatement(lowerExpression(context, part.hasError ? part : part.children[2]!), true)];
    const name = part.type === "catch_declaration" && field(part, "name");
    return name
      ? [{ ...variable(context, "local", part, name), type: optionalType(context, field(part, "type")) }]
      : [];
  });
  return { kind: "block", start: clause.start, end: clause.end, statements };
}
