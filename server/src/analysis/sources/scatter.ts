// Integers that are scattered over their whole type, so that negative values do occur: hashes, random draws, raw bits.
import { isBitwise } from "../../numbers/operations";
import { bitWidth, isIntegerKind, maxOf, type NumericKind } from "../../numbers/value";
import type { Assignment, Binary, Call, Cast, Expression, Node } from "../../syntax/tree";
import { fileOf, sidesOf } from "../../syntax/walk";
import { isRandomOfEitherSign } from "./draws";
import { overflowOf } from "../constants/overflow";
import type { Facts } from "../facts";
import { guardsOf } from "../flow/guards";
import { isLocal } from "../flow/writes";
import { isHashCodeName, isHashName, isInHashCode, namesHashResult } from "../idioms/hashing";
import { originOf } from "../flow/routes";
import { isBinary, outermost, sameExpression, wholeOf } from "../idioms/shapes";
import type { Reason } from "../trials/witness";
import { resultsOf } from "../types/signatures";
import { isPrimitive } from "../types/type";
import { nameOf } from "./words";

export interface Scatter {
  /** A "named" value is a hash by its name alone. */
  readonly source: "hash" | "random" | "bits" | "counter" | "named";
  /** It may be in another file. */
  readonly at: Expression;
}

/** Either the source that is here, or the expressions whose scatter would come through. */
type Lead = Scatter | readonly Expression[];

/** The search gives up after this many expressions. */
const MAX_VISITS = 60;

/** Evidence that a value can be as low as `floor`. */
export function scatterOf(facts: Facts, start: Expression, floor: bigint): Scatter | undefined {
  let named: Scatter | undefined;
  const seen = new Set([start]);
  for (const node of seen) {
    if ((facts.rangeOf(node)?.min ?? floor) > floor && !isWrapped(facts, node, start)) continue;
    const lead = leadFrom(facts, node);
    if (!("source" in lead)) for (const next of lead.slice(0, Math.max(0, MAX_VISITS - seen.size))) seen.add(next);
    else if (lead.source === "named") named ??= lead;
    else return lead;
  }
  return named;
}

/** A name is a guess, and a counter has far to go before it wraps. */
export function isSure({ source }: Scatter): boolean {
  return source !== "named" && source !== "counter";
}

/** Where the value comes from, if that is in this file. */
export function reasonsOf(facts: Facts, { source, at }: Scatter): Reason[] {
  if (source === "named" || fileOf(at) !== facts.file) return [];
  return [{ start: at.start, end: at.end, note: "This can be any value of its type" }];
}

/** The kind of a scattered value. That of a hash is told by its method's name where its receiver's type is unknown. */
export function scatteredKind(facts: Facts, value: Expression): NumericKind | undefined {
  const name = value.kind === "call" ? nameOf(value) : undefined;
  return (
    facts.kindOf(value) ??
    (isHashCodeName(name) || name === "asInt" ? "int32" : name === "asLong" ? "int64" : undefined)
  );
}

/** A cast makes the upper half of an unsigned value negative. */
function isWrapped(facts: Facts, node: Expression, start: Expression): boolean {
  const target = node !== start && node.parent?.kind === "cast" ? facts.kindOf(node.parent) : undefined;
  return isIntegerKind(target) && (facts.rangeOf(node)?.max ?? 0) > maxOf(target);
}

function leadFrom(facts: Facts, node: Expression): Lead {
  switch (node.kind) {
    case "binary":
    case "assignment":
      return operatorLead(facts, node);
    case "cast":
      return isNarrowedClock(facts, node) ? { source: "bits", at: node } : [node.operand];
    case "unary":
    case "assertion":
    case "checked":
      return [node.operand];
    case "conditional":
      return [node.whenTrue, node.whenFalse].some((arm) => isNegation(facts, arm))
        ? []
        : [node.whenTrue, node.whenFalse];
    case "call":
      return callLead(facts, node);
    case "name":
    case "member":
      return variableLead(facts, node);
    default:
      return [];
  }
}

const CLOCKS = ["millisecondClock", "nanosecondClock", "tickClock"] as const;

/** The low 32 bits of a clock are negative half of the time. */
function isNarrowedClock(facts: Facts, cast: Cast): boolean {
  if (overflowOf(facts, cast) === "throw") return false;
  return facts.kindOf(cast) === "int32" && CLOCKS.some((clock) => facts.hasRole(cast.operand, clock));
}

function operatorLead(facts: Facts, node: Binary | Assignment): Lead {
  const { operator } = node;
  const [left, right] = sidesOf(node);
  if (!operator) return [right];
  if (operator === ">>>" || (operator === "+" && (isLifted(facts, left, right) || isLifted(facts, right, left))))
    return [];
  if (operator === "%" || operator === "/" || operator === ">>") return [left];
  // `hash & (size - 1)` is not negative, though no range says so.
  if (operator === "&") return nameOf(left) && nameOf(left) === nameOf(right) ? [left] : [];
  const wraps = facts.traits.singleNumberType
    ? isBitwise(operator) || operator === "<<"
    : (operator === "*" || operator === "<<") && overflowOf(facts, node) !== "throw" && growsUnchecked(facts, node);
  return wraps && isInHashCode(facts, node) ? { source: "hash", at: node } : [left, right];
}

