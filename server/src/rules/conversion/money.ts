import { vocabulary } from "../../analysis/words";

/** Names of amounts in which a lost unit is noticed. */
export const MONEY_WORDS = vocabulary(`
  price prices amount amt cost fee fees money cash cent cents pence pennies paise fen dollar dollars euro euros yuan rupees
  usd eur gbp btc eth satoshi satoshis sats wei lamports balance salary wage tax vat payment refund subtotal fare currency`);
