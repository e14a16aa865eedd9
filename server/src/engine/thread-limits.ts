// The stack and the memory of a thread that runs the engine.
import { getHeapStatistics } from "node:v8";
import type { ResourceLimits } from "node:worker_threads";
import type { LanguageId } from "../syntax/language";

/** The main thread has 1 MB of stack, which TypeScript's parser uses up short of our nesting limit. */
export const LIMITS = { stackSizeMb: 16, maxYoungGenerationSizeMb: 48 };

/** A larger file is checked alone, in a thread with bounded memory. Dense code takes over 100 bytes for each of its own. */
export const HUGE_FILE = 2_000_000;

export const OUT_OF_MEMORY = "it needs more memory than numlint allows; raise --max-old-space-size in NODE_OPTIONS";

/** For the heap and the parser together. With what the process needs besides, it stays within 1 GB. */
const BOUND_MB = 700;

/** Of the heap's limit: what tree-sitter may take, outside the heap. */
const PARSER_SHARE = 0.3;

/** What the thread exits with when the parser is past its share. */
const PARSER_IS_FULL = 77;

/** The types of Node leave it out. */
declare const WebAssembly: { Memory: { prototype: { buffer: ArrayBuffer; grow(pages: number): number } } };

/** V8 takes a user's `--max-old-space-size` in place of the heap's limit here. */
export function limitsForHuge(language: LanguageId): ResourceLimits {
  const heap = language === "typescript" ? BOUND_MB : BOUND_MB / (1 + PARSER_SHARE);
  return { ...LIMITS, maxOldGenerationSizeMb: Math.floor(heap) };
}

/** In the thread itself. No limit of a worker counts WebAssembly's memory, and a parser cannot go on without more. */
export function boundParserMemory(): void {
  const most = getHeapStatistics().heap_size_limit * PARSER_SHARE;
  const { prototype } = WebAssembly.Memory;
  const { grow } = prototype;
  prototype.grow = function (pages) {
    if (this.buffer.byteLength > most) process.exit(PARSER_IS_FULL);
    return grow.call(this, pages);
  };
}

/** `end` is what a worker's `error` or `exit` event gave. */
export function isOutOfMemory(end: unknown): boolean {
  return end === PARSER_IS_FULL || (end as NodeJS.ErrnoException | undefined)?.code === "ERR_WORKER_OUT_OF_MEMORY";
}
