// Each file's current text, and the summary and outline that were made from it.
import { LRUCache } from "lru-cache";
import { languageOfPath } from "../../languages/registry";
import type { Parse } from "../../syntax/language";
import type { SourceFile } from "../../syntax/tree";
import { walk } from "../../syntax/walk";
import { conflictLine } from "../conflicts";
import { note } from "../journal";
import { attempt, isWithin, MAX_INDEXED_SIZE, readText, statOf } from "./disk";
import { outlineOf, outlineText } from "./outline";
import { summarizeCSharp, summarizeJava, type Summary } from "./summary";

/** The length of text whose whole trees wait for their own check. A tree is many times the size of its text. */
const MAX_WAITING_TEXT = 500_000;
/** The nodes in all outlines. Past this the least used are dropped, and parsed again if a check needs them. */
const MAX_OUTLINE_NODES = 400_000;

export class Sources {
  readonly buffers = new Map<string, string>();
  readonly summaries = new Map<string, Summary>();
  readonly outlines = new LRUCache<string, SourceFile>({ maxSize: MAX_OUTLINE_NODES, sizeCalculation: sizeOf });
  /** Every file whose outline was made or asked for, kept or not. */
  private readonly outlined = new Set<string>();
  /** Those that were once missing, or whose outline was made twice. Checks may have seen other than what is kept. */
  private readonly unsure = new Set<string>();
  private readonly waiting = new LRUCache<string, SourceFile>({
    maxSize: MAX_WAITING_TEXT,
    sizeCalculation: ({ text, variants }) => text.length * (1 + variants.length) + 1,
  });

  exists(file: string): boolean {
    const exists = this.buffers.has(file) || statOf(file)?.isFile() === true;
    if (!exists) this.unsure.add(file);
    return exists;
  }

  /** The outline that every check so far has seen, if that is known. */
  outlineSeen(file: string): SourceFile | undefined {
    return this.unsure.has(file) ? undefined : this.outlines.get(file);
  }

  summary(file: string): Summary {
    let summary = this.summaries.get(file);
    if (!summary) {
      const summarize = languageOfPath(file) === "java" ? summarizeJava : summarizeCSharp;
      this.summaries.set(file, (summary = summarize(this.text(file) ?? "")));
    }
    return summary;
  }

  /** None for a file that cannot be read or parsed, or has a merge conflict. Its own check reports that. */
  outline(file: string, parse: Parse): SourceFile | undefined {
    const kept = this.outlines.get(file);
    if (kept) return kept;
    this.noteOutlined(file);
    const text = this.text(file);
    const language = { id: languageOfPath(file) ?? "typescript", parse };
    const tree = attempt(() =>
      text === undefined || conflictLine(text, file, language) ? undefined : parse(text, file),
    );
    if (!tree) return void note("outline", file, () => "");
    this.waiting.set(file, tree);
    return this.keepOutline(tree);
  }

  /** A tree of any other text than the file's is of no use to other files. An open one would soon be outdated. */
  offer(tree: SourceFile): void {
    if (this.buffers.has(tree.path) || this.outlines.has(tree.path) || this.text(tree.path) !== tree.text) return;
    this.noteOutlined(tree.path);
    this.keepOutline(tree);
  }

  /** The whole tree, if the file was lately parsed for its outline. */
  take(file: string): SourceFile | undefined {
    const tree = this.waiting.get(file);
    this.waiting.delete(file);
    return tree;
  }

  forget(file: string): void {
    for (const each of [this.summaries, this.outlines, this.outlined, this.unsure, this.waiting]) each.delete(file);
  }

  /** The files under a folder that a check may have used. */
  knownWithin(folder: string): string[] {
    return [...this.summaries.keys(), ...this.outlined].filter((file) => isWithin(folder, file));
  }

  private text(file: string): string | undefined {
    const buffer = this.buffers.get(file);
    if (buffer === undefined) return readText(file);
    return Buffer.byteLength(buffer) > MAX_INDEXED_SIZE ? undefined : buffer;
  }

  private noteOutlined(file: string): void {
    (this.outlined.has(file) ? this.unsure : this.outlined).add(file);
  }

  private keepOutline(tree: SourceFile): SourceFile {
    const outline = outlineOf(tree);
    note("outline", tree.path, () => outlineText(outline));
    this.outlines.set(tree.path, outline);
    return outline;
  }
}

function sizeOf(outline: SourceFile): number {
  let nodes = 0;
  for (const tree of [outline, ...outline.variants]) walk(tree, () => void nodes++);
  return nodes;
}
