// The tests that keep a 0 away from a division, and those that show that one is expected.
import type { Facts } from "../../../analysis/facts";
import { isChecked, isCheckedAfter, isSame, placesOf, type Tells } from "../../../analysis/flow/checks";
import { isConstructor } from "../../../analysis/flow/fields";
import { spellingsIn } from "../../../analysis/flow/spellings";
import { ownerOf } from "../../../analysis/flow/owner";
import { writerOf } from "../../../analysis/flow/writes";
import { readingsOf } from "../../../analysis/idioms/comparisons";
import { isMadeFull, listsBehind, seemsFilled, tellsSize } from "../../../analysis/idioms/lists";
import { findWithin, isBinary, numberOf, outermost } from "../../../analysis/idioms/shapes";
import { spelledName } from "../../../analysis/members/spelled";
import { leavesOf, receiversOf } from "../../../analysis/idioms/parts";
import type { Zero } from "../../../analysis/sources/zeros";
import type { Reason } from "../../../analysis/trials/witness";
import { includes } from "../../../numbers/interval";
import { isIntegerKind } from "../../../numbers/value";
import type { Expression, Node, Statement } from "../../../syntax/tree";
import { contains, enclosing, isExpression } from "../../../syntax/walk";
import { callOn } from "../../libraries/members";

export interface Division {
  readonly node: Expression;
  readonly dividend: Expression;
  readonly divisor: Expression;
  /** Otherwise it gives NaN or an infinity. */
  readonly throws: boolean;
  readonly isRemainder: boolean;
}

const ANY: Tells = () => true;

export function isRuledOut(facts: Facts, { node, dividend, divisor, throws }: Division, zero: Zero): boolean {
  if (isGuarded(facts, node, zero) || wasCountedUp(facts, node, divisor)) return true;
  // Where there is something to share out, there is mostly something to share it among.
  if (isChecked(facts, node, leavesOf(facts, dividend), (mention) => isTestForZero(facts, mention))) return true;
  if (!throws && (isCheckedAfter(facts, node) || placesOf(facts, node).some((place) => isBounded(facts, place))))
    return true;
  const range = facts.expectedRangeOf(divisor);
  return !!range && !includes(range, 0);
}

/** `count++; mean += (x - mean) / count` */
function wasCountedUp(facts: Facts, node: Expression, divisor: Expression): boolean {
  const isStep = (statement: Statement): boolean => {
    const step = statement.kind === "expressionStatement" && statement.end <= node.start && statement.expression;
    return !!step && step.kind === "update" && step.operator === "++" && isSame(facts, step.operand, divisor);
  };
  return !!enclosing(node, "block")?.statements.some(isStep);
}

/** The result is compared with a constant, which is how an infinity is caught, or is a slope that `atan` can take. */
function isBounded(facts: Facts, place: Expression): boolean {
  if (facts.mathFunction(place) === "atan") return true;
  return readingsOf(place.parent).some(({ subject, other }) => subject === place && !!facts.constant(other));
}

function isGuarded(facts: Facts, node: Expression, { sort, source, parts, trail }: Zero): boolean {
  if (isChecked(facts, node, trail, ANY)) return true;
  switch (sort) {
    case "empty":
      return seemsFilled(facts, parts[0]!, node);
    case "single": {
      const lists = listsBehind(facts, parts[0]!);
      const tells: Tells = (mention) => tellsMoreThanOne(facts, mention);
      return lists.some((list) => isMadeFull(facts, list)) || isChecked(facts, node, [...lists, ...parts], tells);
    }
    case "range":
    case "difference":
      return parts.every((part) => isChecked(facts, node, [part], ANY));
    case "span": {
      // A duration that is not zero may still be no whole milliseconds.
      const isCut = isIntegerKind(facts.kindOf(source));
      const times = parts.flatMap((part) => [part, ...(isBinary(source, "-") ? receiversOf(part).slice(0, 1) : [])]);
      return isChecked(facts, node, times, ({ parent }) => !isCut || spelledName(parent) !== "isZero");
    }
    case "total":
      return isChecked(
        facts,
        node,
        parts,
        (each) => tellsSize(each) || each.parent?.kind !== "if" || !isList(facts, each),
      );
    case "open":
      // `price.gt(0)` is a test of `price.toNumber()`, and `!rows.isEmpty()` of `rows.getCount()`.
      return (
        isChecked(facts, node, receiversOf(source).slice(0, 1), isAskedForZero) || isChecked(facts, node, parts, ANY)
      );
    default:
      return isChecked(facts, node, parts, ANY);
  }
}

