import type { Facts } from "../../../analysis/facts";
import { remembered } from "../../../analysis/memory";
import { isArithmeticNode, isBinary, otherOperand } from "../../../analysis/idioms/shapes";
import { roundToFloat } from "../../../numbers/binary-float";
import { shortestText } from "../../../numbers/format";
import type { Rational } from "../../../numbers/rational";
import { isFloat, isIntegerKind, type Value } from "../../../numbers/value";
import type { Expression, Literal, Node } from "../../../syntax/tree";
import { enclosing, isExpression, walk } from "../../../syntax/walk";
import { numberLike } from "../../cues/cue";
import type { Offer } from "../../defining/finding";
import { type Context, defineRule, TYPED_LANGUAGES } from "../../defining/rule";
import { quote, valueText } from "../../defining/wording";
import { groundsAt, isByEye, MAX_STEPS } from "./harm";
import {
  describes,
  hasFloatSuffix,
  numberLiteralIn,
  significantDigits,
  withoutFloatSuffix,
  withSign,
} from "../../../analysis/idioms/literals";
import { type Grounds, rankOf } from "../../../analysis/trials/witness";

/** An array of this length gets one finding for all its elements. */
const LIST_LENGTH = 3;

export const floatLiteralWidened = defineRule({
  id: "float-literal-widened",
  languages: TYPED_LANGUAGES,
  cues: [numberLike(/^(?!0x).*f$/i)],
  refines: true,
  supersedes: ["literal-precision-loss", "approximate-constant"],
  docs: {
    summary: "A `float` literal used as a `double`",
    why:
      "The suffix rounds the number to 24 bits, and widening does not bring the rest back: " +
      "`double theta = 21.4f` holds 21.399999618530273.",
    example: { language: "java", bad: "double theta = 21.4f;", good: "double theta = 21.4;" },
    levels:
      "A warning where a literal of three digits or more is stored or returned as a double, and for one with more digits than a float holds. Info for one of a digit or two, and for one in a formula, a comparison or a call.",
    silent: [
      "A literal that a float holds exactly, such as `0.5f`",
      "An explicit cast, such as `(double) 0.1f`",
      "A result that is cast back to `float`, or rounded",
      "A literal that spells out the float to 9 digits or more",
      "A literal beside a random number, or among arguments that are `float` variables, except under `strict`",
      "A tolerance such as `1e-6f`, except under `strict`",
    ],
  },

  literal(node, context) {
    if (!hasFloatSuffix(node) || isListed(node)) return;
    const { facts, report } = context;
    const widened = widenedAround(facts, node);
    if (!widened) return;
    const owner = enclosing(node, "function");
    const habit = owner ? habitIn(facts, owner) : [];
    const losses = habit.length > 0 ? habit : lossesIn(facts, groupOf(widened));
    if (losses[0]?.literal !== node) return;
    const { grounds, subject, message } = losses[0];
    const literals = [...new Set(losses.flatMap((loss) => floatLiteralsIn(loss.subject)))];
    if (losses === habit)
      return report(
        subject,
        grounds,
        `${message}; the function has ${literals.length} such literals`,
        asDoubles(context, literals),
      );
    const within = losses.every((loss) => loss.subject === subject) ? subject : groupOf(widened);
    report(subject, grounds, message, asDoubles(context, literals, within));
  },

  array({ elements }, context) {
    if (elements.length < LIST_LENGTH) return;
    const { facts, report } = context;
    const sample = elements.find(isFloatElement);
    if (!sample || facts.targetKind(sample) !== "float64") return;
    const floats = elements.filter(isFloatElement);
    const first = floats.find((element) => messageFor(facts, element));
    if (!first) return;
    const others = floats.length > 1 ? `; the array has ${floats.length} float literals` : "";
    const literals = floats.flatMap((element) => numberLiteralIn(element) ?? []);
    report(
      first,
      { evidence: "always", isSlight: literals.every(isByEye) },
      messageFor(facts, first) + others,
      asDoubles(context, literals),
    );
  },
});

/** One formula, one list of arguments and one array each get one finding. */
function groupOf(widened: Expression): Expression {
  const { parent } = widened;
  return parent?.kind === "call" || parent?.kind === "new" || parent?.kind === "array" ? parent : widened;
}

interface Loss {
  readonly literal: Literal;
  readonly subject: Expression;
  readonly grounds: Grounds;
  readonly message: string;
}

function byGravity({ grounds: a }: Loss, { grounds: b }: Loss): number {
  return rankOf(a.evidence) - rankOf(b.evidence) || Number(!!a.isSlight) - Number(!!b.isSlight);
}

