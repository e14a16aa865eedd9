// Computes expressions on a trial's inputs, as the machine would and as exact arithmetic would.
import { idealBinary } from "../../numbers/ideal";
import { ONE } from "../../numbers/rational";
import type { NumericKind, NumericValue } from "../../numbers/value";
import type { Assignment, Call, Expression, FunctionDeclaration, Update, Variable } from "../../syntax/tree";
import { Constant, type Evaluated, evaluateStep, run } from "../constants/constant";
import { overflowOf } from "../constants/overflow";
import { binaryStep, fixed, passing, type Step } from "../constants/steps";
import type { Facts } from "../facts";
import { argumentFor } from "../flow/callers";
import { type Sample, sampleOf } from "../sources/samples";
import { operandsOf, smallCalleeOf } from "./operands";

/** The steps that are left to a trial. Counting steps and not time keeps findings the same everywhere. */
export interface Budget {
  steps: number;
}

export function constantOf(node: Expression, { value, ideal }: Pick<Sample, "value" | "ideal">): Evaluated {
  return run(node, ideal ? fixed(value, () => ideal) : fixed(value), () => undefined);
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
  protected abstract leaf(node: Expression): Evaluated;

  protected abstract invoke(callee: FunctionDeclaration, args: Map<Variable, Evaluated>): Evaluated;

  evaluate(node: Expression): Evaluated {
    if (--this.budget.steps < 0) return undefined;
    return (
      this.facts.evaluate(node) ??
      (operandsOf(this.facts, node) ? this.compute(node, (part) => this.evaluate(part)) : this.leaf(node))
    );
  }

  /** One step, on the operands that `valueAt` gives. Each is asked for once. */
  compute(node: Expression, valueAt: (operand: Expression) => Evaluated): Evaluated {
    const known = new Map<Expression, Evaluated>();
    const once = (operand: Expression): Evaluated => {
      if (!known.has(operand)) known.set(operand, valueAt(operand));
      return known.get(operand);
    };
    const isChoice =
      node.kind === "conditional" || (node.kind === "binary" && (node.operator === "&&" || node.operator === "||"));
    // An operand is run even after an unknown one, as it may write a variable or hold the subject.
    if (!isChoice) for (const operand of operandsOf(this.facts, node) ?? []) once(operand);
    const negated = node.kind === "unary" && node.operator === "!" ? truthOf(once(node.operand)) : undefined;
    if (negated !== undefined) return truthConstant(node, !negated);
    if (node.kind === "assignment") return this.assign(node, once);
    if (node.kind === "update") return this.update(node, once(node.operand));
    if (node.kind === "call" && !this.facts.mathFunction(node)) return this.call(node, once);
    const wrapping = node.kind === "binary" && this.isUnchecked(node) && binaryStep(this.facts, node, true);
    return wrapping ? run(node, wrapping, once) : evaluateStep(this.facts, node, once);
  }

  /** Where only some of a project's builds check for overflow, a trial runs one that does not. */
  private isUnchecked(node: Expression): boolean {
    return this.facts.target.overflow === "varies" && overflowOf(this.facts, node) === "varies";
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

  private assign(node: Assignment, valueAt: (operand: Expression) => Evaluated): Evaluated {
    const step = node.operator && binaryStep(this.facts, node, this.isUnchecked(node));
    const value = node.operator ? step && run(node, step, valueAt) : valueAt(node.value);
    return this.store(this.facts.variableOf(node.target), node, value || undefined, this.facts.kindOf(node.target));
  }

  private update(node: Update, old: Evaluated): Evaluated {
    const value = run(node, this.stepByOne(node), () => old);
    const stored = this.store(this.facts.variableOf(node.operand), node, value, this.facts.kindOf(node.operand));
    return node.prefix || node.parent?.kind === "expressionStatement" ? stored : old;
  }

  private stepByOne({ operand, operator }: Update): Step {
    const { arithmetic } = this.facts.language;
    const sign = operator === "++" ? "+" : "-";
    const as = (value: NumericValue, kind: NumericKind): NumericValue | undefined => {
      const outcome = value.kind === kind ? { value } : arithmetic.convert(value, kind, "wrap");
      return outcome && "value" in outcome && outcome.value.kind !== "boolean" ? outcome.value : undefined;
    };
    return {
      operands: [operand],
      compute([old]) {
        const kind = old && old.kind !== "boolean" && arithmetic.binaryKind(sign, old, old);
        const one = kind && sampleOf(ONE, kind)?.value;
        const before = kind && as(old, kind);
        return before && one && one.kind !== "boolean" ? arithmetic.binary(sign, before, one, "wrap") : undefined;
      },
      ideal: ([old]) => idealBinary(sign, old!, { value: ONE, exact: true }),
    };
  }

  private call(node: Call, valueAt: (operand: Expression) => Evaluated): Evaluated {
    const callee = smallCalleeOf(this.facts, node)!;
    const args = new Map<Variable, Evaluated>();
    for (const parameter of callee.parameters) {
      const argument = argumentFor(this.facts, node, parameter)!;
      args.set(parameter, this.store(undefined, argument, valueAt(argument), this.facts.kindOfVariable(parameter)));
    }
    return this.store(undefined, node, this.invoke(callee, args), this.facts.kindOf(node));
  }
}
