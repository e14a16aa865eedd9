// Ways to keep rounding from deciding how often a loop runs.
import { findWithin, isRepeatable, numberOf } from "../../../analysis/idioms/shapes";
import { isIntegerKind } from "../../../numbers/value";
import { contains, enclosing, outerSpan } from "../../../syntax/walk";
import type { Offer } from "../../defining/finding";
import type { Code } from "../../fixes/code";
import type { Context } from "../../defining/rule";
import type { Counter } from "./counter";

const MAX_INT = 2 ** 31 - 1;

/** `for (int i = 0; i < 10; i++) { double x = i * 0.1; …` */
export function countWithInteger(context: Context, counter: Counter, passes: number): Offer | undefined {
  const { facts, fixes } = context;
  const { loop, variable, test, step } = counter;
  const { body } = loop;
  const isSimple = loop.init.length === 1 && loop.init[0] === variable && loop.condition === test;
  if (!isSimple || loop.updates[0] !== step.node || loop.updates.length > 1 || passes >= MAX_INT) return undefined;
  if (body.kind !== "block" || !facts.definitions.readsOf(variable).every((read) => contains(loop, read)))
    return undefined;
  const { text, comments } = facts.file;
  const header = { start: text.indexOf("(", loop.start) + 1, end: outerSpan(step.node).end };
  // Half-typed code may lack the bracket or the brace.
  if (!/^for\s*\($/.test(text.slice(loop.start, header.start)) || text[body.start] !== "{") return undefined;
  if (comments.some(({ start }) => loop.start < start && start < header.end)) return undefined;
  const index = unusedName(counter);
  const value = index && valueAt(context, counter, index);
  if (!value) return undefined;

  const declarer = text.slice(header.start, variable.nameSpan.start).trim();
  const integer = facts.traits.singleNumberType ? declarer : facts.language.arithmetic.typeName("int32");
  const first = body.statements[0]?.start ?? body.start;
  const gap = /\r?\n[ \t]*$/.exec(text.slice(body.start, first))?.[0] ?? " ";
  // After any comment on the line of the brace.
  const at = gap === " " ? body.start + 1 : body.start + text.slice(body.start, first).search(/\r?\n/);
  const edits = [
    { ...header, newText: `${integer} ${index} = 0; ${index} < ${passes}; ${index}++` },
    { start: at, end: at, newText: `${gap}${declarer} ${variable.name} = ${value.text};` },
  ];
  const title = `Count with an integer: ${edits[0]!.newText}, and ${variable.name} = ${value.text}`;
  return { ...fixes.fromEdits(edits), title };
}

function unusedName({ loop }: Counter): string | undefined {
  let scope = enclosing(loop, "function", "file")!;
  // A lambda's local may not hide one of the function around it.
  while (scope.kind === "function" && scope.role === "lambda") scope = enclosing(scope, "function", "file")!;
  const unused = ["i", "j", "k", "m", "n", "pass"].filter(
    (name) => !findWithin(scope, (node) => (node.kind === "name" || node.kind === "variable") && node.name === name),
  );
  // The loops around this one may be fixed at the same time, and each takes a name.
  let depth = 0;
  for (let outer = enclosing(loop, "loop"); outer; outer = enclosing(outer, "loop")) depth++;
  return unused[depth];
}

function valueAt({ facts, code }: Context, { start, step, kind, variable }: Counter, index: string): Code | undefined {
  const { amount, operator } = step;
  const offset = amount ? code.write(`${index} * $0`, amount) : code.write(index);
  const isFromZero = numberOf(facts, start) === 0 && operator === "+";
  const value = isFromZero ? offset : code.write(`$0 ${operator} $1`, start, offset);
  const amountKind = amount && facts.kindOf(amount);
  const hasKind = facts.traits.singleNumberType || amountKind === kind || (!!variable.type && amountKind !== "float64");
  return hasKind ? value : code.cast(kind, value);
}

/** Moves the bound by half a step, so that no value of the counter is near it. */
export function boundWithMargin({ facts, code, fixes }: Context, counter: Counter, rises: boolean): Offer | undefined {
  const { test, name, relation, bound, step } = counter;
  if (!step.amount || !isRepeatable(facts, step.amount) || isIntegerKind(facts.kindOf(step.amount))) return undefined;
  const isInclusive = relation === "<=" || relation === ">=";
  const sign = isInclusive === (step.operator === "+") ? "+" : "-";
  const limit =
    bound.kind === "literal" && numberOf(facts, bound) === 0
      ? code.write(sign === "+" ? "$0 / 2" : "-$0 / 2", step.amount)
      : code.write(`$0 ${sign} $1 / 2`, bound, step.amount);
  return fixes.replace(test, code.write(`$0 ${rises ? "<" : ">"} $1`, name, limit), { purpose: "Allow half a step" });
}
