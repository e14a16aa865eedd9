import * as vscode from "vscode";
import { type Executable, LanguageClient, type LanguageClientOptions } from "vscode-languageclient/node";
import { INSPECT_COMMAND } from "../../server/src/lsp/inspector-protocol";
import { type InitializationOptions, NOTICE_NOTIFICATION } from "../../server/src/lsp/protocol";
import { registerCommands } from "./commands";
import { mayHoldSuppression, ruleHover } from "./comments";
import { hoverWithLink, registerCopy } from "./hover";
import { Inspector } from "./inspector";
import { showNotice } from "./notices";
import { isServed, SELECTOR } from "./selector";
import { Status } from "./status";

let client: LanguageClient;

/** The same server that other editors start, run by VS Code's own Node so that users need none. */
function bundledServer(context: vscode.ExtensionContext): Executable {
  return {
    command: process.execPath,
    args: [context.asAbsolutePath("dist/numlint.js"), "lsp", "--stdio"],
    // On the desktop, execPath is Electron, which would otherwise open a window.
    options: { env: { ...process.env, ELECTRON_RUN_AS_NODE: "1" } },
  };
}

function clientOptions(outputChannel: vscode.LogOutputChannel): LanguageClientOptions {
  return {
    outputChannel,
    documentSelector: SELECTOR,
    initializationOptions: { hoverShowsDiagnostics: true, isExtension: true } satisfies InitializationOptions,
    middleware: {
      provideHover: async (document, position, token) =>
        (await ruleHover(client, document, position, token)) ?? hoverWithLink(client, document, position, token),
      // VS Code shows its list once every provider has answered, and the server may be busy with a check.
      provideCompletionItem: (document, position, context, token, next) =>
        mayHoldSuppression(document, position) ? next(document, position, context, token) : undefined,
    },
  };
}

export async function activate(context: vscode.ExtensionContext): Promise<void> {
  const output = vscode.window.createOutputChannel("numlint", { log: true });
  client = new LanguageClient("numlint", "numlint", bundledServer(context), clientOptions(output));
  client.onNotification(NOTICE_NOTIFICATION, showNotice);
  const inspector = new Inspector(context.extensionUri, client);
  context.subscriptions.push(
    output,
    inspector,
    registerCopy(),
    new Status(client),
    ...registerCommands(context, client),
    vscode.commands.registerCommand(INSPECT_COMMAND, (target: unknown) => inspector.show(target)),
    vscode.commands.registerCommand("numlint.restart", restart),
    vscode.commands.registerCommand("numlint.showOutput", () => output.show()),
  );
  await startOnFirstUse(context);
}

/**
 * Any language activates the extension, because a .vue file has whichever other extensions give it. The server waits
 * for a file that it can check, or for a command's request.
 */
async function startOnFirstUse(context: vscode.ExtensionContext): Promise<void> {
  if (vscode.workspace.textDocuments.some(isServed)) return client.start();
  const listener = vscode.workspace.onDidOpenTextDocument(async (document) => {
    if (!isServed(document)) return;
    listener.dispose();
    await client.start();
  });
  context.subscriptions.push(listener);
}

/** A server that takes over two seconds to shut down is killed, and `stop` fails. It must be started all the same. */
async function restart(): Promise<void> {
  if (client.isRunning()) await client.stop().catch(() => undefined);
  await client.start();
}

export async function deactivate(): Promise<void> {
  if (client?.isRunning()) await client.stop();
}
