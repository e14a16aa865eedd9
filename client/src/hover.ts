import * as vscode from "vscode";
import { HoverRequest, type LanguageClient } from "vscode-languageclient/node";
import type { NumberHover } from "../../server/src/lsp/protocol";

export const INSPECT_COMMAND = "numlint.inspectNumber";

/** The server's text quotes the user's code and stays untrusted. The link is a part of its own, which quotes nothing. */
export async function hoverWithLink(
  client: LanguageClient,
  document: vscode.TextDocument,
  position: vscode.Position,
  token: vscode.CancellationToken,
): Promise<vscode.Hover | undefined> {
  const params = client.code2ProtocolConverter.asTextDocumentPositionParams(document, position);
  const answer: NumberHover | null = await client
    .sendRequest(HoverRequest.type, params, token)
    .catch((error: unknown) => client.handleFailedRequest(HoverRequest.type, token, error, null));
  const hover = client.protocol2CodeConverter.asHover(answer);
  if (!hover || !answer?.isConstant) return hover;

  const target = encodeURIComponent(JSON.stringify([{ uri: params.textDocument.uri, range: answer.range }]));
  const query = target.replace(/[()*_~!']/g, (mark) => `%${mark.charCodeAt(0).toString(16)}`);
  const link = new vscode.MarkdownString(
    `[Inspect number](command:${INSPECT_COMMAND}?${query} "Open it in numlint's inspector")`,
  );
  link.isTrusted = { enabledCommands: [INSPECT_COMMAND] };
  return new vscode.Hover([...hover.contents, link], hover.range);
}
