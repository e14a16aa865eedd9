import type { Facts } from "../../../analysis/facts";
import { carriersOf, storedIn } from "../../../analysis/flow/routes";
import { isBinary, isBitOperation, numberOf, otherOperand, sameExpression } from "../../../analysis/idioms/shapes";
import { calledName } from "../../../analysis/members/spelled";
import { includes } from "../../../numbers/interval";
import { isFloatKind, isIntegerKind } from "../../../numbers/value";
import type { Expression } from "../../../syntax/tree";
import { contains, enclosing, isExpression } from "../../../syntax/walk";
import type { Offer } from "../../defining/finding";
import { powerOf } from "../../powers/power";
import { ALL_LANGUAGES, type Context, defineRule } from "../../defining/rule";
import { BY_RUNTIME, LAST_PLACE, quote, valueText } from "../../defining/wording";
import { firstMiss, holdersOf, type LogRatio, type Miss, missesEitherWay, ratiosOf } from "./ratios";

export const logRatio = defineRule({
  id: "log-ratio",
  languages: ALL_LANGUAGES,
  supersedes: ["truncated-scaling", "float-equality", "approximate-constant", "imprecise-math"],
  docs: {
    summary: "A logarithm to another base, computed by dividing two rounded ones",
    why:
      "`Math.log(1000) / Math.log(10)` is 2.9999999999999996, so cutting it to an integer gives 2. " +
      "`log10` and `log2` are exact on the powers of their base.",
    example: {
      language: "java",
      bad: "int digits(int n) {\n    return (int) (Math.log(n) / Math.log(10)) + 1;\n}",
      good: "int digits(int n) {\n    return (int) Math.log10(n) + 1;\n}",
    },
    levels:
      "A warning where the ratio is truncated, or tested for being whole, and some power of the base comes out " +
      "wrong. Info where in JavaScript that depends on the engine, where the library has a function for the base, where a base that is not known may fail, where " +
      "anything but a 64-bit integer would have to be a power in the millions, and for a scale such as `20 * log(x) " +
      "/ log(10)`.",
    silent: [
      "A ratio that is rounded to the nearest, nudged before it is cut, or corrected by a step afterwards",
      "The power of ten behind a round step of 1, 2, 5 or 10, as on the axis of a chart",
      "A base whose powers all come out right, such as 1024",
      "A base that is not whole",
    ],
  },

  call(call, context) {
    if (!/^log(?:2|10)?$/i.test(calledName(context.facts, call)) || call.argumentNames) return;
    const name = context.facts.mathFunction(call);
    if (name) for (const ratio of ratiosOf(context.facts, call, name)) check(context, ratio);
  },
});

function check(context: Context, ratio: LogRatio): void {
  const { facts, report } = context;
  const { node, base, argument } = ratio;
  const isKnown = typeof base === "number";
  if (isKnown && (!Number.isInteger(base) || base < 2)) return;
  const bases = isKnown ? [base] : [10, 2, 5].filter((each) => mayBe(facts, base, each));
  const ends = holdersOf(facts, ratio).flatMap((holder) => endsOf(facts, holder, 0));
  for (const cut of ends.filter((end) => end.cuts).map((end) => end.node)) {
    if (isCorrected(facts, cut) || picksRoundStep(facts, ratio, cut)) return;
    for (const each of bases) {
      const miss = firstMiss(facts, ratio, cut, each);
      if (!miss) continue;
      const isCertain = isKnown || [argument, base].every((operand) => facts.rangeOf(operand)?.whole);
      // JavaScript's engines are the runtimes that round a close call either way.
      const maySpare = facts.traits.singleNumberType && miss.isCloseCall && !missesEitherWay(facts, ratio, cut, each);
      const level =
        isCertain && !maySpare && !isScale(ratio) && !isOutOfReach(facts, argument, miss)
          ? "warning"
          : isCertain || facts.traits.singleNumberType
            ? "info"
            : "unproven";
      const at = contains(cut, node) ? cut : node;
      return report[level](at, message(facts, ratio, cut, miss), ...offers(context, ratio, cut));
    }
  }
  if (!isKnown || (ends.length > 0 && ends.every((end) => !end.cuts))) return;
  const miss = firstMiss(facts, ratio, node, base);
  if (!miss) return;
  const found = offers(context, ratio, ends[0]?.node);
  // `Log(x, 2)` is the plain way to say it, and is off only on large powers and in the last place.
  const isPlain = !ratio.factor && base === 2 && ends.length === 0;
  const hasRemedy = !isPlain && (found.some(Boolean) || dedicatedFunction(facts, ratio));
  report[hasRemedy ? "info" : "unproven"](node, message(facts, ratio, node, miss), ...found);
}

/** `let e = floor(…); if (x >= 10 ** (e + 1)) e++` takes the ratio for an estimate. */
function isCorrected(facts: Facts, cut: Expression): boolean {
  const variable = storedIn(facts, cut.parent?.kind === "cast" ? cut.parent : cut);
  const writes = variable ? facts.definitions.writesOf(variable) : [];
  return writes.some(({ form, node }) => form === "update" && enclosing(node, "if", "loop", "function")?.kind === "if");
}

/** `x / pow(10, floor(…))` is held against 2, 5 and 10 to pick a step. A power that is one too low picks the 10. */
function picksRoundStep(facts: Facts, { argument }: LogRatio, cut: Expression): boolean {
  const isOrdered = ({ parent }: Expression): boolean => isBinary(parent, "<", "<=", ">", ">=");
  const leavesTestedRest = ({ parent }: Expression): boolean =>
    isBinary(parent, "/") &&
    sameExpression(facts, parent.left, argument) &&
    carriersOf(facts, parent).filter(isOrdered).length > 1;
  return carriersOf(facts, cut).some(
    ({ parent }) =>
      isExpression(parent) && !!powerOf(facts, parent) && carriersOf(facts, parent).some(leavesTestedRest),
  );
}

