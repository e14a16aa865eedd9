// An offer that brings on a finding is made again with that finding's fix in it:
// `(a + b) / 2.0` can overflow, so `((double) a + b) / 2.0` is offered.
import type { Facts } from "../../analysis/facts";
import { outermost } from "../../analysis/idioms/shapes";
import { firstIndex, spanSearch } from "../../analysis/lists";
import { touches } from "../../explain/places";
import type { Draft, Edit, Offer } from "../../rules/defining/finding";
import { FixBuilder } from "../../rules/fixes/fixes";
import { RULES } from "../../rules/registry";
import { contains, isExpression } from "../../syntax/walk";
import { composeEdits, inOrder } from "../edits";
import { type Candidate, extentOf } from "./candidates";
import type { Written } from "./spans";

/** The edits of a whole try, and the text that they gave. */
export interface Edited {
  readonly written: readonly Written[];
  readonly text: string;
}

/** `brought` are the new findings, in the edited text. */
export function withFollowUps(
  facts: Facts,
  candidate: Candidate,
  brought: readonly Draft[],
  edited: Edited,
): Offer | undefined {
  const { offer, draft, anchors } = candidate;
  const followUps = brought.flatMap((each) => refinementOf(each) ?? []);
  const further = followUps.flatMap(({ edits }) => edits).sort((a, b) => a.start - b.start);
  const overlaps = further.some((edit, index) => index > 0 && touches(edit, further[index - 1]!));
  if (followUps.length < brought.length || overlaps) return undefined;

  const own = new Set(offer.edits);
  const made = condensed(edited, offer.edits, further);
  const othersAt = spanSearch(made.filter((edit) => !own.has(edit)));
  const isOther = (edit: Edit): boolean => othersAt(edit).some((other) => isSameEdit(other, edit));
  const edits = composeEdits(made, edited.text, further).filter((edit) => !isOther(edit));
  if (edits.some((edit) => othersAt(edit).length > 0)) return undefined;
  const formulas = anchors.flat().map((anchor) => extentOf(isExpression(anchor) ? outermost(anchor) : anchor));
  const near = edits.filter((edit) => formulas.some((formula) => contains(formula, edit)));
  const imports = [offer, ...followUps].flatMap((each) => each.imports);
  const { purpose, instead } = offer;
  const amended = new FixBuilder(facts).fromEdits(near, { within: draft, purpose, instead }, imports);
  const far = edits.filter((edit) => !near.includes(edit));
  if (far.length === 0) return amended;
  const uses = far.length === 1 ? "a later use" : "later uses";
  return { ...amended, title: `${amended.title}, and adapt ${uses}`, edits: inOrder([...amended.edits, ...far]) };
}

/** The edits of the try, with each stretch of those that are not next to these joined in one. A try may have thousands. */
function condensed({ written, text }: Edited, own: readonly Edit[], further: readonly Edit[]): Edit[] {
  const cuts = new Set([0, written.length]);
  const keep = (first: number, past: number): void => {
    for (let index = Math.max(first - 1, 0); index <= Math.min(past + 1, written.length); index++) cuts.add(index);
  };
  for (const { start, end } of own)
    keep(
      firstIndex(written, ({ edit }) => edit.end >= start),
      firstIndex(written, ({ edit }) => edit.start > end),
    );
  for (const { start, end } of further)
    keep(
      firstIndex(written, (each) => each.end >= start),
      firstIndex(written, (each) => each.start > end),
    );
  const ordered = [...cuts].sort((a, b) => a - b);
  return ordered.slice(1).map((past, index) => {
    const [first, last] = [written[ordered[index]!]!, written[past - 1]!];
    if (first === last) return first.edit;
    return { start: first.edit.start, end: last.edit.end, newText: text.slice(first.start, last.end) };
  });
}

/** Any other fix would guess at what the code is meant to do. */
function refinementOf({ rule, offers }: Draft): Offer | undefined {
  return offers.find(({ cosmetic }) => cosmetic) ?? (RULES.find(({ id }) => id === rule)?.refines && offers[0]);
}

function isSameEdit(a: Edit, b: Edit): boolean {
  return a.start === b.start && a.end === b.end && a.newText === b.newText;
}
