// Walks a function once, in the order in which it runs, and lays down its flow graph.
import type {
  Assignment,
  Call,
  Case,
  Expression,
  ForEach,
  Jump,
  Labeled,
  Loop,
  New,
  Node,
  Span,
} from "../../syntax/tree";
import type { SwitchExpression, SwitchStatement, Try, Variable } from "../../syntax/tree";
import { childrenOf } from "../../syntax/walk";
import { join, type Graph, type Join, type Point } from "./graph";
import { runsApart } from "./owner";
import { isDeclarationStatement, isDestructuring, pairsOf, withoutAssertions, writerOf } from "./writes";

/** Yielding a walk runs it to its end, as a call would, but off the call stack, which a long sum would overflow. */
type Walk = Generator<Walk | undefined, void, void>;

/** Where a jump may go. */
interface Target {
  readonly node: Loop | ForEach | SwitchStatement | SwitchExpression | Labeled;
  readonly end: Join;
  readonly next?: Join;
}

/**
 * With `callsMayBeSkipped`, arguments may not run at all: `f?.(i++)`, a C# `[Conditional]` method.
 * `choiceEnds` are the places where an `#if` ends, which count as writes.
 */
export function buildGraph(owner: Node, callsMayBeSkipped: boolean, choiceEnds: readonly Node[]): Graph {
  const walker = new Walker(callsMayBeSkipped, choiceEnds);
  const stack = [walker.statements(childrenOf(owner), owner)];
  while (stack.length > 0) {
    const step = stack[stack.length - 1]!.next();
    if (step.done) stack.pop();
    else if (step.value) stack.push(step.value);
  }
  return walker.points;
}

/** How deep a walk goes on the call stack. */
const MAX_DEPTH = 50;

class Walker {
  readonly points = new Map<Node, Point>();
  private here: Point = { kind: "entry" };
  private readonly writes: Point[] = [];
  private readonly targets: Target[] = [];
  private readonly jumps: Join[] = [];
  /** Any `goto` is taken to reach every label and case. */
  private readonly gotos = join();
  private depth = 0;

  constructor(
    private readonly callsMayBeSkipped: boolean,
    private readonly choiceEnds: readonly Node[],
  ) {}

  /** An `#if` that ends within a statement counts again after it, since another branch may jump there. */
  *statements(nodes: readonly Node[], { start, end }: Span): Walk {
    if (this.choiceEnds.length === 0) return yield this.all(nodes);
    let [from, previous]: [number, Node | undefined] = [start, undefined];
    for (const node of nodes) {
      this.passChoices(from, node.start);
      yield this.after(previous, node);
      [from, previous] = [node.start, node];
    }
    this.passChoices(from, end);
  }

  private passChoices(from: number, to: number): void {
    for (const site of this.choiceEnds) if (from <= site.start && site.start < to) this.write(site);
  }

  /** Most expressions have no flow of their own. They are walked at once, as a generator costs far more than a call. */
  all(nodes: readonly (Node | undefined)[]): Walk | undefined {
    if (this.depth >= MAX_DEPTH) return this.rest(undefined, nodes, 0);
    this.depth++;
    let walk: Walk | undefined;
    let next = 0;
    for (; !walk && next < nodes.length; next++) walk = this.after(next > 0 ? nodes[next - 1] : undefined, nodes[next]);
    this.depth--;
    return walk && next < nodes.length ? this.rest(walk, nodes, next) : walk;
  }

  private *rest(begun: Walk | undefined, nodes: readonly (Node | undefined)[], from: number): Walk {
    yield begun;
    for (let next = from; next < nodes.length; next++) {
      const walk = this.after(next > 0 ? nodes[next - 1] : undefined, nodes[next]);
      if (walk) yield walk;
    }
  }

  private after(previous: Node | undefined, node: Node | undefined): Walk | undefined {
    // It may be the body of an `if` or a loop whose header did not parse.
    return node && endsBroken(previous) ? this.inAnyOrder(node, [node]) : this.visit(node);
  }

