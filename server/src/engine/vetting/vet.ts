// Decides which of the rules' offers become fixes, and which of those are safe, by trying them on a copy of the file.
import type { Facts } from "../../analysis/facts";
import type { Draft, Finding, Fix, Offer, Settings } from "../../rules/defining/finding";
import { MAX_FIXED_SIZE } from "../../syntax/limits";
import { isPauseDue, type Steps } from "../../syntax/steps";
import { apart, type Candidate, candidatesFor, type Proposal } from "./candidates";
import { editsOf } from "./placing";
import { type Pass, Rehearsal } from "./rehearsal";

/** The trees of another text for the same file: one for each `#if` configuration, in the same order. */
export type Reanalyse = (text: string) => readonly Facts[];

/** Each try parses the file again. An offer that has not been tried by the end is left out. */
const MOST_TRIES = 48;
const FEWEST_TRIES = 4;
const CHARACTERS_TRIED = 8_000_000;

/** Of one offer: itself, what follows from it, and what stands in for it. */
const MOST_FORMS = 4;

export function* vetFixes(
  drafts: readonly Draft[],
  trees: readonly Facts[],
  reanalyse: Reanalyse,
  settings: Settings,
): Steps<Finding[]> {
  const proposals = drafts.flatMap((draft) =>
    draft.offers.map((offer) => ({ draft, offer, original: offer, failures: 0 })),
  );
  const isTried = trees[0]!.file.text.length <= MAX_FIXED_SIZE;
  const passed = yield* tryAll(isTried ? proposals : [], trees, new Rehearsal(trees, reanalyse, settings));
  return drafts.map(({ offers, trial: _, ...fault }) => {
    const fixes = offers.flatMap((offer) => passed.get(offer) ?? []);
    return { ...fault, fixes: fixes.filter((fix) => fix === fixes.find(({ title }) => title === fix.title)) };
  });
}

/** Offers that stand apart are tried together. Where it is not clear which of them did harm, they are tried by halves. */
function* tryAll(
  proposals: readonly Proposal[],
  trees: readonly Facts[],
  rehearsal: Rehearsal,
): Steps<Map<Offer, Fix>> {
  const fixes = new Map<Offer, Fix>();
  const groups = proposals.length > 0 ? [candidatesFor(trees, proposals)] : [];
  const { length } = trees[0]!.file.text;
  const tries = Math.max(FEWEST_TRIES, Math.min(MOST_TRIES, CHARACTERS_TRIED / (trees.length * length)));
  for (let count = 0; count < tries && groups.length > 0; count++) {
    if (isPauseDue()) yield;
    const [batch, waiting] = apart(groups.shift()!, length);
    const { passed, failed, suspects, crowded } = yield* rehearsal.run(batch);
    for (const [candidate, pass] of passed) fixes.set(candidate.original, fixOf(trees[0]!, candidate, pass));
    const again = [...failed].flatMap(([candidate, amended]) => nextForm(candidate, amended));
    const next = [[...crowded, ...waiting, ...candidatesFor(trees, again)], ...halvesOf(suspects)];
    groups.push(...next.filter((group) => group.length > 0));
  }
  return fixes;
}

function nextForm({ draft, offer, original, failures }: Proposal, amended: Offer | undefined): Proposal[] {
  const next = amended ?? offer.instead;
  return next && failures + 1 < MOST_FORMS ? [{ draft, offer: next, original, failures: failures + 1 }] : [];
}

/** Neighbours are parted, since it is they who get in each other's way. */
function halvesOf(suspects: readonly Candidate[]): Candidate[][] {
  return [0, 1].map((half) => suspects.filter((_, index) => index % 2 === half));
}

function fixOf(facts: Facts, { offer, rivals = [] }: Candidate, pass: Pass): Fix {
  const reach = [...pass.reach, ...rivals];
  const edits = editsOf(facts, [offer]);
  const safety = offer.cosmetic && pass.changesNothing ? "safe" : "unsafe";
  return { title: offer.title, safety, edits, ...(reach.length > 0 && { reach }) };
}
