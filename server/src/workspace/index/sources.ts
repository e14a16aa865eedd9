// Each file's current text, and the summary and outline that were made from it.
import { languageOfPath } from "../../languages/registry";
import type { Parse } from "../../syntax/language";
import type { SourceFile } from "../../syntax/tree";
import { isWithin, MAX_FILE_SIZE, readText, statOf } from "./disk";
import { outlineOf } from "./outline";
import { summarizeCSharp, summarizeJava, type Summary } from "./summary";

/** The length of text whose whole trees wait for their own check. A tree is many times the size of its text. */
const MAX_WAITING_TEXT = 500_000;

export class Sources {
  readonly buffers = new Map<string, string>();
  readonly summaries = new Map<string, Summary>();
  /** `undefined` for a file that cannot be read. */
  readonly outlines = new Map<string, SourceFile | undefined>();
  /** Oldest first. */
  private readonly waiting = new Map<string, SourceFile>();
  private waitingText = 0;

  exists(file: string): boolean {
    return this.buffers.has(file) || statOf(file)?.isFile() === true;
  }

  summary(file: string): Summary {
    let summary = this.summaries.get(file);
    if (!summary) {
      const summarize = languageOfPath(file) === "java" ? summarizeJava : summarizeCSharp;
      this.summaries.set(file, (summary = summarize(this.text(file) ?? "")));
    }
    return summary;
  }

  outline(file: string, parse: Parse): SourceFile | undefined {
    if (this.outlines.has(file)) return this.outlines.get(file);
    const text = this.text(file);
    try {
      const tree = text === undefined ? undefined : parse(text, file);
      this.outlines.set(file, tree && outlineOf(tree));
      if (tree) this.keep(tree);
    } catch {
      // The file's own check reports it. It is not remembered, since the stack may only have run out for this caller.
    }
    return this.outlines.get(file);
  }

  /** A tree of any other text than the file's is of no use to other files. */
  offer(tree: SourceFile): void {
    if (this.outlines.has(tree.path) || this.text(tree.path) !== tree.text) return;
    this.outlines.set(tree.path, outlineOf(tree));
  }

  /** The whole tree, if the file was lately parsed for its outline. */
  take(file: string): SourceFile | undefined {
    const tree = this.waiting.get(file);
    this.waiting.delete(file);
    this.waitingText -= tree?.text.length ?? 0;
    return tree;
  }

  forget(file: string): void {
    this.summaries.delete(file);
    this.outlines.delete(file);
    this.take(file);
  }

  /** The files under a folder that anything is remembered about. */
  knownWithin(folder: string): string[] {
    return [...this.summaries.keys(), ...this.outlines.keys()].filter((file) => isWithin(folder, file));
  }

  private text(file: string): string | undefined {
    const buffer = this.buffers.get(file);
    if (buffer === undefined) return readText(file);
    return Buffer.byteLength(buffer) > MAX_FILE_SIZE ? undefined : buffer;
  }

  private keep(tree: SourceFile): void {
    this.waiting.set(tree.path, tree);
    this.waitingText += tree.text.length;
    for (const oldest of this.waiting.keys()) {
      if (this.waitingText <= MAX_WAITING_TEXT) break;
      this.take(oldest);
    }
  }
}
