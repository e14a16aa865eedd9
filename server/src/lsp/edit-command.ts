// Code actions for a client that takes only commands: it hands the edit back, and is then asked to apply it.
import * as v from "valibot";
import { type CodeAction, type Command, type Connection, ErrorCodes, LSPErrorCodes } from "vscode-languageserver";
import { ResponseError, type TextDocuments, type WorkspaceEdit } from "vscode-languageserver";
import type { TextDocument } from "vscode-languageserver-textdocument";
import { digestOf } from "../workspace/journal";
import type { ClientAbilities } from "./abilities";
import { APPLY_EDIT_COMMAND } from "./protocol";

const OFFER = v.object({
  label: v.string(),
  uri: v.string(),
  state: v.string(),
  edit: v.custom<WorkspaceEdit>((edit) => typeof edit === "object" && edit !== null),
});

/** An edit is left out where the client cannot be asked to apply one. */
export function toCommands(actions: readonly CodeAction[], open: TextDocument, client: ClientAbilities): Command[] {
  const state = stateOf(open);
  return actions.flatMap(({ title, edit, command }) => {
    if (!edit || !client.appliesEdits) return command ?? [];
    const offer: v.InferInput<typeof OFFER> = { label: title, uri: open.uri, state, edit };
    return { title, command: APPLY_EDIT_COMMAND, arguments: [offer] };
  });
}

export async function applyOffer(
  connection: Connection,
  documents: TextDocuments<TextDocument>,
  offer: unknown,
): Promise<void> {
  if (!v.is(OFFER, offer)) {
    throw new ResponseError(ErrorCodes.InvalidParams, `${APPLY_EDIT_COMMAND} takes the argument of a code action`);
  }
  const { label, uri, state, edit } = offer;
  const open = documents.get(uri);
  if (!open || stateOf(open) !== state) throw failure("the document has changed since it was offered");
  const { applied, failureReason } = await connection.workspace.applyEdit({ label, edit });
  if (!applied) throw failure(failureReason ?? "the editor refused it");
}

/** The version alone is not enough: it starts again when a document is opened again. */
function stateOf(open: TextDocument): string {
  return `${open.version} ${digestOf(open.getText())}`;
}

function failure(cause: string): ResponseError {
  return new ResponseError(LSPErrorCodes.RequestFailed, `The edit was not made: ${cause}`);
}
