// A scratch folder that follows a repository from commit to commit, with only the files that numlint reads.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { DEFAULT_SETTINGS, languageOfPath, Lines, placesOf } from "../../../server/src/engine/api";
import { Engine } from "../../../server/src/engine/engine";
import { WorkspaceIndex } from "../../../server/src/workspace/index";
import { readSource } from "../../../server/src/workspace/read";
import { blobsOf, contentsOf } from "./git";

/** One place of a finding. Lines count from 1. */
export interface Marked {
  readonly file: string;
  readonly first: number;
  readonly last: number;
  readonly rule: string;
  readonly severity: string;
  readonly message: string;
}

const PROJECT_FILE = /(\.(csproj|props|gradle|kts)|(^|\/)(pom\.xml|package\.json|[jt]sconfig[^/]*\.json))$/;

/** A tree may name any path, and none is written outside the folder. */
const isWanted = (file: string): boolean =>
  (!!languageOfPath(file) || PROJECT_FILE.test(file)) && !/(^|[/\\])(\.\.|\.git|node_modules)[/\\]/i.test(file);

/** A file with no findings because it was refused must not pass for one that has been mended. */
export class NotChecked extends Error {}

export class Checkout {
  private readonly folder = fs.mkdtempSync(path.join(os.tmpdir(), "numlint-history-"));
  private held = new Map<string, string>();

  constructor(private readonly repository: string) {}

  /** The findings of the recommended preset in some files, with types from the whole project as it was then. */
  async findingsAt(revision: string, files: readonly string[]): Promise<Marked[]> {
    this.moveTo(revision);
    const engine = new Engine(console.error, new WorkspaceIndex({ folders: [this.folder] }));
    const found: Marked[] = [];
    for (const file of files.filter((each) => this.held.has(each)))
      found.push(...(await this.findingsIn(engine, file)));
    return found;
  }

  remove(): void {
    fs.rmSync(this.folder, { recursive: true, force: true });
  }

  private async findingsIn(engine: Engine, file: string): Promise<Marked[]> {
    const [place, language] = [path.join(this.folder, file), languageOfPath(file)];
    const read = readSource(place);
    if (!language) return [];
    if ("reason" in read) throw new NotChecked(`${file}: ${read.reason}`);
    const result = await engine.diagnose({ path: place, language, text: read.text }, DEFAULT_SETTINGS);
    if ("refused" in result) throw new NotChecked(`${file}: ${result.refused}`);
    const lines = new Lines(read.text);
    return result.findings.flatMap((finding) =>
      placesOf(finding).map(({ start, end }) => {
        const { rule, severity, message } = finding;
        return {
          file,
          first: lines.placeOf(start).line + 1,
          last: lines.placeOf(end).line + 1,
          rule,
          severity,
          message,
        };
      }),
    );
  }

  private moveTo(revision: string): void {
    const wanted = new Map([...blobsOf(this.repository, revision)].filter(([file]) => isWanted(file)));
    for (const [file, blob] of this.held)
      if (wanted.get(file) !== blob) fs.rmSync(path.join(this.folder, file), { force: true });
    const changed = [...wanted].filter(([file, blob]) => this.held.get(file) !== blob);
    const contents = contentsOf(
      this.repository,
      changed.map(([, blob]) => blob),
    );
    for (const [index, [file]] of changed.entries()) {
      const [place, content] = [path.join(this.folder, file), contents[index]];
      if (!content) continue;
      fs.mkdirSync(path.dirname(place), { recursive: true });
      fs.writeFileSync(place, content);
    }
    this.held = wanted;
  }
}
