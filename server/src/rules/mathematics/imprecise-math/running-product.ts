// A product of many factors, which leaves the range of its type long before its root or logarithm would.
import type { Facts } from "../../../analysis/facts";
import type { Write } from "../../../analysis/flow/definitions";
import { soleResultOf } from "../../../analysis/members/library";
import { originOf } from "../../../analysis/flow/routes";
import { isBinary, numberOf, withoutCast, findWithin } from "../../../analysis/idioms/shapes";
import type { Call, Expression } from "../../../syntax/tree";
import { contains, enclosing, fileOf, isExpression } from "../../../syntax/walk";

const MAX_CALL_DEPTH = 2;

export function isRunningProduct(facts: Facts, expression: Expression, depth = 0): boolean {
  const origin = originOf(facts, expression);
  const value = withoutCast(origin);
  if (value.kind === "call") return foldsByMultiplying(facts, value) || returnsProduct(facts, value, depth);
  return facts.definitions.reaching(value).some((write) => {
    const factor = factorOf(facts, write);
    const loop = factor && enclosing(write.node, "loop", "forEach");
    return !!loop && !contains(loop, write.variable) && !staysNearOne(facts, factor);
  });
}

function returnsProduct(facts: Facts, call: Call, depth: number): boolean {
  const callee = depth < MAX_CALL_DEPTH ? facts.functionOf(call) : undefined;
  if (!callee?.body || fileOf(callee) !== facts.file) return false;
  const isProduct = (result: Expression | undefined): boolean => !!result && isRunningProduct(facts, result, depth + 1);
  if (isExpression(callee.body)) return isProduct(callee.body);
  return !!findWithin(
    callee.body,
    (node) =>
      node.kind === "exit" && node.form === "return" && enclosing(node, "function") === callee && isProduct(node.value),
  );
}

/** The `x` of `product *= x` and of `product = product * x`. */
function factorOf(facts: Facts, { node, value, variable }: Write): Expression | undefined {
  if (node.kind !== "assignment") return undefined;
  if (node.operator) return node.operator === "*" ? value : undefined;
  if (!isBinary(value, "*")) return undefined;
  if (facts.variableOf(value.left) === variable) return value.right;
  return facts.variableOf(value.right) === variable ? value.left : undefined;
}

/** Rates of growth, `1 + r`. */
function staysNearOne(facts: Facts, factor: Expression): boolean {
  return isBinary(factor, "+", "-") && [factor.left, factor.right].some((side) => numberOf(facts, side) === 1);
}

function foldsByMultiplying(facts: Facts, call: Call): boolean {
  const folder = call.args.find((argument) => argument.kind === "lambda")?.function;
  const result = folder && soleResultOf(folder);
  if (!folder || !isBinary(result, "*")) return false;
  // In plain JavaScript the receiver has no type, and the shape has to tell.
  const isUnresolved = call.callee.kind === "member" && call.callee.name === "reduce" && !facts.functionOf(call);
  if (!isUnresolved && !facts.hasRole(call, "foldsSequence")) return false;
  const sides = [result.left, result.right];
  const accumulates = sides.some((side) => facts.variableOf(side) === folder.parameters[0]);
  return accumulates && !sides.some((side) => staysNearOne(facts, side));
}
