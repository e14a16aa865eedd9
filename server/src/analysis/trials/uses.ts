// Follows a wrong value on to where it is used. A loss that is masked off, rounded away or cut anyway is no loss.
import type { Ideal } from "../../numbers/ideal";
import { wrap } from "../../numbers/machine/integer";
import { isComparison } from "../../numbers/operations";
import { equal, ONE } from "../../numbers/rational";
import { isIntegerKind } from "../../numbers/value";
import type { Expression } from "../../syntax/tree";
import { isExpression } from "../../syntax/walk";
import { Constant, type Evaluated } from "../constants/constant";
import { idealOfValue } from "../constants/steps";
import type { Facts } from "../facts";
import { carriersOf, storedIn } from "../flow/routes";
import { isBinary } from "../idioms/shapes";
import { sampleOf } from "../sources/samples";
import { constantOf } from "./machine";
import { numberKindOf, operandsOf } from "./operands";
import type { Runner } from "./runner";

const MAX_STEPS = 12;

/** One place on the way, with the value that came and with the one that was meant. */
type Both = readonly [Evaluated, Evaluated];

export function isLostAnyway(
  facts: Facts,
  runner: Runner,
  subject: Expression,
  { value }: Constant,
  wanted: Ideal,
): boolean {
  const [got, meant] = [idealOfValue(value), wanted].map((ideal) => ideal && constantOf(subject, { value, ideal }));
  const agreeFrom = (node: Expression, both: Both, steps: number): boolean => {
    if (steps > MAX_STEPS) return false;
    const reads = readsOfResult(facts, node);
    if (reads) return reads.every((read) => agreeFrom(read, both, steps + 1));
    const { parent } = node;
    if (!isExpression(parent) || parent.kind === "update" || !operandsOf(facts, parent)?.includes(node)) return false;
    if (parent.kind === "assignment") return false;
    const [first, second] = both.map((own) =>
      runner.compute(parent, (operand) => (operand === node ? own : sideValue(facts, runner, operand))),
    );
    if (!(first instanceof Constant) || !(second instanceof Constant)) return false;
    const isRetyped = first.value.kind !== value.kind || parent.kind === "cast";
    if (parent.kind === "binary" && isComparison(parent.operator))
      return first.idealTruth !== undefined && first.idealTruth === second.idealTruth;
    return agree(first, second, isRetyped) || agreeFrom(parent, [first, second], steps + 1);
  };
  return !!got && !!meant && agreeFrom(subject, [got, meant], 0);
}

/** Every read of the local that it is stored in, if each surely sees this value. */
function readsOfResult(facts: Facts, node: Expression): Expression[] | undefined {
  const variable = storedIn(facts, node);
  if (variable?.role !== "local") return undefined;
  const reads = facts.definitions.readsOf(variable);
  const carriers = carriersOf(facts, node);
  return reads.length > 0 && reads.every((read) => carriers.includes(read)) ? [...reads] : undefined;
}

/** Where the other operand can neither hide nor show a difference, any value will do for it. */
function sideValue(facts: Facts, runner: Runner, operand: Expression): Evaluated {
  const known = runner.valueAt(operand);
  const kind = !known && isBinary(operand.parent, "+", "-", "*", "|", "^") ? numberKindOf(facts, operand) : undefined;
  return kind ? constantOf(operand, sampleOf(ONE, kind)!) : known;
}

/** A later step in another integer type keeps only the bits of that type. */
function agree({ ideal: a, value: { kind } }: Constant, { ideal: b }: Constant, isRetyped: boolean): boolean {
  if (!a || !b) return false;
  const wraps = isRetyped && isIntegerKind(kind) && a.value.denominator === 1n && b.value.denominator === 1n;
  return wraps ? wrap(kind, a.value.numerator) === wrap(kind, b.value.numerator) : equal(a.value, b.value);
}
