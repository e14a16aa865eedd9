import type { Facts } from "../../analysis/facts";
import { originOf, carriersOf } from "../../analysis/flow/routes";
import { isInTestAssertion } from "../../analysis/idioms/assertions";
import { isBinary, numberOf, wholeOf } from "../../analysis/idioms/shapes";
import { calledName } from "../../analysis/members/spelled";
import { ORDINARY_LIMIT } from "../../analysis/sources/table";
import { expectedBy, type Evidence, type Witness } from "../../analysis/trials/witness";
import { rationalText } from "../../numbers/format";
import { idealCall } from "../../numbers/ideal";
import { ANY_FLOAT, hasNumbers, type Interval } from "../../numbers/interval";
import type { MathFunction } from "../../numbers/operations";
import { isFloat, isFloatKind } from "../../numbers/value";
import type { Call, Expression } from "../../syntax/tree";
import { fileOf } from "../../syntax/walk";
import { mathCalled } from "../cues/calls";
import { type Power, powerOf } from "../powers/power";
import { ALL_LANGUAGES, type Context, defineRule } from "../defining/rule";
import { caveatOf, quote, valueText, inputsText, LAST_PLACE } from "../defining/wording";
import { withArgumentsOf } from "./calls";
import { checkCosine, checkRadicand } from "./domain-edges";

interface Domain {
  readonly min: number;
  readonly max: number;
}

const NOT_NEGATIVE: Domain = { min: 0, max: Infinity };
const UNIT: Domain = { min: -1, max: 1 };

/** Outside these the result is NaN. */
const DOMAINS: Partial<Record<MathFunction, Domain>> = {
  ...{ sqrt: NOT_NEGATIVE, log: NOT_NEGATIVE, log2: NOT_NEGATIVE, log10: NOT_NEGATIVE },
  ...{ log1p: { min: -1, max: Infinity }, acosh: { min: 1, max: Infinity }, asin: UNIT, acos: UNIT, atanh: UNIT },
};

export const mathDomain = defineRule({
  id: "math-domain",
  languages: ALL_LANGUAGES,
  supersedes: ["imprecise-math", "log-ratio"],
  cues: [mathCalled("pow sqrt log log2 log10 log1p asin acos acosh atanh")],
  docs: {
    summary: "A function given an argument for which it is NaN",
    why:
      "Nothing is thrown, and the NaN spreads to every result. `Math.pow(-27, 1.0 / 3)` is NaN, not -3: " +
      "a negative base takes only a whole exponent.",
    example: {
      language: "java",
      bad: "double root = Math.pow(-27.0, 1.0 / 3);",
      good: "double root = Math.cbrt(-27.0);",
    },
    levels:
      "A warning where the argument is outside the domain, always or on one of the file's own values. Info for a " +
      "cosine or a variance that rounding can take out of it, and for the logarithm of 0; " +
      "a negative base whose exponent may be fractional, and `acos` or `asin` of any other rounded " +
      "value, need `strict`.",
    silent: [
      "A negative base with a whole exponent",
      "Any other argument that may be inside the domain",
      "An argument that is clamped or tested, and a result that is tested for NaN",
      "A NaN that is made on purpose, to be tested for",
    ],
  },

  call(call, context) {
    if (!/^(?:pow|sqrt|log|asin|acos|atanh)/i.test(calledName(context.facts, call))) return;
    const name = context.facts.mathFunction(call);
    const domain = name && DOMAINS[name];
    if (name === "pow") checkPower(call, context);
    else if (domain && !call.argumentNames) checkArgument(context, call, name, domain);
  },

  binary(node, context) {
    if (node.operator === "**") checkPower(node, context);
  },
});

function checkArgument(context: Context, call: Call, name: MathFunction, domain: Domain): void {
  const { facts, report } = context;
  const [argument, base] = call.args;
  const range = argument && (facts.rangeOf(argument) ?? ANY_FLOAT);
  if (!argument || !range || !hasNumbers(range) || !isFloatKind(facts.kindOf(call))) return;
  const subject = quote(facts, call);
  const fault = faultOf(facts, argument, range, domain) ?? (base && baseFault(facts, base));
  if (fault) return isHarmless(context, call) ? undefined : report(call, "always", `${subject} is NaN${fault}`);
  // A near bound on the wrong side is one that the code has set, as a loop does.
  const strays =
    (range.min < domain.min && range.min >= -ORDINARY_LIMIT) || (range.max > domain.max && range.max <= ORDINARY_LIMIT);
  const witness = strays ? firstNaN(context, call, "reached") : undefined;
  if (witness?.evidence === "reached") {
    report(
      call,
      witness,
      `${subject} is NaN${forInputs(facts, witness)}: ${quote(facts, argument)} must be ${domainText(domain)}`,
    );
  } else if (domain === NOT_NEGATIVE && name !== "sqrt" && !base && numberOf(facts, argument) === 0) {
    if (!isHarmless(context, call))
      report(call, { evidence: "always", isSlight: true }, `${subject} is -Infinity: 0 has no logarithm`);
  } else if (name === "acos" || name === "asin") {
    if (range.min < -1 || range.max > 1) checkCosine(context, call, argument);
  } else if (name === "sqrt") {
    if (range.min < 0) checkRadicand(context, call, argument);
  }
}

function domainText({ min, max }: Domain): string {
  return max === Infinity ? `at least ${min}` : `from ${min} to ${max}`;
}

