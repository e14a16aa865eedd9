// Keeps the diagnostics of open documents current, for a client that pulls them and for one that is pushed to.
import { setTimeout as sleep } from "node:timers/promises";
import { isDeepStrictEqual } from "node:util";
import type { Connection, Diagnostic } from "vscode-languageserver";
import type { ClientAbilities } from "./abilities";
import { Batch } from "./batch";
import { toDiagnostics } from "./diagnostics";
import type { Session } from "./session";

/** How long a pull waits for the index where the client cannot be asked to pull again. */
const INDEX_GRACE_MS = 200;

/** A check of the whole file would be dropped at the next key, so it waits for a pause in the typing. */
const TYPING_PAUSE_MS = 300;

interface Diagnosed {
  readonly version: number;
  readonly diagnostics: Diagnostic[];
}

export class Publisher {
  private readonly edits = new Batch<string>((uris) => this.sideBySide(uris, this.push));
  private readonly outdated = new Batch<string>((uris) => this.sideBySide(uris, this.recheck));
  private readonly glanced = new Batch<string>((uris) => this.sideBySide(uris, this.complete), TYPING_PAUSE_MS);
  /** What the client has of each document that was checked only in part. */
  private readonly partial = new Map<string, Diagnosed>();
  private isStopped = false;

  constructor(
    private readonly connection: Connection,
    private readonly session: Session,
    private readonly client: () => ClientAbilities,
  ) {}

  edited(uri: string): void {
    if (!this.client().pullsDiagnostics) this.edits.add(uri);
  }

  closed(uri: string): void {
    this.partial.delete(uri);
    if (!this.client().pullsDiagnostics) void this.connection.sendDiagnostics({ uri, diagnostics: [] });
  }

  /** Its findings may have changed through no edit of its own. */
  stale(uri: string): void {
    this.outdated.add(uri);
  }

  /** Checks that are under way send nothing more. */
  stop(): void {
    this.isStopped = true;
    this.edits.cancel();
    this.outdated.cancel();
    this.glanced.cancel();
  }

  /** A request that an edit overtakes is answered for the new text. */
  async pull(uri: string): Promise<Diagnostic[]> {
    if (this.isStopped || !this.session.knows(uri)) return [];
    if (this.client().refreshesDiagnostics) return (await this.diagnose(uri, "glance"))?.diagnostics ?? this.pull(uri);
    await this.diagnose(uri);
    await Promise.race([this.session.indexed(), sleep(INDEX_GRACE_MS)]);

    return (await this.diagnose(uri))?.diagnostics ?? this.pull(uri);
  }

  /** No document waits for the check of a large one. */
  private sideBySide(uris: readonly string[], handle: (uris: readonly string[]) => Promise<void>): void {
    const large = uris.filter((uri) => this.session.isLarge(uri));
    const groups = [uris.filter((uri) => !large.includes(uri)), ...large.map((uri) => [uri])];
    for (const group of groups) if (group.length > 0) void handle.call(this, group);
  }

  /** Where a glance leaves out part of the file, a check of all of it follows. */
  private diagnose(uri: string, question: "diagnose" | "glance" = "diagnose"): Promise<Diagnosed | undefined> {
    return this.session.ask(uri, async ({ engine, document, open, wishes }) => {
      const { version } = open;
      const result = wishes.isChecked ? await engine[question](document, wishes.settings) : undefined;
      const diagnosed = { version, diagnostics: result ? toDiagnostics(open, result, this.client()) : [] };
      if (result && "isPartial" in result && result.isPartial) {
        this.partial.set(uri, diagnosed);
        this.glanced.add(uri);
      }
      return diagnosed;
    });
  }

  /** The client hears again only if the rest of the file has something new. */
  private async complete(uris: readonly string[]): Promise<void> {
    for (const uri of uris) {
      const whole = await this.diagnose(uri);
      if (this.isStopped) return;
      if (!whole) continue;
      const given = this.partial.get(uri);
      this.partial.delete(uri);
      if (isDeepStrictEqual(whole.diagnostics, given?.diagnostics)) continue;
      if (this.client().pullsDiagnostics) await this.connection.languages.diagnostics.refresh();
      else await this.connection.sendDiagnostics({ uri, ...whole });
    }
  }

  /** An edit that overtakes a check has a push of its own to come. */
  private async push(uris: readonly string[]): Promise<void> {
    for (const uri of uris) {
      const diagnosed = await this.diagnose(uri, "glance");
      if (this.isStopped) return;
      if (diagnosed) await this.connection.sendDiagnostics({ uri, ...diagnosed });
    }
  }

  /** The first checks start any indexing that is needed. Waiting for it keeps findings from going and coming back. */
  private async recheck(uris: readonly string[]): Promise<void> {
    const { pullsDiagnostics, refreshesDiagnostics, refreshesHints } = this.client();
    for (const uri of uris) await this.diagnose(uri);
    await this.session.indexed();
    if (this.isStopped) return;
    if (!pullsDiagnostics) await this.push(uris);
    else if (refreshesDiagnostics) await this.connection.languages.diagnostics.refresh();
    if (refreshesHints) await this.connection.languages.inlayHint.refresh();
  }
}
