import { execFile } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { promisify } from "node:util";
import { describe, expect, it } from "vitest";
import { writeBuild } from "../../scripts/dist.js";
import { folderWith } from "./support";

const build = (chunk: string) =>
  new Map([
    ["numlint.js", chunk],
    [`chunks/${chunk}`, chunk],
  ]);

const chunksIn = (folder: string) => fs.readdirSync(path.join(folder, "chunks")).sort();

function letAnHourPass(folder: string) {
  for (const name of fs.readdirSync(folder, { recursive: true, encoding: "utf8" })) {
    const file = path.join(folder, name);
    const earlier = new Date(fs.statSync(file).mtimeMs - 3_600_000);
    fs.utimesSync(file, earlier, earlier);
  }
}

describe("writing a build", () => {
  it("keeps the chunks of the build it replaces, and clears away older ones", () => {
    const folder = folderWith();
    for (const chunk of ["a", "b", "c"]) {
      letAnHourPass(folder);
      writeBuild(folder, build(chunk));
    }
    expect(chunksIn(folder)).toEqual(["b", "c"]);
  });

  it("keeps an old file that it still needs", () => {
    const folder = folderWith();
    for (const chunk of ["a", "b", "a"]) {
      letAnHourPass(folder);
      writeBuild(folder, build(chunk));
    }
    expect(chunksIn(folder)).toEqual(["a", "b"]);
  });

  it("never shows an entry whose chunk is missing or partial, while others build too", async () => {
    const folder = folderWith();
    const builder = `
      import fs from "node:fs";
      import { writeBuild } from "${new URL("../../scripts/dist.js", import.meta.url)}";
      const body = "x".repeat(100_000);
      for (let round = 0; round < 50; round++) {
        const chunk = "chunks/" + process.pid + "-" + round;
        writeBuild(".", new Map([["numlint.js", chunk], [chunk, body]]));
        if (fs.readFileSync(fs.readFileSync("numlint.js", "utf8"), "utf8") !== body) throw new Error("partial chunk");
      }`;
    const start = () => promisify(execFile)(process.execPath, ["--input-type=module", "-e", builder], { cwd: folder });
    await Promise.all([start(), start(), start()]);
    expect(chunksIn(folder)).toHaveLength(150);
  });
});
