import { expectedBy, type Grounds } from "../../analysis/trials/witness";
import { isInComparator } from "../../analysis/idioms/comparators";
import type { Facts } from "../../analysis/facts";
import type { Write } from "../../analysis/flow/definitions";
import { guardsOf } from "../../analysis/flow/guards";
import { perNode } from "../../analysis/memory";
import { qualifiedName } from "../../analysis/names/qualified";
import { originOf } from "../../analysis/flow/routes";
import { findWithin, isBinary, sameExpression } from "../../analysis/idioms/shapes";
import { onlySparesWork } from "../../analysis/idioms/spared-work";
import { cheaperFirst } from "../../analysis/types/cheaply";
import { integers, type Interval, within } from "../../numbers/interval";
import { isFloatKind } from "../../numbers/value";
import type { Binary, Call, Expression, Node } from "../../syntax/tree";
import { enclosing, walk } from "../../syntax/walk";
import { sameAmount, sideOf } from "../libraries/same-amount";
import { COMPARISON } from "../cues/operators";
import { defineRule } from "../defining/rule";
import { mayBeNumber, readingsOf } from "../../analysis/idioms/comparisons";
import { quoteOr } from "../defining/wording";

const NUMBER_CLASSES = ["java.lang.Number", "java.math.BigInteger", "java.math.BigDecimal"];
const VALUE_TESTS = ["equals", "compareTo", "compare"];

/** Boxing gives one shared object for each of these values. */
const CACHED = integers(-128, 127);

export const boxedNumberIdentity = defineRule({
  id: "boxed-number-identity",
  languages: ["java"],
  cues: [COMPARISON],
  supersedes: ["float-equality"],
  docs: {
    summary: "`==` or `!=` on two boxed numbers, which compares the objects",
    why:
      "`==` on two `Long`s asks whether they are one object. Java shares the boxes of -128 to 127, so it works in a " +
      "test with small numbers and fails from 128. `Double` and `Float` share none.",
    example: {
      language: "java",
      bad: "boolean isOwner(Long userId, Long ownerId) {\n    return userId == ownerId;\n}",
      good: "boolean isOwner(Long userId, Long ownerId) {\n    return Objects.equals(userId, ownerId);\n}",
    },
    levels:
      "A warning, also for `Number`, `BigInteger` and `BigDecimal`, or info where the test only spares storing the " +
      "same value again. Where one side is always within the shared range, as every `Byte` is, it is reported under `strict`.",
    silent: [
      "A null check, also `a == b` once one of them is known to be null",
      "One side primitive, which unboxes the other",
      "A shortcut before `equals` or `compareTo` on the same two, or before a comparator subtracts them",
      "A marker object: a constant made with `new`, or one that the local was given as its default",
    ],
  },

  binary(comparison, { facts, code, fixes, report }) {
    if (!isBinary(comparison, "==", "!=")) return;
    const { left, right, operator } = comparison;
    const sides = [left, right];
    if (sides.some((side) => side.kind === "literal" || !mayBeNumber(side))) return;
    if (!cheaperFirst(comparison).every((side) => classOf(facts, side))) return;
    const [first, second] = sides.map((side) => classOf(facts, side));
    const name = first === "Object" || first === "Number" ? (second === "Object" ? first : second) : first;
    if (!first || !second || !name || name === "Object" || isIdentityMeant(facts, comparison)) return;

    const isNew = sides.some((side) => originOf(facts, side).kind === "new");
    const test =
      first === "BigDecimal" && second === first
        ? sameAmount(code, sideOf(facts, left), sideOf(facts, right), operator === "!=")
        : code.write(operator === "==" ? "$0" : "!$0", code.idiom("sameValueOrNull", left, right));
    report(
      comparison,
      { ...(isNew ? { evidence: "always" } : groundsOf(facts, sides)), isSlight: onlySparesWork(facts, comparison) },
      `${quoteOr(facts, comparison, "this")} compares ${name} objects, not their values: it can be ${operator !== "=="} for ` +
        `equal numbers${isNew ? "" : whenApart(facts, sides)}`,
      fixes.replace(comparison, test),
    );
  },
});

function groundsOf(facts: Facts, sides: readonly Expression[]): Grounds {
  if (sides.some((side) => isCached(facts, side))) return { evidence: "pattern" };
  const boxed = sides.find((side) => hasCache(facts, side));
  if (!boxed) return { evidence: "always" };
  return expectedBy<Grounds>(
    { evidence: "possible" },
    boxed,
    "Its type is made for numbers whose boxes are not shared",
  );
}

