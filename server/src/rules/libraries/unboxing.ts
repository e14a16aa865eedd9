// A cast of an object to a type of number. It converts nothing, so the box must be of that very type.
import type { Facts } from "../../analysis/facts";
import { guardsOf } from "../../analysis/flow/guards";
import { originOf } from "../../analysis/flow/routes";
import { spelledName } from "../../analysis/members/spelled";
import { nameOf } from "../../analysis/sources/words";
import type { Cast, Expression } from "../../syntax/tree";
import type { Context } from "../defining/rule";
import { aType, quote } from "../defining/wording";
import { expectsThrow } from "./expected-throws";
import { literalText, receiverOf } from "./members";

export function checkUnboxing(cast: Cast, { facts, report }: Context): void {
  const { operand } = cast;
  if (operand.kind === "binary" || operand.kind === "literal") return;
  const wanted = facts.kindOf(cast);
  const type = wanted && wanted !== "char" ? facts.typeOf(operand) : undefined;
  const isObject = type?.kind === "class" && type.declaration.name === "Object";
  const isJava = facts.traits.nullability === "wrapper";
  if (!wanted || !(isObject || (isJava && type?.kind === "unknown" && facts.isNullable(cast)))) return;
  const origin = originOf(facts, operand);
  const held = isObject && facts.kindOf(origin.kind === "cast" && !facts.kindOf(origin) ? origin.operand : origin);
  if (held === wanted || isTypeTested(cast) || expectsThrow(facts, cast)) return;
  const [shown, throws] = [quote(facts, operand), isJava ? "ClassCastException" : "InvalidCastException"];
  if (held)
    return report(
      cast,
      "always",
      `${shown} holds ${aType(facts, held)}, so a cast to ${aType(facts, wanted)} throws ${throws}`,
    );
  if (wanted !== "int32" && isLooselyTyped(facts, origin))
    report(
      cast,
      "possible",
      `the data decides which type of number ${shown} is, and the cast throws ${throws} for any but ${aType(facts, wanted)}`,
    );
}

function isTypeTested(cast: Cast): boolean {
  return guardsOf(cast).some(({ condition }) => condition.kind === "patternTest");
}

/** A value of parsed JSON or YAML, or the result of a query. */
function isLooselyTyped(facts: Facts, value: Expression): boolean {
  if (spelledName(value) === "ExecuteScalar") return true;
  const isGet = value.kind === "index" || (value.kind === "call" && spelledName(value) === "get");
  const owner = value.kind === "index" ? value.object : receiverOf(value);
  if (!isGet || !owner || literalText(value.args[0]) === undefined) return false;
  const type = facts.typeOf(owner);
  const typeName = type.kind === "unresolved" ? type.name : type.kind === "class" ? type.declaration.name : "";
  return /json|yaml/i.test(`${typeName} ${nameOf(owner)} ${quote(facts, originOf(facts, owner))}`);
}
