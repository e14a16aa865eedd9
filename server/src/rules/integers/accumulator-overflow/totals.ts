// Sums of ints that pass the limit.
import type { Facts } from "../../../analysis/facts";
import { placesOf } from "../../../analysis/flow/onward";
import { laterReadsOf, originOf } from "../../../analysis/flow/routes";
import { isBinary, numberOf, withoutCast } from "../../../analysis/idioms/shapes";
import { keptAs, LONGS } from "../../../analysis/idioms/widened";
import { soleResultOf } from "../../../analysis/members/library";
import { spelledName } from "../../../analysis/members/spelled";
import { passesOf, counterAt } from "../../../analysis/sources/counters";
import { phraseOf } from "../../../analysis/sources/purposes";
import { quantityOf } from "../../../analysis/sources/quantities";
import { nameOf } from "../../../analysis/sources/words";
import type { Reason } from "../../../analysis/trials/witness";
import type { Call, Expression } from "../../../syntax/tree";
import type { Offer } from "../../defining/finding";
import { byOverflow, quote } from "../../defining/wording";
import type { Context } from "../../defining/rule";
import { widerLocal } from "../../fixes/wider-local";
import { type Accumulation, isHeldBack } from "./accumulation";

const BYTES = "bytes pass that at 2 GB";
const MILLISECONDS = "in milliseconds that is 24 days";

/** Terms this small would have to be millions. */
const SMALL_TERM = 1024;

export function checkTotal(accumulation: Accumulation, context: Context): void {
  const { facts, report } = context;
  const { node, variable, term, loop } = accumulation;
  if (facts.constant(term)) return;
  const unit = unitOf(facts, term, variable.name, !!loop, () => laterReadsOf(facts, node));
  const wide = unit || !loop ? undefined : laterReadsOf(facts, node).find((read) => keptAs(facts, read, LONGS));
  if ((!unit && !wide) || isSmall(facts, term) || hasFixedPasses(facts, accumulation)) return;
  if (isHeldBack(facts, accumulation)) return;
  const outcome = unit ? `, and ${unit}` : ", though it is kept as a long afterwards";
  const message = `${variable.name} is added up as an int, which ends at 2147483647${outcome}`;
  // The declaration is what has to change, and one total may have several terms.
  const step = { start: node.start, end: node.end, note: "It grows here" };
  report(
    variable.nameSpan,
    { evidence: "possible", reasons: wide ? [step, keptHere(wide)] : [step] },
    byOverflow(facts, node, message),
    widerLocal(context, node, "int64"),
  );
}

function keptHere({ start, end }: Expression): Reason {
  return { start, end, note: "It is kept as a long here" };
}

function isSmall(facts: Facts, term: Expression): boolean {
  return (facts.rangeAsUsed(term)?.max ?? Infinity) <= SMALL_TERM;
}

function hasFixedPasses(facts: Facts, { loop }: Accumulation): boolean {
  const test = loop?.kind === "loop" && loop.condition?.kind === "binary" ? loop.condition.left : undefined;
  const counter = test && counterAt(facts, test, true);
  return !!counter && passesOf(facts, counter) !== undefined;
}

const TRANSFERRED = /(^| )(total bytes|bytes (read|written|sent|received|copied|transferred|downloaded|uploaded))( |$)/;

/** Why such a total gets that far, if its terms or its name tell. */
function unitOf(
  facts: Facts,
  term: Expression,
  total: string | undefined,
  isRepeated: boolean,
  uses: () => readonly Expression[],
): string | undefined {
  const origin = withoutCast(originOf(facts, term));
  if (isRepeated && isBufferFill(facts, term)) return BYTES;
  const quantity = quantityOf(facts, origin);
  if (quantity?.description === "a size in bytes" && !quantity.doubtful) return BYTES;
  if (!isRepeated && TRANSFERRED.test(phraseOf(total))) return BYTES;
  // One song or one request is short, so it takes a whole collection of them.
  const phrase = isRepeated ? phraseOf(nameOf(origin)) : "";
  if (/(^| )(millis|milliseconds|duration ms)$/.test(phrase)) return MILLISECONDS;
  return /(^| )duration$/.test(phrase) && uses().some((use) => isReadAsTime(facts, use)) ? MILLISECONDS : undefined;
}

/** It is divided down to seconds or hours, or handed to what writes a time. */
function isReadAsTime(facts: Facts, { parent }: Expression): boolean {
  if (isBinary(parent, "/")) return (numberOf(facts, parent.right) ?? 1) % 1000 === 0;
  const called = parent?.kind === "call" ? (spelledName(parent) ?? "") : "";
  return /millis/i.test(called) || (/duration|time/i.test(called) && /format|string|text/i.test(called));
}

function isBufferFill(facts: Facts, term: Expression): boolean {
  const values = term.kind === "name" ? facts.definitions.reaching(term).map(({ value }) => value) : [term];
  return values.some((value) => {
    const call = value?.kind === "unary" && value.operator === "await" ? value.operand : value;
    return call?.kind === "call" && call.args.length > 0 && facts.hasRole(call, "fillsBuffer");
  });
}

/** `sizes.sum()` and `files.Sum(file => file.Size)`. */
export function checkSequenceSum(call: Call, context: Context): void {
  const { facts, report } = context;
  if (!/^[sS]um$/.test(spelledName(call) ?? "") || !facts.hasRole(call, "sumsSequence")) return;
  if (facts.kindOf(call) !== "int32") return;
  const term = termOf(call);
  if (term?.kind !== "methodReference" && term && isSmall(facts, term)) return;
  const wide = keptAs(facts, call, LONGS);
  const unit = term && unitOf(facts, term, undefined, true, () => placesOf(facts, call));
  if (!wide && !unit) return;
  const outcome = facts.language.id === "csharp" ? "throws OverflowException" : "wraps";
  const why = wide ? "though it is kept as a long" : `and ${unit}`;
  report(
    call,
    { evidence: "possible", reasons: wide && wide.at !== call ? [keptHere(wide.at)] : [] },
    `${quote(facts, call)} adds as ints, so it ${outcome} past 2147483647, ${why}`,
    wide?.at === call && summedAsLongs(context, call, term),
  );
}

/** What the sequence's last mapping gives for each element. */
function termOf({ callee, args }: Call): Expression | undefined {
  const source = callee.kind === "member" ? callee.object : undefined;
  const isMapped = source?.kind === "call" && /^(mapToInt|Select)$/.test(spelledName(source) ?? "");
  const mapper = args.at(-1) ?? (isMapped ? source.args[0] : undefined);
  if (mapper?.kind === "methodReference") return mapper;
  return mapper?.kind === "lambda" ? soleResultOf(mapper.function) : undefined;
}

function summedAsLongs({ facts, code, fixes }: Context, call: Call, term: Expression | undefined): Offer | undefined {
  const { callee } = call;
  if (callee.kind !== "member") return undefined;
  if (facts.language.id === "java") return fixes.replace(call, code.idiom("sumAsLongs", callee.object));
  return term && fixes.replace(term, code.as("int64", term), { within: call });
}
