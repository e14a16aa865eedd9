import type { Case, Expression, Statement } from "../../../syntax/tree";
import { childOfType, field, namedChildren, type RawNode, spanOf } from "../../tree-sitter/raw";
import type { Context } from "./context";
import { hasStrayError } from "./errors";
import { lowerPattern } from "./patterns";
import { innerExpression, lowerCondition, lowerStatements } from "./statements";

export function lowerSwitch(
  context: Context,
  node: RawNode,
  hasValue: boolean,
): { subject: Expression; cases: Case[] } {
  const groups = field(node, "body")?.children ?? [];
  const cases = groups.filter(({ named }) => named).flatMap((group) => lowerGroup(context, group, hasValue));
  return { subject: lowerCondition(context, node), cases };
}

/** Each label is a case, and takes the statements up to the next label. Those in an `ERROR` may have no label. */
function lowerGroup(context: Context, group: RawNode, hasValue: boolean): Case[] {
  const runs: RawNode[][] = [];
  for (const child of group.type === "ERROR" ? [group] : group.children) {
    if (child.type === "switch_label" || runs.length === 0) runs.push([]);
    runs.at(-1)?.push(child);
  }
  const isRule = group.type === "switch_rule";
  return runs.map((run) => {
    const label = run[0]?.type === "switch_label" ? run[0] : undefined;
    const body = lowerStatements(context, label ? run.slice(1) : run, isRule && hasValue);
    return {
      kind: "case",
      start: run[0]!.start,
      end: run.at(-1)!.end,
      ...lowerLabel(context, label),
      body: isRule && hasValue ? body.map(asYield) : body,
      fallsThrough: !isRule,
    };
  });
}

function asYield(statement: Statement): Statement {
  if (statement.kind !== "expressionStatement") return statement;
  return { kind: "exit", ...spanOf(statement), form: "yield", value: statement.expression };
}

function lowerLabel(context: Context, label: RawNode | undefined): Pick<Case, "patterns" | "isDefault" | "guard"> {
  if (!label) return { patterns: [], isDefault: false };
  // In `case null, default` the grammar takes the keyword for a name.
  const isDefault = (node: RawNode): boolean => context.text(node) === "default";
  const guard = childOfType(label, "guard");
  const items = namedChildren(label).filter((item) => item !== guard && !isDefault(item));
  return {
    patterns: hasStrayError(label)
      ? [{ kind: "pattern", ...spanOf(label), form: "other", parts: [] }]
      : items.map((item) => lowerPattern(context, item)),
    isDefault: label.children.some(isDefault),
    guard: guard && innerExpression(context, guard),
  };
}
