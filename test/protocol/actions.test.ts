import fs from "node:fs";
import { fileURLToPath } from "node:url";
import { describe, expect, it } from "vitest";
import { builtCli } from "../cli/built";
import { ACTION_LITERALS, BARE, eventually, PULLING, PUSHED_TO, startClient } from "./client";

const cli = builtCli();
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
  const { action } = await opened("f(2 ^ 10);", "typescript", { ...PUSHED_TO, workspace });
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
    textDocument: { diagnostic: {}, publishDiagnostics: { codeDescriptionSupport: true }, codeAction: ACTION_LITERALS },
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

it("marks no fix as preferred for a client that does not know of that", async () => {
  const codeAction = { ...ACTION_LITERALS, isPreferredSupport: undefined };
  const { action } = await opened("f(2 ^ 10);", "typescript", { textDocument: { codeAction } });
  expect(Object.keys(await action("^", "**"))).toEqual(["title", "kind", "diagnostics", "edit"]);
});

describe("a client with no code-action literals", () => {
  async function withCommands(text: string, language = "typescript", workspaceEdit = {}) {
    const { client, action } = await opened(text, language, { workspace: { applyEdit: true, workspaceEdit } });
    client.connection.onRequest("workspace/applyEdit", async ({ edit }) => ({
      applied: await client.apply(URI, edit),
    }));
    return { client, action, execute: (command: object) => client.request("workspace/executeCommand", command) };
  }

  it.each([{}, { documentChanges: true }])("gets commands that make each edit, with %j", async (workspaceEdit) => {
    const { client, action, execute } = await withCommands(
      "class A { long a = 1l; int b = 2 ^ 10; }",
      "java",
      workspaceEdit,
    );
    const { codeActionProvider, executeCommandProvider } = client.initialized.capabilities;
    expect(codeActionProvider).toBe(true);
    for (const offered of await client.codeActions(URI, "^")) {
      expect(Object.keys(offered)).toEqual(["title", "command", "arguments"]);
      expect(executeCommandProvider!.commands).toContain(offered.command);
    }
    await execute(await action("^", "1024"));
    await execute(await action("class", "safe", ["source.fixAll"]));
    expect(client.textOf(URI)).toBe("class A { long a = 1L; int b = 1024; }");
  });

  it("is not sent an edit for text that has changed, closed, or come back different", async () => {
    const { client, action, execute } = await withCommands("f(2 ^ 10);");
    const command = await action("^", "1024");
    const stale = { code: -32803, message: expect.stringContaining("the document has changed") };
    await client.replace(URI, "f", "other");
    await expect(execute(command)).rejects.toMatchObject(stale);
    await client.close(URI);
    await expect(execute(command)).rejects.toMatchObject(stale);
    await client.open(URI, "typescript", "other(2 ^ 10);");
    await expect(execute(command)).rejects.toMatchObject(stale);
    expect(client.textOf(URI)).toBe("other(2 ^ 10);");
  });

  it("hears why a command failed", async () => {
    const { client, action, execute } = await withCommands("f(2 ^ 10);");
    const command = await action("^", "1024");
    await expect(execute({ ...command, arguments: [1] })).rejects.toMatchObject({ code: -32602 });
    client.connection.onRequest("workspace/applyEdit", () => ({ applied: false, failureReason: "read-only" }));
    await expect(execute(command)).rejects.toThrow("The edit was not made: read-only");
  });

  it("gets only the documentation if it cannot be asked to apply an edit", async () => {
    const { client } = await opened("f(2 ^ 10);", "typescript", BARE);
    expect(await client.codeActions(URI, "^")).toEqual([
      { title: "Show the documentation for xor-as-power", command: "numlint.showRule", arguments: ["xor-as-power"] },
    ]);
  });
});
