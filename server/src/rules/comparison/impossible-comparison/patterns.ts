// Patterns and cases that match every value of their subject, or none.
import { wholeOf } from "../../../analysis/idioms/shapes";
import type { Expression, Pattern } from "../../../syntax/tree";
import { isString, type Neighbour } from "../../cues/context";
import { type Cue, spelt, where } from "../../cues/cue";
import type { Context } from "../../defining/rule";
import { quote } from "../../defining/wording";
import { mayBeNumber } from "../../../analysis/idioms/comparisons";
import { isSpeltOut, limitsOf } from "./limits";
import { describe, maskConflict, outcomeOf, maskedIn } from "./outcomes";

/** A name in a pattern may be a number's. A relational pattern has its comparison for a cue. */
export const PATTERN_CUES: readonly Cue[] = [
  where({ spellings: ({ id }) => (id === "java" ? ["case"] : ["case", "is"]) }, mayMatchNumber),
  where(spelt("switch"), (neighbour) => neighbour(1) === "{"),
];

const VARIABLE = /^(?!(when|select|where|group|orderby|let|join|from)$)[a-z_]/;

/** Not so a text, `null`, or a type with its variable. */
function mayMatchNumber(neighbour: Neighbour): boolean {
  const at = neighbour(1) === "not" ? 2 : 1;
  const [first, next] = [neighbour(at), neighbour(at + 1)];
  if (isString(first) || first === "true" || first === "false") return false;
  if (next === "and" || next === "or") return true;
  return first !== "null" && !(/^\w/.test(first) && VARIABLE.test(next));
}

export function checkPattern(pattern: Pattern, context: Context): void {
  const { facts } = context;
  const { value } = pattern;
  const subject = value && mayBeNumber(value) ? subjectOf(pattern) : undefined;
  // One subject has many cases, each of which may name a type in another file.
  if (!subject || (limitsOf(facts, subject).length === 0 && !maskedIn(facts, subject))) return;
  const wanted = wholeOf(facts, value);
  if (wanted === undefined || facts.constant(subject)) return;
  if (pattern.form === "relational") checkRelation(context, pattern, subject, wanted);
  else checkConstant(context, pattern, subject, wanted);
}

/** None for a pattern that matches only a part of the subject. */
function subjectOf(pattern: Pattern): Expression | undefined {
  let { parent } = pattern;
  while (parent?.kind === "pattern" && ["and", "or", "not"].includes(parent.form)) parent = parent.parent;
  if (parent?.kind === "patternTest") return parent.operand;
  const owner = parent?.kind === "case" ? parent.parent : undefined;
  return owner && "subject" in owner ? owner.subject : undefined;
}

function checkConstant({ facts, report }: Context, pattern: Pattern, subject: Expression, wanted: bigint): void {
  const broken = limitsOf(facts, subject).find(({ range }) => outcomeOf(range, "==", wanted) === false);
  const reason = maskConflict(facts, subject, wanted) ?? (broken && describe(facts, broken, wanted));
  const label = pattern.parent?.kind === "case" ? "case" : "the pattern";
  if (reason) report(pattern.value!, "always", `${label} ${quote(facts, pattern.value!)} never matches: ${reason}`);
}

function checkRelation({ facts, report }: Context, pattern: Pattern, subject: Expression, wanted: bigint): void {
  const { parent, operator, value } = pattern;
  if (!operator || !value || !isSpeltOut(facts, value)) return;
  for (const limit of limitsOf(facts, subject)) {
    const outcome = outcomeOf(limit.range, operator, wanted);
    // A pattern also asks whether there is a value.
    if (outcome === undefined || (outcome && facts.isNullable(subject))) continue;
    // Half of a range check, or the arm that takes all the rest.
    const isRestatement =
      parent?.kind === "pattern" ? parent.form === (outcome ? "and" : "or") : outcome && parent?.kind === "case";
    return report(
      pattern,
      isRestatement ? "pattern" : "always",
      `the pattern ${quote(facts, pattern)} ${outcome ? "always" : "never"} matches: ${describe(facts, limit, wanted)}`,
    );
  }
}
