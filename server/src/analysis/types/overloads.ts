// Which of several applicable overloads is called. Where that cannot be told, all that remain possible are kept.
import { isIntegerKind, isSigned } from "../../numbers/value";
import type { Facts } from "../facts";
import type { Candidate, Slot } from "./candidates";
import { conversionOf, isCertain } from "./conversions";
import { isFunctionArgument, resultOfFunctionArgument } from "./inference";
import { returnTypeOf, signaturesOf } from "./signatures";
import { isPrimitive, numericKindOf, sameType, substitute, type Type, UNKNOWN } from "./type";

type Verdict = "better" | "same" | "other";

/** Narrows the candidates without looking inside a lambda, whose parameters depend on the outcome. */
export function shortlist(facts: Facts, candidates: readonly Candidate[]): readonly Candidate[] {
  if (candidates.length < 2) return candidates;
  const { overloading } = facts.traits;
  if (overloading === "order") return candidates.slice(0, candidates.findIndex(surelyApplies) + 1 || undefined);
  const contenders = overloading === "phases" ? inEarliestPhase(candidates) : inNearestType(candidates);
  return withoutBeaten(contenders, (a, b) => beats(facts, a, b, contenders.indexOf(a) < contenders.indexOf(b)));
}

function withoutBeaten(
  candidates: readonly Candidate[],
  wins: (a: Candidate, b: Candidate) => boolean,
): readonly Candidate[] {
  const left = candidates.filter((b) => !candidates.some((a) => a !== b && wins(a, b)));
  return left.length > 0 ? left : candidates;
}

function surelyApplies({ slots }: Candidate): boolean {
  return slots.every(({ argument, conversion }) => isCertain(conversion) || isFunctionArgument(argument));
}

function inEarliestPhase(candidates: readonly Candidate[]): readonly Candidate[] {
  const phaseOf = ({ expanded, slots }: Candidate): number =>
    expanded ? 2 : Number(slots.some(({ conversion }) => conversion === "boxing"));
  const earliest = Math.min(...candidates.filter(surelyApplies).map(phaseOf));
  return candidates.filter((candidate) => phaseOf(candidate) <= earliest);
}

/** An override counts as a member of the base that introduced it. */
function inNearestType(candidates: readonly Candidate[]): readonly Candidate[] {
  const { parent } = candidates[0]!.declaration;
  const nearest = candidates.filter(({ declaration }) => declaration.parent === parent);
  const isOwn = ({ declaration: { modifiers, role, parameters } }: Candidate): boolean =>
    !modifiers.override &&
    !parameters[0]?.receiver &&
    role !== "operator" &&
    !(parent?.kind === "type" && parent.modifiers.partial);
  return nearest.every(isOwn) && nearest.some(surelyApplies) ? nearest : candidates;
}

function beats(facts: Facts, a: Candidate, b: Candidate, isNearer: boolean): boolean {
  const verdicts = a.slots.map((slot, index) => compareSlots(facts, slot, b.slots[index], a, b));
  if (verdicts.includes("other")) return false;
  if (verdicts.includes("better")) return true;
  const costs = ({ open, expanded, declaration }: Candidate): number[] => [
    Number(open.length > 0),
    Number(expanded),
    declaration.parameters.length,
  ];
  const difference = costs(a)
    .map((cost, index) => cost - costs(b)[index]!)
    .find((each) => each !== 0);
  if (difference !== undefined) return difference < 0;
  return isNearer && a.declaration.parent !== b.declaration.parent;
}

function compareSlots(facts: Facts, a: Slot, b: Slot | undefined, first: Candidate, second: Candidate): Verdict {
  if (!b) return "other";
  // Two methods never share a type parameter, so the first's stand in for the second's.
  const renamed = new Map(second.open.map((each, index): [typeof each, Type] => [each, parameterType(first, index)]));
  if (sameType(a.type, substitute(b.type, renamed))) return "same";
  if (!isCertain(a.conversion)) return "other";
  if (facts.traits.overloading === "betterness" && (a.conversion === "identity" || b.conversion === "identity")) {
    if (a.conversion === b.conversion) return "same";
    return a.conversion === "identity" ? "better" : "other";
  }
  return isBetterTarget(facts, a.type, b.type, second) ? "better" : "other";
}

function parameterType({ open }: Candidate, index: number): Type {
  const parameter = open[index];
  return parameter ? { kind: "parameter", parameter } : UNKNOWN;
}

function isBetterTarget(facts: Facts, a: Type, b: Type, { open }: Candidate): boolean {
  const onward = isCertain(conversionOf(facts, { type: a }, b, open));
  const back = isCertain(conversionOf(facts, { type: b }, a));
  if (onward || back) return onward && !back;
  const [first, second] = [numericKindOf(a), numericKindOf(b)];
  return isIntegerKind(first) && isIntegerKind(second) && isSigned(first) && !isSigned(second);
}

/** Tells `Sum(x => x.Count)` from `Sum(x => x.Price)` by what the lambda returns. */
export function byLambdaResult(facts: Facts, candidates: readonly Candidate[]): readonly Candidate[] {
  const index = candidates[0]?.slots.findLastIndex(({ argument }) => isFunctionArgument(argument)) ?? -1;
  const argument = candidates[0]?.slots[index]?.argument;
  if (candidates.length < 2 || !argument) return candidates;
  const result = { type: resultOfFunctionArgument(facts, argument) };
  const wanted = (candidate: Candidate): Type => {
    const [signature] = signaturesOf(facts, candidate.slots[index]?.type ?? UNKNOWN);
    return signature ? returnTypeOf(facts, signature) : UNKNOWN;
  };
  const fit = (candidate: Candidate): ReturnType<typeof conversionOf> =>
    isPrimitive(wanted(candidate), "void") ? "maybe" : conversionOf(facts, result, wanted(candidate), candidate.open);
  const fitting = candidates.filter((candidate) => fit(candidate) !== "none");
  return withoutBeaten(fitting.length > 0 ? fitting : candidates, (a, b) => {
    if (!surelyApplies(a) || !isCertain(fit(a)) || sameType(wanted(a), wanted(b))) return false;
    if (fit(b) === "identity")
      return fit(a) === "identity" && wanted(a).kind !== "parameter" && wanted(b).kind === "parameter";
    return fit(a) === "identity" || isBetterTarget(facts, wanted(a), wanted(b), b);
  });
}
