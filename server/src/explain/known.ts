// Words what is known of a value that is not constant.
import type { Facts } from "../analysis/facts";
import type { Rounding } from "../analysis/ranges/rounding";
import type { Interval } from "../numbers/interval";
import { isFloatKind, type NumericKind } from "../numbers/value";
import type { Expression } from "../syntax/tree";
import { contains, fileOf } from "../syntax/walk";
import type { Block, Row } from "./hover";
import { lineOf } from "./places";
import { rangeText } from "./range";
import { sourceOf } from "./value";

export interface Known {
  readonly kind: NumericKind;
  readonly range?: Interval;
  readonly rounding?: Rounding;
}

const CAUSES: Record<Rounding["cause"], string> = {
  literal: "is not stored exactly",
  arithmetic: "is rounded",
  function: "is rounded",
  accumulation: "rounds again on every pass",
  conversion: "is rounded by its conversion",
};

/** None where only the type is known. `computed` is the expression that makes the value, if it is not just read. */
export function knownBlock(facts: Facts, source: string, known: Known, computed?: Expression): Block | undefined {
  const range = rangeText(known.range, known.kind);
  const rounding = isFloatKind(known.kind) ? known.rounding : undefined;
  if (!range && !rounding) return undefined;
  const about = `${facts.language.arithmetic.typeName(known.kind)} ${source}`;
  if (!rounding) return { heading: `${about} is ${range}`, rows: [] };
  const isWithin = !!computed && isPartOf(facts, rounding.at, computed) && rounding.cause !== "accumulation";
  if (isWithin && rounding.at === computed)
    return { heading: range ? `${about} is ${range}; it may be rounded` : `${about} may be rounded`, rows: [] };
  return {
    heading: range ? `${about} is ${range}` : `${about} may ${computed ? "be" : "have been"} rounded`,
    rows: [isWithin ? ["step", `rounding starts at ${sourceOf(facts, rounding.at)}`] : roundingRow(facts, rounding)],
  };
}

export function isPartOf(facts: Facts, part: Expression, whole: Expression): boolean {
  return contains(whole, part) && fileOf(part) === facts.file;
}

function roundingRow(facts: Facts, { at, cause }: Rounding): Row {
  const place =
    fileOf(at) === facts.file
      ? `line ${lineOf(facts.file, at.start)}: ${sourceOf(facts, at)}`
      : "a value from another file";
  return ["step", `${place} ${CAUSES[cause]}`];
}
