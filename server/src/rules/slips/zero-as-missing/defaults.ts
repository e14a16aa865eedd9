// `value || fallback`.
import type { Facts } from "../../../analysis/facts";
import { carriersOf } from "../../../analysis/flow/routes";
import { isBinary } from "../../../analysis/idioms/shapes";
import { givesNumber } from "../../../analysis/types/usage";
import type { Assignment, Binary, Expression } from "../../../syntax/tree";
import { sidesOf } from "../../../syntax/walk";
import type { Offer } from "../../defining/finding";
import type { Context } from "../../defining/rule";
import { quote } from "../../defining/wording";
import { callTaking } from "../../libraries/members";
import { checkPosition, isPosition } from "./positions";
import { holdsNumber, isLikeZero, isOptional, zeroByName, zeroPassedFor } from "./zeros";

/** Each link of a chain holds all those before it, so a generated one is not followed to its end. */
const MAX_LENGTH = 400;

export function checkDefault(node: Binary | Assignment, context: Context): void {
  const { facts, settings, report } = context;
  const [left, fallback] = sidesOf(node);
  if (left.end - left.start > MAX_LENGTH) return;
  const value = isBinary(left, "||", "&&") ? left.right : left;
  if (isPosition(facts, value)) return checkPosition(value, context);
  if (value.kind === "binary" || fallback.kind === "object" || fallback.kind === "array") return;
  const byName = zeroByName(facts, value);
  if (!byName && settings.preset !== "strict" && !zeroPassedFor(facts, value)) return;
  if (isLikeZero(facts, fallback) || (fallback.kind === "literal" && fallback.form === "boolean")) return;
  const isNumeric = givesNumber(facts, fallback);
  const zero = (isNumeric ? zeroPassedFor(facts, value) : undefined) ?? byName;
  if (zero ? zero.isNone && !zero.isNumber && !isNumeric : !isNumeric || !isOptional(facts, value)) return;
  // Browsers' own numbers are chained so, to find the one that is in use.
  if (value.kind === "member" && [value, fallback].some((each) => each.kind === "member" && facts.memberName(each)))
    return;
  if (!holdsNumber(facts, value, isNumeric || !!zero?.isNumber) || mustNotBeZero(facts, node)) return;
  const message = `where ${quote(facts, value)} is 0, || gives ${quote(facts, fallback)}`;
  report(node, zero ?? "pattern", zero ? `${message}, and ${zero.because}` : message, nullishOffer(node, context));
}

function mustNotBeZero(facts: Facts, node: Expression): boolean {
  return carriersOf(facts, node).some(
    (each) =>
      (isBinary(each.parent, "/", "%") && each.parent.right === each) ||
      facts.mathFunction(callTaking(each))?.startsWith("log"),
  );
}

function nullishOffer(node: Binary | Assignment, { code, fixes }: Context): Offer | undefined {
  const [value, fallback] = sidesOf(node);
  // A number that was parsed is NaN where it is missing.
  if (value.kind === "call" || value.kind === "unary" || value.kind === "binary") return undefined;
  if (node.kind === "assignment") return fixes.fromEdits([{ ...node.operatorSpan, newText: "??=" }], { within: node });
  // `??` does not mix with `||` and `&&`.
  if ([node.parent, fallback].some((each) => isBinary(each, "||", "&&"))) return undefined;
  return fixes.replace(node, code.idiom("valueOrDefault", value, fallback));
}
