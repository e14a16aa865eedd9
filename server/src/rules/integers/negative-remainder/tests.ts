// `x % 2 == 1` and other tests of a remainder that no negative number passes.
import { ratio } from "../../../numbers/rational";
import { groundsFor, isWitness, wholeIn } from "../../../analysis/trials/grounds";
import type { Judge } from "../../../analysis/trials/search";
import type { Grounds } from "../../../analysis/trials/witness";
import type { Facts } from "../../../analysis/facts";
import { carriersOf, originOf } from "../../../analysis/flow/routes";
import { isSure, reasonsOf, scatterOf } from "../../../analysis/sources/scatter";
import {
  findWithin,
  isBinary,
  otherOperand,
  outermost,
  sameExpression,
  wholeOf,
} from "../../../analysis/idioms/shapes";
import type { Binary, Expression } from "../../../syntax/tree";
import { isExpression } from "../../../syntax/walk";
import type { Offer } from "../../defining/finding";
import type { Context } from "../../defining/rule";
import { inputsText, quote } from "../../defining/wording";
import { floorRemainder } from "./floor";

/** Returns whether the remainder is directly compared for equality with a constant, which leaves nothing else to check. */
export function checkRemainderTest(context: Context, remainder: Binary): boolean {
  const { facts } = context;
  const uses = carriersOf(facts, remainder);
  const tests = uses.flatMap((use) => testOf(facts, use) ?? []);
  const isSignAware = uses.some((use) => isBinary(use.parent, "<", ">=")) || tests.some(({ value }) => value < 0n);
  for (const test of isSignAware ? [] : tests) if (test.value > 0n) report(context, remainder, test);
  return tests.some(({ use }) => use === remainder);
}

interface Test {
  readonly use: Expression;
  readonly node: Expression;
  readonly constant: Expression;
  readonly value: bigint;
}

function testOf(facts: Facts, use: Expression): Test | undefined {
  const node = use.parent;
  if (!isExpression(node)) return undefined;
  const pattern = node.kind === "patternTest" && node.pattern.form === "constant" ? node.pattern.value : undefined;
  // `x % 2 > 0` is one more way to write `x % 2 == 1`.
  const isPositive = isBinary(node, ">") && node.left === use && isBinary(use, "%") && wholeOf(facts, use.right) === 2n;
  if (isPositive && wholeOf(facts, node.right) === 0n) return { use, node, constant: node.right, value: 1n };
  const constant = isBinary(node, "==", "!=") ? otherOperand(node, use) : pattern;
  const value = wholeOf(facts, constant);
  return constant && value !== undefined ? { use, node, constant, value } : undefined;
}

function report(context: Context, remainder: Binary, test: Test): void {
  const { facts, report } = context;
  const { left, right } = remainder;
  const divisor = wholeOf(facts, right);
  if (!divisor || test.value >= divisor || facts.constant(left) || !mayBeNegative(facts, left, 0)) return;
  if (testsNegativeToo(facts, test)) return;
  const grounds = groundsOfTest(context, remainder, test, divisor);
  if (!grounds) return;
  const example = isWitness(grounds) && grounds.inputs.length > 0 ? `, as for ${inputsText(facts, grounds)}` : "";
  const message = `${quote(facts, test.node)} is ${isBinary(test.node, "!=")} for every negative ${quote(facts, left)}${example}`;
  report(test.node, grounds, message, repair(context, remainder, test, divisor));
}

function groundsOfTest(
  context: Context,
  remainder: Binary,
  { node, value }: Test,
  divisor: bigint,
): Grounds | undefined {
  const { facts, settings } = context;
  const scatter = scatterOf(facts, remainder.left, -1n);
  if (scatter && isSure(scatter)) return { evidence: "reached", reasons: reasonsOf(facts, scatter) };
  const isLikely = divisor === 2n && isOfEitherSign(facts, remainder.left);
  if (!isLikely && settings.preset !== "strict") return undefined;
  // A pattern cannot be run, so there the remainder is what goes wrong.
  const subject = node.kind === "binary" ? node : remainder;
  const wanted = subject === node ? !isBinary(node, "!=") : { value: ratio(value), exact: true };
  const judge: Judge = ({ valueAt }) => wholeIn(valueAt(remainder)) === value - divisor && { wanted };
  const found = groundsFor(context, subject, judge, { samples: [String(value - 2n * divisor)], wholeOnly: true });
  return found && !isLikely ? { ...found, evidence: "pattern" } : found;
}

/** A difference, or what any caller may pass. A field, a callee's result or a callback's position is mostly a count. */
function isOfEitherSign(facts: Facts, value: Expression): boolean {
  const origin = originOf(facts, value);
  if (isBinary(origin, "-")) return !facts.constant(origin.right);
  const variable = facts.variableOf(origin);
  return variable?.role === "parameter" && variable.parent?.parent?.parent?.kind !== "call";
}

/** A counter is taken not to overflow, nor is a sum of such. */
function mayBeNegative(facts: Facts, value: Expression, depth: number): boolean {
  if ((facts.expectedRangeOf(value)?.min ?? -1) >= 0) return false;
  const origin = originOf(facts, value);
  // The one value that `abs` leaves negative is another rule's business.
  if (facts.mathFunction(origin) === "abs") return false;
  if (depth > 4 || !isBinary(origin, "+", "*", "/")) return true;
  return [origin.left, origin.right].some((side) => mayBeNegative(facts, side, depth + 1));
}

/** Searching a longer one from each of its tests would take their square. */
const MAX_CONDITION_LENGTH = 1000;

function testsNegativeToo(facts: Facts, { use, node }: Test): boolean {
  const whole = outermost(node);
  return !!findWithin(
    whole.end - whole.start < MAX_CONDITION_LENGTH ? whole : node,
    (other) => isExpression(other) && (testOf(facts, other)?.value ?? 0n) < 0n && sameExpression(facts, other, use),
  );
}

function repair(context: Context, remainder: Binary, test: Test, divisor: bigint): Offer | undefined {
  const { facts, code, fixes } = context;
  const { use, node, constant } = test;
  const range = facts.rangeOf(remainder.left);
  const isWhole = !!range?.whole && !facts.isNullable(remainder.left);
  if (divisor !== 2n) {
    const wrapped = isWhole ? floorRemainder(context, remainder.left, remainder.right) : undefined;
    return facts.traits.singleNumberType || facts.operationKind(remainder)?.includes("int")
      ? fixes.replace(remainder, wrapped, { within: node })
      : undefined;
  }
  if (facts.isNullable(remainder)) return undefined;
  // A fraction and NaN are not odd, though their remainder is not 0.
  if (!isWhole) return fixes.replace(use, code.math("abs", facts.kindOf(use) ?? "float64", use), { within: node });
  const zero = code.whole(0n, facts.kindOf(constant) ?? "int32");
  if (!isBinary(node, "==", "!="))
    return fixes.replace(node, code.write(`$0 ${facts.traits.singleNumberType ? "!==" : "!="} $1`, use, zero));
  const written = facts.file.text.slice(node.operatorSpan.start + 1, node.operatorSpan.end);
  return fixes.replace(node, code.write(`$0 ${node.operator === "==" ? "!" : "="}${written} $1`, use, zero));
}
