import path from "node:path";
import { expect, it } from "vitest";
import { builtCli } from "../cli/built";
import { folderWith } from "../scripts/support";
import { eventually, PUSHED_TO, startClient, uriOf } from "./client";

const cli = builtCli();

const TEXT = "const a = 2 ^ 10;\nconst b = 2 ^ 10;\nconst c = 2 ^ 10; \n";

it("related places are related information, in closed files too, and side code is info", async () => {
  const folder = folderWith({ "package.json": "{}", "test/a.ts": TEXT });
  const client = await startClient(cli, { textDocument: { publishDiagnostics: { relatedInformation: true } } }, [
    folder,
  ]);
  const uri = uriOf(path.join(folder, "test/a.ts"));
  await client.request("workspace/executeCommand", { command: "numlint.checkWorkspace" });
  const relatedInformation = [1, 2].map((line) => ({
    location: { uri, range: { start: { line, character: 10 }, end: { line, character: 16 } } },
    message: "The same here",
  }));
  await eventually(() => client.shown.get(uri)).toMatchObject([{ severity: 3, relatedInformation }]);
});

it("a client without them is told of the like places, and each place has the actions", async () => {
  const client = await startClient(cli, PUSHED_TO);
  const uri = "untitled:a";
  await client.open(uri, "typescript", TEXT);
  await eventually(() => client.wordings(uri)).toEqual([expect.stringContaining("2 more like it, on lines 2 to 3")]);
  expect(client.shown.get(uri)![0]).not.toHaveProperty("relatedInformation");

  const actionOnLast = async (title: RegExp) =>
    (await client.codeActions(uri, "^ 10; \n")).find((action) => title.test(action.title))!.edit!;
  expect((await actionOnLast(/for this line/)).changes![uri]).toMatchObject([{ range: { start: { line: 2 } } }]);
  await client.apply(uri, await actionOnLast(/likewise in 2 more places/));
  expect(client.textOf(uri)).toBe(TEXT.replaceAll("^", "**"));
});
