// The sums in `exp(x) - 1` and `log(1 + x)`. They are looked for both in code and in terms.

export interface Sum<Part> {
  readonly operator: string;
  readonly left: Part;
  readonly right: Part;
}

/** The other part, and whether it is taken away from the 1. */
export interface BesideOne<Part> {
  readonly part: Part;
  readonly isNegated: boolean;
}

type IsNumber<Part> = (part: Part, value: number) => boolean;

/** `1 + x`, `x + 1` or `1 - x`. */
export function onePlus<Part>({ operator, left, right }: Sum<Part>, is: IsNumber<Part>): BesideOne<Part> | undefined {
  if (operator !== "+" && operator !== "-") return undefined;
  if (is(left, 1)) return { part: right, isNegated: operator === "-" };
  return operator === "+" && is(right, 1) ? { part: left, isNegated: false } : undefined;
}

/** `part - 1`, `-1 + part`, `part + -1` or `1 - part`. */
export function lessOne<Part>(
  { operator, left, right }: Sum<Part>,
  part: Part,
  is: IsNumber<Part>,
): BesideOne<Part> | undefined {
  if (operator !== "+" && operator !== "-") return undefined;
  if (!is(part === left ? right : left, operator === "-" ? 1 : -1)) return undefined;
  return { part, isNegated: operator === "-" && part === right };
}
