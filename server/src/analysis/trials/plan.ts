// What a trial has to run to get to an expression, and which open inputs feed it.
import type { Expression, Loop, Node, Variable } from "../../syntax/tree";
import { contains, isExpression, walk } from "../../syntax/walk";
import type { Facts } from "../facts";
import { remember } from "../flow/definitions";
import { guardsOf } from "../flow/guards";
import { ownerOf } from "../flow/owner";
import { isLocal, type Write, writerOf } from "../flow/writes";
import { findWithin } from "../idioms/shapes";
import { firstIndex } from "../lists";
import { addTo, remembered } from "../memory";
import { type Counter, counterAt, mayEndEarly, passesOf } from "../sources/counters";
import { isTruth, numberKindOf, operandsOf } from "./operands";
import { Parts } from "./parts";

export interface Input {
  /** Where it is first read. */
  readonly node: Expression;
  /** What to call it: the local that it is stored in, if there is one. */
  readonly shown: Expression;
  readonly counter?: Counter;
  /** It is this parameter as the function gets it. */
  readonly parameter?: Variable;
}

/** Past these, the locals of the expression itself are taken as its inputs. */
const MAX_INPUTS = 6;
const MAX_NODES = 400;
/** A run goes down to its subject through each of these: the arms of a chain of `else if`, the terms of a sum. */
const MAX_DEPTH = 300;
const MAX_PASSES = 100n;

interface Scope {
  readonly maxInputs: number;
  /** The names of locals that are inputs, although their values could be followed. */
  readonly given: readonly string[];
}

const TRIAL_SCOPE: Scope = { maxInputs: MAX_INPUTS, given: [] };

/** None for an expression that is too large to try. */
export function planFor(facts: Facts, subject: Expression, also: readonly Expression[]): Plan | undefined {
  return also.length > 0 ? firstComplete(facts, subject, also) : plainPlanFor(facts, subject);
}

const plainPlanFor = remembered<Expression, Plan | undefined>(undefined, (facts, subject) =>
  firstComplete(facts, subject, []),
);

export function firstComplete(
  facts: Facts,
  subject: Expression,
  also: readonly Expression[],
  scope = TRIAL_SCOPE,
): Plan | undefined {
  if (isTooDeep(subject)) return undefined;
  for (const isDeep of [true, false]) {
    const plan = new Plan(facts, subject, isDeep, scope);
    if (plan.complete(also)) return plan;
  }
  return undefined;
}

function isTooDeep(subject: Expression): boolean {
  const owner = ownerOf(subject);
  let above = subject.parent;
  for (let depth = 0; above && above !== owner; above = above.parent) if (++depth > MAX_DEPTH) return true;
  return false;
}

export class Plan {
  readonly owner: Node;
  /** The nodes to run, with all that holds them. */
  readonly needed = new Set<Node>();
  readonly parts = new Parts(this.needed);
  /** The loops that are run pass by pass. Any other is entered once, if it holds the subject. */
  readonly iterated = new Set<Loop>();
  /** The reads that take an input's value, or else have none, whatever has been stored. */
  readonly open = new Map<Expression, string>();
  readonly inputs = new Map<string, Input>();
  /** The variables that the subject's value comes from. */
  readonly feeding = new Set<Variable>();
  private readonly seen = [new Set<Node>(), new Set<Node>()];
  private readonly bearing = new Map<Expression, boolean>();
  private readonly written = new Map<Node, readonly Variable[]>();

  constructor(
    private readonly facts: Facts,
    readonly subject: Expression,
    private readonly isDeep: boolean,
    private readonly scope: Scope,
  ) {
    this.owner = ownerOf(subject);
  }

  complete(also: readonly Expression[]): boolean {
    this.need(this.subject);
    for (const node of [this.subject, ...also]) this.visit(node, true);
    const { maxInputs } = this.scope;
    if (this.inputs.size > maxInputs + (this.isDeep ? 0 : 4) || this.seen[1]!.size > MAX_NODES) return false;
    const guards = guardsOf(this.subject).filter(({ condition }) => ownerOf(condition) === this.owner);
    for (const { condition } of guards) this.test(condition, false);
    // A local or a parameter that is tested against an input has to be chosen with it.
    for (const { condition } of guards) {
      if (this.inputs.size < maxInputs && this.relatesLocals(condition)) this.test(condition, true);
    }
    this.countPasses();
    return true;
  }

  private relatesLocals(condition: Expression): boolean {
    const leaves = leavesOf(this.facts, condition).map((leaf) => this.facts.variableOf(leaf));
    const isNamed = leaves.every((variable) => variable && isLocal(variable) && ownerOf(variable) === this.owner);
    return isNamed && leaves.some((variable) => this.feeding.has(variable!));
  }

  /** The counter of a loop that is run pass by pass is computed like any other local. */
  private countPasses(): void {
    for (const [node, key] of this.open) {
      const counter = counterAt(this.facts, node, true);
      if (!counter || !this.iterated.has(counter.loop)) continue;
      this.open.delete(node);
      this.inputs.delete(key);
      for (const write of this.facts.definitions.reaching(node)) this.run(write, true);
    }
  }

