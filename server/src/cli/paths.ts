import path from "node:path";

/** `target` from `folder`, with forward slashes on every system. */
export function slashedPath(folder: string, target: string, system = path): string {
  return system.relative(folder, target).replaceAll(system.sep, "/") || ".";
}

export function shownPath(target: string): string {
  return slashedPath(process.cwd(), target);
}
