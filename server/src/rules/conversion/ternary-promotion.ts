import type { Facts } from "../../analysis/facts";
import { qualifiedName } from "../../analysis/names/qualified";
import { isBinary } from "../../analysis/idioms/shapes";
import { candidatesOf } from "../../analysis/types/calls";
import { isPrimitive } from "../../analysis/types/type";
import { isFloatKind, type NumericKind } from "../../numbers/value";
import type { Conditional, Expression } from "../../syntax/tree";
import { spelt, where } from "../cues/cue";
import type { Offer } from "../defining/finding";
import { type Context, defineRule } from "../defining/rule";
import { aType, quote, typeName } from "../defining/wording";

/** The types that could have held either branch as it is, each with the type to cast the branches to. */
const HOLDERS: ReadonlyMap<string, string | undefined> = new Map([
  ["java.lang.Object", "java.lang.Object"],
  ["java.lang.Number", "java.lang.Number"],
  ["java.io.Serializable", "java.io.Serializable"],
  ["java.lang.Comparable", undefined],
]);

const PRINTERS =
  /^java\.(?:lang\.(?:StringBuilder|StringBuffer)\.append|lang\.String\.valueOf|io\.Print(?:Stream|Writer)\.print(?:ln)?)$/;

export const ternaryPromotion = defineRule({
  id: "ternary-promotion",
  languages: ["java"],
  cues: [where(spelt("?"), (neighbour) => !/^[‹<,]$/.test(neighbour(-1)))],
  docs: {
    summary: "A conditional that converts one branch to the other's numeric type",
    why:
      "With two numeric branches, `?:` unboxes both and promotes them to one type, whatever the result is stored in. " +
      "`Object value = whole ? Integer.valueOf(1) : Double.valueOf(2.5)` gives the `Double` 1.0, never an `Integer`.",
    example: {
      language: "java",
      bad: "Number parse(String text, boolean whole) {\n    return whole ? Long.valueOf(text) : Double.valueOf(text);\n}",
      good: "Number parse(String text, boolean whole) {\n    if (whole) return Long.valueOf(text);\n    return Double.valueOf(text);\n}",
    },
    levels:
      "A warning where the converted branch is boxed, is cast or is a `char`, which shows that its own type was wanted. Info for other primitive branches.",
    silent: [
      "A result that is used as a primitive, or as the wrapper of the promoted type",
      "A plain literal as the default for a wider value: `empty ? 0 : average`",
      "Primitive arguments of a format or a log message",
    ],
  },

  conditional(node, context) {
    const { facts, report } = context;
    if (isNoNumber(node.whenTrue) || isNoNumber(node.whenFalse) || !mayDiffer(node)) return;
    if (isBranchOf(node) && facts.kindOf(node.parent as Conditional)) return;
    const use = useOf(facts, node);
    const kind = use && facts.kindOf(node);
    if (!kind) return;
    const branches = branchesOf(node);
    const converted = branches.find((branch) => isSurprising(facts, branch, branches, kind, use));
    const own = converted && facts.kindOf(converted);
    if (!own) return;
    const evidence = isTypedOnPurpose(facts, converted) || own === "char" ? "expected" : "possible";
    const change = use.isText ? shownAs(own, kind) : `becomes ${boxName(facts, kind)}, never ${boxName(facts, own)}`;
    const message = `The branches are promoted to ${typeName(facts, kind)}, so ${quote(facts, converted)} ${change}`;
    report(node, evidence, message, keepTypes(context, node, branches, use));
  },
});

function shownAs(own: NumericKind, kind: NumericKind): string {
  if (own !== "char") return "is shown with a point: 1 as 1.0";
  return `is shown as its code: 'A' as ${isFloatKind(kind) ? "65.0" : "65"}`;
}

interface Use {
  /** The type that the branches can be cast to. */
  readonly holder: string | undefined;
  /** It is only written out, where 1 and 1L look the same. */
  readonly isText?: boolean;
  /** It is one of a variable number of arguments, which a format may need to be of one type. */
  readonly isListed?: boolean;
}

