import { overflowOf } from "../../analysis/constants/overflow";
import { callsRole, isRandomOfEitherSign } from "../../analysis/sources/draws";
import type { Facts } from "../../analysis/facts";
import { guardsOf } from "../../analysis/flow/guards";
import { isHashCodeName } from "../../analysis/idioms/hashing";
import { carriersOf, originOf } from "../../analysis/flow/routes";
import { reasonsOf, type Scatter, scatteredKind, scatterOf } from "../../analysis/sources/scatter";
import { findWithin, isBinary, otherOperand, sameExpression, wholeOf } from "../../analysis/idioms/shapes";
import { nameOf } from "../../analysis/sources/words";
import { isComparison } from "../../numbers/operations";
import { minOf } from "../../numbers/value";
import type { Call, Expression, Node } from "../../syntax/tree";
import { enclosing, isExpression } from "../../syntax/walk";
import { spelt } from "../cues/cue";
import { MINUS, PRODUCT } from "../cues/operators";
import type { Offer } from "../defining/finding";
import { type Context, defineRule, TYPED_LANGUAGES } from "../defining/rule";
import { byOverflow, quote, typeName } from "../defining/wording";

export const absOfMinValue = defineRule({
  id: "abs-of-min-value",
  languages: TYPED_LANGUAGES,
  cues: [MINUS, PRODUCT, spelt("abs Abs")],
  supersedes: ["constant-overflow", "negative-remainder"],
  docs: {
    summary: "The absolute value of a hash or a random integer, which can be the least of its type",
    why:
      "-2147483648 has no positive `int`. Java's `Math.abs` returns it unchanged, and .NET's `Math.Abs` throws an " +
      '`OverflowException`. A hash does take that value: in Java, that of `"polygenelubricants"`.',
    example: {
      language: "java",
      bad: "int shard(String key, int shards) {\n    return Math.abs(key.hashCode()) % shards;\n}",
      good: "int shard(String key, int shards) {\n    return Math.abs(key.hashCode() % shards);\n}",
    },
    levels:
      "A warning for the least value itself, in `abs` or in `x < 0 ? -x : x`. Info for a hash, an unbounded random " +
      "integer, raw bits or a counter, which seldom hit it; under `strict`, also any other integer whose `abs` goes into `%`.",
    silent: [
      "A value that is widened, masked, shifted or reduced first",
      "A value that is tested against the least of its type",
      "A result that is then masked or tested for its sign, where `abs` does not throw",
    ],
  },

  call(call, context) {
    const [operand] = call.args;
    if (operand && /^abs$/i.test(nameOf(call) ?? "") && context.facts.mathFunction(call) === "abs")
      check(context, call, operand);
  },

  unary(negation, context) {
    const { operator, operand } = negation;
    if (operator === "-" && operand.kind !== "literal") checkNegation(context, negation, operand);
  },

  assignment(assignment, context) {
    const { operator, target, value } = assignment;
    if (operator === "*" && value.kind === "unary" && wholeOf(context.facts, value) === -1n)
      checkNegation(context, assignment, target);
  },

  methodReference(reference, { facts, report }) {
    const { parent, name, object } = reference;
    if (name !== "abs" || parent?.kind !== "call" || parent.callee.kind !== "member") return;
    const stream = originOf(facts, parent.callee.object);
    if (stream.kind !== "call" || !nameOf(object)?.endsWith("Math") || !isScatteredStream(facts, stream)) return;
    report(
      reference,
      "possible",
      `${quote(facts, reference)} leaves the least value of its type negative, and the stream can hold it`,
    );
  },
});

type Kind = "int32" | "int64";

const SOURCES: Record<Scatter["source"], string> = {
  hash: "a hash can be",
  named: "a hash can be",
  random: "a random integer can be",
  bits: "arbitrary bits can be",
  counter: "a counter wraps around to",
};

function isScatteredStream(facts: Facts, stream: Call): boolean {
  const [mapper] = stream.args;
  if (mapper?.kind === "methodReference") return isHashCodeName(mapper.name);
  return stream.args.length < 2 && callsRole(facts, stream, "randomIntegerStream");
}

/** `x < 0 ? -x : x` and `if (x < 0) x = -x`. */
function checkNegation(context: Context, negation: Expression, operand: Expression): void {
  const { facts } = context;
  const { parent } = negation;
  if (!["conditional", "assignment", "exit", "expressionStatement"].includes(parent?.kind ?? "")) return;
  const test = guardsOf(negation)[0]?.condition;
  if (!isBinary(test, "<", "<=", ">", ">=")) return;
  const tested = [test.left, test.right].find((side) => sameExpression(facts, side, operand));
  if (tested && wholeOf(facts, otherOperand(test, tested)) === 0n) check(context, negation, operand);
}

