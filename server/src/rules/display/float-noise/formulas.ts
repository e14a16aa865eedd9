// The arithmetic behind a written value, where it is of a sort that people expect to be a short decimal.
import type { Facts } from "../../../analysis/facts";
import { originOf } from "../../../analysis/flow/routes";
import { isBinary, numberOf, withoutCast } from "../../../analysis/idioms/shapes";
import { getterOf, soleResultOf } from "../../../analysis/members/library";
import { isSpelledAs, spelledName } from "../../../analysis/members/spelled";
import { perNode } from "../../../analysis/memory";
import { type Assignment, type Binary, type Expression, type SourceFile } from "../../../syntax/tree";
import { fileOf, sidesOf } from "../../../syntax/walk";
import { decimalFraction, isMoney } from "../../conversion/truncated-scaling/scaling";
import { placesOf } from "../../conversion/whole-part";
import { NAMES_FLOAT } from "../../cues/calls";
import { alternativesOf, playsRole } from "../../libraries/members";
import { isMarkup } from "../text/pieces";
import type { Field } from "../text/fields";

export interface Formula {
  readonly node: Binary | Assignment;
  /** `price * count`; `rounded * 100`; `fraction * 100`; `done / total * 100` or `bytes / 1024`; `count * 0.1`. */
  readonly sort: "money" | "rescaled" | "percentage" | "share" | "steps";
}

export function formulasIn(facts: Facts, field: Field): Formula[] {
  return computationsOf(facts, field.value, 0).flatMap((node) => {
    const sort = fileOf(node) === facts.file && !facts.constant(node) && sortOf(facts, node, field);
    return sort ? { node, sort } : [];
  });
}

/** False where it takes no type to see that `formulasIn` has no float to find. */
export function mayBeComputed(facts: Facts, value: Expression): boolean {
  const origin = value.kind === "name" ? originOf(facts, value) : value;
  if (origin.kind === "name") return computationsOf(facts, origin, 0).length > 0;
  if (origin.kind === "call" && origin.args.length > 0) return isSpelledAs(facts, origin, "foldsSequence");
  // The member that holds the formula is in this file, and so is its type.
  return (
    (origin.kind !== "call" && origin.kind !== "member") || facts.traits.singleNumberType || namesFloat(facts.file)
  );
}

const namesFloat = perNode((file: SourceFile) => NAMES_FLOAT.test(file.text));

const MAX_DEPTH = 3;

/** Through variables, choices, getters, and the terms of a running total. */
function computationsOf(facts: Facts, value: Expression, depth: number): (Binary | Assignment)[] {
  if (depth > MAX_DEPTH) return [];
  return alternativesOf(facts, value).flatMap((node) => {
    if (isBinary(node, "*", "/", "+", "-")) return [node];
    const inner = isBinary(node, "||", "??") ? node.left : resultOf(facts, node);
    if (inner) return computationsOf(facts, inner, depth + 1);
    const writes = node.kind === "name" ? facts.definitions.reaching(node).map((write) => write.node) : [];
    // A later write may have rounded it, so only a total that is written in no other way counts.
    return writes.flatMap((write) => (write.kind === "assignment" && write.operator === "+" ? [write] : []));
  });
}

/** What a getter or the callback of a fold returns. A subclass may replace a getter, but this class has this one. */
function resultOf(facts: Facts, node: Expression): Expression | undefined {
  const [callback] = node.kind === "call" && playsRole(facts, node, "foldsSequence") ? node.args : [];
  if (callback) return callback.kind === "lambda" ? soleResultOf(callback.function) : undefined;
  const getter =
    node.kind === "call" || node.kind === "member" || node.kind === "name" ? getterOf(facts, node) : undefined;
  return getter && fileOf(getter) === facts.file ? soleResultOf(getter) : undefined;
}

function sortOf(facts: Facts, node: Binary | Assignment, field: Field): Formula["sort"] | undefined {
  const sides = sidesOf(node);
  if (node.operator === "*" && rescaledIn(facts, node)) return "rescaled";
  if (/^ ?%/.test(field.after) && hasFactor(facts, node, 100))
    return hasOpenDivisor(facts, node) ? "share" : "percentage";
  if (node.operator === "/" && isMeasure(facts, sides[1])) return "share";
  if (isOfMoney(facts, node, 0) || isBesideCurrency(facts, node, field)) return "money";
  return node.operator === "*" && sides.some((side) => decimalFraction(facts, side)) ? "steps" : undefined;
}

/** Outside markup, `$` before a sum numbers a parameter of a query. */
function isBesideCurrency(facts: Facts, node: Binary | Assignment, { text, before, after }: Field): boolean {
  if (!/[$€£₹]\s?$/.test(before) && !/^ ?[€£₹]/.test(after)) return false;
  if (sidesOf(node).some((side) => facts.constant(side))) return false;
  return node.operator === "*" || (node.operator !== "/" && isMarkup(facts, text));
}

/** A larger unit, or the count that makes a sum an average. */
function isMeasure(facts: Facts, divisor: Expression): boolean {
  const unit = numberOf(facts, divisor);
  return unit === undefined
    ? /^(length|size|count)$/i.test(spelledName(divisor) ?? "")
    : unit % 60 === 0 || unit % 1024 === 0;
}

function hasFactor(facts: Facts, node: Expression, factor: number): boolean {
  if (!isBinary(node, "*", "/")) return numberOf(facts, node) === factor;
  return hasFactor(facts, node.left, factor) || (node.operator === "*" && numberOf(facts, node.right) === factor);
}

function hasOpenDivisor(facts: Facts, node: Expression, depth = 0): boolean {
  const origin = withoutCast(originOf(facts, node));
  if (!isBinary(origin, "*", "/", "-") || depth > MAX_DEPTH) return false;
  if (origin.operator === "/" && !facts.constant(origin.right)) return true;
  return sidesOf(origin).some((side) => hasOpenDivisor(facts, side, depth + 1));
}

/** In untyped code a sum may join texts, so its last term has to be money, and its first no text. */
function isOfMoney(facts: Facts, value: Expression, depth: number): boolean {
  if (depth > MAX_DEPTH) return false;
  const node = depth === 0 ? value : originOf(facts, value);
  if (depth > 0 && isBinary(node, "/"))
    return numberOf(facts, node.right) === 100 && isOfMoney(facts, node.left, depth + 1);
  if (node.kind !== "assignment" && !isBinary(node, "*", "+", "-"))
    return isMoney(facts, value) || isMoney(facts, node);
  const [left, right] = sidesOf(node).map((side) => isOfMoney(facts, side, depth + 1));
  if (node.operator === "*") return left! || right!;
  const isTotal = node.kind === "assignment" || node.parent?.kind === "function" || node.parent?.kind === "exit";
  return right! && (left! || isTotal || !!facts.kindOf(node));
}

export interface Rescaled {
  readonly rounded: Expression;
  readonly places: number;
  readonly factor: number;
}

/** `parseFloat(x.toFixed(2)) * 100`. */
export function rescaledIn(facts: Facts, product: Binary | Assignment): Rescaled | undefined {
  const [left, right] = sidesOf(product);
  const [rounded, scale] = facts.constant(left) ? [right, left] : [left, right];
  const factor = numberOf(facts, scale);
  const places = factor && (facts.operationKind(product) ?? "float64") === "float64" && placesOf(facts, rounded);
  return places && facts.kindOf(rounded) !== "float32" ? { rounded, places, factor } : undefined;
}
