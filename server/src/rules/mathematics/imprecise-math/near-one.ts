// `exp(x) - 1` and `log(1 + x)`, in which a small x is lost beside the 1.
import type { Facts } from "../../../analysis/facts";
import { carriersOf, originOf } from "../../../analysis/flow/routes";
import { isBinary, numberOf, otherOperand, sameExpression } from "../../../analysis/idioms/shapes";
import { functionNameAt } from "../../../analysis/sources/words";
import { lessOne, onePlus } from "../../../formulas/loss/near-one";
import { idealCall, idealUnary, type Ideal } from "../../../numbers/ideal";
import { toNumber } from "../../../numbers/rational";
import type { Call, Expression } from "../../../syntax/tree";
import type { Context } from "../../defining/rule";
import { quote } from "../../defining/wording";
import { isInLossyFormula } from "./lossy-formula";
import { type Shortfall, shortfallOf } from "./better";

export function checkExpMinusOne(context: Context, call: Call, x: Expression): void {
  const { facts, code, fixes, report } = context;
  if (!code.hasMath("expm1")) return;
  // Where the power has other uses too, it is computed once on purpose.
  const [, read, otherRead] = carriersOf(facts, call);
  const carrier = read ?? call;
  const { parent } = carrier;
  if (otherRead || !isBinary(parent, "+", "-")) return;
  const found = lessOne(parent, carrier, (side, value) => numberOf(facts, side) === value);
  if (!found) return;
  const { isNegated } = found;
  const loss = lossOf(context, parent, x, isNegated, "expm1");
  if (!loss) return;
  const better = carrier === call && showsInSum(facts, parent, x) ? code.math("expm1", "float64", x) : undefined;
  report(parent, loss.witness, loss.text, fixes.replace(parent, isNegated ? code.write("-$0", better) : better));
}

export function checkLogOfOnePlus(context: Context, call: Call, argument: Expression): void {
  const { facts, code, fixes, report } = context;
  if (!code.hasMath("log1p")) return;
  const sum = originOf(facts, argument);
  if (!isBinary(sum, "+", "-") || (sum !== argument && carriersOf(facts, sum).length > 2)) return;
  const found = onePlus(sum, (side, value) => numberOf(facts, side) === value);
  if (!found) return;
  const { part: x, isNegated } = found;
  const loss = lossOf(context, call, x, isNegated, "log1p");
  if (!loss) return;
  const better = code.math("log1p", "float64", isNegated ? code.write("-$0", x) : x);
  report(call, loss.witness, loss.text, sum === argument && showsInSum(facts, call, x) && fixes.replace(call, better));
}

/** Beside a far larger term, as in `log(x + 1) - log(x)`, the digits of a small x are lost whatever is done for them. */
function showsInSum(facts: Facts, term: Expression, x: Expression): boolean {
  const { parent } = term;
  if (!isBinary(parent, "+", "-")) return true;
  const other = otherOperand(parent, term);
  const isLogOfX =
    other.kind === "call" && facts.mathFunction(other) === "log" && sameExpression(facts, other.args[0]!, x);
  return !isLogOfX && !numberOf(facts, other);
}

/** The last gives a small `exp(x)`. */
const SAMPLES = ["1e-17", "-1e-17", "1", "-40"];

/** From this size on, x loses no more than a few bits. */
const FAR_FROM_ZERO = 0.01;

/** Below this, half of its digits are lost. */
const SMALL = 1e-7;

function lossOf(
  context: Context,
  node: Expression,
  x: Expression,
  isNegated: boolean,
  better: "expm1" | "log1p",
): Shortfall | undefined {
  const { facts } = context;
  const range = facts.rangeOf(x);
  if (range && (range.whole || range.min >= FAR_FROM_ZERO || range.max <= -FAR_FROM_ZERO)) return undefined;
  if (functionNameAt(node)?.toLowerCase().includes(better) || isInLossyFormula(facts, node)) return undefined;
  const signed = (value: Ideal | undefined, negates: boolean): Ideal | undefined =>
    value && negates ? idealUnary("-", value) : value;
  const exactly = (given: Ideal): Ideal | undefined => {
    if (Math.abs(toNumber(given.value)) > (facts.constant(x) ? FAR_FROM_ZERO : SMALL)) return undefined;
    return signed(
      idealCall(better, [signed(given, isNegated && better === "log1p")!]),
      isNegated && better === "expm1",
    );
  };
  const loss = shortfallOf(context, node, { operand: x, exactly, samples: SAMPLES });
  return loss && { ...loss, text: `${quote(facts, node)} loses a small argument beside the 1: ${loss.text}` };
}
