// An amount times 100 that is passed on as a count of cents. Where there are integer types, a cast comes between.
import type { Facts } from "../../../analysis/facts";
import { carriersOf } from "../../../analysis/flow/routes";
import { numberOf } from "../../../analysis/idioms/shapes";
import { destinationOf, wordsOf } from "../../../analysis/sources/words";
import type { Binary, Expression } from "../../../syntax/tree";
import { sidesOf } from "../../../syntax/walk";
import { isMoney } from "../../conversion/truncated-scaling/scaling";
import { wholePartOf } from "../../conversion/whole-part";
import type { Context } from "../../defining/rule";
import { outcomeText, quote } from "../../defining/wording";
import { playsRole } from "../../libraries/members";
import { errorIn } from "./noise";

export function checkCents(product: Binary, { facts, trials, code, fixes, report }: Context): void {
  const amount = sidesOf(product).find((_, index) => numberOf(facts, sidesOf(product)[1 - index]) === 100);
  const carriers = amount ? carriersOf(facts, product) : [];
  const taker = carriers.find((carrier) => takesCents(facts, carrier, amount!));
  if (!taker || carriers.some((carrier) => isRounded(facts, carrier))) return;
  const witness = trials.firstFailure(product, ({ result }) => !("throws" in result) && errorIn(result), {
    samples: ["19.99", "0.29"],
    ignoresUse: true,
  });
  if (!witness) return;
  const message = `${quote(facts, product)} is passed on as cents, but need not be whole: ${outcomeText(facts, witness)}`;
  report(product, witness, message, fixes.replace(product, code.math("round", "float64", product)));
}

/** Its name says cents; or it is the amount or price in a record, and is made of money or stands beside a currency. */
function takesCents(facts: Facts, carrier: Expression, amount: Expression): boolean {
  const { parent } = carrier;
  const last = wordsOf(parent?.kind === "call" ? undefined : destinationOf(facts, carrier)).at(-1) ?? "";
  if (/^(cents|pence|pennies|paise|kobo)$/.test(last)) return true;
  if (parent?.kind !== "property" || parent.parent?.kind !== "object" || !/^(amount|price)$/.test(last)) return false;
  return isMoney(facts, amount) || parent.parent.properties.some(({ name }) => /currency/i.test(name ?? ""));
}

function isRounded(facts: Facts, { parent }: Expression): boolean {
  if (parent?.kind === "member") return playsRole(facts, parent, "fixedDigitsText");
  return (parent?.kind === "call" || parent?.kind === "binary") && !!wholePartOf(facts, parent);
}
