import { CATALOGUE, languagesOf, type RuleEntry, ruleEntry, rulePage, unknownRule } from "../engine/catalogue";
import { colors } from "./colors";
import { UsageError } from "./status";

export function listRules({ format }: { readonly format: "text" | "json" }): void {
  process.stdout.write(format === "json" ? `${JSON.stringify({ version: 1, rules: CATALOGUE }, null, 2)}\n` : asText());
}

function asText(): string {
  const widthOf = (column: (entry: RuleEntry) => string): number =>
    Math.max(...CATALOGUE.map((it) => column(it).length));
  const [idWidth, languagesWidth] = [widthOf(({ id }) => id), widthOf(languagesOf)];
  const lines = CATALOGUE.flatMap((entry, index) => {
    const { id, family, summary, preset } = entry;
    const heading = family === CATALOGUE[index - 1]?.family ? [] : ["", colors.bold(family)];
    const languages = colors.dim(languagesOf(entry).padEnd(languagesWidth));
    return [...heading, `  ${id.padEnd(idWidth)}  ${languages}  ${summary}${preset === "strict" ? " (strict)" : ""}`];
  });
  return `${lines.slice(1).join("\n")}\n\nRun \`numlint explain RULE\` for more.\n`;
}

export function explainRule(id: string): void {
  const entry = ruleEntry(id);
  if (!entry) throw new UsageError(unknownRule(id));
  process.stdout.write(rulePage(entry).replace(/^##? .*/gm, (heading) => colors.bold(heading)));
}
