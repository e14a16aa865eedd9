// Checks every file of the workspace, and from then on checks again those that a change may have outdated.
import type { CancellationToken, Diagnostic, WorkDoneProgressReporter } from "vscode-languageserver";
import { languageOfPath } from "../engine/api";
import { unlessDropped } from "../engine/pace";
import { foldersAbove, type Found, isFound, searchInSteps } from "../workspace/files";
import type { Change } from "../workspace/index";
import { searchAgain } from "../workspace/search-again";
import { Slices } from "../workspace/slices";
import { Batch } from "./batch";
import type { ClosedFiles } from "./closed-files";
import type { WorkspaceSummary } from "./protocol";
import type { Session } from "./session";

/** A click on Cancel in VS Code is lost if a report comes at that moment. */
const REPORT_EVERY_MS = 1000;

/** What has happened since the last look. */
class News {
  /** The files and folders that changed on disk. */
  readonly paths = new Set<string>();
  readonly changes: Change[] = [];
  readonly closed = new Set<string>();
  hasSettings = false;
}

export class WorkspaceCheck {
  /** The files that are kept current, by path. */
  private readonly sources = new Map<string, Found>();
  private readonly outdated = new Set<string>();
  /** The files whose settings may have changed. */
  private readonly doubted = new Set<string>();
  private readonly pause = new Batch<void>(() => this.catchUp());
  private news: News | undefined;
  private isFollowing = false;
  /** After a run that was cancelled, only the files that it got to are kept current. */
  private takesNewFiles = false;
  private isCatchingUp = false;
  /** The runs under way. Changes wait for them, as a run may yet come to the same files. */
  private runs = 0;
  /** A check rests by itself, but a file may need none. */
  private readonly slices = new Slices();
  private lastTurn: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly session: Session,
    private readonly files: ClosedFiles,
  ) {}

  async run(progress: WorkDoneProgressReporter, tokens: readonly CancellationToken[]): Promise<WorkspaceSummary> {
    progress.begin("numlint", 0, "Finding files", true);
    this.runs++;
    try {
      return await this.checkAll(progress, () => !tokens.some((token) => token.isCancellationRequested));
    } finally {
      this.runs--;
      this.hear();
      progress.done();
    }
  }

  opened(path: string): void {
    this.files.forget(path);
  }

  closed(path: string): void {
    this.hear()?.closed.add(path);
  }

  /** For files and folders, and for workspace folders that came or went. */
  changedOnDisk(paths: readonly string[]): void {
    const news = paths.length > 0 ? this.hear() : undefined;
    for (const path of paths) news?.paths.add(path);
  }

  indexChanged(change: Change): void {
    this.hear()?.changes.push(change);
  }

  settingsChanged(): void {
    const news = this.hear();
    if (news) news.hasSettings = true;
  }

  stop(): void {
    this.isFollowing = false;
    this.pause.cancel();
  }

  private async checkAll(progress: WorkDoneProgressReporter, isWanted: () => boolean): Promise<WorkspaceSummary> {
    const tookNewFiles = this.takesNewFiles;
    const { paths, added } = await this.inTurn(() => this.start(isWanted));
    const summary = { checked: 0, findings: 0, skipped: 0, cancelled: !isWanted() };
    let lastReport = -Infinity;
    for (const [done, path] of paths.entries()) {
      if (performance.now() - lastReport >= REPORT_EVERY_MS) {
        lastReport = performance.now();
        progress.report(Math.floor((100 * done) / paths.length), `${done} of ${paths.length} files`);
      }
      const checked = isWanted() && (await this.inTurn(() => this.check(path, isWanted)));
      summary.cancelled = !checked;
      if (!checked) break;
      added.delete(path);
      const { diagnostics } = checked;
      if (diagnostics?.some(({ code }) => !code)) summary.skipped++;
      else if (diagnostics)
        [summary.checked, summary.findings] = [summary.checked + 1, summary.findings + diagnostics.length];
    }
    if (summary.cancelled && !tookNewFiles) {
      this.takesNewFiles = false;
      await this.inTurn(() => added.forEach((path) => this.drop(path)));
    }
    return summary;
  }

  private async start(isWanted: () => boolean): Promise<{ paths: string[]; added: Set<string> }> {
    this.isFollowing = this.takesNewFiles = true;
    const found = (await this.session.inBackground(searchInSteps(this.session.folders), isWanted))?.filter(isFound);
    if (!found) return { paths: [], added: new Set() };
    const paths = found.map(({ path }) => path);
    const added = new Set(paths.filter((path) => !this.sources.has(path)));
    this.replace(found, () => true);
    return { paths, added };
  }

  /** Nothing is noted before the first run. */
  private hear(): News | undefined {
    if (!this.isFollowing) return undefined;
    this.pause.add();
    return (this.news ??= new News());
  }

  /** News that comes meanwhile ends it, and it goes on after the next pause. */
  private async catchUp(): Promise<void> {
    if (this.runs > 0) return;
    if (this.isCatchingUp) return this.pause.add();
    this.isCatchingUp = true;
    try {
      await this.session.heardAll();
      await this.inTurn(() => this.takeIn());
      while (this.mayCatchUp() && !this.news && this.outdated.size + this.doubted.size > 0)
        await this.inTurn(() => this.step());
    } finally {
      this.isCatchingUp = false;
    }
  }

  private mayCatchUp(): boolean {
    return this.isFollowing && this.runs === 0;
  }

  private async takeIn(): Promise<void> {
    const { news, sources, outdated } = this;
    if (!news) return;
    this.news = undefined;
    if (news.paths.size > 0) await this.searchAround(news.paths);
    for (const path of [...news.closed, ...(await this.affectedBy(news))]) outdated.add(path);
    if (news.hasSettings) for (const path of sources.keys()) this.doubted.add(path);
  }

  private async searchAround(paths: ReadonlySet<string>): Promise<void> {
    const searched = await this.session.inBackground(
      searchAgain(this.session.folders, [...paths]),
      () => this.isFollowing,
    );
    if (!searched) return;
    const found = searched.found.filter(({ path }) => this.takesNewFiles || this.sources.has(path));
    for (const { path } of found) {
      if (!this.sources.has(path) || isAmong(path, paths)) this.outdated.add(path);
    }
    this.replace(found, searched.covers);
  }

  private async affectedBy({ changes, paths }: News): Promise<string[]> {
    const { footprints } = this.files;
    // The index does not know which of these only a large file's thread has read.
    const others = new Set([...paths].filter((path) => !languageOfPath(path)));
    if (changes.length + others.size === 0) return [];
    if (changes.some(({ everything }) => everything)) {
      footprints.clear();
      return [...this.sources.keys()];
    }
    const changed = new Set(changes.flatMap(({ files }) => [...files]));
    const hasChanged = (path: string): boolean => changed.has(path) || (others.size > 0 && isAmong(path, others));
    return footprints.takeOutdated(hasChanged, (lookup) => this.session.engine.index.holds(lookup));
  }

  /** An open document is checked when it is closed. */
  private async step(): Promise<void> {
    const [path] = this.outdated.size > 0 ? this.outdated : this.doubted;
    if (path === undefined) return;
    const isOutdated = this.outdated.delete(path);
    this.doubted.delete(path);
    if (this.session.openAt(path)) return;
    const isWanted = (): boolean => this.mayCatchUp() && !(this.news && isAmong(path, this.news.paths));
    if (isOutdated || (await this.files.hasOtherSettings(path))) await this.check(path, isWanted);
    else await this.slices.restIfSpent();
  }

  /** None if it is dropped, which leaves the file outdated. */
  private async check(path: string, isWanted: () => boolean): Promise<{ diagnostics?: Diagnostic[] } | undefined> {
    await this.slices.restIfSpent();
    const source = this.sources.get(path);
    this.outdated.delete(path);
    if (!source) return {};
    const checked = await unlessDropped(this.files.check(source, isWanted).then((diagnostics) => ({ diagnostics })));
    if (checked) return checked;
    this.outdated.add(path);
    // Closing a huge document ends its thread.
    return isWanted() ? this.check(path, isWanted) : undefined;
  }

  private replace(found: readonly Found[], wasSearched: (path: string) => boolean): void {
    const present = new Set(found.map(({ path }) => path));
    for (const path of this.sources.keys()) if (!present.has(path) && wasSearched(path)) this.drop(path);
    for (const source of found) this.sources.set(source.path, source);
  }

  private drop(path: string): void {
    for (const each of [this.sources, this.outdated, this.doubted]) each.delete(path);
    this.files.forget(path);
  }

  /** One piece of work at a time, or a check of an older text could be the last to show. */
  private inTurn<Result>(work: () => Result): Promise<Awaited<Result>> {
    const turn = this.lastTurn.then(work) as Promise<Awaited<Result>>;
    this.lastTurn = turn.catch(() => undefined);
    return turn;
  }
}

/** Whether a file is one of the paths, or lies in one. */
function isAmong(file: string, paths: ReadonlySet<string>): boolean {
  return [file, ...foldersAbove(file)].some((each) => paths.has(each));
}
