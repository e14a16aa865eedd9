// Keeps the diagnostics of open documents current, for a client that pulls them and for one that is pushed to.
import { setTimeout as sleep } from "node:timers/promises";
import type { Connection, Diagnostic } from "vscode-languageserver";
import type { ClientAbilities } from "./abilities";
import { Batch } from "./batch";
import { toDiagnostics } from "./diagnostics";
import type { Session } from "./session";

/** How long a pull waits for the index where the client cannot be asked to pull again. */
const INDEX_GRACE_MS = 200;

export class Publisher {
  private readonly edits = new Batch<string>((uris) => this.push(uris));
  private readonly outdated = new Batch<string>((uris) => this.recheck(uris));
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
  }

  /** A request that an edit overtakes is answered for the new text. */
  async pull(uri: string): Promise<Diagnostic[]> {
    if (!this.session.knows(uri)) return [];
    if (!this.client().refreshesDiagnostics) {
      await this.diagnose(uri);
      await Promise.race([this.session.indexed(), sleep(INDEX_GRACE_MS)]);
    }
    return (await this.diagnose(uri))?.diagnostics ?? this.pull(uri);
  }

  private diagnose(uri: string): Promise<{ version: number; diagnostics: Diagnostic[] } | undefined> {
    return this.session.ask(uri, async ({ engine, document, open, wishes }) => {
      const result = wishes.isChecked ? await engine.diagnose(document, wishes.settings) : undefined;
      return { version: open.version, diagnostics: result ? toDiagnostics(open, result, this.client()) : [] };
    });
  }

  /** An edit that overtakes a check has a push of its own to come. */
  private async push(uris: readonly string[]): Promise<void> {
    for (const uri of uris) {
      const diagnosed = await this.diagnose(uri);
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