/** The product in `h = 31 * h + c`, unless `h` is reduced along the way. */
function growsUnchecked(facts: Facts, node: Binary | Assignment): boolean {
  const top = outermost(node);
  const variable = top.kind === "assignment" ? facts.variableOf(top.target) : undefined;
  if (!variable || !sidesOf(node).some((side) => facts.variableOf(side) === variable)) return false;
  return !facts.definitions
    .writesOf(variable)
    .some(
      ({ node: writer, value }) => isBinary(value, "%") || (writer.kind === "assignment" && writer.operator === "%"),
    );
}

function callLead(facts: Facts, call: Call): Lead {
  const math = facts.mathFunction(call);
  if (math) return math === "imul" && isInHashCode(facts, call) ? { source: "hash", at: call } : [];
  if (isRandomOfEitherSign(facts, call)) return { source: "random", at: call };
  if (facts.hasRole(call, "signedHash")) return { source: "hash", at: call };
  if (facts.hasRole(call, "arbitraryBits")) return { source: "bits", at: call };
  if (facts.hasRole(call, "wrappingCounter"))
    return facts.kindOf(call) === "int32" ? { source: "counter", at: call } : [];
  const name = nameOf(call);
  const called = facts.functionOf(call);
  const results = called ? resultsOf(called) : [];
  if (isHashCodeName(name) && !facts.traits.singleNumberType) {
    // A static function in another file may well mask its result.
    if (called?.modifiers.static && fileOf(called) && results.length === 0) return { source: "named", at: call };
    // A helper that takes the key cannot be overridden by what it hashes, so its own results count.
    if (call.args.length > 0 && results.length > 0)
      return results.some((result) => isNegation(facts, result)) ? [] : results;
    const isBounded = results.length > 0 && results.every((result) => (facts.rangeOf(result)?.min ?? -1) >= 0);
    return isBounded ? [] : (smallHashLead(facts, call) ?? { source: "hash", at: call });
  }
  if (results.length > 0) return results.some((result) => isNegation(facts, result)) ? [] : results;
  // `hasher.hashBytes(data).asInt()`
  const receiver = call.callee.kind === "member" ? nameOf(call.callee.object) : undefined;
  const isUnwrapped = /^(as|to)?(int|long)/i.test(name ?? "") && isHashName(receiver);
  return namesHashResult(name) || isUnwrapped ? { source: "named", at: call } : [];
}

/** A boolean or a narrow integer has a hash that is no wider, and an `int` is its own hash. */
function smallHashLead(facts: Facts, { callee, args }: Call): Lead | undefined {
  const subject = args[0] ?? (callee.kind === "member" ? callee.object : undefined);
  if (!subject || args.length > 1) return undefined;
  const kind = facts.kindOf(subject);
  const isSmall =
    isIntegerKind(kind) && (bitWidth(kind) < 32 || (kind === "int32" && facts.rangeOf(subject)!.min >= 0));
  return isSmall || isPrimitive(facts.typeOf(subject), "boolean") ? [] : undefined;
}

/** The `-h` of `h < 0 ? -h : h`, or `h *= -1`: a hand-written `abs`. */
function isNegation(facts: Facts, node: Expression): boolean {
  if (node.kind === "unary") return node.operator === "-" && node.operand.kind !== "literal";
  return node.kind === "assignment" && node.operator === "*" && wholeOf(facts, node.value) === -1n;
}

/** The write in `if (h < 0) h += n`. */
function repairsSign(facts: Facts, writer: Node, read: Expression): boolean {
  const guard = writer.kind === "assignment" ? guardsOf(writer)[0] : undefined;
  const test = guard?.holds ? guard.condition : undefined;
  return isBinary(test, "<", "<=") && wholeOf(facts, test.right) === 0n && sameExpression(facts, test.left, read);
}

/** `h % n + n`, given its two terms. */
function isLifted(facts: Facts, term: Expression, other: Expression): boolean {
  const remainder = originOf(facts, term);
  return isBinary(remainder, "%") && sameExpression(facts, remainder.right, other);
}

function variableLead(facts: Facts, node: Expression): Lead {
  if (facts.hasRole(node, "wrappingCounter")) return { source: "counter", at: node };
  const returned = facts.returnedExpression(node);
  if (returned) return [returned];
  const variable = facts.variableOf(node);
  const writes = facts.definitions.reaching(node);
  const values = writes.slice(0, MAX_VISITS).flatMap(({ form, node: writer, value }) => {
    if (form === "compound" && writer.kind === "assignment") return [writer];
    return value ? [value] : [];
  });
  if (writes.some(({ node: writer }) => repairsSign(facts, writer, node))) return [];
  if (values.some((value) => isNegation(facts, value))) return [];
  // Which write of a field came last is not known.
  const isFollowed = variable && (isLocal(variable) || values.length === 1);
  if (values.length > 0 && isFollowed) return values;
  return namesHashResult(nameOf(node)) ? { source: "named", at: node } : [];
}
