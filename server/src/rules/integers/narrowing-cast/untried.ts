// Casts to an int whose failing value comes from outside the arithmetic, so that there is no trial to run.
import { isKept, placesOf } from "../../../analysis/flow/onward";
import { originOf, storedIn } from "../../../analysis/flow/routes";
import { isBinary } from "../../../analysis/idioms/shapes";
import { isHeldToLimit } from "../../../analysis/idioms/bounds-tests";
import { largeMeaningOf, PAST_INT } from "../../../analysis/sources/large";
import type { Expression } from "../../../syntax/tree";
import { quote, quoteOr } from "../../defining/wording";
import type { Context } from "../../defining/rule";
import { nameOf } from "../../../analysis/sources/words";
import { longSpanAt } from "./spans";
import { spelledName } from "../../../analysis/members/spelled";
import { needOfNoSign } from "../signed-word";
import { offersFor } from "./fixes";
import { isOpenQuotient, type Narrowing } from "./narrowing";

/** Every library of binary readers has such a method, by nearly the same name. */
export function readsUnsignedWord(value: Expression): boolean {
  return (
    value.kind === "call" && /^(read|get|to)(UnsignedInt|UInt32)(LE|BE|\w+Endian)?$/i.test(spelledName(value) ?? "")
  );
}

export function checkUnsignedRead({ node }: Narrowing, { facts, report }: Context): void {
  const reason = needOfNoSign(facts, node);
  const message = `${quoteOr(facts, node, "The cast")} makes an int of 32 unsigned bits, which has no room past 2147483647`;
  if (reason) report(node, { evidence: "possible", reasons: [reason] }, message);
}

/** Its type cannot be seen, but an int would need no cast. */
export function checkByName({ node, operand }: Narrowing, { facts, report }: Context): void {
  const meaning = operand.kind === "call" || operand.kind === "member" ? largeMeaningOf(nameOf(operand)) : undefined;
  if (!meaning || isHeldToLimit(facts, node, operand)) return;
  report(
    node,
    "possible",
    `${quoteOr(facts, node, "The cast")} has no room past 2147483647, and ${quote(facts, operand)} may be ${meaning}`,
  );
}

export function checkSpan({ node, operand }: Narrowing, { facts, report }: Context): void {
  const { evidence, why } = longSpanAt(facts, operand)!;
  const range = facts.rangeAsUsed(operand);
  const tested = operand.kind === "member" ? [operand, operand.object] : [operand];
  if ((range && range.max < 2 ** 31) || tested.some((value) => isHeldToLimit(facts, node, value))) return;
  report(node, evidence, `${quoteOr(facts, node, "The cast")} has no room past 2147483647, ${why}`);
}

/** Seconds that are only held in a local are on their way to a span, and those passed to a call to a field of 32 bits. */
export function checkSeconds(narrowing: Narrowing, context: Context): void {
  const { facts, report } = context;
  const { node, operand } = narrowing;
  const outlives = placesOf(facts, node).some((place) => isKept(place) && storedIn(facts, place)?.role !== "local");
  if (!outlives || isBinary(originOf(facts, operand), "-")) return;
  const message = `${quoteOr(facts, node, "The cast")} has no room past 2147483647, which seconds since 1970 pass in January 2038`;
  report(node, "possible", message, ...offersFor(context, narrowing, { evidence: "reached" }));
}

/** Where the cast saturates, the cap still works. */
export function checkCappedDouble(narrowing: Narrowing, context: Context): void {
  const { facts, report } = context;
  const { node, operand } = narrowing;
  const range = facts.rangeAsUsed(operand);
  if (!isOpenQuotient(facts, operand) || (range && range.max < 2 ** 31) || node.kind !== "cast") return;
  const cut = facts.language.arithmetic.convert({ kind: "float64", value: Number(PAST_INT) }, "int32", "wrap");
  if (!cut || !("value" in cut) || facts.target.library >= (cut.settledFrom ?? 0)) return;
  const message =
    `${quoteOr(facts, node, "The cast")} is cast before it is capped, and a small divisor takes the quotient past 2147483647; ` +
    "before .NET 9 the cast may then give a negative number, on which the upper cap has no effect";
  report(node, "possible", message, ...offersFor(context, narrowing, { evidence: "possible" }));
}
