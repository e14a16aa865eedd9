import type { Facts } from "../../../analysis/facts";
import { originOf } from "../../../analysis/flow/routes";
import { isBinary, numberOf, sameExpression, wholeOf } from "../../../analysis/idioms/shapes";
import { joinsText } from "../../../analysis/idioms/text";
import { calledName } from "../../../analysis/members/spelled";
import { functionNameAt } from "../../../analysis/sources/words";
import { float } from "../../../numbers/binary-float";
import { IDEAL_CONSTANTS, idealCall } from "../../../numbers/ideal";
import type { MathFunction } from "../../../numbers/operations";
import { abs, compare, divide, multiply, ratio, roundToEven, scaled, subtract } from "../../../numbers/rational";
import { type FloatKind, isFloatKind, isIntegerKind, maxOf } from "../../../numbers/value";
import type { Call, Expression } from "../../../syntax/tree";
import { mathCalled } from "../../cues/calls";
import { QUOTIENT } from "../../cues/operators";
import { type Power, powerOf } from "../../powers/power";
import { ALL_LANGUAGES, type Context, defineRule } from "../../defining/rule";
import { aType, caveatOf, quote, valueText } from "../../defining/wording";
import { shortfallOf } from "./better";
import { isArithmetic } from "../../../numbers/operations";
import { checkFormula } from "./lossy-formula";
import { checkExpMinusOne, checkLogOfOnePlus } from "./near-one";
import { isRunningProduct } from "./running-product";

export const impreciseMath = defineRule({
  id: "imprecise-math",
  languages: ALL_LANGUAGES,
  refines: true,
  cues: [
    mathCalled("pow sqrt cbrt hypot exp exp2 exp10 expm1 log log2 log10 log1p"),
    mathCalled("sin cos tan asin acos atan atan2 sinh cosh tanh asinh acosh atanh"),
    QUOTIENT,
  ],
  docs: {
    summary: "A formula that loses accuracy where another would not",
    why:
      "`Math.exp(x) - 1` is 0 for x = 1e-17, since the digits of x are lost beside the 1, and `Math.expm1(x)` keeps " +
      "them. `Math.sqrt(x + 1) - Math.sqrt(x)` has lost half its digits by x = 1e8, and `1 / (Math.sqrt(x + 1) + " +
      "Math.sqrt(x))` loses none. `Math.E`, `Math.PI` and `1.0 / 3` are rounded, so `Math.pow(64, 1.0 / 3)` is 3.9999999999999996.",
    example: {
      language: "java",
      bad: "double interest(double rate) {\n    return Math.exp(rate) - 1;\n}",
      good: "double interest(double rate) {\n    return Math.expm1(rate);\n}",
    },
    levels:
      "Never a warning. Info for any formula that loses half its bits on ordinary values, if a better form of it is " +
      "measured to mend that. Also for `exp(x) - 1`, `log(1 + x)`, a power of e or of one third, the root or logarithm of a " +
      "running product, and a sine, cosine or tangent at its zero or pole; `sqrt(x * x + y * y)` needs `strict`.",
    fixes:
      "A better form is measured on the values that the code leaves open, up to 1e12 in size and down to 1e-12. The " +
      "inspector and `numlint accuracy` measure it on any other range. .NET's `ExpM1` and `LogP1` are no more exact than " +
      "the long forms, so C# gets other functions in their place.",
    silent: [
      "An argument that is whole, or known to be far from 0",
      "A formula behind a test that rules out the values on which it fails, or that cannot be worked out",
      "A polynomial, an easing, a wave, a rotation, a power of a constant, and growth at a rate",
      "A result that is compared, rounded to a whole number or added to a total",
      "The body of a function that stands in for the missing one",
      "A product of growth rates, `1 + r`",
    ],
  },

  call(call, context) {
    const { facts } = context;
    if (!facts.mayBeMath(call)) return;
    const spelling = calledName(facts, call);
    if (/^(?:pow|exp|log|log2|log10|sqrt|cbrt|acos|abs|max|min)$/i.test(spelling)) checkFormula(call, context);
    if (!/^(?:pow|exp|log|log2|log10|sqrt|sin|cos|tan)$/i.test(spelling) || call.argumentNames) return;
    const [name, [argument]] = [facts.mathFunction(call), call.args];
    const kind = name && facts.kindOf(call);
    if (!name || !argument || !isFloatKind(kind)) return;
    if (name === "pow") return checkPower(call, context);
    if (name === "exp") return checkExpMinusOne(context, call, argument);
    if (name === "sqrt") return checkHypotenuse(context, call, argument, kind);
    if (!name.startsWith("log")) return checkAngle(context, call, name, argument, kind);
    if (isRunningProduct(facts, argument)) reportProduct(context, call, argument);
    else if (name === "log" && call.args.length === 1) checkLogOfOnePlus(context, call, argument);
  },

  binary(node, context) {
    if (node.operator === "**") checkPower(node, context);
    if (isArithmetic(node.operator) && !joinsText(node)) checkFormula(node, context);
  },

  unary(node, context) {
    if (node.operator === "-" && node.operand.kind !== "literal") checkFormula(node, context);
  },

  cast: checkFormula,
});

