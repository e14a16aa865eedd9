// JavaScript's `Number(x)` and `parseInt(x)` of a whole number that needs more than 53 bits.
import type { Facts } from "../../../analysis/facts";
import { placesOf } from "../../../analysis/flow/onward";
import { originOf } from "../../../analysis/flow/routes";
import { isBinary } from "../../../analysis/idioms/shapes";
import { isHeldToLimit } from "../../../analysis/idioms/bounds-tests";
import { spelledName } from "../../../analysis/members/spelled";
import { isSmallByName, largeMeaningOf } from "../../../analysis/sources/large";
import { phraseOf, purposesOf } from "../../../analysis/sources/purposes";
import { nameOf } from "../../../analysis/sources/words";
import type { Call, Expression } from "../../../syntax/tree";
import { quote } from "../../defining/wording";
import type { Context } from "../../defining/rule";

const READERS: ReadonlySet<string | undefined> = new Set(["Number", "parseInt", "parseFloat"]);
const LOSS = "9007199254740993 becomes 9007199254740992";

/** Ids that their issuers make 64 bits long, and amounts in the smallest unit of a coin with 18 places. */
const WIDE_NAME =
  /(^| )(snowflake( id)?|(tweet|guild|discord|steam) ?id( 64)?|id 64|u? ?int 64|big ?int|wei)( (str|string|text|value))?$/;

export function checkScriptNumber(call: Call, { facts, code, fixes, report }: Context): void {
  const [value] = call.args;
  if (!value || !READERS.has(spelledName(call)) || !facts.hasRole(call, "lenientNumberReader")) return;
  if (facts.kindOf(value) === "float64" || originOf(facts, value).kind === "literal") return;
  const lead = `${quote(facts, call)} keeps only 53 bits`;
  const big = placesOf(facts, call).find(
    ({ parent }) => parent?.kind === "call" && facts.memberName(parent) === "BigInt",
  );
  if (big) {
    const isPlain = big === call && call.args.length === 1 && spelledName(call) === "Number";
    const fix = isPlain && fixes.replace(call, code.of(value), { within: call.parent });
    return report(call, "possible", `${lead} on the way to a BigInt: ${LOSS}`, fix);
  }
  const isBig = facts.kindOf(value) === "bigint" && isWhole(facts, call, value);
  const names = [nameOf(value), purposesOf(facts, call)[0]?.name];
  if ((!isBig && !names.some((name) => WIDE_NAME.test(phraseOf(name)))) || isTested(facts, call, value)) return;
  report(call, "possible", `${lead}, and ${quote(facts, value)} ${isBig ? "is a BigInt" : "may have 64"}: ${LOSS}`);
}

/** Nothing has made it small, and it does not go on to be scaled, for which its leading digits will do. */
function isWhole(facts: Facts, call: Call, value: Expression): boolean {
  const range = facts.rangeAsUsed(value);
  if (range && range.min >= -(2 ** 53) && range.max <= 2 ** 53) return false;
  if (isBinary(originOf(facts, value), "/", "%", "-", "&", ">>") || isBinary(call.parent, "/", "*")) return false;
  const names = [nameOf(value), ...purposesOf(facts, call).map(({ name }) => name)];
  return !names.some((name) => isSmallByName(name) || isExactEnough(name));
}

/** Sizes, counts and milliseconds stay far below 2^53. */
function isExactEnough(name: string | undefined): boolean {
  return (
    /(^| )(size|length|len|offset|index|bytes)$/.test(phraseOf(name)) ||
    /milliseconds$/.test(largeMeaningOf(name) ?? "")
  );
}

function isTested(facts: Facts, call: Call, value: Expression): boolean {
  return (
    isHeldToLimit(facts, call, value) ||
    placesOf(facts, call).some(({ parent }) => spelledName(parent) === "isSafeInteger")
  );
}
