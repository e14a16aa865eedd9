// Evidence that a float's MIN_VALUE is meant to be below every other value.
import { isInTestAssertion } from "../../../analysis/idioms/assertions";
import { sourceOf } from "../../../analysis/sources/table";
import { expectedBy, type Grounds } from "../../../analysis/trials/witness";
import type { Facts } from "../../../analysis/facts";
import { originOf } from "../../../analysis/flow/routes";
import { findWithin, isBinary, numberOf, sameExpression } from "../../../analysis/idioms/shapes";
import { destinationOf, mentions, nameOf, vocabulary } from "../../../analysis/sources/words";
import { MIRRORED } from "../../../numbers/intervals/compare";
import type { Call, Expression, Node } from "../../../syntax/tree";
import { childrenOf, enclosing, fileOf } from "../../../syntax/walk";
import { HIGH_WORDS, LOW_WORDS } from "../../../analysis/sources/bounds";
import { companionsOf, isBelow, isEquality, type Reading, readingsOf } from "../../../analysis/idioms/comparisons";

export interface Use extends Grounds {
  readonly role: "seed" | "bound";
}

type Role = Use["role"];

const START_WORDS = new Set([...LOW_WORDS, "from", "start"]);
const FOLD_WORDS = vocabulary("reduce reducing fold accumulator");
const DEFAULT_WORDS = vocabulary("else default");

export function isMinValue(facts: Facts, node: Expression): boolean {
  if ((node.kind !== "member" && node.kind !== "name") || node.name !== "MIN_VALUE") return false;
  return facts.hasRole(node, "smallestPositiveFloat");
}

export function useOf(facts: Facts, constant: Expression): Use | undefined {
  const value = withFallbacks(constant);
  const { parent } = value;
  // Such a range is also how "positive and finite" is written.
  if (readingsOf(parent).length > 0) return isRangeCheck(facts, value) ? possible("bound") : undefined;
  if (parent?.kind === "call" && facts.mathFunction(parent)) return shownBy(parent, mathUse(facts, parent));

  const reads = placesLike(facts, value);
  if (reads.some((read) => isFirstValueTest(facts, read))) return undefined;
  const rivals = reads.flatMap((read) => rivalOf(facts, read) ?? []);
  if (rivals.length > 0) return seedAgainst(facts, rivals);
  if (parent?.kind === "call" && isFoldSeed(parent)) return shownBy(parent, "seed");
  if (parent?.kind === "call" || parent?.kind === "new" || parent?.kind === "array") {
    const role = listedUse(facts, value, parent.kind === "array" ? parent.elements : parent.args, parent);
    // A constructor's later arguments may be sizes.
    if (role) return parent.kind === "new" && role === "seed" ? possible(role) : shownBy(parent, role);
  }
  const name = destinationOf(facts, value) ?? (parent?.kind === "array" ? destinationOf(facts, parent) : undefined);
  if (mentions(name, HIGH_WORDS) && !mentions(name, LOW_WORDS)) return isEdgeCase(value) ? undefined : possible("seed");
  return mentions(name, START_WORDS) && hasUpperTwin(facts, value) ? possible("bound") : undefined;
}

function possible(role: Role): Use {
  return { role, evidence: "possible" };
}

function shownBy(place: Expression, role: Role | undefined): Use | undefined {
  const note = role === "seed" ? "Any value here is meant to replace it" : "This is meant to let every number through";
  return role && expectedBy(possible(role), place, note);
}

function seedAgainst(facts: Facts, rivals: readonly Expression[]): Use | undefined {
  const signed = rivals.filter((rival) => !isNeverNegative(facts, rival));
  if (signed.length === 0) return { role: "seed", evidence: "pattern" };
  const isMagnitude = (node: Expression): boolean => (sourceOf(facts, node)?.span?.[0] ?? -1) >= 0;
  const open = signed.find((rival) => !isMagnitude(rival) && !isMagnitude(originOf(facts, rival)));
  return open ? shownBy(open, "seed") : possible("seed");
}

/** `max(MIN_VALUE, ...values)` starts a maximum, and a clamp up to MAX_VALUE is meant to let every number through. */
function mathUse(facts: Facts, call: Call): Role | undefined {
  const name = facts.mathFunction(call);
  if (name !== "max" && name !== "clamp") return undefined;
  if (call.args.some((arg) => arg.kind === "unary" && arg.operator === "...")) return "seed";
  const others = [call.parent, ...call.args].filter((node): node is Call => node?.kind === "call");
  const upper = name === "clamp" ? call : others.find((other) => facts.mathFunction(other) === "min");
  if (!upper?.args.some((arg) => isMaxValue(facts, arg))) return undefined;
  const isValue = (arg: Expression): boolean => arg !== call && arg !== upper && !facts.constant(arg);
  return [...call.args, ...upper.args].filter(isValue).every((arg) => isNeverNegative(facts, arg))
    ? undefined
    : "bound";
}

