import type { Facts } from "../../analysis/facts";
import { remembered } from "../../analysis/memory";
import { isBinary, numberOf, sameExpression } from "../../analysis/idioms/shapes";
import { resultsOf } from "../../analysis/types/signatures";
import { isPrimitive } from "../../analysis/types/type";
import type { Assignment, Binary, Call, Expression, SourceFile } from "../../syntax/tree";
import { sidesOf } from "../../syntax/walk";
import type { Offer } from "../defining/finding";
import type { Code, CodeWriter, Part } from "../fixes/code";
import { type Context, defineRule } from "../defining/rule";
import { quote } from "../defining/wording";
import { alternativesOf, callTaking, literalText, playsRole, receiverOf } from "./members";
import { spelledName } from "../../analysis/members/spelled";
import { carriersOf } from "../../analysis/flow/routes";
import type { Evidence } from "../../analysis/trials/witness";

export const toFixedArithmetic = defineRule({
  id: "to-fixed-arithmetic",
  languages: ["typescript"],
  supersedes: ["float-equality"],
  docs: {
    summary: "The string from `toFixed` added to or compared as a number",
    why: '`toFixed` and `toPrecision` return strings. `+` joins them, so `(1.5).toFixed(2) + 1` is "1.501", and `<` orders two of them as text, so "10.00" is less than "9.00".',
    example: {
      language: "typescript",
      bad: "function total(net: number, tax: number) {\n  return net.toFixed(2) + tax.toFixed(2);\n}",
      good: "function total(net: number, tax: number) {\n  return (net + tax).toFixed(2);\n}",
    },
    levels:
      "A warning for `+` with a number, for a sum of such strings that is then used as a number, for the ordering of two strings, and for `===` with a number. Info for two such strings that are only joined, as they may be for a key.",
    silent: [
      'Building text, such as `x.toFixed(1) + "%"`, or an index',
      "`+` with a value of unknown type, and ordering against a number, except under `strict`",
      "`-`, `*`, `/` and `==`, which convert the string to a number",
      "Two such strings tested for equality",
    ],
  },

  binary(node, context) {
    if (!hasDigitsCall(context.facts, context.facts.file)) return;
    if (node.operator === "+") checkSum(node, context);
    else if (isBinary(node, "<", "<=", ">", ">=")) checkOrder(node, context);
    else if (isBinary(node, "==", "!=") && node.operatorSpan.end - node.operatorSpan.start === 3)
      checkIdentity(node, context);
  },

  assignment(node, context) {
    if (node.operator === "+" && hasDigitsCall(context.facts, context.facts.file)) checkSum(node, context);
  },
});

const hasDigitsCall = remembered<SourceFile, boolean>(false, (_, file) =>
  /to(Fixed|Precision|Exponential)/.test(file.text),
);

/** The call of `toFixed` whose string an expression holds, through variables and the user's own functions. */
const digitsCallOf = remembered<Expression, Call | undefined>(undefined, (facts, node): Call | undefined => {
  if (node.kind === "binary" || node.kind === "literal") return undefined;
  const calls = alternativesOf(facts, node).map((source) => {
    if (source.kind !== "call") return undefined;
    if (playsRole(facts, source, "fixedDigitsText")) return source;
    const callee = facts.functionOf(source);
    const results = callee?.body && !callee.modifiers.async ? resultsOf(callee) : [];
    return results.length === 1 ? digitsCallOf(facts, results[0]!) : undefined;
  });
  return calls.every((call) => call) ? calls[0] : undefined;
});

function isNumber(facts: Facts, node: Expression): boolean {
  if (facts.kindOf(node) === "float64") return true;
  // An untyped accumulator has the type of its first value.
  const variable = facts.variableOf(node);
  const reduce = variable?.parent?.parent?.kind === "lambda" ? callTaking(variable.parent.parent) : undefined;
  const isAccumulator =
    spelledName(reduce) === "reduce" &&
    variable?.parent?.kind === "function" &&
    variable.parent.parameters[0] === variable;
  if (isAccumulator) return !!reduce?.args[1] && facts.kindOf(reduce.args[1]) === "float64";
  const stored = facts.definitions.reaching(node).filter(({ form }) => form !== "compound");
  return stored.length > 0 && stored.every(({ value }) => value && facts.kindOf(value) === "float64");
}

function isUsedAsNumber(facts: Facts, sum: Expression): boolean {
  const call = callTaking(sum);
  const isRounded = sum.parent?.kind === "member" && sum.parent.name === "toFixed";
  return (
    isRounded ||
    isBinary(sum.parent, "-", "*", "/", "%", "**") ||
    !!facts.mathFunction(call) ||
    playsRole(facts, call, "lenientNumberReader")
  );
}

function checkSum(node: Binary | Assignment, context: Context): void {
  const { facts, report } = context;
  const [left, right] = sidesOf(node);
  const [first, second] = [digitsCallOf(facts, left), digitsCallOf(facts, right)];
  const digits = first ?? second;
  if (!digits) return;
  const evidence = evidenceOfSum(facts, node, first ? right : left);
  if (!evidence) return;
  const joined = joinedText(facts, node);
  const example =
    first && second ? '"1.50" + "2.25" is "1.502.25"' : first ? '"1.50" + 1 is "1.501"' : '1 + "1.50" is "11.50"';
  const isSum = evidence !== "pattern";
  report(
    node,
    evidence,
    `${spelledName(digits)} gives a string, so + joins text: ${joined ? `${quote(facts, node)} is "${joined}"` : example}`,
    isSum && node.kind === "binary" && roundedLast(node, context),
    isSum && canBeNumber(facts, node) && asNumbers(node, context),
  );
}

