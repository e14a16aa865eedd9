// Names declared inside code: locals, parameters, local functions and classes, and a module's top level.
import { topOfLadder } from "../../syntax/ladders";
import type { Traits } from "../../syntax/traits";
import type { Declaration, Node, TypeDeclaration, Variable } from "../../syntax/tree";
import { contains, enclosing, isExpression, stepOut, walk } from "../../syntax/walk";
import { addTo, perNode } from "../memory";

const SCOPE_KINDS: ReadonlySet<Node["kind"]> = new Set([
  ...(["block", "loop", "forEach", "switch", "case", "opaque"] as const),
  ...(["function", "type", "typeAlias", "namespace", "file"] as const),
]);

function isScope(node: Node): boolean {
  // A field's initializer can declare pattern variables.
  return SCOPE_KINDS.has(node.kind) || (node.kind === "variable" && !isLocal(node));
}

export function isLocal(variable: Variable): boolean {
  return variable.role === "local" || variable.role === "parameter";
}

/** The nearest scope above a node. A for-each loop's collection is outside the loop's scope. */
export function scopeAround(node: Node): Node | undefined {
  let below = node;
  for (let above = node.parent; above; below = above, above = stepOut(topOfLadder(above))) {
    if (isScope(above) && !(above.kind === "forEach" && above.collection === below)) return above;
  }
  return undefined;
}

function isDeclaration(node: Node): node is Declaration {
  const { kind } = node;
  return kind === "variable" || kind === "function" || kind === "type" || kind === "typeAlias" || kind === "namespace";
}

const NOTHING: ReadonlyMap<string, Declaration[]> = new Map();
const NONE: readonly Declaration[] = [];

/** What a JavaScript scope declares, by name. */
export const declaredIn = perNode((scope: Node) => declarationsOf(scope, variablesHoistedTo(scope)));

/** Java and C# hoist nothing, so a function's body is not read for the sake of its signature. */
const declaredPlainlyIn = perNode((scope: Node) => declarationsOf(scope, []));

/** A type's members are not locals. */
function declarationsOf(scope: Node, hoisted: readonly Variable[]): ReadonlyMap<string, Declaration[]> {
  if (scope.kind === "type") return NOTHING;
  const table = new Map<string, Declaration[]>();
  walk(scope, (node) => {
    if (node === scope) return true;
    if (isDeclaration(node) && node.name && !isHoisted(node) && !isAccessor(node)) addTo(table, node.name, node);
    return !isScope(node);
  });
  // The variables of a case belong to its switch.
  for (const { body } of scope.kind === "switch" ? scope.cases : [])
    for (const each of body) if (each.kind === "variable") addTo(table, each.name, each);
  for (const variable of hoisted) addTo(table, variable.name, variable);
  return table.size > 0 ? table : NOTHING;
}

function isHoisted(declaration: Declaration): boolean {
  return declaration.kind === "variable" && declaration.hoisted === true;
}

/** A function expression's name is not declared around it, nor is an accessor's. */
function isAccessor(declaration: Declaration): boolean {
  const holder = declaration.parent?.kind;
  return declaration.kind === "function" && (holder === "lambda" || holder === "variable" || holder === "function");
}

function variablesHoistedTo(scope: Node): Variable[] {
  if (scope.kind !== "function" && scope.kind !== "namespace" && scope.kind !== "file") return [];
  const hoisted: Variable[] = [];
  walk(scope, (node) => {
    if (node.kind === "variable" && node.hoisted) hoisted.push(node);
    return node === scope || !(isExpression(node) || (isDeclaration(node) && node.kind !== "variable"));
  });
  return hoisted;
}

/** What `name` can mean at `use` among one scope's declarations. */
export function localsNamed(scope: Node, name: string, use: Node, traits: Traits): readonly Declaration[] {
  if (traits.scoping === "modules") return declaredIn(scope).get(name) ?? NONE;
  // Here types and namespaces are found through their qualified names, since other files add to them.
  const declarations = scope.kind === "namespace" ? undefined : declaredPlainlyIn(scope).get(name);
  if (!declarations) return NONE;
  const others = declarations.filter(({ kind }) => kind === "function" || (kind === "type" && scope.kind !== "file"));
  const variable = declarations.findLast((each) => each.kind === "variable" && isVisible(each, use, traits));
  return variable ? [variable, ...others] : others;
}

function isVisible(variable: Variable, use: Node, traits: Traits): boolean {
  if (variable.role === "parameter") return true;
  if (variable.nameSpan.start > use.start) return false;
  const test = variable.parent?.kind === "pattern" && enclosing(variable, "patternTest", "case");
  if (traits.patternVariablesLeak || !test || test.kind === "case") return true;
  // `if (!(o instanceof Double d)) return;` is how a variable outlives its statement.
  if (test.parent?.kind === "unary") return true;
  const statement = enclosing(test, "if", "loop", "variable", "expressionStatement", "exit", "function");
  if (statement?.kind === "if" && statement.otherwise && contains(statement.otherwise, use)) return false;
  return !statement || contains(statement, use);
}

const fieldNamesIn = perNode(
  ({ members }: TypeDeclaration) =>
    new Set(members.flatMap((member) => (member.kind === "variable" ? member.name : []))),
);

/** The local, parameter or module variable that a name means. It needs no types. */
export function localVariable(name: string, use: Node, traits: Traits): Variable | undefined {
  for (let scope = scopeAround(use); scope; scope = scopeAround(scope)) {
    if (scope.kind === "type" && traits.scoping !== "modules" && fieldNamesIn(scope).has(name)) return undefined;
    const found = localsNamed(scope, name, use, traits);
    if (found.length === 0) continue;
    const variable = found.find((declaration) => declaration.kind === "variable");
    if (variable || traits.scoping === "modules") return variable;
  }
  return undefined;
}
