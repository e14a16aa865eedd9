// Turns a witness into a program that runs the real code on its inputs, and shows each value of its subject.
// It finds the code that matters by names alone, so that it shares nothing with the trials.
import type { Facts } from "../../../server/src/analysis/facts";
import { writerOf } from "../../../server/src/analysis/flow/writes";
import { findWithin } from "../../../server/src/analysis/idioms/shapes";
import type { Given, Witness } from "../../../server/src/analysis/trials/witness";
import { applyEdits, inOrder } from "../../../server/src/engine/edits";
import { isFloat, type Value } from "../../../server/src/numbers/value";
import type { Expression, FunctionDeclaration, Node, Statement } from "../../../server/src/syntax/tree";
import { contains, enclosing, fileOf, isExpression, walk } from "../../../server/src/syntax/walk";

export interface Replay {
  /** The file, in which `Probe.see` stands around the subject. */
  text: string;
  owner: FunctionDeclaration;
  /** For each parameter, its value as code. None for one that is no input. */
  args: (string | undefined)[];
}

const textOf = (facts: Facts, { start, end }) => facts.file.text.slice(start, end);

/** Or why it cannot be run on its own. With `isWhole`, no statement is left out and no read is replaced. */
export function replayOf(facts: Facts, { subject, inputs }: Witness, isWhole: boolean): Replay | string {
  const owner = enclosing(subject, "function");
  if (!owner?.body || (owner.role !== "method" && owner.role !== "function") || enclosing(owner, "function"))
    return "not in a named function";
  const passed = (input: Given) =>
    owner.parameters.includes(facts.variableOf(input.node)) &&
    facts.definitions.reaching(input.node).some(({ node }) => node.kind === "variable");
  const replaced = inputs.filter((input) => !passed(input) && !isCounter(facts, input.node));
  if (isWhole && replaced.length > 0) return "an input is no parameter";
  const givenFor = (node: Node) =>
    isExpression(node) &&
    !writerOf(node) &&
    replaced.find((input) => textOf(facts, input.node) === textOf(facts, node));
  const kept = isWhole ? undefined : keptStatements(facts, owner, subject, givenFor);
  const edits = [];
  let free: Node | undefined;
  walk(owner.body, (node) => {
    const given = givenFor(node);
    if (given) edits.push({ start: node.start, end: node.end, newText: literalOf(facts, given.value) });
    const isDropped = kept && isListed(node) && !kept.has(node);
    if (isDropped) edits.push({ start: node.start, end: node.end, newText: ";" });
    if (!given && !isDropped && !isWhole && isFree(facts, node, inputs)) free ??= node;
    return !given && !isDropped;
  });
  // A function that has lost its `return` must still compile.
  const last = owner.body.kind === "block" ? owner.body.statements.at(-1) : undefined;
  const hasLostEnd = kept && last && !facts.traits.singleNumberType && !(kept.has(last) && last.kind === "exit");
  if (hasLostEnd) edits.push({ start: owner.body.end - 1, end: owner.body.end - 1, newText: " throw Probe.end(); " });
  if (free) return "the code on the way needs other data";
  const around = [
    { start: subject.start, end: subject.start, newText: "Probe.see(" },
    { start: subject.end, end: subject.end, newText: ")" },
  ];
  const valueFor = (parameter) =>
    inputs.find((input) => passed(input) && facts.variableOf(input.node) === parameter)?.value;
  const args = owner.parameters.map((parameter) => valueFor(parameter) && literalOf(facts, valueFor(parameter)));
  return { text: applyEdits(facts.file.text, inOrder([...around, ...withoutOverlaps(edits)])), owner, args };
}

/** The variables of `int a, b;` share their start. */
function withoutOverlaps(edits) {
  return edits.filter(
    (edit) => !edits.some((other) => other !== edit && contains(other, edit) && other.end > edit.end),
  );
}

function isCounter(facts: Facts, node: Expression): boolean {
  return facts.variableOf(node)?.parent?.kind === "loop";
}

function isListed(node: Node): node is Statement {
  return node.parent?.kind === "block";
}

/** Those that hold the subject, that write what it needs, or that may leave on a test of that. */
function keptStatements(facts: Facts, owner: FunctionDeclaration, subject: Expression, givenFor): Set<Node> {
  const statements: Node[] = [];
  walk(owner.body, (node) => void (isListed(node) && statements.push(node)));
  const names = new Set<string>();
  const kept = new Set<Node>();
  const learn = (root: Node) =>
    walk(root, (node) => {
      if (node.kind === "name") names.add(node.name);
      return !givenFor(node) && (node === root || !isListed(node));
    });
  const isNeeded = (node: Node) =>
    (node.kind === "variable" || (node.kind === "name" && !!writerOf(node))) && names.has(node.name);
  const isGuard = (node: Node) =>
    node.kind === "if" &&
    !!findWithin(node.condition, (each) => each.kind === "name" && names.has(each.name)) &&
    !!findWithin(node, leaves);
  for (let size = -1; size < kept.size + names.size;) {
    size = kept.size + names.size;
    for (const statement of statements) {
      const isBefore = statement.start < subject.end || contains(enclosing(subject, "loop") ?? subject, statement);
      const isInGuard = leaves(statement) && kept.has(statement.parent.parent) && !contains(statement.parent, subject);
      if (
        !contains(statement, subject) &&
        !(isBefore && (findWithin(statement, isNeeded) || isGuard(statement) || isInGuard))
      )
        continue;
      kept.add(statement);
      learn(statement);
    }
  }
  return kept;
}

function leaves(node: Node): boolean {
  return node.kind === "exit" || node.kind === "jump";
}

/** A parameter or a field that the witness gives no value, and on which the way to the subject may depend. */
function isFree(facts: Facts, node: Node, inputs: readonly Given[]): boolean {
  const variable = isExpression(node) && !facts.constant(node) && !writerOf(node) ? facts.variableOf(node) : undefined;
  if (!variable || variable.role === "local" || !fileOf(variable) || variable.modifiers.static) return false;
  if (inputs.some((input) => facts.variableOf(input.node) === variable)) return false;
  const isTested = !!findAbove(
    node,
    (child, parent) => parent.condition === child || parent.collection === child || parent.subject === child,
  );
  return isTested || !facts.kindOf(node) || facts.isNullable(node) || ["/", "%"].includes(node.parent.operator);
}

function findAbove(node: Node, matches): boolean {
  for (let child = node; isExpression(child); child = child.parent) if (matches(child, child.parent)) return true;
  return false;
}

/** It is no constant to the compiler. */
function literalOf({ language: { spelling }, traits }: Facts, value: Value): string {
  if (value.kind === "boolean") return `Probe.of(${value.value})`;
  const isFinite = !isFloat(value) || Number.isFinite(value.value);
  const text = isFinite
    ? (spelling.literal(value) ?? spelling.cast(value.kind).replace("$0", `(${value.value})`))
    : spelling.nonFinite(value);
  return traits.singleNumberType ? `(${text})` : `Probe.of(${text})`;
}
