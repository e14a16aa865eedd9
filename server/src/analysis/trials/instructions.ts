// What is the same each time that an expression is run. Loops and further inputs run it thousands of times.
import { idealBinary } from "../../numbers/ideal";
import { isNumericOperator, isShift } from "../../numbers/operations";
import { ONE } from "../../numbers/rational";
import type { NumericKind, NumericValue } from "../../numbers/value";
import type { Assignment, Binary, Expression, Update, Variable } from "../../syntax/tree";
import type { Evaluated } from "../constants/constant";
import { overflowOf } from "../constants/overflow";
import { binaryStep, type Step, stepOf } from "../constants/steps";
import type { Facts } from "../facts";
import { remembered } from "../memory";
import { sampleOf } from "../sources/samples";
import { operandsOf } from "./operands";

export interface Instruction {
  readonly node: Expression;
  readonly constant: Evaluated;
  /** None for a leaf. */
  readonly operands: readonly Expression[] | undefined;
  /** Of `?:`, `&&` and `||`, which run only some of their operands. */
  readonly choice: { readonly test: Expression; readonly arms: readonly Expression[] } | undefined;
  /** Its arithmetic, where no test picks that. */
  readonly step: Step | undefined;
  /** What a leaf reads, or what an assignment or an update writes. */
  readonly variable: Variable | undefined;
  /** Those of its operands, once they have been run. */
  readonly parts: (Instruction | undefined)[];
}

export function instructionFor(facts: Facts, node: Expression): Instruction {
  return instructionOf(facts, node) ?? compile(facts, node);
}

const instructionOf = remembered<Expression, Instruction | undefined>(undefined, compile);

function compile(facts: Facts, node: Expression): Instruction {
  const [constant, operands, choice] = [facts.evaluate(node), operandsOf(facts, node), choiceIn(node)];
  const place = node.kind === "assignment" ? node.target : node.kind === "update" ? node.operand : node;
  const step = operands && !choice ? arithmeticOf(facts, node, !!constant) : undefined;
  return { node, constant, operands, choice, step, variable: facts.variableOf(place), parts: [] };
}

function choiceIn(node: Expression): Instruction["choice"] {
  if (node.kind === "conditional") return { test: node.condition, arms: [node.whenTrue, node.whenFalse] };
  const isLogical = node.kind === "binary" && (node.operator === "&&" || node.operator === "||");
  return isLogical ? { test: node.left, arms: [node.right] } : undefined;
}

function arithmeticOf(facts: Facts, node: Expression, isConstant: boolean): Step | undefined {
  if (node.kind === "update") return stepByOne(facts, node);
  if (isConstant || (node.kind === "call" && !facts.mathFunction(node))) return undefined;
  if (node.kind === "binary" || node.kind === "assignment") return operatorStep(facts, node);
  return stepOf(facts, node, () => undefined);
}

function operatorStep(facts: Facts, node: Binary | Assignment): Step | undefined {
  const { operator } = node;
  if (!operator || !isNumericOperator(operator)) return undefined;
  const overflow = overflowOf(facts, node);
  // Where only some of a project's builds check for overflow, a trial runs one that does not.
  const step = binaryStep(facts, node, overflow === "varies");
  const kind = facts.operationKind(node);
  if (!step || overflow === "throw" || isShift(operator)) return step;
  const { arithmetic } = facts.language;
  return {
    ...step,
    // Most operands need no conversion.
    compute(values) {
      const [a, b] = [values[0]!, values[1]!];
      return a.kind === kind && b.kind === kind ? arithmetic.binary(operator, a, b, "wrap") : step.compute(values);
    },
  };
}

function stepByOne(facts: Facts, { operand, operator }: Update): Step {
  const { arithmetic } = facts.language;
  const sign = operator === "++" ? "+" : "-";
  const as = (value: NumericValue, kind: NumericKind): NumericValue | undefined => {
    const outcome = value.kind === kind ? { value } : arithmetic.convert(value, kind, "wrap");
    return outcome && "value" in outcome && outcome.value.kind !== "boolean" ? outcome.value : undefined;
  };
  const ones: Partial<Record<NumericKind, ReturnType<typeof sampleOf>>> = {};
  return {
    operands: [operand],
    compute([old]) {
      const kind = old && old.kind !== "boolean" && arithmetic.binaryKind(sign, old, old);
      const one = kind && (ones[kind] ??= sampleOf(ONE, kind))?.value;
      const before = kind && as(old, kind);
      return before && one && one.kind !== "boolean" ? arithmetic.binary(sign, before, one, "wrap") : undefined;
    },
    ideal: ([old]) => idealBinary(sign, old!, { value: ONE, exact: true }),
  };
}
