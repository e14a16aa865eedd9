// Signs that a list has elements.
import type { Expression, Node } from "../../syntax/tree";
import { contains, enclosing, fileOf, isExpression } from "../../syntax/walk";
import type { Facts } from "../facts";
import { argumentFor, callersOf } from "../flow/callers";
import { isChecked, isFilled, isSame, outerFunctionOf } from "../flow/checks";
import { spellingsIn } from "../flow/spellings";
import { originOf } from "../flow/routes";
import { isLocal } from "../flow/writes";
import { spelledName } from "../members/spelled";
import { receiversOf } from "./parts";
import { isBinary, numberOf } from "./shapes";

const KEEPS_SIZE =
  /^(map|mapTo\w+|Select|stream|boxed|values|Values|keys|Keys|keySet|entrySet|entries|[tT]o(List|Array|Sorted|Reversed)|sort|sorted|OrderBy\w*|[rR]everse|[dD]istinct|collect|clone|from|asList)$/;
const MAX_HOPS = 8;

/** The list, and those that it is a copy of, or has one element for each element of. */
export function listsBehind(facts: Facts, list: Expression): Expression[] {
  const lists = [list];
  for (let next = sourceOf(facts, list); next && lists.length < MAX_HOPS; next = sourceOf(facts, next))
    lists.push(next);
  return lists;
}

function sourceOf(facts: Facts, list: Expression): Expression | undefined {
  const origin = originOf(facts, list);
  if (origin !== list) return fileOf(origin) === facts.file ? origin : undefined;
  const [only, other] = list.kind === "array" ? list.elements : [];
  if (only?.kind === "unary" && only.operator === "..." && !other) return only.operand;
  if (list.kind === "new") return list.args.length === 1 && !facts.kindOf(list.args[0]!) ? list.args[0] : undefined;
  if (list.kind === "name" || !KEEPS_SIZE.test(spelledName(list) ?? "")) return undefined;
  const [receiver] = receiversOf(list);
  return list.kind === "call" && /^(Object|Arrays?)$/.test(spelledName(receiver) ?? "") ? list.args[0] : receiver;
}

/** False only where nothing near `at` fills the list, tests its size or uses one of its elements. */
export function seemsFilled(facts: Facts, list: Expression, at: Expression): boolean {
  const lists = listsBehind(facts, list);
  if (lists.some((each) => isMadeFull(facts, each) || isUsedAsFull(facts, each, at))) return true;
  return isChecked(facts, at, lists, tellsSize);
}

/** JavaScript's `if (list)` says only that there is one. */
export function tellsSize({ parent }: Expression): boolean {
  return (
    parent?.kind === "member" || parent?.kind === "call" || parent?.kind === "index" || parent?.kind === "patternTest"
  );
}

export function isMadeFull(facts: Facts, list: Expression, depth = 0): boolean {
  if (list.kind === "literal" || list.kind === "template" || list.kind === "object") return true;
  if (list.kind === "array")
    return list.lengths.length > 0 || list.elements.some((each) => each.kind !== "unary" || each.operator !== "...");
  if (list.kind === "new") return !!list.initializer || /Array$/.test(facts.memberName(list)?.split(".")[0] ?? "");
  if (list.kind === "call")
    return /^([sS]plit|of|asList|fill|GetValues|GetNames)$/.test(spelledName(list) ?? "") || isEnumValues(list);
  const variable = facts.variableOf(list);
  if (!variable || depth > 1) return false;
  const isFull = (value: Expression | undefined): boolean =>
    !!value && listsBehind(facts, value).some((each) => isMadeFull(facts, each, depth + 1));
  const { parent } = variable;
  if (variable.role === "parameter" && parent?.kind === "function") {
    const { calls } = callersOf(facts, parent);
    return isGroup(parent) || (calls.length > 0 && calls.every((call) => isFull(argumentFor(facts, call, variable))));
  }
  if (parent?.kind === "forEach") return isGrouping(facts, parent.collection);
  if (fileOf(variable) !== facts.file)
    return !!variable.modifiers.final && (!!variable.modifiers.static || isLocal(variable));
  return facts.definitions.writesOf(variable).some(({ value }) => isFull(value));
}

function isEnumValues(list: Expression): boolean {
  return spelledName(list) === "values" && /^(?!Object$)\p{Lu}/u.test(spelledName(receiversOf(list)[0]) ?? "");
}

/** A group has at least one element. */
function isGroup({ parent }: Node): boolean {
  const call = parent?.parent;
  return call?.kind === "call" && receiversOf(call).some((each) => /group/i.test(spelledName(each) ?? ""));
}

function isGrouping(facts: Facts, collection: Expression): boolean {
  return listsBehind(facts, collection).some((each) => /^groupBy$/i.test(spelledName(each) ?? ""));
}

/** More are not worth reading. */
const MAX_MENTIONS = 300;

function isUsedAsFull(facts: Facts, list: Expression, at: Expression): boolean {
  const mentions = spellingsIn(facts.file).mentions.get(spelledName(list) ?? "") ?? [];
  if (mentions.length > MAX_MENTIONS) return true;
  const owner = outerFunctionOf(at) ?? facts.file;
  return mentions.some((mention) => {
    const use = list.kind === "call" ? mention.parent : mention;
    return isExpression(use) && contains(owner, use) && isSame(facts, use, list) && showsElement(facts, use, at);
  });
}

function showsElement(facts: Facts, list: Expression, at: Expression): boolean {
  const loop = iterationOver(list);
  if (loop && contains(loop, at)) return true;
  const block = enclosing(list, "block", "if", "loop", "forEach", "function", "conditional");
  if (list.start > at.start || !block) return false;
  const around = enclosing(list, "if", "loop", "forEach", "function");
  const isInFixedLoop =
    around?.kind === "loop" &&
    isBinary(around.condition, "<", "<=") &&
    (around.condition.operator === "<=" || !!facts.constant(around.condition.right));
  if (isFilled(list)) return isInFixedLoop || contains(block, at);
  // JavaScript reads a missing element with no complaint.
  return contains(block, at) && !facts.traits.singleNumberType && takesElement(facts, list);
}

/** The body of the loop, or the callback, that is run for each element. */
function iterationOver(list: Expression): Node | undefined {
  let chain = list;
  while (chain.parent?.kind === "member" || (chain.parent?.kind === "call" && !chain.parent.args.some(isLambda)))
    chain = chain.parent;
  const { parent } = chain;
  if (parent?.kind === "forEach") return parent.body;
  return parent?.kind === "call" ? parent.args.find(isLambda) : undefined;
}

function isLambda({ kind }: Expression): boolean {
  return kind === "lambda";
}

function takesElement(facts: Facts, { parent }: Expression): boolean {
  if (parent?.kind === "index") return numberOf(facts, parent.args[0]) !== undefined;
  return parent?.kind === "member" && /^(get|getFirst|getLast|First|Last|Max|Min|Average)$/.test(parent.name);
}
