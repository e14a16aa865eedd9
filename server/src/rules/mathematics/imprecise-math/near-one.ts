// `exp(x) - 1` and `log(1 + x)`, in which a small x is lost beside the 1.
import { evaluateWith } from "../../../analysis/constants/trial";
import type { Facts } from "../../../analysis/facts";
import { carriersOf, originOf } from "../../../analysis/flow/routes";
import { isBinary, numberOf, otherOperand, sameExpression } from "../../../analysis/idioms/shapes";
import { functionNameAt } from "../../../analysis/sources/words";
import { float, roundToFloat } from "../../../numbers/binary-float";
import { shortestText } from "../../../numbers/format";
import type { Call, Expression } from "../../../syntax/tree";
import type { Context } from "../../defining/rule";
import { caveatOf, quote } from "../../defining/wording";

export function checkExpMinusOne({ facts, code, fixes, report }: Context, call: Call, x: Expression): void {
  if (!code.hasMath("expm1")) return;
  // Where the power has other uses too, it is computed once on purpose.
  const [, read, otherRead] = carriersOf(facts, call);
  const carrier = read ?? call;
  const { parent } = carrier;
  if (otherRead || !isBinary(parent, "+", "-")) return;
  if (numberOf(facts, otherOperand(parent, carrier)) !== (parent.operator === "-" ? 1 : -1)) return;
  const isNegated = parent.operator === "-" && parent.right === carrier;
  const loss = lossOf(facts, parent, x, isNegated, "expm1");
  if (!loss) return;
  const better = carrier === call && showsInSum(facts, parent, x) ? code.math("expm1", "float64", x) : undefined;
  report.info(parent, loss, fixes.replace(parent, isNegated ? code.write("-$0", better) : better));
}

export function checkLogOfOnePlus({ facts, code, fixes, report }: Context, call: Call, argument: Expression): void {
  if (!code.hasMath("log1p")) return;
  const sum = originOf(facts, argument);
  if (!isBinary(sum, "+", "-") || (sum !== argument && carriersOf(facts, sum).length > 2)) return;
  const isOne = (side: Expression): boolean => numberOf(facts, side) === 1;
  const x = isOne(sum.left) ? sum.right : sum.operator === "+" && isOne(sum.right) ? sum.left : undefined;
  const isNegated = sum.operator === "-";
  const loss = x && !isUniform(facts, x) && lossOf(facts, call, x, isNegated, "log1p");
  if (!loss) return;
  const better = code.math("log1p", "float64", isNegated ? code.write("-$0", x) : x);
  report.info(call, loss, sum === argument && showsInSum(facts, call, x) && fixes.replace(call, better));
}

/** Beside a far larger term, as in `log(x + 1) - log(x)`, the digits of a small x are lost whatever is done for them. */
function showsInSum(facts: Facts, term: Expression, x: Expression): boolean {
  let sum = term;
  while (isBinary(sum.parent, "+", "-") && sum.end - sum.start < MAX_SUM_LENGTH) sum = sum.parent;
  const small = { value: float("float64", SMALL) };
  const [lost, kept] = [0, SMALL].map((value) =>
    evaluateWith(facts, sum, (each) => {
      if (each === term) return { value: float("float64", value) };
      return sameExpression(facts, each, x) ? small : undefined;
    }),
  );
  return !lost || !kept || shortestText(lost.value) !== shortestText(kept.value);
}

const SMALL = 1e-17;
const MAX_SUM_LENGTH = 400;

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
