// Text that goes into a list, and lists that are joined with no separator.
import type { Facts } from "../../../analysis/facts";
import { carriersOf, originOf, storedIn } from "../../../analysis/flow/routes";
import type { Expression } from "../../../syntax/tree";
import { enclosing } from "../../../syntax/walk";
import { callOn, callTaking, constantText, receiverOf } from "../members";
import { isSpelledAs } from "../../../analysis/members/spelled";

const MAX_DEPTH = 6;

export function lambdaReturning(node: Expression): (Expression & { kind: "lambda" }) | undefined {
  const isResult = node.parent?.kind === "function" || (node.parent?.kind === "exit" && node.parent.form === "return");
  const holder = isResult ? enclosing(node, "function")?.parent : undefined;
  return holder?.kind === "lambda" ? holder : undefined;
}

/** The list that gets this text as an element: by `map`, by `push` or by assignment. */
export function listOf(facts: Facts, node: Expression): Expression | undefined {
  const callback = node.kind === "methodReference" ? node : lambdaReturning(node);
  if (callback) return [callTaking(callback)].find((call) => isSpelledAs(facts, call, "mapsList"));
  const [{ parent }, call] = [node, callTaking(node)];
  const stored = parent?.kind === "assignment" && parent.target.kind === "index" ? parent.target.object : undefined;
  const list = call && isSpelledAs(facts, call, "addsToList") ? receiverOf(call) : stored;
  const origin = list && originOf(facts, list);
  return origin && storedIn(facts, origin) && enclosing(node, "loop", "forEach", "lambda") ? origin : undefined;
}

/** Whether its elements are replaced afterwards, as by a pass that pads them. */
export function isRewritten(facts: Facts, list: Expression): boolean {
  const variable = storedIn(facts, list);
  return (variable ? facts.definitions.readsOf(variable) : []).some(
    ({ parent }) => parent?.kind === "index" && parent.parent?.kind === "assignment" && parent.parent.target === parent,
  );
}

export function isJoinedTightly(facts: Facts, list: Expression, depth: number): boolean {
  return carriersOf(facts, list).some((carrier) => {
    const next = callOn(carrier);
    if (next && isSpelledAs(facts, next, "keepsElements"))
      return depth < MAX_DEPTH && isJoinedTightly(facts, next, depth + 1);
    const join = next && isSpelledAs(facts, next, "collectsWith") ? next.args[0] : (next ?? callTaking(carrier));
    if (join?.kind !== "call") return false;
    const [separator] = join.args.filter((argument) => argument !== carrier);
    if (!separator) return isSpelledAs(facts, join, "joinsWithNothing");
    return (
      isSpelledAs(facts, join, "joinsWithSeparator") &&
      (constantText(facts, separator) === "" || facts.hasRole(separator, "emptyText"))
    );
  });
}
