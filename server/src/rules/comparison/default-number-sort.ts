import { expectedBy, type Grounds } from "../../analysis/trials/witness";
import type { Facts } from "../../analysis/facts";
import { carriersOf, originOf } from "../../analysis/flow/routes";
import { findWithin, isBinary, numberOf } from "../../analysis/idioms/shapes";
import { elementTypeOf } from "../../analysis/types/elements";
import { resultsOf } from "../../analysis/types/signatures";
import { mentions, nameOf, vocabulary, wordsOf } from "../../analysis/sources/words";
import { spelledName } from "../../analysis/members/spelled";
import { isUsedAsNumber } from "../../analysis/types/usage";
import { snippet } from "../../explain/text";
import type { Call, Expression, MemberAccess, Node, Variable } from "../../syntax/tree";
import { isExpression } from "../../syntax/walk";
import type { Edit } from "../defining/finding";
import { defineRule } from "../defining/rule";
import { quote } from "../defining/wording";
import { callOn } from "../libraries/members";

const KEEP_ELEMENTS = ["slice", "filter", "reverse", "toReversed", "concat"];
const KEYED_METHODS = ["get", "set", "has", "add"];
const NUMBER_PARSERS = ["Number", "parseFloat", "NumberConstructor.parseFloat"];
const EQUALITY_WORDS = vocabulary("equal equals eql same");
const NUMBER_METHODS = vocabulary("getTime getFullYear getMonth getDate getHours indexOf charCodeAt");
const NUMBER_WORDS = vocabulary("numbers nums integers ints scores prices amounts timestamps durations");
const TAKE_ELEMENT = vocabulary("at pop shift");
const VISIT_ELEMENTS = vocabulary("forEach map filter find some every reduce");
const MAX_DEPTH = 6;
const MAX_TEST_LENGTH = 400;

export const defaultNumberSort = defineRule({
  id: "default-number-sort",
  languages: ["typescript"],
  docs: {
    summary: "`sort()` on numbers with no comparator",
    why: "With no comparator, an array is sorted by the text of its elements, so `[10, 9, 1].sort()` is `[1, 10, 9]`.",
    example: {
      language: "typescript",
      bad: "const ranked = (scores: number[]) => [...scores].sort();",
      good: "const ranked = (scores: number[]) => [...scores].sort((a, b) => a - b);",
    },
    levels:
      "A warning where the elements are known to be numbers, by their type or by what was put in. Info where " +
      "untyped elements only seem to be numbers, and where the result is only joined into a key; two arrays sorted " +
      "only to be compared are reported under `strict`.",
    silent: [
      "Typed arrays, which sort by value",
      "Strings that are not parsed afterwards, and elements of mixed or unknown type",
    ],
  },

  call(call, { facts, fixes, report }) {
    if (!isDefaultSort(call)) return;
    const { object, name } = call.callee;
    const type = facts.typeOf(object);
    if (type.kind !== "array" && type.kind !== "tuple" && type.kind !== "unknown") return;
    const element = elementTypeOf(facts, type);
    const isUntyped = element.kind === "unknown";
    const kind = element.kind === "primitive" ? element.name : undefined;
    const isProven = isUntyped ? holdsNumbers(facts, object, 0) : kind === "float64" || kind === "bigint";
    if (!isProven && !(isUntyped && isUsedAsNumbers(facts, call, object)) && !isParsedAfter(facts, call)) return;

    const comparator = kind === "bigint" ? "(a < b ? -1 : a > b ? 1 : 0)" : "a - b";
    const mayBeMissing = element.kind === "primitive" && element.nullable;
    const subject = isProven
      ? `${name}() orders numbers`
      : `the elements seem to be numbers, but ${name}() orders them`;
    // A comparator on one side alone would break such a test.
    const isCompared = isOnlyCompared(call);
    const outcome = outcomeOf(facts, object);
    const found: Grounds = { evidence: isCompared ? "pattern" : outcome ? "always" : "possible" };
    report(
      call,
      { ...(isProven ? expectedBy(found, object, "This holds numbers") : found), isSlight: makesKey(facts, call) },
      `${subject} as text: ${outcome ?? "10 comes before 9"}`,
      !mayBeMissing &&
        kind !== "string" &&
        !isCompared &&
        fixes.fromEdits([comparatorEdit(call, `(a, b) => ${comparator}`)], { within: call }),
    );
  },
});

