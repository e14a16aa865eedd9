// Suites that need something installed. A developer without it sees one line; CI must have it.
import { afterAll, describe, it } from "vitest";
import { missingToolchain, removeCompiledPrograms, type Toolchain } from "./toolchains";

afterAll(removeCompiledPrograms);

/** `missing` says what to install, and is undefined where nothing is missing. `body` only runs in that case. */
export function describeIf(missing: string | undefined, name: string, body: () => void): void {
  if (missing === undefined) {
    describe(name, body);
  } else if (process.env.CI === "true") {
    it(name, () => {
      throw new Error(`CI must run "${name}": ${missing}`);
    });
  } else {
    process.stderr.write(`Skipped "${name}": ${missing}\n`);
    it.skip(name, () => {});
  }
}

export function describeWith(toolchain: Toolchain, name: string, body: () => void): void {
  describeIf(missingToolchain(toolchain), name, body);
}
