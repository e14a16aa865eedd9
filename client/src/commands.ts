// The server's two commands, as VS Code shows them.
import { randomUUID } from "node:crypto";
import * as vscode from "vscode";
import { ExecuteCommandRequest, type LanguageClient, WorkDoneProgress } from "vscode-languageclient/node";
import { CHECK_WORKSPACE_COMMAND, type WorkspaceSummary } from "../../server/src/lsp/protocol";

/** With no rule, the list of them all. */
export async function showRule({ extensionUri }: vscode.ExtensionContext, rule: unknown): Promise<void> {
  const name = typeof rule === "string" && /^[a-z\d-]+$/.test(rule) ? rule : "README";
  const page = vscode.Uri.joinPath(extensionUri, "dist", "assets", "rules", `${name}.md`);
  // The built-in Markdown extension can be turned off.
  await vscode.commands
    .executeCommand("markdown.showPreviewToSide", page)
    .then(undefined, () => vscode.window.showTextDocument(page));
}

export async function checkWorkspace(client: LanguageClient): Promise<WorkspaceSummary | undefined> {
  if (!vscode.workspace.workspaceFolders?.length)
    return void vscode.window.showInformationMessage("numlint: open a folder to check it.");
  const options = { location: vscode.ProgressLocation.Notification, title: "numlint", cancellable: true };
  const summary = await vscode.window.withProgress(options, (progress, token) => runCheck(client, progress, token));
  if (summary.findings + summary.skipped > 0) await vscode.commands.executeCommand("workbench.actions.view.problems");
  void vscode.window.showInformationMessage(describe(summary));
  return summary;
}

async function runCheck(
  client: LanguageClient,
  progress: vscode.Progress<{ message?: string; increment?: number }>,
  token: vscode.CancellationToken,
): Promise<WorkspaceSummary> {
  const workDoneToken = randomUUID();
  let shown = 0;
  const listener = client.onProgress(WorkDoneProgress.type, workDoneToken, (report) => {
    const percentage = report.kind === "end" ? 100 : (report.percentage ?? shown);
    progress.report({ message: report.message, increment: percentage - shown });
    shown = percentage;
  });
  try {
    return await client.sendRequest(
      ExecuteCommandRequest.type,
      { command: CHECK_WORKSPACE_COMMAND, workDoneToken },
      token,
    );
  } finally {
    listener.dispose();
  }
}

function describe({ checked, findings, skipped, cancelled }: WorkspaceSummary): string {
  const counted = (count: number, noun: string): string => `${count || "no"} ${noun}${count === 1 ? "" : "s"}`;
  const unchecked = skipped > 0 ? ` ${counted(skipped, "file")} could not be checked.` : "";
  return `numlint ${cancelled ? "stopped after" : "checked"} ${counted(checked, "file")}: ${counted(findings, "finding")}.${unchecked}`;
}
