// The value of a constant expression, as the machine has it and as exact arithmetic would.
import { type Ideal, idealComparison } from "../../numbers/ideal";
import { isComparison, isNumericOperator, type Outcome } from "../../numbers/operations";
import { equal, rationalOf } from "../../numbers/rational";
import type { Value } from "../../numbers/value";
import type { Expression } from "../../syntax/tree";
import { firstOperand } from "../../syntax/walk";
import type { Facts } from "../facts";
import { remembered } from "../memory";
import { asEmitted } from "./compile-time";
import { idealOfValue, type Step, stepOf } from "./steps";

export interface Thrown {
  readonly throws: string;
}

export class Constant {
  readonly value: Value;
  /** Its last step is a function such as `pow`, on whose last place runtimes differ. */
  readonly isRoundedByRuntime: boolean;
  /** It passed through such a function. */
  readonly approximate: boolean;
  /** The language leaves some step open, and this is what current runtimes give. */
  readonly unspecified: boolean;
  /** The version of the platform that promises the result of each such step, if one does. */
  readonly settledFrom: number | undefined;
  private idealFound: { readonly ideal: Ideal | undefined } | undefined;
  private wasExact: boolean | undefined;

  constructor(
    readonly expression: Expression,
    outcome: Exclude<Outcome, Thrown>,
    /** The constants that it was computed from. */
    readonly operands: readonly Constant[],
    private readonly step: Step,
  ) {
    this.value = outcome.value;
    this.approximate = this.isRoundedByRuntime = !!outcome.approximate;
    this.unspecified = !!outcome.unspecified;
    this.settledFrom = outcome.unspecified ? outcome.settledFrom : undefined;
    for (const operand of operands) {
      this.approximate ||= operand.approximate;
      if (!operand.unspecified) continue;
      this.settledFrom = operand.settledFrom && (this.unspecified ? this.settledFrom : operand.settledFrom);
      this.unspecified = true;
    }
  }

  /** What exact arithmetic gives. It costs more than the value, so it waits until it is asked for. */
  get ideal(): Ideal | undefined {
    if (!this.idealFound) this.findIdeals();
    return this.idealFound!.ideal;
  }

  /** A long sum is deeper than the call stack. */
  private findIdeals(): void {
    const pending: Constant[] = [this];
    while (pending.length > 0) {
      const next = pending[pending.length - 1]!;
      const missing = next.idealFound ? undefined : next.operands.find((operand) => !operand.idealFound);
      if (missing) pending.push(missing);
      else pending.pop()!.idealFound ??= { ideal: next.findIdeal() };
    }
  }

  /** What a comparison gives in exact arithmetic. */
  get idealTruth(): boolean | undefined {
    const { expression } = this;
    if (expression.kind !== "binary" || !isComparison(expression.operator)) return undefined;
    const [left, right] = this.operands.map((operand) => operand.ideal);
    return left && right && idealComparison(expression.operator, left, right);
  }

  /** Whether the machine's value is known to be the ideal one. */
  get isExact(): boolean {
    if (this.wasExact !== undefined) return this.wasExact;
    const { ideal } = this;
    const stored = ideal?.exact ? rationalOf(this.value) : undefined;
    return (this.wasExact = !!stored && equal(ideal!.value, stored));
  }

  /** Whether the machine's value is known not to be the ideal one. */
  get isOff(): boolean {
    if (this.value.kind === "boolean")
      return this.operands.some((operand) => operand.value.kind !== "boolean" && operand.isOff);
    return this.ideal !== undefined && !this.isExact;
  }

  /** The first step at which the two part, of those that the error comes from. */
  get partsAt(): Expression | undefined {
    let found: Constant | undefined;
    for (let next = this.isOff ? (this as Constant) : undefined; next; next = next.operands.find((each) => each.isOff))
      found = next;
    return found?.expression;
  }

  private findIdeal(): Ideal | undefined {
    if (this.value.kind === "boolean") return undefined;
    const ideals: Ideal[] = [];
    for (const { value, idealFound } of this.operands) {
      if (value.kind === "boolean") continue;
      if (!idealFound?.ideal) return undefined;
      ideals.push(idealFound.ideal);
    }
    return this.step.ideal(ideals, this.value) ?? (this.breaksTie() ? idealOfValue(this.value) : undefined);
  }

  /** Rounding an exact half has no ideal result but the one that the language defines. */
  private breaksTie(): boolean {
    const [operand] = this.operands;
    return (
      this.expression.kind === "call" &&
      !!operand?.isExact &&
      operand.ideal?.value.denominator === 2n &&
      !this.approximate &&
      rationalOf(this.value)?.denominator === 1n
    );
  }
}

export type Evaluated = Constant | Thrown | undefined;

/** Evaluates one expression, and asks `evaluateOperand` for those that it is made of. */
export function evaluateStep(
  facts: Facts,
  node: Expression,
  evaluateOperand: (operand: Expression) => Evaluated,
): Evaluated {
  const step = stepOf(facts, node, (condition) => truthOf(evaluateOperand(condition)));
  if (!step) return undefined;
  const compute: Step["compute"] = (values) => asEmitted(facts, node, step.compute(values));
  return run(node, { operands: step.operands, compute, ideal: step.ideal }, evaluateOperand);
}

export function run(node: Expression, step: Step, evaluateOperand: (operand: Expression) => Evaluated): Evaluated {
  const operands: Constant[] = [];
  for (const operand of step.operands) {
    const result = evaluateOperand(operand);
    if (!(result instanceof Constant)) return result;
    operands.push(result);
  }
  return runOn(node, step, operands);
}

export function runOn(node: Expression, step: Step, operands: readonly Constant[]): Evaluated {
  const outcome = step.compute(operands.map(({ value }) => value));
  return !outcome || "throws" in outcome ? outcome : new Constant(node, outcome, operands, step);
}

function truthOf(result: Evaluated): boolean | undefined {
  return result instanceof Constant && result.value.kind === "boolean" ? result.value.value : undefined;
}

export const evaluate = remembered<Expression, Evaluated>(
  undefined,
  (facts, node): Evaluated => {
    // Most arithmetic starts with a variable, and needs no step made for it.
    if (node.kind === "binary" && isNumericOperator(node.operator) && !evaluate(facts, node.left)) return undefined;
    return evaluateStep(facts, node, (operand) => evaluate(facts, operand));
  },
  (node) => (node.kind === "binary" ? firstOperand(node) : undefined),
);
