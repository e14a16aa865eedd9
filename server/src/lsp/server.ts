// Connects each message of the protocol to what answers it.
import path from "node:path";
import { type CancellationToken, type Connection, createConnection } from "vscode-languageserver/node";
import { DidChangeConfigurationNotification, DocumentDiagnosticReportKind } from "vscode-languageserver/node";
import {
  ErrorCodes,
  ExecuteCommandRequest,
  type ProgressToken,
  ResponseError,
  StreamMessageReader,
  TextDocuments,
} from "vscode-languageserver/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import { ruleEntry, rulePage, unknownRule } from "../engine/catalogue";
import { CONFIG_FILE } from "../workspace/config/schema";
import { abilitiesOf, capabilitiesFor } from "./abilities";
import { codeActions } from "./actions";
import { ClosedFiles } from "./closed-files";
import { completions, ruleHover } from "./comments";
import { rulePageUri } from "./diagnostics";
import { pathOf } from "./documents";
import { applyOffer } from "./edit-command";
import { fileStatus, fixAll } from "./file-requests";
import { serveInspector } from "./inspector";
import { Lifecycle } from "./lifecycle";
import { type Tell, teller } from "./notices";
import { Preferences } from "./preferences";
import { disableRule } from "./project-rules";
import { DISABLE_RULE_COMMAND, FIX_ALL_REQUEST, type FixAllParams, STATUS_REQUEST } from "./protocol";
import { CHECK_WORKSPACE_COMMAND } from "./protocol";
import { APPLY_EDIT_COMMAND, type InitializationOptions, SHOW_RULE_COMMAND, type WorkspaceSummary } from "./protocol";
import { Publisher } from "./publisher";
import { Session } from "./session";
import { standardInput, StandardOutput } from "./transport";
import { hover, inlayHints } from "./values";
import { initialFolders, localPaths, onPathsChanged, registerWatchers } from "./watching";
import { WorkspaceCheck } from "./workspace-check";

/** Serves one client on standard input and output, and ends the process when the client leaves. */
export function startServer(version: string): void {
  const output = new StandardOutput();
  const lifecycle = new Lifecycle(output);
  const connection = createConnection(new StreamMessageReader(standardInput()), output, { messageStrategy: lifecycle });
  // A fault in work that no request waits on, such as indexing, must not end the server.
  process.on("uncaughtException", (error) => connection.console.error(error.stack ?? String(error)));
  new Server(connection, lifecycle).listen(version);
}

class Server {
  private readonly documents = new TextDocuments(TextDocument);
  private readonly session: Session;
  private readonly publisher: Publisher;
  private readonly workspaceCheck: WorkspaceCheck;
  private readonly tell: Tell;
  private client = abilitiesOf({});

  constructor(
    private readonly connection: Connection,
    private readonly lifecycle: Lifecycle,
  ) {
    this.tell = teller(connection, () => this.client);
    const preferences = new Preferences(
      connection,
      () => this.session.folders,
      () => this.preferencesChanged(),
      this.tell,
    );
    this.session = new Session(
      this.documents,
      preferences,
      (message) => connection.console.error(message),
      (uri) => this.publisher.stale(uri),
      (change) => this.workspaceCheck.indexChanged(change),
    );
    this.publisher = new Publisher(connection, this.session, () => this.client);
    this.workspaceCheck = new WorkspaceCheck(
      this.session,
      new ClosedFiles(connection, this.session, () => this.client),
    );
  }

  listen(version: string): void {
    const { connection, session } = this;
    connection.onInitialize((params) => {
      const options: InitializationOptions | undefined = params.initializationOptions;
      this.client = abilitiesOf(params);
      session.preferences.start(this.client.givesSettings, options?.settings);
      session.changeFolders(initialFolders(params));
      this.lifecycle.initialized();
      return { capabilities: capabilitiesFor(this.client), serverInfo: { name: "numlint", version } };
    });
    connection.onInitialized(() => {
      connection.console.info(`numlint ${version} is running on Node ${process.versions.node}`);
      return this.register();
    });
    connection.onShutdown(() => {
      this.lifecycle.shutDown();
      session.dispose();
      this.publisher.stop();
      this.workspaceCheck.stop();
    });
    this.followChanges();
    this.answerRequests();
    this.documents.listen(connection);
    session.notebooks.listen(connection);
    connection.listen();
  }

