// The order of the test files. One that is long and starts last leaves the other cores idle.
import { BaseSequencer } from "vitest/node";

/** By the start of their paths. A fresh clone has no times to go by, and a long test can be a short file. */
const LONGEST = [
  "test/scripts/install",
  "test/editor/",
  "test/cli/limits",
  "test/cli/cache",
  "test/rules/fixes",
  "test/oracles/fixes",
  "test/unit/engine/mutations",
  "test/oracles/",
  "test/rules/fixtures",
  "test/unit/analysis/ranges-size",
];

function rankOf({ moduleId }) {
  const rank = LONGEST.findIndex((start) => moduleId.includes(`/${start}`));
  return rank < 0 ? LONGEST.length : rank;
}

export class LongestFirst extends BaseSequencer {
  /** A project's files stay together, as a worker is only kept for a next file of the same one. */
  async sort(files) {
    const usual = await super.sort(files);
    return usual.toSorted((a, b) => a.project.name.localeCompare(b.project.name) || rankOf(a) - rankOf(b));
  }
}