  /** What tells an input from others. */
  keyOf(node: Expression): string {
    return keyOf(this.facts, node);
  }

  /** Whether a test looks at what the subject's value comes from. */
  bearsOnInputs(test: Expression): boolean {
    const isInput = (node: Node): boolean =>
      isExpression(node) &&
      (this.feeding.has(this.facts.variableOf(node)!) || (node.kind === "call" && this.inputs.has(this.keyOf(node))));
    return remember(this.bearing, test, () => !!findWithin(test, isInput));
  }

  /** What the needed parts of a statement write. */
  writtenIn(statement: Node): readonly Variable[] {
    return remember(this.written, statement, () => {
      const variables: Variable[] = [];
      walk(statement, (node) => {
        const variable = isExpression(node) && writerOf(node) ? this.facts.variableOf(node) : undefined;
        if (variable) variables.push(variable);
        return this.needed.has(node);
      });
      return variables;
    });
  }

  private need(node: Node): void {
    for (
      let above: Node | undefined = node;
      above && above !== this.owner && !this.needed.has(above);
      above = above.parent
    )
      this.needed.add(above);
  }

  private test(condition: Expression, feeds: boolean): void {
    this.need(condition);
    this.visit(condition, feeds);
  }

  /** What only decides whether the subject is reached brings no inputs of its own. */
  private visit(node: Expression, feeds: boolean, shown = node): void {
    const seen = this.seen[Number(feeds)]!;
    if (seen.has(node) || seen.size > MAX_NODES || this.facts.evaluate(node)) return;
    seen.add(node);
    const operands = operandsOf(this.facts, node);
    if (operands) return operands.forEach((operand) => this.visit(operand, feeds));
    const variable = this.facts.variableOf(node);
    if (variable && feeds) this.feeding.add(variable);
    const ends = variable && !isLocal(variable) ? endsOfWrites(this.facts, variable).get(this.owner) : undefined;
    if (variable && node.kind === "name" && isLocal(variable) && ownerOf(variable) === this.owner)
      this.read(node, variable, feeds);
    // Two reads of a member with no write between them are one input.
    else if (ends)
      this.leaveOpen(node, `${this.keyOf(node)} after ${firstIndex(ends, (end) => end > node.start)}`, feeds);
    else if (feeds) this.addInput(this.keyOf(node), { node, shown });
  }

  private read(node: Expression, variable: Variable, isFeeding: boolean): void {
    // A test of an earlier value of an input is a test of that input.
    const feeds = isFeeding || this.feeding.has(variable);
    const writes = this.facts.definitions.reaching(node);
    // The test of a counter that is chosen must not set its loop running from the start.
    const counter = counterAt(this.facts, node, !feeds || this.hasCounter(variable));
    const key = (): string => `${this.keyOf(node)} from ${writes.map((write) => write.node.start).join()}`;
    if (counter) return this.count(node, key(), counter, feeds);
    const isGiven = (write: Write): boolean => write.node === variable && variable.role === "parameter";
    const canRun = (write: Write): boolean =>
      isGiven(write) || (this.isDeep && isComputable(this.facts, write) && isOnPlainPath(write, node));
    const isRun = (loop: Node): boolean =>
      this.canIterate(loop) && (feeds || this.iterated.has(loop) || hasFixedBound(this.facts, loop));
    const isFollowed = this.facts.definitions.historyOf(variable).followed && !this.scope.given.includes(variable.name);
    const loops = isFollowed && writes.every(canRun) && writes.flatMap((write) => carriers(write, writes, node));
    if (!loops || !loops.every(isRun)) return this.leaveOpen(node, key(), feeds);
    for (const loop of loops) this.iterate(loop);
    for (const write of writes) {
      if (!isGiven(write)) this.run(write, feeds, writes.length === 1 ? node : undefined);
      else if (feeds) this.addInput(this.keyOf(node), { node, shown: node, parameter: variable });
    }
  }

  private hasCounter(variable: Variable): boolean {
    for (const { counter } of this.inputs.values()) if (counter?.variable === variable) return true;
    return false;
  }

  /** A counter stands for any one pass, unless an earlier pass may end the loop. A guard on it picks the pass too. */
  private count(node: Expression, key: string, counter: Counter, feeds: boolean): void {
    const { loop } = counter;
    const passes = contains(loop.body, node) ? passesOf(this.facts, counter) : undefined;
    this.leaveOpen(node, key, feeds || passes !== undefined, { counter });
    if (passes !== undefined && passes <= MAX_PASSES && mayEndEarly(loop)) this.iterate(loop);
  }

  private leaveOpen(node: Expression, key: string, feeds: boolean, more?: Pick<Input, "counter">): void {
    this.open.set(node, key);
    if (feeds) this.addInput(key, { node, shown: node, ...more });
  }

