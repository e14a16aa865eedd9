import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";
import { COMPILED, compiledSource } from "./test/support/compiled-source.js";
import { LongestFirst } from "./test/support/longest-first.js";

const IN_PROCESS = "test/{unit,rules,oracles}/**/*.test.ts";
const plugins = [compiledSource()];

/** As in a large run of the CLI, the optimizer takes less of the processor. It is measured on Node 20 alone. */
const V8_FLAGS = process.versions.node.startsWith("20.")
  ? ["--always-sparkplug", "--max-inlined-bytecode-size-cumulative=150", "--max-semi-space-size=64"]
  : [];

function project(name, { exclude = [], ...options }) {
  const shared = {
    exclude: ["test/**/fixtures/**", ...exclude],
    server: { deps: { external: [COMPILED] } },
    testTimeout: 180_000,
    hookTimeout: 120_000,
  };
  return { plugins, test: { name, ...shared, ...options } };
}

export default defineConfig({
  test: {
    // One more than there are cores, as some tests wait for the registry or the editor.
    maxWorkers: availableParallelism() + 1,
    sequence: { sequencer: LongestFirst },
    projects: [
      project("built", {
        include: ["test/**/*.test.ts"],
        exclude: [IN_PROCESS],
        globalSetup: "test/support/build-cli.ts",
      }),
      // These share their workers, so the parsers are loaded and the analysis is optimized once in each.
      project("source", {
        include: [IN_PROCESS],
        isolate: false,
        setupFiles: "test/support/clean-up.ts",
        execArgv: V8_FLAGS,
      }),
    ],
  },
});
