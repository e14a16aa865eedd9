// What shows that a value is a number, and that 0 is one of its real values.
import type { Facts } from "../../../analysis/facts";
import { argumentFor, callersOf } from "../../../analysis/flow/callers";
import { withoutAssertions } from "../../../analysis/flow/writes";
import { numberOf, sameExpression } from "../../../analysis/idioms/shapes";
import { numericTextOf } from "../../../analysis/sources/texts";
import { nameOf, wordsOf } from "../../../analysis/sources/words";
import type { Grounds } from "../../../analysis/trials/witness";
import { mentionsLike, standsAsNumber } from "../../../analysis/types/usage";
import type { Call, Expression } from "../../../syntax/tree";
import { literalText, playsRole } from "../../libraries/members";

export interface Zero extends Grounds {
  /** Why 0 is a value of it, as the end of a sentence. */
  readonly because: string;
  /** Nothing but a number can be meant. */
  readonly isNumber: boolean;
  /** 0 is none of it. That is the same as a missing one, unless a default takes its place. */
  readonly isNone?: boolean;
}

function named(words: string, because: string, traits: Partial<Zero> = {}): [RegExp, Zero] {
  return [new RegExp(`(^| )(${words})$`), { evidence: "possible", because, isNumber: true, ...traits }];
}

const ORDINARY = "0 is an ordinary value for it";

/** By the last words of a name. */
const BY_NAME = [
  named("opacity|alpha", "an opacity of 0 is clear"),
  named("lat|latitude", "a latitude of 0 is the equator"),
  named("lon|longitude", "a longitude of 0 is the prime meridian"),
  named(
    "(current|selected|active|start|row|column|col|item|tab|page|new|old|from|to) index|idx",
    "an index of 0 is the first",
  ),
  named("precision|decimals|(fraction|decimal) (digits|places)", "with 0 digits a number is shown whole"),
  named("volume|temperature|elevation|altitude|bearing|azimuth|hue|z index|(min|max|minimum|maximum) value", ORDINARY),
  named("(border|stroke|line) width|(border|corner|point|inner) radius", "0 turns it off", { isNone: true }),
  named(
    "index|digits|heading|min|minimum|max|maximum|value|level|score|percent|balance|rating|progress|position",
    ORDINARY,
    { isNumber: false },
  ),
  named(
    "(?<!scale )[xyz]|offset|delay|padding|margin|gap|spacing|angle|rotation|retries|priority|tolerance|decay|gain|" +
      "amount|price|quantity|cost|fee|percentage|weight|radius|top|left|start|end|depth|order|hour|(start|current) time",
    ORDINARY,
    { isNumber: false, isNone: true },
  ),
];

const FLAG = /^(is|has|use|show|hide|enable|should|can) /;

export function zeroByName(facts: Facts, value: Expression): Zero | undefined {
  const read = unparsed(facts, value);
  const words = read.kind === "call" ? wordsOfGetter(read) : wordsOf(nameOf(read)).join(" ");
  const zero = BY_NAME.find(([ending]) => ending.test(words))?.[1];
  if (!zero || FLAG.test(words)) return undefined;
  if (read === value) return zero;
  // The `value` of a field says nothing of what is in it.
  return words === "value" ? undefined : { ...zero, isNumber: true };
}

/** Any other call is named for what it does: the `min` of `Math.min`. */
function wordsOfGetter(call: Call): string {
  const name = nameOf(call) ?? "";
  if (/^(get|getAttribute|getItem|attr)$/.test(name)) return wordsOf(literalText(call.args[0])).join(" ");
  return name.startsWith("get") ? wordsOf(name).join(" ") : "";
}

/** The `text` of `Number(text)`, `parseFloat(text)` and `+text`. */
function unparsed(facts: Facts, value: Expression): Expression {
  const node = withoutAssertions(value);
  if (node.kind === "unary" && node.operator === "+") return node.operand;
  return node.kind === "call" && node.args[0] && playsRole(facts, node, "lenientNumberReader") ? node.args[0] : value;
}

export function zeroPassedFor(facts: Facts, value: Expression): Zero | undefined {
  const parameter = value.kind === "name" ? facts.localNamed(value) : undefined;
  if (parameter?.role !== "parameter" || parameter.parent?.kind !== "function") return undefined;
  const passed = callersOf(facts, parameter.parent).calls.flatMap((call) => argumentFor(facts, call, parameter) ?? []);
  const zero = passed.find((argument) => argument.kind === "literal" && numberOf(facts, argument) === 0);
  const reasons = zero && [{ start: zero.start, end: zero.end, note: "This passes 0" }];
  return reasons && { evidence: "possible", because: "a call in this file passes 0", isNumber: true, reasons };
}

/** The other places where the same variable, or the same property of the same object, is named. */
export function otherMentionsOf(facts: Facts, value: Expression): Expression[] {
  return mentionsLike(facts, value).filter((each) => each !== value && sameExpression(facts, each, value));
}

/** `isSuggested`: its name or its default is that of a number. */
export function holdsNumber(facts: Facts, value: Expression, isSuggested: boolean): boolean {
  if (facts.kindOf(value) === "float64") return true;
  if (facts.typeOf(value).kind !== "unknown" || numericTextOf(facts, value)) return false;
  const mentions = otherMentionsOf(facts, value);
  if (mentions.some(standsAsObject)) return false;
  return isSuggested || mentions.some((mention) => standsAsNumber(facts, mention));
}

/** A test of a number that is always there asks whether it is 0. */
export function mayBeMissing(facts: Facts, value: Expression): boolean {
  return !facts.kindOf(value) || isOptional(facts, value);
}

export function isOptional(facts: Facts, value: Expression): boolean {
  return facts.isNullable(value) || !!facts.variableOf(value)?.optional;
}

function standsAsObject(mention: Expression): boolean {
  const { parent } = mention;
  return parent?.kind === "index"
    ? parent.object === mention
    : parent?.kind === "member" && !/^to[A-Z]/.test(parent.name);
}

export function isLikeZero(facts: Facts, fallback: Expression | undefined): boolean {
  return numberOf(facts, fallback) === 0 || /^0\D*$/.test(literalText(fallback) ?? "");
}
