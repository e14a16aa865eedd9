// npm run oracle:witnesses -- [--count N] [--seed N] [--lang ID]
import { Command, Option } from "commander";
import { LANGUAGE_IDS } from "../../../server/src/languages/registry";
import { wholeNumber } from "../options";
import { fixtureCases, randomCases, replay } from "./oracle";

const FAILURES_SHOWN = 12;

async function main(): Promise<void> {
  const { count, seed, lang } = new Command("oracle:witnesses")
    .description("Replays the witnesses of the fixtures and of random programs on the real runtimes.")
    .option("--count <N>", "random programs for each language", wholeNumber, 2000)
    .option("--seed <N>", "picks the programs", wholeNumber, 1)
    .addOption(new Option("--lang <ID>", "only this language").choices(LANGUAGE_IDS))
    .parse()
    .opts();
  console.log("| Language | From | Witnesses | Confirmed | Not run | Failed |\n| --- | --- | --: | --: | --: | --: |");
  for (const language of LANGUAGE_IDS.filter((id) => !lang || id === lang)) {
    for (const isRandom of [false, true]) {
      const cases = await (isRandom ? randomCases(language, count, seed) : fixtureCases(language));
      const { confirmed, left, failures } = replay(language, cases, isRandom);
      const counts = [cases.length, confirmed, cases.length - confirmed - failures.length, failures.length];
      console.log(`| ${[language, isRandom ? "Random programs" : "Fixtures", ...counts].join(" | ")} |`);
      for (const [reason, number] of Object.entries(left)) console.error(`${number} not run: ${reason}`);
      for (const failure of failures.toSorted((a, b) => a.length - b.length).slice(0, FAILURES_SHOWN))
        console.error(failure);
      if (failures.length > 0) process.exitCode = 1;
    }
  }
}

void main();
