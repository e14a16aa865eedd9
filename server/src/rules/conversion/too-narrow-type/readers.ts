// The calls that give a number in a type which their name chooses, and the names that choose another.
import type { Facts } from "../../../analysis/facts";
import { spelledName } from "../../../analysis/members/spelled";
import { bitWidth, isIntegerKind, type NumericKind } from "../../../numbers/value";
import type { Call } from "../../../syntax/tree";
import { ofNumberClass } from "../../cues/calls";
import { wordLike } from "../../cues/cue";
import type { Code, CodeWriter } from "../../fixes/code";

export type ReadKind = "int16" | "int32" | "float32" | "float64";

export interface Reader {
  readonly kind: ReadKind;
  /** It parses its first argument, converts its receiver, or looks a value up by a key. */
  readonly form: "parses" | "converts" | "fetches";
}

const PARSERS = new Set(
  "parseShort parseInt parseFloat parseDouble valueOf decode Parse ToInt16 ToInt32 ToSingle ToDouble".split(" "),
);
const PARSING_TYPES = /^(java\.lang\.(Short|Integer|Float|Double)|System\.(Int16|Int32|Single|Double|Convert))\.\w+$/;

const KINDS: Readonly<Partial<Record<string, ReadKind>>> = {
  int: "int32",
  int32: "int32",
  integer: "int32",
  float: "float32",
  single: "float32",
  double: "float64",
};
const CONVERTER = /^(int|float|double)Value$/;
/** The way of naming that database rows, JSON nodes, settings and bundles share. */
const FETCHER = /^(?:[gG]et|opt|as|getAs)(Int|Int32|Integer|Float|Single|Double)(?:Value|Extra)?$/;

export const READER_CUES = [
  ofNumberClass({ spellings: () => PARSERS }),
  wordLike((name) => name === "getContentLength" || CONVERTER.test(name) || FETCHER.test(name)),
];

export function readerOf(facts: Facts, call: Call): Reader | undefined {
  const name = spelledName(call) ?? "";
  if (PARSERS.has(name)) return parserOf(facts, call);
  if (name === "getContentLength")
    return isOfKind(facts, call, "int32") ? { kind: "int32", form: "fetches" } : undefined;
  const converts = CONVERTER.exec(name);
  const kind = KINDS[(converts ?? FETCHER.exec(name))?.[1]?.toLowerCase() ?? ""];
  if (!kind || call.callee.kind !== "member" || !isOfKind(facts, call, kind, true)) return undefined;
  if (converts) return holdsMore(facts, call, kind) ? { kind, form: "converts" } : undefined;
  // A field of a binary format has the width that the format gives it.
  const isKeyed = call.args.some((arg) => facts.typeOf(arg).kind === "primitive" && !facts.kindOf(arg));
  const isRow = /ResultSet|Data(Record|Reader)|JsonElement/.test(facts.memberName(call) ?? "");
  return isKeyed || isRow || /^(as|getAs)/.test(name) ? { kind, form: "fetches" } : undefined;
}

function parserOf(facts: Facts, call: Call): Reader | undefined {
  const [text] = call.args;
  if (!text || !PARSING_TYPES.test(facts.memberName(call) ?? "") || facts.kindOf(text)) return undefined;
  const kind = facts.kindOf(call);
  const isKnown = !/^(valueOf|To)/.test(spelledName(call)!) || facts.typeOf(text).kind !== "unknown";
  return isKnown && (kind === "int16" || kind === "int32" || kind === "float32" || kind === "float64")
    ? { kind, form: "parses" }
    : undefined;
}

/** A library that cannot be seen is taken at its word. */
function isOfKind(facts: Facts, call: Call, kind: ReadKind, orUnknown = false): boolean {
  return facts.kindOf(call) === kind || (orUnknown && facts.typeOf(call).kind === "unknown");
}

/** An `Integer` has no more than its `intValue()` gives, and a `Long` that is cut to an int is for narrowing-cast. */
function holdsMore(facts: Facts, call: Call, kind: ReadKind): boolean {
  if (call.callee.kind !== "member" || !facts.memberName(call)) return false;
  const held = facts.kindOf(call.callee.object);
  if (!held) return true;
  return kind === "float32" ? held === "float64" : kind === "float64" && isIntegerKind(held) && bitWidth(held) === 64;
}

/** By the member that is replaced, with `$0` for the first argument or else the receiver. */
const WIDER: Readonly<Partial<Record<NumericKind, readonly (readonly [RegExp, string])[]>>> = {
  int32: [
    [/^java\.lang\.Short\.(parseShort|valueOf)$/, "{java.lang.Integer}.parseInt"],
    [/^System\.Int16\.Parse$/, "int.Parse"],
    [/^System\.Convert\.ToInt16$/, "{System.Convert}.ToInt32"],
  ],
  int64: [
    [/^java\.lang\.Integer\.(parseInt|valueOf)$/, "{java.lang.Long}.parseLong"],
    [/^java\.lang\.Integer\.decode$/, "{java.lang.Long}.decode"],
    [/^System\.Int32\.Parse$/, "long.Parse"],
    [/^System\.Convert\.ToInt32$/, "{System.Convert}.ToInt64"],
  ],
  float64: [
    [/^java\.lang\.Float\.(parseFloat|valueOf)$/, "{java.lang.Double}.parseDouble"],
    [/^System\.Single\.Parse$/, "double.Parse"],
    [/^System\.Convert\.ToSingle$/, "{System.Convert}.ToDouble"],
  ],
  decimal: [
    [/^System\.(Single|Double)\.Parse$/, "decimal.Parse"],
    [/^System\.Convert\.To(Single|Double)$/, "{System.Convert}.ToDecimal"],
  ],
};

const WIDER_NAMES: Readonly<Partial<Record<string, string>>> = {
  "int64 intValue": "longValue",
  "int64 getInt": "getLong",
  "int64 GetInt32": "GetInt64",
  "int64 getContentLength": "getContentLengthLong",
  "float64 floatValue": "doubleValue",
  "float64 getFloat": "getDouble",
  "float64 GetFloat": "GetDouble",
  "float64 GetSingle": "GetDouble",
};

/** The same call, for a result of this kind. Only the platform's own are sure to have one. */
export function widerCall(facts: Facts, code: CodeWriter, call: Call, kind: NumericKind): Code | undefined {
  const { callee, args } = call;
  const member = facts.memberName(call);
  if (!member || call.argumentNames || callee.kind !== "member") return undefined;
  const list = (first: number): string => args.map((_, index) => `$${first + index}`).join(", ");
  const parser = WIDER[kind]?.find(([pattern]) => pattern.test(member))?.[1];
  if (parser) return code.write(`${parser}(${list(0)})`, ...args);
  const name = WIDER_NAMES[`${kind} ${callee.name}`];
  return name && !callee.optional ? code.write(`$0.${name}(${list(1)})`, callee.object, ...args) : undefined;
}
