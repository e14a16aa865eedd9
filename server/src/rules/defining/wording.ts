// How messages show code and numbers.
import type { Constant } from "../../analysis/constants/constant";
import { isRefused, overflowOf } from "../../analysis/constants/overflow";
import type { Facts } from "../../analysis/facts";
import { isWitness } from "../../analysis/trials/grounds";
import type { Grounds, Witness } from "../../analysis/trials/witness";
import { snippet } from "../../explain/text";
import { exactText, fractionText, rationalText, shortestText } from "../../numbers/format";
import type { Ideal } from "../../numbers/ideal";
import { isFloat, type Value } from "../../numbers/value";
import type { Cast, Expression, Node, Span } from "../../syntax/tree";
import { fileOf, outerSpan, sidesOf } from "../../syntax/walk";
import type { WitnessText } from "./finding";

const RESULTS: Readonly<Record<string, string>> = {
  "+": "sum",
  "-": "difference",
  "*": "product",
  "/": "quotient",
  "%": "remainder",
  "**": "power",
};

/** The code where it fits on one short line, and otherwise its outline: "Math.atan2(…)", "… / count", "a quotient". */
export function quote(facts: Facts, at: Node | Span): string {
  return quoteOr(facts, at, "") || ("kind" in at && outline(facts, at)) || codeOf(facts, at);
}

/** The code itself where it fits. Half a quote says less than a word does. */
export function quoteOr(facts: Facts, at: Node | Span, fallback: string): string {
  const text = codeOf(facts, at);
  return text.endsWith("…") ? fallback : text;
}

/** As `quote`, with the parentheses that an operand has. */
export function quoteOperand(facts: Facts, operand: Expression): string {
  return (fileOf(operand) === facts.file && quoteOr(facts, outerSpan(operand), "")) || quote(facts, operand);
}

function codeOf(facts: Facts, at: Node | Span): string {
  const file = "kind" in at ? fileOf(at) : facts.file;
  // Another file's text is not kept.
  if (file !== facts.file)
    return "kind" in at && at.kind === "literal" ? snippet(at.text) : "a value from another file";
  return snippet(facts.file.text.slice(at.start, at.end));
}

function outline(facts: Facts, node: Node): string | undefined {
  if (node.kind === "call") return `${quote(facts, node.callee)}(${node.args.length > 0 ? "…" : ""})`;
  if (node.kind === "member") return `${node.object.kind === "name" ? node.object.name : "…"}.${node.name}`;
  if (node.kind === "index") return `${node.object.kind === "name" ? node.object.name : "…"}[…]`;
  if (node.kind === "cast") return castOutline(facts, node);
  if (node.kind !== "binary" && node.kind !== "assignment") return undefined;
  const [left, right] = sidesOf(node).map((side) => quoteOr(facts, outerSpan(side), "…"));
  const operator = codeOf(facts, node.operatorSpan);
  if (right !== "…") return `… ${operator} ${right}`;
  if (left !== "…") return `${left} ${operator} …`;
  const result = RESULTS[node.operator ?? ""];
  return result && `a ${result}`;
}

/** "(int) (…)", or "(int) Math.ceil(…)". */
function castOutline(facts: Facts, cast: Cast): string {
  const { operand } = cast;
  if (cast.start === outerSpan(operand).start) return "a cast";
  const prefix = codeOf(facts, { start: cast.start, end: outerSpan(operand).start }).trim();
  return `${prefix} ${operand.kind === "call" ? outline(facts, operand) : "(…)"}`;
}

/** A whole float is shown in full, since its short form hides digits; any other in the fewest digits that identify it. */
export function valueText(value: Value): string {
  const isWholeFloat = isFloat(value) && Number.isInteger(value.value) && Math.abs(value.value) < 1e30;
  return isWholeFloat ? exactText(value) : shortestText(value);
}

export function idealText({ ideal }: Constant): string | undefined {
  return ideal && rationalText(ideal.value);
}

/** "days = 30", or "width = 46341 and height = 46341". Empty where it has no inputs. */
export function inputsText(facts: Facts, { inputs }: Witness): string {
  const all = inputs.map((input) => `${quoteOperand(facts, input.node)} = ${valueText(input.value)}`);
  return all.length > 1 ? `${all.slice(0, -1).join(", ")} and ${all.at(-1)}` : all.join("");
}

