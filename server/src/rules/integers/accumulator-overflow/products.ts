// Products that grow with each pass or call: a factorial, a power, a delay that doubles.
import type { Facts } from "../../../analysis/facts";
import { returnedBy } from "../../../analysis/flow/onward";
import { findWithin, isBinary, otherOperand, wholeOf } from "../../../analysis/idioms/shapes";
import { wrapsOnPurpose } from "../../../analysis/idioms/wrapping";
import { counterAt } from "../../../analysis/sources/counters";
import { mentions, vocabulary } from "../../../analysis/sources/words";
import { overflowWithin } from "../../../analysis/trials/overflows";
import { bitWidth, isIntegerKind } from "../../../numbers/value";
import type { Binary, Expression, ForEach, Loop, Node } from "../../../syntax/tree";
import { sidesOf } from "../../../syntax/walk";
import type { Context } from "../../defining/rule";
import { byOverflow, outcomeText, quote, typeName } from "../../defining/wording";
import { widerLocal } from "../../fixes/wider-local";
import { type Accumulation, isHeldBack } from "./accumulation";

const WAITS = vocabulary("delay backoff timeout wait sleep interval retry");

export function checkProduct(accumulation: Accumulation, context: Context): void {
  const { facts } = context;
  const { variable, term } = accumulation;
  const check = counterAt(facts, term) ? checkFactorial : mentions(variable.name, WAITS) && checkDoubling;
  if (check && !isHeldBack(facts, accumulation)) check(accumulation, context);
}

function checkFactorial({ node, operator }: Accumulation, context: Context): void {
  const { facts, trials, report } = context;
  const step = node.operator ? node : node.value;
  const witness =
    operator === "*" && trials.firstFailure(step, overflowWithin(facts, step), { samples: ["20"], least: true });
  // What the code itself brings there is for constant-overflow.
  if (!witness || witness.evidence !== "possible") return;
  const message = `${quote(facts, step)} overflows int: ${outcomeText(facts, witness)}`;
  report(step, witness, byOverflow(facts, step, message), widerLocal(context, node, "int64"));
}

function checkDoubling({ node, variable, operator, term, loop }: Accumulation, { facts, report }: Context): void {
  const doubles = wholeOf(facts, term) === (operator === "*" ? 2n : 1n);
  if (!doubles || (loop && countsPasses(loop))) return;
  const message = `${variable.name} is doubled each time and never capped, so it overflows int within 31 steps`;
  report(node, "possible", byOverflow(facts, node, message));
}

/** A loop that counts its tries ends long before. */
function countsPasses(loop: Loop | ForEach): boolean {
  const isCount = (node: Node): boolean => isBinary(node, "<", "<=", ">", ">=") && node.left.kind !== "call";
  return loop.kind === "forEach" || !!findWithin(loop, isCount);
}

/** The first factorial that each width has no room for. */
const FIRST_TOO_LARGE: Readonly<Partial<Record<number, number>>> = { 32: 13, 64: 21 };

/** `n * factorial(n - 1)`. */
export function checkRecursion(node: Binary, { facts, report }: Context): void {
  const call = node.operator === "*" ? sidesOf(node).find((side) => side.kind === "call") : undefined;
  const [argument, other] = call?.kind === "call" ? call.args : [];
  if (call?.kind !== "call" || other || !isBinary(argument, "-") || wholeOf(facts, argument.right) !== 1n) return;
  const [owner, factor] = [returnedBy(topOfChoices(node)), otherOperand(node, call)];
  const parameter = owner?.parameters[0];
  const isOwn = (read: Expression): boolean => facts.variableOf(read) === parameter;
  if (!parameter || facts.functionOf(call) !== owner || !isOwn(factor) || !isOwn(argument.left)) return;
  const kind = facts.kindOf(node);
  const first = isIntegerKind(kind) ? FIRST_TOO_LARGE[bitWidth(kind)] : undefined;
  if (!first || !mayBe(facts, factor, first) || wrapsOnPurpose(facts, node)) return;
  const message = `${quote(facts, node)} is a factorial, which overflows ${typeName(facts, kind!)} from ${parameter.name} = ${first}`;
  report(node, "possible", byOverflow(facts, node, message));
}

function topOfChoices(node: Expression): Expression {
  return node.parent?.kind === "conditional" ? node.parent : node;
}

function mayBe(facts: Facts, value: Expression, size: number): boolean {
  return (facts.rangeAsUsed(value)?.max ?? Infinity) >= size;
}
