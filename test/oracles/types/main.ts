// npm run oracle:types -- java|csharp FOLDER [--show unknown|wrong|shape]
import fs from "node:fs";
import path from "node:path";
import { Argument, Command, Option } from "commander";
import { addTo } from "../../../server/src/analysis/memory";
import { compareFolder, type Comparison, type Disagreement } from "./compare";
import { compilerOperations, sourceFiles } from "./compiler";

const KINDS_SHOWN = 60;
const SAMPLES_SHOWN = 3;
const LEAST_KNOWN = 0.95;
const MOST_WRONG = 0.0005;

/** The commonest kinds first. */
function show(disagreements: Disagreement[], folder: string): void {
  const byKind = new Map<string, string[]>();
  for (const { kind, sample } of disagreements) addTo(byKind, kind, sample.replace(folder + path.sep, ""));
  const kinds = [...byKind].sort(([, a], [, b]) => b.length - a.length);
  for (const [kind, samples] of kinds.slice(0, KINDS_SHOWN)) {
    console.log(`${samples.length}  ${kind}`);
    for (const sample of samples.slice(0, SAMPLES_SHOWN)) console.log(`      ${sample}`);
  }
  if (kinds.length > KINDS_SHOWN) console.log(`and ${kinds.length - KINDS_SHOWN} rarer kinds`);
}

/** Returns whether the figures meet their targets. */
function summarize({ files, operators, numeric, unresolved, unknown, wrong, shape }: Comparison): boolean {
  const share = (count: number) => `${count} (${((100 * count) / (numeric || 1)).toFixed(3)}%)`;
  const known = numeric - unknown.length;
  console.log(`files                ${files}`);
  console.log(`numeric operands     ${numeric}, besides ${unresolved} that the compiler could not resolve`);
  console.log(`type known           ${share(known)}`);
  console.log(`type wrong           ${share(wrong.length)}`);
  console.log(`grouped differently  ${shape.length} of ${operators} operators`);
  return known >= LEAST_KNOWN * numeric && wrong.length <= MOST_WRONG * numeric && shape.length === 0;
}

const command = new Command("oracle:types")
  .description("Compares the tree and the types of a folder's arithmetic with those of javac or Roslyn.")
  .addArgument(new Argument("<LANGUAGE>").choices(["java", "csharp"]))
  .argument("<FOLDER>")
  .addOption(new Option("--show <LIST...>", "list disagreements by kind").choices(["unknown", "wrong", "shape"]))
  .action(async (language, given, options) => {
    const folder = path.resolve(given);
    if (!fs.statSync(folder, { throwIfNoEntry: false })?.isDirectory())
      command.error(`${given} is not a folder`, { exitCode: 2 });
    if (sourceFiles(language, folder).length === 0)
      command.error(`${given} holds no ${language} file`, { exitCode: 2 });
    const comparison = await compareFolder(language, folder, compilerOperations(language, folder, true));
    for (const list of options.show ?? []) show(comparison[list], folder);
    if (!summarize(comparison)) process.exitCode = 1;
  });

void command.parseAsync();
