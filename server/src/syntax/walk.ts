import type {
  Assignment,
  Binary,
  Expression,
  Import,
  Node,
  SourceFile,
  Span,
  TypeParameter,
  TypeReference,
} from "./tree";

type Part = Node | readonly Node[] | undefined;

/** A node's parts, in the order in which they run. */
function partsOf(node: Node): Part[] {
  switch (node.kind) {
    case "literal":
    case "self":
    case "jump":
    case "primitiveType":
    case "unknownType":
      return [];
    case "name":
      return [node.typeArguments];
    case "typeExpression":
      return [node.type];
    case "member":
      return [node.object, node.typeArguments];
    case "index":
      return [node.object, node.args];
    case "call":
      return [node.callee, node.typeArguments, node.args];
    case "new":
      return [node.type, node.args, node.initializer, node.body];
    case "array":
      return [node.type, node.lengths, node.elements];
    case "object":
      return [node.properties];
    case "property":
      return [node.key, node.value];
    case "tuple":
    case "tupleType":
    case "unionType":
    case "intersectionType":
      return [node.elements];
    case "unary":
    case "update":
    case "checked":
      return [node.operand];
    case "binary":
      return [node.left, node.right];
    case "assignment":
      return [node.target, node.value];
    case "conditional":
      return [node.condition, node.whenTrue, node.whenFalse];
    case "cast":
    case "assertion":
      return [node.type, node.operand];
    case "template":
      return [node.parts];
    case "patternTest":
      return [node.operand, node.pattern];
    case "pattern":
      return [node.value, node.type, node.parts, node.variable];
    case "switchExpression":
    case "switch":
      return [node.subject, node.cases];
    case "case":
      return [node.patterns, node.guard, node.body];
    case "lambda":
      return [node.function];
    case "methodReference":
      return [node.object];
    case "declarationExpression":
    case "objectType":
    case "functionType":
      return [node.declaration];
    case "opaque":
      return [node.type, node.children];
    case "block":
      return [node.statements];
    case "expressionStatement":
      return [node.expression];
    case "if":
      return [node.condition, node.then, node.otherwise];
    case "loop":
      return [node.init, node.condition, node.body, node.updates];
    case "forEach":
      return [node.collection, node.target, node.body];
    case "exit":
      return [node.value];
    case "labeled":
      return [node.body];
    case "try":
      return [node.body, node.catches, node.finally];
    case "variable":
      return [node.type, node.init, node.bindings, node.accessors];
    case "function":
      return [boundsOf(node.typeParameters), node.parameters, node.returnType, node.body, node.accessors];
    case "type":
      return [boundsOf(node.typeParameters), node.bases, node.members];
    case "typeAlias":
      return [boundsOf(node.typeParameters), node.type];
    case "namespace":
    case "file":
      return [aliasedTypes(node.imports), node.statements];
    case "namedType":
      return [node.args];
    case "arrayType":
    case "pointerType":
    case "nullableType":
      return [node.element];
    case "wildcardType":
      return [node.bound];
  }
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
  for (const part of partsOf(node)) {
    if (part === undefined) continue;
    if ("kind" in part) children.push(part);
    else for (const child of part) children.push(child);
  }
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
    const children = childrenOf(node);
    for (let child = children.pop(); child; child = children.pop()) pending.push(child);
  }
}

/** Sets `parent` on everything below `root`. Each node must stand in the tree only once. */
export function link<T extends Node>(root: T): T {
  const pending: Node[] = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    for (const child of childrenOf(node)) {
      child.parent = node;
      if (child.kind === "binary" && node.kind === "binary") child.chainRoot = node.chainRoot ?? node;
      pending.push(child);
    }
  }
  return root;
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
  for (let above = node.parent; above; above = stepOut(above)) {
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

/** The innermost expression whose own span holds the character at `offset`. */
export function expressionAt(file: SourceFile, offset: number): Expression | undefined {
  let found: Expression | undefined;
  walk(file, (node) => {
    if (!isExpression(node)) return true;
    if (offset < node.start || offset >= node.end) return false;
    found = node;
    return true;
  });
  return found;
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
