import path from "node:path";
import { repositoryRoot } from "../workspace/git/repository";
import { isWithin } from "../workspace/index/disk";
import type { Report } from "./report";

/** `target` from `folder`, with forward slashes on every system. */
export function slashedPath(folder: string, target: string, system = path): string {
  return system.relative(folder, target).replaceAll(system.sep, "/") || ".";
}

export function shownPath(target: string): string {
  return slashedPath(process.cwd(), target);
}

/** The report with paths as a code host knows them. Outside a repository, they stay as they are. */
export function fromRepositoryRoot(report: Report): Report {
  const own = repositoryRoot(process.cwd());
  return report.map((each) => {
    const file = path.resolve(each.file);
    const root = own && isWithin(own, file) ? own : repositoryRoot(path.dirname(file));
    return root ? { ...each, file: slashedPath(root, file) } : each;
  });
}
