// Where an integer quotient turns into a number that could have held its fraction.
import type { Facts } from "../../../analysis/facts";
import { carriersOf, storedIn } from "../../../analysis/flow/routes";
import { formulaAround, isArithmeticNode, isBinary } from "../../../analysis/idioms/shapes";
import type { MathFunction } from "../../../numbers/operations";
import type { NumericKind } from "../../../numbers/value";
import type { Expression, Variable } from "../../../syntax/tree";
import { holdsFractions } from "../quotient";
import { type Decimals, decimalsOf } from "./format";

export interface QuotientUse {
  /** The integer that is converted: the quotient, or arithmetic on it. */
  readonly value: Expression;
  readonly kind: NumericKind;
  /** It is written with decimal places, and never converted. */
  readonly decimals?: Decimals;
  /** The integer variable that holds it on the way. */
  readonly through?: Variable;
}

const MAX_STEPS = 12;
const PASSING: ReadonlySet<MathFunction | undefined> = new Set(["abs", "min", "max", "clamp"] as const);

export function fractionalUseOf(facts: Facts, quotient: Expression): QuotientUse | undefined {
  const { value, use } = follow(facts, quotient);
  const variable = use ? undefined : storedIn(facts, value);
  if (variable?.role !== "local") return use;
  // One use as an integer shows that an integer was wanted.
  const uses = carriersOf(facts, value)
    .slice(1)
    .map((read) => follow(facts, read).use);
  return uses[0] && uses.every((each) => each) ? { ...uses[0], through: variable } : undefined;
}

/** Climbs through integer arithmetic, to the conversion or to where the arithmetic ends. */
function follow(facts: Facts, start: Expression): { value: Expression; use?: QuotientUse } {
  let value = start;
  for (let steps = 0; steps < MAX_STEPS; steps++) {
    const kind = convertedKind(facts, value);
    if (holdsFractions(kind)) return { value, use: { value, kind } };
    const decimals = decimalsOf(facts, value);
    if (decimals) return { value, use: { value, kind: "float64", decimals } };
    const { parent } = value;
    const passesOn =
      isBinary(parent, "+", "-", "*", "??") ||
      parent?.kind === "checked" ||
      parent?.kind === "conditional" ||
      (parent?.kind === "unary" && parent.operator === "-") ||
      (parent?.kind === "call" && PASSING.has(facts.mathFunction(parent)));
    // An operand of unknown type does not stop it: if the result is a float, the quotient became one on the way.
    if (!passesOn || !(facts.kindOf(parent) || facts.typeOf(parent).kind === "unknown")) break;
    value = parent;
  }
  return { value };
}

function convertedKind(facts: Facts, value: Expression): NumericKind | undefined {
  const { parent } = value;
  if (parent?.kind === "cast") return facts.kindOf(parent);
  if ((parent?.kind === "call" || parent?.kind === "new") && parent.args.length === 1) {
    if (facts.mathFunction(parent) === "convert") return facts.kindOf(parent);
    if (facts.hasRole(parent, "durationFromAmount")) return "float64";
    if (facts.hasRole(parent, "decimalFromNumber")) return facts.kindOf(parent) ?? "float64";
  }
  return facts.targetKind(value);
}

/** The largest arithmetic expression, casts included, that a value is an operand of. */
export function arithmeticAround(value: Expression): Expression {
  return formulaAround(
    value,
    (node) => isArithmeticNode(node) || ["cast", "unary", "conditional"].includes(node?.kind ?? ""),
  );
}
