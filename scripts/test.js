// npm test: builds, then runs vitest with any further arguments.
import { main, statusOf } from "./programs.js";
import { installAndBuild } from "./setup.js";

const CI_FLAGS = ["--reporter=default", "--reporter=./scripts/no-skips.js"];

await main(() => {
  installAndBuild();
  const flags = process.env.CI === "true" ? CI_FLAGS : [];
  const vitest = "node_modules/vitest/vitest.mjs";
  process.exitCode = statusOf(process.execPath, [vitest, "run", ...flags, ...process.argv.slice(2)]);
});