  private async register(): Promise<void> {
    const { connection, session, client } = this;
    if (client.hasWorkspaceFolders) {
      connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
        session.changeFolders(localPaths(added), localPaths(removed));
        this.workspaceCheck.changedOnDisk(localPaths([...added, ...removed]));
        session.preferences.editorSettingsChanged();
      });
    }
    if (client.watchesFiles) await registerWatchers(connection);
    if (client.registersForSettings)
      await connection.client.register(DidChangeConfigurationNotification.type, { section: "numlint" });
  }

  private followChanges(): void {
    const { connection, documents, session, publisher, workspaceCheck } = this;
    connection.onDidChangeConfiguration(({ settings }) => session.preferences.editorSettingsChanged(settings?.numlint));
    onPathsChanged(connection, (paths) => {
      session.changedOnDisk(paths);
      if (paths.some((each) => path.basename(each) === CONFIG_FILE)) session.preferences.configFilesChanged();
      workspaceCheck.changedOnDisk(paths);
    });
    documents.onDidOpen(({ document }) => workspaceCheck.opened(pathOf(document.uri)));
    documents.onDidChangeContent(({ document }) => publisher.edited(document.uri));
    documents.onDidClose(({ document }) => {
      publisher.closed(document.uri);
      workspaceCheck.closed(pathOf(document.uri));
    });
  }

  private preferencesChanged(): void {
    for (const uri of this.documents.keys()) this.publisher.stale(uri);
    this.workspaceCheck.settingsChanged();
  }

  private answerRequests(): void {
    const { connection, session } = this;
    connection.languages.diagnostics.on(async ({ textDocument }) => ({
      kind: DocumentDiagnosticReportKind.Full,
      items: await this.publisher.pull(textDocument.uri),
    }));
    connection.onHover(({ textDocument, position }, token) =>
      session.ask(
        textDocument.uri,
        async (subject) => (await ruleHover(subject, position, this.client)) ?? hover(subject, position, this.client),
        token,
      ),
    );
    connection.onCompletion((params) =>
      session.ask(params.textDocument.uri, (subject) => completions(subject, params)),
    );
    connection.onRequest(STATUS_REQUEST, ({ uri }: { uri: string }) => session.ask(uri, fileStatus));
    connection.onRequest(FIX_ALL_REQUEST, ({ uri, withUnsafe }: FixAllParams) =>
      session.ask(uri, (subject) => fixAll(subject, withUnsafe)),
    );
    connection.languages.inlayHint.on(({ textDocument, range }) =>
      session.ask(textDocument.uri, (subject) => inlayHints(subject, range, this.client)),
    );
    connection.onCodeAction((params, token) =>
      session.ask(params.textDocument.uri, (subject) => codeActions(subject, params, this.client), token),
    );
    serveInspector(connection, session, this.lifecycle.token);
    connection.onRequest(ExecuteCommandRequest.type, ({ command, arguments: args, workDoneToken }, token) => {
      if (command === SHOW_RULE_COMMAND) return this.showRule(String(args?.[0]));
      if (command === CHECK_WORKSPACE_COMMAND) return this.checkWorkspace(token, workDoneToken);
      if (command === DISABLE_RULE_COMMAND) return this.disableRule(args ?? []);
      if (command === APPLY_EDIT_COMMAND && this.client.appliesEdits)
        return applyOffer(connection, this.documents, args?.[0]);
      return new ResponseError(ErrorCodes.InvalidParams, `there is no command '${command}'`);
    });
  }

  private async showRule(rule: string): Promise<void> {
    const entry = ruleEntry(rule);
    if (!entry) throw new ResponseError(ErrorCodes.InvalidParams, unknownRule(rule));
    if (this.client.showsDocuments)
      await this.connection.window.showDocument({ uri: rulePageUri(rule), takeFocus: true });
    else await this.connection.sendNotification("window/showMessage", { type: 3, message: rulePage(entry) });
  }

  private disableRule(args: readonly unknown[]): void {
    this.tell(disableRule(args));
    this.session.preferences.configFilesChanged();
  }

  /** A client that sent no progress token may still be able to show progress that the server starts. */
  private async checkWorkspace(token: CancellationToken, given: ProgressToken | undefined): Promise<WorkspaceSummary> {
    const { window } = this.connection;
    const tokens = [token, this.lifecycle.token];
    if (given !== undefined) return this.workspaceCheck.run(window.attachWorkDoneProgress(given), tokens);
    const progress = await window.createWorkDoneProgress();
    return this.workspaceCheck.run(progress, [...tokens, progress.token]);
  }
}
