import type { Constant } from "../../analysis/constants/constant";
import type { Facts } from "../../analysis/facts";
import { findWithin } from "../../analysis/idioms/shapes";
import { isPrimitive, numericKindOf } from "../../analysis/types/type";
import { rationalText, shortestText } from "../../numbers/format";
import { equal, type Rational, rationalOf, toNumber } from "../../numbers/rational";
import { isFloat, isFloatKind } from "../../numbers/value";
import type { Call, Expression, New } from "../../syntax/tree";
import { ofNumberClass } from "../cues/calls";
import { spelt } from "../cues/cue";
import type { Offer } from "../defining/finding";
import type { Code } from "../fixes/code";
import { type Context, defineRule } from "../defining/rule";
import { quote } from "../defining/wording";
import { bigDecimalMember, laterRounding, namesBigDecimal, parseDecimal, terminates } from "./big-decimals";
import { decimalBehind, isComparedWithSource, PARSERS } from "./decimal-round-trips";
import { alternativesOf, callbackArgumentTypes, callOn } from "./members";
import { spelledName } from "../../analysis/members/spelled";

const VALUE_OF = "{java.math.BigDecimal}.valueOf($0)";
const DOUBLE_EXAMPLE = "0.1 becomes 0.1000000000000000055511151231257827021181583404541015625";
const FLOAT_EXAMPLE = "0.1f becomes 0.100000001490116119384765625";

export const bigDecimalFromDouble = defineRule({
  id: "bigdecimal-from-double",
  languages: ["java"],
  supersedes: ["literal-precision-loss", "float-literal-widened", "approximate-constant"],
  cues: [spelt("BigDecimal"), ofNumberClass(spelt("valueOf"))],
  docs: {
    summary: "A `BigDecimal` made from the binary value of a `double` or `float`",
    why: "The constructor copies the stored value, rounding error included: `new BigDecimal(0.1)` is 0.1000000000000000055511151231257827021181583404541015625. `BigDecimal.valueOf` avoids that for a `double`, but not for a `float`, which it widens first.",
    example: {
      language: "java",
      bad: "BigDecimal rate = new BigDecimal(0.1);",
      good: 'BigDecimal rate = new BigDecimal("0.1");',
    },
    levels:
      "A warning for an inexact constant, and for text or a `BigDecimal` that goes through a `double` on the way. Info for a value of unknown origin, and for one that is rounded at once.",
    silent: [
      "An exact value, such as `0.25` or the result of `Math.floor`",
      "A `MathContext` that rounds the value, except for an inexact constant under `strict`",
      "A comparison with the `BigDecimal` that the double came from",
    ],
  },

  new(node, context) {
    const { facts, report } = context;
    const [argument, precision] = node.args;
    if (node.type?.kind !== "namedType" || node.type.path.at(-1) !== "BigDecimal" || !argument) return;
    if (bigDecimalMember(facts, node) !== "<new>" || !isFloatKind(facts.kindOf(argument))) return;
    if (!precision || facts.memberName(precision) === "java.math.MathContext.UNLIMITED") return check(node, context);
    const constant = facts.constant(argument);
    if (constant && isNoisy(constant))
      report(node, "pattern", `${quote(facts, argument)} is already ${storedText(constant)} before it is rounded`);
  },

  call(call, context) {
    const { facts } = context;
    if (spelledName(call) !== "valueOf" || call.args.length !== 1) return;
    if (bigDecimalMember(facts, call) === "valueOf" && facts.kindOf(call.args[0]!) === "float32") check(call, context);
  },

  methodReference(node, { facts, code, fixes, report }) {
    if (node.name !== "new" || !namesBigDecimal(facts, node.object)) return;
    const [type, other] = callbackArgumentTypes(facts, node) ?? [];
    const kind = type && !other ? numericKindOf(type) : undefined;
    if (!isFloatKind(kind)) return;
    const message = `${quote(facts, node)} keeps the rounding error of each value: ${exampleFor(kind)}`;
    report(
      node,
      "possible",
      message,
      kind === "float64" && fixes.replace(node, code.write("$0::valueOf", node.object)),
    );
  },
});

function exampleFor(kind: string | undefined): string {
  return kind === "float32" ? FLOAT_EXAMPLE : DOUBLE_EXAMPLE;
}

