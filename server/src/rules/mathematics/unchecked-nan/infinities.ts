// Functions that are infinite where there is nothing to measure.
import type { Facts } from "../../../analysis/facts";
import { isChecked, isCheckedAfter, placesOf } from "../../../analysis/flow/checks";
import { isBinary } from "../../../analysis/idioms/shapes";
import { spelledName } from "../../../analysis/members/spelled";
import { leavesOf } from "../../../analysis/idioms/parts";
import { zeroOf } from "../../../analysis/sources/zeros";
import { isIntegerKind } from "../../../numbers/value";
import { readingsOf } from "../../../analysis/idioms/comparisons";
import { ANY_FLOAT, includes } from "../../../numbers/interval";
import type { Call, Expression, Node } from "../../../syntax/tree";
import type { Context } from "../../defining/rule";
import { quote } from "../../defining/wording";
import { ownerOf } from "../../../analysis/flow/owner";
import { perNode } from "../../../analysis/memory";
import { listsBehind, seemsFilled } from "../../../analysis/idioms/lists";
import { choosesOwnInput } from "../own-input";

/** The lists that a run has reported, so that one missing test is one finding. */
const reportedIn = perNode<Context, Set<string>>(() => new Set());

export function checkExtreme(call: Call, context: Context): void {
  const { facts, report } = context;
  const [only, other] = call.args;
  const name = facts.mathFunction(call);
  if (!name || other || only?.kind !== "unary" || only.operator !== "..." || choosesOwnInput(context)) return;
  if (seemsFilled(facts, only.operand, call) || isCheckedAfter(facts, call)) return;
  const places = placesOf(facts, call);
  if (places.some((place) => place !== call && /^(max|min)$/.test(facts.mathFunction(place) ?? ""))) return;
  // `indexOf(Math.max(...list))` is -1 for an empty list, as it should be.
  if (
    spelledName(call.parent) === "indexOf" ||
    places.some(({ parent }) => isBinary(parent, "<", "<=", ">", ">=", "==", "!="))
  )
    return;
  const key = `${ownerOf(call).start} ${quote(facts, listsBehind(facts, only.operand).at(-1)!)}`;
  if (reportedIn(context).has(key)) return;
  reportedIn(context).add(key);
  const result = name === "max" ? "-Infinity" : "Infinity";
  report(call, "possible", `${quote(facts, call)} is ${result} if ${quote(facts, only.operand)} is empty`);
}

/** A logarithm that is made whole picks a unit or counts digits, and 0 is an ordinary size. */
export function checkMagnitude(context: Context, call: Call, argument: Expression): void {
  const { facts, report } = context;
  const whole = /^log(2|10)?$/.test(facts.mathFunction(call) ?? "") && wholeOfLogarithm(facts, call);
  const zero = whole && zeroOf(facts, argument);
  if (!whole || !zero || choosesOwnInput(context) || !includes(facts.expectedRangeOf(argument) ?? ANY_FLOAT, 0)) return;
  const values = [...zero.trail, ...zero.parts, ...leavesOf(facts, argument)];
  if (isCheckedAfter(facts, call) || isChecked(facts, call, values, () => true)) return;
  if (placesOf(facts, whole).some((place) => isRaised(facts, place))) return;
  const message = `${quote(facts, call)} is -Infinity if ${quote(facts, argument)} is 0, which has no order of magnitude`;
  report(call, "possible", message);
}

/** The rounding or the cast around `log(x)` or `log(x) / log(base)`. */
function wholeOfLogarithm(facts: Facts, call: Call): Expression | undefined {
  let value: Node = call;
  while (value.parent && keepsFraction(facts, value.parent, value)) value = value.parent;
  const { parent } = value;
  if (parent?.kind === "cast") return parent;
  return parent?.kind === "call" && /^(floor|ceil|trunc)$/.test(facts.mathFunction(parent) ?? "") ? parent : undefined;
}

function keepsFraction(facts: Facts, node: Node, operand: Node): boolean {
  return node.kind === "cast" ? !isIntegerKind(facts.kindOf(node)) : isBinary(node, "/") && node.left === operand;
}

function isRaised(facts: Facts, place: Expression): boolean {
  const isFloored = readingsOf(place.parent).some(({ subject, other }) => subject === place && facts.constant(other));
  return isFloored || /^(max|clamp)$/.test(facts.mathFunction(place) ?? "");
}
