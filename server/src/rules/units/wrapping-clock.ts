import type { Facts } from "../../analysis/facts";
import { isChecked, isSame, outerFunctionOf } from "../../analysis/flow/checks";
import { isConstructor } from "../../analysis/flow/fields";
import { ownerOf } from "../../analysis/flow/owner";
import { carriersOf, originOf } from "../../analysis/flow/routes";
import { isLocal } from "../../analysis/flow/writes";
import { findWithin, isBinary, numberOf, otherOperand } from "../../analysis/idioms/shapes";
import { getterOf, soleResultOf } from "../../analysis/members/library";
import { isSpelledAs, spelledName } from "../../analysis/members/spelled";
import { remembered } from "../../analysis/memory";
import type { Grounds } from "../../analysis/trials/witness";
import type { Binary, Call, Expression, FunctionDeclaration, Node, SourceFile } from "../../syntax/tree";
import { contains, fileOf, sidesOf, walkWith } from "../../syntax/walk";
import { inFilesWith, members, spelt } from "../cues/cue";
import { quote } from "../defining/wording";
import { type Context, defineRule, TYPED_LANGUAGES } from "../defining/rule";
import { receiverOf } from "../libraries/members";

export const wrappingClock = defineRule({
  id: "wrapping-clock",
  languages: TYPED_LANGUAGES,
  cues: [members("nanosecondOfSecond"), inFilesWith(/nanoTime|TickCount/, spelt("< <= > >= - /"))],
  docs: {
    summary: "A clock that wraps round, used as though it only grew",
    why:
      "`Environment.TickCount` turns negative after 24.9 days, and `System.nanoTime()` may start at any value. Only " +
      "the difference of two readings, in the clock's own type, is right across the wrap. `getNano()` starts again " +
      "every second.",
    example: {
      language: "csharp",
      bad: "bool IsDue(int deadline) {\n    return Environment.TickCount >= deadline;\n}",
      good: "bool IsDue(int deadline) {\n    return unchecked(Environment.TickCount - deadline) >= 0;\n}",
    },
    levels:
      "A warning where `TickCount` is compared with a deadline, and where `getNano()` is taken for the whole time. " +
      "Info for `nanoTime`, which wraps only with a huge timeout or an unusual start, and for the other uses of `TickCount`.",
    silent: [
      "The difference of two readings, in the clock's own type",
      "`TickCount64`, and a reading that is masked or made unsigned",
      "A last reading that starts at 0 and is tested for that",
      "`getNano()` beside the seconds of the same value, or of a time of day that is only shown",
    ],
  },

  binary(node, context) {
    if (!namesClock(context.facts, context.facts.file)) return;
    if (isBinary(node, "<", "<=", ">", ">=")) checkComparison(node, context);
    else if (isBinary(node, "-")) checkDifference(node, context);
    else if (isBinary(node, "/")) checkScaled(node, context);
  },

  call(call, context) {
    if (context.facts.hasRole(call, "nanosecondOfSecond")) checkNanoPart(call, context);
  },
});

const TURNS_NEGATIVE = "turns negative after 24.9 days";

const namesClock = remembered<SourceFile, boolean>(false, ({ language: { roles } }, { text }) =>
  [...(roles.nanoTime ?? []), ...(roles.shortUptimeClock ?? [])].some((name) => text.includes(name.split(".").at(-1)!)),
);

const MAX_WRITES = 8;

/** The read of a wrapping clock that this is, perhaps with a delay added. */
const clockOf = remembered<Expression, Expression | undefined>(undefined, (facts, node): Expression | undefined => {
  if (facts.hasRole(node, "nanoTime") || facts.hasRole(node, "shortUptimeClock")) return node;
  if (isBinary(node, "+")) return clockOf(facts, node.left) ?? clockOf(facts, node.right);
  if (isBinary(node, "-")) return facts.constant(node.right) && clockOf(facts, node.left);
  if (node.kind === "checked" || (node.kind === "cast" && facts.kindOf(node) === "int64"))
    return clockOf(facts, node.operand);
  const clocks = valuesOf(facts, node).map((value) => value && clockOf(facts, value));
  return clocks.every(Boolean) ? clocks[0] : undefined;
});

/** What a variable is given besides constants, or what a getter returns. */
function valuesOf(facts: Facts, node: Expression): (Expression | undefined)[] {
  const getter = getterOf(facts, node);
  if (getter) {
    const bodies = getter.body ? [getter] : implementationsOf(facts, getter);
    return bodies.filter((each) => fileOf(each) === facts.file).map(soleResultOf);
  }
  const variable = facts.variableOf(node);
  if (!variable || fileOf(variable) !== facts.file) return [];
  const writes = isLocal(variable) ? facts.definitions.reaching(node) : facts.definitions.writesOf(variable);
  const given = writes.filter(({ form, value }) => form !== "compound" && !(value && facts.constant(value)));
  return given.length > MAX_WRITES ? [] : given.map(({ value }) => value);
}

/** The methods of this file that may implement an abstract getter, by their name. */
const implementationsOf = remembered<FunctionDeclaration, readonly FunctionDeclaration[]>([], ({ file }, { name }) => {
  const methods: FunctionDeclaration[] = [];
  const namesIt = (code: string): boolean => code.includes(name);
  walkWith(file, namesIt, (node) => {
    if (node.kind === "function" && node.name === name && node.body && node.parameters.length === 0) methods.push(node);
  });
  return methods;
});

