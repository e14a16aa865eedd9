// Whether the labels bear out a rule's departure from the table of levels.
import { type DefaultLevel, type DEPARTURES, LEVELS } from "../../server/src/rules/running/levels";
import { isWorthActing, type Label } from "./labels";

const FEWEST_PROJECTS = 5;

/** The share of bugs and risks that earns each level, from the highest. */
const EARNED_FROM: readonly (readonly [DefaultLevel, number])[] = [
  ["warning", 0.6],
  ["info", 0.1],
  ["strict", 0],
];

/** None where the labels of its rule and evidence bear it out. */
export function objectionTo(departure: (typeof DEPARTURES)[number], labels: readonly Label[]): string | undefined {
  const { rule, evidence, level } = departure;
  const own = labels.filter((label) => label.rule === rule && label.evidence === evidence);
  const projects = new Set(own.map(({ project }) => project)).size;
  if (projects < FEWEST_PROJECTS)
    return `${rule} has ${evidence} labels from ${projects} of ${FEWEST_PROJECTS} projects`;

  const worthy = own.filter(isWorthActing).length;
  const earned = EARNED_FROM.findIndex(([, share]) => worthy / own.length >= share);
  const [usual, moved] = [LEVELS[evidence], level].map((each) => EARNED_FROM.findIndex(([name]) => name === each));
  if (moved === usual) return `${level} is the usual level of ${evidence}`;
  // It may stop short of what the labels show, and may not go beyond.
  if (moved! < usual! ? earned <= moved! : earned >= moved!) return undefined;
  return `${worthy} of ${own.length} ${evidence} labels of ${rule} are a bug or a risk, which is ${EARNED_FROM[earned]![0]}`;
}
