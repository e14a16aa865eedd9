import type { Facts } from "../../../analysis/facts";
import { spelledName } from "../../../analysis/members/spelled";
import { isFloatKind } from "../../../numbers/value";
import { numberKindOf } from "../../../analysis/trials/operands";
import { NAMES_FLOAT, TEXT } from "../../cues/calls";
import { inFilesWith } from "../../cues/cue";
import { MINUS, PRODUCT, QUOTIENT, SUM } from "../../cues/operators";
import type { Offer } from "../../defining/finding";
import { ALL_LANGUAGES, type Context, defineRule } from "../../defining/rule";
import { quote } from "../../defining/wording";
import { type Field, onTexts } from "../text/fields";
import { isDiagnostic, isForPeople, isInTag } from "../text/readers";
import { checkCents } from "./cents";
import { type Formula, formulasIn, mayBeComputed } from "./formulas";
import { checkSnapping } from "./snapping";
import { callTaking, playsRole } from "../../libraries/members";
import { noiseOf } from "./noise";

const texts = onTexts((fields, context) => {
  for (const field of fields) if (!field.isSet) check(field, context);
});

export const floatNoise = defineRule({
  id: "float-noise",
  languages: ALL_LANGUAGES,
  // A formula that is not in the same body is in a member of the same file, whose type is then written there.
  cues: [PRODUCT, QUOTIENT, SUM, MINUS, ...TEXT.map((cue) => inFilesWith(NAMES_FLOAT, cue))],
  docs: {
    summary: "A computed price, percentage or quotient that is shown or sent with all its digits",
    why:
      "A float holds most decimals only nearly, and arithmetic brings the error into view: `0.07 * 100` is written as " +
      "7.000000000000001. A person sees the digits, and a payment service refuses an amount of 1998.9999999999998 cents.",
    example: {
      language: "typescript",
      bad: "const label = (price: number, count: number) => `Total: ${price * count}`;",
      good: "const label = (price: number, count: number) => `Total: ${(price * count).toFixed(2)}`;",
    },
    levels:
      "A warning where a value is rounded and then scaled, which undoes the rounding. Info for sums and products of " +
      "money, for percentages and quotients, for multiples of a decimal step, and for an amount times 100 that is passed on as cents.",
    fixes: "Two places suit most currencies and percentages. Six places only hide the error.",
    silent: [
      "A value that is rounded or formatted last, and `decimal`",
      "Whole numbers, and other arithmetic on values that nothing shows to be decimals",
      "Styles and attributes that nobody reads, logs, exceptions and `toString`",
      "A project for .NET Framework, which writes a double with 15 digits",
    ],
  },

  ...texts,

  binary(node, context) {
    texts.binary!(node, context);
    if (node.operator !== "*") return;
    checkSnapping(node, context);
    if (context.facts.traits.singleNumberType) checkCents(node, context);
  },
});

function check(field: Field, context: Context): void {
  const { facts, report } = context;
  const { value } = field;
  if ((isInTag(field) && !isForPeople(facts, field)) || !mayBeComputed(facts, value)) return;
  if (isDiagnostic(facts, field.text) || !isFloatKind(numberKindOf(facts, value)) || hidesLastDigits(facts)) return;
  if (playsRole(facts, callTaking(field.text), "lenientNumberReader")) return;
  for (const formula of formulasIn(facts, field)) {
    // A price is as wrong in a request as on a page.
    const matters = (formula.sort === "money" && !isInTag(field)) || isForPeople(facts, field);
    if (!matters) continue;
    const noise = noiseOf(context, formula);
    if (!noise) continue;
    const { start, end } = formula.node;
    const reasons = [
      ...(noise.grounds.reasons ?? []),
      ...(formula.node === value ? [] : [{ start, end, note: "It is computed here" }]),
    ];
    const message = `${quote(facts, value)} is written with all its digits: ${noise.example}`;
    // A fix rounds what is written, and the formula that is elsewhere keeps its value.
    const grounds = { ...noise.grounds, reasons, ...(formula.node !== value && { wanted: undefined }) };
    return report(value, grounds, message, ...offersFor(context, field, formula));
  }
}

function hidesLastDigits({ language, project }: Facts): boolean {
  return language.id === "csharp" && (project.target()?.library ?? Infinity) < 3;
}

function offersFor({ facts, code, fixes }: Context, field: Field, { sort }: Formula): (Offer | undefined)[] {
  const { value, writer } = field;
  if (facts.isNullable(value)) return [];
  const isConverted = /^(toString|valueOf|String)$/i.test(spelledName(writer) ?? "");
  const shown = fixes.replace(isConverted ? writer : value, code.idiom("twoPlacesText", value));
  const isDouble = numberKindOf(facts, value) === "float64";
  const steadied = isDouble ? fixes.replace(value, code.idiom("roundedToSixPlaces", value)) : undefined;
  if (sort === "share") return [shown];
  return sort === "money" ? [shown, steadied] : [steadied, shown];
}
