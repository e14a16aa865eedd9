// The values on which a trial tries an open input.
import { roundToFloat } from "../../numbers/binary-float";
import type { Ideal } from "../../numbers/ideal";
import { includes, type Interval, isUnbounded, rangeOfKind } from "../../numbers/interval";
import { numeralValue, readNumeral } from "../../numbers/numeral";
import { compare, fromNumber, negate, type Rational, rationalOf, toNumber } from "../../numbers/rational";
import { isFloat, isFloatKind, type NumericKind, type Value } from "../../numbers/value";
import type { Expression } from "../../syntax/tree";
import { fileOf } from "../../syntax/walk";
import type { Facts } from "../facts";
import { remember } from "../flow/definitions";
import { originOf } from "../flow/routes";
import { perNode } from "../memory";
import { type Evidence, rankOf, type Reason } from "../trials/witness";
import { EXTREME_SAMPLES, ORDINARY_LIMIT, ordinarySamples, type Source, sourceOf } from "./table";

export interface Sample {
  readonly value: Value;
  readonly ideal?: Ideal;
  /** What a failure on it shows. */
  readonly evidence: Evidence;
  readonly description?: string;
  readonly reason?: Reason;
  /** A whole number nearer to 0 would have come as well. */
  readonly isDense?: boolean;
}

export const TRUTHS: readonly Sample[] = [true, false].map((value) => ({
  value: { kind: "boolean", value },
  evidence: "possible",
}));

/** From an annotation, a library or a name, and else any that the type has. `names` all stand for the input. */
export function openSamples(
  facts: Facts,
  names: readonly Expression[],
  kind: NumericKind,
  further: readonly string[],
  upTo: Evidence = "pattern",
): Sample[] {
  const source = [...names, originOf(facts, names[0]!)].map((node) => sourceOf(facts, node)).find(Boolean);
  const isDense = !source || !!source.span;
  const from = (texts: readonly string[], evidence: Evidence, description?: string): Sample[] =>
    writtenSamples(texts, kind).map(({ value, ideal }) => ({ value, ideal, evidence, description, isDense }));
  const telling = source ? from(source.samples, source.evidence, source.description) : [];
  if (!isDense) return telling;
  const stated = statedSamples(facts, names[0]!, kind);
  // All the others are merely possible at best.
  const others =
    rankOf(upTo) < rankOf("possible")
      ? []
      : [
          ...from(further, "possible"),
          ...from(ordinarySamples(kind), "possible"),
          ...boundsOf(facts.rangeAsUsed(names[0]!), kind),
          ...(upTo === "pattern" ? from(EXTREME_SAMPLES, "pattern") : []),
        ];
  const graded = [...telling, ...others].map((sample) =>
    isWithin(sample, source?.span) ? sample : { ...sample, evidence: "pattern" as const },
  );
  return [...stated.samples, ...graded.filter((sample) => isWithin(sample, stated.span))];
}

const writtenIn = perNode<readonly string[], Map<NumericKind, Pick<Sample, "value" | "ideal">[]>>(() => new Map());

/** Nearly every input is tried on the same few lists of decimals. */
function writtenSamples(texts: readonly string[], kind: NumericKind): Pick<Sample, "value" | "ideal">[] {
  if (texts.length === 0) return [];
  return remember(writtenIn(texts), kind, () => texts.flatMap((text) => sampleOf(readDecimal(text), kind) ?? []));
}

/** An annotation shows that its bounds are expected, and nothing past them. */
function statedSamples(
  facts: Facts,
  node: Expression,
  kind: NumericKind,
): { samples: Sample[]; span?: Source["span"] } {
  const variable = facts.variableOf(node);
  if (!variable?.stated) return { samples: [] };
  const { min, max } = variable.stated;
  const samples = [max, min].flatMap((bound) => {
    const sample = bound === undefined || !Number.isFinite(bound) ? undefined : sampleOf(fromNumber(bound), kind);
    const reason =
      fileOf(variable) === facts.file ? { ...variable.nameSpan, note: `Its annotation allows ${bound}` } : undefined;
    return sample ? { ...sample, evidence: "expected" as const, reason, isDense: true } : [];
  });
  return { samples, span: [min ?? -Infinity, max ?? Infinity] };
}

/** A mask or a guard leaves its own limits to be tried. */
function boundsOf(range: Interval | undefined, kind: NumericKind): Sample[] {
  return [range?.max, range?.min].flatMap((bound) => {
    const sample = bound === undefined || isUnbounded(bound) ? undefined : sampleOf(fromNumber(Number(bound)), kind);
    const evidence = Math.abs(Number(bound)) <= ORDINARY_LIMIT ? "possible" : "pattern";
    return sample ? { value: sample.value, ideal: sample.ideal, evidence, description: undefined, isDense: true } : [];
  });
}

function isWithin({ value }: Sample, span: Source["span"]): boolean {
  if (!span) return true;
  const size = isFloat(value) ? value.value : toNumber(rationalOf(value)!);
  return span[0] <= size && size <= span[1];
}

/** Whether the ranges leave room for it. */
export function isAllowed({ value }: Pick<Sample, "value">, range: Interval | undefined): boolean {
  if (!range || value.kind === "boolean") return true;
  if (isFloat(value)) {
    if (Number.isNaN(value.value)) return range.nan;
    return includes(range, value.value) && (!range.whole || Math.floor(value.value) === value.value);
  }
  const exact = rationalOf(value)!;
  if (exact.denominator === 1n) return includes(range, exact.numerator);
  return !range.whole && includes(range, toNumber(exact));
}

export function readDecimal(text: string): Rational {
  const size = numeralValue(readNumeral(text.replace(/^-/, ""), 10)!)!;
  return text.startsWith("-") ? negate(size) : size;
}

/** None where an integer kind cannot hold it. A float stands for the decimal that it is nearest to. */
export function sampleOf(exact: Rational, kind: NumericKind): Pick<Sample, "value" | "ideal"> | undefined {
  if (isFloatKind(kind)) {
    const value = roundToFloat(exact, kind);
    const stored = rationalOf(value);
    // Nobody holds a whole number that the type has no room for.
    if (!stored || (exact.denominator === 1n && exact.numerator < 1n << 64n && compare(stored, exact) !== 0))
      return undefined;
    return { value, ideal: { value: exact.denominator === 1n ? stored : exact, exact: true } };
  }
  if (kind === "decimal") return decimalOf(exact);
  const isHeld = exact.denominator === 1n && includes(rangeOfKind(kind), exact.numerator);
  return isHeld ? { value: { kind, value: exact.numerator } } : undefined;
}

function decimalOf({ numerator, denominator }: Rational): Pick<Sample, "value"> | undefined {
  const scale = [0, 1, 2, 3].find((places) => 10n ** BigInt(places) % denominator === 0n);
  if (scale === undefined || numerator >= 1n << 90n) return undefined;
  const scaled = (numerator * 10n ** BigInt(scale)) / denominator;
  return { value: { kind: "decimal", negative: scaled < 0n, coefficient: scaled < 0n ? -scaled : scaled, scale } };
}
