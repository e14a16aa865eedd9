// Runs what a plan needs on one choice of inputs.
import type { Expression, If, Loop, Node, Statement } from "../../syntax/tree";
import { childrenOf, contains, isExpression, walk } from "../../syntax/walk";
import { Constant, type Evaluated } from "../constants/constant";
import type { Facts } from "../facts";
import { isLocal, writerOf } from "../flow/writes";
import { findWithin } from "../idioms/shapes";
import type { Sample } from "../sources/samples";
import { type Ending, endingOf, Interpreter } from "./interpreter";
import { type Budget, constantOf, truthConstant, truthOf } from "./machine";
import { operandsOf } from "./operands";
import type { Plan } from "./plan";
import type { Given } from "./witness";

/** It takes the way to the subject wherever a test cannot be decided. */
export class Runner extends Interpreter {
  /** A test that could not be decided may have kept these inputs from the subject. */
  isDoubtful = false;
  /** The last value of each expression. */
  private readonly values = new Map<Expression, Evaluated>();
  private isDone = false;

  /** `arrive` hears each time that the subject has been computed, and says whether to stop. */
  constructor(
    facts: Facts,
    budget: Budget,
    private readonly plan: Plan,
    private readonly chosen: ReadonlyMap<string, Pick<Sample, "value" | "ideal">>,
    private readonly arrive: (result: Evaluated, runner: Runner) => boolean,
  ) {
    super(facts, budget);
  }

  run(): void {
    this.within(this.plan.owner);
  }

  /** As it was last computed. Anything else is computed now, unless that would write a variable. */
  valueAt(node: Expression): Evaluated {
    if (this.values.has(node)) return this.values.get(node);
    const writes = findWithin(
      node,
      (each) => each === this.plan.subject || each.kind === "assignment" || each.kind === "update",
    );
    return writes ? undefined : this.evaluate(node);
  }

  /** What tells the pass of each loop around the subject: the variable that its condition tests. */
  counters(): Given[] {
    return [...this.plan.iterated].flatMap((loop) => {
      const node =
        contains(loop.body, this.plan.subject) && loop.condition?.kind === "binary" ? loop.condition.left : undefined;
      const now = node?.kind === "name" ? this.values.get(node) : undefined;
      return node && now instanceof Constant && !this.plan.inputs.has(this.plan.keyOf(node))
        ? { node, value: now.value }
        : [];
    });
  }

  override evaluate(node: Expression): Evaluated {
    if (this.isDone) return undefined;
    const isWay = this.plan.needed.has(node) && node !== this.plan.subject && !!this.facts.evaluate(node);
    const isTest =
      this.plan.needed.has(node) &&
      !operandsOf(this.facts, node) &&
      !!choiceIn(node) &&
      !this.chosen.has(this.plan.keyOf(node));
    const result = isWay || isTest ? this.compute(node, (part) => this.evaluate(part)) : super.evaluate(node);
    if (node.kind !== "literal") this.values.set(node, result);
    if (node === this.plan.subject && this.arrive(result, this)) this.isDone = true;
    return result;
  }

  override compute(node: Expression, valueAt: (operand: Expression) => Evaluated): Evaluated {
    const choice = choiceIn(node);
    if (!choice) return operandsOf(this.facts, node) ? super.compute(node, valueAt) : this.leaf(node);
    const truth = truthOf(valueAt(choice.test));
    if (truth !== undefined)
      return super.compute(node, (operand) =>
        operand === choice.test ? truthConstant(operand, truth) : valueAt(operand),
      );
    this.assume(choice.test);
    const arm = node.kind === "binary" ? node.right : choice.arms.find((each) => contains(each, this.plan.subject));
    const value = arm && valueAt(arm);
    // `unknown && false` is false all the same.
    return node.kind === "binary" && truthOf(value) === (node.operator === "||")
      ? truthConstant(node, node.operator === "||")
      : undefined;
  }

