import fs from "node:fs";
import path from "node:path";
import picomatch from "picomatch";
import { describe, expect, it } from "vitest";
import { FileChangeType } from "vscode-languageserver";
import { WATCHED_FILES } from "../../server/src/workspace/index";
import { builtCli } from "../cli/built";
import { SAMPLES } from "../cli/samples";
import { folderWith } from "../scripts/support";
import { BARE, eventually, PULLING, startClient, uriOf } from "./client";

const cli = builtCli();

const { Created, Changed, Deleted } = FileChangeType;

const CLIENTS = [
  { name: "pulls", capabilities: PULLING },
  { name: "is pushed to", capabilities: BARE },
];

/** Puts a sample on disk, with any further files, and opens its user. */
async function openSample(sample: (typeof SAMPLES)[number], capabilities, extra = {}) {
  const { language, marker, user, declarer } = sample;
  const folder = folderWith({ ...marker, [user.name]: user.text, [declarer.name]: declarer.text, ...extra });
  const client = await startClient(cli, capabilities, [folder]);
  const uri = uriOf(path.join(folder, user.name));
  await client.open(uri, language, user.text);
  return {
    client,
    uri,
    folder,
    file: path.join(folder, declarer.name),
    warns: () => eventually(() => client.marks(uri)).toEqual([expect.stringMatching(/^float-equality/)]),
    isQuiet: () => eventually(() => client.marks(uri)).toEqual([]),
    report: (...events: [string, FileChangeType][]) =>
      client.notify("workspace/didChangeWatchedFiles", {
        changes: events.map(([file, type]) => ({ uri: uriOf(file), type })),
      }),
  };
}

describe.each(SAMPLES)("an open $language file", (sample) => {
  const { language, declarer, other } = sample;

  it.each(CLIENTS)("follows another's edits, saved or dropped, in a client that $name", async ({ capabilities }) => {
    const { client, uri, file, warns, isQuiet } = await openSample(sample, capabilities);
    await warns();
    expect((await client.hover(uri, "=="))!.contents.value).toContain("stored   0.0700000000000000066613381477509392");

    await client.open(uriOf(file), language, declarer.text);
    await client.change(uriOf(file), [{ text: other }]);
    await isQuiet();
    await client.close(uriOf(file));
    await warns();

    await client.open(uriOf(file), language, other);
    await isQuiet();
    fs.writeFileSync(file, other);
    await client.close(uriOf(file));
    expect(await client.pull(uri)).toEqual([]);
  });

  it.each(CLIENTS)("follows the disk in a client that $name", async ({ capabilities }) => {
    const { folder, file, report, warns, isQuiet } = await openSample(sample, capabilities);
    await warns();

    fs.writeFileSync(file, other);
    await report([file, Changed]);
    await isQuiet();
    fs.writeFileSync(file, declarer.text);
    await report([file, Changed]);
    await warns();

    fs.rmSync(file);
    await report([file, Deleted]);
    await isQuiet();
    fs.writeFileSync(file, declarer.text);
    await report([file, Created]);
    await warns();

    for (const [from, to] of [
      [file, `${file}.old`],
      [path.dirname(file), path.join(folder, ".attic")],
    ]) {
      fs.renameSync(from, to);
      await report([from, Deleted], [to, Created]);
      await isQuiet();
      fs.renameSync(to, from);
      await report([to, Deleted], [from, Created]);
      await warns();
    }
  });
});

