// Integer quotients that are written out with decimal places, which can only be zeros.
import type { Facts } from "../../../analysis/facts";
import { originOf } from "../../../analysis/flow/routes";
import { isSpelledAs, spelledName } from "../../../analysis/members/spelled";
import type { Call, Expression } from "../../../syntax/tree";
import { outerSpan } from "../../../syntax/walk";
import { constantText, playsRole, receiverOf } from "../../libraries/members";

/** "required" is a format that throws on an integer, and "perhaps" one whose pattern is out of sight. */
export type Decimals = "shown" | "required" | "perhaps";

/** A percentage, a count of places, or a picture with a point. */
const DECIMAL_FORMAT = /^(?:P\d*|[FN][1-9]\d*|[#,0]*\.[#0]+%?)(?:["}]|$)/i;

export function decimalsOf(facts: Facts, value: Expression): Decimals | undefined {
  const { parent } = value;
  if (parent?.kind === "call") {
    const isFormatter = parent.args[0] === value && playsRole(facts, parent, "numberFormatter");
    return isFormatter ? decimalsOfFormatter(facts, receiverOf(parent)) : decimalsOfField(facts, parent, value);
  }
  return DECIMAL_FORMAT.test(ownFormatOf(facts, value) ?? "") ? "shown" : undefined;
}

/** The `F2` of `$"{value:F2}"` and of `value.ToString("F2")`. */
function ownFormatOf(facts: Facts, value: Expression): string | undefined {
  const { parent } = value;
  if (parent?.kind === "template") {
    const { end } = outerSpan(value);
    return /^\s*(?:,\s*-?\d+\s*)?:(.*)/.exec(facts.file.text.slice(end, end + 40))?.[1];
  }
  const call = parent?.kind === "member" ? parent.parent : undefined;
  return call?.kind === "call" && facts.hasRole(call, "integerFormatter")
    ? constantText(facts, call.args[0])
    : undefined;
}

function decimalsOfFormatter(facts: Facts, formatter: Expression | undefined): Decimals | undefined {
  const made = formatter && originOf(facts, formatter);
  const pattern = made?.kind === "new" ? constantText(facts, made.args[0]) : undefined;
  if (pattern !== undefined) return /\.[#0]|%/.test(pattern) ? "shown" : undefined;
  if (playsRole(facts, made, "fractionFormatFactory")) return "shown";
  return /integer/i.test(spelledName(made) ?? "") ? undefined : "perhaps";
}

/** For an argument that fills a `%.2f` or a `{0:F2}`. */
function decimalsOfField(facts: Facts, call: Call, argument: Expression): Decimals | undefined {
  const role = (["printfFormat", "compositeFormat"] as const).find((each) => isSpelledAs(facts, call, each));
  if (!role || !facts.hasRole(call, role)) return undefined;
  const formatAt = call.args.slice(0, 2).findIndex((each) => constantText(facts, each) !== undefined);
  const ownFormat = constantText(facts, receiverOf(call));
  const format = ownFormat ?? constantText(facts, call.args[formatAt]);
  const place = call.args.indexOf(argument) - (ownFormat === undefined ? formatAt + 1 : 0);
  if (!format || place < 0) return undefined;
  if (role === "compositeFormat") {
    const fields = [...format.matchAll(/\{(\d+)(?:,\s*-?\d+)?:([^}]*)/g)];
    const isShown = fields.some(([, index, style]) => Number(index) === place && DECIMAL_FORMAT.test(style!));
    return isShown ? "shown" : undefined;
  }
  // A field that names its argument puts the others out of step.
  const fields = format.match(/%[^a-z%]*[a-z%]/gi)?.filter((field) => !/[n%]$/.test(field)) ?? [];
  return !fields.some((field) => /[$<]/.test(field)) && fields[place]?.endsWith("f") ? "required" : undefined;
}