/** The largest expression that may simply be the constant: `given ?? MIN_VALUE`, `(float) MIN_VALUE`. */
function withFallbacks(constant: Expression): Expression {
  let value = constant;
  for (let { parent } = value; parent; { parent } = value) {
    const passes = parent.kind === "cast" || parent.kind === "assertion" || parent.kind === "conditional";
    if (!passes && !isBinary(parent, "??", "||")) break;
    value = parent as Expression;
  }
  return value;
}

function isMaxValue(facts: Facts, node: Node): boolean {
  if ((node.kind !== "member" && node.kind !== "name") || node.name !== "MAX_VALUE") return false;
  return (numberOf(facts, node) ?? 0) > 1e38 && !(node.parent?.kind === "unary" && node.parent.operator === "-");
}

function isNeverNegative(facts: Facts, value: Expression): boolean {
  return (facts.rangeOf(value)?.min ?? -1) >= 0 || facts.mathFunction(originOf(facts, value)) === "abs";
}

/** `x >= MIN_VALUE && x <= MAX_VALUE`, with no other test that deals with 0 or the sign. */
function isRangeCheck(facts: Facts, bound: Expression): boolean {
  const reading = readingsOf(bound.parent).find(({ other }) => other === bound);
  if (!reading || isEquality(reading.operator) || isNeverNegative(facts, reading.subject)) return false;
  const companions = companionsOf(facts, reading);
  if (companions.some(({ other }) => (numberOf(facts, other) ?? 1) <= 0)) return false;
  return companions.some(
    ({ operator, other }) => isBelow(operator) !== isBelow(reading.operator) && isMaxValue(facts, other),
  );
}

/** The reads of the variable, or of the elements of the array, that a value is put in. */
export function placesLike(facts: Facts, value: Expression): Expression[] {
  const { parent } = value;
  const isFill = parent?.kind === "call" && nameOf(parent) === "fill";
  const filled = isFill && parent.args[0] !== value ? parent.args[0] : undefined;
  const holder = parent?.kind === "array" || (isFill && !filled) ? parent.parent : parent;
  const target = filled ?? (holder?.kind === "assignment" && !holder.operator ? holder.target : undefined);
  const array = target?.kind === "index" ? target.object : target;
  const variable = holder?.kind === "variable" ? holder : array && facts.variableOf(array);
  if (!variable || fileOf(variable) !== facts.file) return [];
  const reads = facts.definitions.readsOf(variable);
  if (!isFill && parent?.kind !== "array" && target?.kind !== "index") return [...reads];
  const position =
    parent?.kind === "array"
      ? parent.elements.indexOf(value)
      : target?.kind === "index"
        ? numberOf(facts, target.args[0])
        : undefined;
  return reads.flatMap(({ parent: element }) =>
    element?.kind === "index" && (position === undefined || (numberOf(facts, element.args[0]) ?? position) === position)
      ? [element]
      : [],
  );
}

/** The `x` of `best = max(best, x)`, `best = x > best ? x : best` or `if (x > best) best = x`. */
function rivalOf(facts: Facts, best: Expression): Expression | undefined {
  const { parent } = best;
  const isStored = (node: Node | undefined): boolean =>
    node?.kind === "assignment" && !node.operator && sameExpression(facts, node.target, best);
  if (parent?.kind === "call" && nameOf(parent) !== "compare") {
    const isMax = nameOf(parent) === "max" && isStored(withFallbacks(parent).parent);
    return isMax ? parent.args.find((arg) => arg !== best) : undefined;
  }
  const reading = readingsOf(parent).find(({ subject }) => subject === best) ?? threeWayReading(facts, best);
  if (!reading || isEquality(reading.operator)) return undefined;
  const choice = enclosing(best, "if", "conditional");
  if (!choice || best.end > choice.condition.end) return undefined;
  if (choice.kind === "conditional") {
    const taken = isBelow(reading.operator) ? choice.whenTrue : choice.whenFalse;
    return isStored(choice.parent) && sameExpression(facts, taken, reading.other) ? reading.other : undefined;
  }
  return isBelow(reading.operator) && findWithin(choice.then, isStored) ? reading.other : undefined;
}

