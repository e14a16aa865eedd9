import { remember } from "../../../analysis/flow/definitions";
import { type JsonObject, readJson, readText, statOf } from "../disk";
import type { Layout } from "../layout";

/** What each parser has made of each file. Many modules share one parent. */
export type Documents = Map<unknown, Map<string, unknown>>;

/** The disk as the reading of one module's target sees it. It notes each file that is read or looked for. */
export class BuildFiles {
  readonly consulted = new Set<string>();

  constructor(
    readonly layout: Layout,
    private readonly documents: Documents,
  ) {}

  exists(file: string): boolean {
    this.consulted.add(file);
    return statOf(file) !== undefined;
  }

  isFile(file: string): boolean {
    this.consulted.add(file);
    return statOf(file)?.isFile() === true;
  }

  json(file: string): JsonObject | undefined {
    this.consulted.add(file);
    return readJson(file);
  }

  /** A file that is missing, or cannot be read, is empty. */
  parsed<Document>(file: string, parse: (text: string) => Document): Document {
    this.consulted.add(file);
    const known = remember(this.documents, parse, () => new Map());
    return remember(known, file, () => parse(readText(file) ?? "")) as Document;
  }
}
