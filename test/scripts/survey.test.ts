import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { describe, expect, it } from "vitest";
import { objectionTo } from "../../scripts/survey/departures";
import { blankRow, HEADER, type Label, LABELS_FILE, readLabels } from "../../scripts/survey/labels";
import { originOf } from "../../scripts/survey/origin";
import type { Entry, Project } from "../../scripts/survey/run";
import { sampleOf } from "../../scripts/survey/sample";
import { scoreOf } from "../../scripts/survey/score";
import { DEPARTURES } from "../../server/src/rules/running/levels";
import { environment } from "../cli/built";
import { folderWith } from "./support";

const COMMIT = "0123456789abcdef0123456789abcdef01234567";
const PLACE = { file: "A.java", line: 1, rule: "integer-division", evidence: "possible" } as const;

function label(own: Partial<Label> = {}): Label {
  return { project: "a/b", commit: COMMIT.slice(0, 10), ...PLACE, label: "bug", reason: "Why", ...own };
}

function project(findings: Partial<Entry>[], own: Partial<Project> = {}): Project {
  const usual = { folder: "b", ...PLACE, column: 1, severity: "warning", message: "", likeLines: [], fixes: [] };
  const entries = findings.map((each) => ({ ...usual, ...each }));
  return { name: "a/b", commit: COMMIT, prefix: "", folder: "b", lines: 9, skipped: [], findings: entries, ...own };
}

const foundIn = (...projects: Project[]) =>
  projects.flatMap((each) => each.findings.map((entry) => ({ project: each, entry })));

const labelsIn = (...rows: string[]) =>
  readLabels(path.join(folderWith({ "l.tsv": [HEADER, ...rows].join("\n") }), "l.tsv"));

describe("departures from the table of levels", () => {
  it("are each borne out by the labels", () => {
    const labels = readLabels(LABELS_FILE);
    expect(labels.length).toBeGreaterThan(0);
    expect(DEPARTURES.flatMap((departure) => objectionTo(departure, labels) ?? [])).toEqual([]);
  });

  it.each([
    ["possible", "warning", "bug bug risk latent wrong", undefined],
    ["possible", "warning", "bug bug latent latent wrong", "2 of 5"],
    ["possible", "warning", "bug bug bug bug", "4 of 5 projects"],
    ["possible", "strict", "wrong wrong wrong wrong latent", undefined],
    ["possible", "strict", "bug wrong wrong wrong latent", "which is info"],
    ["possible", "info", "bug wrong wrong wrong latent", "usual level"],
    ["always", "info", "wrong wrong wrong wrong wrong", undefined],
    ["always", "info", "bug bug bug wrong wrong", "which is warning"],
  ] as const)("%s as %s, with the labels %s", (evidence, level, verdicts, objection) => {
    const labels = verdicts.split(" ").map((each, at) => label({ project: `p${at}`, evidence, label: each as "bug" }));
    const others = [label({ project: "q", evidence, rule: "float-equality" }), label({ evidence: "reached" })];
    expect(objectionTo({ rule: PLACE.rule, evidence, level, figure: "" }, [...labels, ...others])).toEqual(
      objection && expect.stringContaining(objection),
    );
  });
});

describe("labels", () => {
  const row = blankRow(foundIn(project([{}], { prefix: "core/" }))[0]);
  const filled = `${row.trimEnd()}\tbug\tWhy`;

  it("are read from a sample's rows once those are filled in", () => {
    expect(labelsIn(filled)).toEqual([label({ file: "core/A.java" })]);
  });

  it.each([
    [[row], ":2: its label is empty"],
    [[filled, filled], ":3: an earlier row"],
    [[filled.replace("bug", "fine")], "the label 'fine' is none of"],
    [[filled.replace("integer-", "")], "there is no rule 'division'"],
    [["a\tb"], "2 columns, not 8"],
  ])("are refused with the line and the cause: %#", (rows, cause) => expect(() => labelsIn(...rows)).toThrow(cause));
});

it("a score counts each finding once, under its level and evidence in the run", () => {
  const run = project([
    { line: 1, evidence: "reached" },
    { line: 2, likeLines: [3, 4] },
    { line: 5, rule: "float-equality" },
    { line: 6, severity: "info" },
    { line: 7 },
  ]);
  const lost = label({ line: 9, label: "risk" });
  const { tables, unreported, elsewhere } = scoreOf(
    [run],
    [
      ...[label(), label({ line: 3, label: "latent" }), label({ line: 4, label: "latent" }), label({ line: 6 }), lost],
      ...[label({ line: 5, rule: "float-equality", label: "wrong" }), label({ line: 7, commit: "fffffff" })],
    ],
  );
  expect(tables["Warnings in all"]).toEqual({
    "founding rules": { bug: 0, risk: 0, latent: 0, wrong: 1, "bug or risk": "0%", projects: 1, unlabelled: 0 },
    "other rules": { bug: 1, risk: 0, latent: 1, wrong: 0, "bug or risk": "50%", projects: 1, unlabelled: 1 },
    all: { bug: 1, risk: 0, latent: 1, wrong: 1, "bug or risk": "33%", projects: 1, unlabelled: 1 },
  });
  expect(tables["Warnings by evidence"]).toMatchObject({ reached: { bug: 1 }, possible: { bug: 0, wrong: 1 } });
  expect(tables["Info by rule"]).toMatchObject({ "integer-division": { bug: 1 } });
  expect([unreported, elsewhere]).toEqual([[lost], 1]);
});

it("a sample keeps to its limits, and depends on the seed but not on the order of the run", () => {
  const findings = Array.from({ length: 20 }, (_, at) => ({ line: at + 1, rule: at % 2 ? "odd" : "even" }));
  const all = foundIn(project(findings), project(findings, { name: "c/d" }));
  const kinds = (limits) => sampleOf(all, limits, "1").map((each) => `${each.entry.rule} ${each.project.name}`);
  expect(kinds({ perProject: 1 })).toEqual(["even a/b", "even c/d", "odd a/b", "odd c/d"]);
  expect(kinds({ perRule: 3 })).toHaveLength(6);
  expect(kinds({ perProject: 4, total: 5 })).toHaveLength(5);
  const drawn = new Set(sampleOf(all, { total: 5 }, "1"));
  expect(new Set(sampleOf(all.toReversed(), { total: 5 }, "1"))).toEqual(drawn);
  expect(new Set(sampleOf(all, { total: 5 }, "2"))).not.toEqual(drawn);
});

describe("a project's origin", () => {
  it("is in its .survey-origin, also for a folder inside it", () => {
    const top = folderWith({ ".survey-origin": `a/b ${COMMIT}\n`, "core/A.java": "" });
    expect(originOf(path.join(top, "core"))).toEqual({ name: "a/b", commit: COMMIT, prefix: "core/" });
    fs.writeFileSync(path.join(top, ".survey-origin"), "a/b");
    expect(() => originOf(top)).toThrow('must hold "owner/name commit"');
  });

  it("is its checkout's, where it has one", () => {
    const cwd = folderWith({ ".survey-origin": `a/b ${COMMIT}` });
    const git = (words: string) => execFileSync("git", words.split(" "), { cwd, env: environment(), encoding: "utf8" });
    git("init --quiet");
    git("-c user.name=a -c user.email=a@example.com commit --quiet --allow-empty -m a");
    git("remote add origin git@example.com:c/d.js.git");
    expect(originOf(cwd)).toEqual({ name: "c/d.js", commit: git("rev-parse HEAD").trim(), prefix: "" });
  });
});
