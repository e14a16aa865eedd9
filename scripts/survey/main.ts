// npm run survey -- COMMAND: measures the rules on real projects. docs/accuracy.md has the method.
import fs from "node:fs";
import path from "node:path";
import { program } from "commander";
import { main } from "../programs.js";
import { type Planted, plantIn, printPlanted } from "./plant";
import { readRun, survey } from "./run";
import { describe, printCounts, printDiff, sampleOf } from "./show";

function folders(given: readonly string[]): string[] {
  const missing = given.find((each) => !fs.statSync(each, { throwIfNoEntry: false })?.isDirectory());
  if (missing) throw new Error(`${missing} is not a folder.`);
  return given.map((each) => path.resolve(each));
}

program.name("npm run survey --");

program
  .command("run <folder...>")
  .description("check each folder, and count the findings by rule and by project")
  .option("--out <file>", "keep the run, for `sample` and `diff`")
  .option("--preset <preset>", "which rules to run", "recommended")
  .action((given, { out, preset }) => {
    const projects = folders(given).map((folder) => survey(folder, [`--preset=${preset}`]));
    if (out) fs.writeFileSync(out, JSON.stringify(projects));
    printCounts(projects);
  });

program
  .command("sample <run>")
  .description("print findings of a kept run, with the code around them")
  .option("--rule <id...>", "only these rules")
  .option("--level <level>", "warning or info", "warning")
  .option("--count <n>", "at most so many of a rule", "30")
  .option("--seed <text>", "picks them", "1")
  .option("--context <n>", "lines to each side", "2")
  .action((run, { rule, level, count, seed, context }) => {
    const chosen = readRun(run).flatMap(({ findings }) =>
      findings.filter((each) => each.severity === level && (rule?.includes(each.rule) ?? true)),
    );
    for (const entry of sampleOf(chosen, Number(count), seed)) console.log(describe(entry, Number(context)));
  });

program
  .command("diff <before> <after>")
  .description("print the findings that only one of two kept runs has")
  .action((before, after) => {
    process.exitCode = Number(printDiff(readRun(before), readRun(after)));
  });

program
  .command("plant <folder...>")
  .description("plant bugs in each folder's code, in memory, and count how many are found")
  .option("--bugs <pattern>", "only the kinds whose name matches", ".")
  .option("--show <outcome...>", "list those that were missed, or got an info or a warning")
  .action(async (given, { bugs, show }) => {
    const planted: Planted[] = [];
    for (const folder of folders(given)) planted.push(...(await plantIn(folder, new RegExp(bugs))));
    for (const { outcome, bug, place, code } of planted)
      if (show?.includes(outcome)) console.log(`${outcome}: ${bug}: ${place}\n    ${code}`);
    printPlanted(planted);
  });

await main(() => program.parseAsync());
