// After Check Workspace, what is on show comes to equal what a new server's check shows.
import fs from "node:fs";
import path from "node:path";
import { expect, it } from "vitest";
import { FileChangeType } from "vscode-languageserver";
import { builtCli } from "../cli/built";
import { MIXED_PROJECT, RandomChanges, SEEDS } from "../cli/random-changes";
import { SAMPLES } from "../cli/samples";
import { folderWith } from "../scripts/support";
import { BARE, type Client, eventually, startClient, uriOf } from "./client";

const cli = builtCli();

async function checked(folder: string, buffers: [string, string, string][] = []) {
  const client = await startClient(cli, BARE, [folder]);
  for (const buffer of buffers) await client.open(...buffer);
  await client.request("workspace/executeCommand", { command: "numlint.checkWorkspace" });
  return client;
}

const panelOf = ({ shown }: Client) => Object.fromEntries([...shown].filter(([, items]) => items.length > 0));

function report(client: Client, paths: string[]) {
  const typeOf = (file: string) => (fs.existsSync(file) ? FileChangeType.Changed : FileChangeType.Deleted);
  const changes = paths.map((file) => ({ uri: uriOf(file), type: typeOf(file) }));
  return client.notify("workspace/didChangeWatchedFiles", { changes });
}

it.each(SEEDS)("stays true through random %s, with an unsaved edit in every other round", async (seed) => {
  const folder = folderWith(MIXED_PROJECT);
  const changes = new RandomChanges(folder, seed);
  const client = await checked(folder);
  for (let round = 0; round < 4; round++) {
    const { language, declarer, other } = changes.random.pick(SAMPLES);
    const buffer: [string, string, string] = [uriOf(path.join(folder, declarer.name)), language, other];
    const buffers = round % 2 ? [buffer] : [];
    for (const each of buffers) await client.open(...each);
    for (let count = 0; count < 3; count++) await report(client, changes.next());
    const oracle = await checked(folder, buffers);
    await eventually(() => panelOf(client)).toEqual(panelOf(oracle));
    oracle.hangUp();
    for (const [uri] of buffers) await client.close(uri);
  }
});

it("follows a constant, an ignore file and a switch of 500 files, and answers meanwhile", async () => {
  const folder = folderWith(MIXED_PROJECT);
  const changes = new RandomChanges(folder, "");
  const client = await checked(folder);
  const count = () => Object.keys(panelOf(client)).length;
  const script = SAMPLES[2];
  expect(count()).toBe(3);

  for (const { language, declarer, other } of SAMPLES)
    await client.open(uriOf(path.join(folder, declarer.name)), language, other);
  await eventually(count).toBe(0);
  for (const { declarer } of SAMPLES) await client.close(uriOf(path.join(folder, declarer.name)));
  await eventually(count).toBe(3);

  await client.open("untitled:1", "typescript", "0.1;");
  const added = Array.from({ length: 500 }, (_, at) => changes.write(`shop/${at}.ts`, script.user.text)).flat();
  const firstPush = new Promise<void>((resolve) =>
    client.connection.onNotification("textDocument/publishDiagnostics", ({ uri, diagnostics }) => {
      client.shown.set(uri, diagnostics);
      if (diagnostics.length > 0) resolve();
    }),
  );
  await report(client, added);
  await firstPush;
  expect(await client.hover("untitled:1", "0.1")).not.toBeNull();
  expect(count()).toBeLessThan(503);
  await eventually(count).toBe(503);

  await report(client, changes.write(".gitignore", "/shop/\n"));
  await eventually(count).toBe(2);
});
