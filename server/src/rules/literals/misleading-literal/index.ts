import type { Facts } from "../../../analysis/facts";
import { perNode } from "../../../analysis/memory";
import { includes, rangeOfKind } from "../../../numbers/interval";
import { isInteger, type NumericKind } from "../../../numbers/value";
import type { ArrayLiteral, Literal, SourceFile } from "../../../syntax/tree";
import { walk } from "../../../syntax/walk";
import { numberLike } from "../../cues/cue";
import { ALL_LANGUAGES, type Context, defineRule } from "../../defining/rule";
import { quote } from "../../defining/wording";
import {
  arrayAround,
  decimalBeside,
  elementLiteral,
  isCountedInOctal,
  isMeantAsOctal,
  isOctalTable,
  TABLE_LENGTH,
} from "./octal";
import { withSign } from "../../../analysis/idioms/literals";
import { expectedBy, type Grounds } from "../../../analysis/trials/witness";

const SPELLING: Grounds = { evidence: "always", isSlight: true };

export const misleadingLiteral = defineRule({
  id: "misleading-literal",
  languages: ALL_LANGUAGES,
  cues: [numberLike(/^0\d|_|l.?$/)],
  docs: {
    summary: "A literal that reads as another number than it is",
    why: "In Java and JavaScript a leading zero makes a number octal, so `010` is 8. The suffix of `1000l` passes for a 1.",
    example: { language: "java", bad: "int[] codes = { 100, 050, 010 };", good: "int[] codes = { 100, 50, 10 };" },
    levels:
      "A warning for an octal literal that stands among decimal ones: in an array, a list of arguments or the fields of a class. Info for any other octal literal, for the suffix `l`, for a group of four digits among groups of three, and for JavaScript's `08` and `09`.",
    silent: [
      "`0`, and `00` to `07`, which are the same in either base",
      "File modes such as `0644`, and octal masks, except under `strict`",
      "A table that is octal throughout, and a function or initializer with 16 or more different octal numbers",
      "Constants that count on from `007` to `010`",
      "A leading zero in C#, which has no octal",
    ],
  },

  literal(node, context) {
    const { text } = node;
    if (text.length < 2 || node.form !== "number") return;
    if (text[0] === "0" && /^0[\d_]+l?$/i.test(text) && reportLeadingZero(context, node)) return;
    if (text.endsWith("l") || text[text.length - 2] === "l") reportSuffix(context, node);
    else if (text.includes("_")) reportGrouping(context, node);
  },
});

/** Whether that settles the literal. */
function reportLeadingZero(context: Context, node: Literal): boolean {
  const { facts, code, fixes, report } = context;
  const literal = facts.literal(node);
  if (!literal?.written || (literal.radix !== 8 && !facts.traits.singleNumberType)) return false;
  const array = arrayAround(node);
  if ((array && isOctalTable(array)) || isCountedInOctal(facts, node)) return false;
  const { kind } = literal.value;
  const [actual, digits] = [literal.written.numerator, node.text.replace(/\D/g, "")];
  const apparent = BigInt(digits);
  if (actual === apparent) {
    if (node.text.endsWith("l")) return false;
    const plain = fixes.replace(node, code.whole(actual, kind), { cosmetic: true });
    const subject = `${quote(facts, node)} is ${actual}`;
    if (literal.radix === 8) report(node, "pattern", `${subject}, but written this way 010 is octal for 8`, plain);
    else
      report(node, SPELLING, `${subject} only because it has an 8 or a 9: written this way 010 is octal for 8`, plain);
    return true;
  }
  const isMeant = isMeantAsOctal(facts, node, digits);
  if (isMeant && node.text.endsWith("l")) return false;
  // A literal with its top bit set stands for a negative number.
  const stored = isInteger(literal.value) ? literal.value.value : actual;
  const decimal = fitsPlace(facts, node, apparent, kind) && fixes.replace(node, code.whole(apparent, kind));
  const explicit = facts.traits.singleNumberType
    ? fixes.replace(node, code.write(`0o${actual.toString(8)}`), { cosmetic: true })
    : !isMeant && fixes.replace(node, code.whole(stored, kind), { purpose: "Keep the value" });
  const message = `${quote(facts, node)} is octal: it is ${stored}, not ${apparent}`;
  const padded = array && array.elements.length >= TABLE_LENGTH ? misreadIn(array) : [];
  if (padded.length > 1 && padded[0] !== node) return true;
  const beside = decimalBeside(node);
  const lone: Grounds = { evidence: "possible" };
  const grounds = beside ? expectedBy(lone, beside, "The number beside it is decimal") : lone;
  if (isMeant) report(node, "pattern", message, explicit);
  else if (padded.length > 1) reportPadding(context, padded, grounds, message);
  else report(node, grounds, message, ...(beside ? [decimal, explicit] : [explicit, decimal]));
  return true;
}

