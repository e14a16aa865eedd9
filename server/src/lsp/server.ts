import { setTimeout as sleep } from "node:timers/promises";
import {
  type CodeAction,
  type CodeActionParams,
  type Connection,
  createConnection,
  type Diagnostic,
  DocumentDiagnosticReportKind,
  type Hover,
  type HoverParams,
  MarkupKind,
  TextDocuments,
} from "vscode-languageserver/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import { DEFAULT_SETTINGS } from "../engine/api";
import { markdownOf, plainTextOf } from "../explain/hover";
import { abilitiesOf, capabilitiesFor } from "./abilities";
import { quickFixes } from "./actions";
import { Batch } from "./batch";
import { refusalDiagnostic, toDiagnostic } from "./diagnostics";
import { toDocument, toRange } from "./documents";
import { Session } from "./session";
import { initialFolders, localPaths, onPathsChanged, registerWatchers } from "./watching";

/** How long a pull waits for the index where the client cannot be asked to pull again. */
const INDEX_GRACE_MS = 200;

/** Serves one client on standard input and output, and ends the process when the client leaves. */
export function startServer(version: string): void {
  const connection = createConnection(process.stdin, process.stdout);
  // A fault in work that no request waits on, such as indexing, must not end the server.
  process.on("uncaughtException", (error) => connection.console.error(error.stack ?? String(error)));
  new Server(connection).listen(version);
}

class Server {
  private readonly documents = new TextDocuments(TextDocument);
  private readonly edited = new Batch<string>((uris) => this.push(uris));
  private readonly stale = new Batch<string>((uris) => this.recheck(uris));
  private readonly session = new Session(
    this.documents,
    (message) => this.connection.console.error(message),
    (uri) => this.stale.add(uri),
  );
  private client = abilitiesOf({});

  constructor(private readonly connection: Connection) {}

  listen(version: string): void {
    const { connection, documents, session } = this;
    connection.onInitialize((params) => {
      this.client = abilitiesOf(params.capabilities ?? {});
      session.changeFolders(initialFolders(params));
      return { capabilities: capabilitiesFor(this.client), serverInfo: { name: "numlint", version } };
    });
    connection.onInitialized(() => this.watch());
    connection.onShutdown(() => this.stop());
    connection.languages.diagnostics.on(async ({ textDocument }) => ({
      kind: DocumentDiagnosticReportKind.Full,
      items: await this.pull(textDocument.uri),
    }));
    connection.onHover((params) => this.hover(params));
    connection.onCodeAction((params) => this.codeActions(params));
    onPathsChanged(connection, (paths) => session.changedOnDisk(paths));
    documents.onDidChangeContent(({ document }) => {
      if (!this.client.pullsDiagnostics) this.edited.add(document.uri);
    });
    documents.onDidClose(({ document }) => {
      if (!this.client.pullsDiagnostics) void connection.sendDiagnostics({ uri: document.uri, diagnostics: [] });
    });
    documents.listen(connection);
    connection.listen();
  }

  private async watch(): Promise<void> {
    if (this.client.hasWorkspaceFolders) {
      this.connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) =>
        this.session.changeFolders(localPaths(added), localPaths(removed)),
      );
    }
    if (this.client.watchesFiles) await registerWatchers(this.connection);
  }

  private stop(): void {
    this.session.dispose();
    this.edited.cancel();
    this.stale.cancel();
  }

  private diagnose(uri: string): Promise<Diagnostic[] | undefined> {
    return this.session.ask(
      uri,
      (engine, document) => engine.check(document, DEFAULT_SETTINGS),
      (result, open) =>
        "refused" in result
          ? [refusalDiagnostic(open, result)]
          : result.findings.map((finding) => toDiagnostic(open, finding)),
    );
  }

  /** A request that an edit overtakes is answered for the new text. */
  private async pull(uri: string): Promise<Diagnostic[]> {
    const open = this.documents.get(uri);
    if (!open || !toDocument(open)) return [];
    if (!this.client.refreshesDiagnostics) {
      await this.diagnose(uri);
      await Promise.race([this.session.indexed(), sleep(INDEX_GRACE_MS)]);
    }
    return (await this.diagnose(uri)) ?? this.pull(uri);
  }

  /** An edit that overtakes a check has a push of its own to come. */
  private async push(uris: readonly string[]): Promise<void> {
    for (const uri of uris) {
      const version = this.documents.get(uri)?.version;
      const diagnostics = await this.diagnose(uri);
      if (diagnostics) await this.connection.sendDiagnostics({ uri, version, diagnostics });
    }
  }

  /** The first checks start any indexing that is needed. Waiting for it keeps findings from going and coming back. */
  private async recheck(uris: readonly string[]): Promise<void> {
    const { pullsDiagnostics, refreshesDiagnostics } = this.client;
    if (pullsDiagnostics && !refreshesDiagnostics) return;
    for (const uri of uris) await this.diagnose(uri);
    await this.session.indexed();
    await (pullsDiagnostics ? this.connection.languages.diagnostics.refresh() : this.push(uris));
  }

  private hover({ textDocument, position }: HoverParams): Promise<Hover | undefined> {
    return this.session.ask(
      textDocument.uri,
      (engine, document, open) => engine.explain(document, open.offsetAt(position), DEFAULT_SETTINGS),
      (explanation, open) =>
        explanation && {
          range: toRange(open, explanation),
          contents: this.client.markdownHover
            ? { kind: MarkupKind.Markdown, value: markdownOf(explanation.blocks) }
            : { kind: MarkupKind.PlainText, value: plainTextOf(explanation.blocks) },
        },
    );
  }

  private codeActions(params: CodeActionParams): Promise<CodeAction[] | undefined> {
    return this.session.ask(
      params.textDocument.uri,
      (engine, document) => engine.check(document, DEFAULT_SETTINGS),
      (result, open) => ("refused" in result ? [] : quickFixes(open, result.findings, params, this.client)),
    );
  }
}
