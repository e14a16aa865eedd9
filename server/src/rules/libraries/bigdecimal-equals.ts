import { isInTestAssertion } from "../../analysis/expectations";
import type { Facts } from "../../analysis/facts";
import { originOf } from "../../analysis/routes";
import { findWithin, numberOf, outermost, sameExpression, wholeOf } from "../../analysis/shapes";
import { findSupertype } from "../../analysis/types/members";
import { isPrimitive } from "../../analysis/types/type";
import { functionNameAt } from "../../analysis/words";
import { rationalText } from "../../numbers/format";
import { equal } from "../../numbers/rational";
import { isIntegerKind } from "../../numbers/value";
import type { Call, Expression, Node } from "../../syntax/tree";
import { enclosing, soleStatementOf } from "../../syntax/walk";
import type { Fix } from "../finding";
import type { Part } from "../fixes/code";
import { type Context, defineRule } from "../rule";
import { quote } from "../wording";
import { bigDecimalMember, isBigDecimal, type KnownDecimal, knownDecimal, namesBigDecimal } from "./big-decimals";
import { isComparedWithSource } from "./decimal-round-trips";
import { receiverOf } from "./members";
import { spelledName } from "../../analysis/spelled";

const EXAMPLE = "2.0 does not equal 2.00";

export const bigDecimalEquals = defineRule({
  id: "bigdecimal-equals",
  languages: ["java"],
  docs: {
    summary: "`equals` on `BigDecimal` values",
    why: "`equals` compares the scale as well as the value, so 0.00 does not equal `BigDecimal.ZERO`. `compareTo` compares the value alone.",
    example: {
      language: "java",
      bad: "boolean isFree(BigDecimal price) {\n    return price.equals(BigDecimal.ZERO);\n}",
      good: "boolean isFree(BigDecimal price) {\n    return price.compareTo(BigDecimal.ZERO) == 0;\n}",
    },
    levels:
      "A warning for `equals`, `Objects.equals` and a reference to `equals`, and for `equals` with a string or a " +
      "number of another class, which is never true. Info against `ONE` or an `Object`, in a test's assertion, " +
      "where a setter looks for a change, where a named factor is spared, and where the code goes on to store the " +
      "scale or to swap in a shared constant.",
    silent: [
      "Inside an `equals` method, which has to agree with `hashCode`",
      "Two values made from integers, or brought to one scale by `setScale`, `divide` or `stripTrailingZeros`",
      "A test of whether a value survives being made a float",
      "A test that also reads the scale or calls `compareTo`",
    ],
  },

  call(call, context) {
    const { facts, report } = context;
    const [left, right] = spelledName(call) === "equals" ? operandsOf(facts, call) : [];
    if (!left || !right) return;
    const [decimal, other] = isBigDecimal(facts, left) ? [left, right] : [right, left];
    if (!isBigDecimal(facts, decimal) || isPrimitive(facts.typeOf(other), "null")) return;
    if (facts.kindOf(other) || isPrimitive(facts.typeOf(other), "string"))
      return reportOtherClass(call, decimal, other, context);
    if (functionNameAt(call) === "equals" || minds(facts, call) || haveOneScale(facts, left, right)) return;
    if ([left, right].some((side) => isComparedWithSource(facts, side))) return;
    const mayBeMeant =
      mayMindScale(call) || takesShortcut(facts, call, [left, right]) || keepsScale(facts, call, [left, right]);
    const level = mayBeMeant || [left, right].some((side) => isOne(facts, side)) ? "info" : "warning";
    if (isBigDecimal(facts, other))
      return report[level](call, message(facts, call, left, right), ...offers(call, left, right, context));
    // What a BigDecimal is compared with is most likely one too, but `compareTo` may not take it.
    if (!mayBeBigDecimal(facts, decimal, other)) return;
    // On an `Object`, `equals` is also the test of its class.
    report[facts.typeOf(other).kind === "class" ? "info" : level](call, message(facts, call, left, right));
  },

  methodReference(node, { facts, report }) {
    if (node.name !== "equals" || functionNameAt(node) === "equals") return;
    if (!isBigDecimal(facts, node.object) && !namesBigDecimal(facts, node.object)) return;
    report.warning(
      node,
      `${quote(facts, node)} compares the scale too: ${exampleFor(knownDecimal(facts, node.object))}`,
    );
  },
});

