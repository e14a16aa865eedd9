// The fixes of a group: each makes the like offers of all its members at once.
import { addTo } from "../../analysis/memory";
import type { Draft, Edit, Finding, Fix, Offer } from "../../rules/defining/finding";
import type { Steps } from "../../syntax/steps";
import { inOrder, keyOf } from "../edits";
import { type Choice, compatible } from "../fixing";
import { faultOf, type Group } from "./groups";
import { planOf } from "./likeness";

/** Gives a finding for each draft, with the offers that pass as its fixes. */
type Vet = (drafts: readonly Draft[]) => Steps<readonly Finding[]>;

/** Like offers of a group's members. */
interface Row {
  /** Each member that makes one, with that offer alone. */
  readonly members: readonly Draft[];
  readonly joint: Draft | undefined;
}

/** Where a joint offer fails, its members are tried one by one, and the fix is made of those that pass. */
export function* withFixes(groups: readonly Group[], text: string, vet: Vet): Steps<Finding[]> {
  const rows = new Map(groups.filter((group) => group.length > 1).map((group) => [group, rowsOf(group, text)]));
  const vetted = new Map<Draft, Finding>();
  function* tryAll(drafts: readonly Draft[]): Steps {
    if (drafts.length > 0) (yield* vet(drafts)).forEach((finding, index) => vetted.set(drafts[index]!, finding));
  }
  const jointFix = ({ joint }: Row): Fix | undefined => joint && vetted.get(joint)!.fixes[0];
  const choiceOf = (member: Draft): Choice[] => {
    const finding = vetted.get(member)!;
    return finding.fixes.map((fix) => ({ finding, fix }));
  };

  yield* tryAll(groups.flatMap((group) => rows.get(group)?.flatMap(({ joint }) => joint ?? []) ?? group));
  yield* tryAll([...rows.values()].flat().flatMap((row) => (jointFix(row) ? [] : row.members)));
  return groups.map((group) => {
    const own = rows.get(group);
    if (!own) return vetted.get(group[0])!;
    const fixes = own.flatMap((row) => jointFix(row) ?? partialFix(row.members.flatMap(choiceOf), group));
    const distinct = fixes.filter((fix) => fix === fixes.find(({ title }) => title === fix.title));
    return { ...faultOf(group), fixes: distinct };
  });
}

function rowsOf(group: Group, text: string): Row[] {
  const rows = new Map<string, [Draft, ...Draft[]]>();
  for (const member of group) {
    const plans = member.offers.map((offer) => planOf(offer, member, text));
    for (const [index, plan] of plans.entries()) {
      const earlier = plans.slice(0, index).filter((other) => other === plan).length;
      addTo(rows, `${earlier} ${plan}`, { ...member, offers: [member.offers[index]!] });
    }
  }
  return [...rows.values()].map((members) => {
    const offer = jointOffer(
      members.map(({ offers }) => offers[0]!),
      group,
    );
    return { members, joint: offer && { ...members[0], ...faultOf(members), offers: [offer] } };
  });
}

/** None where they would write different code in one place. */
function jointOffer(offers: readonly Offer[], group: Group): Offer | undefined {
  const edits = inOrder(new Map(offers.flatMap((offer) => offer.edits).map((edit) => [keyOf(edit), edit])).values());
  const collides = (edit: Edit, before: Edit): boolean => edit.start < before.end || edit.start === before.start;
  if (edits.some((edit, index) => index > 0 && collides(edit, edits[index - 1]!))) return undefined;
  const { title, purpose, cosmetic } = offers[0]!;
  const imports = [...new Set(offers.flatMap((offer) => offer.imports))];
  return { title: title + extentText(offers.length, group), edits, imports, purpose, cosmetic };
}

function partialFix(choices: readonly Choice[], group: Group): Fix[] {
  const { edits, made } = compatible(choices);
  const [first] = made;
  if (!first) return [];
  const safety = made.every(({ fix }) => fix.safety === "safe") ? "safe" : "unsafe";
  return [
    {
      title: first.fix.title + extentText(made.length, group),
      safety,
      edits,
      reach: made.flatMap(({ fix }) => fix.reach ?? []),
    },
  ];
}

function extentText(mended: number, { length }: Group): string {
  if (mended < length) return ` (mends ${mended} of the ${length} places)`;
  return `, and likewise in ${mended - 1} more ${mended === 2 ? "place" : "places"}`;
}
