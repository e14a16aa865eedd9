// Runs statements whose every test can be decided, as those of a small callee can.
import type { FunctionDeclaration, If, Loop, Statement, Variable } from "../../syntax/tree";
import { isExpression } from "../../syntax/walk";
import { type Evaluated } from "../constants/constant";
import type { Instruction } from "./instructions";
import { Machine, truthOf } from "./machine";

/** How a statement ends, where it does not go on to the next. */
export type Ending = "break" | "continue" | "stop" | undefined;

export class Interpreter extends Machine {
  protected returned: Evaluated;

  resultOf({ body }: FunctionDeclaration, args: Map<Variable, Evaluated>): Evaluated {
    for (const [parameter, value] of args) this.variables.set(parameter, value);
    if (isExpression(body)) return this.evaluate(body);
    this.execute(body!);
    return this.returned;
  }

  protected leaf({ variable }: Instruction): Evaluated {
    return variable && this.variables.get(variable);
  }

  protected invoke(callee: FunctionDeclaration, args: Map<Variable, Evaluated>): Evaluated {
    return new Interpreter(this.facts, this.budget).resultOf(callee, args);
  }

  protected execute(statement: Statement): Ending {
    if (--this.budget.steps < 0) return "stop";
    switch (statement.kind) {
      case "block":
        return this.executeAll(statement.statements);
      case "variable":
        return statement.init && endingOf(this.store(statement, statement.init, this.evaluate(statement.init)));
      case "expressionStatement":
        return endingOf(this.evaluate(statement.expression));
      case "if":
        return this.branch(statement, truthOf(this.evaluate(statement.condition)));
      case "loop":
        return this.loop(statement);
      case "jump":
        return statement.label || statement.form === "goto" ? "stop" : statement.form;
      case "exit":
        this.returned = statement.value && statement.form !== "throw" ? this.evaluate(statement.value) : undefined;
        return "stop";
      default:
        return "stop";
    }
  }

  protected executeAll(statements: readonly Statement[]): Ending {
    for (const statement of statements) {
      const ending = this.execute(statement);
      if (ending) return ending;
    }
    return undefined;
  }

  protected branch({ then, otherwise }: If, truth: boolean | undefined): Ending {
    if (truth === undefined) return "stop";
    return truth ? this.execute(then) : otherwise && this.execute(otherwise);
  }

  protected loop({ form, init, condition, body, updates }: Loop): Ending {
    if (this.executeAll(init)) return "stop";
    for (let isFirst = true; ; isFirst = false) {
      const truth = !condition || (isFirst && form === "do") || truthOf(this.evaluate(condition));
      if (truth === undefined) return "stop";
      const ending = truth ? this.execute(body) : "break";
      if (ending === "break" || ending === "stop") return ending === "stop" ? ending : undefined;
      for (const update of updates) this.evaluate(update);
    }
  }
}

export function endingOf(result: Evaluated): Ending {
  return result && "throws" in result ? "stop" : undefined;
}
