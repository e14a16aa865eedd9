// The open documents and the files around them, kept in step with the engine.
import path from "node:path";
import { type CancellationToken, NotebookDocuments, type TextDocuments } from "vscode-languageserver";
import type { TextDocument } from "vscode-languageserver-textdocument";
import { type Document, type Fault, type Log, MAX_FILE_SIZE, type Settings } from "../engine/api";
import { Engine, type Refusal } from "../engine/engine";
import { type Steps, unlessDropped } from "../engine/pace";
import type { CheckResult } from "../engine/suppression";
import { type Change, WorkspaceIndex } from "../workspace/index";
import type { Footprint } from "../workspace/index/footprints";
import { Slices } from "../workspace/slices";
import { Batch } from "./batch";
import { type DocumentEngine, inThisThread } from "./document-engine";
import { pathOf, toDocument } from "./documents";
import { asCell, withCellPath } from "./notebooks";
import type { Preferences, Wishes } from "./preferences";
import { Scheduler, type Urgency } from "./scheduler";
import { type IndexUpdate, tell } from "./threads/messages";
import { LARGE_DOCUMENT, Pool } from "./threads/pool";

/** An open document, and all that it takes to answer for it. */
export interface Subject {
  readonly engine: DocumentEngine;
  readonly document: Document;
  readonly open: TextDocument;
  readonly wishes: Wishes;
  /** What the user calls it. */
  readonly noun: "file" | "cell";
}

interface Checked {
  readonly result: CheckResult<Fault> | Refusal;
  readonly footprint: Footprint;
}

export class Session {
  private readonly index = new WorkspaceIndex({ onReady: (change) => this.apply(change) });
  private readonly scheduler = new Scheduler();
  private readonly pool: Pool;
  readonly engine: Engine;
  readonly notebooks: NotebookDocuments<TextDocument>;
  /** The index may parse a document that it is given, so it hears of edits after a pause, or before an answer. */
  private readonly edited = new Batch<string>((uris) => uris.forEach((uri) => this.indexBuffer(uri)));
  /** The paths that changed on disk, of which the index has yet to hear. */
  private readonly unheard = new Set<string>();
  private hearing: Promise<void> = Promise.resolve();
  private isDisposed = false;
  folders: readonly string[] = [];

  /**
   * `onStale` gets each open document whose findings may have changed through no edit of its own, and `onChange` each
   * change to the index.
   */
  constructor(
    private readonly documents: TextDocuments<TextDocument>,
    readonly preferences: Preferences,
    log: Log,
    private readonly onStale: (uri: string) => void,
    private readonly onChange: (change: Change) => void,
  ) {
    this.engine = new Engine(log, this.index);
    this.pool = new Pool(() => this.history(), { log, stale: (paths) => this.markStale(paths) });
    this.notebooks = new NotebookDocuments(documents);
    documents.onDidChangeContent(({ document }) => this.edited.add(document.uri));
    documents.onDidClose(({ document }) => this.close(document));
  }

  /** Whether the document is open, and in a language that numlint knows. */
  knows(uri: string): boolean {
    const open = this.documents.get(uri);
    return !!open && !!toDocument(open);
  }

  /** Such a document is checked in another thread. */
  isLarge(uri: string): boolean {
    return isLarge(this.documents.get(uri)?.getText() ?? "");
  }

  openAt(file: string): TextDocument | undefined {
    return this.documents.all().find(({ uri }) => pathOf(uri) === file);
  }

  /**
   * Asks about an open document. If it changes or closes meanwhile, the work is dropped and there is no answer: its
   * offsets would point into text that is gone.
   */
  async ask<Answer>(
    uri: string,
    question: (subject: Subject) => Promise<Answer>,
    token?: CancellationToken,
  ): Promise<Answer | undefined> {
    const open = this.documents.get(uri);
    const document = open && this.documentOf(open);
    if (!document) return undefined;
    const { version } = open;
    const notebook = this.notebookOf(uri);
    const wishes = await this.preferences.wishesFor(notebook ?? document.path);
    this.edited.flush();
    const isCurrent = (): boolean => this.documents.get(uri) === open && open.version === version;
    const engine = this.engineFor(document, "open", () => isCurrent() && !token?.isCancellationRequested);
    const subject: Subject = { engine, document, open, wishes, noun: "file" };
    const answer = await unlessDropped(question(notebook ? asCell(subject) : subject));
    return isCurrent() ? answer : undefined;
  }