/** "for days = 30 it is -1702967296, not 2592000000". */
export function outcomeText(facts: Facts, witness: Witness): string {
  const { got, wanted } = witnessText(facts, witness);
  const given = witness.inputs.length > 0 ? `for ${inputsText(facts, witness)} ` : "";
  const result = "throws" in witness.got ? got : `is ${got}`;
  const caveat = witness.isApproximate ? LAST_PLACE : "";
  return `${given}it ${result}${wanted === undefined ? "" : `${"throws" in witness.got ? " instead of giving" : ", not"} ${wanted}`}${caveat}`;
}

/** ": for done = 1 and total = 2 it is 0, not 0.5", or nothing where the code could not be run. */
export function exampleText(facts: Facts, grounds: Grounds): string {
  return isWitness(grounds) ? `: ${outcomeText(facts, grounds)}` : "";
}

/** ", and file.size is a size in bytes", where the table of sources says what an input is. */
export function describedText(facts: Facts, { inputs, evidence }: Witness): string {
  const input = inputs.find(({ description }) => description);
  const verb = input && (evidence === "reached" || facts.memberName(input.node)) ? "is" : "may be";
  return input ? `, and ${quoteOperand(facts, input.node)} ${verb} ${input.description}` : "";
}

export function witnessText(facts: Facts, { inputs, got, wanted }: Witness): WitnessText {
  const meant = typeof wanted === "object" ? wantedText(wanted) : wanted?.toString();
  // The short form of a float can be the very number that it misses.
  const shown = "throws" in got ? `throws ${got.throws}` : valueText(got) === meant ? exactText(got) : valueText(got);
  return {
    inputs: Object.fromEntries(inputs.map(({ node, value }) => [wholeCodeOf(facts, node), valueText(value)])),
    got: shown,
    ...(meant !== undefined && { wanted: meant }),
  };
}

/** Two long inputs may have one outline, so as keys they stand in full. */
function wholeCodeOf(facts: Facts, node: Node): string {
  return fileOf(node) === facts.file
    ? facts.file.text.slice(node.start, node.end).replace(/\s+/g, " ")
    : quote(facts, node);
}

function wantedText({ value }: Ideal): string {
  return value.denominator === 1n ? rationalText(value, 40) : fractionText(value, 9);
}

/** What to add after a value that not every runtime gives. */
export function caveatOf({ approximate, unspecified, settledFrom }: Constant): string {
  if (unspecified)
    return settledFrom ? ` (from .NET ${settledFrom}; unspecified before)` : " (C# leaves this unspecified)";
  return approximate ? LAST_PLACE : "";
}

export const BY_RUNTIME = "depending on how the runtime rounds the last place";
export const LAST_PLACE = " (a runtime may round the last place differently)";

/** What an overflow at `node` does in the project's builds: what `wraps` says, or what `throws` says, or either. */
export function byOverflow(facts: Facts, node: Expression, wraps: string, throws = wraps): string {
  const overflow = overflowOf(facts, node);
  if (overflow === "varies") return `${wraps}; a build that checks for overflow throws OverflowException instead`;
  return overflow === "throw" ? throws : wraps;
}

/** What a cast does with a number that does not fit, where it has no one value to show. */
export function misfitText(facts: Facts, cast: Expression): string {
  const outcome = facts.evaluate(cast);
  if (outcome && "throws" in outcome) return isRefused(facts, cast) ? "does not compile" : `throws ${outcome.throws}`;
  return overflowOf(facts, cast) === "varies"
    ? "gives another number, or throws OverflowException in a build that checks for overflow"
    : "gives an unspecified number on this project's target";
}

export function typeName(facts: Facts, kind: Value["kind"]): string {
  return facts.language.arithmetic.typeName(kind);
}

/** "an int", "a long", "a uint". */
export function aType(facts: Facts, kind: Value["kind"]): string {
  const name = typeName(facts, kind);
  return `${name === "int" || name === "sbyte" ? "an" : "a"} ${name}`;
}
