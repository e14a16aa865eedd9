import os from "node:os";
import { inject } from "vitest";

export const NO_GIT_SETTINGS = { GIT_CONFIG_NOSYSTEM: "1", GIT_CONFIG_GLOBAL: os.devNull, XDG_CONFIG_HOME: os.devNull };

/** Left alone, V8 spends most of a short run on optimizing the C# grammar. With this it waits for a long one. */
export const NODE_FLAGS = ["--wasm-tiering-budget=100000000"];

/** The path of the CLI that was built for this run. */
export function builtCli(): string {
  return inject("cli");
}

/** Ignores the colour and git settings of whoever runs the tests. */
export function environment(extra: Record<string, string> = {}): NodeJS.ProcessEnv {
  return { ...process.env, NO_COLOR: undefined, FORCE_COLOR: undefined, ...NO_GIT_SETTINGS, ...extra };
}
