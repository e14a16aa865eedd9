// Whether the fraction that a compound assignment drops is likely to be missed.
import type { Facts } from "../../analysis/facts";
import { localVariable } from "../../analysis/names/locals";
import { lastWordOf } from "../../analysis/sources/quantities";
import { laterReadsOf } from "../../analysis/flow/routes";
import { mentionsWithin } from "../../analysis/members/spelled";
import { mentions, nameOf, vocabulary } from "../../analysis/sources/words";
import type { Assignment, Expression } from "../../syntax/tree";
import { contains, enclosing } from "../../syntax/walk";
import { namesMoney } from "../conversion/money";
import { isWholeValue } from "../conversion/whole-part";
import { holdsFractions } from "./quotient";

/** Whole quantities that are grown or shrunk by a factor, where the last unit does not matter. */
const SCALED_WORDS = vocabulary(`
  size capacity length len limit threshold width height radius diameter w h x y delay timeout backoff interval wait sleep pause millis ms nanos`);
const LAYOUT_WORDS = vocabulary(`
  width height span spacing gap margin padding inset insets border bounds ascent descent pixel pixels px`);
const PLACE_WORDS = vocabulary("x y left right top bottom");
const BLEND_WORDS = vocabulary("alpha opacity");
/** Units so fine that a part of one is never missed, and quantities that are rough anyway. */
const FINE_WORDS = vocabulary("ms millis micros nanos bytes bps estimate estimated red green blue alpha");

export function isFractionMissed(facts: Facts, node: Assignment): boolean {
  const { operator, target, value } = node;
  if (operator === "*" || operator === "/") {
    if (mentions(nameOf(target), SCALED_WORDS) || blends(value) || (operator === "/" && isWholeValue(facts, value)))
      return false;
    return namesMoney(nameOf(target)) || accumulates(facts, node) || isReadAsFloat(facts, node);
  }
  if (namesMoney(nameOf(target))) return true;
  // A count is whole in any type, and a length on the screen ends as whole pixels.
  if (lastWordOf(value) === "count" || mentions(nameOf(target), LAYOUT_WORDS)) return false;
  if (mentions(nameOf(target), FINE_WORDS) || isColourChannel(facts, node) || blends(value)) return false;
  const isPlace = PLACE_WORDS.has(lastWordOf(target));
  if (isPlace || mentionsWithin(value, LAYOUT_WORDS)) return false;
  if (facts.constant(value)) return true;
  // A `float` is often a whole number that an engine only keeps as one, and a formula's result is meant to be cut.
  return facts.kindOf(value) === "float64" && (value.kind !== "binary" || accumulates(facts, node));
}

/** A colour that is weighted by its opacity is off by less than one level. */
function blends(value: Expression): boolean {
  return mentionsWithin(value, BLEND_WORDS);
}

const CHANNELS = ["r", "g", "b"];

/** One of `r`, `g`, `b` and `a`, where the first three all stand for something. */
function isColourChannel({ traits }: Facts, node: Assignment): boolean {
  const isNamed = node.target.kind === "name" && [...CHANNELS, "a"].includes(node.target.name);
  return isNamed && CHANNELS.every((name) => localVariable(name, node, traits));
}

/** Whether a loop cuts the same variable on each pass. */
function accumulates(facts: Facts, node: Assignment): boolean {
  const loop = enclosing(node, "loop", "forEach", "function");
  if (!loop || loop.kind === "function") return false;
  const { target } = node;
  const variable = facts.variableOf(target.kind === "member" && target.object.kind === "name" ? target.object : target);
  return !!variable && !contains(loop.body, variable);
}

function isReadAsFloat(facts: Facts, node: Assignment): boolean {
  return laterReadsOf(facts, node).some(
    (read) => ["exit", "variable"].includes(read.parent?.kind ?? "") && holdsFractions(facts.targetKind(read)),
  );
}
