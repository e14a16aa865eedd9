// An offer that brings on a finding is made again with that finding's fix in it:
// `(a + b) / 2.0` can overflow, so `((double) a + b) / 2.0` is offered.
import type { Facts } from "../../analysis/facts";
import { outermost } from "../../analysis/idioms/shapes";
import type { Draft, Edit, Offer } from "../../rules/defining/finding";
import { FixBuilder } from "../../rules/fixes/fixes";
import { RULES } from "../../rules/registry";
import { contains, isExpression } from "../../syntax/walk";
import { composeEdits, inOrder } from "../edits";
import { type Candidate, extentOf } from "./candidates";
import { touches } from "./spans";

/** The edits of a whole try, and the text that they gave. */
export interface Edited {
  readonly edits: readonly Edit[];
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

  const others = edited.edits.filter((edit) => !offer.edits.includes(edit));
  const isOther = (edit: Edit): boolean => others.some((other) => isSameEdit(other, edit));
  const edits = composeEdits(edited.edits, edited.text, further).filter((edit) => !isOther(edit));
  if (edits.some((edit) => others.some((other) => touches(other, edit)))) return undefined;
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

/** Any other fix would guess at what the code is meant to do. */
function refinementOf({ rule, offers }: Draft): Offer | undefined {
  return offers.find(({ cosmetic }) => cosmetic) ?? (RULES.find(({ id }) => id === rule)?.refines && offers[0]);
}

function isSameEdit(a: Edit, b: Edit): boolean {
  return a.start === b.start && a.end === b.end && a.newText === b.newText;
}
