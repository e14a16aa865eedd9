// The values that are 0 on an ordinary day: the size of an empty list, a total of nothing, the span of no time.
import { isFloatKind, isIntegerKind } from "../../numbers/value";
import type { Binary, Call, Conditional, Expression } from "../../syntax/tree";
import { fileOf } from "../../syntax/walk";
import type { Facts } from "../facts";
import { isSame, meaningBehind } from "../flow/checks";
import { originOf } from "../flow/routes";
import { isTruncatingDivision } from "../idioms/division";
import { findWithin, isBinary, numberOf, withoutCast } from "../idioms/shapes";
import { spelledName } from "../members/spelled";
import { measureOf } from "../units/measures";
import { isSquare, leavesOf, receiversOf } from "../idioms/parts";
import { isZero, tallyAt } from "./tallies";
import { nameOf, wordsOf } from "./words";

export type ZeroSort =
  /** The size of a list, and that less 1. */
  | ("empty" | "single")
  /** It starts at 0 and is added to, or a library adds it up. */
  | "total"
  /** The time between two readings of a clock. */
  | "span"
  /** The greatest less the least, and any other difference. */
  | ("range" | "difference")
  /** The length of a vector. */
  | "distance"
  /** A quotient or a float that has lost its fraction. */
  | "cut"
  /** The size of something on the screen, or of a file. */
  | ("layout" | "file")
  /** The code gives it 0 where it has nothing else. */
  | "fallback"
  /** A number that is read from text. */
  | "input"
  /** A sum of values of which nothing is known. */
  | "sum"
  /** Nothing is known of it. */
  | "open";

export interface Zero {
  readonly sort: ZeroSort;
  /** The expression that gives the 0. */
  readonly source: Expression;
  /** What it is computed from, so that a test of one of these may rule the 0 out. For a size, the list is first. */
  readonly parts: readonly Expression[];
  /** From the value that was asked about down to `source`. Each is 0 when that is. */
  readonly trail: readonly Expression[];
}

const MAX_TRAIL = 10;

/** None where its form rules 0 out, or is not understood. */
export function zeroOf(facts: Facts, node: Expression, above: readonly Expression[] = []): Zero | undefined {
  if (above.length > MAX_TRAIL || facts.constant(node)) return undefined;
  const trail = [...above, node];
  const found = sourceAt(facts, node);
  if (found) return { source: node, trail, ...found };
  const inner = zeroingParts(facts, node).flatMap((part) => zeroOf(facts, part, trail) ?? []);
  const known = inner.find(({ sort }) => sort !== "open" && sort !== "sum" && sort !== "difference");
  if (!known && isCut(facts, node)) return { sort: "cut", source: node, trail, parts: leavesOf(facts, node) };
  const isLeaf = ["name", "member", "call", "index"].includes(node.kind) && !facts.mathFunction(node);
  if (known || inner.length > 0 || !isLeaf) return known ?? inner[0];
  return zeroingParts(facts, node).length > 0 ? undefined : { sort: "open", source: node, trail, parts: [] };
}

type Found = Pick<Zero, "sort" | "parts">;

function sourceAt(facts: Facts, node: Expression): Found | undefined {
  if (isBinary(node, "-")) return ofDifference(facts, node);
  if (isBinary(node, "+")) return ofSum(facts, node);
  if (node.kind === "conditional" || isBinary(node, "??", "||")) return ofFallback(facts, node);
  const list = listMeasuredBy(facts, node);
  if (list) return { sort: "empty", parts: [list] };
  if (facts.hasRole(node, "storageSize") && /length|size/i.test(spelledName(node)!)) return { sort: "file", parts: [] };
  if (isLayoutSize(facts, node)) return { sort: "layout", parts: [] };
  if (isElapsed(facts, node)) return { sort: "span", parts: receiversOf(node) };
  if (node.kind === "call") return ofCall(facts, node);
  const variable = facts.variableOf(node);
  const parts = variable && fileOf(variable) === facts.file ? tallyAt(facts, node, variable) : undefined;
  return parts && { sort: "total", parts };
}

