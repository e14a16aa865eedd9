import type { Facts } from "../../analysis/facts";
import { guardsOf } from "../../analysis/flow/guards";
import { sameExpression } from "../../analysis/idioms/shapes";
import { isText } from "../../analysis/idioms/text";
import { spelledName } from "../../analysis/members/spelled";
import { supertypeNamed } from "../../analysis/types/members";
import { numericKindOf } from "../../analysis/types/type";
import { bitWidth, isIntegerKind, type NumericKind } from "../../numbers/value";
import type { Call, Expression } from "../../syntax/tree";
import { calledWith } from "../cues/calls";
import { isNoNumber, isString } from "../cues/context";
import { inLanguage, spelt, where } from "../cues/cue";
import { CASTS } from "../cues/operators";
import { type Context, defineRule, TYPED_LANGUAGES } from "../defining/rule";
import { aType, quote } from "../defining/wording";
import { receiverOf } from "./members";
import { checkUnboxing } from "./unboxing";

/** The methods that take any object, with the type that declares them and which of its arguments they look for. */
const SEARCHES: readonly (readonly [type: string, position: number, methods: readonly string[]])[] = [
  ["java.util.Map", 0, ["get", "getOrDefault", "containsKey", "remove"]],
  ["java.util.Map", 1, ["containsValue"]],
  ["java.util.Collection", 0, ["contains", "indexOf", "lastIndexOf", "remove"]],
];
const NAMES: ReadonlySet<string | undefined> = new Set([
  "equals",
  "Equals",
  ...SEARCHES.flatMap(([, , names]) => names),
]);

export const boxedTypeMismatch = defineRule({
  id: "boxed-type-mismatch",
  languages: TYPED_LANGUAGES,
  cues: [
    calledWith(inLanguage("java", { spellings: () => SEARCHES.flatMap(([, , names]) => names) }), ([first]) =>
      mayBeNumber(first),
    ),
    calledWith(
      where(spelt("equals Equals"), (neighbour) => !isString(neighbour(-2))),
      (args) => args.length <= 2 && args.every(mayBeNumber),
    ),
    ...CASTS,
  ],
  docs: {
    summary: "A boxed number that is compared with, looked up among or cast to numbers of another type",
    why:
      "`equals`, `Map.get` and `contains` take any object, so nothing converts their argument. An `Integer` never " +
      "equals a `Long`, whatever their values: `aLong.equals(0)` is false, and an `int` key finds nothing in a `Map<Long, …>`. " +
      "A cast of an object does not convert either: it throws unless the box is of that very type.",
    example: {
      language: "java",
      bad: "String owner(Map<Long, String> owners, int id) {\n    return owners.get(id);\n}",
      good: "String owner(Map<Long, String> owners, int id) {\n    return owners.get((long) id);\n}",
    },
    levels:
      "A warning, also for `list.remove(n)`, which takes a position, after `list.contains(n)`. Info for a cast of what JSON, YAML or a database gave, which pick the type by the digits or the column.",
    silent: [
      "C#'s `aLong.Equals(0)`, which converts its argument",
      "A collection of `Number` or `Object`, and a type that cannot be seen",
    ],
  },

  call(call, context) {
    const { facts, code, fixes, report } = context;
    const name = spelledName(call);
    if (!NAMES.has(name) || call.args.length === 0) return;
    const isEquals = name === "equals" || name === "Equals";
    const sought = isEquals ? call.args.at(-1)! : call.args[0]!;
    if (isEquals && (call.args.length > 2 || [receiverOf(call), ...call.args].some((each) => each && isText(each))))
      return;
    const given = facts.kindOf(sought);
    if (!given) return;
    // An overload for numbers converts it.
    if (facts.targetKind(sought) && facts.targetType(sought).kind === "primitive" && !isEquals)
      return checkRemoval(call, context);
    const held = isEquals ? comparedKind(facts, call) : heldKind(facts, call);
    if (!held || held === given) return;
    const outcome = isEquals ? "is always false" : "never finds it";
    const converts = !facts.isNullable(sought) && (!!facts.constant(sought) || isWider(held, given));
    report(
      call,
      "always",
      `${quote(facts, sought)} is boxed as ${aType(facts, given)}, which never equals ${aType(facts, held)}, so ${name} ${outcome}`,
      converts && fixes.replace(sought, code.as(held, sought), { within: call }),
    );
  },

  cast: checkUnboxing,
});

function isWider(kind: NumericKind, than: NumericKind): boolean {
  return isIntegerKind(kind) && isIntegerKind(than) ? bitWidth(kind) > bitWidth(than) : kind === "float64";
}

function comparedKind(facts: Facts, call: Call): NumericKind | undefined {
  const [first, second, other] = call.args;
  const subject = second ? first : receiverOf(call);
  const target = facts.targetType((second ?? first)!);
  const takesObject = target.kind === "class" && target.declaration.name === "Object";
  return subject && !other && takesObject && facts.memberName(call) ? facts.kindOf(subject) : undefined;
}

function heldKind(facts: Facts, call: Call): NumericKind | undefined {
  const receiver = receiverOf(call);
  if (!receiver || !facts.memberName(call)) return undefined;
  for (const [type, position, methods] of SEARCHES) {
    const element =
      methods.includes(spelledName(call)!) && supertypeNamed(facts, facts.typeOf(receiver), [type])?.args[position];
    if (element) return numericKindOf(element);
  }
  return undefined;
}

/** `if (ids.contains(id)) ids.remove(id)`. */
function checkRemoval(call: Call, { facts, code, fixes, report }: Context): void {
  const [list, [value]] = [receiverOf(call), call.args];
  if (spelledName(call) !== "remove" || !list || !value || heldKind(facts, call) !== "int32") return;
  const isTestOfIt = (test: Expression): boolean =>
    test.kind === "call" &&
    spelledName(test) === "contains" &&
    sameExpression(facts, receiverOf(test) ?? test, list) &&
    sameExpression(facts, test.args[0] ?? test, value);
  if (!guardsOf(call).some(({ condition, holds }) => holds && isTestOfIt(condition))) return;
  report(
    call,
    "expected",
    `${quote(facts, call)} removes the element at that position, not the value that was looked for`,
    fixes.replace(value, code.write("{java.lang.Integer}.valueOf($0)", value), { within: call }),
  );
}

function mayBeNumber(argument: readonly string[] | undefined): boolean {
  if (!argument || argument[0] === "StringComparison") return false;
  return argument.length > 1 || !isNoNumber(argument[0] ?? "");
}
