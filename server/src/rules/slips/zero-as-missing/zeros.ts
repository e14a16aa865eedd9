// What shows that 0 is a real value of something, and not a sign that it is missing.
import type { Facts } from "../../../analysis/facts";
import { argumentFor, callersOf } from "../../../analysis/flow/callers";
import { originOf } from "../../../analysis/flow/routes";
import { withoutAssertions } from "../../../analysis/flow/writes";
import { isEquality, readingsOf } from "../../../analysis/idioms/comparisons";
import { isBinary, numberOf } from "../../../analysis/idioms/shapes";
import { spelledName } from "../../../analysis/members/spelled";
import { nameOf, vocabulary, wordsOf } from "../../../analysis/sources/words";
import type { Grounds } from "../../../analysis/trials/witness";
import { mentionsLike } from "../../../analysis/types/usage";
import type { Expression } from "../../../syntax/tree";
import { playsRole } from "../../libraries/members";

export interface Zero extends Grounds {
  /** Why 0 is a value of it, as the end of a sentence. */
  readonly because: string;
  /** Nothing but a number can be meant. */
  readonly isNumber: boolean;
}

/** By the last word of a name. On these scales 0 is a point like any other. */
const SCALES = (
  [
    ["opacity alpha", "an opacity of 0 is clear"],
    ["volume gain", "a volume of 0 is silence"],
    ["lat latitude", "a latitude of 0 is the equator"],
    ["lon lng longitude", "a longitude of 0 is the prime meridian"],
    ["index idx", "an index of 0 is the first"],
    ["precision decimals digits places", "0 digits is a whole number"],
    ["temperature elevation altitude", "0 is an ordinary reading"],
    ["heading bearing azimuth hue", "an angle of 0 is a direction"],
    ["min minimum max maximum threshold", "0 is an ordinary limit"],
  ] as const
).map(([words, because]) => [vocabulary(words), because] as const);

/** Of these, 0 is none. That is the same as a missing one, unless a default takes its place. */
const AMOUNTS = vocabulary(
  "x y z offset delay padding margin gap spacing angle rotation retries priority tolerance decay",
);

const FINDERS = /^(indexOf|lastIndexOf|findIndex|findLastIndex)$/;

/** The search whose position it is. */
export function searchOf(facts: Facts, value: Expression): Expression | undefined {
  const held = value.kind === "name" ? facts.localNamed(value)?.init : value;
  if (held?.kind !== "call" || !FINDERS.test(spelledName(held) ?? "") || facts.functionOf(held)?.body) return undefined;
  return originOf(facts, value) === held ? held : undefined;
}

/** `hasDefault`: another number takes the place of a missing one. */
export function zeroOf(facts: Facts, value: Expression, hasDefault: boolean): Zero | undefined {
  const named = unparsed(facts, value);
  const word = wordsOf(nameOf(named)).at(-1) ?? "";
  const scale = SCALES.find(([words]) => words.has(word))?.[1];
  const byName = scale ?? (hasDefault && AMOUNTS.has(word) ? "0 is an ordinary value for it" : undefined);
  const shown = hasDefault || byName ? zeroShownFor(facts, named) : undefined;
  if (shown) return shown;
  return byName ? { evidence: "possible", because: byName, isNumber: named !== value } : undefined;
}

/** The `text` of `Number(text)`, `parseFloat(text)` and `+text`. */
function unparsed(facts: Facts, value: Expression): Expression {
  const node = withoutAssertions(value);
  if (node.kind === "unary" && node.operator === "+") return node.operand;
  return node.kind === "call" && node.args[0] && playsRole(facts, node, "lenientNumberReader") ? node.args[0] : value;
}

function zeroShownFor(facts: Facts, value: Expression): Zero | undefined {
  const zero = passedZero(facts, value);
  if (!zero) return undefined;
  const reasons = [{ start: zero.start, end: zero.end, note: "This passes 0" }];
  return { evidence: "possible", because: "a call in this file passes 0", isNumber: true, reasons };
}

function passedZero(facts: Facts, value: Expression): Expression | undefined {
  const parameter = value.kind === "name" ? facts.localNamed(value) : undefined;
  if (parameter?.role !== "parameter" || parameter.parent?.kind !== "function") return undefined;
  const passed = callersOf(facts, parameter.parent).calls.flatMap((call) => argumentFor(facts, call, parameter) ?? []);
  return passed.find((argument) => argument.kind === "literal" && numberOf(facts, argument) === 0);
}

/** Whether the code beside a test deals with 0 itself: `x || x === 0`, `x && x > 0`. */
export function isZeroHandled(facts: Facts, value: Expression, around: Expression): boolean {
  return mentionsLike(facts, value).some((mention) => {
    if (mention.start < around.start || mention.end > around.end) return false;
    const reading = readingsOf(mention.parent).find(({ subject }) => subject === mention);
    const limit = reading && numberOf(facts, reading.other);
    if (limit === undefined) return isBinary(mention.parent, "/", "%") && mention.parent.right === mention;
    return isEquality(reading!.operator)
      ? limit === 0
      : reading!.operator === ">=" || reading!.operator === "<"
        ? limit > 0
        : limit >= 0;
  });
}