function checkPower(node: Expression, context: Context): void {
  const { facts } = context;
  const power = powerOf(facts, node);
  const kind = facts.kindOf(node);
  if (!power || !isFloatKind(kind)) return;
  const exponent = originOf(facts, power.exponent);
  const isRoot = isBinary(exponent, "/") && numberOf(facts, exponent.left) === 1;
  if (numberOf(facts, power.base) === float(kind, Math.E).value) reportPowerOfE(context, node, power, kind);
  else if (isThird(numberOf(facts, power.exponent))) reportCubeRoot(context, node, power, kind);
  else if (isRoot && !facts.constant(exponent) && isRunningProduct(facts, power.base))
    reportProduct(context, node, power.base);
}

/** From `0.333` on. */
function isThird(value: number | undefined): boolean {
  return value !== undefined && value >= 0.333 && value <= Math.fround(1 / 3);
}

function reportPowerOfE(context: Context, node: Expression, { exponent }: Power, kind: FloatKind): void {
  const { facts, code, fixes, report } = context;
  const loss = shortfallOf(context, node, {
    operand: exponent,
    exactly: (x) => idealCall("exp", [x]),
    samples: ["10"],
  });
  if (!loss) return;
  const message = `${quote(facts, node)} raises a rounded e, and its error with it: ${loss.text}`;
  report(node, loss.witness, message, fixes.replace(node, code.math("exp", kind, exponent)));
}

function reportCubeRoot(context: Context, node: Expression, { base }: Power, kind: FloatKind): void {
  const { facts, code, fixes, report } = context;
  // Where the target has no cube root, this is the way to write one.
  if (!code.hasMath("cbrt") || /cbrt/i.test(functionNameAt(node) ?? "")) return;
  const loss = shortfallOf(context, node, {
    operand: base,
    exactly: (x) => idealCall("cbrt", [x]),
    samples: ["64", "343"],
  });
  if (!loss) return;
  const mayBeNegative = (facts.rangeOf(base)?.min ?? -1) < 0;
  const message = `${quote(facts, node)} is not quite a cube root: ${loss.text}${mayBeNegative ? ", and a negative base gives NaN" : ""}`;
  report(node, loss.witness, message, fixes.replace(node, code.math("cbrt", kind, base)));
}

function reportProduct({ facts, report }: Context, node: Expression, product: Expression): void {
  const kind = facts.kindOf(product) ?? "float64";
  if (!isIntegerKind(kind) && !isFloatKind(kind)) return;
  const factors = isIntegerKind(kind) ? String(maxOf(kind)).length : kind === "float32" ? 39 : 309;
  const advice = "add up the logarithms instead";
  report(
    node,
    "possible",
    `${quote(facts, product)} is a running product, and ${factors} factors of 10 overflow ${aType(facts, kind)}: ${advice}`,
  );
}

const NEGLIGIBLE = scaled(1n, 10n, -25);

function checkAngle(context: Context, call: Call, name: MathFunction, angle: Expression, kind: FloatKind): void {
  const { facts, code, fixes, report } = context;
  const rough = (numberOf(facts, angle) ?? 0) / (Math.PI / 2);
  if (Math.round(rough) === 0 || !(Math.abs(rough - Math.round(rough)) < 1e-4)) return;
  const [ideal, result] = [facts.constant(angle)?.ideal, facts.constant(call)];
  const quarters = ideal && divide(multiply(ideal.value, ratio(2n)), IDEAL_CONSTANTS.pi.value);
  if (!quarters || !result || compare(abs(subtract(quarters, ratio(roundToEven(quarters)))), NEGLIGIBLE) > 0) return;
  const isOdd = roundToEven(quarters) % 2n !== 0n;
  const subject = `${quote(facts, call)} is ${valueText(result.value)}${caveatOf(result)}`;
  const grounds = { evidence: "always", isSlight: true } as const;
  if (name === "tan" && isOdd) report(call, grounds, `${subject}, where the tangent has no value: π is rounded`);
  else if (isOdd === (name === "cos"))
    report(call, grounds, `${subject}, not 0: π is rounded`, fixes.replace(call, code.whole(0n, kind)));
}

function checkHypotenuse(context: Context, call: Call, sum: Expression, kind: FloatKind): void {
  const { facts, code, fixes, report } = context;
  if (!isBinary(sum, "+") || facts.kindOf(sum) !== kind) return;
  const [x, y] = [squaredIn(facts, sum.left), squaredIn(facts, sum.right)];
  if (!x || !y || facts.rangeOf(sum)?.max !== Infinity || /hypot/i.test(functionNameAt(call) ?? "")) return;
  const message = `${quote(facts, call)} is Infinity for a side whose square overflows, though the root would fit`;
  report(call, "pattern", message, fixes.replace(call, code.math("hypot", kind, x, y)));
}

function squaredIn(facts: Facts, node: Expression): Expression | undefined {
  if (isBinary(node, "*")) return sameExpression(facts, node.left, node.right) ? node.left : undefined;
  const power = powerOf(facts, node);
  return power && wholeOf(facts, power.exponent) === 2n ? power.base : undefined;
}