function check(node: New | Call, context: Context): void {
  const { facts, code, fixes, report } = context;
  const argument = node.args[0]!;
  const subject = quote(facts, node);
  // What is rounded at once keeps its error only at a tie.
  const isSlight = !!callOn(node) && laterRounding(facts, node) === callOn(node);
  const sources = facts.constant(argument)
    ? [argument]
    : alternativesOf(facts, argument).map((each) => unboxed(facts, each));
  const constants = sources.map((source) => facts.constant(source));
  const noisy = constants.find((constant) => constant && isNoisy(constant));
  if (noisy) {
    const got = node.kind === "new" ? storedText(noisy) : widenedText(noisy);
    const message = `${subject} ${sources.length > 1 ? "can be" : "is"} ${got}, not ${meantText(noisy)}`;
    return report(
      node,
      { evidence: sources.length > 1 ? "reached" : "always", isSlight },
      message,
      ...offers(node, context),
    );
  }
  const isExact = (source: Expression, index: number): boolean =>
    constants[index] ? !constants[index].isOff : !!facts.rangeOf(source)?.whole;
  if (isComparedWithSource(facts, node) || sources.every(isExact) || facts.rangeOf(argument)?.whole) return;
  const example = node.kind === "new" ? exampleFor(facts.kindOf(argument)) : "0.1f becomes 0.10000000149011612";
  const decimal = decimalBehind(facts, argument);
  if (!decimal)
    return report(node, "possible", `${subject} keeps any binary rounding error: ${example}`, ...offers(node, context));
  const direct = isPrimitive(facts.typeOf(decimal), "string") ? rebuilt(node, context, decimal) : code.of(decimal);
  report(
    node,
    { evidence: "expected", isSlight },
    `${quote(facts, decimal)} is rounded to binary on its way to a BigDecimal: ${example}`,
    argument.kind === "call" && fixes.replace(node, direct),
    ...offers(node, context),
  );
}

/** The `0.1` of `Double.valueOf(0.1)`. */
function unboxed(facts: Facts, node: Expression): Expression {
  const inner = node.kind === "call" && PARSERS.has(facts.memberName(node)) ? node.args[0] : undefined;
  return inner && facts.kindOf(inner) === facts.kindOf(node) ? inner : node;
}

/** The decimal that the code states: the ideal value where its digits end, else the float's shortest form. */
function meantOf({ ideal, value }: Constant): Rational | undefined {
  return ideal?.exact && terminates(ideal.value) ? ideal.value : parseDecimal(shortestText(value))?.value;
}

function isNoisy(constant: Constant): boolean {
  if (!isFloat(constant.value) || constant.approximate || !constant.ideal?.exact || constant.isExact) return false;
  const [stored, meant] = [rationalOf(constant.value), meantOf(constant)];
  return !!stored && !!meant && !equal(stored, meant);
}

function storedText({ value }: Constant): string {
  return rationalText(rationalOf(value)!, 80);
}

function widenedText({ value }: Constant): string {
  return shortestText({ kind: "float64", value: toNumber(rationalOf(value)!) });
}

function meantText(constant: Constant): string {
  return rationalText(meantOf(constant)!, 80);
}

function rebuilt(node: New | Call, { code }: Context, text: Code | Expression | undefined): Code | undefined {
  return node.kind === "new" && node.body ? undefined : code.write("new {java.math.BigDecimal}($0)", text);
}

function offers(node: New | Call, context: Context): (Offer | undefined | false)[] {
  const { facts, code, fixes } = context;
  const argument = node.args[0]!;
  const constant = facts.constant(argument);
  // A named constant keeps its name.
  const isSpeltOut = !findWithin(argument, ({ kind }) => kind === "name");
  const digits = constant && isSpeltOut && isNoisy(constant) ? digitsOf(facts, argument, constant) : undefined;
  const isFloat32 = facts.kindOf(argument) === "float32";
  const printed = code.write(`{java.lang.${isFloat32 ? "Float" : "Double"}}.toString($0)`, argument);
  const fromText = (text: Code | undefined): Offer | undefined =>
    node.kind === "new"
      ? fixes.replace(argument, text, { within: node })
      : fixes.replace(node, rebuilt(node, context, text));
  const needsConstructor = isFloat32 || (node.kind === "new" && !!node.body);
  return [
    digits !== undefined && fromText(code.write(`"${digits}"`)),
    needsConstructor ? fromText(printed) : fixes.replace(node, code.write(VALUE_OF, argument)),
  ];
}

/** A literal keeps its trailing zeros, which become the scale. */
function digitsOf(facts: Facts, argument: Expression, constant: Constant): string | undefined {
  const written = facts.file.text.slice(argument.start, argument.end).replace(/_|[dDfF]$/g, "");
  return [written, meantText(constant)].find((text) => parseDecimal(text));
}