/** A key needs the same order each time, and any will do. */
function makesKey(facts: Facts, { parent }: Call): boolean {
  if (parent?.kind !== "member" || parent.name !== "join" || parent.parent?.kind !== "call") return false;
  return carriersOf(facts, parent.parent).some((text) => {
    const use = text.parent;
    if (use?.kind === "index") return use.args[0] === text;
    return use?.kind === "call" && use.args[0] === text && KEYED_METHODS.includes(nameOf(use) ?? "");
  });
}

function comparatorEdit({ args: [given], end }: Call, newText: string): Edit {
  return given ? { start: given.start, end: given.end, newText } : { start: end - 1, end: end - 1, newText };
}

function isDefaultSort(node: Node): node is Call & { callee: MemberAccess } {
  if (node.kind !== "call" || node.callee.kind !== "member") return false;
  if (node.callee.name !== "sort" && node.callee.name !== "toSorted") return false;
  return node.args.every((arg) => arg.kind === "literal" && arg.form === "null");
}

/** Whether an array with no element type was filled with numbers. */
function holdsNumbers(facts: Facts, array: Expression, depth: number): boolean {
  if (depth > MAX_DEPTH) return false;
  const isNumber = (node: Expression): boolean =>
    node.kind === "unary" && node.operator === "..."
      ? holdsNumbers(facts, node.operand, depth + 1)
      : facts.kindOf(node) === "float64" || isBinary(node, "-", "*", "/", "%") || isNumberByName(node);
  const type = facts.typeOf(array);
  const element = elementTypeOf(facts, type);
  if (element.kind !== "unknown") return element.kind === "primitive" && element.name === "float64";
  const origin = originOf(facts, array);
  if (origin.kind === "array") {
    const elements = [...origin.elements, ...addedTo(facts, origin)];
    return elements.length > 0 && elements.every(isNumber);
  }
  if (origin.kind === "new") {
    const made = origin.type?.kind === "namedType" ? origin.type.path.join() : undefined;
    if (made === "Array") return origin.args.length > 1 && origin.args.every(isNumber);
    return made === "Set" && !!origin.args[0] && holdsNumbers(facts, origin.args[0], depth + 1);
  }
  if (origin.kind !== "call" || origin.callee.kind !== "member") return false;
  if (KEEP_ELEMENTS.includes(origin.callee.name)) return holdsNumbers(facts, origin.callee.object, depth + 1);
  if (origin.callee.name === "values" && origin.args[0]) {
    const object = originOf(facts, origin.args[0]);
    const values = object.kind === "object" ? object.properties.map(({ value }) => value) : [];
    return values.length > 0 && values.every(isNumber);
  }
  const isCopy = facts.memberName(origin) === "ArrayConstructor.from";
  const mapper = isCopy ? origin.args[1] : origin.callee.name === "map" && origin.args[0];
  if (!mapper) return isCopy && !!origin.args[0] && holdsNumbers(facts, origin.args[0], depth + 1);
  if (mapper.kind !== "lambda") return NUMBER_PARSERS.includes(facts.memberName(mapper) ?? "");
  const results = resultsOf(mapper.function);
  return results.length > 0 && results.every(isNumber);
}

/** Members that are numbers on every built-in type that has them. */
function isNumberByName(node: Expression): boolean {
  if (node.kind === "member") return node.name === "length";
  return node.kind === "call" && node.callee.kind === "member" && NUMBER_METHODS.has(node.callee.name);
}

