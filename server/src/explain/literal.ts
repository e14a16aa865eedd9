import type { Facts } from "../analysis/facts";
import { abs, compare, negate, ratio } from "../numbers/rational";
import { isInteger } from "../numbers/value";
import type { NumberLiteral } from "../syntax/language";
import type { Expression, Literal } from "../syntax/tree";
import { integerBlock, literalBlock } from "./blocks";
import type { Block, Explanation } from "./hover";
import { maskBlock, maskingAt } from "./masks";
import { expressionAt } from "./places";
import { describeValue } from "./value";
import { isLarge, wholeNumberRows } from "./whole-numbers";

/** Below this, an integer has the same digit in octal, decimal and hex. */
const ONE_DIGIT = ratio(8n);

/** The number literal at `offset`, with its minus sign if it has one. None for a plain small integer. */
export function explainLiteral(facts: Facts, offset: number): Explanation | undefined {
  const found = expressionAt(facts.file, offset);
  const digits =
    found?.kind === "unary" && found.start === offset && hasMinusSign(found.operand) ? found.operand : found;
  if (digits?.kind !== "literal" || digits.form !== "number") return undefined;
  const literal = facts.literal(digits);
  const masking = maskingAt(digits);
  // `2 ^ 10` is more likely a mistake than a mask, and then its finding has more to say.
  const mask = masking && (masking.operator !== "^" || literal?.radix !== 10) ? maskBlock(facts, masking) : undefined;
  if (!literal || (isPlain(digits, literal) && (!mask || digits.text === "1"))) return undefined;

  const signed = withSign(facts, digits, literal);
  const { start, end } = signed?.expression ?? digits;
  const block = blockOf(facts, facts.file.text.slice(start, end), digits, signed ?? literal);
  return { start, end, subject: { start, end }, isConstant: true, blocks: mask ? [mask, block] : [block] };
}

/** Whether a minus sign stands directly before this. */
function hasMinusSign({ parent, parens }: Expression): boolean {
  return parent?.kind === "unary" && parent.operator === "-" && !parens;
}

function withSign(
  facts: Facts,
  digits: Literal,
  literal: NumberLiteral,
): (NumberLiteral & { readonly expression: Expression }) | undefined {
  if (!hasMinusSign(digits)) return undefined;
  const expression = digits.parent as Expression;
  const value = facts.constant(expression)?.value;
  if (!value || value.kind === "boolean") return undefined;
  return { ...literal, expression, value, written: literal.written && negate(literal.written) };
}

function isPlain(digits: Literal, literal: NumberLiteral): boolean {
  if (!literal.written || isFloating(digits, literal)) return false;
  return literal.radix === 10 ? !isLarge(literal.value) : compare(abs(literal.written), ONE_DIGIT) < 0;
}

/** JavaScript has one type for `1` and `1.0`, so it takes the spelling to tell. */
function isFloating({ text }: Literal, { value, radix }: NumberLiteral): boolean {
  return !isInteger(value) && (radix === 16 ? /p/i : /[.edfm]/i).test(text);
}

function blockOf(facts: Facts, source: string, digits: Literal, literal: NumberLiteral): Block {
  const { value, written } = literal;
  const description = describeValue(facts, value, written && { value: written, exact: true });
  const asInteger = isInteger(value) || (description.isExact && !isFloating(digits, literal));
  return asInteger
    ? integerBlock(source, description, wholeNumberRows(value, description.type))
    : literalBlock(source, description);
}
