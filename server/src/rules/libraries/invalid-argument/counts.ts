// JavaScript's functions of numbers, which take any number of arguments and say nothing.
import type { Facts } from "../../../analysis/facts";
import { isBinary, numberOf } from "../../../analysis/idioms/shapes";
import { spelledName } from "../../../analysis/members/spelled";
import type { Call, Expression } from "../../../syntax/tree";
import type { Offer } from "../../defining/finding";
import type { Context } from "../../defining/rule";
import { quote } from "../../defining/wording";

const ROUNDERS: readonly (string | undefined)[] = ["round", "floor", "ceil", "trunc"];
const OF_ONE = [...ROUNDERS, "abs", "sqrt", "log", "log2", "log10", "exp", "sign", "sin", "cos", "tan", "atan"];

export function checkCount(call: Call, context: Context): void {
  const { facts, report } = context;
  const [first, second] = call.args;
  const name = spelledName(call);
  if (!first || call.args.some((arg) => arg.kind === "unary" && arg.operator === "...")) return;
  if (!second && (name === "min" || name === "max") && facts.mathFunction(call))
    return checkLoneValue(call, first, context);
  if (!second && (name === "pow" || name === "atan2") && facts.mathFunction(call))
    return report(call, "always", `${quote(facts, call)} lacks its second argument, so it is NaN`);
  const extra = name === "random" ? first : OF_ONE.includes(name) || name === "parseFloat" ? second : undefined;
  if (!extra || !facts.memberName(call)?.match(/^(Math\.|(NumberConstructor\.)?parseFloat)/)) return;
  // A radix of 10 and a count of no places ask for what happens anyway.
  const value = numberOf(facts, extra);
  const isIdle = name === "log" ? value === Math.E : value === 10 || value === 0 || (name === "random" && value === 1);
  const message = `${quote(facts, call.callee)} takes ${name === "random" ? "no" : "one"} argument, so ${quote(facts, extra)} is ignored`;
  report(
    call,
    isIdle ? "pattern" : name === "parseFloat" ? "possible" : "always",
    message,
    !isIdle && honoured(call, first, extra, context),
  );
}

function honoured(
  call: Call,
  value: Expression,
  extra: Expression,
  { facts, code, fixes }: Context,
): Offer | undefined {
  const name = spelledName(call);
  const base = name === "log" ? numberOf(facts, extra) : undefined;
  if (base === 2 || base === 10) return fixes.replace(call, code.math(`log${base}`, "float64", value));
  if (name === "atan") return fixes.replace(call, code.math("atan2", "float64", value, extra));
  const places = name === "round" ? numberOf(facts, extra) : undefined;
  if (!places || !Number.isInteger(places) || places < 1 || places > 9) return undefined;
  return fixes.replace(call, code.write(`$0($1 * ${10 ** places}) / ${10 ** places}`, call.callee, value));
}

function checkLoneValue(call: Call, value: Expression, { facts, code, fixes, report }: Context): void {
  const { kind } = facts.typeOf(value);
  if (kind === "array" || kind === "tuple" || isMapped(value)) {
    const message = `${quote(facts, call.callee)} takes numbers, not an array: it is NaN for two or more elements`;
    return report(
      call,
      "always",
      message,
      facts.target.syntax >= 2015 && fixes.replace(call, code.write("$0(...$1)", call.callee, value)),
    );
  }
  if (!isNumber(facts, value)) return;
  // `Math.max(a), b` has lost its limit to a misplaced parenthesis.
  const evidence = isBinary(call.parent, ",") ? "expected" : "possible";
  report(call, evidence, `${quote(facts, call)} has nothing to compare its one argument with, so it limits nothing`);
}

function isMapped(value: Expression): boolean {
  return value.kind === "call" && ["map", "filter", "values"].includes(spelledName(value) ?? "");
}

function isNumber(facts: Facts, value: Expression): boolean {
  return !!facts.kindOf(value) || isBinary(value, "+", "-", "*", "/");
}
