import { findWithin } from "../../analysis/idioms/shapes";
import { spelledName } from "../../analysis/members/spelled";
import { vocabulary, wordsOf } from "../../analysis/sources/words";
import type { Node } from "../../syntax/tree";

/** Names of amounts in which a lost unit is noticed. */
const MONEY_WORDS = vocabulary(`
  price prices cost fee fees money cash cent cents pence pennies paise fen dollar dollars euro euros yuan rupees
  usd eur gbp btc eth satoshi satoshis sats wei lamports balance salary wage tax vat payment refund subtotal fare currency`);

const AMOUNT_WORDS = vocabulary("amount amounts amt");
/** What stands beside `amount` where it is money. `zoomAmount` and `healAmount` are not. */
const AMOUNT_QUALIFIERS = vocabulary(`
  get set to in total net gross paid pay due order invoice bill charge discount deposit withdraw withdrawal transaction
  transfer credit debit loan donation tip purchase sale minor`);

export function namesMoney(name: string | undefined): boolean {
  const words = wordsOf(name);
  if (words.some((word) => MONEY_WORDS.has(word))) return true;
  const others = words.filter((word) => !AMOUNT_WORDS.has(word));
  return others.length < words.length && others.every((word) => AMOUNT_QUALIFIERS.has(word));
}

export function holdsMoney(root: Node): boolean {
  return !!findWithin(root, (node) => namesMoney(spelledName(node)));
}
