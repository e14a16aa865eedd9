import type { Facts } from "../../analysis/facts";
import { isBitOperation, otherOperand } from "../../analysis/shapes";
import { destinationOf, mentions, nameOf, vocabulary } from "../../analysis/words";
import { includes, rangeOfKind } from "../../numbers/interval";
import { isComparison } from "../../numbers/operations";
import { isInteger, type NumericKind } from "../../numbers/value";
import type { Expression, Literal } from "../../syntax/tree";
import { ALL_LANGUAGES, type Context, defineRule } from "../rule";
import { quote } from "../wording";
import { numberLiteralIn, withSign } from "./written";

export const misleadingLiteral = defineRule({
  id: "misleading-literal",
  languages: ALL_LANGUAGES,
  docs: {
    summary: "A literal that reads as another number than it is",
    why: "In Java and JavaScript a leading zero makes a number octal, so `010` is 8. The suffix of `1000l` passes for a 1.",
    example: { language: "java", bad: "int[] codes = { 100, 050, 010 };", good: "int[] codes = { 100, 50, 10 };" },
    levels:
      "A warning for an octal literal. Info for the suffix `l`, for a round number with a group of four digits among " +
      "groups of three, and for JavaScript's `08` and `09`. Under `strict`, also octal that is harmless or looks meant.",
    silent: [
      "`0`, and `00` to `07`, which are the same in either base",
      "File modes such as `0644`, and octal masks",
      "A table that is octal throughout",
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
function reportLeadingZero({ facts, code, fixes, report }: Context, node: Literal): boolean {
  const literal = facts.literal(node);
  if (!literal?.written || (literal.radix !== 8 && !facts.traits.singleNumberType)) return false;
  const { parent } = withSign(node);
  if (parent?.kind === "array" && isOctalTable(parent.elements)) return false;
  const { kind } = literal.value;
  const [actual, digits] = [literal.written.numerator, node.text.replace(/\D/g, "")];
  const apparent = BigInt(digits);
  if (actual === apparent) {
    if (node.text.endsWith("l")) return false;
    const plain = fixes.replace(node, code.whole(actual, kind), { safe: true });
    const subject = `${quote(facts, node)} is ${actual}`;
    if (literal.radix === 8) report.unproven(node, `${subject}, but written this way 010 is octal for 8`, plain);
    else report.info(node, `${subject} only because it has an 8 or a 9: written this way 010 is octal for 8`, plain);
    return true;
  }
  const isMeant = isMeantAsOctal(facts, node, digits);
  if (isMeant && node.text.endsWith("l")) return false;
  // A literal with its top bit set stands for a negative number.
  const stored = isInteger(literal.value) ? literal.value.value : actual;
  const decimal = fitsPlace(facts, node, apparent, kind) && fixes.replace(node, code.whole(apparent, kind));
  const explicit = facts.traits.singleNumberType
    ? fixes.replace(node, code.write(`0o${actual.toString(8)}`), { safe: true })
    : !isMeant && fixes.replace(node, code.whole(stored, kind), { purpose: "Keep the value" });
  const message = `${quote(facts, node)} is octal: it is ${stored}, not ${apparent}`;
  if (isMeant) report.unproven(node, message, explicit);
  else report.warning(node, message, decimal, explicit);
  return true;
}

/** `byte b = 0177` compiles, and `byte b = 177` does not. */
function fitsPlace(facts: Facts, node: Literal, value: bigint, kind: NumericKind): boolean {
  return includes(rangeOfKind(facts.targetKind(withSign(node)) ?? kind), value);
}

const OCTAL_WORDS = vocabulary(`
  oct octal mode modes perm perms permission permissions chmod fchmod lchmod umask mkdir mkdirs mkfifo mask
  irwxu irwxg irwxo irusr iwusr ixusr irgrp iwgrp ixgrp iroth iwoth ixoth isuid isgid isvtx
  ifmt ifdir ifreg iflnk ifblk ifchr ififo ifsock`);

/** The usual permissions, after any special bits or a file type. */
const FILE_MODE = /^0+(?:[1247]|(?:4|10|12)0)?(?:7[0157][0145]|777|6[046][04]|666|4[04][04]|5[05][05])$/;
const OCTAL_TABLE_LENGTH = 8;

function isMeantAsOctal(facts: Facts, node: Literal, digits: string): boolean {
  const signed = withSign(node);
  const { parent } = signed;
  if (FILE_MODE.test(digits) || isBitOperation(parent)) return true;
  if (parent?.kind === "array") return namesOctal(facts, parent);
  if (parent?.kind === "binary" && isComparison(parent.operator)) {
    const other = otherOperand(parent, signed);
    return isBitOperation(other) || mentions(nameOf(other), OCTAL_WORDS);
  }
  return namesOctal(facts, signed) || (parent?.kind === "call" && mentions(nameOf(parent), OCTAL_WORDS));
}

function namesOctal(facts: Facts, value: Expression): boolean {
  return mentions(destinationOf(facts, value), OCTAL_WORDS);
}

/** Padding that lines up decimal numbers leaves the widest without a zero. Both ends tell, however long it is. */
function isOctalTable(elements: readonly Expression[]): boolean {
  const ends = [...elements.slice(0, OCTAL_TABLE_LENGTH), ...elements.slice(-OCTAL_TABLE_LENGTH)];
  return elements.length >= OCTAL_TABLE_LENGTH && ends.every((each) => numberLiteralIn(each)?.text.startsWith("0"));
}

function reportSuffix({ facts, fixes, report }: Context, node: Literal): void {
  // In `1ul` the letter does not touch the digits.
  const [, digits, suffix] = /^(.*[^u])(lu?)$/i.exec(node.text) ?? [];
  const value = facts.constant(withSign(node))?.value;
  if (!digits || !suffix || !isInteger(value)) return;
  const fix = fixes.fromEdits([{ start: node.start, end: node.end, newText: digits + suffix.toUpperCase() }], {
    safe: true,
  });
  report.info(
    withSign(node),
    `${quote(facts, withSign(node))} is ${value.value}, but its suffix l looks like the digit 1`,
    fix,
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
  report.info(node, message, fixes.replace(node, code.write(apparent + suffix)));
}
