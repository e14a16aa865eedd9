// One run of the built CLI over several projects, kept as a file.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import type { JsonFinding } from "../../server/src/cli/format-json";
import { findSources } from "../../server/src/workspace/files";
import { looksGenerated } from "../../server/src/workspace/generated";
import { readSource } from "../../server/src/workspace/read";
import { root } from "../programs.js";
import { type Origin, originOf } from "./origin";

export interface Entry {
  readonly folder: string;
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly rule: string;
  readonly severity: string;
  readonly evidence: string;
  readonly message: string;
  /** The lines of the like findings that it stands for. */
  readonly likeLines: readonly number[];
  readonly fixes: readonly string[];
}

export interface Project extends Origin {
  readonly folder: string;
  readonly lines: number;
  readonly skipped: readonly { file: string; reason: string }[];
  readonly findings: readonly Entry[];
}

/** The text of each file that a run checks. */
export function* sourcesIn(folder: string) {
  for (const source of findSources([folder])) {
    const read = "reason" in source ? source : readSource(source.path);
    if ("language" in source && "text" in read && !looksGenerated(source.path, read.text))
      yield { ...source, text: read.text };
  }
}

export function survey(given: string, flags: readonly string[]): Project {
  const folder = path.resolve(given);
  const origin = originOf(folder);
  const args = [path.join(root, "dist/numlint.js"), "--format=json", ...flags];
  const run = spawnSync(process.execPath, args, {
    cwd: folder,
    encoding: "utf8",
    maxBuffer: Infinity,
    stdio: ["ignore", "pipe", "inherit"],
  });
  if (!run.stdout) throw new Error(`numlint could not check ${given}. Has \`npm run build\` been run?`);
  const { findings, skipped } = JSON.parse(run.stdout);
  let lines = 0;
  for (const { text } of sourcesIn(folder)) lines += text.split("\n").length;
  const entries = findings.map(
    ({ file, range, rule, severity, evidence, message, related, fixes }: JsonFinding): Entry => {
      const likeLines = related.filter(({ kind }) => kind === "like").map((place) => place.range.start.line);
      const titles = fixes.map(({ title }) => title);
      return { folder, file, ...range.start, rule, severity, evidence, message, likeLines, fixes: titles };
    },
  );
  return { ...origin, folder, lines, skipped, findings: entries };
}

export function readRun(file: string): Project[] {
  const projects: Project[] = JSON.parse(fs.readFileSync(file, "utf8"));
  if (!Array.isArray(projects) || !projects.every((each) => each?.name && Array.isArray(each.findings)))
    throw new Error(`${file} is not a run that names its projects. Make one with \`run FOLDER… --out ${file}\`.`);
  return projects;
}
