// The ticks of a stopwatch, whose length depends on the machine, mixed with those of a duration.
import type { Facts } from "../../../analysis/facts";
import { carriersOf, originOf } from "../../../analysis/flow/routes";
import { isBinary, numberOf, otherOperand } from "../../../analysis/idioms/shapes";
import type { Expression } from "../../../syntax/tree";
import type { Context } from "../../defining/rule";
import { quote } from "../../defining/wording";
import { callTaking, playsRole, receiverOf } from "../members";

const RATES = "a Stopwatch counts 1000000000 a second on Linux, and a TimeSpan 10000000";

/** A duration's ticks in a millisecond and in a second. */
const TICKS_PER_UNIT = [10_000, 10_000_000];

export function checkTicks(node: Expression, { facts, code, fixes, report }: Context): void {
  if (node.parent?.kind === "call" && node.parent.callee === node) return;
  if (playsRole(facts, node, "stopwatchFrequency")) {
    const { parent } = node.parent?.kind === "cast" ? node.parent : node;
    const ticks = isBinary(parent, "/") ? withoutCasts(facts, parent.left) : undefined;
    const isElapsed =
      playsRole(facts, ticks, "durationTicks") && playsRole(facts, receiverOf(ticks!), "stopwatchElapsed");
    if (isElapsed)
      report(parent!, "reached", `${quote(facts, ticks!)} is in TimeSpan ticks, not Stopwatch ticks: ${RATES}`);
    return;
  }
  if (!playsRole(facts, node, "stopwatchTicks")) return;
  const use = useAsDuration(facts, node, 0);
  if (!use) return;
  if (node.kind !== "member") return report(use, "reached", `Stopwatch timestamps are not in TimeSpan ticks: ${RATES}`);
  // The variable that it is stored in may have other users, who know its unit.
  const isOnlyUse = carriersOf(facts, node).length <= 2 && !node.optional;
  report(
    node,
    "reached",
    `${quote(facts, node)} is not in TimeSpan ticks: ${RATES}`,
    isOnlyUse && fixes.replace(node, code.idiom("elapsedDurationTicks", node.object)),
  );
}

function withoutCasts(facts: Facts, expression: Expression): Expression {
  const origin = originOf(facts, expression);
  return origin.kind === "cast" ? originOf(facts, origin.operand) : origin;
}

/** The expression that takes it for the ticks of a duration. */
function useAsDuration(facts: Facts, ticks: Expression, depth: number): Expression | undefined {
  if (depth > 4) return undefined;
  for (const carrier of carriersOf(facts, ticks)) {
    const { parent } = carrier;
    const taker = parent?.kind === "new" ? parent : callTaking(carrier);
    if (taker?.args.length === 1 && facts.hasRole(taker, "takesDurationTicks")) return taker;
    const isMixed = isBinary(parent, "+", "-", "/", "<", "<=", ">", ">=");
    if (isMixed && playsRole(facts, withoutCasts(facts, otherOperand(parent, carrier)), "durationTicks")) return parent;
    if (isBinary(parent, "/") && TICKS_PER_UNIT.includes(numberOf(facts, parent.right) ?? 0)) return parent;
    const keepsUnit =
      parent?.kind === "cast" || isBinary(parent, "+", "-") || (isBinary(parent, "/") && isCount(facts, parent.right));
    const use = keepsUnit ? useAsDuration(facts, parent, depth + 1) : undefined;
    if (use) return use;
  }
  return undefined;
}

/** The divisor of an average, as opposed to a rate that converts. */
function isCount(facts: Facts, divisor: Expression): boolean {
  return facts.kindOf(divisor) === "int32" && !facts.constant(divisor);
}
