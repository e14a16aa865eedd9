// npm run oracle:cues -- FOLDER...
import { program } from "commander";
import { sourcesIn } from "../../../scripts/survey/run";
import { Facts } from "../../../server/src/analysis/facts";
import { hostOf } from "../../../server/src/languages/embedded/hosts";
import { loadLanguage } from "../../../server/src/languages/registry";
import { DEFAULT_SETTINGS, type Preset } from "../../../server/src/rules/defining/finding";
import { cueTestUnder, runRules } from "../../../server/src/rules/running/run";
import { Body } from "../../../server/src/syntax/bodies";
import { walk } from "../../../server/src/syntax/walk";
import { WorkspaceIndex } from "../../../server/src/workspace/index";
import { differsInPieces } from "./pieces";
import { isCued, shown, withoutCues } from "./reports";

async function compare(folder: string, preset: Preset): Promise<void> {
  const index = new WorkspaceIndex({ folders: [folder] });
  const settings = { ...DEFAULT_SETTINGS, preset };
  const sums = { files: 0, unparsed: 0, findings: 0, bodyText: 0, unread: 0, faults: 0 };
  for (const { path, language: id, text } of sourcesIn(folder)) {
    if (id === "typescript" || hostOf(path)) continue;
    const fault = (what: string) => console.log(`${++sums.faults}. ${path}: ${what}`);
    const language = await loadLanguage(id);
    const file = language.parse(text, path);
    const facts = () => new Facts(file, language, index.projectFor(file, language));
    const isParsed = cueTestUnder(language, settings)(text, file);
    const found = isParsed ? shown(runRules(facts(), settings, fault)) : [];
    walk(file, (node) => {
      if (!(node instanceof Body)) return true;
      sums.bodyText += node.end - node.start;
      if (!node.isRead) sums.unread += node.end - node.start;
      return false;
    });

    const { reports, drafts } = withoutCues(facts(), preset);
    if (found.join() !== shown(drafts).join()) fault("the findings differ");
    for (const report of reports.filter((each) => !isCued(language, text, each)))
      fault(`no cue of ${report.rule}: ${report.message}`);
    if (await differsInPieces(id, text)) fault("the tree differs from that of a whole parse");
    sums.files++;
    sums.unparsed += Number(!isParsed);
    sums.findings += drafts.length;
  }
  const unread = Math.round((100 * sums.unread) / (sums.bodyText || 1));
  console.log(`${folder}: ${sums.files} files, ${sums.findings} findings, ${sums.faults} faults`);
  console.log(`  ${sums.unparsed} files and ${unread}% of the text of function bodies were not parsed`);
  if (sums.faults > 0) process.exitCode = 1;
}

program
  .name("npm run oracle:cues --")
  .argument("<folder...>", "projects in Java or C#")
  .option("--strict", "under the strict preset")
  .action(async (folders: string[], { strict }) => {
    for (const folder of folders) await compare(folder, strict ? "strict" : "recommended");
  });

await program.parseAsync();