function groundsOf(at: Expression, clock: Expression, evidence: Grounds["evidence"]): Grounds {
  return {
    evidence,
    reasons: contains(at, clock) ? [] : [{ start: clock.start, end: clock.end, note: "The clock is read here" }],
  };
}

function checkComparison(node: Binary, { facts, code, fixes, report }: Context): void {
  const clock = clockOf(facts, node.left) ?? clockOf(facts, node.right);
  if (!clock || sidesOf(node).some((side) => facts.constant(side)) || isTestForWrap(facts, node)) return;
  const isShort = facts.hasRole(clock, "shortUptimeClock");
  const isOwnType = sidesOf(node).every((side) => facts.kindOf(side) === facts.kindOf(clock));
  const difference =
    isOwnType && code.write(`$0 ${node.operator} 0`, code.idiom("wrappingDifference", node.left, node.right));
  report(
    node,
    groundsOf(node, clock, isShort ? "reached" : "possible"),
    `${quote(facts, clock)} ${isShort ? TURNS_NEGATIVE : "may wrap round"}, so a later time can be the smaller number`,
    difference && fixes.replace(node, difference, { purpose: "Compare the difference" }),
  );
}

/** `now < last`, of two bare readings, is how a wrap is noticed. */
function isTestForWrap(facts: Facts, node: Binary): boolean {
  const isBare = (side: Expression, depth = 0): boolean => {
    const values = depth < MAX_WRITES && clockOf(facts, side) ? valuesOf(facts, side) : [];
    return clockOf(facts, side) === side || (values.length > 0 && values.every((value) => isBare(value!, depth + 1)));
  };
  const isAdvanced = (side: Expression): boolean =>
    facts.definitions.reaching(side).some(({ form }) => form === "compound");
  return sidesOf(node).every((side) => isBare(side) && !isAdvanced(side));
}

function checkDifference(node: Binary, { facts, report }: Context): void {
  const clock = clockOf(facts, node.left);
  if (!clock || !facts.hasRole(clock, "shortUptimeClock") || !clockOf(facts, node.right)) return;
  const subject = `${quote(facts, clock)} ${TURNS_NEGATIVE}`;
  if (facts.kindOf(node) !== "int32" && node.parent?.kind !== "cast") {
    const message = `${subject}, and a difference in a wider type is then off by 4294967296`;
    report(node, groundsOf(node, clock, "possible"), message);
  } else if (startsAtZero(facts, node.right) && carriersOf(facts, node).some(isOrdered)) {
    const message = `${subject}, and so does ${quote(facts, node)} while ${quote(facts, node.right)} is still 0`;
    report(node, groundsOf(node, clock, "possible"), message);
  }
}

function isOrdered({ parent }: Expression): boolean {
  return isBinary(parent, "<", "<=", ">", ">=");
}

/** A field that gets its first reading only after this use of it, with no test for that. */
function startsAtZero(facts: Facts, read: Expression): boolean {
  const field = facts.variableOf(read);
  if (field?.role !== "field" || (field.init && numberOf(facts, field.init) !== 0)) return false;
  const readings = facts.definitions.writesOf(field).filter(({ value }) => value && !facts.constant(value));
  const isLater = ({ node }: { node: Node }): boolean =>
    !isConstructor(ownerOf(node)) && ownerOf(node) === ownerOf(read) && node.start > read.start;
  return readings.every(isLater) && !isChecked(facts, read, [read], () => true);
}

function checkScaled(node: Binary, { facts, report }: Context): void {
  const clock = clockOf(facts, node.left);
  if (!clock || !facts.hasRole(clock, "shortUptimeClock") || !facts.constant(node.right)) return;
  const message = `${quote(facts, clock)} ${TURNS_NEGATIVE}, and a difference of readings that were divided is wrong across that`;
  report(node, groundsOf(node, clock, "possible"), message);
}

const WHOLE_SECONDS = /second|milli|^(isZero|withNano|minusNanos)$/i;

function checkNanoPart(call: Call, { facts, code, fixes, report }: Context): void {
  const whole = receiverOf(call);
  if (!whole) return;
  const readsSeconds = (node: Node): boolean =>
    node.kind === "member" && WHOLE_SECONDS.test(node.name) && isSame(facts, node.object, whole);
  if (findWithin(outerFunctionOf(call) ?? call, readsSeconds)) return;
  const message = `${quote(facts, call)} is only the part below one second, and starts again at 1000000000`;
  const carriers = carriersOf(facts, call);
  if (carriers.some((carrier) => isSetAgainstTwin(facts, carrier))) return report(call, "reached", message);
  const isMeasured = spelledName(originOf(facts, whole)) === "between";
  if (!facts.memberName(call)?.includes("Duration") || carriers.some(({ parent }) => isBinary(parent, "==", "!=", "%")))
    return;
  report(
    call,
    isMeasured ? "reached" : "possible",
    message,
    fixes.replace(call, code.idiom("wholeNanoseconds", whole)),
  );
}

/** The first of `end.getNano() - start.getNano()`. */
function isSetAgainstTwin(facts: Facts, part: Expression): boolean {
  const { parent } = part;
  if (!isBinary(parent, "-") || parent.left !== part) return false;
  return isSpelledAs(facts, originOf(facts, otherOperand(parent, part)), "nanosecondOfSecond");
}
