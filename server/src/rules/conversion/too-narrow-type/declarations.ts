// A member whose name says that it holds more than its type has room for.
import type { Facts } from "../../../analysis/facts";
import { largeMeaningOf } from "../../../analysis/sources/large";
import type { TypeReference, Variable } from "../../../syntax/tree";
import { where, wordLike } from "../../cues/cue";
import type { Context } from "../../defining/rule";

/** Asked of every field, so it only looks at the spelling. */
const MAY_BE_LARGE = /size|length|bytes|memory|space|ms$|millis/i;

/** What is named for a buffer, a limit or one small part is made to fit. */
const SMALL_PART = /buffer|chunk|block|pixel|header|packet|page|frame|sample|profile|^_?(max|min|default)|^_?size/i;

export const LARGE_MEMBER = where(
  wordLike((name) => MAY_BE_LARGE.test(name) && !!largeMeaningOf(name)),
  (neighbour) => /^(int|Integer|[?,])$/.test(neighbour(-1)),
);

export function checkDeclaration(variable: Variable, { facts, report }: Context): void {
  const { role, name, type, nameSpan } = variable;
  if ((role !== "field" && role !== "property") || !isInt(type) || !MAY_BE_LARGE.test(name)) return;
  const meaning = SMALL_PART.test(name) ? undefined : largeMeaningOf(name);
  if (!meaning || !isFilledFromOutside(facts, variable)) return;
  report(nameSpan, "possible", `${name} is an int, which has no room past 2147483647, and it may be ${meaning}`);
}

function isInt(type: TypeReference | undefined): boolean {
  const inner = type?.kind === "nullableType" ? type.element : type;
  return inner?.kind === "primitiveType"
    ? inner.name === "int32"
    : inner?.kind === "namedType" && inner.path.join() === "Integer";
}

/** A struct mirrors a native layout, and what the file computes itself is judged where it does. */
function isFilledFromOutside(facts: Facts, variable: Variable): boolean {
  const { parent, modifiers, init, accessors } = variable;
  if (parent?.kind !== "type" || parent.form !== "class" || modifiers.static || modifiers.override) return false;
  if (accessors?.length || (init && modifiers.final)) return false;
  return facts.definitions
    .writesOf(variable)
    .every(
      ({ form, value }) =>
        form === "unknown" ||
        (form === "plain" && (!!facts.constant(value!) || facts.variableOf(value!)?.role === "parameter")),
    );
}