  protected override leaf(node: Expression): Evaluated {
    const { needed, open } = this.plan;
    if (needed.has(node)) this.within(node);
    const sample = this.chosen.get(open.get(node) ?? this.plan.keyOf(node));
    const variable = this.facts.variableOf(node);
    const isStored = !open.has(node) && !!variable && isLocal(variable) && this.variables.has(variable);
    return isStored ? this.variables.get(variable) : sample && constantOf(node, sample);
  }

  protected override execute(statement: Statement): Ending {
    if (this.isDone) return "stop";
    const { kind } = statement;
    if (!this.plan.needed.has(statement) && kind !== "exit" && kind !== "jump" && kind !== "block") return undefined;
    if (kind === "block" && !this.plan.needed.has(statement)) return this.executeAll(statement.statements.slice(-1));
    if (kind === "exit" && !this.plan.needed.has(statement)) return "stop";
    const isPlain = ["block", "variable", "expressionStatement", "if", "loop", "jump", "exit"].includes(kind);
    const ending = isPlain ? super.execute(statement) : this.within(statement);
    return this.isDone ? "stop" : ending;
  }

  protected override branch(statement: If, truth: boolean | undefined): Ending {
    if (truth !== undefined) return super.branch(statement, truth);
    this.assume(statement.condition);
    const way = [statement.then, statement.otherwise].find((each) => each && contains(each, this.plan.subject));
    if (way) return this.execute(way);
    // An `else if` may hold a later guard.
    const next = statement.otherwise?.kind === "if" ? this.execute(statement.otherwise) : undefined;
    this.forgetWritesIn(statement);
    return next;
  }

  protected override loop(loop: Loop): Ending {
    if (this.plan.iterated.has(loop)) return super.loop(loop);
    if (this.executeAll(loop.init)) return "stop";
    const { condition, body, updates, form } = loop;
    if (!contains(loop, this.plan.subject)) return void this.forgetWritesIn(loop);
    if (condition && form !== "do" && truthOf(this.evaluate(condition)) === false) return "stop";
    this.execute(body);
    for (const node of [...updates, ...(form === "do" && condition ? [condition] : [])]) {
      if (contains(node, this.plan.subject)) this.evaluate(node);
    }
    return "stop";
  }

  /** Runs the needed parts of a node that has no meaning of its own here: a call of unknown code, a `try`, a `switch`. */
  private within(node: Node): Ending {
    if (node.kind === "switch" || node.kind === "switchExpression") this.assume(node.subject);
    for (const child of childrenOf(node)) {
      if (!this.plan.needed.has(child) || child.kind === "function") continue;
      const ending = this.enter(child);
      if (ending) return ending;
    }
    return undefined;
  }

  private enter(node: Node): Ending {
    if (isExpression(node)) return endingOf(this.evaluate(node));
    return ["case", "pattern", "property"].includes(node.kind) ? this.within(node) : this.execute(node as Statement);
  }

  private assume(test: Expression): void {
    const { feeding, inputs } = this.plan;
    this.isDoubtful ||= !!findWithin(
      test,
      (node) =>
        isExpression(node) &&
        (feeding.has(this.facts.variableOf(node)!) || (node.kind === "call" && inputs.has(this.plan.keyOf(node)))),
    );
  }

  private forgetWritesIn(statement: Statement): void {
    walk(statement, (node) => {
      const variable = isExpression(node) && writerOf(node) ? this.facts.variableOf(node) : undefined;
      if (variable) this.variables.set(variable, undefined);
      return this.plan.needed.has(node);
    });
  }
}

function choiceIn(node: Expression): { test: Expression; arms: Expression[] } | undefined {
  if (node.kind === "conditional") return { test: node.condition, arms: [node.whenTrue, node.whenFalse] };
  const isLogical = node.kind === "binary" && (node.operator === "&&" || node.operator === "||");
  return isLogical ? { test: node.left, arms: [node.right] } : undefined;
}
