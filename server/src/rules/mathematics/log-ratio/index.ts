import type { Facts } from "../../../analysis/facts";
import { carriersOf, storedIn } from "../../../analysis/flow/routes";
import { isBinary, isBitOperation, numberOf, otherOperand, sameExpression } from "../../../analysis/idioms/shapes";
import { calledName } from "../../../analysis/members/spelled";
import { ORDINARY_LIMIT } from "../../../analysis/sources/table";
import { expectedBy } from "../../../analysis/trials/witness";
import { isFloatKind, isIntegerKind, bitWidth } from "../../../numbers/value";
import type { Expression } from "../../../syntax/tree";
import { contains, enclosing, isExpression, fileOf } from "../../../syntax/walk";
import { mathCalled } from "../../cues/calls";
import type { Offer } from "../../defining/finding";
import { powerOf } from "../../powers/power";
import { ALL_LANGUAGES, type Context, defineRule } from "../../defining/rule";
import { BY_RUNTIME, quote, inputsText, witnessText } from "../../defining/wording";
import { firstMiss, type Miss } from "./misses";
import { holdersOf, type LogRatio, ratiosOf } from "./ratios";

export const logRatio = defineRule({
  id: "log-ratio",
  languages: ALL_LANGUAGES,
  supersedes: ["truncated-scaling", "float-equality", "approximate-constant", "imprecise-math"],
  cues: [mathCalled("log log2 log10")],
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
      "A warning where a power of the base comes out wrong and the code expects one: it cuts the logarithm of an integer, " +
      "tests the ratio for being whole, or holds such a power itself. Info for any other cut, and where the library has a " +
      "function for the base.",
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
  const { node, base } = ratio;
  const isKnown = typeof base === "number";
  if (isKnown && (!Number.isInteger(base) || base < 2)) return;
  const ends = holdersOf(facts, ratio).flatMap((holder) => endsOf(facts, holder, 0));
  for (const cut of ends.filter((end) => end.cuts).map((end) => end.node)) {
    if (isCorrected(facts, cut) || picksRoundStep(facts, ratio, cut)) return;
    const miss = firstMiss(context, ratio, cut);
    if (miss)
      return report(
        contains(cut, node) ? cut : node,
        weighed(facts, ratio, miss),
        message(facts, miss),
        ...offers(context, ratio, cut),
      );
  }
  if (!isKnown || (ends.length > 0 && ends.every((end) => !end.cuts))) return;
  const found = offers(context, ratio, ends[0]?.node);
  // `Log(x, 2)` is the plain way to say it, and is off only on large powers and in the last place.
  const isPlain = !ratio.factor && base === 2 && ends.length === 0;
  const hasRemedy = !isPlain && (found.some(Boolean) || dedicatedFunction(facts, ratio));
  const miss = hasRemedy || context.settings.preset === "strict" ? firstMiss(context, ratio, node) : undefined;
  if (miss)
    report(
      node,
      { ...miss, evidence: hasRemedy ? miss.evidence : "pattern", isSlight: true },
      message(facts, miss),
      ...found,
    );
}

function weighed(facts: Facts, ratio: LogRatio, miss: Miss): Miss {
  const { argument, base } = ratio;
  const { singleNumberType } = facts.traits;
  // JavaScript's engines are the runtimes that round a close call either way.
  if (isScale(ratio) || (singleNumberType && miss.isApproximate)) return { ...miss, isSlight: true };
  if (typeof base !== "number" && !facts.rangeOf(base)?.whole && miss.evidence === "possible")
    return singleNumberType ? miss : { ...miss, evidence: "pattern" };
  if (typeof miss.wanted === "boolean") return expectedBy(miss, miss.subject, "It tests for an exact power");
  // Few values are ever exactly 2^29, but a size that needs 64 bits may well be.
  const kind = facts.kindOf(argument);
  const isInReach = miss.power <= ORDINARY_LIMIT || (isIntegerKind(kind) && bitWidth(kind) === 64);
  const isCount = isInReach && facts.rangeOf(argument)?.whole && fileOf(argument) === facts.file;
  return isCount
    ? expectedBy(miss, argument, "It is a whole number, and the result is meant to step at each power")
    : miss;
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

function message(facts: Facts, miss: Miss): string {
  const { got, wanted } = witnessText(facts, miss);
  const where = miss.inputs.length > 0 ? `for ${inputsText(facts, miss)}, ` : "";
  const outcome = miss.isApproximate ? `can be ${got}, not ${wanted}, ${BY_RUNTIME}` : `is ${got}, not ${wanted}`;
  return `each logarithm is rounded: ${where}${quote(facts, miss.subject)} ${outcome}`;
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
