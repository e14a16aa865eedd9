// The hover on a float variable that a finding is about.
import type { Facts } from "../analysis/facts";
import type { Rounding } from "../analysis/ranges/rounding";
import { isFloatKind } from "../numbers/value";
import { Lines } from "../syntax/lines";
import type { Expression } from "../syntax/tree";
import { fileOf } from "../syntax/walk";
import type { Block } from "./hover";
import { sourceOf } from "./value";

const CAUSES: Record<Rounding["cause"], string> = {
  literal: "is not stored exactly",
  arithmetic: "is rounded",
  function: "is rounded",
  accumulation: "rounds again on every pass",
  conversion: "is rounded by its conversion",
};

/** Where rounding gets into the value that is read here. */
export function roundingBlock(facts: Facts, read: Expression): Block | undefined {
  const kind = facts.kindOf(read);
  const rounding = isFloatKind(kind) && !facts.constant(read) ? facts.roundingOf(read) : undefined;
  if (!kind || !rounding) return undefined;
  const { at, cause } = rounding;
  const place =
    fileOf(at) === facts.file
      ? `line ${new Lines(facts.file.text).placeOf(at.start).line + 1}: ${sourceOf(facts, at)}`
      : "a value from another file";
  const heading = `${facts.language.arithmetic.typeName(kind)} ${sourceOf(facts, read)} may have been rounded`;
  return { heading, rows: [["step", `${place} ${CAUSES[cause]}`]] };
}