function isList(facts: Facts, node: Expression): boolean {
  return facts.typeOf(node).kind === "array";
}

function isAskedForZero({ parent }: Expression): boolean {
  return parent?.kind === "member" && /zero|empty|positive|^(signum|compareTo|equals|eq|gt|lte)$/i.test(parent.name);
}

/** A test for an empty list, or a loop over it, lets one of a single element through. */
function tellsMoreThanOne(facts: Facts, mention: Expression): boolean {
  let size = mention;
  while (size.parent?.kind === "member" || (size.parent?.kind === "call" && size.parent.callee === size))
    size = size.parent;
  const { parent } = size;
  if (isBinary(parent, "-")) return true;
  const reading = readingsOf(parent).find(({ subject }) => subject === size);
  return !!reading && numberOf(facts, reading.other) !== 0 && parent?.parent?.kind !== "loop";
}

function isTestForZero(facts: Facts, mention: Expression): boolean {
  const { parent } = mention;
  const isCondition = (parent?.kind === "if" || parent?.kind === "conditional") && parent.condition === mention;
  return isCondition || (parent?.kind === "unary" && parent.operator === "!") || isComparedWithZero(facts, mention);
}

/** `x < 0` and `x >= 0` ask for the sign. */
function isComparedWithZero(facts: Facts, mention: Expression): boolean {
  const reading = readingsOf(mention.parent).find(({ subject }) => subject === mention);
  if (reading) return numberOf(facts, reading.other) === 0 && reading.operator !== "<" && reading.operator !== ">=";
  const call = callOn(mention);
  const name = spelledName(call);
  return name === "isZero" || ((name === "eq" || name === "gt") && numberOf(facts, call!.args[0]) === 0);
}

/** More are not worth reading. */
const MAX_MENTIONS = 100;

/** A test for 0 of the same value that goes on with it. One that throws or repairs may keep every 0 out. */
export function testElsewhere(facts: Facts, { trail }: Zero, node: Expression): Reason | undefined {
  for (const value of trail) {
    const mentions = spellingsIn(facts.file).mentions.get(spelledName(value) ?? "") ?? [];
    if (mentions.length > MAX_MENTIONS) continue;
    const uses = mentions.map((mention) => (value.kind === "call" ? mention.parent : mention)).filter(isExpression);
    const tests = uses.filter((use) => isComparedWithZero(facts, use) && isSameValue(facts, use, value));
    const [test] = tests.filter((each) => !contains(outermost(each), node));
    if (test && !tests.some(keepsZeroOut)) return { start: test.start, end: test.end, note: "It is tested for 0 here" };
  }
  return undefined;
}

function isSameValue(facts: Facts, a: Expression, b: Expression): boolean {
  if (!isSame(facts, a, b)) return false;
  const variable = facts.variableOf(a);
  if (variable?.role !== "local" && variable?.role !== "parameter") return true;
  const [first, second] = [facts.definitions.reaching(a), facts.definitions.reaching(b)];
  return first.length === second.length && first.every((write, index) => write === second[index]);
}

function keepsZeroOut(test: Expression): boolean {
  const { parent } = outermost(test);
  const mends = (node: Node): boolean =>
    (node.kind === "exit" && node.form === "throw") ||
    (isExpression(node) && spelledName(node) === spelledName(test) && !!writerOf(node));
  if (parent?.kind === "loop" || parent?.kind === "expressionStatement" || isConstructor(ownerOf(test))) return true;
  return parent?.kind === "if" && !!findWithin(parent, mends);
}
