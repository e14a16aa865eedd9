import { statedOverflow } from "../../analysis/constants/compile-time";
import type { Facts } from "../../analysis/facts";
import { isSetByBuild } from "../../analysis/flow/builds";
import { guardsOf } from "../../analysis/flow/guards";
import { isInHashCode } from "../../analysis/idioms/hashing";
import { remembered } from "../../analysis/memory";
import { carriersOf, originOf, storedIn } from "../../analysis/flow/routes";
import { findWithin, isBinary, sameExpression } from "../../analysis/idioms/shapes";
import { fits } from "../../numbers/interval";
import { type IntegerKind, isFloatKind, type NumericKind } from "../../numbers/value";
import type { Binary, Expression } from "../../syntax/tree";
import { contains, walk } from "../../syntax/walk";
import { type Context, defineRule, TYPED_LANGUAGES } from "../defining/rule";
import { aType, byOverflow, quote } from "../defining/wording";
import { firstOverflow, type Overflow, overflowText } from "./first-overflow";
import { firstOperandOf, isNarrow, lastStep, needsIntegers, widen, widenedKind } from "./late-widening";
import { type Destination, LEVELS, levelOf } from "./overflow-evidence";
import { keptBits } from "./signed-parts";
import { type Narrowing, narrowingOf } from "./idle-narrowing";

export const overflowBeforeWidening = defineRule({
  id: "overflow-before-widening",
  languages: TYPED_LANGUAGES,
  refines: true,
  docs: {
    summary: "An int product or shift that can overflow before it is made a long or a double",
    why:
      "The operands alone decide the type of `*` and `<<`. `long millis = days * 86400000` multiplies two ints, wraps " +
      "from 25 days on, and only then widens what is left. A cast around the product comes just as late.",
    example: {
      language: "java",
      bad: "long millis(int days) {\n    return days * 86400000;\n}",
      good: "long millis(int days) {\n    return (long) days * 86400000;\n}",
    },
    levels:
      "A warning needs a sign that the result gets large. Into a long, that is: days, megabytes or another factor " +
      "of that size; a time that can last for weeks or counts from 1970, on its way to milliseconds; kilobytes, " +
      "pages or blocks times 1000 or 1024; a flag or a field that is shifted; a product of unknown factors that is " +
      "itself stored, returned or cast as a long, or is a place in a file; or a test or cap at a limit. Into a " +
      "double, it is `n * (n - 1)`, or a scaling or a volume that overflows under 10000. Info for the " +
      "rest, such as a short time, a size of `1 << bits`, a power of two in a formula, a change of unit whose last " +
      "factor is a long, or a product that only a parameter or a sum makes long. A warning drops to info for a " +
      "pause, a rate, the size of an element, a cast to `ulong`, a test of the low 32 flags, a picture's own width " +
      "and height, an offset from a pointer or a scroll position, a field of a word, the lesser term of an offset, " +
      "an unsigned difference that becomes a float, and a result that is declared an `int` or cast back to one, " +
      "capped low or widened for a later step. Plain sums, and small factors on the way to a float, are reported " +
      "under `strict`.",
    silent: [
      "Operands whose ranges fit: masked, shifted, bytes, guarded by a test, or a quotient and its divisor",
      "Hash codes, large odd factors that scramble bits, and C#'s `unchecked`",
      "A result that is masked or cast to its low 32 bits, shifted up by 32, or used to mask a 32-bit value",
      "A result that stays an int, unless it is capped or cast as if it were a long",
    ],
  },

  binary(node, context) {
    const { facts } = context;
    if (!isBinary(node, "*", "<<", "+", "-") || isPlainStep(node) || !isNarrow(facts.operationKind(node))) return;
    const top = lastStep(facts, node);
    const destination = top && destinationOf(facts, top);
    const narrowing = top && !destination && node.operator === "*" ? narrowingOf(facts, node, top) : undefined;
    if (!top || (!destination && !narrowing) || !risksIn(facts, top).some(({ operation }) => operation === node))
      return;
    if (destination) check(context, top, destination);
    else checkNarrowed(context, top, narrowing!);
  },
});

/** `i + 1` and the like are most of all arithmetic, and overflow only at the very limit. */
function isPlainStep({ operator, left, right }: Binary): boolean {
  return (
    operator !== "*" &&
    operator !== "<<" &&
    [left, right].some((side) => side.kind === "literal" && side.text.length < 9)
  );
}

/** Where the value is widened: on the spot, or at a read of the local that it is stored in. */
const destinationOf = remembered<Expression, Destination | undefined>(undefined, (facts, top) => {
  const kind = widenedKind(facts, top);
  if (kind) return keptBits(facts, top) <= 32 && !isFloatKind(kind) ? undefined : { kind, at: top };
  const variable = storedIn(facts, top);
  if (variable?.role !== "local") return undefined;
  const reads = carriersOf(facts, top)
    .slice(1)
    .filter((read) => widenedKind(facts, read));
  const [at] = reads;
  const staysIntElsewhere = reads.length < facts.definitions.readsOf(variable).length;
  if (!at || (staysIntElsewhere && !isBinary(top, "*"))) return undefined;
  return {
    kind: widenedKind(facts, at)!,
    at,
    isDeclaredInt: variable.type?.kind === "primitiveType",
    staysIntElsewhere,
  };
});

interface Risk {
  readonly operation: Binary;
  readonly overflow: Overflow;
}

const MAX_NODES = 300;

