// One part of a split that is rounded, while the other is cut.
import type { Facts } from "../../../analysis/facts";
import { ownerOf } from "../../../analysis/flow/owner";
import { originOf, storedIn } from "../../../analysis/flow/routes";
import { findWithin, isBinary, numberOf, otherOperand, sameExpression } from "../../../analysis/idioms/shapes";
import { spelledName } from "../../../analysis/members/spelled";
import { expectedBy, type Witness } from "../../../analysis/trials/witness";
import { isComparison } from "../../../numbers/operations";
import { isFloat, isIntegerKind, type Value } from "../../../numbers/value";
import { rationalOf, toNumber } from "../../../numbers/rational";
import type { Binary, Expression, Node } from "../../../syntax/tree";
import { fileOf, isExpression } from "../../../syntax/walk";
import { wholePartOf } from "../../conversion/whole-part";
import type { Offer } from "../../defining/finding";
import type { Context } from "../../defining/rule";
import { inputsText, quote } from "../../defining/wording";
import { unitOf } from "../../libraries/duration-component/units";
import { playsRole, receiverOf } from "../../libraries/members";
import { computedBy, type Remainder, remainderOf } from "../remainders";
import { areAlternatives, isOnlyTested, siblingOf, unitOfSplit } from "./siblings";

export interface Rounding {
  /** A call that rounds, or a value that a format rounds. */
  readonly node: Expression;
  readonly operand: Expression;
  readonly places: number;
  readonly isUpward?: boolean;
}

export function checkRounding(rounding: Rounding, context: Context): void {
  const { facts } = context;
  const { operand, places, isUpward } = rounding;
  if (places > 3 || fileOf(operand) !== facts.file || isIntegerKind(facts.kindOf(operand))) return;
  const origin = computedBy(facts, operand);
  // `ceil` of a quotient counts pages, and the remainder fills the last.
  if (places === 0 && !isUpward) {
    if (playsRole(facts, origin, "durationTotal")) return checkTotal(rounding, origin, context);
    const quotient = isBinary(origin, "%") ? originOf(facts, origin.left) : origin;
    if (isBinary(quotient, "/") && checkQuotient(rounding, quotient, context)) return;
  }
  const remainder = remainderOf(facts, operand);
  if (remainder && remainder.limit > 1 && Number.isInteger(remainder.limit))
    checkRemainder(rounding, remainder, context);
}

function numberIn(value: Value | undefined): number | undefined {
  const exact = value && rationalOf(value);
  return isFloat(value) ? value.value : exact && toNumber(exact);
}

/** Inputs that put so many units into a split, whether they are given in its own unit or in a finer one. */
function samplesFor(counts: readonly number[], unit: number): string[] {
  const scales = [1, 1000, 60, 1 / 60];
  return scales.flatMap((scale) => counts.map((count) => `${Number((count * unit * scale).toFixed(8))}`));
}

function trialOf(
  { trials }: Context,
  { operand }: Rounding,
  samples: readonly string[],
  fails: (value: number) => boolean,
): Witness | undefined {
  return trials.firstFailure(
    operand,
    ({ result }) => !("throws" in result) && fails(numberIn(result.value) ?? NaN) && {},
    { samples: samples.filter((sample) => !sample.includes("e")), ignoresUse: true },
  );
}

function givenText(facts: Facts, witness: Witness): string {
  return witness.inputs.length > 0 ? `for ${inputsText(facts, witness)}, ` : "";
}

function checkRemainder(rounding: Rounding, remainder: Remainder, context: Context): void {
  const { facts, report } = context;
  const { node, operand, places, isUpward } = rounding;
  const { limit, dividend, divisor } = remainder;
  const larger = remainder.quotient ?? largerPartOf(facts, remainder);
  if (!larger || isCarried(facts, node, limit)) return;
  const step = 10 ** -places;
  const short = (step * (divisor === 1 ? 0.24 : 0.25)) / limit;
  const samples = samplesFor([2 - short, 1 - short], unitOfSplit(facts, dividend, divisor));
  const witness = trialOf(
    context,
    rounding,
    samples,
    (value) => value < limit && value > limit - step / (isUpward ? 1 : 2),
  );
  if (!witness) return;
  const message =
    `${givenText(facts, witness)}${quote(facts, operand)} is rounded up to ${limit}, ` +
    `which is not carried into ${quote(facts, larger)}`;
  const grounds = places === 0 ? expectedBy(witness, node, "Rounding expects a fraction") : witness;
  report(
    node,
    places === 0 ? grounds : { ...grounds, isSlight: true },
    message,
    places === 0 && roundedDown(context, rounding),
  );
}

