// The milliseconds, seconds or minutes on a clock, taken for a point in time.
import type { Facts } from "../../../analysis/facts";
import { carriersOf, originOf } from "../../../analysis/flow/routes";
import { isArithmeticNode, isBinary, numberOf, otherOperand } from "../../../analysis/idioms/shapes";
import type { Binary, Expression } from "../../../syntax/tree";
import { fileOf } from "../../../syntax/walk";
import type { Offer } from "../../defining/finding";
import type { Context } from "../../defining/rule";
import { quote } from "../../defining/wording";
import { alternativesOf, callTaking, playsRole, receiverOf } from "../members";
import { isSpelledAs, spelledName } from "../../../analysis/members/spelled";
import type { Unit } from "./units";

export function checkClock(node: Expression, clock: Expression, unit: Unit, context: Context): void {
  const { facts, report } = context;
  const carriers = carriersOf(facts, node);
  const wraps = `${quote(facts, node)} is only the part below ${unit.wrapsAt}`;
  for (const carrier of carriers) {
    const { parent } = carrier;
    if (!isBinary(parent, "-", "<", "<=", ">", ">=")) continue;
    const twin = alternativesOf(facts, otherOperand(parent, carrier)).find(
      (each) => spelledName(each) === spelledName(node),
    );
    if (!twin || !playsRole(facts, twin, "clockComponent")) continue;
    const example = `from ${unit.wrapsAt! - 1} to the next ${unit.name}, the difference is ${1 - unit.wrapsAt!}, not 1`;
    return report(
      parent,
      "reached",
      `${spelledName(node)} starts again at ${unit.wrapsAt}: ${example}`,
      asElapsed(parent, node, twin, unit, context),
    );
  }
  if (unit.name !== "millisecond" || carriers.some((carrier) => isSetBack(facts, carrier))) return;
  const limit = carriers.find((carrier) => exceedsWrap(facts, carrier, unit));
  const instant = context.fixes.replace(node, context.code.idiom("epochMilliseconds", clock));
  if (limit || carriers.some((carrier) => isUsedAsInstant(facts, carrier)))
    return report(node, "reached", `${wraps}, not the milliseconds since 1970`, instant);
  const isKept = isKeptAlone(facts, node, clock);
  report(node, isKept ? "possible" : "pattern", `${wraps}, and repeats every second`, isKept && instant);
}

/** The clock is read for this alone, and the part is stored or passed on as it is. */
function isKeptAlone(facts: Facts, node: Expression, clock: Expression): boolean {
  const isFresh = clock.kind === "new" ? clock.args.length === 0 : !!facts.memberName(clock);
  return isFresh && !isArithmeticNode(node.parent);
}

function isSetBack(facts: Facts, carrier: Expression): boolean {
  const top = carrier.parent?.kind === "binary" ? carrier.parent : carrier;
  return isSpelledAs(facts, callTaking(top), "setsClockComponent");
}

/** Compared with, or divided by, a number that it never reaches. */
function exceedsWrap(facts: Facts, carrier: Expression, { wrapsAt = Infinity }: Unit): boolean {
  const { parent } = carrier;
  return isBinary(parent, "<", "<=", ">", ">=", "/") && (numberOf(facts, otherOperand(parent, carrier)) ?? 0) > wrapsAt;
}

/** Made into a date, or compared with a full timestamp. */
function isUsedAsInstant(facts: Facts, carrier: Expression): boolean {
  const { parent } = carrier;
  if (isBinary(parent, "<", "<=", ">", ">="))
    return playsRole(facts, originOf(facts, otherOperand(parent, carrier)), "epochMillisecondsReader");
  const taker = isBinary(parent, "+", "-") ? parent.parent : parent;
  return taker?.kind === "new" && taker.args.length === 1 && facts.hasRole(taker, "dateFromMilliseconds");
}

/** Both reads become totals, where nothing else uses them. */
function asElapsed(
  pair: Binary,
  node: Expression,
  twin: Expression,
  unit: Unit,
  { facts, code, fixes }: Context,
): Offer | undefined {
  const reads = [node, twin].sort((a, b) => a.start - b.start);
  const [first, second] = reads.map(receiverOf);
  const isDirect = reads.every((read) => read.parent === pair);
  if (isDirect && pair.operator !== "-")
    return fixes.replace(pair, code.write(`$0 ${pair.operator} $1`, first, second));
  if (
    unit.name === "millisecond" &&
    facts.traits.singleNumberType &&
    reads.every((read) => fileOf(read) === facts.file)
  )
    return fixes.replaceAll(reads.map((read) => [read, code.idiom("epochMilliseconds", receiverOf(read))]));
  return isDirect
    ? fixes.replace(pair, code.idiom(`${unit.name as "millisecond" | "second" | "minute"}sBetween`, first, second))
    : undefined;
}
