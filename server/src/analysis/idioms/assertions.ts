// The values that a test expects, which are often odd on purpose.
import type { Expression } from "../../syntax/tree";
import { isExpression, stepOut } from "../../syntax/walk";

const ASSERTION = /^(?:assert|expect$|should|toBe|toEqual)/i;
const MAX_STEPS = 6;

/** Whether it stands in the arguments of `assertEquals(…)`, `Assert.Equal(…)`, `expect(…)` or their like. */
export function isInTestAssertion(node: Expression): boolean {
  let above = node.parent;
  for (let steps = 0; steps < MAX_STEPS && isExpression(above); steps++, above = stepOut(above)) {
    if (above.kind !== "call") continue;
    const { callee } = above;
    const names = callee.kind === "member" ? [callee, callee.object] : [callee];
    if (names.some((each) => (each.kind === "name" || each.kind === "member") && ASSERTION.test(each.name)))
      return true;
  }
  return false;
}
