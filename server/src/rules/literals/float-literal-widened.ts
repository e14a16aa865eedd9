import { isInTestAssertion } from "../../analysis/expectations";
import type { Facts } from "../../analysis/facts";
import { isArithmeticNode, isBinary, otherOperand } from "../../analysis/shapes";
import { destinationOf, mentions, vocabulary } from "../../analysis/words";
import { roundToFloat } from "../../numbers/binary-float";
import { shortestText } from "../../numbers/format";
import { isComparison } from "../../numbers/operations";
import type { Rational } from "../../numbers/rational";
import { isFloat, isIntegerKind, type NumericKind, type Value } from "../../numbers/value";
import type { Expression, Literal } from "../../syntax/tree";
import { isExpression, walk } from "../../syntax/walk";
import type { Fix } from "../finding";
import { type Context, defineRule, type Report, TYPED_LANGUAGES } from "../rule";
import { quote, valueText } from "../wording";
import { describes } from "./precision";
import { hasFloatSuffix, numberLiteralIn, significantDigits, withoutFloatSuffix, withSign } from "./written";

/** An array of this length gets one finding for all its elements. */
const LIST_LENGTH = 3;
const MAX_STEPS = 12;

export const floatLiteralWidened = defineRule({
  id: "float-literal-widened",
  languages: TYPED_LANGUAGES,
  supersedes: ["literal-precision-loss", "approximate-constant"],
  docs: {
    summary: "A `float` literal used as a `double`",
    why:
      "The suffix rounds the number to 24 bits, and widening does not bring the rest back: " +
      "`double theta = 21.4f` holds 21.399999618530273.",
    example: { language: "java", bad: "double theta = 21.4f;", good: "double theta = 21.4;" },
    levels: "A warning, except info for a bound in a comparison and for a result that is cast to an integer.",
    silent: [
      "A literal that a float holds exactly, such as `0.5f`",
      "An explicit cast, such as `(double) 0.1f`",
      "A result that is cast back to `float`, or rounded",
      "A literal that spells out the float to 9 digits or more",
      "A tolerance, and the expected value of a test, except under `strict`",
    ],
  },

  literal(node, context) {
    if (!hasFloatSuffix(node)) return;
    const { parent } = withSign(node);
    if (parent?.kind === "array" && parent.elements.length >= LIST_LENGTH) return;
    const widened = widenedAround(context.facts, node);
    const level = widened && levelAt(context.facts, node, widened);
    if (!level) return;
    // `1f / 3` goes wrong as a whole, though its literals are exact.
    const isFormula = isArithmeticNode(widened) && context.facts.constant(widened);
    const subject = isFormula ? widened : withSign(node);
    const message = messageFor(context.facts, subject);
    if (message) context.report[level](subject, message, asDoubles(context, floatLiteralsIn(subject), subject));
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
    report.warning(first, messageFor(facts, first) + others, asDoubles(context, literals));
  },
});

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

const TOLERANCE_WORDS = vocabulary("eps epsilon tol tolerance delta precision accuracy error");

function levelAt(facts: Facts, literal: Literal, widened: Expression): keyof Report | undefined {
  const { parent } = widened;
  const comparison = parent?.kind === "binary" && isComparison(parent.operator) ? parent : undefined;
  // An exact test is float-equality's to judge.
  if (isBinary(comparison, "==", "!=")) return undefined;
  const { digits = "", exponent = 0 } = significantDigits(literal.text) ?? {};
  const isSmall = digits.length === 1 && exponent <= -2;
  if (isSmall && exponent <= -3 && (comparison || parent?.kind === "call" || parent?.kind === "new")) return "unproven";
  if (isInTestAssertion(widened)) return "unproven";
  if (isSmall && mentions(destinationOf(facts, widened), TOLERANCE_WORDS)) return "unproven";
  if (comparison) return "info";
  const cast = castAround(facts, widened);
  return cast === "float32" || cast === "rounded" ? undefined : isIntegerKind(cast) ? "info" : "warning";
}

/** More digits than a float needs, and all of them the float's own: that very number is meant. */
function spellsOutFloat(facts: Facts, subject: Expression): boolean {
  const node = numberLiteralIn(subject);
  const [numeral, literal] = [node && significantDigits(node.text), node && facts.literal(node)];
  return (
    !!numeral && !!literal?.written && numeral.digits.length >= 9 && describes(numeral, literal.written, literal.value)
  );
}

/** What the formula around it is narrowed to in the end. */
function castAround(facts: Facts, node: Expression): NumericKind | "rounded" | undefined {
  let above = node.parent;
  for (let steps = 0; steps < MAX_STEPS && isExpression(above); steps++, above = above.parent) {
    if (above.kind === "cast" || above.kind === "assignment") return facts.kindOf(above);
    if (above.kind !== "call") continue;
    const name = facts.mathFunction(above);
    if (!name) return undefined;
    if (name === "round" || name === "rint") return "rounded";
  }
  return undefined;
}

function messageFor(facts: Facts, subject: Expression): string | undefined {
  const constant = facts.constant(subject);
  const meant = constant?.ideal?.value;
  if (!meant || !differs(constant.value, meant) || spellsOutFloat(facts, subject)) return undefined;
  const stored = valueText({ kind: "float64", value: Number(constant.value.value) });
  return `${quote(facts, subject)} is a float, so the double is ${stored}, not ${shortestText(roundToFloat(meant, "float64"))}`;
}

function differs(value: Value, meant: Rational): value is Value & { kind: "float32" } {
  return isFloat(value) && roundToFloat(meant, "float64").value !== value.value;
}

function floatLiteralsIn(root: Expression): Literal[] {
  const found: Literal[] = [];
  walk(root, (node) => void (node.kind === "literal" && hasFloatSuffix(node) && found.push(node)));
  return found;
}

function asDoubles({ fixes }: Context, literals: readonly Literal[], within?: Expression): Fix {
  const edits = literals.map((each) => ({ start: each.start, end: each.end, newText: withoutFloatSuffix(each) }));
  return fixes.fromEdits(edits, { within });
}
