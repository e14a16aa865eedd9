import fs from "node:fs";
import { fileURLToPath } from "node:url";
import { expect, it } from "vitest";
import { buildCli } from "../cli/built";
import { BARE, eventually, PULLING, startClient } from "./client";

const cli = buildCli();
const URI = "untitled:Untitled-1";

async function opened(text: string, language = "typescript", capabilities = PULLING) {
  const client = await startClient(cli, capabilities);
  await client.open(URI, language, text);
  const action = async (part: string, title: string, only?: string[]) =>
    (await client.codeActions(URI, part, only)).find((each) => each.title.includes(title))!;
  const choose = async (part: string, title: string, only?: string[]) => {
    await client.apply(URI, (await action(part, title, only)).edit!);
    return client.textOf(URI);
  };
  return { client, action, choose };
}

it("offers the fixes, then what applies to the rule", async () => {
  const { client, choose } = await opened("f(2 ^ 10);\nf(10 ^ 3, 3.14159);");
  expect((await client.codeActions(URI, "2 ^ 10")).map(({ title }) => title)).toEqual([
    "Replace with 2 ** 10",
    "Replace with 1024",
    "Fix all 2 xor-as-power findings in this file",
    "Disable xor-as-power for this line",
    "Disable xor-as-power for this file",
    "Show the documentation for xor-as-power",
  ]);
  expect(await choose("2 ^ 10", "Fix all")).toBe("f(2 ** 10);\nf(10 ** 3, 3.14159);");
});

it("reports a merge conflict, and offers no fix for it", async () => {
  const text = "class A { long a = 10l;\n<<<<<<< HEAD\nint b = 2 ^ 10;\n=======\n>>>>>>> topic\n}";
  const { client } = await opened(text, "java");
  await eventually(() => client.wordings(URI)).toEqual([expect.stringContaining("merge conflict")]);
  expect(await client.codeActions(URI, "10l")).toEqual([]);
  expect(await client.codeActions(URI, "10l", ["source.fixAll"])).toEqual([]);
});

it.each([
  [
    "typescript",
    "{\r\n\tf(2 ^ 10);\r\n}",
    "line",
    "{\r\n\t// numlint-disable-next-line xor-as-power\r\n\tf(2 ^ 10);\r\n}",
  ],
  [
    "typescript",
    "// numlint-disable-next-line approximate-constant -- why\nf(2 ^ 10, 3.14159);",
    "line",
    "// numlint-disable-next-line approximate-constant, xor-as-power -- why\nf(2 ^ 10, 3.14159);",
  ],
  ["typescript", "f(`a\n${2 ^ 10}`);", "line", "f(`a\n${/* numlint-disable-line xor-as-power */ 2 ^ 10}`);"],
  [
    "typescriptreact",
    "<p>\n  {2 ^ 10}\n</p>;",
    "line",
    "<p>\n  {/* numlint-disable-line xor-as-power */ 2 ^ 10}\n</p>;",
  ],
  [
    "javascript",
    "#!/usr/bin/env node\nf(2 ^ 10);",
    "file",
    "#!/usr/bin/env node\n// numlint-disable xor-as-power\nf(2 ^ 10);",
  ],
])("disables a finding in %s %j for its %s", async (language, text, scope, expected) => {
  const { client, choose } = await opened(text, language);
  expect(await choose("2 ^ 10", `for this ${scope}`)).toBe(expected);
  expect(await client.pull(URI)).toEqual([]);
});

it("leaves a place for the reason where the client takes snippets", async () => {
  const workspace = { workspaceEdit: { documentChanges: true, snippetEditSupport: true } };
  const { action } = await opened("f(2 ^ 10);", "typescript", { workspace });
  const value = "// numlint-disable-next-line xor-as-power -- ${1:reason}\n";
  expect((await action("^", "this line")).edit).toMatchObject({
    documentChanges: [{ edits: [{ snippet: { value } }] }],
  });
});

it.each(["source.fixAll", "source.fixAll.numlint"])("%s makes the safe fixes alone", async (kind) => {
  const text = "class A { long a = 1l, b = 2l; int c = 2 ^ 10; }";
  const { client, choose } = await opened(text, "java");
  expect(await choose("class", "safe", [kind])).toBe(text.replace(/(\d)l/g, "$1L"));
  expect(await client.codeActions(URI, "^", [kind])).toEqual([]);
});

it("shows a rule's installed page, or else its text", async () => {
  const rich = await opened("f(2 ^ 10);", "typescript", {
    window: { showDocument: { support: true } },
    textDocument: { diagnostic: {}, publishDiagnostics: { codeDescriptionSupport: true } },
  });
  const shown: string[] = [];
  rich.client.connection.onRequest("window/showDocument", ({ uri }) => ({ success: shown.push(uri) > 0 }));
  const { command } = await rich.action("^", "documentation");
  await rich.client.request("workspace/executeCommand", command);
  expect(fs.readFileSync(fileURLToPath(shown[0]), "utf8")).toMatch(/^# xor-as-power/);
  expect(await rich.client.pull(URI)).toMatchObject([{ codeDescription: { href: shown[0] } }]);

  const bare = await opened("", "typescript", BARE);
  await bare.client.request("workspace/executeCommand", command);
  await eventually(() => bare.client.messages).toEqual([expect.stringMatching(/^# xor-as-power/)]);
});
