// Functions whose result orders two things by its sign.
import type { Expression, FunctionDeclaration } from "../../syntax/tree";
import { enclosing } from "../../syntax/walk";
import type { Facts } from "../facts";
import { remembered } from "../memory";
import { storedIn } from "../flow/routes";
import { offeredTypes } from "../types/targets";
import { mentions, nameOf, vocabulary } from "../sources/words";

const COMPARING_WORDS = vocabulary("compare comparator comparer comparison cmp");
const ORDERING_WORDS = vocabulary("sort sorted comparator comparer comparison");

export const isComparator = remembered<FunctionDeclaration, boolean>(false, (facts, owner) => {
  const { parent, parameters, returnType, name } = owner;
  if (parent?.kind === "lambda") return parameters.length === 2 && isUsedToOrder(facts, parent);
  const returnsInt = returnType?.kind === "primitiveType" && returnType.name === "int32";
  return returnsInt && parameters.length > 0 && mentions(name, COMPARING_WORDS);
});

/** By the type that takes the lambda or, where that is not known, by the name of what it is given to. */
function isUsedToOrder(facts: Facts, lambda: Expression): boolean {
  const types = offeredTypes(facts, lambda).flatMap((type) =>
    type.kind === "class" ? [type.declaration.name] : type.kind === "unresolved" ? [type.name] : [],
  );
  const { parent } = lambda;
  const taker = parent?.kind === "call" ? nameOf(parent) : parent?.kind === "variable" ? parent.name : undefined;
  return types.some((name) => mentions(name, COMPARING_WORDS)) || mentions(taker, ORDERING_WORDS);
}

export function isInComparator(facts: Facts, node: Expression): boolean {
  const owner = enclosing(node, "function");
  return !!owner && isComparator(facts, owner);
}

const MAX_STEPS = 10;
const ROUNDINGS: ReadonlySet<string | undefined> = new Set(["round", "rint", "floor", "ceil", "trunc", "convert"]);

/** The expressions that carry a value until the function returns it, the value itself first. */
export function routeToResult(facts: Facts, node: Expression, depth = 0): Expression[] | undefined {
  const { parent } = node;
  if (parent?.kind === "function" || (parent?.kind === "exit" && parent.form === "return")) return [node];
  if (depth > MAX_STEPS) return undefined;
  for (const next of nextSteps(facts, node)) {
    const rest = routeToResult(facts, next, depth + 1);
    if (rest) return [node, ...rest];
  }
  return undefined;
}

function nextSteps(facts: Facts, node: Expression): readonly Expression[] {
  const { parent } = node;
  switch (parent?.kind) {
    case "cast":
    case "checked":
      return [parent];
    case "conditional":
      return parent.condition === node ? [] : [parent];
    case "unary":
      return parent.operator === "-" ? [parent] : [];
    case "binary":
      return parent.operator === "*" || (parent.operator === "/" && parent.left === node) ? [parent] : [];
    case "call":
    case "new": {
      const boxes = facts.isNullable(parent) && !!facts.memberName(parent) && parent.args.length === 1;
      return boxes || ROUNDINGS.has(facts.mathFunction(parent)) ? [parent] : [];
    }
    case "member": {
      const read = parent.parent?.kind === "call" && parent.parent.callee === parent ? parent.parent : parent;
      return facts.hasRole(read, "intValueOfObject") || facts.hasRole(read, "lengthOfTimeSpan") ? [read] : [];
    }
    default: {
      const variable = storedIn(facts, node);
      const write =
        variable?.role === "local" && facts.definitions.writesOf(variable).find(({ value }) => value === node);
      // A read that is stored again is not followed, so the routes cannot multiply.
      return write && node.kind !== "name" ? facts.definitions.usesOf(write) : [];
    }
  }
}
