// Which formulas are worth measuring at all.
import type { Facts } from "../../../analysis/facts";
import { ownerOf } from "../../../analysis/flow/owner";
import { findWithin, isArithmeticNode, isBinary } from "../../../analysis/idioms/shapes";
import { perNode } from "../../../analysis/memory";
import { functionNameAt } from "../../../analysis/sources/words";
import type { Formula } from "../../../formulas/reading/formula";
import { EXACT_STEPS } from "../../../formulas/measuring/steps";
import { BALL_FUNCTIONS } from "../../../numbers/balls/functions";
import { hasVariable, nodesOf, type Term } from "../../../formulas/term";
import { isComparison } from "../../../numbers/operations";
import { isFloatKind } from "../../../numbers/value";
import type { Expression, Node } from "../../../syntax/tree";
import { fileOf } from "../../../syntax/walk";

const MAX_LENGTH = 400;
const MAX_VARIABLES = 5;
const CALLS_FUNCTION = /\b(?:sqrt|cbrt|hypot|exp|log(?:2|10)?|pow|a?(?:sin|cos|tan)h?)\s*\(|[\w)]\s*\*\*\s*[\w(]/i;

const EASING = /(?:\b[eE]|[a-z_]E)as(?:e|ing)|[tT]ween(?<![bB]etween)|(?:[cC]irc|[eE]xpo)\w*(?:In|Out)\b/;

const callsFunction = perNode((owner: Node) => CALLS_FUNCTION.test(fileOf(owner)!.text.slice(owner.start, owner.end)));

/** It is a whole formula whose digits are kept, and it is spelt like one that could lose them. */
export function isWorthReading(facts: Facts, root: Expression): boolean {
  const { parent } = root;
  if (root.end - root.start > MAX_LENGTH || continuesFormula(facts, parent)) return false;
  // A test needs no more digits than decide it, and a total has its own size.
  if (
    (parent?.kind === "binary" && isComparison(parent.operator)) ||
    (parent?.kind === "assignment" && parent.operator)
  )
    return false;
  if (!callsFunction(ownerOf(root)) && !dividesTwice(root)) return false;
  return isFloatKind(facts.kindOf(root)) && !facts.constant(root);
}

export function continuesFormula(facts: Facts, node: Node | undefined): boolean {
  if (node?.kind === "call") return !!facts.mathFunction(node);
  return isArithmeticNode(node) || node?.kind === "unary" || node?.kind === "cast";
}

function dividesTwice(root: Expression): boolean {
  let divisions = 0;
  return !!findWithin(root, (node) => isBinary(node, "/") && node.right.kind !== "literal" && ++divisions > 1);
}

/** It needs no more than its leading digits, or nothing can be said of its variables. */
export function isEveryday({ term, variables, place }: Formula): boolean {
  if (variables.size > MAX_VARIABLES || [...variables.values()].some(isComputed) || isEasing(place!)) return true;
  const steps = nodesOf(term).filter(hasVariable);
  const has = (...names: string[]): boolean => steps.some(({ op }) => names.includes(op));
  const curves = steps.filter(isCurved);
  const divisions = steps.filter(({ op, args }) => op === "/" && hasVariable(args[1]!));
  const isRotation = has("sin") && has("cos") && variables.size > 2;
  // It takes an extreme number of periods to go wrong.
  const isGrowth = variables.size > 1 && !has("-") && curves.every(({ op }) => op === "pow");
  const isPlain = curves.length === 0 && divisions.length < 2;
  return isPlain || isRotation || isGrowth || has("floor", "ceil", "trunc") || steps.some(isWave);
}

/** The result of a call may depend on the other variables. */
function isComputed([read]: readonly Expression[]): boolean {
  return read?.kind === "call" && read.args.length > 0;
}

function isEasing(place: Expression): boolean {
  const fileName = fileOf(place)!.path.split(/[\\/]/).at(-1);
  return EASING.test(`${functionNameAt(place)} ${fileName}`);
}

/** A sine or a cosine of a share of a turn, as in an easing or a window. */
function isWave({ op, args: [angle] }: Term): boolean {
  const isOfPi = (part: Term): boolean => part.op === "constant" && !part.ideal.exact;
  return (op === "sin" || op === "cos") && nodesOf(angle!).some(isOfPi);
}

/** It is neither part of a polynomial nor a scale such as decibels, which raises a constant. */
function isCurved({ op, args: [base, exponent] }: Term): boolean {
  if (op === "pow") return hasVariable(base!) && !(exponent?.op === "number" && Number.isInteger(exponent.value));
  return op in BALL_FUNCTIONS && !(op in EXACT_STEPS && op !== "sqrt");
}