  private visit(node: Node | undefined): Walk | undefined {
    if (!node || runsApart(node)) return undefined;
    switch (node.kind) {
      case "literal":
        return undefined;
      case "name":
        this.points.set(node, this.here);
        if (isWrittenInPlace(node)) this.write(node);
        return undefined;
      case "member":
      case "lambda":
        this.points.set(node, this.here);
        return this.all(childrenOf(node));
      case "variable":
        return this.declaration(node);
      case "assignment":
        return this.assignment(node);
      case "update":
        return this.store(node.operand, this.visit(node.operand));
      case "binary":
        if (node.operator === "&&" || node.operator === "||") return this.choice(node);
        if (node.operator === "??") return this.sequence(node.left, this.perhaps([node.right]));
        return this.all([node.left, node.right]);
      case "call":
      case "new":
        return this.call(node);
      case "index":
        if (!node.optional && node.object.kind === "name") return this.all([node.object, ...node.args]);
        return this.sequence(node.object, this.afterChain(node, node.args));
      case "conditional":
        return this.choice(node.condition, node.whenTrue, node.whenFalse);
      case "if":
        return this.choice(node.condition, node.then, node.otherwise);
      case "opaque":
        return this.inAnyOrder(node, node.children);
      case "expressionStatement":
        // It may be an `assert`.
        return node.used ? this.perhaps([node.expression]) : this.statement(node.expression);
      case "block":
        return this.statements(node.statements, node);
      case "loop":
        return this.loop(node);
      case "forEach":
        return this.forEach(node);
      case "switch":
      case "switchExpression":
        return this.switch(node);
      case "labeled":
        return this.labeled(node);
      case "try":
        return this.try(node);
      case "exit":
        return this.leave(node.value, node.form === "yield" ? this.yieldTarget() : undefined);
      case "jump":
        return this.leave(undefined, this.jumpTarget(node));
      default:
        return this.all(childrenOf(node));
    }
  }

  private write(site: Node): void {
    this.here = { kind: "write", site, previous: this.here };
    this.writes.push(this.here);
  }

  private *sequence(first: Node, rest: Walk): Walk {
    yield this.visit(first);
    yield rest;
  }

  private *statement(call: Expression): Walk {
    yield this.visit(call);
    if (call.kind === "call" && call.args[0]?.kind === "name")
      this.here = { kind: "returned", call, previous: this.here };
  }

  private *perhaps(nodes: readonly (Node | undefined)[]): Walk {
    const [before, written] = [this.here, this.writes.length];
    yield this.all(nodes);
    this.here = this.writes.length === written ? before : join(before, this.here);
  }

  /** Walks what a `?.` in `chain` would skip. */
  private *afterChain(chain: Expression, nodes: readonly Node[]): Walk {
    const before = this.here;
    yield this.all(nodes);
    if (this.here !== before && isOptionalChain(chain)) this.here = join(before, this.here);
  }

  private *inAnyOrder(span: Span, nodes: readonly Node[]): Walk {
    const head = this.loopHead(span);
    for (const node of nodes) {
      yield this.visit(node);
      if (this.here !== head) head.paths.push(this.here);
      this.here = head;
    }
  }

  private *declaration(variable: Variable): Walk {
    yield isDeclarationStatement(variable) ? this.visit(variable.init) : this.perhaps([variable.init]);
    this.write(variable);
    if (variable.bindings) yield this.all(variable.bindings);
  }

  private assignment(node: Assignment): Walk {
    const { target, operator, value } = node;
    if (isDestructuring(target)) return this.destructuring(node);
    const shortCircuits = operator === "&&" || operator === "||" || operator === "??";
    const rest = shortCircuits ? this.perhaps([value]) : this.afterChain(target, [value]);
    return this.store(target, this.sequence(target, rest));
  }

  private *destructuring(node: Assignment): Walk {
    const { target, value } = node;
    // Plain names are written once the whole value is known, so a swap reads what they held before.
    yield pairsOf(node) ? this.all([value, target]) : this.inAnyOrder(node, [value, target]);
    if (target.kind !== "tuple" && target.kind !== "array") return;
    // Whatever the order, these have been written by the end.
    for (const element of target.elements) if (element.kind === "name") this.write(element);
  }

