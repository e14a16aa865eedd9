// A test that two BigDecimals have the same value, which gives the answer for null that the code it replaces gave.
import type { Facts } from "../../analysis/facts";
import { guardsOf } from "../../analysis/flow/guards";
import { originOf } from "../../analysis/flow/routes";
import { isBinary, otherOperand, sameExpression } from "../../analysis/idioms/shapes";
import type { Expression } from "../../syntax/tree";
import type { Code, CodeWriter, Part } from "../fixes/code";
import { bigDecimalMember } from "./big-decimals";

export interface Side {
  readonly value: Part;
  /** The old code took a null here without throwing, and one may come. */
  readonly takesNull: boolean;
}

export function sideOf(facts: Facts, value: Expression): Side {
  return { value, takesNull: mayBeNull(facts, value) };
}

export function sameAmount(code: CodeWriter, left: Side, right: Side, isNegated: boolean): Code | undefined {
  const [is, isNot, and] = isNegated ? ["!=", "==", "||"] : ["==", "!=", "&&"];
  const plain = `$0.compareTo($1) ${is} 0`;
  const write = (template: string): Code | undefined => code.write(template, left.value, right.value);
  if (left.takesNull && right.takesNull) return write(`$0 == null ? $1 ${is} null : $1 ${isNot} null ${and} ${plain}`);
  if (!left.takesNull && !right.takesNull) return write(plain);
  // The guard may skip the other side, which must then have no effect.
  const [guarded, other] = left.takesNull ? ["$0", right] : ["$1", left];
  return code.canRepeat(other.value) ? write(`${guarded} ${isNot} null ${and} ${plain}`) : undefined;
}

function mayBeNull(facts: Facts, value: Expression): boolean {
  if (bigDecimalMember(facts, originOf(facts, value))) return false;
  return !guardsOf(value).some(({ condition, holds }) => {
    if (!isBinary(condition, holds ? "!=" : "==")) return false;
    const tested = [condition.left, condition.right].find((side) => sameExpression(facts, side, value));
    const other = tested && otherOperand(condition, tested);
    const isUnchanged =
      !!tested &&
      facts.definitions.reaching(value).every((write) => facts.definitions.reaching(tested).includes(write));
    return other?.kind === "literal" && other.form === "null" && isUnchanged;
  });
}