const lossesIn = remembered<Expression, readonly Loss[]>([], (facts, group) =>
  floatLiteralsIn(group)
    .flatMap((literal) => lossAt(facts, literal, group) ?? [])
    .sort(byGravity),
);

/** A function with this many findings has one habit, and gets one finding for them all. */
const HABIT = 16;

const habitIn = remembered<Node, readonly Loss[]>([], (facts, owner) => {
  const groups = floatLiteralsIn(owner).flatMap((literal) => {
    const isOwn = enclosing(literal, "function") === owner && !isListed(literal);
    const widened = isOwn && widenedAround(facts, literal);
    return widened ? [groupOf(widened)] : [];
  });
  const findings = [...new Set(groups)].map((group) => lossesIn(facts, group));
  const shown = findings.filter(([first]) => first && first.grounds.evidence !== "pattern");
  return shown.length < HABIT ? [] : findings.flat().sort(byGravity);
});

function lossAt(facts: Facts, literal: Literal, group: Expression): Loss | undefined {
  const widened = isListed(literal) ? undefined : widenedAround(facts, literal);
  if (!widened || groupOf(widened) !== group) return undefined;
  // `1f / 3` goes wrong as a whole, though its literals are exact.
  const subject = isArithmeticNode(widened) && facts.constant(widened) ? widened : withSign(literal);
  const message = messageFor(facts, subject, widened);
  const grounds = message ? groundsAt(facts, literal, widened) : undefined;
  return message && grounds ? { literal, subject, grounds, message } : undefined;
}

function isListed(literal: Literal): boolean {
  const { parent } = withSign(literal);
  return parent?.kind === "array" && parent.elements.length >= LIST_LENGTH;
}

function isFloatElement(element: Expression): boolean {
  const literal = numberLiteralIn(element);
  return !!literal && hasFloatSuffix(literal);
}

/** The expression that becomes a double, and is a float only on account of its literals. */
function widenedAround(facts: Facts, literal: Literal): Expression | undefined {
  let node = withSign(literal);
  for (let steps = 0; steps < MAX_STEPS; steps++) {
    const target = facts.targetKind(node);
    if (target === "float64") return node;
    const { parent } = node;
    if (!isExpression(parent)) return undefined;
    if (isBinary(parent, "+", "-", "*", "/", "%")) {
      if (target !== "float32" || !isFloatByLiterals(facts, otherOperand(parent, node), 0)) return undefined;
    } else if (parent.kind !== "conditional" && parent.kind !== "unary") return undefined;
    node = parent;
  }
  return undefined;
}

function isFloatByLiterals(facts: Facts, node: Expression, depth: number): boolean {
  if (numberLiteralIn(node) || isIntegerKind(facts.kindOf(node))) return true;
  if (node.kind !== "binary" || depth > 4) return false;
  return isFloatByLiterals(facts, node.left, depth + 1) && isFloatByLiterals(facts, node.right, depth + 1);
}

/** More digits than a float needs, and all of them the float's own: that very number is meant. */
function spellsOutFloat(facts: Facts, subject: Expression): boolean {
  const node = numberLiteralIn(subject);
  const [numeral, literal] = [node && significantDigits(node.text), node && facts.literal(node)];
  return (
    !!numeral && !!literal?.written && numeral.digits.length >= 9 && describes(numeral, literal.written, literal.value)
  );
}

function messageFor(facts: Facts, subject: Expression, widened = subject): string | undefined {
  const constant = facts.constant(subject);
  const meant = constant?.ideal?.value;
  if (!meant || !differs(constant.value, meant) || spellsOutFloat(facts, subject)) return undefined;
  const stored = valueText({ kind: "float64", value: Number(constant.value.value) });
  const holder =
    isArithmeticNode(widened) && widened !== subject ? `${quote(facts, widened)} takes it as` : "the double is";
  return `${quote(facts, subject)} is a float, so ${holder} ${stored}, not ${shortestText(roundToFloat(meant, "float64"))}`;
}

function differs(value: Value, meant: Rational): value is Value & { kind: "float32" } {
  return isFloat(value) && roundToFloat(meant, "float64").value !== value.value;
}

function floatLiteralsIn(root: Node): Literal[] {
  const found: Literal[] = [];
  walk(root, (node) => void (node.kind === "literal" && hasFloatSuffix(node) && found.push(node)));
  return found;
}

function asDoubles({ fixes }: Context, literals: readonly Literal[], within?: Expression): Offer {
  const edits = literals.map((each) => ({ start: each.start, end: each.end, newText: withoutFloatSuffix(each) }));
  return fixes.fromEdits(edits, { within });
}
