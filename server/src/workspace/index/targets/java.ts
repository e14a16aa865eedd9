// What Maven and Gradle have in common: the way they write a release.
import { OLD_TARGETS, type Target } from "../../../syntax/target";
import { lowest } from "./lowest";

/** The lowest of some releases, such as "1.8" and "17". One that cannot be read is an old one, and so is none. */
export function javaTarget(releases: readonly (string | undefined)[]): Target {
  return lowest(releases.map(targetOf)) ?? OLD_TARGETS.java;
}

function targetOf(text: string | undefined): Target {
  const release = Number(/^(?:1\.)?(\d\d?)(?:\.\d+)*$/.exec(text ?? "")?.[1]);
  return release ? { library: release, syntax: release, overflow: "wrap", isDeclared: true } : OLD_TARGETS.java;
}