describe("the index", () => {
  const [java, csharp] = SAMPLES;

  it("does not hold up a file's first diagnostics", async () => {
    const text = `${csharp.user.text}class B { int size = 2 ^ 10; }`;
    // Indexing these takes many more slices than a check of one line does, once the parser is warm.
    const filler = "class F { void M() { a = b; } }\n".repeat(10_000);
    const others = Object.fromEntries(Array.from({ length: 30 }, (_, index) => [`F${index}.cs`, filler]));
    const folder = folderWith({ ...csharp.marker, [csharp.declarer.name]: csharp.declarer.text, ...others });
    const client = await startClient(cli, BARE, [folder]);
    await client.open("untitled:1", "csharp", text);
    await client.pull("untitled:1");
    const uri = uriOf(path.join(folder, csharp.user.name));
    await client.open(uri, "csharp", text);
    const rulesPushed = () =>
      client.pushes.filter((push) => push.uri === uri).map(({ diagnostics }) => diagnostics.map(({ code }) => code));
    await eventually(rulesPushed).toEqual([["xor-as-power"], ["float-equality", "xor-as-power"]]);
  });

  it("checks again only the documents that use what changed", async () => {
    const lone = "package shop; class Lone { int size = 2 ^ 10; }";
    const { client, folder, file, warns, isQuiet } = await openSample(java, BARE, { "src/shop/Lone.java": lone });
    await warns();
    const loneUri = uriOf(path.join(folder, "src/shop/Lone.java"));
    await client.open(loneUri, "java", lone);
    await eventually(() => client.marks(loneUri)).toHaveLength(1);

    await client.open(uriOf(file), "java", java.other);
    await isQuiet();
    await client.close(uriOf(file));
    await warns();
    expect(client.pushes.filter(({ uri }) => uri === loneUri)).toHaveLength(1);
  });

  it("follows a document whose tree is no longer kept", async () => {
    const { client, file, warns, isQuiet } = await openSample(java, BARE);
    await warns();
    for (let count = 0; count < 12; count++) await client.open(`untitled:${count}`, "java", "class A {}");
    await eventually(() => client.marks("untitled:11")).toEqual([]);
    await client.open(uriOf(file), "java", java.other);
    await isQuiet();
  });

  it("has watchers registered for files and folders, where the client allows", async () => {
    const { client, warns } = await openSample(java, PULLING);
    await warns();
    const watchers = [
      { globPattern: expect.stringContaining("java") },
      { globPattern: "**/.numlintrc.json" },
      { globPattern: "**/*", kind: 5 },
    ];
    expect(client.registrations).toMatchObject([
      { method: "workspace/didChangeWatchedFiles", registerOptions: { watchers } },
    ]);
  });

  it.each([
    ...["A/A.csproj", "Directory.Build.props", "a/pom.xml", "parent.xml", "build.gradle.kts", "gradle.properties"],
    ...["gradle/libs.versions.toml", "ProjectSettings/ProjectVersion.txt", "A.asmdef", "tsconfig.app.json"],
  ])("watches %s, which may name the target", (name) => {
    expect(picomatch(WATCHED_FILES)(name)).toBe(true);
  });

  it("follows the file operations of a client with no watchers", async () => {
    const { client, file, warns, isQuiet } = await openSample(java, BARE);
    await warns();
    expect(client.registrations).toEqual([]);
    expect(client.initialized.capabilities.workspace!.fileOperations).toHaveProperty("didRename");
    const rename = (from: string, to: string) => {
      fs.renameSync(from, to);
      return client.notify("workspace/didRenameFiles", { files: [{ oldUri: uriOf(from), newUri: uriOf(to) }] });
    };
    await rename(file, `${file}.old`);
    await isQuiet();
    await rename(`${file}.old`, file);
    await warns();

    fs.rmSync(file);
    await client.notify("workspace/didDeleteFiles", { files: [{ uri: uriOf(file) }] });
    await isQuiet();
    fs.writeFileSync(file, java.declarer.text);
    await client.notify("workspace/didCreateFiles", { files: [{ uri: uriOf(file) }] });
    await warns();
  });

  it("follows the workspace folders where nothing else shows where a project starts", async () => {
    const { client, folder, warns, isQuiet } = await openSample({ ...csharp, marker: {} }, PULLING);
    await warns();
    const folders = [{ name: "shop", uri: uriOf(folder) }];
    await client.notify("workspace/didChangeWorkspaceFolders", { event: { added: [], removed: folders } });
    await isQuiet();
    await client.notify("workspace/didChangeWorkspaceFolders", { event: { added: folders, removed: [] } });
    await warns();
  });

  it("answers a client that pulls but cannot be asked to pull again", async () => {
    const { client, uri, file } = await openSample(java, { textDocument: { diagnostic: {} } });
    expect(client.initialized.capabilities.diagnosticProvider).toMatchObject({ interFileDependencies: true });
    await eventually(() => client.pull(uri)).toMatchObject([{ code: "float-equality" }]);
    await client.open(uriOf(file), "java", java.other);
    expect(await client.pull(uri)).toEqual([]);
    expect(client.pushes).toEqual([]);
  });
});