function operandsOf(facts: Facts, call: Call): (Expression | undefined)[] {
  if (call.args.length === 1) return [receiverOf(call), call.args[0]];
  return facts.memberName(call) === "java.util.Objects.equals" ? call.args : [];
}

function mayBeBigDecimal(facts: Facts, decimal: Expression, other: Expression): boolean {
  const type = facts.typeOf(other);
  if (type.kind !== "class") return type.kind === "unknown";
  return !!findSupertype(facts, facts.typeOf(decimal), (declaration) => declaration === type.declaration);
}

function reportOtherClass(call: Call, decimal: Expression, number: Expression, context: Context): void {
  const { facts, code, report } = context;
  const isZero = wholeOf(facts, number) === 0n;
  const boxed = code.write(isZero ? "{java.math.BigDecimal}.ZERO" : "{java.math.BigDecimal}.valueOf($0)", number);
  report.warning(
    call,
    `${quote(facts, call)} is always false: ${quote(facts, number)} is not a BigDecimal`,
    !!facts.kindOf(number) &&
      facts.kindOf(number) !== "float32" &&
      comparison(call, "$0.compareTo($1) == 0", [decimal, boxed], context),
  );
}

/** A test for `ONE` reads a flag, or skips a multiplication that would change nothing. */
function isOne(facts: Facts, operand: Expression): boolean {
  return bigDecimalMember(facts, operand) === "ONE";
}

/** `if (weight.equals(HUNDRED)) return value;` spares a scaling. A test for zero is a guard. */
function takesShortcut(facts: Facts, { parent }: Call, operands: readonly Expression[]): boolean {
  const exit = parent?.kind === "if" && !parent.otherwise ? soleStatementOf(parent.then) : undefined;
  if (exit?.kind !== "exit" || !exit.value || facts.variableOf(exit.value)?.role !== "parameter") return false;
  return operands.some(
    (each) => facts.variableOf(each)?.modifiers.static && knownDecimal(facts, each)?.value.numerator !== 0n,
  );
}

/** Code that reads the scale, or calls `compareTo` on the same value, knows the difference. */
function minds(facts: Facts, call: Call): boolean {
  const top = outermost(call);
  const subject = receiverOf(call);
  if (!subject || top.end - top.start > 600) return false;
  return !!findWithin(top, (node) => {
    const name = spelledName(node);
    if (node.kind !== "call" || (name !== "scale" && name !== "compareTo")) return false;
    const compared = [receiverOf(node), ...node.args];
    const isRead = (operand: Expression): boolean =>
      compared.some((each) => each && sameExpression(facts, each, operand));
    return name === "scale" ? isRead(subject) : [subject, ...call.args].every(isRead);
  });
}

/** A test may pin the scale, and a setter that looks for a change does no harm by seeing one more. */
function mayMindScale(call: Call): boolean {
  if (isInTestAssertion(call)) return true;
  const parameters = /^set[A-Z]/.test(functionNameAt(call) ?? "") ? enclosing(call, "function")?.parameters : undefined;
  const operands = call.args.length === 2 ? call.args : [receiverOf(call), call.args[0]];
  const names = operands.map((each) => (each?.kind === "call" ? undefined : spelledName(each)));
  return (
    parameters?.length === 1 && names.includes(parameters[0]!.name) && names.every((name) => /^[a-z]/.test(name ?? ""))
  );
}

/** Code that stores the scale, or swaps in a shared `ZERO` for an equal value, must tell 0 from 0.00. */
function keepsScale(facts: Facts, call: Call, operands: readonly Expression[]): boolean {
  const choice = call.parent;
  if (choice?.kind !== "if") return false;
  const constants = operands.filter((each) => bigDecimalMember(facts, each)).map(spelledName);
  const returnsShared = (node: Node): boolean =>
    node.kind === "exit" && node.value?.kind === "name" && constants.includes(node.value.name);
  const readsScale = (node: Node): boolean =>
    node.kind === "call" &&
    spelledName(node) === "scale" &&
    operands.some((each) => sameExpression(facts, each, receiverOf(node) ?? node));
  return !!findWithin(choice.then, returnsShared) || !!findWithin(choice, readsScale);
}

