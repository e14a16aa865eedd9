// `exp(x) - 1` and `log(1 + x)`, in which a small x is lost beside the 1.
import type { Facts } from "../../analysis/facts";
import { carriersOf, originOf } from "../../analysis/routes";
import { isBinary, numberOf, otherOperand } from "../../analysis/shapes";
import { functionNameAt } from "../../analysis/words";
import { roundToFloat } from "../../numbers/binary-float";
import { shortestText } from "../../numbers/format";
import type { Call, Expression } from "../../syntax/tree";
import type { Context } from "../rule";
import { caveatOf, quote } from "../wording";

export function checkExpMinusOne({ facts, code, fixes, report }: Context, call: Call, x: Expression): void {
  if (!facts.language.spelling.mathFunction("expm1", "float64")) return;
  // Where the power has other uses too, it is computed once on purpose.
  const [, read, otherRead] = carriersOf(facts, call);
  const carrier = read ?? call;
  const { parent } = carrier;
  if (otherRead || !isBinary(parent, "+", "-")) return;
  if (numberOf(facts, otherOperand(parent, carrier)) !== (parent.operator === "-" ? 1 : -1)) return;
  const isNegated = parent.operator === "-" && parent.right === carrier;
  const loss = lossOf(facts, parent, x, isNegated, "expm1");
  if (!loss) return;
  const better = carrier === call ? code.math("expm1", "float64", x) : undefined;
  report.info(parent, loss, fixes.replace(parent, isNegated ? code.write("-$0", better) : better));
}

export function checkLogOfOnePlus({ facts, code, fixes, report }: Context, call: Call, argument: Expression): void {
  if (!facts.language.spelling.mathFunction("log1p", "float64")) return;
  const sum = originOf(facts, argument);
  if (!isBinary(sum, "+", "-") || (sum !== argument && carriersOf(facts, sum).length > 2)) return;
  const isOne = (side: Expression): boolean => numberOf(facts, side) === 1;
  const x = isOne(sum.left) ? sum.right : sum.operator === "+" && isOne(sum.right) ? sum.left : undefined;
  const isNegated = sum.operator === "-";
  const loss = x && !isUniform(facts, x) && lossOf(facts, call, x, isNegated, "log1p");
  if (!loss) return;
  const better = code.math("log1p", "float64", isNegated ? code.write("-$0", x) : x);
  report.info(call, loss, sum === argument && fixes.replace(call, better));
}

/** `1 - random()` is exact, and is there to keep 0 from the logarithm. */
function isUniform(facts: Facts, x: Expression): boolean {
  const origin = originOf(facts, x);
  const name = origin.kind === "call" && facts.memberName(origin);
  return !!name && /random/i.test(name);
}

/** From this size on, x loses no more than a few bits. */
const FAR_FROM_ZERO = 0.01;

function lossOf(facts: Facts, node: Expression, x: Expression, isNegated: boolean, better: string): string | undefined {
  const range = facts.rangeOf(x);
  if (range && (range.whole || range.min >= FAR_FROM_ZERO || range.max <= -FAR_FROM_ZERO)) return undefined;
  if (functionNameAt(node)?.toLowerCase().includes(better)) return undefined;
  const constant = facts.constant(node);
  if (constant?.ideal) {
    const [actual, meant] = [constant.value, roundToFloat(constant.ideal.value, "float64")].map(shortestText);
    return actual === meant
      ? undefined
      : `${quote(facts, node)} is ${actual}, not ${meant}${caveatOf(constant)}: digits are lost beside the 1`;
  }
  const isNegative = !!range && range.max <= 0;
  const [input, meant] = [isNegative, isNegative !== isNegated].map((negative) => (negative ? "-1e-17" : "1e-17"));
  return `${quote(facts, node)} loses a small argument beside the 1: where ${quote(facts, x)} is ${input} it is 0, not ${meant}`;
}
