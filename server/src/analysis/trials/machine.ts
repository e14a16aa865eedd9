// Computes expressions on a trial's inputs, as the machine would and as exact arithmetic would.
import type { NumericKind } from "../../numbers/value";
import type { Call, Expression, FunctionDeclaration, Variable } from "../../syntax/tree";
import { Constant, type Evaluated, evaluateStep, run, runOn } from "../constants/constant";
import { fixed, passing } from "../constants/steps";
import type { Facts } from "../facts";
import { argumentFor } from "../flow/callers";
import { type Sample } from "../sources/samples";
import type { Budget } from "./budget";
import { type Instruction, instructionFor } from "./instructions";
import { smallCalleeOf } from "./operands";

export type ValueAt = (operand: Expression) => Evaluated;

export function constantOf(node: Expression, { value, ideal }: Pick<Sample, "value" | "ideal">): Evaluated {
  return new Constant(node, { value }, [], ideal ? fixed(value, () => ideal) : fixed(value));
}

/** Only JavaScript tests a number for truth. */
export function truthOf(result: Evaluated): boolean | undefined {
  if (!(result instanceof Constant) || result.value.kind === "decimal") return undefined;
  return Boolean(result.value.value);
}

export function truthConstant(node: Expression, value: boolean): Evaluated {
  return constantOf(node, { value: { kind: "boolean", value } });
}

export abstract class Machine {
  /** A variable that is here with no value has been given one that is not known. */
  protected readonly variables = new Map<Variable, Evaluated>();

  constructor(
    protected readonly facts: Facts,
    protected readonly budget: Budget,
  ) {}

  /** The value of what has no parts to compute it from. */
  protected abstract leaf(instruction: Instruction): Evaluated;

  protected abstract invoke(callee: FunctionDeclaration, args: Map<Variable, Evaluated>): Evaluated;

  readonly evaluate = (node: Expression): Evaluated => this.follow(instructionFor(this.facts, node));

  /** One step, on the operands that `valueAt` gives. Each is asked for once. */
  compute(node: Expression, valueAt: ValueAt): Evaluated {
    return this.perform(instructionFor(this.facts, node), valueAt);
  }

  protected follow(instruction: Instruction): Evaluated {
    if (--this.budget.steps < 0) return undefined;
    return (
      instruction.constant ?? (instruction.operands ? this.perform(instruction, this.evaluate) : this.leaf(instruction))
    );
  }

  protected perform(instruction: Instruction, valueAt: ValueAt): Evaluated {
    const { node, choice, operands = [], step, variable, parts } = instruction;
    if (choice) return evaluateStep(this.facts, node, onceEach(valueAt));
    // An operand is run even after an unknown one, as it may write a variable or hold the subject.
    const values = operands.map((operand, index) =>
      valueAt === this.evaluate
        ? this.follow((parts[index] ??= instructionFor(this.facts, operand)))
        : valueAt(operand),
    );
    // Nearly every step is an operator on two numbers.
    if (step && node.kind === "binary" && values[0] instanceof Constant && values[1] instanceof Constant)
      return this.paidFor(runOn(node, step, values as Constant[]));
    const known: ValueAt = (operand) => {
      const index = operands.indexOf(operand);
      return index < 0 ? valueAt(operand) : values[index];
    };
    const negated = node.kind === "unary" && node.operator === "!" ? truthOf(values[0]) : undefined;
    if (negated !== undefined) return truthConstant(node, !negated);
    if (node.kind === "call" && !this.facts.mathFunction(node)) return this.call(node, known);
    if (instruction.constant) return evaluateStep(this.facts, node, known);
    const value = step && this.paidFor(run(node, step, known));
    if (node.kind === "assignment")
      return this.store(variable, node, node.operator ? value : values[0], this.facts.kindOf(node.target));
    if (node.kind !== "update") return value;
    const stored = this.store(variable, node, value, this.facts.kindOf(node.operand));
    return node.prefix || node.parent?.kind === "expressionStatement" ? stored : values[0];
  }

  private paidFor(value: Evaluated): Evaluated {
    if (value instanceof Constant && value.isRoundedByRuntime) this.budget.spendRealFunction();
    return value;
  }

  protected store(variable: Variable | undefined, source: Expression, value: Evaluated, kind?: NumericKind): Evaluated {
    const wanted = this.facts.traits.singleNumberType
      ? undefined
      : (kind ?? (variable && this.facts.kindOfVariable(variable)));
    const stored =
      value instanceof Constant && wanted && wanted !== value.value.kind
        ? run(source, passing(this.facts, source, wanted), () => value)
        : value;
    if (variable) this.variables.set(variable, stored);
    return stored;
  }

  private call(node: Call, valueAt: ValueAt): Evaluated {
    const callee = smallCalleeOf(this.facts, node)!;
    const args = new Map<Variable, Evaluated>();
    for (const parameter of callee.parameters) {
      const argument = argumentFor(this.facts, node, parameter)!;
      args.set(parameter, this.store(undefined, argument, valueAt(argument), this.facts.kindOfVariable(parameter)));
    }
    return this.store(undefined, node, this.invoke(callee, args), this.facts.kindOf(node));
  }
}

function onceEach(valueAt: ValueAt): ValueAt {
  const known = new Map<Expression, Evaluated>();
  return (operand) => {
    if (!known.has(operand)) known.set(operand, valueAt(operand));
    return known.get(operand);
  };
}
