// What the extension and the inspector's page say to each other.
import type { LanguageId } from "../../server/src/engine/api";
import type { InspectParams, InspectResult } from "../../server/src/lsp/protocol";

export type FromPanel =
  | { readonly kind: "ready" }
  | { readonly kind: "copy"; readonly text: string }
  /** The answer carries the same `id`, so that a late one is not shown. */
  | { readonly kind: "inspect"; readonly id: number; readonly params: InspectParams };

export type ToPanel =
  | { readonly kind: "answer"; readonly id: number; readonly result: InspectResult }
  /** The user has picked something in the editor. With no result, there was nothing to pick. */
  | { readonly kind: "show"; readonly language: LanguageId; readonly text: string; readonly result?: InspectResult };