function largerPartOf(facts: Facts, { node, dividend, divisor }: Remainder): Node | undefined {
  if (divisor !== 1) return siblingOf(facts, node, "/");
  return findWithin(ownerOf(node), (each) => {
    const part = isExpression(each) ? wholePartOf(facts, each) : undefined;
    return !!part && part.direction !== "round" && sameExpression(facts, part.operand, dividend);
  });
}

/** The code looks out for a full unit: it tests for it, caps the part, or takes a remainder again. */
function isCarried(facts: Facts, rounded: Expression, limit: number): boolean {
  const isNearLimit = (node: Expression): boolean => Math.abs((numberOf(facts, node) ?? NaN) - limit) <= 1;
  const handles = (value: Expression): boolean => {
    const { parent } = value;
    if (parent?.kind === "call") return facts.mathFunction(parent) === "min" || facts.mathFunction(parent) === "clamp";
    if (parent?.kind === "assignment") return parent.operator === "%";
    if (parent?.kind !== "binary") return false;
    const other = otherOperand(parent, value);
    if (parent.operator === "%" || parent.operator === "/") return numberOf(facts, other) === limit;
    return isComparison(parent.operator) && (isNearLimit(other) || quote(facts, other).includes(`${limit}`));
  };
  let top = rounded;
  while (isExpression(top.parent) && isConversion(facts, top.parent)) top = top.parent;
  const variable = storedIn(facts, top) ?? facts.variableOf(top);
  return handles(top) || (!!variable && facts.definitions.readsOf(variable).some(handles));
}

function isConversion(facts: Facts, node: Expression): boolean {
  return node.kind === "cast" || node.kind === "unary" || playsRole(facts, node, "lenientNumberReader");
}

/** Whether it reported. */
function checkQuotient(rounding: Rounding, quotient: Binary, context: Context): boolean {
  const { facts, report } = context;
  const divisor = numberOf(facts, quotient.right);
  const rest = divisor && divisor > 1 ? siblingOf(facts, quotient, "%") : undefined;
  if (!rest || !divisor) return false;
  const samples = samplesFor([1.75, 0.75], unitOfSplit(facts, quotient.left, divisor));
  const witness = trialOf(context, rounding, samples, (value) => value % 1 > 0.5);
  if (!witness || "throws" in witness.got) return false;
  const message =
    `${givenText(facts, witness)}${quote(facts, rounding.operand)} is rounded up to ${Math.ceil(numberIn(witness.got)!)}, ` +
    `though ${quote(facts, rest)} holds the rest too`;
  report(rounding.node, expectedBy(witness, rest, "The rest is taken here"), message, roundedDown(context, rounding));
  return true;
}

/** `{span.TotalHours:00}:{span.Minutes:00}`. */
function checkTotal(rounding: Rounding, total: Expression, context: Context): void {
  const { facts, report } = context;
  const [span, unit] = [receiverOf(total), unitOf(spelledName(total))];
  if (!span || !unit) return;
  const rest = findWithin(ownerOf(total), (node) => {
    if (node.kind !== "member" || !playsRole(facts, node, "durationComponent")) return false;
    const smaller = unitOf(node.name)!;
    const isNext = smaller.nanoseconds * BigInt(smaller.wrapsAt!) === unit.nanoseconds;
    return (
      isNext && sameExpression(facts, node.object, span) && !areAlternatives(total, node) && !isOnlyTested(facts, node)
    );
  });
  if (!rest) return;
  const reasons = [{ start: rest.start, end: rest.end, note: "The rest is taken here" }];
  const message = `${quote(facts, total)} is rounded up from half a unit on, though ${quote(facts, rest)} holds the rest too`;
  report(rounding.node, { evidence: "expected", reasons }, message, roundedDown(context, rounding));
}

function roundedDown({ facts, code, fixes }: Context, { node, operand }: Rounding): Offer | undefined {
  const [from, to] = [facts.kindOf(operand) ?? "float64", facts.kindOf(node)];
  if (facts.isNullable(operand) && !facts.traits.singleNumberType) return undefined;
  const down = code.math("floor", from, operand);
  if (node === operand || !facts.mathFunction(node)) return fixes.replace(operand, down, { within: node });
  const isCastAnyway = node.parent?.kind === "cast";
  return fixes.replace(node, isIntegerKind(to) && !isCastAnyway ? code.cast(to, down) : down);
}
