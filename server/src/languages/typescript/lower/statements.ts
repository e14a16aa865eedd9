import * as ts from "typescript";
import type { Block, Case, ExpressionStatement, ForEach, If, Loop, Statement, Try } from "../../../syntax/tree";
import { outerSpan } from "../../../syntax/walk";
import type { Context } from "./context";
import { lowerDeclaration } from "./declarations";
import { lowerWholeExpression } from "./expressions";
import { lowerVariable, lowerVariables } from "./variables";

export function lowerStatements(context: Context, nodes: readonly ts.Statement[]): Statement[] {
  return context.nested(() => nodes.flatMap((node) => lowerStatement(context, node)));
}

export function lowerBlock(context: Context, node: ts.Block): Block {
  const statements = lowerStatements(context, node.statements);
  context.claimBody(node, node.statements);
  return { kind: "block", start: context.start(node), end: node.end, statements };
}

export function usedStatement(context: Context, node: ts.Expression): ExpressionStatement {
  return { ...expressionStatement(context, node), used: true };
}

function expressionStatement(context: Context, node: ts.Expression, whole: ts.Node = node): ExpressionStatement {
  return {
    kind: "expressionStatement",
    start: context.start(whole),
    end: whole.end,
    expression: lowerWholeExpression(context, node),
  };
}

/** For the places that hold exactly one statement. */
function lowerBody(context: Context, node: ts.Statement): Statement {
  if (ts.isBlock(node)) return lowerBlock(context, node);
  const statements = lowerStatements(context, [node]);
  return (
    (statements.length === 1 && statements[0]) || {
      kind: "block",
      start: context.start(node),
      end: node.end,
      statements,
    }
  );
}

function lowerStatement(context: Context, node: ts.Statement): Statement | Statement[] {
  if (ts.isExpressionStatement(node)) return expressionStatement(context, node.expression, node);
  if (ts.isBlock(node)) return lowerBlock(context, node);
  if (ts.isIfStatement(node)) return lowerIf(context, node);
  if (ts.isForStatement(node)) return lowerFor(context, node);
  if (ts.isForOfStatement(node) || ts.isForInStatement(node)) return lowerForEach(context, node);
  if (ts.isWhileStatement(node) || ts.isDoStatement(node)) return lowerWhile(context, node);
  if (ts.isTryStatement(node)) return lowerTry(context, node);
  const span = context.span(node);
  if (ts.isReturnStatement(node) || ts.isThrowStatement(node)) {
    const value = node.expression && lowerWholeExpression(context, node.expression);
    return {
      kind: "exit",
      start: span.start,
      end: span.end,
      form: ts.isReturnStatement(node) ? "return" : "throw",
      value,
    };
  }
  if (ts.isBreakOrContinueStatement(node)) {
    return {
      kind: "jump",
      start: span.start,
      end: span.end,
      form: ts.isBreakStatement(node) ? "break" : "continue",
      label: node.label?.text,
    };
  }
  if (ts.isSwitchStatement(node)) {
    const subject = lowerWholeExpression(context, node.expression);
    return {
      kind: "switch",
      start: span.start,
      end: span.end,
      subject,
      cases: node.caseBlock.clauses.map((item) => lowerCase(context, item)),
    };
  }
  if (ts.isLabeledStatement(node))
    return {
      kind: "labeled",
      start: span.start,
      end: span.end,
      label: node.label.text,
      body: lowerBody(context, node.statement),
    };
  if (ts.isWithStatement(node)) {
    return {
      kind: "block",
      start: span.start,
      end: span.end,
      statements: [usedStatement(context, node.expression), lowerBody(context, node.statement)],
    };
  }
  if (ts.isExportAssignment(node)) return usedStatement(context, node.expression);
  return lowerDeclaration(context, node);
}

