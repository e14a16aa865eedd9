// The diagnostics of files that are not open, and what each file's last check depended on.
import { pathToFileURL } from "node:url";
import type { Connection, Diagnostic } from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import type { Found } from "../workspace/files";
import { looksGenerated } from "../workspace/generated";
import { Footprints } from "../workspace/index/footprints";
import { digestOf } from "../workspace/journal";
import { readSource } from "../workspace/read";
import type { ClientAbilities } from "./abilities";
import { refusalDiagnostic, toDiagnostics } from "./diagnostics";
import type { Wishes } from "./preferences";
import type { Session } from "./session";

export class ClosedFiles {
  readonly footprints = new Footprints();
  /** A digest of the settings that each file was checked with. */
  private readonly settings = new Map<string, string>();
  /** A digest of the diagnostics on show. An open document's come from the document instead. */
  private readonly shown = new Map<string, string>();

  constructor(
    private readonly connection: Connection,
    private readonly session: Session,
    private readonly client: () => ClientAbilities,
  ) {}

  /** None for a file that is passed over. It rejects with `Dropped` unless it `isWanted`. */
  async check(source: Found, isWanted: () => boolean): Promise<Diagnostic[] | undefined> {
    const wishes = await this.session.preferences.wishesFor(source.path);
    this.settings.set(source.path, digestOfWishes(wishes));
    this.footprints.delete(source.path);
    const diagnostics = wishes.isChecked ? await this.diagnose(source, wishes, isWanted) : undefined;
    if (!this.session.openAt(source.path)) this.show(source.path, diagnostics ?? []);
    return diagnostics;
  }

  async hasOtherSettings(path: string): Promise<boolean> {
    return this.settings.get(path) !== digestOfWishes(await this.session.preferences.wishesFor(path));
  }

  forget(path: string): void {
    this.settings.delete(path);
    this.footprints.delete(path);
    this.show(path, []);
  }

  private async diagnose(
    source: Found,
    { settings, encoding }: Wishes,
    isWanted: () => boolean,
  ): Promise<Diagnostic[] | undefined> {
    if ("reason" in source) return [refusalDiagnostic({ refused: source.reason })];
    const open = this.session.openAt(source.path);
    const read = open ? { text: open.getText() } : readSource(source.path, encoding);
    if ("reason" in read) return [refusalDiagnostic({ refused: read.reason })];
    if (looksGenerated(source.path, read.text)) return undefined;
    const { result, footprint } = await this.session.checkWithIndex({ ...source, text: read.text }, settings, isWanted);
    this.footprints.set(source.path, footprint);
    return toDiagnostics(TextDocument.create(pathToFileURL(source.path).href, "", 0, read.text), result, this.client());
  }

  private show(path: string, diagnostics: Diagnostic[]): void {
    const digest = diagnostics.length > 0 ? digestOf(JSON.stringify(diagnostics)) : undefined;
    if (digest === this.shown.get(path)) return;
    if (digest) this.shown.set(path, digest);
    else this.shown.delete(path);
    void this.connection.sendDiagnostics({ uri: pathToFileURL(path).href, diagnostics });
  }
}

function digestOfWishes({ isChecked, settings, encoding }: Wishes): string {
  return digestOf(JSON.stringify([isChecked, settings, encoding]));
}
