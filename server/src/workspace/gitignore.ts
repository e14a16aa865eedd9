// The .gitignore files that apply in a folder.
import fs from "node:fs";
import path from "node:path";
import ignore, { type Ignore } from "ignore";
import { isWithin, readText } from "./index/disk";

interface Layer {
  readonly folder: string;
  readonly patterns: Ignore;
}

export class GitIgnore {
  private constructor(private readonly layers: readonly Layer[]) {}

  /** What the folders above this one say, up to the repository's root, or else the working directory. */
  static above(folder: string): GitIgnore {
    const above: string[] = [];
    for (let at = folder; !isRepository(at) && at !== path.dirname(at); at = path.dirname(at))
      above.unshift(path.dirname(at));
    const inRepository = isRepository(above[0] ?? folder);
    const applying = above.filter((each) => inRepository || isWithin(process.cwd(), each));
    const rules = applying.reduce((outer, each) => outer.within(each), new GitIgnore([]));
    // Who names an ignored folder wants it checked.
    return rules.ignores(folder, true) ? new GitIgnore([]) : rules;
  }

  /** These rules, and the folder's own. */
  within(folder: string): GitIgnore {
    const isRoot = isRepository(folder);
    const names = isRoot ? [".git/info/exclude", ".gitignore"] : [".gitignore"];
    const text = names.map((name) => readText(path.join(folder, name)) ?? "").join("\n");
    const own = text.trim()
      ? [{ folder, patterns: ignore({ ignorecase: false, allowRelativePaths: true }).add(text) }]
      : [];
    return new GitIgnore([...(isRoot ? [] : this.layers), ...own]);
  }

  /** The nearest file with something to say decides. */
  ignores(target: string, isFolder: boolean): boolean {
    for (const { folder, patterns } of this.layers.toReversed()) {
      const relative = path.relative(folder, target).replaceAll(path.sep, "/");
      const { ignored, unignored } = patterns.test(isFolder ? `${relative}/` : relative);
      if (ignored || unignored) return ignored;
    }
    return false;
  }
}

function isRepository(folder: string): boolean {
  return fs.existsSync(path.join(folder, ".git"));
}
