import type {
  Assignment,
  Binary,
  Expression,
  Import,
  Node,
  SourceFile,
  Span,
  Statement,
  TypeParameter,
  TypeReference,
} from "./tree";
import { Body } from "./bodies";
import { topOfLadder } from "./ladders";

type Part = Node | readonly Node[] | undefined;

/** Adds a node's children to `into`, in the order in which they run. Every walk does this, so it allocates nothing. */
function addChildren(into: Node[], node: Node): void {
  switch (node.kind) {
    case "literal":
    case "self":
    case "jump":
    case "primitiveType":
    case "unknownType":
      return;
    case "name":
      return add(into, node.typeArguments);
    case "typeExpression":
      return add(into, node.type);
    case "member":
      return add(into, node.object, node.typeArguments);
    case "index":
      return add(into, node.object, node.args);
    case "call":
      return add(into, node.callee, node.typeArguments, node.args);
    case "new":
      return add(into, node.type, node.args, node.initializer, node.body);
    case "array":
      return add(into, node.type, node.lengths, node.elements);
    case "object":
      return add(into, node.properties);
    case "property":
      return add(into, node.key, node.value);
    case "tuple":
    case "tupleType":
    case "unionType":
    case "intersectionType":
      return add(into, node.elements);
    case "unary":
    case "update":
    case "checked":
      return add(into, node.operand);
    case "binary":
      return add(into, node.left, node.right);
    case "assignment":
      return add(into, node.target, node.value);
    case "conditional":
      return add(into, node.condition, node.whenTrue, node.whenFalse);
    case "cast":
    case "assertion":
      return add(into, node.type, node.operand);
    case "template":
      return add(into, node.parts);
    case "patternTest":
      return add(into, node.operand, node.pattern);
    case "pattern":
      return add(into, node.value, node.type, node.parts, node.variable);
    case "switchExpression":
    case "switch":
      return add(into, node.subject, node.cases);
    case "case":
      return add(into, node.patterns, node.guard, node.body);
    case "lambda":
      return add(into, node.function);
    case "methodReference":
      return add(into, node.object);
    case "declarationExpression":
    case "objectType":
    case "functionType":
      return add(into, node.declaration);
    case "opaque":
      return add(into, node.type, node.children);
    case "block":
      return add(into, node.statements);
    case "expressionStatement":
      return add(into, node.expression);
    case "if":
      return add(into, node.condition, node.then, node.otherwise);
    case "loop":
      return add(into, node.init, node.condition, node.body, node.updates);
    case "forEach":
      return add(into, node.collection, node.target, node.body);
    case "exit":
      return add(into, node.value);
    case "labeled":
      return add(into, node.body);
    case "try":
      return add(into, node.body, node.catches, node.finally);
    case "variable":
      return add(into, node.type, node.init, node.bindings, node.accessors);
    case "function":
      return add(into, boundsOf(node.typeParameters), node.parameters, node.returnType, node.body, node.accessors);
    case "type":
      return add(into, boundsOf(node.typeParameters), node.bases, node.members);
    case "typeAlias":
      return add(into, boundsOf(node.typeParameters), node.type);
    case "namespace":
    case "file":
      return add(into, aliasedTypes(node.imports), node.statements);
    case "namedType":
      return add(into, node.args);
    case "arrayType":
    case "pointerType":
    case "nullableType":
      return add(into, node.element);
    case "wildcardType":
      return add(into, node.bound);
  }
}

function add(into: Node[], a: Part, b?: Part, c?: Part, d?: Part, e?: Part): void {
  if (a) addPart(into, a);
  if (b) addPart(into, b);
  if (c) addPart(into, c);
  if (d) addPart(into, d);
  if (e) addPart(into, e);
}

function addPart(into: Node[], part: Node | readonly Node[]): void {
  if (!Array.isArray(part)) into.push(part as Node);
  else for (const child of part) into.push(child);
}

function boundsOf(parameters: TypeParameter[]): TypeReference[] | undefined {
  if (parameters.length === 0) return undefined;
  return parameters.flatMap(({ bounds, fallback }) => (fallback ? [...bounds, fallback] : bounds));
}

function aliasedTypes(imports: Import[]): TypeReference[] {
  return imports.flatMap(({ type }) => type ?? []);
}

