// A fault while fixes are tried costs the fixes, and no finding.
import type { Finding } from "../../rules/defining/finding";
import { LimitError } from "../../syntax/limits";
import type { Steps } from "../../syntax/steps";
import type { Log } from "../api";
import { faultOf, type Group } from "../grouping/groups";

/** What `vetting` gives for the groups, or else their findings with no fixes. */
export function* orUnfixed(
  vetting: Steps<readonly Finding[]>,
  groups: readonly Group[],
  log: Log,
): Steps<readonly Finding[]> {
  try {
    return yield* vetting;
  } catch (error) {
    // An edit may take the copy past a limit that the file keeps to.
    if (!(error instanceof LimitError)) log(`trying the fixes failed: ${error instanceof Error ? error.stack : error}`);
    return groups.map((group) => ({ ...faultOf(group), fixes: [] }));
  }
}
