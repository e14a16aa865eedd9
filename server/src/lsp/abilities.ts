import { type ClientCapabilities, CodeActionKind, MarkupKind, TextDocumentSyncKind } from "vscode-languageserver";
import type { ServerCapabilities } from "vscode-languageserver";

/** What the client says that it can do, as far as it matters here. */
export interface ClientAbilities {
  readonly pullsDiagnostics: boolean;
  /** Whether it can be asked to pull again. */
  readonly refreshesDiagnostics: boolean;
  readonly watchesFiles: boolean;
  readonly hasWorkspaceFolders: boolean;
  readonly versionedEdits: boolean;
  readonly markdownHover: boolean;
}

export function abilitiesOf({ textDocument, workspace }: ClientCapabilities): ClientAbilities {
  return {
    pullsDiagnostics: Boolean(textDocument?.diagnostic),
    refreshesDiagnostics: workspace?.diagnostics?.refreshSupport === true,
    watchesFiles: workspace?.didChangeWatchedFiles?.dynamicRegistration === true,
    hasWorkspaceFolders: workspace?.workspaceFolders === true,
    versionedEdits: workspace?.workspaceEdit?.documentChanges === true,
    // The formats come in the client's order of preference.
    markdownHover: textDocument?.hover?.contentFormat?.[0] === MarkupKind.Markdown,
  };
}

const ANY_FILE = { filters: [{ scheme: "file", pattern: { glob: "**/*" } }] };

export function capabilitiesFor(client: ClientAbilities): ServerCapabilities {
  return {
    textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental },
    hoverProvider: true,
    codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix] },
    // Told of dependencies, a client pulls for every open file after each key. One that can be asked to pull need not.
    diagnosticProvider: client.pullsDiagnostics
      ? { identifier: "numlint", interFileDependencies: !client.refreshesDiagnostics, workspaceDiagnostics: false }
      : undefined,
    workspace: {
      workspaceFolders: { supported: true, changeNotifications: true },
      // A client with no watchers may still report what the user does in its own file tree.
      fileOperations: client.watchesFiles
        ? undefined
        : { didCreate: ANY_FILE, didRename: ANY_FILE, didDelete: ANY_FILE },
    },
  };
}
