// What the extension asks about a whole document: whether it is checked, and all of its fixes at once.
import { pathToFileURL } from "node:url";
import { firstFixes } from "../engine/fixing";
import { problemDiagnostic } from "./diagnostics";
import { toRange } from "./documents";
import type { FileStatus, FixAllResult, Unchecked } from "./protocol";
import type { Subject } from "./session";

export async function fileStatus(subject: Subject): Promise<FileStatus> {
  const { config, settings } = subject.wishes;
  const problem = config?.problem && problemDiagnostic(config.problem);
  return {
    unchecked: await whyUnchecked(subject),
    preset: settings.preset,
    config: config && { uri: pathToFileURL(config.path).href, range: problem?.range, problem: config.problem?.cause },
  };
}

async function whyUnchecked({ engine, document, wishes }: Subject): Promise<Unchecked | undefined> {
  if (wishes.unchecked) return wishes.unchecked;
  const result = await engine.glance(document, wishes.settings);
  return "refused" in result ? { reason: result.refused } : undefined;
}

export async function fixAll(subject: Subject, withUnsafe: boolean): Promise<FixAllResult> {
  const { engine, document, open, wishes } = subject;
  const unchecked = await whyUnchecked(subject);
  if (unchecked) return unchecked;
  const fixed = await engine.fix(document, wishes.settings, (findings) => firstFixes(findings, !withUnsafe));
  if (!fixed) return { reason: "an internal error, which is in numlint's output" };
  const { findings } = fixed.after;
  const isUnsafe = findings.map(({ fixes }) => !withUnsafe && fixes.some(({ safety }) => safety === "unsafe"));
  const unsafe = findings.filter((_, index) => isUnsafe[index]).map(({ rule }) => rule);
  return {
    version: open.version,
    edits: fixed.edits.map((edit) => ({ range: toRange(open, edit), newText: edit.newText })),
    fixed: fixed.count,
    unsafe,
    manual: findings.length - unsafe.length,
  };
}