/** The operations in `top` that can overflow, outer ones first. A sum counts only where no product does. */
const risksIn = remembered<Expression, readonly Risk[]>([], (facts, top) => {
  const kind = facts.kindOf(top) as IntegerKind;
  const steps: Expression[] = [];
  let visited = 0;
  walk(top, (node) => {
    if (++visited > MAX_NODES) return false;
    if (isBinary(node, "*", "<<", "+", "-") && lastStep(facts, node) === top) steps.push(node);
    return true;
  });
  if (visited > MAX_NODES) return [];
  const risksOf = (operations: Expression[]): Risk[] =>
    operations.flatMap((operation) => {
      if (operation.kind !== "binary" || alwaysFits(facts, operation, kind)) return [];
      const overflow = firstOverflow(facts, operation, kind);
      return overflow && !overflow.inputs.some(({ node }) => isSetByBuild(facts, node))
        ? [{ operation, overflow }]
        : [];
    });
  const products = risksOf(steps.filter((step) => isBinary(step, "*", "<<")));
  // A sum that is only a factor of a wider product is far smaller than what it was widened for.
  return products.length > 0 || isBinary(top.parent, "*")
    ? products
    : risksOf(steps.filter((step) => isBinary(step, "+", "-") && !isPlainStep(step)));
});

/** The range of `1u << n` fits a uint only because the count wraps. */
function alwaysFits(facts: Facts, operation: Binary, kind: IntegerKind): boolean {
  const countWraps =
    kind === "uint32" && operation.operator === "<<" && (facts.rangeOf(operation.right)?.max ?? 0) > 31;
  return (!countWraps && fits(facts.unwrappedRangeOf(operation)!, kind)) || undoesDivision(facts, operation, kind);
}

/** `n / size * size` is no larger than `n`. */
function undoesDivision(facts: Facts, { operator, left, right }: Binary, kind: IntegerKind): boolean {
  const isQuotientBy = (factor: Expression, divisor: Expression): boolean => {
    const origin = originOf(facts, factor);
    return isBinary(origin, "/") && facts.kindOf(origin) === kind && sameExpression(facts, origin.right, divisor);
  };
  return operator === "*" && (isQuotientBy(left, right) || isQuotientBy(right, left));
}

function unmeantRisksIn(facts: Facts, top: Expression): Risk[] {
  if (statedOverflow(top) === "wrap" || isInHashCode(facts, top)) return [];
  return risksIn(facts, top).filter((risk) => statedOverflow(risk.operation) !== "wrap" && !isGuarded(facts, risk));
}

/** The product is never widened, though what is done with it only makes sense for a long. */
function checkNarrowed(context: Context, top: Expression, narrowing: Narrowing): void {
  const { facts, report } = context;
  const risks = unmeantRisksIn(facts, top);
  if (!risks[0]) return;
  const { operation, overflow } = risks[0];
  const late =
    narrowing === "cap" ? "before it is capped at the int's limit" : "before it is scaled down and cast to an int";
  const message = messageOf(facts, operation, "int32", overflow, late);
  const fix = top.parent?.kind === "cast" && widen(context, top, operandsToWiden(risks), "int64");
  report[narrowing === "cap" ? "warning" : "info"](operation, message, fix);
}

function check(context: Context, top: Expression, destination: Destination): void {
  const { facts, report } = context;
  const risks = unmeantRisksIn(facts, top);
  const graded = risks.map((risk) => ({ ...risk, level: levelOf(facts, risk.operation, risk.overflow, destination) }));
  const [worst] = graded.toSorted((a, b) => LEVELS.indexOf(a.level) - LEVELS.indexOf(b.level));
  if (!worst) return;
  const { operation, overflow, level } = worst;
  const late = `before it becomes ${aType(facts, destination.kind)}`;
  const message = messageOf(facts, operation, facts.kindOf(top)!, overflow, late);
  report[level](
    operation,
    message,
    widen(context, top, operandsToWiden(risks), kindFor(facts, risks, top, destination)),
  );
}

function messageOf(facts: Facts, operation: Binary, kind: NumericKind, overflow: Overflow, late: string): string {
  const saying = (harm: string): string =>
    `${quote(facts, operation)} is computed as ${aType(facts, kind)} and ${harm} ${overflowText(facts, overflow)}, ${late}`;
  return byOverflow(facts, operation, saying("overflows"), saying("throws OverflowException"));
}

/** `if (a > MAX / b)` is how a product is tested before it is made. */
function isGuarded(facts: Facts, { operation, overflow }: Risk): boolean {
  const isInput = (node: Expression): boolean =>
    overflow.inputs.some((input) => sameExpression(facts, input.node, node));
  return guardsOf(operation).some(
    ({ condition }) =>
      isBinary(condition, "<", "<=", ">", ">=") &&
      [condition.left, condition.right].some(isInput) &&
      !!findWithin(condition, (node) => isBinary(node, "/") && isInput(node.right)),
  );
}

/** An operation needs no operand of its own widened where its left one is widened within. */
function operandsToWiden(risks: readonly Risk[]): Expression[] {
  const innermost = risks.filter(({ operation }) => !risks.some((other) => contains(operation.left, other.operation)));
  return [...new Set(innermost.map(({ operation }) => firstOperandOf(operation)))];
}

/** A long holds any product of two ints. Three factors can pass it, so a double that is wanted anyway is better. */
function kindFor(facts: Facts, risks: readonly Risk[], top: Expression, { kind, at }: Destination): NumericKind {
  if (kind === "uint64" && facts.kindOf(top) === "uint32") return kind;
  const isPlain = risks.every(({ operation }) => !needsIntegers(firstOperandOf(operation).parent as Expression, top));
  return kind === "float64" && at === top && isPlain ? kind : "int64";
}
