// A small editor that drives the built server over standard input and output.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { pathToFileURL } from "node:url";
import { expect, onTestFinished } from "vitest";
import * as lsp from "vscode-languageserver/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import { environment, NODE_FLAGS } from "../cli/built";

export const ACTION_LITERALS: lsp.CodeActionClientCapabilities = {
  codeActionLiteralSupport: { codeActionKind: { valueSet: ["quickfix", "source.fixAll"] } },
  isPreferredSupport: true,
};

/** What VS Code says of itself, as far as the server cares. */
export const PULLING: lsp.ClientCapabilities = {
  textDocument: { diagnostic: {}, hover: { contentFormat: ["markdown", "plaintext"] }, codeAction: ACTION_LITERALS },
  workspace: {
    workspaceEdit: { documentChanges: true },
    diagnostics: { refreshSupport: true },
    didChangeWatchedFiles: { dynamicRegistration: true },
    workspaceFolders: true,
    configuration: true,
  },
};

/** A client that can do nothing optional. */
export const BARE: lsp.ClientCapabilities = {};

/** One that takes code actions, and is otherwise bare. */
export const PUSHED_TO: lsp.ClientCapabilities = { textDocument: { codeAction: ACTION_LITERALS } };

export const uriOf = (file: string) => pathToFileURL(file).href;

export const eventually = <T>(read: () => T | Promise<T>) => expect.poll(read, { timeout: 30_000, interval: 25 });

export type Client = Awaited<ReturnType<typeof startClient>>;

/** Starts a server that ends with the test. The test fails if the server logs an error that it has not taken. */
export async function startClient(cli: string, capabilities: lsp.ClientCapabilities, folders: string[] = [], env = {}) {
  const server = spawn(process.execPath, [...NODE_FLAGS, cli, "lsp", "--stdio"], { env: environment(env) });
  const exited = once(server, "exit").then(([status]) => status as number);
  const connection = lsp.createMessageConnection(server.stdout, server.stdin);
  const errors: string[] = [];
  server.stderr.on("data", (data) => errors.push(String(data)));
  onTestFinished(async () => {
    connection.dispose();
    server.kill();
    await exited;
    expect(errors).toEqual([]);
  });

  const documents = new Map<string, TextDocument>();
  /** The diagnostics that a user would see now. */
  const shown = new Map<string, lsp.Diagnostic[]>();
  const pushes: lsp.PublishDiagnosticsParams[] = [];
  const registrations: lsp.Registration[] = [];
  const messages: string[] = [];
  let settings = {};

  const request = <Result>(method: string, params?: object) =>
    params ? connection.sendRequest<Result>(method, params) : connection.sendRequest<Result>(method);
  const notify = (method: string, params?: object) =>
    params ? connection.sendNotification(method, params) : connection.sendNotification(method);

  async function pull(uri: string) {
    const { items } = await request<lsp.FullDocumentDiagnosticReport>("textDocument/diagnostic", {
      textDocument: { uri },
    });
    shown.set(uri, items);
    return items;
  }

  /** As an editor does after an edit or a request to refresh. It fails only when the test has ended. */
  function pullInBackground(uri: string) {
    if (capabilities.textDocument?.diagnostic) pull(uri).catch(() => {});
  }

  connection.onNotification("window/logMessage", ({ type, message }: lsp.LogMessageParams) => {
    if (type === lsp.MessageType.Error) errors.push(message);
  });
  connection.onNotification("textDocument/publishDiagnostics", (params: lsp.PublishDiagnosticsParams) => {
    pushes.push(params);
    shown.set(params.uri, params.diagnostics);
  });
  connection.onRequest("client/registerCapability", (params: lsp.RegistrationParams) => {
    registrations.push(...params.registrations);
  });
  connection.onNotification("window/showMessage", ({ message }) => void messages.push(message));
  connection.onRequest("workspace/configuration", () => [settings]);
  connection.onRequest("workspace/diagnostic/refresh", () => [...documents.keys()].forEach(pullInBackground));
  connection.listen();

  const workspaceFolders = folders.map((folder) => ({ name: folder, uri: uriOf(folder) }));
  const initialized = await request<lsp.InitializeResult>("initialize", {
    processId: process.pid,
    rootUri: workspaceFolders[0]?.uri ?? null,
    workspaceFolders,
    capabilities,
  });
  await notify("initialized", {});

  const textOf = (uri: string) => documents.get(uri)!.getText();

  function rangeOf(uri: string, part: string): lsp.Range {
    const start = textOf(uri).indexOf(part);
    if (start < 0) throw new Error(`${uri} does not hold ${part}`);
    const document = documents.get(uri)!;
    return { start: document.positionAt(start), end: document.positionAt(start + part.length) };
  }

  async function change(uri: string, contentChanges: lsp.TextDocumentContentChangeEvent[]) {
    const document = documents.get(uri)!;
    const { version } = TextDocument.update(document, contentChanges, document.version + 1);
    await notify("textDocument/didChange", { textDocument: { uri, version }, contentChanges });
    pullInBackground(uri);
  }

  return {
    ...{ initialized, exited, pushes, registrations, request, notify, pull, textOf, rangeOf, change },
    ...{ connection, messages, shown },
    hangUp: () => server.stdin.end(),

    /** A client that can be asked for its settings does not send them along. */
    configure(numlint: object) {
      settings = numlint;
      return notify("workspace/didChangeConfiguration", {
        settings: capabilities.workspace?.configuration ? null : { numlint },
      });
    },

    /** Refuses an edit that is for another version, as an editor does. */
    async apply(uri: string, edit: lsp.WorkspaceEdit) {
      const versioned = edit.documentChanges?.[0] as lsp.TextDocumentEdit | undefined;
      if (versioned && versioned.textDocument.version !== documents.get(uri)!.version) return false;
      const edits = (versioned?.edits ?? edit.changes![uri]) as lsp.TextEdit[];
      await change(
        uri,
        edits.toReversed().map(({ range, newText }) => ({ range, text: newText })),
      );
      return true;
    },

    positionAt: (uri: string, offset: number) => documents.get(uri)!.positionAt(offset),

    async open(uri: string, languageId: string, text: string) {
      documents.set(uri, TextDocument.create(uri, languageId, 1, text));
      await notify("textDocument/didOpen", { textDocument: { uri, languageId, version: 1, text } });
      pullInBackground(uri);
    },

    async close(uri: string) {
      documents.delete(uri);
      await notify("textDocument/didClose", { textDocument: { uri } });
    },

    replace: (uri: string, part: string, text: string) => change(uri, [{ range: rangeOf(uri, part), text }]),

    wordings: (uri: string) => shown.get(uri)?.map(({ message }) => message),
    /** Each diagnostic on show, as its rule and the text that it marks. */
    marks: (uri: string) => shown.get(uri)?.map(({ code, range }) => `${code}: ${documents.get(uri)?.getText(range)}`),

    hover: (uri: string, part: string) =>
      request<(lsp.Hover & { contents: lsp.MarkupContent }) | null>("textDocument/hover", {
        textDocument: { uri },
        position: rangeOf(uri, part).start,
      }),

    codeActions: (uri: string, part: string, only?: string[]) =>
      request<lsp.CodeAction[]>("textDocument/codeAction", {
        textDocument: { uri },
        range: rangeOf(uri, part),
        context: { diagnostics: [], only },
      }),
  };
}
