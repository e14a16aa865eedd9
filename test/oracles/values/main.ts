// npm run oracle:values -- [--count 100000] [--seed N] [--show N] [language]
import { Argument, InvalidArgumentError, program } from "commander";
import { csharp } from "./csharp";
import { java } from "./java";
import { type Case, compare, type Report } from "./oracle";
import { typescript } from "./typescript";

const RUNTIMES = [java, csharp, typescript];

function natural(text: string): number {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError("It must be a whole number.");
  return Number(text);
}

function printCases(cases: Case[], limit: number): void {
  for (const { text, runtime, numlint } of cases.toSorted((a, b) => a.text.length - b.text.length).slice(0, limit)) {
    console.log(`    ${text}\n      runtime: ${runtime}\n      numlint: ${numlint}`);
  }
}

function print({ compared, identical, throwing, close, unknown, wrong, rejected }: Report, show: number): void {
  console.log(`  compared: ${compared} (and ${rejected} that do not compile were left out)`);
  console.log(`  identical: ${identical}, of which ${throwing} throw`);
  for (const [ulps, count] of [...close].sort()) console.log(`  marked approximate and ${ulps} ulp away: ${count}`);
  console.log(`  numlint gave no value: ${[...unknown.values()].flat().length}`);
  for (const [cause, cases] of [...unknown].sort((a, b) => b[1].length - a[1].length)) {
    console.log(`  - ${cause}: ${cases.length}`);
    printCases(cases, Math.ceil(show / 10));
  }
  console.log(`  wrong: ${wrong.length}`);
  printCases(wrong, show);
}

program
  .name("npm run oracle:values --")
  .addArgument(new Argument("[language]").choices(RUNTIMES.map(({ language }) => language)))
  .option("--count <n>", "expressions a language", natural, 100_000)
  .option("--seed <n>", "picks the expressions", natural, 1)
  .option("--show <n>", "disagreements to print", natural, 10)
  .action(async (language, { count, seed, show }) => {
    for (const runtime of RUNTIMES.filter((each) => !language || each.language === language)) {
      console.log(`${runtime.language}, seed ${seed}`);
      const report = await compare(runtime, count, seed);
      print(report, show);
      if (report.wrong.length > 0) process.exitCode = 1;
    }
  });

await program.parseAsync();
