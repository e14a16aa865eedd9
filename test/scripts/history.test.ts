import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { checkFixedBugs } from "../../scripts/survey/history";
import { candidatesIn } from "../../scripts/survey/history/candidates";
import { Checkout } from "../../scripts/survey/history/checkout";
import { FIXED_BUGS_FILE, readFixedBugs } from "../../scripts/survey/history/fixed-bugs";
import { outcomeOf } from "../../scripts/survey/history/outcome";
import { environment } from "../cli/built";
import { folderWith } from "./support";

/** A repository with a commit for each subject, which writes those files. */
function repositoryWith(commits: Record<string, Record<string, string>>): string {
  const cwd = folderWith();
  const git = (...args: string[]) => execFileSync("git", args, { cwd, env: environment() });
  git("init", "--quiet");
  for (const [subject, files] of Object.entries(commits)) {
    for (const [name, text] of Object.entries(files)) fs.writeFileSync(path.join(cwd, name), text);
    git("add", ".");
    git("-c", "user.name=a", "-c", "user.email=a@example.com", "commit", "--quiet", "-m", subject);
  }
  return cwd;
}

const shares = (...lines: string[]) => ({
  "Shares.java": `class Shares {\n  double of(Poll poll, int n) {\n${lines.join("\n")}\n  }\n}\n`,
});
const POLL = { "Poll.java": "class Poll { int yes; int all; }" };

async function outcomeOfFix(before: string[], after: string[]) {
  const repository = repositoryWith({ Start: { ...POLL, ...shares(...before) }, "Fix rounding": shares(...after) });
  const [{ commit, changes }] = candidatesIn(repository);
  const checkout = new Checkout(repository);
  onTestFinished(() => checkout.remove());
  const { gone, stayed } = await outcomeOf(checkout, commit, changes);
  return [gone, stayed].map((all) =>
    all.filter(({ rule }) => rule === "integer-division").map(({ rule, first }) => `${first} ${rule}`),
  );
}

describe("the commits that may fix a number", () => {
  it("are small, edit source and say so", () => {
    const repository = repositoryWith({
      Start: { ...shares("return 0;"), "notes.md": "a" },
      "Fix the rounding of shares": shares("return 1;"),
      "Rename a thing": shares("return 2;"),
      "Fix a stack overflow": shares("return 3;"),
      "Fix the precision in the notes": { "notes.md": "b" },
      "Fix an overflow by a rewrite": shares(...Array(40).fill("n++;"), "return 4;"),
    });
    expect([...candidatesIn(repository)].map(({ subject }) => subject)).toEqual(["Fix the rounding of shares"]);
  });

  it("cannot be listed outside a repository", () => {
    expect(() => [...candidatesIn(folderWith())]).toThrow(/git log failed in .*not a git repository/);
  });
});

describe("a finding in a commit's parent", () => {
  const BUG = "return poll.yes / poll.all;";

  it("counts where the fix takes it away, with types from other files", async () => {
    expect(await outcomeOfFix([BUG], ["return poll.yes * 0.5;"])).toEqual([["3 integer-division"], []]);
  });

  it("does not count where it is still there, on a line that has moved", async () => {
    const after = ["n++;", "n++;", "n--;", "return poll.yes / poll.all + 1;"];
    expect(await outcomeOfFix(["n--;", BUG], after)).toEqual([[], ["4 integer-division"]]);
  });

  it("does not count where the later file is refused", async () => {
    const conflict = ["<<<<<<< ours", "return 1;", "=======", "return 2;", ">>>>>>> theirs"];
    expect(await outcomeOfFix([BUG], conflict)).toEqual([[], []]);
  });

  it("does not count on a line that the commit leaves alone", async () => {
    expect(await outcomeOfFix(["n--;", BUG], ["n++;", BUG])).toEqual([[], []]);
  });

  it("counts on a labelled line, where a guard above takes it away", async () => {
    const guard = "if (poll.yes % poll.all != 0) return 0;";
    const repository = repositoryWith({ Start: { ...POLL, ...shares(BUG) }, "Fix rounding": shares(guard, BUG) });
    const [{ commit }] = candidatesIn(repository);
    const bug = { project: "a/b", commit, file: "Shares.java", line: 3, kind: "integer-division", set: "aside" };
    const log = vi.spyOn(console, "log").mockImplementation(() => {});
    onTestFinished(() => log.mockRestore());
    expect(await checkFixedBugs(repository, [bug, { ...bug, commit: "0000000" }])).toEqual([{ ...bug, isFound: true }]);
  });
});

describe("the labelled fixes", () => {
  it("keep each project in one set", () => {
    const bugs = readFixedBugs(FIXED_BUGS_FILE);
    const projectsIn = (name: string) => new Set(bugs.filter(({ set }) => set === name).map(({ project }) => project));
    const [studied, aside] = [projectsIn("studied"), projectsIn("aside")];
    expect(Math.min(studied.size, aside.size)).toBeGreaterThan(0);
    expect([...aside].filter((project) => studied.has(project))).toEqual([]);
  });

  it("are refused with the line and the cause", () => {
    const text = "project\tcommit\tfile\tline\tkind\tset\treason\na/b\t0123456\tA.java\t1\ttypo\taside\tWhy";
    const file = path.join(folderWith({ "f.tsv": text }), "f.tsv");
    expect(() => readFixedBugs(file)).toThrow(/f\.tsv:2: the kind 'typo' is none of/);
  });
});
