// The result of `indexOf`, taken for whether something was found.
import type { Facts } from "../../../analysis/facts";
import { originOf } from "../../../analysis/flow/routes";
import { isBinary } from "../../../analysis/idioms/shapes";
import { spelledName } from "../../../analysis/members/spelled";
import { mentionsLike } from "../../../analysis/types/usage";
import type { Expression } from "../../../syntax/tree";
import type { Context } from "../../defining/rule";
import { quote } from "../../defining/wording";

const SEARCHES = /^(indexOf|lastIndexOf|findIndex|findLastIndex)$/;

export function isPosition(facts: Facts, value: Expression): boolean {
  const held = value.kind === "name" ? facts.localNamed(value)?.init : value;
  if (held?.kind !== "call" || !SEARCHES.test(spelledName(held) ?? "")) return false;
  return !facts.functionOf(held)?.body && originOf(facts, value) === held;
}

export function checkPosition(value: Expression, { facts, report }: Context): void {
  // `!text.indexOf(prefix)` tests for the start, and so does a test beside `index < 0` or `index - 1`.
  if (value.kind === "call" && value.parent?.kind === "unary") return;
  if (mentionsLike(facts, value).some(({ parent }) => isBinary(parent, "<", "<=", ">", ">=", "==", "!=", "-"))) return;
  report(
    value,
    "expected",
    `${quote(facts, value)} is a position: 0, the first, is falsy, and -1, for none, is truthy`,
  );
}
