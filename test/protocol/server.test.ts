import { describe, expect, it } from "vitest";
import manifest from "../../package.json";
import { builtCli } from "../cli/built";
import { BARE, eventually, PULLING, PUSHED_TO, startClient } from "./client";

const cli = builtCli();

const TENTH = "0.1000000000000000055511151231257827021181583404541015625";
const CLASS = "class A {\n  double rate = 0.1;\n  int size = 2 ^ 10;\n}\n";
const SCRIPT = "const rate = 0.1;\nconst size = 2 ^ 10;\n";
const MARKUP = "const box = <div rate={0.1} size={scale(2 ^ 10)} />;\n";
const XOR = "xor-as-power: 2 ^ 10";
const URI = "untitled:Untitled-1";

async function opened(capabilities, text = CLASS, language = "java") {
  const client = await startClient(cli, capabilities);
  await client.open(URI, language, text);
  return client;
}

describe.each([
  ["pulls", PULLING],
  ["is pushed to", PUSHED_TO],
])("a client that %s", (_, capabilities) => {
  it("sees the warning, reads the hover and applies the fix, in every language", async () => {
    const client = await startClient(cli, capabilities);
    const samples = { java: CLASS, csharp: CLASS, typescript: SCRIPT, javascript: SCRIPT, typescriptreact: MARKUP };
    for (const [language, text] of Object.entries({ ...samples, javascriptreact: MARKUP })) {
      const uri = `untitled:${language}`;
      await client.open(uri, language, text);
      await eventually(() => client.marks(uri)).toEqual([XOR]);
      expect((await client.hover(uri, "0.1"))!.contents.value.split(/\s+/)).toContain(TENTH);
      expect((await client.hover(uri, "^"))!.contents.value).toContain("1024");

      const fixed = text === CLASS ? "1024" : "2 ** 10";
      const { edit } = (await client.codeActions(uri, "2 ^ 10")).find(({ title }) => title.includes(fixed))!;
      await client.apply(uri, edit!);
      expect(client.textOf(uri)).toBe(text.replace("2 ^ 10", fixed));
      await eventually(() => client.marks(uri)).toEqual([]);
    }
  });

  it("follows a burst of keys through half-typed code", async () => {
    const client = await opened(capabilities, "class A {\n  int size = 2 ^ 10;\n  @\n}\n");
    for (const key of "long f() { return (10 ^ 3); }") await client.replace(URI, "@", `${key}@`);
    await client.replace(URI, "@", "");
    await eventually(() => client.marks(URI)).toEqual([XOR, "xor-as-power: 10 ^ 3"]);
    await client.replace(URI, "3)", "");
    await eventually(() => client.marks(URI)).toEqual([XOR]);
  });

  it("obeys a suppression comment as it is typed", async () => {
    const client = await opened(capabilities);
    await eventually(() => client.marks(URI)).toEqual([XOR]);
    await client.replace(URI, "int size", "// numlint-disable-next-line xor-as-power -- meant\nint size");
    await eventually(() => client.marks(URI)).toEqual([]);
    expect(await client.codeActions(URI, "2 ^ 10")).toEqual([]);
  });
});

describe("diagnostics", () => {
  it("name their source and rule, in UTF-16 columns, and are not pushed to a client that pulls", async () => {
    const client = await opened(PULLING, '\r\nf("😀", 2 ^ 10);', "typescript");
    const range = { start: { line: 1, character: 8 }, end: { line: 1, character: 14 } };
    expect(await client.pull(URI)).toEqual([
      { source: "numlint", code: "xor-as-power", severity: 2, range, message: expect.stringContaining("1024") },
    ]);
    await client.close(URI);
    expect(await client.pull(URI)).toEqual([]);
    expect(client.pushes).toEqual([]);
  });

  it("are pushed with their version, and cleared on closing", async () => {
    const client = await opened(BARE);
    expect(client.initialized.capabilities.diagnosticProvider).toBeUndefined();
    await eventually(() => client.pushes).toMatchObject([{ version: 1, diagnostics: [{ code: "xor-as-power" }] }]);
    await client.close(URI);
    await eventually(() => client.pushes.at(-1)).toEqual({ uri: URI, diagnostics: [] });
  });

  it("say why a file was not checked", async () => {
    const client = await opened(PULLING, `x = ${"[".repeat(1500)}${"]".repeat(1500)};`, "javascript");
    const message = "This file was not checked: the code nests more than 1000 levels deep";
    expect(await client.pull(URI)).toMatchObject([{ message }]);
  });

  it("are none, like hovers and fixes, in another language", async () => {
    const client = await opened(PULLING, SCRIPT, "python");
    expect(await client.pull(URI)).toEqual([]);
    expect(await client.hover(URI, "0.1")).toBeNull();
    expect(await client.codeActions(URI, "2 ^ 10")).toBeNull();
  });
});

describe("hover", () => {
  it("is a numlint-value block in Markdown, and the same lines in plain text", async () => {
    const [rich, bare] = await Promise.all([opened(PULLING), opened(BARE)]);
    const plain = (await bare.hover(URI, "0.1"))!;
    expect(plain.range).toEqual(bare.rangeOf(URI, "0.1"));
    expect(plain.contents).toEqual({ kind: "plaintext", value: expect.stringMatching(/^double 0\.1 is not exact\n/) });
    const value = `\`\`\`numlint-value\n${plain.contents.value}\n\`\`\``;
    expect((await rich.hover(URI, "0.1"))!.contents).toEqual({ kind: "markdown", value });
    expect(await rich.hover(URI, "rate")).toBeNull();
  });
});

describe("code actions", () => {
  it("prefer one fix, carry the document's version, and keep to the range and kinds asked for", async () => {
    const client = await opened(PULLING);
    await client.replace(URI, "rate", "tax");
    const actions = await client.codeActions(URI, "^", ["quickfix"]);
    expect(actions.filter(({ isPreferred }) => isPreferred)).toEqual([actions[0]]);
    expect(actions[0]).toMatchObject({
      kind: "quickfix",
      diagnostics: await client.pull(URI),
      edit: { documentChanges: [{ textDocument: { uri: URI, version: 2 } }] },
    });
    expect(await client.codeActions(URI, "tax")).toEqual([]);
    expect(await client.codeActions(URI, "^", ["refactor"])).toEqual([]);
  });
});

describe("the server", () => {
  it("names itself, outlives an unknown request, and exits with 0 after a shutdown", async () => {
    const client = await opened(BARE);
    expect(client.initialized.serverInfo).toEqual({ name: "numlint", version: manifest.version });
    await expect(client.request("textDocument/unheardOf", {})).rejects.toMatchObject({ code: -32601 });
    await client.request("shutdown");
    await client.notify("exit");
    expect(await client.exited).toBe(0);
  });

  it("exits with 1 when the client goes without one", async () => {
    const client = await opened(BARE);
    client.hangUp();
    expect(await client.exited).toBe(1);
  });
});
