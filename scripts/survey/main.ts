// npm run survey -- COMMAND: measures the rules on real projects. docs/accuracy.md has the method.
import fs from "node:fs";
import path from "node:path";
import { InvalidArgumentError, Option, program } from "commander";
import { main } from "../programs.js";
import { checkCandidates, type Checked, checkFixedBugs, listCandidates, printRecall } from "./history";
import { FIXED_BUGS_FILE, readFixedBugs } from "./history/fixed-bugs";
import { blankRow, HEADER, labelFinder, LABELS_FILE, readLabels } from "./labels";
import { type Planted, plantIn, printPlanted } from "./plant";
import { readRun, survey } from "./run";
import { sampleOf } from "./sample";
import { printScore, scoreOf } from "./score";
import { describe, printCounts, printDiff } from "./show";

function folders(given: readonly string[]): string[] {
  const missing = given.find((each) => !fs.statSync(each, { throwIfNoEntry: false })?.isDirectory());
  if (missing) throw new Error(`${missing} is not a folder.`);
  return given.map((each) => path.resolve(each));
}

function wholeNumber(text: string): number {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError("It must be a whole number.");
  return Number(text);
}

const DEFAULT_COUNT = 30;

program.name("npm run survey --");

program
  .command("run <folder...>")
  .description("check each folder, and count the findings by rule and by project")
  .option("--out <file>", "keep the run, for `sample`, `score` and `diff`")
  .option("--preset <preset>", "which rules to run", "recommended")
  .action((given, { out, preset }) => {
    const projects = folders(given).map((folder) => survey(folder, [`--preset=${preset}`]));
    if (out) fs.writeFileSync(out, JSON.stringify(projects));
    printCounts(projects);
    for (const { folder } of projects.filter(({ commit }) => !commit))
      console.error(`${folder} has no commit from git or from a .survey-origin file, so no label can match it.`);
  });

program
  .command("sample <run>")
  .description("print findings of a kept run, with the code around them")
  .option("--rule <id...>", "only these rules")
  .addOption(new Option("--level <level>", "only this level").choices(["warning", "info"]).default("warning"))
  .option("--count <n>", `at most so many of a rule; ${DEFAULT_COUNT} where no limit is given`, wholeNumber)
  .option("--per-project <n>", "at most so many of a rule in one project", wholeNumber)
  .option("--total <n>", "at most so many in all", wholeNumber)
  .option("--unlabelled", "leave out the findings that have a label")
  .option("--labels <file>", "the labels", LABELS_FILE)
  .option("--rows <file>", "write a new file with a row for each finding, for a reader to fill in")
  .option("--seed <text>", "picks them", "1")
  .option("--context <n>", "lines to each side", wholeNumber, 2)
  .action((run, { rule, level, count, perProject, total, unlabelled, labels, rows, seed, context }) => {
    const labelOf = labelFinder(unlabelled ? readLabels(labels) : []);
    const candidates = readRun(run)
      .flatMap((project) => project.findings.map((entry) => ({ project, entry })))
      .filter(({ entry }) => entry.severity === level && (rule?.includes(entry.rule) ?? true))
      .filter((found) => labelOf(found).length === 0);
    const perRule = count ?? (perProject === undefined && total === undefined ? DEFAULT_COUNT : undefined);
    const sample = sampleOf(candidates, { perRule, perProject, total }, seed);
    // A file that is there already may hold a reader's work.
    if (rows && fs.existsSync(rows)) throw new Error(`${rows} exists already, and is not replaced.`);
    if (rows) fs.writeFileSync(rows, `${[HEADER, ...new Set(sample.map(blankRow))].join("\n")}\n`);
    for (const { entry } of sample) console.log(describe(entry, context));
  });

program
  .command("score <run>")
  .description("count the labels of a kept run's findings, by rule and by evidence")
  .option("--labels <file>", "the labels", LABELS_FILE)
  .action((run, { labels }) => printScore(scoreOf(readRun(run), readLabels(labels))));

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

program
  .command("history <folder...>")
  .description("check the parent of each small commit that may fix a number, and say whether a finding went away")
  .addOption(new Option("--list", "only list the commits").conflicts("labelled"))
  .option("--labelled", "check the labelled fixes instead, and count how many are found")
  .option("--labels <file>", "the labelled fixes", FIXED_BUGS_FILE)
  .action(async (given, { list, labelled, labels }) => {
    if (labelled) return measureRecall(folders(given), labels);
    for (const folder of folders(given)) {
      console.log(folder);
      await (list ? listCandidates : checkCandidates)(folder);
    }
  });

async function measureRecall(repositories: readonly string[], labels: string): Promise<void> {
  const bugs = readFixedBugs(labels);
  const checked: Checked[] = [];
  for (const repository of repositories) checked.push(...(await checkFixedBugs(repository, bugs)));
  printRecall(checked);
  console.log(`Labelled fixes that are in none of these repositories: ${bugs.length - checked.length}.`);
}

await main(() => program.parseAsync());
