import type { Constant } from "../../analysis/constants/constant";
import type { Facts } from "../../analysis/facts";
import { isBinary, otherOperand, sameExpression } from "../../analysis/idioms/shapes";
import { nameOf } from "../../analysis/sources/words";
import { isIntegerKind, type Value } from "../../numbers/value";
import type { Call } from "../../syntax/tree";
import { outerSpan } from "../../syntax/walk";
import type { Offer } from "../defining/finding";
import { type Context, defineRule } from "../defining/rule";
import { quote, valueText } from "../defining/wording";

export const midpointRounding = defineRule({
  id: "midpoint-rounding",
  languages: ["csharp"],
  strictOnly: true,
  docs: {
    summary: "`Math.Round` with no `MidpointRounding`",
    why:
      ".NET rounds a half to the even neighbour, so `Math.Round(2.5)` is 2 and `Math.Round(3.5)` is 4. Invoices, " +
      "spreadsheets and most readers expect 3. Naming the mode shows which is meant.",
    example: {
      language: "csharp",
      bad: "decimal Due(decimal total) => Math.Round(total, 2);",
      good: "decimal Due(decimal total) => Math.Round(total, 2, MidpointRounding.AwayFromZero);",
    },
    levels: "A warning for a constant on which the two modes differ, and info for a value that is not known.",
    silent: [
      "A call that names its mode",
      "A constant on which the modes agree, or a value that is whole already",
      "A test of how near a value is to a whole number, such as `x == Math.Round(x)`",
    ],
  },

  call(call, context) {
    const { facts, report } = context;
    if (nameOf(call) !== "Round" || facts.mathFunction(call) !== "round" || !lacksMode(facts, call)) return;
    if (call.args.every((arg) => facts.rangeOf(arg)?.whole) || measuresDistance(facts, call)) return;
    const offers = [withMode(context, call, "AwayFromZero"), withMode(context, call, "ToEven")];
    const constant = facts.constant(call);
    if (!constant) {
      const example = call.args.length === 1 ? "2.5 gives 2, not 3" : "0.125 to two places gives 0.12, not 0.13";
      return report.info(call, `${quote(facts, call)} rounds a half to the even neighbour: ${example}`, ...offers);
    }
    const [even, away] = [constant.value, awayFromZero(facts, constant)].map((value) => value && valueText(value));
    if (!away || away === even) return;
    report.warning(call, `${quote(facts, call)} is ${even}, not ${away}: a half goes to the even neighbour`, ...offers);
  },
});

/** A second argument is either the number of places or the mode. */
function lacksMode(facts: Facts, { args }: Call): boolean {
  return (
    args.length === 1 ||
    (args.length === 2 &&
      args.some((arg) => isIntegerKind(facts.kindOf(arg))) &&
      args.every((arg) => facts.typeOf(arg).kind !== "class"))
  );
}

/** A half is as far from one neighbour as from the other. */
function measuresDistance(facts: Facts, call: Call): boolean {
  const { parent } = call;
  if (!isBinary(parent, "==", "!=", "-") || !sameExpression(facts, otherOperand(parent, call), call.args[0]!))
    return false;
  return parent.operator !== "-" || (parent.parent?.kind === "call" && facts.mathFunction(parent.parent) === "abs");
}

const NO_PLACES: Value = { kind: "int32", value: 0n };
const AWAY_FROM_ZERO: Value = { kind: "int32", value: 1n };

function awayFromZero(facts: Facts, { operands, value }: Constant): Value | undefined {
  const [number, places = NO_PLACES] = operands.map((operand) => operand.value);
  // `Math.Round` takes a float as a double.
  const argument = number?.kind === "float32" && value.kind === "float64" ? { ...number, kind: value.kind } : number;
  const outcome = argument && facts.language.arithmetic.call("round", [argument, places, AWAY_FROM_ZERO], value.kind);
  return outcome && "value" in outcome ? outcome.value : undefined;
}

function withMode({ code, fixes }: Context, call: Call, mode: "AwayFromZero" | "ToEven"): Offer | undefined {
  const argument = code.write(`{System.MidpointRounding}.${mode}`);
  if (!argument) return undefined;
  const { end } = outerSpan(call.args.at(-1)!);
  const newText = `, ${call.argumentNames ? "mode: " : ""}${argument.text}`;
  return fixes.fromEdits(
    [{ start: end, end, newText }],
    { cosmetic: mode === "ToEven", within: call },
    argument.imports,
  );
}