/** A number of places, an expression that gives one, or as few as the value needs. */
type Scale = number | Expression | "stripped" | undefined;

function scaleOf(facts: Facts, expression: Expression): Scale {
  const node = originOf(facts, expression);
  const member = bigDecimalMember(facts, node);
  if (node.kind !== "call") return knownDecimal(facts, node)?.scale;
  if (member === "stripTrailingZeros") return "stripped";
  if (member === "valueOf" && node.args.length === 1 && isIntegerKind(facts.kindOf(node.args[0]!))) return 0;
  const isScaled = (member === "divide" && node.args.length === 3) || (member === "valueOf" && node.args.length === 2);
  const places = member === "setScale" ? node.args[0] : isScaled ? node.args[1] : undefined;
  return places ? (numberOf(facts, places) ?? places) : knownDecimal(facts, node)?.scale;
}

function haveOneScale(facts: Facts, left: Expression, right: Expression): boolean {
  const [a, b] = [scaleOf(facts, left), scaleOf(facts, right)];
  if (a === undefined || b === undefined) return false;
  if (typeof a === "object" && typeof b === "object") return sameExpression(facts, a, b);
  if (a === b) return true;
  if (a !== "stripped" && b !== "stripped") return false;
  const known = knownDecimal(facts, a === "stripped" ? right : left);
  return !!known && isStripped(known);
}

function isStripped({ value: { numerator, denominator }, scale }: KnownDecimal): boolean {
  if (scale === undefined || scale < 0) return false;
  return numerator === 0n ? scale === 0 : ((numerator * 10n ** BigInt(scale)) / denominator) % 10n !== 0n;
}

/** With all of its places, as `toPlainString` has it. */
function plainText({ value, scale = 0 }: KnownDecimal): string {
  const [whole, fraction = ""] = rationalText(value).split(".");
  return scale > 0 ? `${whole}.${fraction.padEnd(scale, "0")}` : whole!;
}

function canShow(known: KnownDecimal | undefined): known is KnownDecimal & { scale: number } {
  return known?.scale !== undefined && known.scale >= 0 && /^[-\d.]+$/.test(rationalText(known.value));
}

function exampleFor(known: KnownDecimal | undefined): string {
  if (!canShow(known)) return EXAMPLE;
  return `${plainText({ ...known, scale: known.scale + 1 })} does not equal ${plainText(known)}`;
}

function message(facts: Facts, call: Call, left: Expression, right: Expression): string {
  const [a, b] = [knownDecimal(facts, left), knownDecimal(facts, right)];
  if (canShow(a) && canShow(b) && equal(a.value, b.value))
    return `${quote(facts, call)} is false, not true: ${plainText(a)} and ${plainText(b)} differ in scale`;
  return `${quote(facts, call)} compares the scale too: ${exampleFor(b ?? a)}`;
}

function offers(call: Call, left: Expression, right: Expression, context: Context): (Fix | undefined | false)[] {
  const { facts } = context;
  const mayBeNull = (operand: Expression): boolean => !bigDecimalMember(facts, originOf(facts, operand));
  const fix = (template: string, ...parts: Part[]): Fix | undefined => comparison(call, template, parts, context);
  const plain = fix("$0.compareTo($1) == 0", left, right);
  // `Objects.equals(a, b)` and `ZERO.equals(a)` are how one allows for null, so there the first fix allows for it too.
  const isStatic = call.args.length === 2;
  if (isStatic && mayBeNull(left) && mayBeNull(right))
    return [fix("$0 == null ? $1 == null : $1 != null && $0.compareTo($1) == 0", left, right), plain];
  const guarded = "$0 != null && $0.compareTo($1) == 0";
  if (isStatic && mayBeNull(left)) return [fix(guarded, left, right), plain];
  return [!mayBeNull(left) && mayBeNull(right) && fix(guarded, right, left), plain];
}

function comparison(call: Call, template: string, parts: Part[], { code, fixes }: Context): Fix | undefined {
  const { parent } = call;
  if (parent?.kind === "expressionStatement" && !parent.used) return undefined;
  if (parent?.kind !== "unary" || template.includes("null")) return fixes.replace(call, code.write(template, ...parts));
  return fixes.replace(parent, code.write(template.replace("==", "!="), ...parts));
}
