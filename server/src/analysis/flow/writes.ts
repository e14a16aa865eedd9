// Which pieces of syntax write a variable.
import type { Assignment, Expression, Name, Node, Variable } from "../../syntax/tree";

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

/** Each target with its value, where a list of names is given a list as long: `(a, b) = (b, a)`, `[a, b] = [b, a]`. */
export function pairsOf({ target, value }: Assignment): [Name, Expression][] | undefined {
  const [names, values] = [listed(target), listed(value)];
  if (!names || names.length !== values?.length || !names.every((name) => name.kind === "name")) return undefined;
  return names.map((name, index) => [name, values[index]!]);
}

/** The value of `a` in `var (a, b) = (1, 2)` and `const [a, b] = [1, 2]`. */
export function boundValueOf({ parent, key, init }: Variable): Expression | undefined {
  if (init || typeof key !== "number" || parent?.kind !== "variable" || !parent.init) return undefined;
  return isDeclarationStatement(parent) ? listed(parent.init)?.[key] : undefined;
}

/** Longer lists are data, and pairing them for each of their names would take their square. */
const MAX_LISTED = 16;

/** A JavaScript list with a gap or a spread does not show its positions. */
function listed(list: Expression): Expression[] | undefined {
  if ((list.kind !== "tuple" && list.kind !== "array") || list.elements.length > MAX_LISTED) return undefined;
  const isPlain = (each: Expression): boolean =>
    each.kind !== "opaque" && !(each.kind === "unary" && each.operator === "...");
  return list.elements.every(isPlain) ? list.elements : undefined;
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
