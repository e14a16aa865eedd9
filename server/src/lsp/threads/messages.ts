// What the server and a thread for large documents say to each other.
import type { Document } from "../../engine/api";
import type { Change, WorkspaceIndex } from "../../workspace/index";
import type { DocumentEngine } from "../document-engine";

/** The thread has an index of its own, which hears all that the server's does. */
export type IndexUpdate =
  | { readonly kind: "folders"; readonly folders: readonly string[] }
  /** With no text, the document was closed. */
  | { readonly kind: "buffer"; readonly path: string; readonly text?: string }
  | { readonly kind: "disk"; readonly path: string };

export interface Call {
  readonly kind: "call";
  readonly id: number;
  /** `measureOn` takes the id of a call of `measureSpan`. */
  readonly method: keyof DocumentEngine | "measureOn";
  readonly path: string;
  /** Those after the document. */
  readonly args: readonly unknown[];
}

export type ToThread =
  | IndexUpdate
  | Call
  /** The calls for its path are about this version from now on. */
  | { readonly kind: "document"; readonly document: Document }
  | { readonly kind: "drop"; readonly id: number }
  | { readonly kind: "forget"; readonly path: string };

export type FromThread =
  /** Every call gets one, dropped or not. */
  | { readonly kind: "answer"; readonly id: number; readonly answer?: unknown }
  | { readonly kind: "stale"; readonly paths: readonly string[] }
  | { readonly kind: "log"; readonly message: string };

/** Stands for a measuring, which stays in the thread. */
export interface MeasuringHandle {
  readonly measuring: number;
}

export function tell(index: WorkspaceIndex, update: IndexUpdate): Change | undefined {
  if (update.kind === "folders") return index.setFolders(update.folders);
  if (update.kind === "disk") return index.fileChanged(update.path);
  return update.text === undefined ? index.closeBuffer(update.path) : index.setBuffer(update.path, update.text);
}

/** A node often serves as a span. Sent as it is, it would take its whole tree along. */
export function withoutTrees(value: unknown): unknown {
  if (typeof value !== "object" || value === null || value instanceof Set) return value;
  if (Array.isArray(value)) return value.map(withoutTrees);
  const fields = Object.entries(value);
  if ("parent" in value || "variants" in value)
    return Object.fromEntries(fields.filter(([, field]) => typeof field !== "object"));
  // Only ESLint is told of those, and they hold their trials.
  return Object.fromEntries(fields.map(([key, field]) => [key, key === "leftToEslint" ? [] : withoutTrees(field)]));
}
