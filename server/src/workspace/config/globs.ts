import path from "node:path";
import picomatch from "picomatch";
import { isWithin } from "../index/disk";

/**
 * Tests absolute paths against globs that are relative to `folder`. As in .gitignore, a name with no slash matches at
 * any depth, a folder takes in all that it holds, and a later `!glob` takes files out again.
 */
export function globMatcher(globs: readonly string[], folder: string): (file: string) => boolean {
  const tests = globs.filter((glob) => !/^!?$/.test(glob)).map(compile);
  return (file) => {
    if (tests.length === 0 || !isWithin(folder, file)) return false;
    const relative = path.relative(folder, file).replaceAll(path.sep, "/").normalize();
    return tests.findLast(({ matches }) => matches(relative))?.includes ?? false;
  };
}

function compile(glob: string): { readonly includes: boolean; readonly matches: (relative: string) => boolean } {
  const bare = glob.normalize().replace(/^!/, "").replace(/\/$/, "");
  const anchored = bare.includes("/") ? bare.replace(/^\.?\//, "") : `**/${bare}`;
  const patterns = bare === "." || bare === "" ? ["**"] : [anchored, `${anchored}/**`];
  return { includes: !glob.startsWith("!"), matches: picomatch(patterns, { dot: true, nonegate: true }) };
}