  private *store(target: Expression, before: Walk | undefined): Walk {
    yield before;
    const site = withoutAssertions(target);
    if (site.kind === "name") this.write(site);
  }

  private *call(node: Call | New): Walk {
    if (node.kind === "call") yield this.visit(node.callee);
    yield node.kind === "call" && this.callsMayBeSkipped ? this.perhaps(node.args) : this.all(node.args);
    for (const arg of node.args) {
      if (arg.kind === "unary" && arg.operator === "ref") yield this.store(arg.operand, undefined);
    }
    if (node.kind === "new") yield this.visit(node.initializer);
  }

  /** Walks a condition, and adds its ways out to `held` and `failed`. */
  private *branch(condition: Expression | undefined, held: Join, failed: Join): Walk {
    if (!condition || (condition.kind === "literal" && condition.text === "true")) {
      held.paths.push(this.here);
    } else if (condition.kind === "unary" && condition.operator === "!") {
      yield this.branch(condition.operand, failed, held);
    } else if (condition.kind === "binary" && (condition.operator === "&&" || condition.operator === "||")) {
      const undecided = join();
      if (condition.operator === "&&") yield this.branch(condition.left, undecided, failed);
      else yield this.branch(condition.left, held, undecided);
      this.here = undecided;
      yield this.branch(condition.right, held, failed);
    } else {
      yield this.visit(condition);
      held.paths.push({ kind: "test", condition, holds: true, previous: this.here });
      failed.paths.push({ kind: "test", condition, holds: false, previous: this.here });
    }
  }

  private *choice(condition: Expression, then?: Node, otherwise?: Node): Walk {
    const [held, failed] = [join(), join()];
    yield this.branch(condition, held, failed);
    this.here = held;
    yield this.visit(then);
    const afterThen = this.here;
    this.here = failed;
    yield this.visit(otherwise);
    this.here = join(afterThen, this.here);
  }

  private loopHead(loop: Span): Join {
    const head: Join = { kind: "join", paths: [this.here], loop };
    this.here = head;
    return head;
  }

  private *loop(node: Loop): Walk {
    yield this.all(node.init);
    const head = this.loopHead({ start: node.init.at(-1)?.end ?? node.start, end: node.end });
    const [body, end] = [join(), join()];
    yield this.branch(node.form === "do" ? undefined : node.condition, body, end);
    this.here = body;
    yield this.loopBody(node, end);
    yield this.all(node.updates);
    yield this.branch(node.form === "do" ? node.condition : undefined, head, end);
    this.here = end;
  }

  private *forEach(node: ForEach): Walk {
    yield this.visit(node.collection);
    const head = this.loopHead(node);
    const end = join(head);
    yield this.visit(node.target);
    yield this.loopBody(node, end);
    head.paths.push(this.here);
    this.here = end;
  }

  private *loopBody(node: Loop | ForEach, end: Join): Walk {
    const next = join();
    this.targets.push({ node, end, next });
    yield this.visit(node.body);
    this.targets.pop();
    next.paths.push(this.here);
    this.here = next;
  }

  private *switch(node: SwitchStatement | SwitchExpression): Walk {
    yield this.visit(node.subject);
    const arms = node.cases.map((arm) => ({ arm, entry: node.kind === "switch" ? join(this.gotos) : join() }));
    const written = this.writes.length;
    for (const { arm, entry } of arms) yield this.caseLabel(node.subject, arm, entry, written);

    const end = join();
    const unmatched = arms.find(({ arm }) => arm.isDefault && !arm.guard)?.entry;
    (unmatched ?? (node.kind === "switch" ? end : join())).paths.push(this.here);
    this.targets.push({ node, end });
    for (const [index, { arm, entry }] of arms.entries()) {
      this.here = entry;
      yield this.statements(arm.body, { start: arm.start, end: arms[index + 1]?.arm.start ?? node.end });
      ((arm.fallsThrough && arms[index + 1]?.entry) || end).paths.push(this.here);
    }
    this.targets.pop();
    this.here = end;
  }

