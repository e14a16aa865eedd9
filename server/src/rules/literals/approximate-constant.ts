import type { Facts } from "../../analysis/facts";
import { carriersOf, storedIn } from "../../analysis/flow/routes";
import { isBinary } from "../../analysis/idioms/shapes";
import { float, ulp } from "../../numbers/binary-float";
import { shortestText } from "../../numbers/format";
import type { Numeral } from "../../numbers/numeral";
import { floor, fromNumber, multiply, roundToEven, scaled } from "../../numbers/rational";
import { type FloatValue, isFloat } from "../../numbers/value";
import type { Idiom } from "../../syntax/idioms";
import type { Template } from "../../syntax/spelling";
import type { Literal } from "../../syntax/tree";
import type { Code, CodeWriter } from "../fixes/code";
import { numberLike } from "../cues/cue";
import { ALL_LANGUAGES, defineRule } from "../defining/rule";
import { quote } from "../defining/wording";
import {
  isAmongLongLiterals,
  isCoefficient,
  isInTable,
  significantDigits,
  withSign,
} from "../../analysis/idioms/literals";

interface Known {
  readonly name: string;
  readonly value: number;
  /** Fewer digits than this match by chance. With just this many, it takes a formula or a name to tell. */
  readonly digits: number;
  readonly idiom: Idiom;
  /** How it is made from the library's constant. */
  readonly formula?: Template;
}

const KNOWN: readonly Known[] = [
  { name: "π", value: Math.PI, digits: 3, idiom: "constantPi" },
  { name: "2π", value: 2 * Math.PI, digits: 3, idiom: "constantPi", formula: "2 * $0" },
  { name: "π/2", value: Math.PI / 2, digits: 4, idiom: "constantPi", formula: "$0 / 2" },
  { name: "π/4", value: Math.PI / 4, digits: 4, idiom: "constantPi", formula: "$0 / 4" },
  { name: "1/π", value: 1 / Math.PI, digits: 4, idiom: "constantPi", formula: "1 / $0" },
  { name: "2/π", value: 2 / Math.PI, digits: 4, idiom: "constantPi", formula: "2 / $0" },
  { name: "π/180", value: Math.PI / 180, digits: 4, idiom: "constantPi", formula: "$0 / 180" },
  { name: "180/π", value: 180 / Math.PI, digits: 4, idiom: "constantPi", formula: "180 / $0" },
  { name: "e", value: Math.E, digits: 3, idiom: "constantE" },
  { name: "√2", value: Math.SQRT2, digits: 3, idiom: "constantSqrt2" },
  { name: "√½", value: Math.SQRT1_2, digits: 3, idiom: "constantSqrtHalf" },
  { name: "ln 2", value: Math.LN2, digits: 3, idiom: "constantLn2" },
  { name: "ln 10", value: Math.LN10, digits: 3, idiom: "constantLn10" },
  { name: "log2 e", value: Math.LOG2E, digits: 3, idiom: "constantLog2E" },
  { name: "log10 e", value: Math.LOG10E, digits: 3, idiom: "constantLog10E" },
];

export const approximateConstant = defineRule({
  id: "approximate-constant",
  languages: ALL_LANGUAGES,
  cues: [numberLike((text) => !!knownNear(text))],
  refines: true,
  docs: {
    summary: "A few digits of π, e or another well-known constant",
    why: "`3.14159` is right to 6 digits where a double holds 16, and every result that is made from it is no better.",
    example: {
      language: "java",
      bad: "double area(double r) {\n    return 3.14159 * r * r;\n}",
      good: "double area(double r) {\n    return Math.PI * r * r;\n}",
    },
    levels:
      "Info. A literal as short as `3.14` must have the library's name for the constant or, for π, be a factor or an angle; otherwise it is reported only under `strict`.",
    silent: [
      "The value to the full precision of its type",
      "Data tables, and the coefficients of a polynomial",
      "A `decimal`, for which the library has no such constant",
    ],
  },

  literal(node, { facts, code, fixes, report }) {
    const known = node.form === "number" ? knownNear(node.text) : undefined;
    const numeral = known && !isInTable(node) ? significantDigits(node.text) : undefined;
    if (!known || !numeral || !abbreviates(numeral, known) || isCoefficient(node)) return;
    if (numeral.digits.length >= 12 && isAmongLongLiterals(node)) return;
    const value = facts.literal(node)?.value;
    if (!isFloat(value)) return;
    const full = float(value.kind, known.value);
    if (Math.abs(value.value - full.value) <= ulp(full).value) return;
    const count = numeral.digits.length;
    const isMeant = count > known.digits || isUsedAsConstant(facts, node, known);
    const message = `${quote(facts, node)} is ${known.name} to ${count} digits; in full it is ${shortestText(full)}`;
    report(
      node,
      isMeant ? { evidence: "always", isSlight: true } : "pattern",
      message,
      fixes.replace(node, spelt(code, known, full)),
    );
  },
});

function knownNear(text: string): Known | undefined {
  if (text.length < 4 || !text.includes(".")) return undefined;
  const rough = parseFloat(text.replaceAll("_", ""));
  return KNOWN.find(({ value }) => Math.abs(rough - value) < value * 0.004);
}

/** Whether the digits are those of the constant, rounded or cut off. */
function abbreviates({ digits, exponent }: Numeral, known: Known): boolean {
  if (digits.length < known.digits || digits.length > 15) return false;
  const units = multiply(fromNumber(known.value), scaled(1n, 10n, -exponent));
  return [floor(units), roundToEven(units)].includes(BigInt(digits));
}

function isUsedAsConstant(facts: Facts, node: Literal, { idiom }: Known): boolean {
  const signed = withSign(node);
  // `PI = 3.14` stands in for the library's own.
  const name = storedIn(facts, signed)?.name.replaceAll("_", "");
  if (`constant${name}`.toLowerCase() === idiom.toLowerCase()) return true;
  // Factors such as 1.44 and 0.707 have many other sources.
  if (idiom !== "constantPi") return false;
  return carriersOf(facts, signed).some(
    ({ parent }) =>
      isBinary(parent, "*", "/", "%", "**") ||
      (parent?.kind === "assignment" && (parent.operator === "*" || parent.operator === "/")) ||
      (parent?.kind === "call" && ["sin", "cos", "tan"].includes(facts.mathFunction(parent) ?? "")),
  );
}

/** By the library's name where it has one. A call would not do where the compiler wants a constant. */
function spelt(code: CodeWriter, { idiom, formula }: Known, full: FloatValue): Code | undefined {
  const named = formula ? code.write(formula, code.idiom(idiom)) : code.idiom(idiom);
  if (!named) return code.literal(full);
  return full.kind === "float32" ? code.cast("float32", named) : named;
}
