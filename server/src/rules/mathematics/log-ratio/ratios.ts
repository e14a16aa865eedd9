// A logarithm that is taken to another base by dividing.
import type { Facts } from "../../../analysis/facts";
import { carriersOf } from "../../../analysis/flow/routes";
import { isBinary, numberOf, otherOperand } from "../../../analysis/idioms/shapes";
import type { MathFunction } from "../../../numbers/operations";
import { isFloatKind } from "../../../numbers/value";
import type { Call, Expression } from "../../../syntax/tree";
import { floatOriginOf } from "../calls";

export interface LogRatio {
  readonly node: Expression;
  readonly log: Call;
  readonly argument: Expression;
  /** What changes the base. None in C#'s `Log(x, base)`, which divides within. */
  readonly factor?: Expression;
  /** A number, or the expression for one that is not known. */
  readonly base: number | Expression;
}

/** The ratios that have this logarithm on top. */
export function ratiosOf(facts: Facts, log: Call, name: MathFunction): LogRatio[] {
  const [argument, base] = log.args;
  if (!argument) return [];
  if (base) return [{ node: log, log, argument, base: numberOf(facts, base) ?? base }];
  return usesOf(facts, log).flatMap((use) => {
    // `20 * log(x) / LN10` groups to the left.
    const isScaled = isBinary(use.parent, "*") && isBinary(use.parent.parent, "/");
    const found = ratioAround(facts, use, name) ?? (isScaled && ratioAround(facts, use.parent as Expression, name));
    return found ? [{ ...found, log, argument }] : [];
  });
}

function usesOf(facts: Facts, value: Expression): Expression[] {
  return carriersOf(facts, value).flatMap((carrier) => {
    const { parent } = carrier;
    const isPassed =
      parent?.kind === "cast" ? isFloatKind(facts.kindOf(parent)) : parent?.kind === "unary" && parent.operator === "-";
    return isPassed ? carriersOf(facts, parent as Expression) : [carrier];
  });
}

function ratioAround(
  facts: Facts,
  top: Expression,
  name: MathFunction,
): Omit<LogRatio, "log" | "argument"> | undefined {
  const node = top.parent;
  if (node?.kind === "assignment") {
    const isScaled = node.target === top && (node.operator === "/" || node.operator === "*");
    const base = isScaled ? baseOf(facts, node.value, name, node.operator === "*") : undefined;
    return base === undefined ? undefined : { node, factor: node.value, base };
  }
  if (!isBinary(node, "*", "/") || (node.operator === "/" && node.left !== top)) return undefined;
  const factor = otherOperand(node, top);
  const base = baseOf(facts, factor, name, node.operator === "*");
  return base === undefined ? undefined : { node, factor, base };
}

const NATURAL_LOGARITHMS = [
  { base: 2, log: Math.LN2 },
  { base: 10, log: Math.LN10 },
];

function baseOf(
  facts: Facts,
  factor: Expression,
  name: MathFunction,
  isInverse: boolean,
): LogRatio["base"] | undefined {
  const origin = floatOriginOf(facts, factor);
  if (!isInverse && origin.kind === "call" && origin.args.length === 1 && facts.mathFunction(origin) === name)
    return numberOf(facts, origin.args[0]) ?? origin.args[0];
  const value = name === "log" ? numberOf(facts, factor) : undefined;
  if (value === undefined) return undefined;
  return NATURAL_LOGARITHMS.find(({ log }) => Math.abs((isInverse ? value * log : value / log) - 1) < 1e-7)?.base;
}

/** The ratio, and after `e /= Math.LN10` each read of `e` that certainly gives it. */
export function holdersOf(facts: Facts, { node }: LogRatio): Expression[] {
  const variable = node.kind === "assignment" ? facts.variableOf(node.target) : undefined;
  const reads = variable ? facts.definitions.readsOf(variable) : [];
  return [node, ...reads.filter((read) => facts.definitions.reaching(read).every((write) => write.node === node))];
}
