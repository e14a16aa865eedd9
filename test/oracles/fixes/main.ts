// npm run oracle:fixes -- [--count N] [--seed N] [--lang ID]
import { Command, Option } from "commander";
import { removeCompiledPrograms } from "../../support/toolchains";
import { wholeNumber } from "../options";
import { csharp } from "./csharp";
import { java } from "./java";
import { checkFixes, describeViolation } from "./oracle";
import { typescript } from "./typescript";

const DIALECTS = [java, csharp, typescript];
const VIOLATIONS_SHOWN = 40;

async function main(): Promise<void> {
  const { count, seed, lang } = new Command("oracle:fixes")
    .description("Makes each fix in random surroundings, and compiles and runs the code before and after.")
    .option("--count <N>", "surroundings for each seed and target", wholeNumber, 60)
    .option("--seed <N>", "picks the surroundings", wholeNumber, 1)
    .addOption(new Option("--lang <ID>", "only this language").choices(DIALECTS.map(({ id }) => id)))
    .parse()
    .opts();
  console.log("| Target | Programs | Fixes | Safe | Faults |\n| --- | --: | --: | --: | --: |");
  for (const dialect of DIALECTS.filter(({ id }) => !lang || id === lang)) {
    for (const target of dialect.targets) {
      const { programs, fixes, safe, unfixed, violations } = await checkFixes(dialect, target, count, seed);
      removeCompiledPrograms();
      console.log(`| ${[target.title, programs, fixes, safe, violations.length].join(" | ")} |`);
      for (const { rule, expression } of unfixed) console.error(`No fix here for ${rule}: ${expression}`);
      for (const violation of violations.slice(0, VIOLATIONS_SHOWN)) console.error(describeViolation(violation));
      if (violations.length > 0) process.exitCode = 1;
    }
  }
}

void main();
