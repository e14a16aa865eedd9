// Answers the inspector's two requests. Measuring takes long, so it gives way to other requests as it goes.
import {
  type CancellationToken,
  type Connection,
  LSPErrorCodes,
  ProgressType,
  ResponseError,
} from "vscode-languageserver";
import type { TextDocument } from "vscode-languageserver-textdocument";
import { LANGUAGE_IDS, type Settings, type Span } from "../engine/api";
import type { Failure } from "../engine/evaluate";
import type { Measured } from "../engine/inspector/measuring";
import { rest } from "../workspace/slices";
import type { AnyMeasuring } from "./document-engine";
import { toRange } from "./documents";
import { INSPECT_REQUEST, type InspectParams, type InspectResult, MEASURE_REQUEST } from "./inspector-protocol";
import type { MeasureParams, MeasureResult, Place } from "./inspector-protocol";
import type { Session, Subject } from "./session";

const NO_DOCUMENT = { error: "numlint does not have this document" };
const NO_NUMBER = { error: "there is no number at the cursor" };

/** `ending` is cancelled when the server is shut down. */
export function serveInspector(connection: Connection, session: Session, ending: CancellationToken): void {
  connection.onRequest(INSPECT_REQUEST, (params: InspectParams) => inspect(session, params));
  connection.onRequest(MEASURE_REQUEST, async (params: MeasureParams, token: CancellationToken) => {
    const { measuring, open } = await startMeasuring(session, params);
    const { partialResultToken: listener } = params;
    const show = async (picture: Measured): Promise<void> =>
      listener === undefined ? undefined : connection.sendProgress(new ProgressType<Measured>(), listener, picture);
    const result = "error" in measuring ? measuring : await finish(measuring, [token, ending], show);
    if (!result) return new ResponseError(LSPErrorCodes.RequestCancelled, "the measuring was cancelled");
    return "error" in result || !open ? result : withTextEdits(result, open);
  });
}

async function inspect(session: Session, params: InspectParams): Promise<InspectResult> {
  if (!("uri" in params)) {
    const code = "pattern" in params ? params.pattern : params.expression;
    return (
      unknownLanguage(params) ??
      session.engine.inspect(params.language, code, "values" in params ? params.values : undefined)
    );
  }
  const result = await session.ask(params.uri, async (subject) => {
    const { engine, document } = subject;
    const found = await engine.inspectSpan(document, spanOf(subject, params), params, settingsOf(subject));
    // A selection that is no number in its place, such as digits in a string, is read on its own.
    const text = params.text ?? subject.open.getText(params.range);
    if (found) return { ...found, range: found.place && toRange(subject.open, found.place) };
    return text ? session.engine.inspect(document.language, text, params.values) : NO_NUMBER;
  });
  return result ?? NO_DOCUMENT;
}

interface Started {
  readonly measuring: AnyMeasuring | Failure;
  /** The document that the better forms would edit. */
  readonly open?: TextDocument;
}

async function startMeasuring(session: Session, params: MeasureParams): Promise<Started> {
  const { ranges = {} } = params;
  if (!("uri" in params))
    return {
      measuring: unknownLanguage(params) ?? (await session.engine.measure(params.language, params.expression, ranges)),
    };
  const started = await session.ask(params.uri, async (subject): Promise<Started> => {
    const { engine, document, open } = subject;
    const found = await engine.measureSpan(document, spanOf(subject, params), params, ranges, settingsOf(subject));
    const text = params.text ?? open.getText(params.range);
    return { measuring: found ?? (await session.engine.measure(document.language, text, ranges)), open };
  });
  return started ?? { measuring: NO_DOCUMENT };
}

function withTextEdits(measured: Measured, open: TextDocument): MeasureResult {
  const textEdits = measured.rewrites?.map(({ edits = [] }) =>
    edits.map((edit) => ({ range: toRange(open, edit), newText: edit.newText })),
  );
  return { ...measured, textEdits };
}

/** None once it is cancelled. */
async function finish(
  measuring: AnyMeasuring,
  tokens: readonly CancellationToken[],
  show: (picture: Measured) => Promise<void>,
): Promise<Measured | Failure | undefined> {
  while (!tokens.some((token) => token.isCancellationRequested)) {
    const step = await measuring.next();
    if (step.done) return step.value;
    if (step.value) await show(step.value);
    await rest();
  }
  return undefined;
}

function unknownLanguage({ language }: Exclude<InspectParams, Place>): Failure | undefined {
  return LANGUAGE_IDS.includes(language) ? undefined : { error: `there is no language '${language}'` };
}

function spanOf({ open }: Subject, { range }: Place): Span {
  return { start: open.offsetAt(range.start), end: open.offsetAt(range.end) };
}

/** A file that is not checked has no findings to take values from. */
function settingsOf({ wishes }: Subject): Settings {
  return wishes.isChecked ? wishes.settings : { ...wishes.settings, only: [] };
}
