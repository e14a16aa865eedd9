import type { ExtensionContext } from "vscode";
import { LanguageClient, type Executable } from "vscode-languageclient/node";

const LANGUAGES = ["java", "csharp", "typescript", "typescriptreact", "javascript", "javascriptreact"];
const SCHEMES = ["file", "untitled"];

let client: LanguageClient | undefined;

/** The same server that other editors start, run by VS Code's own Node so that users need none. */
function bundledServer(context: ExtensionContext): Executable {
  return {
    command: process.execPath,
    args: [context.asAbsolutePath("dist/numlint.js"), "lsp", "--stdio"],
    // On the desktop, execPath is Electron, which would otherwise open a window.
    options: { env: { ...process.env, ELECTRON_RUN_AS_NODE: "1" } },
  };
}

export async function activate(context: ExtensionContext): Promise<void> {
  const documentSelector = LANGUAGES.flatMap((language) => SCHEMES.map((scheme) => ({ language, scheme })));
  client = new LanguageClient("numlint", "numlint", bundledServer(context), { documentSelector });
  await client.start();
}

export async function deactivate(): Promise<void> {
  if (client?.isRunning()) await client.stop();
}