/** `known ? rate : 0`, `rate ?? 0`. */
function ofFallback(facts: Facts, node: Binary | Conditional): Found | undefined {
  if (node.kind === "binary") return isZero(facts, node.right) ? { sort: "fallback", parts: [node.left] } : undefined;
  const arms = [node.whenTrue, node.whenFalse];
  const parts = leavesOf(facts, node.condition);
  if (arms.some((arm) => isZero(facts, arm))) return { sort: "fallback", parts };
  const negated = arms.find((arm) => arm.kind === "unary" && arms.some((other) => isSame(facts, arm.operand, other)));
  if (negated) return { sort: "open", parts: leavesOf(facts, negated) };
  // A test of an arm, or a constant in its place, is how a 0 is kept out.
  const isRepair = (arm: Expression): boolean =>
    !!facts.constant(arm) || parts.some((part) => isSame(facts, part, arm));
  return arms.some(isRepair) ? undefined : { sort: "open", parts: [] };
}

const KEEPS_ZERO = /^(abs|sqrt|floor|ceil|round|rint|trunc|convert)$/;

/** The parts of which it is 0 if any is. */
function zeroingParts(facts: Facts, node: Expression): readonly Expression[] {
  if (node.kind === "cast" || node.kind === "assertion" || node.kind === "checked") return [node.operand];
  if (node.kind === "unary") return node.operator === "-" || node.operator === "+" ? [node.operand] : [];
  if (node.kind === "binary") {
    if (node.operator === "**") return (numberOf(facts, node.right) ?? 0) > 0 ? [node.left] : [];
    return node.operator === "*" ? [node.left, node.right] : node.operator === "/" ? [node.left] : [];
  }
  if (node.kind === "call" && facts.mathFunction(node) === "pow")
    return (numberOf(facts, node.args[1]) ?? 0) > 0 ? node.args.slice(0, 1) : [];
  if ((node.kind === "call" || node.kind === "new") && node.args.length === 1) {
    const keeps = KEEPS_ZERO.test(facts.mathFunction(node) ?? "") || facts.hasRole(node, "numberObjectFactory");
    if (keeps || /^(Number|BigInt|Big|Decimal|To(Double|Decimal|Single))$/.test(spelledName(node) ?? ""))
      return node.args;
  }
  if (node.kind === "call" && /^(double|float|long|int)Value$/.test(spelledName(node) ?? ""))
    return receiversOf(node).slice(0, 1);
  // Another object's getter reads that object's fields.
  const isOwn = receiversOf(node).every(({ kind }) => kind === "self");
  const meant = isOwn && (facts.definitions.soleValue(node) ?? meaningBehind(facts, node));
  return meant && fileOf(meant) === facts.file ? [meant] : [];
}

/** The `list` of `list.size()`. A user's own `length` may as well be that of a rocket. */
export function listMeasuredBy(facts: Facts, node: Expression): Expression | undefined {
  const member = node.kind === "call" && node.args.length === 0 ? node.callee : node;
  if (member.kind !== "member" || !/^(length|Length|size|Count|count)$/.test(member.name)) return undefined;
  if (member.object.kind === "self" || isFloatKind(facts.traits.singleNumberType ? undefined : facts.kindOf(node)))
    return undefined;
  if (facts.memberName(node)) return facts.hasRole(node, "storageSize") ? undefined : member.object;
  if (node.kind === "call") return /^(size|Count)$/.test(member.name) ? member.object : undefined;
  return /^(length|Count)$/.test(member.name) && !facts.variableOf(node) ? member.object : undefined;
}

const LAYOUT_SIZE = /^((client|offset|scroll|natural|video|Actual)(Width|Height)|getMeasured(Width|Height))$/;

/** It is 0 while the thing is hidden, or not yet laid out or loaded. */
function isLayoutSize(facts: Facts, node: Expression): boolean {
  const name = spelledName(node) ?? "";
  if (LAYOUT_SIZE.test(name)) return !facts.variableOf(node) || !!facts.memberName(node);
  if (node.kind === "member" && /^(width|height)$/.test(name))
    return spelledName(originOf(facts, node.object)) === "getBoundingClientRect";
  return facts.hasRole(node, "componentSize");
}

