import type { Facts } from "../../analysis/facts";
import { isInTestAssertion } from "../../analysis/idioms/assertions";
import { findWithin, isBinary, isRepeatable, outermost, sameExpression, wholeOf } from "../../analysis/idioms/shapes";
import { spelledName } from "../../analysis/members/spelled";
import { isIntegerKind } from "../../numbers/value";
import type { Binary, BinaryOperator, Call, Expression, Node } from "../../syntax/tree";
import { wordLike } from "../cues/cue";
import { ARITHMETIC, BIT_OPERATOR, COMPARISON } from "../cues/operators";
import { ALL_LANGUAGES, type Context, defineRule } from "../defining/rule";
import { quote } from "../defining/wording";
import { callTaking, receiverOf } from "../libraries/members";

/** What each gives for two equal operands. */
const OUTCOMES: Partial<Record<BinaryOperator, string>> = {
  "-": "is 0 for every finite value",
  "/": "is 1 for every finite value but 0",
  "%": "is 0 for every finite value but 0",
  "^": "is always 0",
  "&": "changes no bit",
  "|": "changes no bit",
  "<": "is always false",
  ">": "is always false",
  "<=": "is true for every number",
  ">=": "is true for every number",
  "==": "is always true",
  "!=": "is always false",
};

export const degenerateOperation = defineRule({
  id: "degenerate-operation",
  languages: ALL_LANGUAGES,
  cues: [COMPARISON, ...ARITHMETIC, BIT_OPERATOR, wordLike(/^(min|max|compare.*)$/i)],
  docs: {
    summary: "An operation that has the same operand twice, or that gives the same result for every value",
    why:
      "`a.y - a.y` is 0 and `Math.max(width, width)` is `width`: one of the two was meant to be another value, and " +
      "was left as it was copied. `n % 1` is 0 for every integer, where `n % 2` or `n & 1` was meant.",
    example: {
      language: "java",
      bad: "int longerSide(int width, int height) {\n    return Math.max(width, width);\n}",
      good: "int longerSide(int width, int height) {\n    return Math.max(width, height);\n}",
    },
    levels:
      "A warning, also for `compare(a, a)` and for the same square twice in a distance. Info for a difference that " +
      "stands in a row of differences from one origin, where it may be written for symmetry.",
    silent: [
      "`x != x`, `x - x == 0` and like tests for NaN or an infinity",
      "Constants, and operands with a side effect, such as `next() - next()`",
      "`x % 1` on a float, which gives its fraction, and a named modulus that happens to be 1",
      "The assertions of a test",
    ],
  },

  binary(node, context) {
    const { facts, report } = context;
    if (node.operator === "%" && node.right.kind === "literal") return checkModulus(node, context);
    if (node.operator === "+") return checkSquares(node, context);
    const outcome = OUTCOMES[node.operator];
    if (!outcome || !areSame(facts, node.left, node.right) || !isOnNumbers(facts, node) || probesFloat(facts, node))
      return;
    // A divisor of 0 is for division-by-zero.
    if (node.operator === "-" && isBinary(node.parent, "/", "%") && node.parent.right === node) return;
    const message = `${quote(facts, node)} has the same operand twice, and ${outcome}`;
    report(node, isForSymmetry(facts, node) ? "possible" : "always", message);
  },

  call(call, { facts, report }) {
    const [first, second] = comparedBy(call);
    if (!first || !second || !areSame(facts, first, second)) return;
    const math = facts.mathFunction(call);
    const isOrder = /^compare/i.test(spelledName(call) ?? "") && !!facts.kindOf(first) && !!facts.memberName(call);
    if (math === "min" || math === "max" || isOrder)
      report(call, "always", `${quote(facts, call)} compares ${quote(facts, first)} with itself`);
  },
});

function comparedBy(call: Call): (Expression | undefined)[] {
  if (call.args.length === 2) return call.args;
  return call.args.length === 1 && /^compareTo$/i.test(spelledName(call) ?? "") ? [receiverOf(call), call.args[0]] : [];
}

function areSame(facts: Facts, a: Expression, b: Expression): boolean {
  // The spelling spares nearly every pair its look-up.
  if (a.kind !== b.kind || a.kind === "literal" || a.end - a.start !== b.end - b.start) return false;
  if (quote(facts, a) !== quote(facts, b) || !sameExpression(facts, a, b)) return false;
  return (isRepeatable(facts, a) || isGetter(facts, a)) && !facts.constant(a) && !isInTestAssertion(a);
}

/** `point.getX()`, of a type that cannot be seen. */
function isGetter(facts: Facts, node: Expression): boolean {
  if (node.kind !== "call" || node.args.length > 0 || facts.functionOf(node)?.body) return false;
  const receiver = receiverOf(node);
  return /^get(X|Y|Z|Width|Height|Time)$/.test(spelledName(node) ?? "") && !!receiver && isRepeatable(facts, receiver);
}

function isOnNumbers(facts: Facts, node: Binary): boolean {
  if (isBinary(node, "==", "!=", "&", "|", "^")) return isIntegerKind(facts.kindOf(node.left));
  return !!facts.kindOf(node.left) || !facts.traits.userOperators || facts.typeOf(node.left).kind === "unknown";
}

/** `x - x == 0` tests for a finite number, `x >= x` for one that is not NaN, and `(x - x) / (x - x)` makes NaN. */
function probesFloat(facts: Facts, node: Binary): boolean {
  if (isIntegerKind(facts.kindOf(node.left))) return false;
  const { parent } = node;
  if (isBinary(node, "<=", ">=")) return node.left.kind === "name";
  if (node.operator === "/" && isBinary(node.left, "-")) return areSame(facts, node.left.left, node.left.right);
  if (node.left.kind !== "name") return false;
  const isNearlyCompared = isBinary(parent, "-") && facts.mathFunction(callTaking(parent)) === "abs";
  return (
    isBinary(parent, "==", "!=") ||
    isNearlyCompared ||
    (node.operator === "-" && (parent?.kind === "exit" || isBinary(parent, "/")))
  );
}

/** The first of `[a - a, b - a, c - a]`. */
function isForSymmetry(facts: Facts, node: Binary): boolean {
  const isSibling = (each: Node): boolean =>
    each !== node && isBinary(each, node.operator) && sameExpression(facts, each.right, node.right);
  return node.operator === "-" && !!findWithin(outermost(node), isSibling);
}

function checkModulus(node: Binary, { facts, code, fixes, report }: Context): void {
  if (wholeOf(facts, node.right) !== 1n || facts.constant(node)) return;
  const range = facts.rangeOf(node.left);
  const isWhole = isIntegerKind(facts.operationKind(node)) || (range?.whole && !range.nan);
  if (!isWhole && !(facts.traits.singleNumberType && spelledName(node.left) === "length")) return;
  const two = code.whole(2n, facts.kindOf(node.right) ?? "int32");
  const message = `${quote(facts, node)} is always 0: every integer is a multiple of 1`;
  report(node, "always", message, fixes.replace(node.right, two, { within: node }));
}

/** `dx * dx + dx * dx`. */
function checkSquares(sum: Binary, { facts, report }: Context): void {
  const { right } = sum;
  const left = isBinary(sum.left, "+") ? sum.left.right : sum.left;
  if (!isBinary(right, "*") || !areSame(facts, left, right) || !sameExpression(facts, right.left, right.right)) return;
  const isDistance = sum.parent?.kind === "call" && facts.mathFunction(sum.parent) === "sqrt";
  report(sum, isDistance ? "expected" : "possible", `${quote(facts, right)} is added twice`);
}