function evidenceOfSum(facts: Facts, sum: Binary | Assignment, other: Expression): Evidence | undefined {
  if (sum.parent?.kind === "index") return undefined;
  const isDigits = !!digitsCallOf(facts, other);
  if (!isDigits && isNumber(facts, other)) return "always";
  if (!isDigits && facts.typeOf(other).kind !== "unknown") return undefined;
  if (carriersOf(facts, sum).some((carrier) => isUsedAsNumber(facts, carrier))) return "expected";
  return isDigits ? "possible" : "pattern";
}

/** `toFixed` and the printing of a number are exact by specification, so the host's will do. */
function joinedText(facts: Facts, node: Binary | Assignment): string | undefined {
  const texts = sidesOf(node).map((side) => {
    const call = digitsCallOf(facts, side);
    const operand = call ? receiverOf(call) : side;
    const value = operand && !facts.constant(operand)?.approximate ? numberOf(facts, operand) : undefined;
    if (!call) return value?.toString();
    const places = call.args[0] ? numberOf(facts, call.args[0]) : 0;
    const isKnown =
      call === side && spelledName(call) === "toFixed" && places !== undefined && places >= 0 && places <= 20;
    return isKnown ? value?.toFixed(places) : undefined;
  });
  return texts.every((text) => text !== undefined) ? texts.join("") : undefined;
}

/** `(a + b).toFixed(2)`, which is a string as the sum was. */
function roundedLast(sum: Binary, { facts, code, fixes }: Context): Offer | undefined {
  const calls = sidesOf(sum).flatMap((side) => digitsCallOf(facts, side) ?? []);
  const [call, other = call] = calls;
  if (!call || !other || !calls.every((each) => each.parent === sum) || spelledName(call) !== spelledName(other))
    return undefined;
  const [places, otherPlaces] = [call.args[0], other.args[0]];
  if (places && otherPlaces ? !sameExpression(facts, places, otherPlaces) : places !== otherPlaces) return undefined;
  const isReduced = sum.parent?.kind === "function" && sum.parent.parent?.kind === "lambda";
  const isAddedTo = sum.parent?.kind === "assignment" || sum.parent?.kind === "binary";
  if (isReduced || isAddedTo || isUsedAsNumber(facts, sum)) return undefined;
  const operands = sidesOf(sum).map((side) => (calls.includes(side as Call) ? receiverOf(side) : side));
  return fixes.replace(sum, sameDigits(call, code.write("$0 + $1", ...operands), code));
}

function sameDigits(call: Call, value: Part, code: CodeWriter): Code | undefined {
  return code.write(`$0.${spelledName(call)}(${call.args[0] ? "$1" : ""})`, value, ...call.args.slice(0, 1));
}

function canBeNumber(facts: Facts, node: Binary | Assignment): boolean {
  if (node.kind === "assignment") return !digitsCallOf(facts, node.target);
  const isTextMember = node.parent?.kind === "member" && node.parent.name !== "toFixed";
  return !isTextMember && !isPrimitive(facts.targetType(node), "string");
}

function asNumbers(node: Binary | Assignment, { facts, code, fixes }: Context): Offer | undefined {
  const texts = sidesOf(node).filter((side) => digitsCallOf(facts, side) || literalText(side) !== undefined);
  const asNumber = (side: Expression): Code | undefined => {
    const written = Number(literalText(side));
    return Number.isFinite(written) ? code.literal({ kind: "float64", value: written }) : code.cast("float64", side);
  };
  return fixes.replaceAll(
    texts.map((side) => [side, asNumber(side)]),
    { within: node },
  );
}

function checkOrder(node: Binary, context: Context): void {
  const { facts, report } = context;
  const digits = digitsCallOf(facts, node.left) ?? digitsCallOf(facts, node.right);
  if (!digits) return;
  const isText = (side: Expression): boolean =>
    !!digitsCallOf(facts, side) || /^-?[\d.]+$/.test(literalText(side) ?? "");
  const subject = `${spelledName(digits)} gives a string`;
  if (sidesOf(node).every(isText))
    return report(
      node,
      "expected",
      `${subject}, so ${node.operator} compares text: "10.00" comes before "9.00"`,
      asNumbers(node, context),
    );
  report(
    node,
    "pattern",
    `${subject}, which ${node.operator} converts only if the other side is a number`,
    asNumbers(node, context),
  );
}

function checkIdentity(node: Binary, { facts, code, fixes, report }: Context): void {
  const first = digitsCallOf(facts, node.left);
  const [digits, other] = first ? [first, node.right] : [digitsCallOf(facts, node.right), node.left];
  if (!digits || digitsCallOf(facts, other) || !isNumber(facts, other)) return;
  const canRepeat = digits.args.every((places) => places.kind === "literal");
  report(
    node,
    "always",
    `${quote(facts, node)} is always ${node.operator === "!="}: ${spelledName(digits)} gives a string, which is never a number`,
    canRepeat && fixes.replace(other, sameDigits(digits, other, code), { within: node }),
  );
}
