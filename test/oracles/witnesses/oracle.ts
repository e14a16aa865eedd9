// Replays witnesses on the real runtimes: each must reach its subject, and give the value that it quotes.
import type { Facts } from "../../../server/src/analysis/facts";
import { findWithin } from "../../../server/src/analysis/idioms/shapes";
import { Trials } from "../../../server/src/analysis/trials/trials";
import type { Witness } from "../../../server/src/analysis/trials/witness";
import { exactText } from "../../../server/src/numbers/format";
import { isFloat } from "../../../server/src/numbers/value";
import { outcomeText } from "../../../server/src/rules/defining/wording";
import { RULES } from "../../../server/src/rules/registry";
import type { LanguageId } from "../../../server/src/syntax/language";
import { enclosing, isExpression } from "../../../server/src/syntax/walk";
import { draftsIn, fixturesOf, lineOf } from "../../rules/support";
import { analyse, NEW_TARGETS, probesIn } from "../../support/analyse";
import { Random } from "../ranges/random";
import { replayOf } from "./instrument";
import { randomProgram } from "./programs";
import { type Job, RUNTIMES, shown } from "./runtimes";

export interface Case {
  facts: Facts;
  witness: Witness;
  place: string;
}

export interface Tally {
  confirmed: number;
  /** How many could not be run on their own, by the reason. */
  left: Record<string, number>;
  failures: string[];
}

export async function fixtureCases(language: LanguageId): Promise<Case[]> {
  const fixtures = RULES.flatMap(({ id }) => fixturesOf(id)).filter(
    (each) => each.language === language && !/^invalid\./i.test(each.name),
  );
  const cases: Case[] = [];
  for (const { rule, name, text } of fixtures) {
    const facts = await analyse(language, text, name, NEW_TARGETS[language]);
    for (const { trial, start } of draftsIn(facts, "strict").filter((draft) => draft.rule === rule && draft.trial))
      cases.push({ facts, witness: trial, place: `${rule}/${name}:${lineOf(text, start)}` });
  }
  return cases;
}

export async function randomCases(language: LanguageId, count: number, seed: number): Promise<Case[]> {
  const cases: Case[] = [];
  for (let index = 0; index < count; index++) {
    const random = new Random(`${seed} ${language} ${index}`);
    const text = randomProgram(language, random);
    const facts = await analyse(language, text, undefined, NEW_TARGETS[language]);
    const witness = new Trials(facts).firstLoss(probesIn(facts)[0], { upTo: "pattern", least: random.chance(0.5) });
    if (witness) cases.push({ facts, witness, place: text });
  }
  return cases;
}

const BATCH = 1000;

/** With `isWhole`, each function is run as it is written. */
export function replay(language: LanguageId, cases: Case[], isWhole: boolean): Tally {
  const tally: Tally = { confirmed: 0, left: {}, failures: [] };
  const leave = (reason: string) => void (tally.left[reason] = (tally.left[reason] ?? 0) + 1);
  const jobs = cases.flatMap((each, index): (Job & Case)[] => {
    const found = replayOf(each.facts, each.witness, isWhole);
    if (typeof found === "string") return leave(found) ?? [];
    return [{ ...each, ...found, id: `unit${index}`, fileName: each.facts.file.path, sought: soughtBy(each.witness) }];
  });
  for (let first = 0; first < jobs.length; first += BATCH) {
    const batch = jobs.slice(first, first + BATCH);
    const { errors, values } = RUNTIMES[language](batch);
    for (const { id, sought, facts, witness, place } of batch) {
      const [seen] = values.get(id) ?? [];
      if (errors.has(id)) leave("it does not compile when cut out");
      else if (seen !== sought && restsOnLastPlace(facts, witness)) leave("a runtime's last place decides it");
      else if (seen === sought) tally.confirmed++;
      else tally.failures.push(`${place}: ${outcomeText(facts, witness)}, but: ${seen}`);
    }
  }
  return tally;
}

function soughtBy({ got }: Witness): string {
  if ("throws" in got) return `throws ${got.throws}`;
  if (got.kind === "decimal") return exactText(got).replace(/\.0*$|(?<=\.\d*[1-9])0+$/, "");
  return isFloat(got) ? shown(got.value) : String(got.value);
}

/** Messages word these as what a runtime may give. */
function restsOnLastPlace(facts: Facts, { subject }: Witness): boolean {
  const isRounded = (node) =>
    isExpression(node) &&
    (node.operator === "**" || /^(pow|exp|log|cbrt|a?(sin|cos|tan))/.test(facts.mathFunction(node) ?? ""));
  return !!findWithin(enclosing(subject, "expressionStatement", "variable", "exit") ?? subject, isRounded);
}
