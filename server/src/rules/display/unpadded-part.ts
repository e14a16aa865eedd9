import type { Facts } from "../../analysis/facts";
import { originOf } from "../../analysis/flow/routes";
import { isBinary, numberOf, otherOperand } from "../../analysis/idioms/shapes";
import { spelledName } from "../../analysis/members/spelled";
import { lastWordOf } from "../../analysis/sources/quantities";
import { mentions, nameOf, vocabulary } from "../../analysis/sources/words";
import { includes } from "../../numbers/interval";
import { isIntegerKind } from "../../numbers/value";
import type { Expression } from "../../syntax/tree";
import { isWholeValue, wholePartOf } from "../conversion/whole-part";
import { members, stringLike, wordLike } from "../cues/cue";
import { PRODUCT, REMAINDER } from "../cues/operators";
import type { Offer } from "../defining/finding";
import { ALL_LANGUAGES, type Context, defineRule } from "../defining/rule";
import { quote } from "../defining/wording";
import { playsRole } from "../libraries/members";
import { remainderOf } from "./remainders";
import { type Field, HOLE, onTexts } from "./text/fields";
import { isDiagnostic } from "./text/readers";

export const unpaddedPart = defineRule({
  id: "unpadded-part",
  languages: ALL_LANGUAGES,
  // The part, or the mark before it. Either may be named by a constant.
  cues: [
    members("clockComponent", "durationComponent", "timePart"),
    wordLike((name) => /^(MINUTE|SECOND|MILLISECOND)$/.test(name) || mentions(name, FRACTIONS)),
    REMAINDER,
    PRODUCT,
    stringLike(/^@?["'][:.]["']$|(\}|%\w+)[:.][{%]/),
  ],
  docs: {
    summary: "A fraction after a point, or minutes after a colon, written without leading zeros",
    why:
      "A number is written with no leading zeros, but after a point they count: 3 seconds and 5 milliseconds come out " +
      "as 3.5. After a colon, five past nine comes out as 9:5.",
    example: {
      language: "java",
      bad: 'String price(long cents) {\n    return cents / 100 + "." + cents % 100;\n}',
      good: 'String price(long cents) {\n    return cents / 100 + "." + String.format("%02d", cents % 100);\n}',
    },
    levels:
      "A warning for the milliseconds of a clock or a duration after a point, outside logs. Info for a remainder, for " +
      "a value whose name says that it is a fraction, and for minutes or seconds after a colon.",
    silent: [
      "A part that is padded to its full width, or is tested for being short",
      "Tenths, which have one digit",
      "A part that follows other text than a value and a point or a colon",
    ],
  },

  ...onTexts((fields, context) => {
    for (const field of fields) if (field.before.at(-2) === HOLE) check(field, context);
  }),
});

interface Part {
  /** What it stays below. None where only its name tells that it is a part. */
  readonly limit?: number;
  readonly isFromLibrary?: boolean;
}

function check(field: Field, context: Context): void {
  const { facts, report } = context;
  const { value, before, after, width = 0 } = field;
  const mark = before.at(-1)!;
  // A third number after a second point makes a version, a date or an address.
  const isDotted = after.startsWith(`.${HOLE}`) || before.endsWith(`${HOLE}.${HOLE}.`);
  const part = mark === ":" || (mark === "." && !isDotted) ? partOf(facts, field) : undefined;
  if (!part || (mark === ":" ? part.limit !== 60 : !/^(100+|undefined)$/.test(`${part.limit}`))) return;
  const digits = part.limit && `${part.limit - 1}`.length;
  if (width >= (digits ?? 1) || !mayBeShort(facts, value)) return;
  const written = "5".padStart(width, "0");
  const outcome = digits
    ? `5 is written as ${mark}${written}, not ${mark}${"5".padStart(digits, "0")}`
    : "5 and 50 are written as .5 and .50, which are the same fraction";
  const isSure = mark === "." && part.isFromLibrary && !isDiagnostic(facts, field.text);
  const message = `${quote(facts, value)} lacks its leading zeros: ${outcome}`;
  report(value, isSure ? "reached" : "possible", message, !!digits && padded(context, field, digits));
}

const FRACTIONS = vocabulary("ms millis milliseconds millisecond msec micros microseconds nanos nanoseconds cents");
const VERSIONS = vocabulary("version ver revision firmware");

function partOf(facts: Facts, { value, places }: Field): Part | undefined {
  if (places) return undefined;
  const origin = originOf(facts, value);
  const limit = libraryLimitOf(facts, origin);
  if (limit) return { limit, isFromLibrary: true };
  let uncut = origin;
  for (let cut = wholePartOf(facts, uncut); cut; cut = wholePartOf(facts, uncut)) uncut = cut.operand;
  const remainder = remainderOf(facts, uncut);
  // The 10 of version 1.10 is no fraction.
  if (remainder) return mentions(nameOf(remainder.dividend), VERSIONS) ? undefined : { limit: remainder.limit };
  const isNumber = !!facts.kindOf(value) || /Int\d*([BL]E)?$/.test(spelledName(origin) ?? "");
  return isNumber && FRACTIONS.has(lastWordOf(value)) ? {} : undefined;
}

function libraryLimitOf(facts: Facts, node: Expression): number | undefined {
  const roles = ["clockComponent", "durationComponent", "timePart"] as const;
  const field = node.kind === "call" && playsRole(facts, node, "calendarField") ? node.args[0] : undefined;
  const name = field ? spelledName(field) : roles.some((role) => playsRole(facts, node, role)) && spelledName(node);
  if (/milli/i.test(name || "")) return 1000;
  if (/^(get|to)Nano/.test(name || "")) return 1e9;
  return /^(get|to)?(UTC)?(minute|second)/i.test(name || "") ? 60 : undefined;
}

/** Code that tests for one digit pads in its own way. */
function mayBeShort(facts: Facts, value: Expression): boolean {
  const [range, variable] = [facts.rangeAsUsed(value), facts.variableOf(value)];
  const isTested = (read: Expression): boolean =>
    isBinary(read.parent, "<", "<=", ">", ">=") &&
    /^(9+|10+)$/.test(`${numberOf(facts, otherOperand(read.parent, read))}`);
  return (!range || includes(range, 5)) && !(variable && facts.definitions.readsOf(variable).some(isTested));
}

function padded({ facts, code, fixes }: Context, field: Field, digits: number): Offer | undefined {
  const { value, spec, isSet, width, writer } = field;
  const isInteger = isIntegerKind(facts.kindOf(value)) && !facts.isNullable(value);
  if (spec) {
    const old = facts.file.text.slice(spec.start, spec.end);
    const newText = old.replace(/^(%(?:\d+\$)?)\d*[ds]$/, `$10${digits}d`);
    return isInteger && newText !== old ? fixes.fromEdits([{ ...spec, newText }], { within: writer }) : undefined;
  }
  if (isSet || width) return undefined;
  if (facts.traits.singleNumberType) {
    const isWhole = isWholeValue(facts, value) || !!libraryLimitOf(facts, originOf(facts, value));
    const text = code.idiom("zeroPadded", value, code.write(`${digits}`));
    return fixes.replace(value, text, isWhole ? {} : { purpose: "Pad it, if it is whole" });
  }
  const format = facts.language.id === "java" ? `"%0${digits}d"` : `"D${digits}"`;
  const isConverted = writer.kind === "call" && /^(toString|valueOf)$/i.test(spelledName(writer)!);
  return isInteger
    ? fixes.replace(isConverted ? writer : value, code.idiom("formatted", value, code.write(format)))
    : undefined;
}
