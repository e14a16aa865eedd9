// Names of amounts that pass an int's limit in ordinary use. A name is a guess, so these only make a failure possible.
import type { Expression } from "../../syntax/tree";
import type { Facts } from "../facts";
import { phraseOf, purposesOf } from "./purposes";
import { isBinary, numberOf, otherOperand } from "../idioms/shapes";
import { sidesOf } from "../../syntax/walk";
import { lastWordOf, quantityCalled } from "./quantities";
import { sourceCalled } from "./table";
import { wordsOf } from "./words";

/** A number past the int's limit that any size can be: 3 GB. */
export const PAST_INT = "3000000000";

/** What a name says that it holds, if that can be too large for an int: "a size in bytes". */
export function largeMeaningOf(name: string | undefined): string | undefined {
  const quantity = quantityCalled(phraseOf(name));
  return quantity && !quantity.doubtful && quantity.sample >= 2n ** 31n ? quantity.description : undefined;
}

/** With a factor this large, a day in seconds passes the limit. */
const FINE_STEPS = 25_000;

/** A product that turns what is named as a time into far finer steps, as `seconds * 90000` does. */
export function isScaledTime(facts: Facts, value: Expression): boolean {
  if (!isBinary(value, "*")) return false;
  const isTime = (side: Expression): boolean => /^(seconds|secs?|duration|time)$/.test(lastWordOf(side));
  const time = sidesOf(value).find(isTime);
  return !!time && (numberOf(facts, otherOperand(value, time)) ?? 0) >= FINE_STEPS;
}

/** The name says that it stays well within an int, as `minutes` and `width` do. */
export function isSmallByName(name: string | undefined): boolean {
  const quantity = quantityCalled(phraseOf(name));
  if (quantity) return quantity.sort === "amount" && quantity.sample < 2n ** 31n;
  return (sourceCalled(wordsOf(name).at(-1) ?? "")?.span?.[1] ?? Infinity) < 2 ** 31;
}

/** What the first name that it is given says of it, if that is large. */
export function largePurposeOf(facts: Facts, value: Expression): string | undefined {
  return purposesOf(facts, value)
    .map(({ name }) => largeMeaningOf(name))
    .find(Boolean);
}

/** Whether the nearest name that it is given says so. */
export function isForSmallAmount(facts: Facts, value: Expression): boolean {
  return isSmallByName(purposesOf(facts, value)[0]?.name);
}
