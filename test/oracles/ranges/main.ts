// npm run oracle:ranges -- [--count N] [--seed N] [--lang ID]
import { wholeNumber } from "../options";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { Command, Option } from "commander";
import { csharp } from "./csharp";
import { java } from "./java";
import { checkRanges, describeViolation, type Violation } from "./oracle";
import { typescript } from "./typescript";

const DIALECTS = [java, csharp, typescript];
const VIOLATIONS_SHOWN = 12;

/** Shows the first violation of each program, the shortest programs first, and saves those programs. */
function show(violations: Violation[]): void {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "numlint-ranges-"));
  const firsts = violations.filter(({ program }, index) => program !== violations[index - 1]?.program);
  firsts.sort((a, b) => a.program.text.length - b.program.text.length);
  for (const violation of firsts.slice(0, VIOLATIONS_SHOWN)) {
    fs.writeFileSync(path.join(folder, violation.program.name), violation.program.text);
    console.error(folder + path.sep + describeViolation(violation));
  }
}

async function main(): Promise<void> {
  const { count, seed, lang } = new Command("oracle:ranges")
    .description("Checks claimed ranges against the values that random programs compute.")
    .option("--count <N>", "programs for each language", wholeNumber, 2000)
    .option("--seed <N>", "picks the programs and their inputs", wholeNumber, 1)
    .addOption(new Option("--lang <ID>", "only this language").choices(DIALECTS.map(({ id }) => id)))
    .parse()
    .opts();
  console.log("| Language | Programs | Probes | Values | Narrower than the type | Bounded on both sides | Outside |");
  console.log("| --- | --: | --: | --: | --: | --: | --: |");
  for (const dialect of DIALECTS.filter(({ id }) => !lang || id === lang)) {
    const { programs, probes, values, narrower, bounded, violations } = await checkRanges(dialect, count, seed);
    const shares = [narrower, bounded].map((part) => `${((100 * part) / probes).toFixed(1)}%`);
    console.log(`| ${[dialect.title, programs, probes, values, ...shares, violations.length].join(" | ")} |`);
    if (violations.length === 0) continue;
    show(violations);
    process.exitCode = 1;
  }
}

void main();
