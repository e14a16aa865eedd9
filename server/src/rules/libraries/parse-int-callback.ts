import type { Facts } from "../../analysis/facts";
import { originOf } from "../../analysis/flow/routes";
import { isPrimitive } from "../../analysis/types/type";
import type { Call, Expression } from "../../syntax/tree";
import { defineRule } from "../defining/rule";
import { quote } from "../defining/wording";
import { callbackArgumentTypes, constantText, receiverOf } from "./members";
import { spelledName } from "../../analysis/members/spelled";

/** The methods of an array that call back with the element and its index. */
const INDEXED: ReadonlySet<string | undefined> = new Set([
  ...["map", "flatMap", "filter", "every", "some"],
  ...["find", "findIndex", "findLast", "findLastIndex"],
]);
const EXAMPLE = '["10", "10", "10"] gives [10, NaN, 2]';
const MAX_SHOWN = 8;

export const parseIntCallback = defineRule({
  id: "parse-int-callback",
  languages: ["typescript"],
  docs: {
    summary: "`parseInt` as the callback of `map`",
    why: '`map` passes each index as a second argument, and `parseInt` takes that for the radix: `["10", "10", "10"].map(parseInt)` is `[10, NaN, 2]`.',
    example: {
      language: "typescript",
      bad: 'const parts = "1.10.3".split(".").map(parseInt);',
      good: 'const parts = "1.10.3".split(".").map((text) => parseInt(text, 10));',
    },
    levels:
      "A warning for `map`, `Array.from` and the other methods that pass an index. Under `strict`, also the `map` of a type or module that cannot be seen.",
    silent: [
      "`parseFloat` and `Number`, which take one argument",
      "A `map` that is known to pass the value alone",
      "An array literal of one element",
    ],
  },

  call(call, { facts, code, fixes, report }) {
    const name = spelledName(call);
    if (!INDEXED.has(name) && name !== "from" && name !== "fromAsync") return;
    const callback = call.args.slice(0, 2).find((argument) => isParseInt(facts, argument));
    if (!callback) return;
    const isFirst = callback === call.args[0];
    const passes = passesIndex(facts, call, callback);
    const texts = textsOf(facts, isFirst ? receiverOf(call) : call.args[0]);
    if (passes === false || (texts && texts.length < 2)) return;
    const parameter = spelledName(callback) === "text" ? "digits" : "text";
    const gives = texts && texts.length <= MAX_SHOWN && (name === "map" || name === "from") && outcomeOf(texts);
    report(
      callback,
      !passes ? "pattern" : gives ? "always" : "reached",
      `${name} passes each index to ${quote(facts, callback)} as the radix: ${gives || EXAMPLE}`,
      fixes.replace(callback, code.write(`(${parameter}) => $0(${parameter}, 10)`, callback)),
      fixes.replace(callback, code.write("{Number}")),
    );
  },
});

function isParseInt(facts: Facts, argument: Expression): boolean {
  if (argument.kind !== "name" && argument.kind !== "member") return false;
  const origin = originOf(facts, argument);
  if (origin.kind === "call" || (origin.kind !== "name" && spelledName(origin) !== "parseInt")) return false;
  const isGlobal = ["window", "globalThis", "self", "global"].includes(spelledName(receiverOf(origin)) ?? "");
  return isGlobal || ["parseInt", "NumberConstructor.parseInt"].includes(facts.memberName(origin) ?? "");
}

/** None where it cannot be told. */
function passesIndex(facts: Facts, call: Call, callback: Expression): boolean | undefined {
  const isFirst = callback === call.args[0];
  if (facts.memberName(call)) return isFirst === INDEXED.has(spelledName(call));
  const types = callbackArgumentTypes(facts, callback);
  if (types) return !!types[1] && isPrimitive(types[1], "float64");
  // The utility libraries that take the list first, `_.map(list, f)`, pass the index. Those that take it last do not.
  if (!isFirst) return spelledName(call) === "map" || undefined;
  const receiver = receiverOf(call);
  if (call.args.length > 1) return false;
  if (!receiver || (receiver.kind === "name" && isModule(facts, receiver))) return undefined;
  return facts.typeOf(receiver).kind !== "unresolved" || undefined;
}

function isModule(facts: Facts, name: Expression & { kind: "name" }): boolean {
  const isImported = facts.file.imports.some(
    (each) => each.name === name.name && (each.form === "alias" || each.path[0] === "default"),
  );
  return isImported || spelledName(originOf(facts, name)) === "require";
}

/** The elements of a literal array of strings, or of a literal string that is split. */
function textsOf(facts: Facts, list: Expression | undefined): string[] | undefined {
  const origin = list && originOf(facts, list);
  // An array in a variable may have grown since.
  if (list?.kind === "array") {
    const texts = list.elements.map((element) => plainText(facts, element));
    return texts.every((text) => text !== undefined) ? texts : undefined;
  }
  if (origin !== list || origin?.kind !== "call" || spelledName(origin) !== "split" || origin.args.length !== 1)
    return undefined;
  const [whole, separator] = [plainText(facts, receiverOf(origin)), plainText(facts, origin.args[0])];
  return separator === undefined ? undefined : whole?.split(separator);
}

function plainText(facts: Facts, node: Expression | undefined): string | undefined {
  const text = constantText(facts, node);
  return text?.includes("\\") ? undefined : text;
}

function outcomeOf(texts: readonly string[]): string | undefined {
  // Runtimes may round a longer number differently.
  if (texts.some((text) => text.length > 15)) return undefined;
  const [got, meant] = [texts.map((text, index) => parseInt(text, index)), texts.map((text) => parseInt(text, 10))];
  return got.join() === meant.join() ? undefined : `the result is [${got.join(", ")}], not [${meant.join(", ")}]`;
}