/** What a stopwatch or a span of time reads, in a unit so coarse that little time is none. */
function isElapsed(facts: Facts, node: Expression): boolean {
  if (!facts.hasRole(node, "givesNamedUnit") || /nano|micro/i.test(spelledName(node)!)) return false;
  const [holder] = receiversOf(node);
  const origin = holder && originOf(facts, holder);
  // A stopwatch's fine reading is never 0 in earnest, and a duration that is made here is a setting.
  if (!origin || spelledName(origin) === "Elapsed") return false;
  return (
    !/^(of|From)\p{Lu}/u.test(spelledName(origin) ?? "") &&
    (node.kind !== "call" || node.args.every((arg) => !facts.constant(arg)))
  );
}

function ofDifference(facts: Facts, node: Binary): Found | undefined {
  const { left, right } = node;
  if (facts.constant(right)) {
    const size = numberOf(facts, right) === 1 ? withoutCast(originOf(facts, withoutCast(left))) : undefined;
    const list = size && listMeasuredBy(facts, size);
    return list && { sort: "single", parts: [list, size, withoutCast(left)] };
  }
  if (facts.constant(left)) return undefined;
  const parts = [withoutCast(left), withoutCast(right)];
  const clock = parts.map((side) => measureOf(facts, side)).find((measure) => measure?.since);
  if (clock)
    return clock.unit.size / clock.factor >= 1e6 && clock.since === "1970" ? { sort: "span", parts } : undefined;
  const isRange =
    isExtreme(facts, left, /^(max|maximum|highest|scroll)$/) &&
    isExtreme(facts, right, /^(min|minimum|lowest|client)$/);
  return { sort: isRange ? "range" : "difference", parts };
}

function isExtreme(facts: Facts, node: Expression, word: RegExp): boolean {
  return [node, originOf(facts, node)].some((each) => wordsOf(nameOf(each)).some((part) => word.test(part)));
}

function ofSum(facts: Facts, node: Binary): Found | undefined {
  const terms: Expression[] = [];
  let rest: Expression = node;
  for (; isBinary(rest, "+") && terms.length < MAX_TRAIL; rest = rest.left) terms.push(rest.right);
  terms.push(rest);
  if (terms.some((term) => facts.constant(term))) return undefined;
  const parts = leavesOf(facts, node);
  if (terms.every((term) => isSquare(facts, term))) return { sort: "distance", parts };
  return terms.every((term) => !/^(binary|conditional)$/.test(withoutCast(term).kind))
    ? { sort: "sum", parts }
    : undefined;
}

function ofCall(facts: Facts, call: Call): Found | undefined {
  const name = spelledName(call) ?? "";
  const parts = receiversOf(call);
  if (facts.mathFunction(call) === "hypot") return { sort: "distance", parts: leavesOf(facts, call) };
  const isRead = /^(parse(Int|Long|Float|Double)|Parse)$/.test(name) && !!facts.memberName(call);
  if (isRead) return { sort: "input", parts: call.args.slice(0, 1) };
  const isMeasure = /^(length|norm|magnitude|distance|dist|distanceTo)$/i.test(name.replace(/^get/, ""));
  if (
    isMeasure &&
    !facts.memberName(call)?.includes("String") &&
    !isIntegerKind(facts.kindOf(call)) &&
    !/^getL/.test(name)
  )
    return { sort: "distance", parts: [...parts, ...call.args] };
  if (/^(sum|sumBy|count)$/i.test(name)) return { sort: "total", parts: [...parts, ...call.args] };
  const start = name === "reduce" ? call.args.find((arg) => arg.kind !== "lambda" && isZero(facts, arg)) : undefined;
  return start && { sort: "total", parts };
}

/** An integer quotient, or a float that is made whole other than upwards. */
function isCut(facts: Facts, node: Expression): boolean {
  if (isBinary(node, "/")) return isTruncatingDivision(facts, node);
  const isWhole =
    node.kind === "cast"
      ? isIntegerKind(facts.kindOf(node)) && isFloatKind(facts.kindOf(node.operand))
      : /^(floor|round|trunc|rint)$/.test(facts.mathFunction(node) ?? "");
  const inner =
    node.kind === "cast" ? node.operand : node.kind === "call" && node.args.length === 1 ? node.args[0] : undefined;
  return isWhole && !!inner && isBinary(inner, "/", "*") && !findWithin(inner, (each) => isBinary(each, "+"));
}
