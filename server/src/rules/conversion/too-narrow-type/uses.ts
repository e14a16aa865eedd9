// What becomes of a number that was read, where that shows the type to be too narrow.
import type { Facts } from "../../../analysis/facts";
import { placesOf } from "../../../analysis/flow/onward";
import { originOf } from "../../../analysis/flow/routes";
import { numberOf } from "../../../analysis/idioms/shapes";
import { keptAs, LONGS, type Widening } from "../../../analysis/idioms/widened";
import { spelledName } from "../../../analysis/members/spelled";
import { isForSmallAmount, isSmallByName, largeMeaningOf } from "../../../analysis/sources/large";
import { purposesOf } from "../../../analysis/sources/purposes";
import { nameOf } from "../../../analysis/sources/words";
import { isIntegerKind } from "../../../numbers/value";
import type { Call, Expression } from "../../../syntax/tree";
import type { Offer } from "../../defining/finding";
import { aType, quote } from "../../defining/wording";
import type { Context } from "../../defining/rule";
import { type Reader, type ReadKind, widerCall } from "./readers";

const LOSSES: Readonly<Record<ReadKind, string>> = {
  int16: "has no room past 32767",
  int32: "has no room past 2147483647",
  float32: "keeps about 7 digits: 16777217 becomes 16777216",
  float64: "keeps about 16 digits: 9007199254740993 becomes 9007199254740992",
};

export function checkRead(call: Call, reader: Reader, context: Context): void {
  const { facts, report } = context;
  if (reader.form === "parses" && isShortText(facts, call.args[0]!)) return;
  const lead = `${quote(facts, call)} gives ${aType(facts, reader.kind)}`;
  const wide = wideningOf(facts, call, reader);
  if (wide) {
    if (isForSmallAmount(facts, convertedAt(wide)) || keysOf(facts, call).some(isSmallByName)) return;
    const { start, end } = wide.at;
    const reasons = wide.at === call ? [] : [{ start, end, note: `It becomes ${aType(facts, wide.kind)} here` }];
    const message = `${lead} on the way to ${aType(facts, wide.kind)}, and ${aType(facts, reader.kind)} ${LOSSES[reader.kind]}`;
    return report(call, { evidence: "possible", reasons }, message, readWide(context, call, reader, wide));
  }
  const meaning = reader.kind === "float64" ? undefined : largeMeaningAt(facts, call);
  if (meaning) report(call, "possible", `${lead}, which ${LOSSES[reader.kind]}, and it may be ${meaning}`);
}

/** `int.TryParse(text, out var size)`, whose result is the variable. */
export function checkTryParse(call: Call, { facts, report }: Context): void {
  const out = call.args.at(-1);
  const target = out?.kind === "unary" && out.operator === "ref" ? out.operand : out;
  if (!target || facts.memberName(call) !== "System.Int32.TryParse") return;
  const variable = target.kind === "declarationExpression" ? target.declaration : facts.variableOf(target);
  if (variable?.kind !== "variable" || isSmallByName(variable.name)) return;
  const reads = variable.role === "local" ? facts.definitions.readsOf(variable) : [];
  const wide = reads
    .map((read) => keptAs(facts, read, LONGS))
    .find((each) => each && !isForSmallAmount(facts, each.at));
  const meaning = [variable.name, ...keysOf(facts, call)].map(largeMeaningOf).find(Boolean);
  if (!wide && !meaning) return;
  const reasons = wide && [{ start: wide.at.start, end: wide.at.end, note: "It becomes a long here" }];
  const why = wide ? `though ${variable.name} is kept as a long` : `and ${variable.name} may be ${meaning}`;
  report(call, { evidence: "possible", reasons }, `${quote(facts, call)} fails on a number past 2147483647, ${why}`);
}

/** A constant, or a cut of at most nine characters, which any int holds. */
function isShortText(facts: Facts, text: Expression): boolean {
  const origin = originOf(facts, text);
  if (origin.kind !== "call" || !/^[sS]ubstring$/.test(spelledName(origin) ?? "")) return origin.kind === "literal";
  return (numberOf(facts, origin.args[1]) ?? Infinity) <= 9;
}

function wideningOf(facts: Facts, call: Call, { kind, form }: Reader): Widening | undefined {
  if (kind === "int16") return keptAs(facts, call, ["int32", ...LONGS]);
  if (kind === "int32") return keptAs(facts, call, LONGS);
  // A setting that is kept as a float never had more digits.
  return (
    madeExact(facts, call) ?? (kind === "float32" && form !== "fetches" ? keptAs(facts, call, ["float64"]) : undefined)
  );
}

/** A float that goes straight on to a type in which every digit counts. */
function madeExact(facts: Facts, call: Call): Widening | undefined {
  const places = placesOf(facts, call);
  // A number that is also used with its fraction is rightly read as one.
  for (const at of places.length <= 2 ? places : []) {
    const { parent } = at;
    const isConverted =
      parent?.kind === "cast" || (parent?.kind === "call" && facts.mathFunction(parent) === "convert");
    const kind = isConverted ? facts.kindOf(parent) : spelledName(parent) === "longValue" ? "int64" : undefined;
    if (kind === "int64" || kind === "uint64" || kind === "decimal") return { at, kind };
  }
  return undefined;
}

function convertedAt({ at }: Widening): Expression {
  return at.parent?.kind === "cast" ? at.parent : at;
}

/** The names that it is looked up by: `"size"` in `row.getInt("size")` and in `parseInt(headers.get("size"))`. */
function keysOf(facts: Facts, call: Call): string[] {
  const [first] = call.args;
  const source = first && originOf(facts, first);
  const keys = source?.kind === "call" || source?.kind === "index" ? source.args.slice(0, 1) : first ? [first] : [];
  const names = keys
    .flatMap((key) => [key, originOf(facts, key)])
    .map((key) => (key.kind === "literal" ? key.text : nameOf(key)));
  return [...names, first && nameOf(first)].filter((name) => name !== undefined);
}

function largeMeaningAt(facts: Facts, call: Call): string | undefined {
  if (spelledName(call) === "getContentLength") return undefined;
  const names = [...keysOf(facts, call), ...purposesOf(facts, call).map(({ name }) => name)];
  return names.map(largeMeaningOf).find(Boolean);
}

function readWide({ facts, code, fixes }: Context, call: Call, reader: Reader, wide: Widening): Offer | undefined {
  if (wide.at !== call) return undefined;
  const replaced = convertedAt(wide);
  if (isIntegerKind(reader.kind) || wide.kind !== "int64")
    return fixes.replace(replaced, widerCall(facts, code, call, wide.kind));
  // The text may still have a fraction or an exponent, which a parser of longs would refuse.
  const [text] = call.args;
  if (replaced === call || reader.form !== "parses") return undefined;
  if (facts.language.id === "java")
    return fixes.replace(replaced, code.write("new {java.math.BigDecimal}($0).longValue()", text));
  return fixes.replace(call, widerCall(facts, code, call, "decimal"), { within: replaced });
}
