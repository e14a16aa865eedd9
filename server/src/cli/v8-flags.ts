import v8 from "node:v8";

/** A smaller run would not earn back the flags that tune JavaScript. */
const MIN_BYTES = 500_000;

/**
 * The first seconds of work spend a third of their processor time in V8's optimizer. With less inlining, more code
 * is optimized sooner. It is measured on Node 20 alone; later versions have a quick optimizer of their own.
 */
export function tuneCompilerFor(bytes: number): void {
  if (!process.versions.node.startsWith("20.")) return;
  // A small run would spend most of its time on optimizing the C# grammar, and wait for that at its end.
  if (bytes < MIN_BYTES) return v8.setFlagsFromString("--wasm-tiering-budget=100000000");
  v8.setFlagsFromString("--always-sparkplug");
  v8.setFlagsFromString("--max-inlined-bytecode-size-cumulative=150");
}

/** Below this the heap stays small anyway, and more collections would only cost time. */
const MIN_BYTES_TO_SAVE_MEMORY = 20_000_000;

/** Left alone, V8 lets a heap grow to four times what is in use before it collects. This makes it twice. */
export function tuneHeapFor(bytes: number): void {
  if (bytes >= MIN_BYTES_TO_SAVE_MEMORY) v8.setFlagsFromString("--heap-growing-percent=100");
}
