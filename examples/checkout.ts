// This compiles, and all but the last function are wrong. Hover over a finding or a number, and try the quick fixes.
const PRICE = 19.99;

// Powers and literals

export const maxUploadBytes = (): number => 2 ^ 20;

export const voucherCodes = (): bigint => BigInt(10 ** 23);

export const merchantId = (): number => 9007199254740993;

// Conversion

export const orderTime = (): number => Date.now() | 0;

export const toCents = (price: number): number => Math.floor(price * 100);

export function discountSteps(): number[] {
  const steps = [];
  for (let discount = 0; discount < 1; discount += 0.1) steps.push(discount);
  return steps;
}

// Comparison

export const isExactChange = (paid: number, count: number): boolean => paid === PRICE * count;

export const cheapestFirst = (prices: number[]): number[] => prices.sort();

// Libraries

export const quantities = (field: string): number[] => field.split(",").map(parseInt);

// 1 / 3 is 0 in Java and C#. TypeScript has no integer division, so here it is no mistake.
export const deposit = (total: number): number => total * (1 / 3);
