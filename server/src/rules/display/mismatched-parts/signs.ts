// Splits that go wrong below zero.
import type { Facts } from "../../../analysis/facts";
import { ownerOf } from "../../../analysis/flow/owner";
import { carriersOf, originOf, storedIn } from "../../../analysis/flow/routes";
import { findWithin, isBinary, numberOf, otherOperand, sameExpression } from "../../../analysis/idioms/shapes";
import type { TrialOptions } from "../../../analysis/trials/search";
import type { Witness } from "../../../analysis/trials/witness";
import { ratio, rationalOf, truncate } from "../../../numbers/rational";
import { isIntegerKind } from "../../../numbers/value";
import type { Binary, Call, Expression, Node } from "../../../syntax/tree";
import { isExpression } from "../../../syntax/walk";
import type { Context } from "../../defining/rule";
import { inputsText, outcomeText, quote } from "../../defining/wording";
import { playsRole } from "../../libraries/members";
import { cutValueOf } from "../remainders";
import { type Field, HOLE } from "../text/fields";
import { type Division, siblingOf, unitOfSplit } from "./siblings";

/** `floor(x / 60)` beside `x % 60`. */
export function checkFloor(floor: Call, context: Context): void {
  const { facts, trials, code, fixes, report } = context;
  const [quotient] = floor.args;
  const divisor = isBinary(quotient, "/") ? numberOf(facts, quotient.right) : undefined;
  if (!divisor || divisor <= 1 || quotient?.kind !== "binary" || isIntegerKind(facts.operationKind(quotient))) return;
  const rest = siblingOf(facts, quotient, "%");
  if (!rest || (facts.rangeAsUsed(quotient.left)?.min ?? -1) >= 0 || isMadePositive(facts, rest)) return;
  const sign = signOfNegatives(facts, quotient.left, [floor, rest]);
  if (!sign) return;
  const witness = trials.firstFailure(
    floor,
    ({ valueAt }) => {
      const value = valueAt(quotient)?.value;
      const exact = value && rationalOf(value);
      const isOff = !!exact && exact.numerator < 0n && exact.denominator !== 1n;
      return isOff && { wanted: { value: ratio(truncate(exact)), exact: true } };
    },
    negativeSamples(facts, quotient, divisor, 1.5),
  );
  if (!witness) return;
  const kind = facts.kindOf(floor) ?? "float64";
  const cut = code.hasMath("trunc")
    ? code.math("trunc", kind, quotient)
    : code.cast(kind, code.cast("int64", quotient));
  report(
    floor,
    shownBy(witness, sign),
    `${quote(facts, floor)} goes down, but ${quote(facts, rest)} goes towards zero: ${outcomeText(facts, witness)}`,
    fixes.replace(floor, cut),
  );
}

/** A name such as `minutes` suggests no negative value, but the code has shown that one comes. */
function negativeSamples(facts: Facts, { left }: Binary, divisor: number, count: number): TrialOptions {
  const sizes = [divisor, unitOfSplit(facts, left, divisor)].map((unit) => Math.round(unit * count));
  return { samples: sizes.flatMap((size) => [`-${size}`, `${size}`]), upTo: "pattern", ignoresUse: true };
}

function shownBy(witness: Witness, { start, end }: Node): Witness {
  return { ...witness, evidence: "expected", reasons: [{ start, end, note: "This expects a negative value" }] };
}

/** `(x % n + n) % n`, or `if (rest < 0) rest += n`. */
function isMadePositive(facts: Facts, rest: Division): boolean {
  const variable = rest.kind === "binary" ? storedIn(facts, rest) : facts.variableOf(rest.target);
  const divisor = rest.kind === "binary" ? rest.right : rest.value;
  const addsDivisor = ({ parent }: Expression): boolean =>
    (parent?.kind === "binary" || parent?.kind === "assignment") &&
    parent.operator === "+" &&
    !!findWithin(parent, (node) => node !== divisor && sameExpression(facts, node, divisor));
  const mentions = variable ? facts.definitions.readsOf(variable) : [];
  return [rest, ...mentions].some(addsDivisor);
}

function isSizeOf(facts: Facts, node: Node | undefined): node is Call {
  return node?.kind === "call" && facts.mathFunction(node) === "abs";
}

/** A test of the sign that gives a sign as text, the `abs` of a part, or a zone's offset. */
function signOfNegatives(facts: Facts, whole: Expression, parts: readonly Expression[]): Node | undefined {
  const origin = originOf(facts, whole);
  const offset = findWithin(origin, (node) => isExpression(node) && playsRole(facts, node, "zoneOffset"));
  const size = parts.flatMap((part) => carriersOf(facts, part)).find(({ parent }) => isSizeOf(facts, parent));
  return size?.parent ?? signTestOf(facts, [whole]) ?? (offset && whole);
}

function signTestOf(facts: Facts, values: readonly Expression[]): Node | undefined {
  const isValue = (node: Expression): boolean => values.some((value) => sameExpression(facts, node, value));
  return findWithin(ownerOf(values[0]!), (node) => {
    if (node.kind === "call") return /^sign/.test(facts.mathFunction(node) ?? "") && node.args.some(isValue);
    if (!isBinary(node, "<", ">=", ">", "<=")) return false;
    const tested = [node.left, node.right].find(isValue);
    if (!tested || numberOf(facts, otherOperand(node, tested)) !== 0) return false;
    // `x > 0` mostly asks whether there is any.
    const isOfSign = (node.operator === "<" || node.operator === ">=") === (tested === node.left);
    return isOfSign || /["'`][-+−]["'`]/.test(node.parent?.kind === "conditional" ? quote(facts, node.parent) : "");
  });
}

/** `cents / 100 + "." + abs(cents % 100)`: a larger part of 0 has no sign to show. */
export function checkLostSign(field: Field, fields: readonly Field[], { facts, trials, report }: Context): void {
  const next = /^[.:]\uFFFC/.test(field.after) && fields[fields.indexOf(field) + 1];
  if (!next || field.before.endsWith(HOLE) || field.before.endsWith("-")) return;
  const quotient = isSizeOf(facts, originOf(facts, next.value)) ? cutValueOf(facts, field.value) : undefined;
  const divisor = isBinary(quotient, "/") ? numberOf(facts, quotient.right) : undefined;
  if (!divisor || quotient?.kind !== "binary" || !siblingOf(facts, quotient, "%")) return;
  if (signTestOf(facts, [quotient.left])) return;
  const witness = trials.firstFailure(
    field.value,
    ({ result, valueAt }) => {
      const [own, whole] = ["throws" in result ? undefined : result, valueAt(quotient.left)].map(
        (constant) => constant && rationalOf(constant.value)?.numerator,
      );
      return own === 0n && whole !== undefined && whole < 0n && {};
    },
    { ...negativeSamples(facts, quotient, divisor, 0.5), also: [quotient.left] },
  );
  if (!witness) return;
  const message = `for ${inputsText(facts, witness)}, ${quote(facts, field.value)} is written as 0, so the minus sign is lost`;
  report(field.value, { ...witness, evidence: "possible" }, message);
}
