// This compiles, and three functions are wrong. Hover over a warning or a number, and try the quick fixes.
const PRICE = 19.99;

export function maxUploadBytes(): number {
  return 2 ^ 20;
}

export function voucherCodes(): bigint {
  return BigInt(10 ** 23);
}

export function isExactChange(paid: number, count: number): boolean {
  return paid === PRICE * count;
}

// 1 / 3 is 0 in Java and C#. TypeScript has no integer division, so here it is no mistake.
export function boxSide(volume: number): number {
  return Math.pow(volume, 1 / 3);
}
