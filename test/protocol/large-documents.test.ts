// A large document is checked in another thread, which nothing but the waiting may show.
import fs from "node:fs";
import path from "node:path";
import { expect, it } from "vitest";
import { FileChangeType } from "vscode-languageserver";
import { LARGE_DOCUMENT } from "../../server/src/lsp/threads/pool";
import { builtCli } from "../cli/built";
import { SAMPLES } from "../cli/samples";
import { folderWith } from "../scripts/support";
import { BARE, eventually, PULLING, startClient, uriOf } from "./client";

const cli = builtCli();

const PADDING = `\n/*${"-".repeat(LARGE_DOCUMENT)}*/`;
const CODE = `class A {
  // numlint-disable-next-line xor-as-power
  int size = 2 ^ 10;
  double rate = 0.1 * 3;
  long millis(int days) { long ms = days * 86400000; return ms; }
  double gap(double x) { return (x + 1) * x - x * x; }
}`;

it("gets the answers of a small one, also after an edit", async () => {
  const client = await startClient(cli, PULLING);
  await client.configure({ inlayHints: "all" });
  const uri = "untitled:1";
  const [textDocument, answers] = [{ uri }, [] as unknown[][]];
  for (const text of [CODE, CODE + PADDING]) {
    await client.open(uri, "java", text);
    await client.replace(uri, "0.1", "0.3");
    answers.push([
      await client.pull(uri),
      ...(await Promise.all(["0.3", "* 864", "xor-as"].map((part) => client.hover(uri, part)))),
      await client.codeActions(uri, "* 864"),
      await client.request("textDocument/inlayHint", { textDocument, range: client.rangeOf(uri, "rate = 0.3 * 3;") }),
      await client.request("numlint/fixAll", { uri, withUnsafe: true }),
      await client.request("numlint/inspect", { uri, range: client.rangeOf(uri, "days * 86400000") }),
      await client.request("numlint/measure", { uri, range: client.rangeOf(uri, "x * x") }),
    ]);
    await client.close(uri);
  }
  for (const answer of answers[0]) expect(JSON.stringify(answer)).not.toMatch(/^(null|\[\]|\{"error")/);
  expect(answers[1]).toEqual(answers[0]);
});

it("follows the files that it uses, whether it is open or closed", async () => {
  const { language, marker, user, declarer, other } = SAMPLES[2];
  const folder = folderWith({ ...marker, [user.name]: user.text + PADDING, [declarer.name]: declarer.text });
  const [uri, used] = [uriOf(path.join(folder, user.name)), path.join(folder, declarer.name)];
  const client = await startClient(cli, BARE, [folder]);
  const shown = () => eventually(() => client.shown.get(uri));
  await client.open(uri, language, user.text + PADDING);
  await shown().toHaveLength(1);
  await client.open(uriOf(used), language, other);
  await shown().toHaveLength(0);
  await client.close(uriOf(used));
  await shown().toHaveLength(1);

  await client.close(uri);
  await client.request("workspace/executeCommand", { command: "numlint.checkWorkspace" });
  await shown().toHaveLength(1);
  fs.writeFileSync(used, other);
  await client.notify("workspace/didChangeWatchedFiles", {
    changes: [{ uri: uriOf(used), type: FileChangeType.Changed }],
  });
  await shown().toHaveLength(0);
});

it("is not checked if it runs out of memory, and the server answers meanwhile and afterwards", async () => {
  const client = await startClient(cli, PULLING, [], { NODE_OPTIONS: "--max-old-space-size=64" });
  await client.open("untitled:small", "typescript", "f(0.1);");
  await client.pull("untitled:small");
  await client.open("untitled:dense", "typescript", `f(2 ^ 10);\n${"f(a*b+1);\n".repeat(150_000)}`);
  expect(await client.hover("untitled:small", "0.1")).not.toBeNull();
  expect(client.wordings("untitled:dense")).toBeUndefined();
  await eventually(() => client.wordings("untitled:dense")).toEqual([
    expect.stringMatching(/^This file was not checked: it needs more memory/),
  ]);
  await client.change("untitled:dense", [{ text: `f(2 ^ 10);${PADDING}` }]);
  await eventually(() => client.marks("untitled:dense")).toEqual(["xor-as-power: 2 ^ 10"]);
});
