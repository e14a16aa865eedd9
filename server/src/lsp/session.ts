// The open documents and the files around them, kept in step with the engine.
import path from "node:path";
import { NotebookDocuments, type TextDocuments } from "vscode-languageserver";
import type { TextDocument } from "vscode-languageserver-textdocument";
import type { Document, Fault, Log, Settings } from "../engine/api";
import { Engine, type Refusal } from "../engine/engine";
import { Dropped } from "../engine/pace";
import type { CheckResult } from "../engine/suppression";
import { type Change, WorkspaceIndex } from "../workspace/index";
import { Batch } from "./batch";
import { pathOf, toDocument } from "./documents";
import { asCell, withCellPath } from "./notebooks";
import type { Preferences, Wishes } from "./preferences";
import { Scheduler } from "./scheduler";

/** An open document, and all that it takes to answer for it. */
export interface Subject {
  readonly engine: Engine;
  readonly document: Document;
  readonly open: TextDocument;
  readonly wishes: Wishes;
  /** What the user calls it. */
  readonly noun: "file" | "cell";
}

export class Session {
  private readonly index = new WorkspaceIndex({ onReady: (change) => this.apply(change) });
  private readonly scheduler = new Scheduler();
  readonly engine: Engine;
  readonly notebooks: NotebookDocuments<TextDocument>;
  /** The index may parse a document that it is given, so it hears of edits after a pause, or before an answer. */
  private readonly edited = new Batch<string>((uris) => uris.forEach((uri) => this.indexBuffer(uri)));
  folders: readonly string[] = [];

  /** `onStale` gets each open document whose findings may have changed through no edit of its own. */
  constructor(
    private readonly documents: TextDocuments<TextDocument>,
    readonly preferences: Preferences,
    log: Log,
    private readonly onStale: (uri: string) => void,
  ) {
    this.engine = new Engine(log, this.index);
    this.notebooks = new NotebookDocuments(documents);
    documents.onDidChangeContent(({ document }) => this.edited.add(document.uri));
    documents.onDidClose(({ document }) => this.close(document));
  }

  /** Whether the document is open, and in a language that numlint knows. */
  knows(uri: string): boolean {
    const open = this.documents.get(uri);
    return !!open && !!toDocument(open);
  }

  openAt(file: string): TextDocument | undefined {
    return this.documents.all().find(({ uri }) => pathOf(uri) === file);
  }

  /**
   * Asks about an open document. If it changes or closes meanwhile, the work is dropped and there is no answer: its
   * offsets would point into text that is gone.
   */
  async ask<Answer>(uri: string, question: (subject: Subject) => Promise<Answer>): Promise<Answer | undefined> {
    const open = this.documents.get(uri);
    const document = open && this.documentOf(open);
    if (!document) return undefined;
    const { version } = open;
    const notebook = this.notebookOf(uri);
    const wishes = await this.preferences.wishesFor(notebook ?? document.path);
    this.edited.flush();
    const isCurrent = (): boolean => this.documents.get(uri) === open && open.version === version;
    const engine = this.engine.paced(this.scheduler.pace("open", isCurrent));
    const subject: Subject = { engine, document, open, wishes, noun: "file" };
    const answer = await unlessDropped(question(notebook ? asCell(subject) : subject));
    return isCurrent() ? answer : undefined;
  }

  /** A check that waits for the index, of a file that need not be open. */
  async checkWithIndex(document: Document, settings: Settings): Promise<CheckResult<Fault> | Refusal> {
    await this.engine.diagnose(document, settings);
    await this.indexed();
    const result = await this.engine.diagnose(document, settings);
    if (!this.openAt(document.path)) this.engine.forget(document.path);
    return result;
  }

  /** Resolves once the index has all that the checks so far have asked for. */
  indexed(): Promise<void> {
    return this.index.ready();
  }

  changeFolders(added: readonly string[], removed: readonly string[] = []): void {
    this.folders = [...this.folders.filter((folder) => !removed.includes(folder)), ...added];
    this.apply(this.index.setFolders(this.folders));
  }

  changedOnDisk(paths: readonly string[]): void {
    for (const each of paths) {
      // Git makes folders at every commit, and a new folder makes the index start again.
      if (!each.split(path.sep).includes(".git")) this.apply(this.index.fileChanged(each));
    }
  }

  dispose(): void {
    this.edited.cancel();
    this.index.dispose();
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
    // What a cell declares is no part of the project.
    if (this.notebookOf(uri)) return;
    const open = this.documents.get(uri);
    const document = open && toDocument(open);
    if (document) this.apply(this.index.setBuffer(document.path, document.text), document.path);
  }

  private close(open: TextDocument): void {
    const document = this.documentOf(open);
    if (!document) return;
    this.engine.forget(document.path);
    this.apply(this.index.closeBuffer(document.path));
  }

  private apply(change: Change | undefined, editedPath?: string): void {
    const stale = new Set(change && this.engine.invalidate(change).filter((each) => each !== editedPath));
    if (stale.size === 0) return;
    for (const open of this.documents.all()) {
      const document = this.documentOf(open);
      if (document && stale.has(document.path)) this.onStale(open.uri);
    }
  }
}

async function unlessDropped<Result>(work: Promise<Result>): Promise<Result | undefined> {
  try {
    return await work;
  } catch (error) {
    if (error instanceof Dropped) return undefined;
    throw error;
  }
}