/** `compare(x, best) > 0`, read as `best < x`. */
function threeWayReading(facts: Facts, best: Expression): Reading | undefined {
  const call = best.parent;
  if (call?.kind !== "call" || call.args.length !== 2) return undefined;
  const test = readingsOf(call.parent).find(({ subject, other }) => subject === call && numberOf(facts, other) === 0);
  const other = call.args.find((arg) => arg !== best);
  if (!test || !other) return undefined;
  return { ...test, subject: best, other, operator: call.args[0] === best ? test.operator : MIRRORED[test.operator] };
}

/** `best == MIN_VALUE || x > best`, or `found == null || x > best`, lets the first value in, whatever it is. */
function isFirstValueTest(facts: Facts, read: Expression): boolean {
  const test = readingsOf(read.parent).find(({ subject }) => subject === read);
  const isNullTest = ({ operator, other }: Reading): boolean =>
    operator === "==" && other.kind === "literal" && other.form === "null";
  const joint = test?.comparison.parent;
  if (test && isBelow(test.operator) && isBinary(joint, "||") && readingsOf(joint.left).some(isNullTest)) return true;
  if (test?.operator !== "==" || !isMinValue(facts, test.other)) return false;
  return isBinary(test.comparison.parent, "||") && companionsOf(facts, test).some(({ operator }) => isBelow(operator));
}

/** `reduce(MIN_VALUE, Math::max)`, or `max().orElse(MIN_VALUE)`. */
function isFoldSeed(call: Call): boolean {
  const { callee, args } = call;
  if (callee.kind === "member" && mentions(callee.name, DEFAULT_WORDS)) return nameOf(callee.object) === "max";
  return mentions(nameOf(call), FOLD_WORDS) && args.some((arg) => findWithin(arg, takesGreater));
}

function takesGreater(node: Node): boolean {
  if (node.kind === "methodReference" || node.kind === "member" || node.kind === "name") return node.name === "max";
  if (node.kind !== "conditional") return false;
  const taken = nameOf(node.whenTrue);
  return readingsOf(node.condition).some(
    ({ subject, operator }) => operator.startsWith(">") && !!taken && nameOf(subject) === taken,
  );
}

/** `(MIN_VALUE, MAX_VALUE)` is a range, and `[MAX_VALUE, MIN_VALUE]` the start of an extent. */
function listedUse(facts: Facts, value: Expression, list: readonly Expression[], holder: Expression): Role | undefined {
  if (isEdgeCase(value) || isInTestAssertion(value)) return undefined;
  const [lows, highs] = [isMinValue, isMaxValue].map((is) =>
    list.filter((each) => !!findWithin(each, (node) => is(facts, node as Expression))),
  );
  const high = highs?.[lows?.indexOf(value) ?? -1];
  if (
    !high ||
    lows?.length !== highs?.length ||
    withFallbacks(findWithin(high, (node) => isMaxValue(facts, node)) as Expression) !== high
  )
    return undefined;
  if (holder.kind === "array" && list.length !== 2 * lows!.length) return undefined;
  const isLower =
    high.start > value.start || (holder.kind === "new" && mentions(destinationOf(facts, value), LOW_WORDS));
  return isLower ? "bound" : holder.kind === "call" ? undefined : "seed";
}

/** One of a list of special values, or of a long one. */
function isEdgeCase({ parent }: Expression): boolean {
  const list = parent?.kind === "array" ? parent.elements : parent?.kind === "call" ? parent.args : [];
  return list.length > 6 || list.some((each) => /^(?:NaN|MIN_NORMAL|EPSILON)$|infinity/i.test(nameOf(each) ?? ""));
}

/** Whether a declaration, property or statement next to this one gives MAX_VALUE to an upper bound. */
function hasUpperTwin(facts: Facts, value: Expression): boolean {
  const holder = value.parent?.kind === "assignment" ? value.parent.parent : value.parent;
  // A static constant only passes it on.
  if (!holder?.parent || (holder.kind === "variable" && holder.modifiers.static && holder.modifiers.final))
    return false;
  const siblings = childrenOf(holder.parent);
  const position = siblings.indexOf(holder);
  return siblings
    .slice(Math.max(0, position - 2), position + 3)
    .some(
      (sibling) =>
        sibling.kind === holder.kind &&
        findWithin(
          sibling,
          (node) => isMaxValue(facts, node) && withFallbacks(node as Expression).parent?.kind === value.parent?.kind,
        ),
    );
}
