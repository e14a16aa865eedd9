import type { Facts } from "../../analysis/facts";
import { guardsOf } from "../../analysis/flow/guards";
import { carriersOf } from "../../analysis/flow/routes";
import { readingsOf } from "../../analysis/idioms/comparisons";
import { isBinary, sameExpression, wholeOf } from "../../analysis/idioms/shapes";
import { statedOverflow } from "../../analysis/constants/compile-time";
import { isFloatKind } from "../../numbers/value";
import type { Binary, Expression } from "../../syntax/tree";
import { MINUS } from "../cues/operators";
import type { Offer } from "../defining/finding";
import { type Context, defineRule } from "../defining/rule";
import { aType, byOverflow, quote } from "../defining/wording";

export const unsignedDifference = defineRule({
  id: "unsigned-difference",
  languages: ["csharp"],
  cues: [MINUS],
  docs: {
    summary: "A difference of unsigned numbers that is taken to have a sign",
    why:
      "A `uint` or `ulong` cannot be negative, so `a - b` wraps to a huge number where `b` is the greater. " +
      "`a - b > 0` then only says that they differ, and `Math.Max(0, a - b)` changes nothing.",
    example: {
      language: "csharp",
      bad: "bool HasRoom(uint capacity, uint used) => capacity - used > 0;",
      good: "bool HasRoom(uint capacity, uint used) => capacity > used;",
    },
    levels:
      "A warning where a floor of 0 shows that a negative difference is expected. Info for a test against 0, and for a count less a constant that is a loop's bound or a float's divisor.",
    silent: [
      "A difference after a comparison of the two, or one that is known not to be negative",
      "`byte` and `ushort`, which are subtracted as `int`",
      "`checked` and `unchecked`, and a comparison with any other number, which is how a wrapping counter is read",
    ],
  },

  binary(node, context) {
    const { facts, report } = context;
    const kind = node.operator === "-" ? facts.operationKind(node) : undefined;
    if (kind !== "uint32" && kind !== "uint64") return;
    if (facts.constant(node) || statedOverflow(node)) return;
    const uses = carriersOf(facts, node).flatMap((carrier) => signedUseOf(node, carrier, context) ?? []);
    const [use] = uses;
    if (!use || (facts.unwrappedRangeAsUsed(node)?.min ?? -1) >= 0 || isOrdered(facts, node)) return;
    const [left, right] = [quote(facts, node.left), quote(facts, node.right)];
    const lead = `${quote(facts, node)} is ${aType(facts, kind)}: where ${left} is below ${right} it`;
    const message = byOverflow(
      facts,
      node,
      `${lead} wraps to a huge number, ${use.effect}`,
      `${lead} throws OverflowException`,
    );
    report(node, use.isExpected ? "expected" : "possible", message, use.offer);
  },
});

interface SignedUse {
  readonly effect: string;
  readonly isExpected: boolean;
  readonly offer?: Offer | false;
}

function signedUseOf(difference: Binary, carrier: Expression, { facts, code, fixes }: Context): SignedUse | undefined {
  const { parent } = carrier;
  const { left, right } = difference;
  const isDirect = carrier === difference;
  const test = readingsOf(parent).find(({ subject, other }) => subject === carrier && wholeOf(facts, other) === 0n);
  if (test?.operator === ">" || test?.operator === "<=") {
    const offer = isDirect && fixes.replace(test.comparison, code.write(`$0 ${test.operator} $1`, left, right));
    return { effect: `so ${quote(facts, test.comparison)} is ${test.operator === ">"}`, isExpected: false, offer };
  }
  if (isDirect && right.kind === "literal" && isBoundOrDivisor(facts, difference))
    return { effect: `and is used as ${isBinary(parent, "/") ? "a divisor" : "the loop's bound"}`, isExpected: false };
  if (parent?.kind !== "call" || facts.mathFunction(parent) !== "max") return undefined;
  if (!parent.args.some((arg) => wholeOf(facts, arg) === 0n)) return undefined;
  const floored = code.write("$0 > $1 ? $0 - $1 : 0", left, right);
  return { effect: "which Max keeps", isExpected: true, offer: isDirect && fixes.replace(parent, floored) };
}

/** `i < count - 1`, and `sum / (count - 1)`. */
function isBoundOrDivisor(facts: Facts, difference: Binary): boolean {
  const { parent } = difference;
  if (!isBinary(parent, "<", "<=", "/") || parent.right !== difference) return false;
  if (parent.operator === "/") return isFloatKind(facts.operationKind(parent));
  return parent.parent?.kind === "loop" && parent.parent.condition === parent;
}

function isOrdered(facts: Facts, node: Binary): boolean {
  return guardsOf(node)
    .flatMap(({ condition }) => readingsOf(condition))
    .some(
      ({ subject, other }) => sameExpression(facts, subject, node.left) && sameExpression(facts, other, node.right),
    );
}