  private addInput(key: string, input: Input): void {
    if (!this.inputs.has(key)) this.inputs.set(key, input);
  }

  private run({ node, value, form }: Write, feeds: boolean, soleRead?: Expression): void {
    this.need(node);
    const isAlias =
      form === "plain" && !!value && !!soleRead && this.facts.kindOf(value) === this.facts.kindOf(soleRead);
    if (form === "plain" && value) this.visit(value, feeds, isAlias ? soleRead : value);
    else if (isExpression(node)) this.visit(node, feeds);
    for (let above = node.parent; above && !contains(above, this.subject); above = above.parent) {
      if (above.kind === "if") this.test(above.condition, feeds);
    }
    // A test that holds both may still choose between them.
    const shared = sharedTest(node, this.subject);
    if (shared) this.test(shared, feeds);
  }

  /** Its condition must be one of numbers, or nothing would tell how often it runs. */
  private canIterate(loop: Node): loop is Loop {
    return loop.kind === "loop" && !!loop.condition && isOfNumbers(this.facts, loop.condition);
  }

  private iterate(loop: Node): void {
    if (loop.kind !== "loop" || this.iterated.has(loop)) return;
    this.iterated.add(loop);
    this.test(loop.condition!, true);
    walk(loop.body, (node) => {
      const leaves = node.kind === "exit" || node.kind === "jump";
      for (let above = leaves ? node.parent : undefined; above && above !== loop; above = above.parent) {
        if (above.kind === "if") this.test(above.condition, false);
      }
      return !isExpression(node);
    });
  }
}

/** For each function, where its writes of a member end, in order. */
const endsOfWrites = remembered<Variable, ReadonlyMap<Node, readonly number[]>>(new Map(), (facts, member) => {
  const ends = new Map<Node, number[]>();
  const writes = facts.definitions.writesOf(member).toSorted((a, b) => a.node.end - b.node.end);
  for (const { node } of writes) addTo(ends, ownerOf(node), node.end);
  return ends;
});

const keyOf = remembered<Expression, string>("", (facts, node) => {
  const isNamed = node.kind === "name" || (node.kind === "member" && node.object.kind === "self");
  const variable = isNamed ? facts.variableOf(node) : undefined;
  return variable ? `${variable.name} ${variable.start}` : facts.file.text.slice(node.start, node.end);
});

/** The loops round which a write may come to a read, or out of which. `all` are the writes that reach it. */
function carriers({ node, variable }: Write, all: readonly Write[], read: Expression): Node[] {
  const loops: Node[] = [];
  for (let child = node, above = node.parent; above && above.kind !== "function"; child = above, above = above.parent) {
    if (above.kind !== "loop" && above.kind !== "forEach") continue;
    const { body } = above;
    if (contains(body, variable)) break;
    if (above.kind === "loop" && above.init.some((each) => each === child)) continue;
    const isOfSamePass = (write: Write): boolean => contains(body, write.node) && write.node.end <= read.start;
    if (!contains(above, read) || !all.every(isOfSamePass)) loops.push(above);
  }
  return loops;
}

/** A local that is given a value of unknown type is an input itself, since its own type is known. */
function isComputable(facts: Facts, { form, value }: Write): boolean {
  return form !== "unknown" && (!value || !!numberKindOf(facts, value) || isTruth(facts, value));
}

const PLAIN: ReadonlySet<Node["kind"]> = new Set([
  "block",
  "expressionStatement",
  "if",
  "loop",
  "variable",
  "assignment",
  "call",
] as const);

/** Whether only tests and loops decide that it runs. */
function isOnPlainPath({ node }: Write, read: Expression): boolean {
  let above = node.parent;
  while (above && !contains(above, read) && PLAIN.has(above.kind)) above = above.parent;
  return !!above && contains(above, read) && above.kind !== "switch" && above.kind !== "try";
}

function sharedTest(write: Node, subject: Expression): Expression | undefined {
  let above = write.parent;
  while (above && !contains(above, subject)) above = above.parent;
  return above?.kind === "if" ? above.condition : undefined;
}

function leavesOf(facts: Facts, root: Expression): Expression[] {
  const leaves: Expression[] = [];
  const pending = [root];
  for (let node = pending.pop(); node && leaves.length < MAX_NODES; node = pending.pop()) {
    const operands = facts.evaluate(node) ? [] : operandsOf(facts, node);
    if (operands) pending.push(...operands);
    else leaves.push(node);
  }
  return leaves;
}

function hasFixedBound(facts: Facts, { condition }: Loop): boolean {
  return condition?.kind === "binary" && !!facts.constant(condition.right);
}

function isOfNumbers(facts: Facts, node: Expression): boolean {
  const operands = node.kind === "binary" || node.kind === "unary" ? operandsOf(facts, node) : undefined;
  if (!operands) return false;
  const isLogical = "operator" in node && ["&&", "||", "!"].includes(node.operator!);
  return !isLogical || operands.every((operand) => isOfNumbers(facts, operand));
}