export function childrenOf(node: Node): Node[] {
  const children: Node[] = [];
  addChildren(children, node);
  return children;
}

/**
 * Visits `root` and all below it, parents first. `visit` returns false to skip a node's children.
 * It keeps its own stack, because a long sum nests deeper than the call stack allows.
 */
export function walk(root: Node, visit: (node: Node) => boolean | void): void {
  const pending = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (visit(node) === false) continue;
    let low = pending.length;
    addChildren(pending, node);
    // The first child must come off the stack first.
    for (let high = pending.length - 1; low < high; low++, high--) {
      const first = pending[low]!;
      pending[low] = pending[high]!;
      pending[high] = first;
    }
  }
}

/** Walks a file, but for the function bodies whose text fails a test, which then need not be parsed. */
export function walkWith(file: SourceFile, mayHold: (code: string) => boolean, visit: (node: Node) => void): void {
  walk(file, (node) => {
    if (node instanceof Body && !node.isRead && !mayHold(file.text.slice(node.start, node.end))) return false;
    visit(node);
    return true;
  });
}

/** Sets `parent` on everything below `root`, and leaves each `Body` unread. Each node must stand in the tree only once. */
export function link<T extends Node>(root: T): T {
  const pending: Node[] = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (node instanceof Body && !node.isRead) continue;
    const chainRoot = node.kind === "binary" ? (node.chainRoot ?? node) : undefined;
    const first = pending.length;
    addChildren(pending, node);
    for (let index = first; index < pending.length; index++) {
      const child = pending[index]!;
      child.parent = node;
      if (chainRoot && child.kind === "binary") child.chainRoot = chainRoot;
    }
  }
  return root;
}

/** Links the statements of a `Body`. */
export function adopt(body: Body, statements: Statement[]): Statement[] {
  for (const statement of statements) link(statement).parent = body;
  return statements;
}

export type NodeOfKind<K extends Node["kind"]> = Node & { kind: K };

/** The parent, except that it leaves a run of binary operators in one step. */
export function stepOut(node: Node): Node | undefined {
  return (node.kind === "binary" && node.chainRoot) || node.parent;
}

/** The nearest node of one of these kinds above `node`. */
export function enclosing<K extends Exclude<Node["kind"], "binary">>(
  node: Node,
  ...kinds: K[]
): NodeOfKind<K> | undefined {
  // An `if` that is not wanted takes its whole chain with it.
  for (let above = node.parent; above; above = stepOut(topOfLadder(above))) {
    if ((kinds as string[]).includes(above.kind)) return above as NodeOfKind<K>;
  }
  return undefined;
}

export function fileOf(node: Node): SourceFile | undefined {
  return node.kind === "file" ? node : enclosing(node, "file");
}

export function contains(outer: Span, inner: Span): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}

export function overlaps(a: Span, b: Span): boolean {
  return a.start < b.end && b.start < a.end;
}

/** An expression's span with the parentheses around it. */
export function outerSpan(expression: Expression): Span {
  return expression.parens ?? expression;
}

const EXPRESSION_KINDS: ReadonlySet<Node["kind"]> = new Set<Expression["kind"]>([
  ...(["literal", "name", "self", "typeExpression", "member", "index", "call", "new", "array", "object"] as const),
  ...(["tuple", "unary", "update", "binary", "assignment", "conditional", "cast", "assertion", "checked"] as const),
  ...(["template", "patternTest", "switchExpression", "lambda", "methodReference", "declarationExpression"] as const),
  "opaque",
]);

export function isExpression(node: Node | undefined): node is Expression {
  return node !== undefined && EXPRESSION_KINDS.has(node.kind);
}

/** The statement itself, or the only one in its braces. */
export function soleStatementOf(statement: Statement | undefined): Statement | undefined {
  if (statement?.kind !== "block") return statement;
  return statement.statements.length === 1 ? soleStatementOf(statement.statements[0]) : undefined;
}

export function sidesOf(node: Binary | Assignment): [Expression, Expression] {
  return node.kind === "binary" ? [node.left, node.right] : [node.target, node.value];
}

/** The part that a long chain nests in: the left of a sum, the receiver of a call. */
export function firstOperand(node: Expression): Expression | undefined {
  if (node.kind === "binary") return node.left;
  if (node.kind === "call") return node.callee;
  return node.kind === "member" || node.kind === "index" ? node.object : undefined;
}
