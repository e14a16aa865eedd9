// The one table of what values an open input ordinarily takes, by the library member that gives it or by its name.
// A name is a guess: it picks the example, and proves nothing.
import type { NumericKind } from "../../numbers/value";
import type { Role } from "../../syntax/roles";
import type { Expression } from "../../syntax/tree";
import type { Facts } from "../facts";
import type { Evidence } from "../trials/witness";
import { heldQuantityOf, lastWordOf, quantityOf } from "./quantities";
import { vocabulary } from "./words";

export interface Source {
  /** What it is, in a sentence: "a time in milliseconds". */
  readonly description?: string;
  readonly evidence: Evidence;
  /** Telling values, as decimals. */
  readonly samples: readonly string[];
  /** It ordinarily stays within these. Without them, the samples are all that is tried. */
  readonly span?: readonly [number, number];
}

const list = (samples: string): string[] => samples.split(" ");

const BY_ROLE: readonly (readonly [Role, Source])[] = [
  ["randomFraction", { description: "a random draw", evidence: "reached", samples: list("0.5 0.25 0.75 0.001 0.999") }],
  [
    "randomOfEitherSign",
    { description: "a random integer", evidence: "reached", samples: list("1234567891 -1234567891") },
  ],
];

function named(
  words: string,
  description: string,
  span: [number, number],
  samples = "",
): [ReadonlySet<string>, Source] {
  return [vocabulary(words), { description, evidence: "possible", span, samples: samples ? list(samples) : [] }];
}

export const MONEY = "an amount of money";

/** Each goes by the last word of a name. */
const BY_NAME = [
  named("price amount cost fee balance dollars euros salary tax", MONEY, [0, 100_000], "19.99 0.29 4.35 1.005 0.1"),
  named("zoom", "a zoom level", [0, 30]),
  named("percent percentage pct", "a percentage", [0, 100], "7 57 12.5"),
  named("ratio fraction share probability opacity alpha", "a fraction", [0, 1], "0.5 0.1 0.29 0.57"),
  named("seconds secs sec", "a number of seconds", [0, 2_592_000], "90 3600 86400 2592000"),
  named("minutes mins", "a number of minutes", [0, 43_200], "90 1440 43200"),
  named("hours", "a number of hours", [0, 720], "24 720"),
  named("millis ms milliseconds", "a number of milliseconds", [0, 2_592_000_000], "1500 86400000 2592000000"),
  named("kb kib kilobytes", "a number of kilobytes", [0, 5_000_000], "5000000"),
  named("width height", "a size in pixels", [1, 65_535], "640 1921 20000 65535"),
  named("count speed distance dist radius area weight", "a magnitude", [0, 100_000]),
  named("year", "a year", [1, 9999], "2025"),
  named(
    "month day hour minute digit sign radix ordinal bits bit shift exponent",
    "a small number",
    [0, 63],
    "12 31 32 63",
  ),
];

/** By the last word of a name. */
export function sourceCalled(word: string): Source | undefined {
  return BY_NAME.find(([words]) => words.has(word))?.[1];
}

/** Sizes, scales and settings, which are not 0 on an ordinary day. */
export const NEVER_ZERO = vocabulary(`
  width height w h size scale factor step steps unit rate resolution dpi zoom channels div denominator divisor divider
  radix bits period tolerance spacing per tempo bpm freq frequency gcd non positive`);

/** Amounts, of which there may be none. */
export const MAY_BE_ZERO = vocabulary(`
  total count sum duration elapsed amount weight quantity mass area volume length distance speed velocity price cost
  range delta interval`);

/** What is known of a leaf of a formula. */
export function sourceOf(facts: Facts, node: Expression): Source | undefined {
  const byRole = BY_ROLE.find(([role]) => facts.hasRole(node, role));
  if (byRole) return byRole[1];
  const quantity = heldQuantityOf(facts, node);
  if (!quantity) return sourceCalled(lastWordOf(node));
  const { description, sample, sort } = quantity;
  // A clock is near today on every run, but only some files are large.
  const evidence =
    sort !== "amount" && (facts.memberName(node) || sample !== quantityOf(facts, node)?.sample)
      ? "reached"
      : "possible";
  const isOpen = sort === "amount" || quantity.doubtful;
  return { description, evidence, samples: [String(sample)], span: isOpen ? [0, Number(sample)] : undefined };
}

const WHOLE = list("1 2 3 7 10 100 255 1000 4096 100000 0 -1 -7 -128");
const WITH_FRACTIONS = [...list("0.5 0.1 2.5 0.29 19.99 -0.5"), ...WHOLE];

/** For an input of which nothing is known. The plainest come first, as they make the best example. */
export function ordinarySamples(kind: NumericKind): readonly string[] {
  return kind === "float32" || kind === "float64" || kind === "decimal" ? WITH_FRACTIONS : WHOLE;
}

export const ORDINARY_LIMIT = 100_000;

export const EXTREME_SAMPLES = list(
  "16777217 1073741824 2147483647 -2147483648 4294967295 9007199254740993 9223372036854775807 -9223372036854775808 1e-17 1e20 1e155",
);