/** The elements that are another number in octal than in decimal. */
const misreadIn = perNode(({ elements }: ArrayLiteral): Literal[] =>
  elements.flatMap((each) => elementLiteral(each) ?? []).filter(({ text }) => /^0+[1-7][0-7]+l?$/i.test(text)),
);

/** Zeros that line up a table are one mistake. */
function reportPadding(
  { facts, fixes, report }: Context,
  padded: readonly Literal[],
  grounds: Grounds,
  message: string,
): void {
  const allFit = padded.every((each) =>
    fitsPlace(facts, each, BigInt(each.text.replace(/l/i, "")), facts.kindOf(each)!),
  );
  const edits = padded.map(({ start, end, text }) => ({ start, end, newText: text.replace(/^0+/, "") }));
  report(
    padded[0]!,
    grounds,
    `${message}; the array has ${padded.length} such literals`,
    allFit && fixes.fromEdits(edits),
  );
}

/** `byte b = 0177` compiles, and `byte b = 177` does not. */
function fitsPlace(facts: Facts, node: Literal, value: bigint, kind: NumericKind): boolean {
  return includes(rangeOfKind(facts.targetKind(withSign(node)) ?? kind), value);
}

/** In `1ul` the letter does not touch the digits. */
const SMALL_SUFFIX = /(?<![uU])l[uU]?$/;

/** Such a literal may get another finding, so it cannot stand for the rest. */
const OCTAL = /^0[\d_]/;

/** A file with this many has one habit, and gets one finding for them all. */
const HABIT = 16;

const smallSuffixesIn = perNode((file: SourceFile): Literal[] => {
  const found: Literal[] = [];
  // The walk would parse every body, and fewer than a habit are not asked for.
  if ((file.text.match(/\b\d\w*l[uU]?\b/g)?.length ?? 0) < HABIT) return found;
  walk(file, (node) => {
    if (node.kind !== "literal" || node.form !== "number") return;
    if (SMALL_SUFFIX.test(node.text) && !OCTAL.test(node.text)) found.push(node);
  });
  return found;
});

function reportSuffix({ facts, fixes, report }: Context, node: Literal): void {
  const value = facts.constant(withSign(node))?.value;
  if (!SMALL_SUFFIX.test(node.text) || !isInteger(value)) return;
  const all = smallSuffixesIn(facts.file);
  const literals = all.length >= HABIT && !OCTAL.test(node.text) ? all : [node];
  if (literals[0] !== node) return;
  const edits = literals.map(({ start, end, text }) => {
    return { start, end, newText: text.replace(SMALL_SUFFIX, (suffix) => suffix.toUpperCase()) };
  });
  const others = literals.length > 1 ? `; the file has ${literals.length} such literals` : "";
  report(
    withSign(node),
    SPELLING,
    `${quote(facts, withSign(node))} is ${value.value}, but its suffix l looks like the digit 1${others}`,
    fixes.fromEdits(edits, { cosmetic: true }),
  );
}

/** `1_000_0000`. A last group of two is left alone, since it counts cents. */
function reportGrouping({ facts, code, fixes, report }: Context, node: Literal): void {
  const [, head, tail, suffix] = /^([1-9]\d{0,2})((?:_0{3,4}){2,6})([a-z]*)$/i.exec(node.text) ?? [];
  const groups = tail?.split("_").slice(1) ?? [];
  if (!groups.includes("000") || !groups.includes("0000") || !facts.literal(node)) return;
  const apparent = head + "_000".repeat(groups.length);
  const [actual, meant] = [head + groups.join(""), apparent.replaceAll("_", "")];
  const message = `${quote(facts, node)} has a group of four digits: it is ${actual}, not ${meant}`;
  report(node, "possible", message, fixes.replace(node, code.write(apparent + suffix)));
}
