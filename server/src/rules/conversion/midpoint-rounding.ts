import type { Constant } from "../../analysis/constants/constant";
import type { Facts } from "../../analysis/facts";
import { isBinary, otherOperand, sameExpression } from "../../analysis/idioms/shapes";
import { nameOf } from "../../analysis/sources/words";
import { isRandomFraction } from "../../analysis/sources/draws";
import { originOf } from "../../analysis/flow/routes";
import type { Failure } from "../../analysis/trials/search";
import type { Witness } from "../../analysis/trials/witness";
import { readDecimal } from "../../analysis/sources/samples";
import { isIntegerKind, type Value } from "../../numbers/value";
import type { Call } from "../../syntax/tree";
import { outerSpan } from "../../syntax/walk";
import { spelt } from "../cues/cue";
import type { Offer } from "../defining/finding";
import { type Context, defineRule } from "../defining/rule";
import { outcomeText, quote, valueText } from "../defining/wording";

export const midpointRounding = defineRule({
  id: "midpoint-rounding",
  languages: ["csharp"],
  strictOnly: true,
  cues: [spelt("Round")],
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
    levels: "A warning where a value from the code is a half on which the two modes differ. Info for any other value.",
    silent: [
      "A call that names its mode",
      "A constant on which the modes agree, or a value that is whole already",
      "A test of how near a value is to a whole number, such as `x == Math.Round(x)`",
    ],
  },

  call(call, context) {
    const { facts, trials, report } = context;
    if (nameOf(call) !== "Round" || facts.mathFunction(call) !== "round" || !lacksMode(facts, call)) return;
    if (call.args.every((arg) => facts.rangeOf(arg)?.whole) || measuresDistance(facts, call)) return;
    const offers = [withMode(context, call, "AwayFromZero"), withMode(context, call, "ToEven")];
    const witness = trials.firstFailure(call, ({ result }) => !("throws" in result) && differsAway(facts, result), {
      samples: HALVES,
      ignoresUse: true,
    });
    const message = `${quote(facts, call)} rounds a half to the even neighbour`;
    if (witness) {
      // A random draw is hardly ever a half, though its samples are.
      const isDrawn = witness.inputs.some(({ node }) => isRandomFraction(facts, originOf(facts, node)));
      const grounds: Witness = isDrawn ? { ...witness, evidence: "possible" } : witness;
      report(call, grounds, `${message}: ${outcomeText(facts, witness)}`, ...offers);
    } else if (!facts.constant(call)) report(call, "possible", message, ...offers);
  },
});

/** For none to four places, and for a half of an integer. A double holds each exactly. */
const HALVES = ["2.5", "0.25", "0.125", "0.0625", "0.03125", "5"];

function differsAway(facts: Facts, result: Constant): Failure | undefined {
  const away = awayFromZero(facts, result);
  if (!away || valueText(away) === valueText(result.value)) return undefined;
  // The double nearest to 0.13 stands for 0.13.
  return { wanted: { value: readDecimal(valueText(away)), exact: true } };
}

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