function isNoNumber(branch: Expression): boolean {
  return branch.kind === "literal" && (branch.form === "string" || branch.form === "boolean");
}

/** One branch beside `null` has no other type to be promoted to. */
function mayDiffer({ whenTrue, whenFalse }: Conditional): boolean {
  const branches = [whenTrue, whenFalse];
  return (
    branches.some(({ kind }) => kind === "conditional") ||
    !branches.some((branch) => branch.kind === "literal" && branch.form === "null")
  );
}

function isBranchOf(node: Expression): boolean {
  return node.parent?.kind === "conditional" && node.parent.condition !== node;
}

function useOf(facts: Facts, node: Conditional): Use | undefined {
  const { parent } = node;
  const isJoined = isBinary(parent, "+") || (parent?.kind === "assignment" && parent.operator === "+");
  const isText = isJoined
    ? isPrimitive(facts.typeOf(parent), "string")
    : parent?.kind === "call" && parent.args.length === 1 && PRINTERS.test(facts.memberName(parent) ?? "");
  if (isText) return { holder: "java.lang.Object", isText };
  const type = parent?.kind === "cast" ? facts.typeOf(parent) : facts.targetType(node);
  const name = type.kind === "class" ? qualifiedName(type.declaration) : "";
  if (!HOLDERS.has(name)) return undefined;
  const slots = parent?.kind === "call" || parent?.kind === "new" ? candidatesOf(facts, parent)[0]?.slots : undefined;
  return { holder: HOLDERS.get(name), isListed: slots?.find(({ argument }) => argument === node)?.parameter.rest };
}

function branchesOf(node: Conditional): Expression[] {
  const branches: Expression[] = [];
  const pending: Expression[] = [node];
  for (let next = pending.pop(); next; next = pending.pop()) {
    if (next.kind === "conditional") pending.push(next.whenFalse, next.whenTrue);
    else branches.push(next);
  }
  return branches;
}

function isSurprising(
  facts: Facts,
  branch: Expression,
  all: readonly Expression[],
  kind: NumericKind,
  use: Use,
): boolean {
  const own = facts.kindOf(branch);
  if (!own || own === kind) return false;
  if (use.isText) return own === "char" || (isFloatKind(kind) && !isFloatKind(own) && isTypedOnPurpose(facts, branch));
  if (use.isListed && !facts.isNullable(branch)) return false;
  if (isTypedOnPurpose(facts, branch) || own === "char") return true;
  return !isLiteral(branch) || (isFloatKind(kind) && all.every(isLiteral));
}

function isTypedOnPurpose(facts: Facts, branch: Expression): boolean {
  return facts.isNullable(branch) || branch.kind === "cast";
}

function isLiteral(branch: Expression): boolean {
  return (branch.kind === "unary" ? branch.operand : branch).kind === "literal";
}

function boxName(facts: Facts, kind: NumericKind): string {
  return `${aType(facts, kind).split(" ")[0]} ${facts.traits.wrappers[kind]?.split(".").at(-1)}`;
}

function keepTypes(
  { facts, code, fixes }: Context,
  node: Conditional,
  branches: readonly Expression[],
  { holder }: Use,
): Offer | undefined {
  const numbers = branches.filter((branch) => facts.kindOf(branch));
  if (!holder || (holder === "java.lang.Number" && numbers.some((branch) => facts.kindOf(branch) === "char")))
    return undefined;
  // `(Object) -1` would read as a subtraction.
  const cast = (branch: Expression): string => (branch.kind === "unary" || branch.kind === "update" ? "($0)" : "$0");
  const type = code.write(`{${holder}}`);
  const edits = numbers.map((branch) => {
    const written = type && code.write(`(${type.text}) ${cast(branch)}`, branch);
    return [branch, written && { ...written, imports: type.imports }] as const;
  });
  return fixes.replaceAll(edits, { purpose: "Keep each type", within: node });
}