  private *caseLabel(subject: Expression, arm: Case, entry: Join, written: number): Walk {
    const { patterns } = arm;
    if (patterns.length === 0 && !arm.guard) return;
    yield this.all(patterns);
    const previous = this.here;
    // After a write in some label, the subject's variable may no longer hold the value that is being matched.
    const informs = this.writes.length === written && !arm.isDefault;
    const outcome = (holds: boolean): Point =>
      informs ? { kind: "match", subject, patterns, holds, previous } : previous;
    const failed = join(outcome(false));
    this.here = outcome(true);
    yield this.branch(arm.guard, entry, failed);
    this.here = failed;
  }

  private *labeled(node: Labeled): Walk {
    const end = join();
    this.here = join(this.here, this.gotos);
    this.targets.push({ node, end });
    yield this.visit(node.body);
    this.targets.pop();
    end.paths.push(this.here);
    this.here = end;
  }

  private *try(node: Try): Walk {
    const [before, written, jumped] = [this.here, this.writes.length, this.jumps.length];
    const anywhere = (): Join => ({ kind: "join", paths: [before, ...this.writes.slice(written)] });
    yield this.visit(node.body);
    const end = join(this.here);
    for (const handler of node.catches) {
      this.here = anywhere();
      yield this.visit(handler);
      end.paths.push(this.here);
    }
    const [beforeFinally, jumps] = [this.writes.length, new Set(this.jumps.slice(jumped))];
    if (node.finally) this.here = anywhere();
    yield this.visit(node.finally);
    // A `finally` that writes nothing can be left out of the paths that go through it.
    if (this.writes.length === beforeFinally) this.here = end;
    else for (const target of jumps) if (this.isOpen(target)) target.paths.push(this.here);
  }

  private isOpen(target: Join): boolean {
    return target === this.gotos || this.targets.some(({ end, next }) => target === end || target === next);
  }

  private *leave(value: Expression | undefined, target: Join | undefined): Walk {
    yield this.visit(value);
    target?.paths.push(this.here);
    if (target) this.jumps.push(target);
    this.here = join();
  }

  private yieldTarget(): Join | undefined {
    return this.targets.findLast(({ node }) => node.kind === "switchExpression")?.end;
  }

  private jumpTarget({ form, label }: Jump): Join | undefined {
    if (form === "goto") return this.gotos;
    if (label === undefined) {
      if (form === "continue") return this.targets.findLast(({ next }) => next)?.next;
      return this.targets.findLast(({ node, next }) => next ?? node.kind === "switch")?.end;
    }
    const index = this.targets.findLastIndex(({ node }) => node.kind === "labeled" && node.label === label);
    return form === "break" ? this.targets[index]?.end : this.targets.slice(index).find(({ next }) => next)?.next;
  }
}

/** Assignments, updates and calls write later, once their other operands have run. */
function isWrittenInPlace(name: Expression): boolean {
  const writer = writerOf(name);
  return writer?.form === "unknown" && writer.node.kind !== "unary" && !isDefaulted(name);
}

function endsBroken(statement: Node | undefined): boolean {
  let last = statement;
  while (last?.kind === "if" || last?.kind === "loop" || last?.kind === "forEach") {
    last = last.kind === "if" ? (last.otherwise ?? last.then) : last.body;
  }
  return last?.kind === "expressionStatement" && last.expression.kind === "opaque" && !!last.expression.broken;
}

function isDefaulted(name: Expression): boolean {
  return name.parent?.kind === "assignment" && name.parent.target === name;
}

function isOptionalChain(chain: Expression): boolean {
  for (let link = withoutAssertions(chain); ;) {
    if (link.kind === "call") link = withoutAssertions(link.callee);
    else if (link.kind !== "member" && link.kind !== "index") return false;
    else if (link.optional) return true;
    else link = withoutAssertions(link.object);
  }
}
