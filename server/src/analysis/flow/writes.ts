// Which pieces of syntax write a variable.
import type { Expression, Node, Variable } from "../../syntax/tree";

export interface Write {
  readonly variable: Variable;
  /** The `Variable`, `Assignment`, `Update` or other node that writes. */
  readonly node: Node;
  /** "unknown" is an argument, a for-each item, `ref`, `out`, destructuring, a default value or a write from outside. */
  readonly form: "plain" | "compound" | "update" | "unknown";
  /** The right-hand side of a plain or compound write. */
  readonly value?: Expression;
}

export type Writer = Omit<Write, "variable">;

export function isLocal(variable: Variable): boolean {
  return variable.role === "local" || variable.role === "parameter";
}

/** The `x` of `x!` and `x as T`. */
export function withoutAssertions(expression: Expression): Expression {
  let inner = expression;
  while (inner.kind === "assertion") inner = inner.operand;
  return inner;
}

export function isDestructuring(target: Expression): boolean {
  const { kind } = withoutAssertions(target);
  return kind === "array" || kind === "object" || kind === "tuple";
}

/** What writes to this expression, if it stands where it is written. */
export function writerOf(target: Expression): Writer | undefined {
  let place: Node = target;
  while (place.parent?.kind === "assertion") place = place.parent;
  const node = place.parent;
  if (node?.kind === "update") return { node, form: "update" };
  if (node?.kind === "unary" && node.operator === "ref") return { node, form: "unknown" };
  if (node?.kind === "opaque" && node.broken) return { node, form: "unknown" };
  if (node?.kind !== "assignment" || node.target !== place) return unpackerOf(place);
  // The `a = 1` of `[a = 1] = list` is only a default.
  return unpackerOf(node) ?? { node, form: node.operator ? "compound" : "plain", value: node.value };
}

/** The destructuring assignment or for-each loop that has `part` in its target. */
function unpackerOf(part: Node): Writer | undefined {
  for (let inner = part, node = part.parent; node; inner = node, node = node.parent) {
    if (node.kind === "assignment" || node.kind === "forEach") {
      return node.target === inner ? { node, form: "unknown" } : undefined;
    }
    if (!passesTarget(node, inner)) return undefined;
  }
  return undefined;
}

function passesTarget(node: Node, inner: Node): boolean {
  if (node.kind === "property") return node.value === inner;
  if (node.kind === "unary") return node.operator === "...";
  return node.kind === "array" || node.kind === "object" || node.kind === "tuple" || node.kind === "assertion";
}

/** Whether a declaration stands as a statement, so that nothing but its initializer gives it a value. */
export function isDeclarationStatement(variable: Variable): boolean {
  const { parent } = variable;
  if (variable.role !== "local" || !parent) return false;
  if (parent.kind === "forEach") return parent.target !== variable;
  if (parent.kind === "block" && parent.parent?.kind === "try" && parent.parent.catches.includes(parent)) {
    return parent.statements[0] !== variable || variable.init !== undefined;
  }
  return ["block", "case", "loop", "labeled", "if", "file", "namespace"].includes(parent.kind);
}