/** An else-if chain is followed in a loop, because it may be thousands of branches long. */
function lowerIf(context: Context, node: ts.IfStatement): If {
  const branch = (item: ts.IfStatement): If => ({
    kind: "if",
    start: context.start(item),
    end: item.end,
    condition: lowerWholeExpression(context, item.expression),
    then: lowerBody(context, item.thenStatement),
  });
  const first = branch(node);
  let last = first;
  let rest = node.elseStatement;
  for (; rest && ts.isIfStatement(rest); rest = rest.elseStatement) last = last.otherwise = branch(rest);
  if (rest) last.otherwise = lowerBody(context, rest);
  return first;
}

function lowerForInitializer(context: Context, node: ts.ForInitializer | undefined): Statement[] {
  if (!node) return [];
  return ts.isVariableDeclarationList(node) ? lowerVariables(context, node) : [expressionStatement(context, node)];
}

function lowerFor(context: Context, node: ts.ForStatement): Loop {
  return {
    kind: "loop",
    start: context.start(node),
    end: node.end,
    form: "for",
    init: lowerForInitializer(context, node.initializer),
    condition: node.condition && lowerWholeExpression(context, node.condition),
    updates: commaSeparated(node.incrementor).map((update) => lowerWholeExpression(context, update)),
    body: lowerBody(context, node.statement),
  };
}

/** `i++, j--` is two updates, as it is in the other languages. */
function commaSeparated(node: ts.Expression | undefined): ts.Expression[] {
  const items: ts.Expression[] = [];
  let rest = node;
  for (
    ;
    rest && ts.isBinaryExpression(rest) && rest.operatorToken.kind === ts.SyntaxKind.CommaToken;
    rest = rest.left
  ) {
    items.push(rest.right);
  }
  return rest ? [rest, ...items.reverse()] : [];
}

function lowerWhile(context: Context, node: ts.WhileStatement | ts.DoStatement): Loop {
  const form = ts.isDoStatement(node) ? "do" : "while";
  const condition = lowerWholeExpression(context, node.expression);
  return {
    kind: "loop",
    start: context.start(node),
    end: node.end,
    form,
    init: [],
    condition,
    updates: [],
    body: lowerBody(context, node.statement),
  };
}

function lowerForEach(context: Context, node: ts.ForInOrOfStatement): ForEach {
  const head = node.initializer;
  const target = ts.isVariableDeclarationList(head)
    ? lowerVariables(context, head)[0]
    : lowerWholeExpression(context, head);
  return {
    kind: "forEach",
    start: context.start(node),
    end: node.end,
    target: target ?? { kind: "opaque", start: context.start(head), end: head.end, children: [], broken: true },
    keys: ts.isForInStatement(node),
    collection: lowerWholeExpression(context, node.expression),
    body: lowerBody(context, node.statement),
  };
}

function lowerCase(context: Context, node: ts.CaseOrDefaultClause): Case {
  const value = ts.isCaseClause(node) ? lowerWholeExpression(context, node.expression) : undefined;
  return {
    kind: "case",
    start: context.start(node),
    end: node.end,
    patterns: value
      ? [
          {
            kind: "pattern",
            start: outerSpan(value).start,
            end: outerSpan(value).end,
            form: "constant",
            value,
            parts: [],
          },
        ]
      : [],
    isDefault: !value,
    body: lowerStatements(context, node.statements),
    fallsThrough: true,
  };
}

function lowerTry(context: Context, node: ts.TryStatement): Try {
  return {
    kind: "try",
    start: context.start(node),
    end: node.end,
    body: lowerBlock(context, node.tryBlock),
    catches: node.catchClause ? [lowerCatch(context, node.catchClause)] : [],
    finally: node.finallyBlock && lowerBlock(context, node.finallyBlock),
  };
}

function lowerCatch(context: Context, node: ts.CatchClause): Block {
  const caught = node.variableDeclaration;
  const header = caught ? [lowerVariable(context, caught, { role: "local", modifiers: {} })] : [];
  return {
    kind: "block",
    start: context.start(node),
    end: node.end,
    statements: [...header, ...lowerBlock(context, node.block).statements],
  };
}