/** Semitones and decibels measure a quantity that is seldom an exact power, unlike a count of digits. */
function isScale({ node, log }: LogRatio): boolean {
  return log.parent !== node && isBinary(log.parent, "*");
}

/** Few values are ever exactly 2^29, but a size that needs 64 bits may well be. */
function isOutOfReach(facts: Facts, argument: Expression, { input }: Miss): boolean {
  if (input < 1n << 24n || facts.constant(argument)) return false;
  return facts.kindOf(argument) !== "int64" && facts.kindOf(argument) !== "uint64";
}

function mayBe(facts: Facts, base: Expression, value: number): boolean {
  const range = facts.rangeOf(base);
  return !range || includes(range, value);
}

/** Where the ratio becomes a whole number or a verdict: by a cut, which shows its error, or in a way that hides it. */
interface End {
  readonly node: Expression;
  readonly cuts: boolean;
}

const CUTTING: ReadonlySet<string | undefined> = new Set(["floor", "ceil", "trunc", "isInteger", "isSafeInteger"]);
const ROUNDING: ReadonlySet<string | undefined> = new Set(["round", "rint", "convert"]);

function endsOf(facts: Facts, value: Expression, depth: number): End[] {
  if (depth > 6) return [];
  return carriersOf(facts, value).flatMap((carrier): End[] => {
    const node = carrier.parent;
    if (!isExpression(node)) return [];
    const name = facts.mathFunction(node);
    if (CUTTING.has(name) || isBitOperation(node) || (node.kind === "cast" && isIntegerKind(facts.kindOf(node))))
      return [
        { node: node.kind === "unary" && isBitOperation(node.parent) ? (node.parent as Expression) : node, cuts: true },
      ];
    if (ROUNDING.has(name)) return [{ node, cuts: false }];
    if (isBinary(node, "==", "!=")) return [{ node, cuts: true }];
    if (isBinary(node, "+", "-", "*", "/", "%")) {
      const other = numberOf(facts, otherOperand(node, carrier));
      if (other === undefined) return [];
      if (!Number.isInteger(other)) return isBinary(node, "+", "-") ? [{ node, cuts: false }] : [];
      return endsOf(facts, node, depth + 1);
    }
    const isPassed =
      node.kind === "cast" || node.kind === "unary" || name === "abs" || name === "max" || name === "min";
    return isPassed ? endsOf(facts, node, depth + 1) : [];
  });
}

function message(facts: Facts, ratio: LogRatio, result: Expression, miss: Miss): string {
  const { input, base, actual, meant } = miss;
  const given = [
    !facts.constant(ratio.argument) && `${quote(facts, ratio.argument)} = ${input}`,
    typeof ratio.base !== "number" && `${quote(facts, ratio.base)} = ${base}`,
  ].filter(Boolean);
  const where = given.length > 0 ? `for ${given.join(" and ")}, ` : "";
  const values = `${valueText(actual)}, not ${valueText(meant)}`;
  const outcome = miss.isCloseCall
    ? `${quote(facts, result)} can be ${values}, ${BY_RUNTIME}`
    : `${quote(facts, result)} is ${values}${base === 2 || base === 10 ? "" : LAST_PLACE}`;
  return `each logarithm is rounded: ${where}${outcome}`;
}

function dedicatedFunction(facts: Facts, { base }: LogRatio): "log2" | "log10" | undefined {
  const name = base === 2 ? "log2" : base === 10 ? "log10" : undefined;
  return name && facts.language.spelling.mathFunction(name, "float64", facts.target) ? name : undefined;
}

function offers(context: Context, ratio: LogRatio, cut: Expression | undefined): (Offer | undefined)[] {
  return [withDedicatedFunction(context, ratio), cut && byCountingBits(context, ratio, cut)];
}

function withDedicatedFunction({ facts, code, fixes }: Context, ratio: LogRatio): Offer | undefined {
  const { node, log, argument, factor } = ratio;
  const [name, kind] = [dedicatedFunction(facts, ratio), facts.kindOf(log)];
  if (!name || !isFloatKind(kind) || !contains(node, log)) return undefined;
  const better = code.math(name, kind, argument);
  const top = node.kind === "binary" && factor ? otherOperand(node, factor) : log;
  if (top === log) return fixes.replace(node, better);
  if (top.kind === "unary" && top.operand === log) return fixes.replace(node, code.write("-$0", better));
  if (top.kind === "cast" && top.operand === log) return fixes.replace(node, code.cast(facts.kindOf(node)!, better));
  if (top.kind !== "binary" || log.parent !== top) return undefined;
  const factors = [top.left, top.right].map((side) => (side === log ? better : side));
  return fixes.replace(node, code.write("$0 * $1", ...factors));
}

/** For `(int) Math.ceil(ratio)` and its like, where the library has no `log2`. */
function byCountingBits({ facts, code, fixes }: Context, ratio: LogRatio, cut: Expression): Offer | undefined {
  const { node, log, argument, base } = ratio;
  const [cast, width] = [cut.kind === "cast" ? cut : cut.parent, facts.kindOf(argument)];
  if (base !== 2 || log.parent !== node || node.parent !== cut || (width !== "int32" && width !== "int64"))
    return undefined;
  if (cast?.kind !== "cast" || facts.kindOf(cast) !== "int32") return undefined;
  const direction = facts.mathFunction(cut) === "ceil" ? "ceil" : "floor";
  return fixes.replace(cast, code.idiom(`${direction}Log2${width === "int32" ? "Int32" : "Int64"}`, argument));
}
