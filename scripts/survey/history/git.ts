// Reads a repository's history. It may be bare, and nothing in it is changed.
import { spawnSync } from "node:child_process";

export interface Hunk {
  /** The first line that is replaced, or the line after which new ones come. */
  readonly before: number;
  readonly removed: number;
  readonly after: number;
  readonly added: number;
}

function run(repository: string, args: readonly string[], input?: string): Buffer {
  const { status, stdout, stderr, error } = spawnSync("git", ["-C", repository, "--literal-pathspecs", ...args], {
    input,
    maxBuffer: Infinity,
    stdio: "pipe",
  });
  if (status !== 0)
    throw new Error(`git ${args[0]} failed in ${repository}: ${error?.message ?? stderr.toString().trim()}`);
  return stdout;
}

const records = (output: Buffer): string[] => output.toString().split("\0").filter(Boolean);

/** Those with one parent, the newest first. */
export function commitsOf(repository: string): { commit: string; subject: string }[] {
  return records(run(repository, ["log", "-z", "--min-parents=1", "--max-parents=1", "--format=%H %s"])).map(
    (record) => ({
      commit: record.slice(0, record.indexOf(" ")),
      subject: record.slice(record.indexOf(" ") + 1),
    }),
  );
}

/** The files that a commit edits, as against those that it adds or deletes. */
export function editedFiles(repository: string, commit: string): string[] {
  return records(run(repository, ["diff-tree", "-r", "-z", "--name-only", "--diff-filter=M", `${commit}^`, commit]));
}

export function hunksOf(repository: string, commit: string, file: string): Hunk[] {
  const patch = run(repository, [
    "diff-tree",
    "-p",
    "-U0",
    "-w",
    "--text",
    `${commit}^`,
    commit,
    "--",
    file,
  ]).toString();
  return [...patch.matchAll(/^@@ -(\d+)(?:,(\d+))? \+(\d+)(?:,(\d+))? @@/gm)].map(
    ([, before, removed, after, added]) => ({
      before: Number(before),
      removed: Number(removed ?? 1),
      after: Number(after),
      added: Number(added ?? 1),
    }),
  );
}

/** The blob of each plain file, by its path. */
export function blobsOf(repository: string, revision: string): Map<string, string> {
  const entries = records(run(repository, ["ls-tree", "-r", "-z", revision]));
  const found = entries.map((entry) => /^100\d+ blob (\w+)\t(.*)$/s.exec(entry));
  return new Map(found.flatMap((match) => (match ? [[match[2]!, match[1]!] as const] : [])));
}

/** In the order asked for. A partial clone may lack some. */
export function contentsOf(repository: string, blobs: readonly string[]): (Buffer | undefined)[] {
  const output = run(repository, ["cat-file", "--batch"], blobs.map((blob) => `${blob}\n`).join(""));
  let offset = 0;
  return blobs.map(() => {
    const start = output.indexOf("\n", offset) + 1;
    const size = output.toString("latin1", offset, start - 1).split(" ")[2];
    offset = size === undefined ? start : start + Number(size) + 1;
    return size === undefined ? undefined : output.subarray(start, offset - 1);
  });
}