  /** A check that waits for the index, of a file that need not be open. It rejects with `Dropped` unless it `isWanted`. */
  async checkWithIndex(document: Document, settings: Settings, isWanted: () => boolean): Promise<Checked> {
    const engine = this.engineFor(document, "closed", isWanted);
    try {
      let result = await engine.diagnose(document, settings);
      while (!this.index.isReady) {
        await this.indexed();
        result = await engine.diagnose(document, settings);
      }
      return { result, footprint: (await engine.footprintOf(document)) ?? [] };
    } finally {
      if (!this.openAt(document.path)) this.forget(document.path);
    }
  }

  /** Runs work while no open document needs the thread. It has no result unless it `isWanted`. */
  inBackground<Result>(steps: Steps<Result>, isWanted: () => boolean): Promise<Result | undefined> {
    return unlessDropped(this.scheduler.pace("closed", isWanted)(steps));
  }

  /** Resolves once the index has all that the checks so far have asked for. */
  indexed(): Promise<void> {
    return this.index.ready();
  }

  changeFolders(added: readonly string[], removed: readonly string[] = []): void {
    this.folders = [...this.folders.filter((folder) => !removed.includes(folder)), ...added];
    this.update({ kind: "folders", folders: this.folders });
  }

  changedOnDisk(paths: readonly string[]): void {
    // Git makes folders at every commit, and a new folder makes the index start again.
    for (const each of paths) if (!each.split(path.sep).includes(".git")) this.unheard.add(each);
    this.hearing = this.tellIndex();
  }

  /** Resolves once the index has heard of every edit, and of every change on disk. */
  heardAll(): Promise<void> {
    this.edited.flush();
    return this.hearing;
  }

  dispose(): void {
    this.isDisposed = true;
    this.pool.stop();
    this.edited.cancel();
    this.unheard.clear();
    this.index.dispose();
  }

  private engineFor({ path, text }: Document, urgency: Urgency, isWanted: () => boolean): DocumentEngine {
    if (isLarge(text)) {
      this.engine.forget(path);
      return this.pool.engine(() => !this.isDisposed && isWanted());
    }
    this.pool.forget(path);
    return inThisThread(this.engine.paced(this.scheduler.pace(urgency, isWanted)));
  }

  private forget(path: string): void {
    this.engine.forget(path);
    this.pool.forget(path);
  }

  /** The index may parse each file, and a branch switch brings hundreds. */
  private async tellIndex(): Promise<void> {
    const slices = new Slices();
    for (const each of this.unheard) {
      this.unheard.delete(each);
      this.update({ kind: "disk", path: each });
      if (this.unheard.size > 0 && slices.isSpent) await slices.next();
    }
  }

  /** The path of the notebook that holds a cell. */
  private notebookOf(uri: string): string | undefined {
    const notebook = this.notebooks.findNotebookDocumentForCell(uri);
    return notebook && pathOf(notebook.uri);
  }

  private documentOf(open: TextDocument): Document | undefined {
    const [document, notebook] = [toDocument(open), this.notebookOf(open.uri)];
    return document && notebook ? withCellPath(document, open.uri, notebook) : document;
  }

  private indexBuffer(uri: string): void {
    const open = this.documents.get(uri);
    const update = open && this.bufferOf(open);
    if (update) this.update(update, update.path);
  }

  /** What a cell declares is no part of the project. */
  private bufferOf(open: TextDocument): Extract<IndexUpdate, { kind: "buffer" }> | undefined {
    const document = this.notebookOf(open.uri) ? undefined : toDocument(open);
    return document && { kind: "buffer", path: document.path, text: document.text };
  }

  private history(): IndexUpdate[] {
    const buffers = this.documents.all().flatMap((open) => this.bufferOf(open) ?? []);
    return [{ kind: "folders", folders: this.folders }, ...buffers];
  }

  private close(open: TextDocument): void {
    const document = this.documentOf(open);
    if (!document) return;
    this.forget(document.path);
    this.update({ kind: "buffer", path: document.path });
  }

  private update(update: IndexUpdate, editedPath?: string): void {
    this.pool.hear(update);
    this.apply(tell(this.index, update), editedPath);
  }

  private apply(change: Change | undefined, editedPath?: string): void {
    if (!change) return;
    this.onChange(change);
    this.markStale(this.engine.invalidate(change).filter((each) => each !== editedPath));
  }

  private markStale(paths: readonly string[]): void {
    if (paths.length === 0) return;
    const stale = new Set(paths);
    for (const open of this.documents.all()) {
      const document = this.documentOf(open);
      if (document && stale.has(document.path)) this.onStale(open.uri);
    }
  }
}

/** One past the size limit is refused on the spot. */
function isLarge({ length }: string): boolean {
  return length > LARGE_DOCUMENT && length <= MAX_FILE_SIZE;
}
