// Roughly how large the values are that the code and the table of sources put into an expression.
// It proves nothing. It tells a rule that looks at very common nodes where a trial is worth its cost.
import type { BinaryOperator, Expression, Loop, Variable } from "../../syntax/tree";
import { enclosing } from "../../syntax/walk";
import type { Facts } from "../facts";
import { argumentFor, callersOf } from "../flow/callers";
import { isLocal, type Write } from "../flow/writes";
import { isBinary, numberOf } from "../idioms/shapes";
import { remembered } from "../memory";
import { counterAt } from "./counters";
import { heldQuantityOf } from "./quantities";

export interface Extent {
  readonly size: number;
  /** It is a reading of a clock, or a date, in some unit. */
  readonly isTime?: boolean;
}

/** Seconds since 1970 are past this. */
export const RECENT_SECONDS = 1.7e9;

/** What a factor counts for if nothing is known of it. */
const FEW: Extent = { size: 3 };
const MAX_WRITES = 8;
const COMPUTED: ReadonlySet<string> = new Set(["binary", "checked", "name"]);
const KEEPS_SIZE: ReadonlySet<string | undefined> = new Set("floor ceil round rint trunc abs max convert".split(" "));

/** None where nothing shows a size. */
export const extentOf = remembered<Expression, Extent | undefined>(
  undefined,
  (facts, node): Extent | undefined => {
    const constant = numberOf(facts, node);
    return constant === undefined ? derive(facts, node) : { size: Math.abs(constant) };
  },
  (node) => (node.kind === "binary" ? node.left : undefined),
);

function derive(facts: Facts, node: Expression): Extent | undefined {
  switch (node.kind) {
    case "binary":
      return combined(facts, node.operator, extentOf(facts, node.left), node.right);
    case "assignment":
      return node.operator && combined(facts, node.operator, extentOf(facts, node.target), node.value);
    case "conditional":
      return largest([node.whenTrue, node.whenFalse].map((arm) => extentOf(facts, arm)));
    case "unary":
      return node.operator === "+" || node.operator === "-" ? extentOf(facts, node.operand) : undefined;
    case "cast":
    case "assertion":
    case "checked":
      return extentOf(facts, node.operand);
    case "call":
      if (!KEEPS_SIZE.has(facts.mathFunction(node))) return ofSource(facts, node);
      return largest(node.args.map((arg) => extentOf(facts, arg)));
    default:
      return node.kind === "name" ? ofName(facts, node) : ofSource(facts, node);
  }
}

function combined(
  facts: Facts,
  operator: BinaryOperator,
  a: Extent | undefined,
  right: Expression,
): Extent | undefined {
  if (!a && operator !== "*" && operator !== "+") return undefined;
  const b = extentOf(facts, right);
  const sized = (size: number): Extent | undefined => (a || b) && { size, isTime: a?.isTime || b?.isTime };
  const isFixed = !!facts.constant(right);
  switch (operator) {
    case "*":
      return sized((a ?? FEW).size * (b ?? FEW).size);
    case "+":
      return sized((a?.size ?? 0) + (b?.size ?? 0));
    case "-":
      // A time less another is a short span, and any unknown could be another.
      return isFixed ? sized(a!.size + b!.size) : undefined;
    case "/":
      return isFixed ? sized(a!.size / b!.size) : undefined;
    case "<<":
      return b && sized(a!.size * 2 ** b.size);
    default:
      return undefined;
  }
}

/** Every bit of an id counts alike, so it has no size. */
function ofSource(facts: Facts, node: Expression): Extent | undefined {
  const quantity = heldQuantityOf(facts, node);
  return quantity && quantity.sort !== "id"
    ? { size: Number(quantity.sample), isTime: quantity.sort === "time" }
    : undefined;
}

/** What a local was given outranks what it is called. */
function ofName(facts: Facts, node: Expression): Extent | undefined {
  const variable = facts.variableOf(node);
  if (!variable || !isLocal(variable)) return ofSource(facts, node);
  const writes = facts.definitions.reaching(node);
  if (writes.length > MAX_WRITES) return undefined;
  const counter = writes.length === 2 ? counterAt(facts, node) : undefined;
  if (counter) return largest([extentOf(facts, counter.start), boundOf(facts, counter.loop)]);
  const written = largest(writes.map((write) => ofWrite(facts, write, writes.length > 1)));
  const isOpen = writes.every(
    ({ form, value }) => form === "unknown" || (form === "plain" && value?.kind !== "binary"),
  );
  return largest([written, isOpen ? ofSource(facts, node) : undefined]);
}

function ofWrite(facts: Facts, { node, variable, form, value }: Write, hasRivals: boolean): Extent | undefined {
  if (!value) return node === variable && variable.role === "parameter" ? ofArguments(facts, variable) : undefined;
  const loop = hasRivals ? enclosing(node, "loop") : undefined;
  if (form === "plain" && (!loop || facts.constant(value))) return extentOf(facts, value);
  if (!loop) return extentOf(facts, node as Expression);
  const passes = facts.traits.singleNumberType ? undefined : boundOf(facts, loop);
  if (!passes) return undefined;
  if (node.kind === "assignment" && node.operator === "+") {
    const term = extentOf(facts, value);
    return term && { size: term.size * passes.size };
  }
  // What is computed anew on each pass of a loop with a known end may grow to any size.
  return form === "compound" || COMPUTED.has(value.kind) ? { size: Infinity } : undefined;
}

function ofArguments(facts: Facts, parameter: Variable): Extent | undefined {
  const { parent } = parameter;
  const calls = parent?.kind === "function" ? callersOf(facts, parent).calls.slice(0, MAX_WRITES) : [];
  const args = calls.flatMap((call) => argumentFor(facts, call, parameter) ?? []);
  return largest(args.map((argument) => extentOf(facts, argument)));
}

function boundOf(facts: Facts, { condition }: Loop): Extent | undefined {
  return isBinary(condition, "<", "<=", ">", ">=", "!=") ? extentOf(facts, condition.right) : undefined;
}

function largest(all: readonly (Extent | undefined)[]): Extent | undefined {
  return all.reduce((most, each) => (each && (!most || each.size > most.size) ? each : most), undefined);
}
