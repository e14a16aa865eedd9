import type { Context } from "../defining/rule";
import { isSideCode } from "../running/test-code";

/** A test or an example picks its values, so a failure that needs other ones is no news there. */
export function choosesOwnInput({ facts, settings }: Context): boolean {
  return settings.sideCode ?? isSideCode(facts);
}