/** What is pushed onto an array, or stored at an index of it. */
function addedTo(facts: Facts, array: Expression): Expression[] {
  return carriersOf(facts, array).flatMap(({ parent }) => {
    const use = parent?.parent;
    if (parent?.kind === "index" && use?.kind === "assignment" && use.target === parent) return [use.value];
    const isPush = parent?.kind === "member" && (parent.name === "push" || parent.name === "unshift");
    return isPush && use?.kind === "call" ? use.args : [];
  });
}

/** A name such as `prices`, `sorted[i] - sorted[0]`, or `(sorted[i] + sorted[j]) / 2`. */
function isUsedAsNumbers(facts: Facts, call: Call, array: Expression): boolean {
  if (mentions(nameOf(array), NUMBER_WORDS) && wordsOf(nameOf(array)).length === 1) return true;
  const variable = array.kind === "name" ? facts.variableOf(array) : undefined;
  const holders = [...carriersOf(facts, call), ...(variable ? facts.definitions.readsOf(variable) : [])];
  return holders.flatMap((holder) => elementsReadFrom(facts, holder)).some((element) => isUsedAsNumber(facts, element));
}

/** The places where an element of a list is read: by index, by a loop, by destructuring or in a callback. */
function elementsReadFrom(facts: Facts, list: Expression): readonly Expression[] {
  const { parent } = list;
  const readsOf = (variable: Variable | Expression | undefined): readonly Expression[] =>
    variable?.kind === "variable" ? facts.definitions.readsOf(variable) : [];
  if (parent?.kind === "index") return parent.object === list ? [parent] : [];
  if (parent?.kind === "forEach") return parent.keys ? [] : readsOf(parent.target);
  if (parent?.kind === "variable") return parent.bindings?.flatMap(readsOf) ?? [];
  const call = callOn(list);
  const [name, callback] = [spelledName(call) ?? "", call?.args[0]];
  if (call && TAKE_ELEMENT.has(name)) return [call];
  if (callback?.kind !== "lambda" || !VISIT_ELEMENTS.has(name)) return [];
  return readsOf(callback.function.parameters[name === "reduce" ? 1 : 0]);
}

/** Text that is sorted, and only then parsed: `Object.keys(byYear).sort().map(Number)`. */
function isParsedAfter(facts: Facts, call: Call): boolean {
  const isParser = (node: Expression | undefined): boolean => !!node && facts.hasRole(node, "lenientNumberReader");
  const next = callOn(call);
  const mapper = spelledName(next) === "map" ? next?.args[0] : undefined;
  if (mapper?.kind !== "lambda") return isParser(mapper);
  return resultsOf(mapper.function).some(
    (result) => isParser(result) || (result.kind === "unary" && result.operator === "+"),
  );
}

/** Any order will do to see whether two arrays hold the same. */
function isOnlyCompared(call: Call): boolean {
  const isEquality = (node: Node): boolean =>
    isBinary(node, "==", "!=") || (node.kind === "call" && mentions(nameOf(node), EQUALITY_WORDS));
  const isOtherSort = (node: Node): boolean => node !== call && isDefaultSort(node);
  for (
    let above = call.parent;
    isExpression(above) && above.end - above.start < MAX_TEST_LENGTH;
    above = above.parent
  ) {
    if (isEquality(above)) return !!findWithin(above, isOtherSort);
  }
  return false;
}

/** What a list of constants sorts to, if that is not their order. */
function outcomeOf(facts: Facts, array: Expression): string | undefined {
  const origin = originOf(facts, array);
  if (origin.kind !== "array" || origin.elements.length > 12 || addedTo(facts, origin).length > 0) return undefined;
  const values = origin.elements.map((element) => numberOf(facts, element));
  if (!values.every((value): value is number => Number.isFinite(value))) return undefined;
  const [asText, byValue] = [values.toSorted(), values.toSorted((a, b) => a - b)].map((list) => `[${list.join(", ")}]`);
  return asText === byValue
    ? undefined
    : `${quote(facts, origin)} becomes ${snippet(asText!)}, not ${snippet(byValue!)}`;
}
