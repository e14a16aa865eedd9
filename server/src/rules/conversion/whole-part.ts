// The ways of making a whole number of a float.
import { playsRole } from "../libraries/members";
import { isSpelledAs, spelledName } from "../../analysis/members/spelled";
import type { Facts } from "../../analysis/facts";
import { originOf } from "../../analysis/flow/routes";
import { isBinary, isBitOperation, numberOf } from "../../analysis/idioms/shapes";
import { nameOf } from "../../analysis/sources/words";
import { isIntegerKind } from "../../numbers/value";
import type { Call, Expression } from "../../syntax/tree";

export type Direction = "floor" | "ceil" | "trunc" | "round";

export interface WholePart {
  readonly node: Expression;
  readonly operand: Expression;
  readonly direction: Direction;
  /** It throws on a fraction. */
  readonly isExact?: boolean;
}

/** A cast, a rounding function, `parseInt(x)`, `x | 0` or `~~x`. */
export function wholePartOf(facts: Facts, node: Expression): WholePart | undefined {
  if (node.kind === "call") return calledPart(facts, node);
  const operand = truncatedBy(facts, node);
  return operand && { node, operand, direction: "trunc" };
}

function truncatedBy(facts: Facts, node: Expression): Expression | undefined {
  if (node.kind === "cast") return isIntegerKind(facts.kindOf(node)) ? node.operand : undefined;
  if (!facts.traits.singleNumberType) return undefined;
  if (node.kind === "unary") {
    const inner = node.operand;
    return node.operator === "~" && inner.kind === "unary" && inner.operator === "~" ? inner.operand : undefined;
  }
  if (node.kind !== "binary" || node.right.kind !== "literal" || node.right.text !== "0") return undefined;
  return ["|", ">>", ">>>", "<<"].includes(node.operator) ? node.left : undefined;
}

const ROUNDING_NAME = /^(floor|ceil|trunc|round|rint|toU?Int)/i;

function calledPart(facts: Facts, call: Call): WholePart | undefined {
  const { callee, args } = call;
  const [operand] = args;
  if (!operand) {
    const truncates = isSpelledAs(facts, call, "truncatesReceiver") && facts.hasRole(call, "truncatesReceiver");
    return truncates && callee.kind === "member"
      ? { node: call, operand: callee.object, direction: "trunc" }
      : undefined;
  }
  if (isSpelledAs(facts, call, "truncatesArgument") && facts.hasRole(call, "truncatesArgument"))
    return { node: call, operand, direction: "trunc" };
  if (args.length > 1 || !ROUNDING_NAME.test(nameOf(call) ?? "")) return undefined;
  const name = facts.mathFunction(call);
  if (name === "floor" || name === "ceil" || name === "trunc") return { node: call, operand, direction: name };
  return name === "round" || name === "rint" || name === "convert"
    ? { node: call, operand, direction: "round" }
    : undefined;
}

/** A power of whole numbers counts: how far that is exact is the business of `pow-to-integer`. */
export function isWholeValue(facts: Facts, value: Expression, depth = 0): boolean {
  if (facts.rangeOf(value)?.whole) return true;
  const node = originOf(facts, value);
  // A mask gives an integer, even of a value whose type is not known.
  if (isBitOperation(node)) return true;
  const isPower =
    node.kind === "call" && facts.mathFunction(node) === "pow" && !((numberOf(facts, node.args[1]) ?? 0) < 0);
  const parts = isPower ? node.args : isBinary(node, "+", "-", "*") ? [node.left, node.right] : undefined;
  return depth < 6 && !!parts && parts.every((part) => isWholeValue(facts, part, depth + 1));
}

/** The expression that gives the value, through variables, casts to a float, boxes and text. */
export function unwrapped(facts: Facts, value: Expression): Expression {
  let inner = originOf(facts, value);
  for (let hops = 0; hops < 4; hops++) {
    const next = wrappedIn(facts, inner);
    if (!next) break;
    inner = originOf(facts, next);
  }
  return inner;
}

function wrappedIn(facts: Facts, node: Expression): Expression | undefined {
  if (node.kind === "cast") return facts.kindOf(node) === "float64" ? node.operand : undefined;
  if (node.kind === "template") return node.parts.length === 1 ? node.parts[0] : undefined;
  if ((node.kind !== "call" && node.kind !== "new") || node.args.length > 1) return undefined;
  if (!facts.hasRole(node, "rewrapsNumber")) return undefined;
  return node.args[0] ?? (node.kind === "call" && node.callee.kind === "member" ? node.callee.object : undefined);
}

/** The places that a value between 0.1 and 1 is rounded to. */
export function placesOf(facts: Facts, value: Expression, depth = 0): number | undefined {
  const node = originOf(facts, value);
  if (depth > 3) return undefined;
  if (node.kind === "unary" && node.operator === "+") return placesOf(facts, node.operand, depth + 1);
  if (isBinary(node, "/")) {
    const scale = `${numberOf(facts, node.right)}`;
    return /^10+$/.test(scale) && wholePartOf(facts, originOf(facts, node.left)) ? scale.length - 1 : undefined;
  }
  if (node.kind !== "call") return undefined;
  const [first, second] = node.args;
  if (playsRole(facts, node, "fixedDigitsText")) return numberOf(facts, first);
  if (first && /^(parseFloat|Number)$/.test(spelledName(node) ?? "")) return placesOf(facts, first, depth + 1);
  return second && /^round$/i.test(spelledName(node) ?? "") && facts.kindOf(second)
    ? numberOf(facts, second)
    : undefined;
}
