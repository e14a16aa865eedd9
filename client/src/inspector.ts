// Opens the inspector's panel, and passes its questions to the server.
import * as vscode from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import { Range } from "vscode-languageclient/node";
import { INSPECT_REQUEST, type InspectParams, type InspectResult } from "../../server/src/lsp/protocol";
import { LANGUAGES } from "./languages";
import type { FromPanel, ToPanel } from "./messages";

export class Inspector implements vscode.Disposable {
  private panel: vscode.WebviewPanel | undefined;
  /** Kept for a page that is still loading. */
  private shown: ToPanel | undefined;

  constructor(
    private readonly extensionUri: vscode.Uri,
    private readonly client: LanguageClient,
  ) {}

  /** The target is the place that a hover's link names. Without one, it is the selection. */
  async show(target: unknown): Promise<void> {
    this.shown = await this.opening(target);
    this.panel ??= this.createPanel();
    this.panel.reveal();
    await this.post(this.shown);
  }

  dispose(): void {
    this.panel?.dispose();
  }

  private async opening(target: unknown): Promise<ToPanel> {
    const editor = vscode.window.activeTextEditor;
    const language = LANGUAGES.get(editor?.document.languageId ?? "");
    const text = editor?.document.getText(editor.selection) ?? "";
    const { asUri, asRange } = this.client.code2ProtocolConverter;
    const selection =
      editor && language ? { uri: asUri(editor.document.uri), range: asRange(editor.selection) } : undefined;
    const params = isPlace(target)
      ? target
      : (selection ?? (text ? { language: "typescript" as const, expression: text } : undefined));
    const result = params && (await this.ask(params));
    if (result && !("error" in result)) return { kind: "show", language: result.language, text: result.source, result };
    return { kind: "show", language: language ?? "typescript", text, result: text ? result : undefined };
  }

  private ask(params: InspectParams): Promise<InspectResult> {
    return this.client
      .sendRequest<InspectResult>(INSPECT_REQUEST, params)
      .catch(() => ({ error: 'the server did not answer. Try "numlint: Restart Server"' }));
  }

  private createPanel(): vscode.WebviewPanel {
    const folder = vscode.Uri.joinPath(this.extensionUri, "dist", "panel");
    const options = {
      enableScripts: true,
      enableForms: false,
      localResourceRoots: [folder],
      retainContextWhenHidden: true,
    };
    const panel = vscode.window.createWebviewPanel(
      "numlint.inspector",
      "Inspect Number",
      vscode.ViewColumn.Beside,
      options,
    );
    panel.iconPath = vscode.Uri.joinPath(this.extensionUri, "media", "icon.png");
    panel.webview.html = pageFor(panel.webview, folder);
    panel.webview.onDidReceiveMessage((message: FromPanel) => this.receive(message));
    panel.onDidDispose(() => (this.panel = undefined));
    return panel;
  }

  private async receive(message: FromPanel): Promise<void> {
    if (message.kind === "copy") await vscode.env.clipboard.writeText(message.text);
    else if (message.kind === "inspect")
      await this.post({ kind: "answer", id: message.id, result: await this.ask(message.params) });
    else if (this.shown) await this.post(this.shown);
  }

  private async post(message: ToPanel): Promise<void> {
    await this.panel?.webview.postMessage(message);
  }
}

function isPlace(target: unknown): target is InspectParams {
  return (
    typeof target === "object" && target !== null && "uri" in target && "range" in target && Range.is(target.range)
  );
}

/** Nothing of the user's is in the page. It comes by message, and is set as text. */
function pageFor(webview: vscode.Webview, folder: vscode.Uri): string {
  const [script, style] = ["main.js", "style.css"].map((name) =>
    webview.asWebviewUri(vscode.Uri.joinPath(folder, name)),
  );
  const policy = `default-src 'none'; script-src ${webview.cspSource}; style-src ${webview.cspSource}; base-uri 'none'; form-action 'none'`;
  return `<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8" />
    <meta http-equiv="Content-Security-Policy" content="${policy}" />
    <meta name="viewport" content="width=device-width, initial-scale=1" />
    <title>Inspect Number</title>
    <link rel="stylesheet" href="${style}" />
  </head>
  <body><script src="${script}"></script></body>
</html>`;
}
