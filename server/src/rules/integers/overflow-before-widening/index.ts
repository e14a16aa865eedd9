import type { Facts } from "../../../analysis/facts";
import { isBinary } from "../../../analysis/idioms/shapes";
import { isScrambled, wrapsOnPurpose } from "../../../analysis/idioms/wrapping";
import { remembered } from "../../../analysis/memory";
import { overflowWithin, wholePartOf } from "../../../analysis/trials/overflows";
import type { Judge } from "../../../analysis/trials/search";
import { rankOf, type Witness } from "../../../analysis/trials/witness";
import { mayBeOnIntegers } from "../../../analysis/types/cheaply";
import { fits } from "../../../numbers/interval";
import type { IntegerKind, NumericKind } from "../../../numbers/value";
import type { Binary, Expression } from "../../../syntax/tree";
import { contains, walk } from "../../../syntax/walk";
import { MINUS, PRODUCT, SHIFT, SUM } from "../../cues/operators";
import { type Context, defineRule, TYPED_LANGUAGES } from "../../defining/rule";
import { aType, byOverflow, outcomeText, quote } from "../../defining/wording";
import { factorsOf, firstOperandOf, isNarrow, lastStep, needsIntegers, widen } from "../late-widening";
import { type Destination, destinationOf } from "./destination";
import { inputsExpected, weighed } from "./expectations";

export const overflowBeforeWidening = defineRule({
  id: "overflow-before-widening",
  languages: TYPED_LANGUAGES,
  cues: [SUM, MINUS, PRODUCT, SHIFT],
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
      "A warning where a value from the code overflows, or where the code shows that it expects large results: it " +
      "casts the product to a long, holds it against the int's limit, sets a flag of a long or makes a date with " +
      "it, or scales so far that an everyday number overflows. Info where another ordinary input overflows, and " +
      "under `strict` alone where only an extreme one does.",
    silent: [
      "Operands that cannot overflow: masked, shifted, bytes, guarded by a test, or bounded by a private method's callers",
      "Hash codes, seeds, large odd factors that scramble bits, and C#'s `unchecked`",
      "A result that is masked or cast to its low 32 bits, shifted up by 32, or used to mask a 32-bit value",
      "A result that stays an int, unless it is capped or cast as if it were a long: see `product-overflow`",
    ],
  },

  binary(node, context) {
    const { facts } = context;
    if (!isBinary(node, "*", "<<", "+", "-") || isPlainStep(node) || !mayBeOnIntegers(facts, node)) return;
    if (!isNarrow(facts.operationKind(node))) return;
    const top = lastStep(facts, node);
    const destination = top && destinationOf(facts, top);
    if (!destination) return;
    const risks = risksIn(facts, top);
    if (risks[0] === node && !wrapsOnPurpose(facts, top) && !isScrambled(facts, top))
      check(context, top, risks, destination);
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

const MAX_NODES = 300;

/** The operations in `top` whose range does not fit, outer ones first. A sum counts only where no product does. */
const risksIn = remembered<Expression, readonly Binary[]>([], (facts, top) => {
  const steps: Binary[] = [];
  let visited = 0;
  walk(top, (node) => {
    if (++visited > MAX_NODES) return false;
    if (isBinary(node, "*", "<<", "+", "-") && !isPlainStep(node) && lastStep(facts, node) === top) steps.push(node);
    return true;
  });
  if (visited > MAX_NODES) return [];
  const risks = steps.filter(
    (step) => !facts.evaluate(step) && !alwaysFits(facts, step, facts.kindOf(top) as IntegerKind),
  );
  const products = risks.filter((step) => isBinary(step, "*", "<<"));
  // A sum that is only a factor of a wider product is far smaller than what it was widened for.
  return products.length > 0 || isBinary(top.parent, "*") ? products : risks;
});

/** The range of `1u << n` fits a uint only because the count wraps. */
function alwaysFits(facts: Facts, operation: Binary, kind: IntegerKind): boolean {
  const countWraps =
    kind === "uint32" && operation.operator === "<<" && (facts.rangeOf(operation.right)?.max ?? 0) > 31;
  return !countWraps && fits(facts.unwrappedRangeOf(operation)!, kind);
}

function check(context: Context, top: Expression, risks: readonly Binary[], destination: Destination): void {
  const { facts, report } = context;
  const witnesses: Witness[] = [];
  for (const operation of risks) {
    const isTold = witnesses.some(({ subject }) => contains(subject, operation));
    const witness = isTold ? undefined : witnessFor(context, operation, destination);
    if (witness) witnesses.push(witness);
  }
  const [witness] = witnesses.toSorted((a, b) => rankOf(a.evidence) - rankOf(b.evidence));
  if (!witness) return;
  const { subject } = witness;
  const late = destination.narrowing ? NARROWINGS[destination.narrowing] : `becomes ${aType(facts, destination.kind)}`;
  const lead = `${quote(facts, subject)} is computed as ${aType(facts, facts.kindOf(top)!)} and overflows before it ${late}`;
  const canWiden = !destination.narrowing || top.parent?.kind === "cast";
  report(
    subject,
    witness,
    byOverflow(facts, subject, `${lead}: ${outcomeText(facts, witness)}`),
    canWiden && widen(context, top, operandsToWiden(risks), kindFor(facts, risks, top, destination)),
  );
}

const NARROWINGS = { cap: "is capped at the int's limit", cast: "is scaled down and cast to an int" };

function witnessFor(
  { facts, trials, settings }: Context,
  operation: Binary,
  destination: Destination,
): Witness | undefined {
  const isStrict = settings.preset === "strict";
  const samples = inputsExpected(facts, operation, destination);
  if (wrapsOnPurpose(facts, operation) || (!samples && !isStrict)) return undefined;
  const upTo = isStrict || destination.limit ? "pattern" : "possible";
  const [overflows, options] = [overflowWithin(facts, operation), { samples, upTo, least: true } as const];
  // `all - drawn` as a factor is mostly a count, so an example in which it is not negative is the likelier one.
  const rests = factorsOf(operation).filter((factor) => isBinary(factor, "-") && !facts.constant(factor.right));
  const withRestsLeft: Judge = (visit) =>
    rests.every((rest) => (wholePartOf(visit.valueAt(rest)) ?? 0n) >= 0n) && overflows(visit);
  const witness =
    (rests.length > 0 ? trials.firstFailure(operation, withRestsLeft, options) : undefined) ??
    trials.firstFailure(operation, overflows, options);
  return witness && weighed(facts, witness, operation, destination);
}

/** An operation needs no operand of its own widened where its left one is widened within. */
function operandsToWiden(risks: readonly Binary[]): Expression[] {
  const innermost = risks.filter(({ left }) => !risks.some((other) => contains(left, other)));
  return [...new Set(innermost.map(firstOperandOf))];
}

/** A long holds any product of two ints. Three factors can pass it, so a double that is wanted anyway is better. */
function kindFor(facts: Facts, risks: readonly Binary[], top: Expression, { kind, at }: Destination): NumericKind {
  if (kind === "uint64" && facts.kindOf(top) === "uint32") return kind;
  const isPlain = risks.every((operation) => !needsIntegers(firstOperandOf(operation).parent as Expression, top));
  return kind === "float64" && at === top && isPlain ? kind : "int64";
}
