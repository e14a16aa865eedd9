// Hears from the client what happens to files and folders on disk.
import path from "node:path";
import {
  type Connection,
  DidChangeWatchedFilesNotification,
  type InitializeParams,
  WatchKind,
} from "vscode-languageserver";
import { CONFIG_FILE } from "../workspace/config/schema";
import { WATCHED_FILES } from "../workspace/index";
import { WATCHED_GIT_FILES } from "../workspace/search-again";
import { pathOf } from "./documents";

/** No pattern picks out folders, and one that is renamed or deleted has no events for the files in it. */
const WATCHERS = [
  { globPattern: WATCHED_FILES },
  { globPattern: `**/${CONFIG_FILE}` },
  { globPattern: WATCHED_GIT_FILES },
  { globPattern: "**/*", kind: WatchKind.Create | WatchKind.Delete },
];

export async function registerWatchers(connection: Connection): Promise<void> {
  await connection.client.register(DidChangeWatchedFilesNotification.type, { watchers: WATCHERS });
}

/** A rename comes as both of its paths. */
export function onPathsChanged(connection: Connection, handle: (paths: string[]) => void): void {
  const { workspace } = connection;
  const changed = (items: readonly { uri: string }[]): void => handle(localPaths(items));
  connection.onDidChangeWatchedFiles(({ changes }) => changed(changes));
  workspace.onDidCreateFiles(({ files }) => changed(files));
  workspace.onDidDeleteFiles(({ files }) => changed(files));
  workspace.onDidRenameFiles(({ files }) => changed(files.flatMap((it) => [{ uri: it.oldUri }, { uri: it.newUri }])));
}

export function initialFolders({ workspaceFolders, rootUri }: InitializeParams): string[] {
  return localPaths(workspaceFolders ?? (rootUri ? [{ uri: rootUri }] : []));
}

/** Each once, normalized, and without what is not on this machine's disk. */
export function localPaths(items: readonly { uri: string }[]): string[] {
  const paths = items.map(({ uri }) => pathOf(uri)).filter((each) => path.isAbsolute(each));
  return [...new Set(paths.map((each) => path.resolve(each)))];
}