function check(context: Context, abs: Expression, operand: Expression): void {
  const { facts, report } = context;
  const kind = scatteredKind(facts, operand);
  if (kind !== "int32" && kind !== "int64") return;
  const least = minOf(kind);
  if ((facts.rangeOf(operand)?.min ?? least) > least) return;
  const { arithmetic } = facts.language;
  const outcome =
    abs.kind === "call"
      ? arithmetic.call("abs", [{ kind, value: least }], kind)
      : arithmetic.unary("-", { kind, value: least }, overflowOf(facts, abs) === "throw" ? "throw" : "wrap");
  const thrown = outcome && "throws" in outcome ? outcome.throws : undefined;
  const worded = (message: string): string => (thrown ? message : byOverflow(facts, abs, message));
  const effect = `${quote(facts, abs)} ${thrown ? `throws ${thrown}` : `is ${least}`}`;
  if (wholeOf(facts, operand) === least)
    return report(abs, "always", worded(`${effect}, since ${-least} does not fit ${typeName(facts, kind)}`));

  const scatter = scatterOf(facts, operand, least);
  if (!scatter && !(isBinary(abs.parent, "%") && abs.parent.left === abs)) return;
  if (testsLeast(facts, abs, least) || (!thrown && isRepairedAfter(facts, abs))) return;
  const offers = abs.kind === "call" ? repairs(context, abs, operand, kind) : [];
  if (!scatter) return report(abs, "pattern", worded(`${effect} if ${quote(facts, operand)} is ${least}`), ...offers);
  const consequence = thrown ? `throws ${thrown}` : "is still negative";
  report(
    abs,
    // One value in four billion fails, and nothing shows that it comes.
    { evidence: "possible", reasons: reasonsOf(facts, scatter) },
    worded(`${SOURCES[scatter.source]} ${least}, and then ${quote(facts, abs)} ${consequence}`),
    ...offers,
  );
}

/** Whether the function compares anything with the least value, which shows that its author has dealt with it. */
function testsLeast(facts: Facts, abs: Expression, least: bigint): boolean {
  const isTest = (node: Node): boolean =>
    (isBinary(node.parent, "==", "!=", ">", "<") || node.parent?.kind === "pattern") &&
    isExpression(node) &&
    wholeOf(facts, node) === least;
  return !!findWithin(enclosing(abs, "function") ?? abs, isTest);
}

function isRepairedAfter(facts: Facts, abs: Expression): boolean {
  const results = isBinary(abs.parent, "%") ? [abs, abs.parent] : [abs];
  return results
    .flatMap((result) => carriersOf(facts, result))
    .some((carrier) => {
      const { parent } = carrier;
      if (parent?.kind === "call")
        return ["max", "clamp", "floorMod", "abs"].includes(facts.mathFunction(parent) ?? "");
      if (parent?.kind !== "binary") return false;
      if (parent.operator === "&" || parent.operator === ">>>") return true;
      if (parent.operator === "%") return isPowerOfTwo(wholeOf(facts, parent.right));
      return isComparison(parent.operator) && wholeOf(facts, otherOperand(parent, carrier)) === 0n;
    });
}

/** The least value is a multiple of each, so its remainder is 0. */
function isPowerOfTwo(divisor: bigint | undefined): boolean {
  return !!divisor && (divisor & (divisor - 1n)) === 0n;
}

function repairs(context: Context, abs: Call, operand: Expression, kind: Kind): (Offer | undefined | false)[] {
  const { facts, code, fixes } = context;
  const { parent } = abs;
  const masked = fixes.replace(abs, code.idiom(kind === "int32" ? "withoutSignBit32" : "withoutSignBit64", operand));
  if (!isBinary(parent, "%") || parent.left !== abs) {
    const isWidened = kind === "int32" && facts.targetKind(abs) === "int64";
    return [isWidened && fixes.replace(operand, code.cast("int64", operand), { within: abs }), masked];
  }
  // Only the 32-bit draw takes a bound on every runtime.
  const takesBound = kind === "int32" && facts.kindOf(parent.right) === kind && isRandomOfEitherSign(facts, operand);
  return [
    takesBound && operand.kind === "call" && fixes.replace(parent, code.write("$0($1)", operand.callee, parent.right)),
    fixes.replace(parent, code.write("$0($1 % $2)", abs.callee, operand, parent.right)),
    masked,
  ];
}
