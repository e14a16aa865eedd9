// What a check depended on, and what an update altered.
import type { CataloguedLanguage } from "./markers";

export class Consulted {
  /** The source and configuration files that it used, and the paths at which it found no module. */
  readonly files = new Set<string>();
  /** The files that only told it whether a namespace exists. */
  readonly witnesses = new Set<string>();
  /** The questions that it asked, answered or not, such as "type Limits". */
  readonly names = new Set<string>();
  /** The qualified names of the Java types among those. */
  readonly javaTypes = new Set<string>();
  /** The one that answered. */
  catalogue: { readonly language: CataloguedLanguage; readonly root: string } | undefined;
}

export interface Change {
  readonly files: ReadonlySet<string>;
  readonly names: ReadonlySet<string>;
  /** A build file or a folder changed, so any answer may differ. */
  readonly everything?: true;
}

export const EVERYTHING: Change = { files: new Set(), names: new Set(), everything: true };

/** Whether a check has to be run again. */
export function affects(change: Change, { files, witnesses, names }: Consulted): boolean {
  if (change.everything) return true;
  return overlap(change.files, files) || overlap(change.files, witnesses) || overlap(change.names, names);
}

function overlap(few: ReadonlySet<string>, many: ReadonlySet<string>): boolean {
  return [...few].some((each) => many.has(each));
}
