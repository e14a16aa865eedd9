// Code that cannot run, because the ranges show that a guard on the way to it fails.
import { hasNumbers } from "../../numbers/interval";
import { narrow } from "../../numbers/intervals/compare";
import { isComparison } from "../../numbers/operations";
import type { Binary, Expression, Node, Span, Statement } from "../../syntax/tree";
import { contains, fileOf, isExpression, walk } from "../../syntax/walk";
import { remember } from "../flow/definitions";
import { branchGuard, exitGuards, topOfSum, type Guard } from "../flow/guards";
import { ownerOf } from "../flow/owner";
import { isLocal } from "../flow/writes";
import { solve } from "./solver";
import type { Terms } from "./terms";

/** How far up guards are looked for, and how far down a condition is taken apart. */
const MAX_CLIMB = 48;
const MAX_DEPTH = 6;

export class Reach {
  private readonly outcomes = [new Map<Binary, boolean>(), new Map<Binary, boolean>()] as const;
  private readonly cutOff = new Map<Node, Span[]>();

  /** These terms must not ask what is reachable themselves. */
  constructor(private readonly terms: Terms) {}

  isReachable(node: Node): boolean {
    return !someStepUp(node, (parent, child) => this.fails(branchGuard(parent, child)) || this.isCutOff(parent, child));
  }

  /** Asks only the `if`s around a node, which is cheap enough for every write. */
  isInDeadBranch(node: Node): boolean {
    if (this.terms.facts.file.choices?.length) return false;
    return someStepUp(node, (parent, child) => parent.kind === "if" && this.fails(branchGuard(parent, child)));
  }

  /** Whether an earlier statement of the same block always leaves it. */
  private isCutOff(parent: Node, child: Node): boolean {
    const statements = parent.kind === "block" ? parent.statements : parent.kind === "case" && parent.body;
    // Another build may not have that statement.
    if (!statements || this.terms.facts.file.choices?.length) return false;
    return remember(this.cutOff, parent, () => this.spansCutOff(statements)).some((span) => contains(span, child));
  }

  private spansCutOff(statements: readonly Statement[]): Span[] {
    const spans: Span[] = [];
    let open: Span | undefined;
    for (const statement of statements) {
      // A `goto` may come straight here.
      if (statement.kind === "labeled") open = undefined;
      if (open) open.end = statement.end;
      else if (exitGuards(statement).some((guard) => this.fails(guard)))
        spans.push((open = { start: statement.end, end: statement.end }));
    }
    return spans;
  }

  private fails(guard: Guard | undefined): boolean {
    return !!guard && !this.canBe(guard.condition, guard.holds, MAX_DEPTH);
  }

  /** Only a comparison is ever ruled out: a boolean that is constant is a switch. */
  private canBe(condition: Expression, holds: boolean, depth: number): boolean {
    if (depth === 0) return true;
    if (condition.kind === "unary" && condition.operator === "!") return this.canBe(condition.operand, !holds, depth);
    if (condition.kind === "name") {
      const value = this.localValue(condition);
      return !value || this.canBe(value, holds, depth - 1);
    }
    if (condition.kind !== "binary") return true;
    const { operator, left, right } = condition;
    if (operator !== "&&" && operator !== "||")
      return remember(this.outcomes[holds ? 1 : 0], condition, () => this.canCompare(condition, holds));
    const can = (side: Expression): boolean => this.canBe(side, holds, depth - 1);
    return (operator === "&&") === holds ? can(left) && can(right) : can(left) || can(right);
  }

  private canCompare(condition: Binary, holds: boolean): boolean {
    const { facts, javaScript } = this.terms;
    const { operator, left, right } = condition;
    if (!isComparison(operator)) return true;
    const kind = facts.operationKind(condition);
    const isPlain = (side: Expression): boolean =>
      !facts.isNullable(side) && (javaScript ? facts.kindOf(side) === kind : !!facts.kindOf(side));
    if (!kind || !isPlain(left) || !isPlain(right)) return true;
    const [a, b] = [solve(this.terms.converted(left, kind)), solve(this.terms.converted(right, kind))];
    if (!hasNumbers(a) || !hasNumbers(b)) return true;
    const passing = narrow(a, kind, operator, b, holds);
    return hasNumbers(passing) || passing.nan || (this.isSetting(left) && this.isSetting(right));
  }

  /** A constant that another configuration may change, as in `LEVEL > 2`: no local of the function has a part in it. */
  private isSetting(side: Expression): boolean {
    const { facts } = this.terms;
    if (!facts.constant(side)) return false;
    let isOwn = false;
    walk(side, (node) => {
      isOwn ||= isExpression(node) && this.isFunctionLocal(node) && !this.copiesSetting(node);
      return !isOwn;
    });
    return !isOwn;
  }

  /** `int level = LEVEL`, where that is the user's constant and not a library's. */
  private copiesSetting(name: Expression): boolean {
    const value = this.localValue(name);
    const source = value && this.terms.facts.variableOf(value);
    return !!source && !!fileOf(source) && !this.isFunctionLocal(value);
  }

  private isFunctionLocal(expression: Expression): boolean {
    const variable = expression.kind === "name" ? this.terms.facts.variableOf(expression) : undefined;
    return !!variable && isLocal(variable) && ownerOf(variable).kind !== "file";
  }

  private localValue(name: Expression): Expression | undefined {
    return this.isFunctionLocal(name) ? this.terms.facts.definitions.soleValue(name) : undefined;
  }
}

/** Climbs within the function, and out of a lambda, which cannot run before it is made. */
function someStepUp(node: Node, test: (parent: Node, child: Node) => boolean): boolean {
  for (
    let child = topOfSum(node), steps = 0;
    child.parent && steps < MAX_CLIMB;
    child = topOfSum(child.parent), steps++
  ) {
    if (child.kind === "type" || (child.kind === "function" && child.role !== "lambda")) return false;
    if (test(child.parent, child)) return true;
  }
  return false;
}
