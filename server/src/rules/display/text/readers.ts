// Who reads a text: a person, a program, or only whoever looks into a log.
import type { Facts } from "../../../analysis/facts";
import { carriersOf } from "../../../analysis/flow/routes";
import { spelledName } from "../../../analysis/members/spelled";
import { remembered } from "../../../analysis/memory";
import { destinationOf, functionNameAt, mentions, nameOf, vocabulary } from "../../../analysis/sources/words";
import type { Expression, Node } from "../../../syntax/tree";
import { isExpression } from "../../../syntax/walk";
import { callTaking, receiverOf } from "../../libraries/members";
import { type Field, HOLE } from "./fields";
import { isMarkup } from "./pieces";

const LOGGING = vocabulary("log logger logging console debug trace warn assert fail");

/** A log line, an exception's message or a `toString`, where all the digits do no harm. */
export const isDiagnostic = remembered<Expression, boolean>(false, (facts, text) => {
  if (/^toString$/i.test(functionNameAt(text) ?? "")) return true;
  return carriersOf(facts, text).some((carrier) => {
    for (let node: Node | undefined = carrier; isExpression(node); node = node.parent) {
      if (node.parent?.kind === "exit" && node.parent.form === "throw") return true;
      const receiver = node.kind === "call" ? receiverOf(node) : undefined;
      const names = node.kind === "call" ? [spelledName(node), receiver && nameOf(receiver)] : [];
      if (names.some((name) => mentions(name, LOGGING))) return true;
    }
    return false;
  });
});

const SHOWING = vocabulary(
  "text label title content html message tooltip tip caption description display format formatter",
);
/** A property of a style, the inside of a function such as `hsl(`, or a list of lengths and angles. */
const STYLE =
  /\b(width|height|left|right|top|bottom|size|position|basis|margin|padding|opacity|flex)\s*:[^;:]*$|[a-zA-Z\d]\([^)]*$|\uFFFC(rad|deg|px) /;
const SHOWN_ATTRIBUTE = /\b(title|label|alt|text|tip|content)=["']?[^"'=]*$/i;

/** An attribute of an element, or a component's property, which has its own way to show a number. */
export function isInTag({ before, after }: Field): boolean {
  return /<[a-zA-Z][^>]*$/.test(before) || /^[^<]*\/?>/.test(after);
}

/** Whether a person is to read it. In a style or a coordinate, spare digits are never seen. */
export function isForPeople(facts: Facts, field: Field): boolean {
  const { text, before, after } = field;
  if (isInTag(field)) return SHOWN_ATTRIBUTE.test(before);
  if (isMarkup(facts, text) || />[^<]*$/.test(before)) return true;
  if (STYLE.test(before) || /^(px|r?em|pt|deg|v[hw])\b|^%?;/.test(after)) return false;
  if (!facts.traits.singleNumberType) return true;
  const hasWords = new RegExp(`\\p{L}{3,}:? [^${HOLE}]*$`, "u").test(before) || /^\S* \p{L}{2,}/u.test(after);
  return hasWords || isNamedAsShown(facts, text);
}

export function isNamedAsShown(facts: Facts, text: Expression): boolean {
  return carriersOf(facts, text).some((carrier) => mentions(takerOf(facts, carrier), SHOWING));
}

function takerOf(facts: Facts, text: Expression): string | undefined {
  if (text.kind === "assignment") return nameOf(text.target);
  return spelledName(callTaking(text)) ?? destinationOf(facts, text);
}