function firstNaN({ trials }: Context, node: Expression, upTo: Evidence): Witness | undefined {
  return trials.firstFailure(
    node,
    ({ result }) => "value" in result && isFloat(result.value) && Number.isNaN(result.value.value) && {},
    { upTo },
  );
}

function forInputs(facts: Facts, witness: Witness): string {
  return witness.inputs.length > 0 ? ` for ${inputsText(facts, witness)}` : "";
}

/** A constant that tests what the function gives, or that its own guard keeps from the call. */
function isHarmless({ facts, trials }: Context, node: Expression): boolean {
  if (!facts.constant(node)) return false;
  const isTested = ({ parent }: Expression): boolean =>
    parent?.kind === "call" && /^is(NaN|Finite|Infinit)/.test(facts.mathFunction(parent) ?? "");
  return isInTestAssertion(node) || carriersOf(facts, node).some(isTested) || !trials.firstFailure(node, () => ({}));
}

/** Why the result is NaN, as the end of a sentence. */
function faultOf(facts: Facts, argument: Expression, range: Interval, { min, max }: Domain): string | undefined {
  const isBelow = range.min < min && range.max <= min;
  if (!isBelow && !(range.max > max && range.min >= max)) return undefined;
  const [edge, nearest] = isBelow ? [min, range.max] : [max, range.min];
  const subject = quote(facts, argument);
  if (Number(nearest) === edge)
    return ` unless ${subject} is ${edge}, since that is never ${isBelow ? "above" : "below"} ${edge}`;
  const side = isBelow ? (min === 0 ? "negative" : `below ${min}`) : `above ${max}`;
  const constant = facts.constant(argument);
  const value = constant && valueText(constant.value) + caveatOf(constant);
  if (value === undefined) return `: ${subject} is always ${side} here`;
  return value === subject ? `: ${subject} is ${side}` : `: ${subject} is ${value}, which is ${side}`;
}

function baseFault(facts: Facts, base: Expression): string | undefined {
  const value = numberOf(facts, base);
  return value !== undefined && (value < 0 || value === 1) ? `: no logarithm has the base ${value}` : undefined;
}

function checkPower(node: Expression, context: Context): void {
  const { facts, report } = context;
  const power = powerOf(facts, node);
  if (!power || wholeOf(facts, power.exponent) !== undefined || !isFloatKind(facts.kindOf(node))) return;
  const base = facts.rangeOf(power.base);
  if (!base || !hasNumbers(base) || !(base.max < 0) || base.max === -Infinity) return;
  const exponent = facts.rangeOf(power.exponent);
  if (!exponent || exponent.whole || !hasNumbers(exponent) || isHarmless(context, node)) return;
  const [subject, reason] = [quote(facts, node), "a negative base takes only a whole exponent"];
  const origin = originOf(facts, power.exponent);
  if (Math.ceil(Number(exponent.min)) > exponent.max) return reportPower(context, node, power, reason);
  const isRoot = isBinary(origin, "/") && wholeOf(facts, origin.left) === 1n && fileOf(origin) === facts.file;
  const witness = firstNaN(context, node, isRoot ? "possible" : "expected");
  if (!witness)
    return report(node, "pattern", `${subject} is NaN unless ${quote(facts, power.exponent)} is whole: ${reason}`);
  const grounds = isRoot ? expectedBy(witness, origin, "The exponent is that of a root") : witness;
  report(node, grounds, `${subject} is NaN${forInputs(facts, witness)}: ${reason}`);
}

function reportPower({ facts, code, fixes, report }: Context, node: Expression, power: Power, reason: string): void {
  const { base, exponent } = power;
  const kind = facts.kindOf(node)!;
  const fraction = facts.constant(exponent)?.ideal;
  const message = `${quote(facts, node)} is NaN: ${reason}`;
  if (fraction?.value.numerator === 1n && fraction.value.denominator === 3n) {
    const radicand = facts.constant(base)?.ideal;
    const root = radicand && idealCall("cbrt", [radicand]);
    const meant = root ? `; the cube root is ${rationalText(root.value)}` : "";
    return report(node, "always", message + meant, fixes.replace(node, code.math("cbrt", kind, base)));
  }
  // An odd root has the sign outside, and so may a minus that was typed in the wrong place.
  const hasMinus = base.kind === "unary" && base.operator === "-";
  const isOddRoot = fraction?.value.numerator === 1n && fraction.value.denominator % 2n === 1n;
  if (!hasMinus && !isOddRoot) return report(node, "always", message);
  const size = hasMinus ? base.operand : code.write("-$0", base);
  const outside = code.write("-$0", withArgumentsOf(facts, code, node, size, exponent));
  report(node, "always", message + withSignOutside(facts, node, power), fixes.replace(node, outside));
}

function withSignOutside(facts: Facts, node: Expression, { base, exponent }: Power): string {
  const [size, by, kind] = [numberOf(facts, base), numberOf(facts, exponent), facts.kindOf(node)];
  if (size === undefined || by === undefined || !isFloatKind(kind)) return "";
  const result = facts.language.arithmetic.call(
    "pow",
    [
      { kind, value: -size },
      { kind, value: by },
    ],
    kind,
  );
  if (!result || "throws" in result) return "";
  return `; with the sign outside it is -${valueText(result.value)}${result.approximate ? LAST_PLACE : ""}`;
}