/** The simple name of a side's class, if that is a number's or `Object`. */
function classOf(facts: Facts, side: Expression): string | undefined {
  const [type, kind] = [facts.typeOf(side), facts.kindOf(side)];
  if (kind) return facts.isNullable(side) ? facts.traits.wrappers[kind]?.split(".").at(-1) : undefined;
  if (type.kind !== "class") return undefined;
  const name = qualifiedName(type.declaration);
  return name === facts.traits.rootType || NUMBER_CLASSES.includes(name) ? type.declaration.name : undefined;
}

function hasCache(facts: Facts, side: Expression): boolean {
  const kind = facts.kindOf(side);
  return !!kind && !isFloatKind(kind);
}

function isCached(facts: Facts, side: Expression): boolean {
  const range = hasCache(facts, side) ? rangeOfBox(facts, side) : undefined;
  return !!range && within(range, CACHED);
}

/** `Integer.valueOf(5)` is boxing spelt out. */
function rangeOfBox(facts: Facts, side: Expression): Interval | undefined {
  const origin = originOf(facts, side);
  const isBoxing = origin.kind === "call" && origin.args.length === 1 && facts.memberName(origin)?.endsWith(".valueOf");
  return (isBoxing && facts.rangeOf(origin.args[0]!)) || facts.rangeOf(side);
}

/** Equal numbers are in the range of each side, so one side that stays in the cache keeps both there. */
function whenApart(facts: Facts, sides: readonly Expression[]): string {
  if (sides.some((side) => isCached(facts, side)))
    return " only where one was made with new, since boxing shares these";
  const boxed = sides.filter((side) => hasCache(facts, side));
  if (boxed.length === 0) return "";
  return boxed.some((side) => (rangeOfBox(facts, side)?.max ?? Infinity) <= CACHED.max)
    ? " below -128"
    : " from 128 up";
}

function isIdentityMeant(facts: Facts, comparison: Binary): boolean {
  const { left, right } = comparison;
  const isEither = (node: Expression): boolean => [left, right].some((side) => sameExpression(facts, side, node));
  const isNullTest = (node: Node, operator: string): boolean =>
    readingsOf(node).some(
      (each) =>
        each.operator === operator &&
        each.other.kind === "literal" &&
        each.other.form === "null" &&
        isEither(each.subject),
    );
  const followsNull = guardsOf(comparison).some(({ condition, holds }) =>
    findWithin(condition, (node) => isNullTest(node, holds ? "==" : "!=")),
  );
  const owner = enclosing(comparison, "function");
  // A difference takes the place of `compareTo` only in a comparator, where equal values then give 0 too.
  const decides = (test: Call | Binary): boolean => test.kind === "call" || isInComparator(facts, test);
  const isShortcut =
    !!owner && valueTestsIn(owner).some((test) => operandsOf(test).filter(isEither).length === 2 && decides(test));
  return (
    followsNull ||
    isShortcut ||
    isMarker(facts, left) ||
    isMarker(facts, right) ||
    wasGiven(facts, left, right) ||
    wasGiven(facts, right, left) ||
    (left.kind === "name" && sameExpression(facts, left, right))
  );
}

const valueTestsIn = perNode((owner: Node): readonly (Call | Binary)[] => {
  const tests: (Call | Binary)[] = [];
  walk(owner, (node) => {
    if (node.kind === "call" && node.callee.kind === "member" && VALUE_TESTS.includes(node.callee.name))
      tests.push(node);
    else if (isBinary(node, "-")) tests.push(node);
  });
  return tests;
});

function operandsOf(test: Call | Binary): Expression[] {
  if (test.kind === "binary") return [test.left, test.right];
  const { callee, args } = test;
  return callee.kind === "member" && args.length === 1 ? [callee.object, ...args] : args;
}

/** `share = ONE; if (…) share = …; if (share != ONE)` asks whether the local still holds that very constant. */
function wasGiven(facts: Facts, local: Expression, constant: Expression): boolean {
  if (local.kind !== "name" || !facts.localNamed(local) || !facts.variableOf(constant)?.modifiers.static) return false;
  const writes = facts.definitions.reaching(local);
  const isConstant = ({ value }: Write): boolean => !!value && sameExpression(facts, value, constant);
  // A running total that starts there can come back to the same value.
  const isUpdate = ({ value }: Write): boolean =>
    !value || !!findWithin(value, (node) => sameExpression(facts, node, local));
  return writes.some(isConstant) && !writes.some(isUpdate);
}

/** A box or an object that is made with `new` to be unlike any other. A big number has no other way to be made. */
function isMarker(facts: Facts, side: Expression): boolean {
  const variable = facts.variableOf(side);
  const isConstant = variable?.role === "field" && !!variable.modifiers.final && variable.init?.kind === "new";
  return isConstant && !classOf(facts, side)?.startsWith("Big");
}
