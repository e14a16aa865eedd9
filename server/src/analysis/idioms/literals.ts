// How a literal is written and what stands around it. A table may hold 100000, so nothing here asks for a type.
import { perNode } from "../memory";
import { isArithmeticNode } from "./shapes";
import { type Numeral, numeralValue, prefixRadix, readNumeral } from "../../numbers/numeral";
import { shortestText } from "../../numbers/format";
import { abs, compare, equal, type Rational, rationalOf, scaled, subtract } from "../../numbers/rational";
import { type NumericValue } from "../../numbers/value";
import type { Expression, Literal, Node } from "../../syntax/tree";
import { enclosing, walk } from "../../syntax/walk";

/** The digits of a decimal literal with no zero at either end: `0.0250f` is 25 × 10^-3. */
export function significantDigits(text: string): Numeral | undefined {
  const numeral = readNumeral(text.replace(/_|[a-z]+$/gi, ""), 10);
  if (!numeral) return undefined;
  let end = numeral.digits.length;
  while (numeral.digits[end - 1] === "0") end--;
  return { digits: numeral.digits.slice(0, end), exponent: numeral.exponent + numeral.digits.length - end, radix: 10 };
}

/** Whether the digits are the stored value's, rounded to as many as are written, or are its shortest form. */
export function describes(numeral: Numeral, written: Rational, value: NumericValue): boolean {
  const stored = rationalOf(value);
  if (stored && compare(abs(subtract(written, stored)), scaled(5n, 10n, numeral.exponent - 1)) <= 0) return true;
  const shortest = significantDigits(shortestText(value));
  const printed = shortest && numeralValue(shortest);
  return !!printed && equal(printed, written);
}

export function hasFloatSuffix({ form, text }: Literal): boolean {
  const last = text[text.length - 1];
  return (last === "f" || last === "F") && form === "number" && prefixRadix(text) === 10;
}

/** The digits of a `float` literal as those of a double. */
export function withoutFloatSuffix({ text }: Literal): string {
  const digits = text.slice(0, -1);
  return /[.e]/i.test(digits) ? digits : `${digits}.0`;
}

function isSign(node: Node | undefined): node is Expression & { kind: "unary"; signed?: true } {
  return node?.kind === "unary" && (node.operator === "-" || node.operator === "+");
}

/** The literal with its sign, if it has one. */
export function withSign(literal: Literal): Expression {
  return isSign(literal.parent) ? literal.parent : literal;
}

/** The number literal that an expression is, apart from a sign. */
export function numberLiteralIn(node: Expression): Literal | undefined {
  const inner = isSign(node) ? node.operand : node;
  return inner.kind === "literal" && inner.form === "number" ? inner : undefined;
}

const TABLE_LENGTH = 4;
const MAX_NESTING = 3;

/** Whether it is one of a list of numbers: in an array, in one of an array's rows, or in a long run of arguments. */
export function isInTable(literal: Literal): boolean {
  let holder = withSign(literal).parent;
  for (let depth = 0; holder && depth < MAX_NESTING; depth++) {
    if (holder.kind === "property") holder = holder.parent;
    if (holder?.kind === "array" && holder.elements.length >= TABLE_LENGTH) return true;
    const items = itemsOf(holder);
    if (!items) return false;
    if (items.slice(0, 2 * TABLE_LENGTH).filter(numberLiteralIn).length >= TABLE_LENGTH) return true;
    // The rows of a small matrix.
    if (depth > 0 && holder?.kind === "array" && items.length > 1) return true;
    holder = holder?.parent;
  }
  return false;
}

function itemsOf(node: Node | undefined): readonly Expression[] | undefined {
  if (node?.kind === "array" || node?.kind === "tuple") return node.elements;
  if (node?.kind === "object") return node.properties.slice(0, 2 * TABLE_LENGTH).map(({ value }) => value);
  return node?.kind === "call" || node?.kind === "new" ? node.args : undefined;
}

const MAX_TERMS = 40;

/** Whether the formula around it has other literals of about its length, as a fitted polynomial does. */
export function isCoefficient(literal: Literal): boolean {
  let top = withSign(literal);
  for (let steps = 0; steps < 4 && isArithmeticNode(top.parent); steps++) top = top.parent as Expression;
  const terms = [top];
  for (const term of terms) if (term.kind === "binary" && terms.length < MAX_TERMS) terms.push(term.left, term.right);
  return terms.filter((term) => (numberLiteralIn(term)?.text.length ?? 0) >= literal.text.length - 2).length >= 3;
}

const LONG_TEXT = 12;
const MANY = 12;

/** Those of a function, or those of a type or file outside its functions. */
const longLiteralsIn = perNode((scope: Node) => {
  let count = 0;
  walk(scope, (node) => {
    if (node.kind === "literal" && node.form === "number" && node.text.length >= LONG_TEXT && node.text.includes("."))
      count++;
    return count < MANY && (node === scope || node.kind !== "function");
  });
  return { count };
});

/** Whether it is in a table that is written as statements, fields or attributes. */
export function isAmongLongLiterals(literal: Literal): boolean {
  const scope = enclosing(literal, "function", "type", "file");
  return !!scope && longLiteralsIn(scope).count >= MANY;
}
