// The integer that counts the passes of a `for` loop, and the values that it takes.
import { ratio } from "../../numbers/rational";
import { isIntegerKind, type NumericKind } from "../../numbers/value";
import type { Expression, Loop, Variable } from "../../syntax/tree";
import { contains, enclosing } from "../../syntax/walk";
import type { Facts } from "../facts";
import { findWithin, isBinary, wholeOf } from "../idioms/shapes";
import { type Sample, sampleOf } from "./samples";

export interface Counter {
  readonly loop: Loop;
  readonly variable: Variable;
  readonly start: Expression;
  readonly step: bigint;
}

/**
 * For a read in the body of a loop whose header alone sets the variable, and steps it by a whole constant.
 * With `orInTest`, the read may also be in the loop's condition.
 */
export function counterAt(facts: Facts, read: Expression, orInTest = false): Counter | undefined {
  const [first, second, other] = facts.definitions.reaching(read);
  const loop = second && enclosing(second.node, "loop");
  if (!first?.value || first.form !== "plain" || other || !loop) return undefined;
  if (!contains(loop.body, read) && !(orInTest && loop.condition && contains(loop.condition, read))) return undefined;
  const { node, value, variable } = second;
  if (!loop.updates.includes(node as Expression) || contains(loop.body, first.node) || !("operator" in node))
    return undefined;
  const size = node.kind === "update" ? 1n : wholeOf(facts, value);
  const sign =
    node.operator === "++" || node.operator === "+" ? 1n : node.operator === "--" || node.operator === "-" ? -1n : 0n;
  const isWhole =
    isIntegerKind(facts.kindOf(read)) || (facts.traits.singleNumberType && wholeOf(facts, first.value) !== undefined);
  return size && sign && isWhole ? { loop, variable, start: first.value, step: sign * size } : undefined;
}

/** Past these, only a few passes and the last are tried. */
const FIRST_PASSES = 66n;

/** None unless the loop starts and ends at constants. */
export function counterSamples(facts: Facts, counter: Counter, kind: NumericKind): Sample[] | undefined {
  const { loop, step } = counter;
  const [start, passes] = [wholeOf(facts, counter.start), passesOf(facts, counter)];
  if (start === undefined || passes === undefined || !loop.condition) return undefined;
  const picks = new Set(
    Array.from({ length: Number(passes < FIRST_PASSES ? passes : FIRST_PASSES) }, (_, pass) => BigInt(pass)),
  );
  for (let pass = FIRST_PASSES * 2n; pass < passes; pass *= 8n) picks.add(pass);
  if (passes > 0n) picks.add(passes - 1n);
  const evidence = mayEndEarly(loop) ? "possible" : "reached";
  const reason = {
    start: loop.condition.start,
    end: loop.condition.end,
    note: `The loop runs from ${start} to ${start + (passes - 1n) * step}`,
  };
  return [...picks].flatMap((pass) => {
    const sample = sampleOf(ratio(start + pass * step), kind);
    return sample ? { ...sample, evidence, reason, isDense: step === 1n && start >= 0n } : [];
  });
}

/** How often the body runs if nothing leaves it early. */
export function passesOf(facts: Facts, { loop: { condition }, variable, start, step }: Counter): bigint | undefined {
  if (!isBinary(condition, "<", "<=", ">", ">=") || facts.variableOf(condition.left) !== variable) return undefined;
  const [first, bound] = [
    wholeOf(facts, start),
    wholeOf(facts, condition.right) ?? onlyValueOf(facts, condition.right),
  ];
  const rises = condition.operator.startsWith("<");
  if (first === undefined || bound === undefined || rises !== step > 0n) return undefined;
  const [distance, stride] = rises ? [bound - first, step] : [first - bound, -step];
  const room = condition.operator.endsWith("=") ? distance + 1n : distance;
  return room > 0n ? (room + stride - 1n) / stride : 0n;
}

/** Such as the length of a table. */
function onlyValueOf(facts: Facts, node: Expression): bigint | undefined {
  const range = facts.rangeOf(node);
  return range?.whole && range.min === range.max ? BigInt(range.min) : undefined;
}

export function mayEndEarly({ body }: Loop): boolean {
  return !!findWithin(
    body,
    (node) => (node.kind === "exit" && node.form === "return") || (node.kind === "jump" && node.form !== "continue"),
  );
}
