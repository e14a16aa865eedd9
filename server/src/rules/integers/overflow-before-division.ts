import type { Facts } from "../../analysis/facts";
import { originOf } from "../../analysis/flow/routes";
import { isBinary, numberOf, withoutCast } from "../../analysis/idioms/shapes";
import { isScrambled, wrapsOnPurpose } from "../../analysis/idioms/wrapping";
import { nameOf, vocabulary, wordsOf } from "../../analysis/sources/words";
import { overflowWithin, wholePartOf } from "../../analysis/trials/overflows";
import type { Judge } from "../../analysis/trials/search";
import { fits } from "../../numbers/interval";
import { fits as valueFits } from "../../numbers/machine/integer";
import { truncate } from "../../numbers/rational";
import type { Binary, Expression } from "../../syntax/tree";
import type { Offer } from "../defining/finding";
import { type Context, defineRule, TYPED_LANGUAGES } from "../defining/rule";
import { byOverflow, outcomeText, quote } from "../defining/wording";
import { factorsOf, lastStep } from "./late-widening";
import { destinationOf } from "./overflow-before-widening/destination";

export const overflowBeforeDivision = defineRule({
  id: "overflow-before-division",
  languages: TYPED_LANGUAGES,
  docs: {
    summary: "An int product that overflows before a division would bring it back into range",
    why:
      "`done * 100 / total` is never more than 100, but the product comes first, and is an int. It passes the limit " +
      "once `done` is 21474837, so the progress of a download turns negative at 21 MB.",
    example: {
      language: "java",
      bad: "int percent(int bytesRead, int size) {\n    return bytesRead * 100 / size;\n}",
      good: "int percent(int bytesRead, int size) {\n    return (int) ((long) bytesRead * 100 / size);\n}",
    },
    levels:
      "Info where a factor's name says that it counts bytes, samples or progress, or where the constant is so large " +
      "that an everyday number overflows. A warning where a value from the code does.",
    silent: [
      "Operands that cannot overflow: masked, bytes, guarded by a test, or bounded by a private method's callers",
      "A small factor, or a value of which nothing suggests that it runs into the millions",
      "A quotient that is widened afterwards, which is for `overflow-before-widening`",
      "Hash codes, seeds and C#'s `unchecked`",
    ],
  },

  binary(node, context) {
    const { facts, trials, report } = context;
    if (node.operator !== "/" || !isBinary(node.left, "*")) return;
    const product = node.left;
    const samples = samplesFor(facts, product, node.right);
    if (!samples || facts.kindOf(product) !== "int32" || facts.kindOf(node) !== "int32" || facts.evaluate(product))
      return;
    const [range, top] = [facts.unwrappedRangeAsUsed(product), lastStep(facts, node)];
    if (!range || fits(range, "int32") || !top || destinationOf(facts, top)) return;
    if (wrapsOnPurpose(facts, node) || isScrambled(facts, node)) return;
    const witness = trials.firstFailure(node, quotientWouldFit(facts, node), { samples, least: true });
    if (!witness) return;
    const message = `${quote(facts, node)} overflows int before it divides: ${outcomeText(facts, witness)}`;
    report(node, witness, byOverflow(facts, node, message), inLongs(context, node, product));
  },
});

/** What runs into the millions: the bytes of a transfer, the samples of a sound, the milliseconds of a recording. */
const RUNS_HIGH = vocabulary(`
  bytes progress done read written sent received loaded downloaded uploaded transferred copied processed
  samples millis ms elapsed duration`);
/** These do so only beside a whole that is named as one. */
const PARTS = vocabulary("position pos offset current cur total size length len completed used");
const WHOLES = vocabulary("total size length len max duration capacity rate");

const LEAST_FACTOR = 100;
/** With a factor this large, an input of 100000 is enough. */
const LARGE_FACTOR = 21_475;
const MILLIONS = "30000000";

/** The large values that are ordinary here. None where nothing suggests that the product grows that far. */
function samplesFor(facts: Facts, product: Binary, divisor: Expression): string[] | undefined {
  const factors = factorsOf(product);
  if (factors.length > 4) return undefined;
  const says = (node: Expression, words: ReadonlySet<string>): boolean =>
    wordsOf(nameOf(isBinary(node, "+", "-") ? node.left : withoutCast(node))).some((word) => words.has(word));
  const open = factors.filter((factor) => !facts.constant(factor));
  const scale = factors.reduce((all, factor) => all * (numberOf(facts, factor) ?? 1), 1);
  if (open.length === 1 && scale >= LARGE_FACTOR) return [];
  if (open.length === 1 && scale < LEAST_FACTOR) return undefined;
  const isHigh = (factor: Expression): boolean =>
    !isCollectionSize(facts, factor) && (says(factor, RUNS_HIGH) || (says(factor, PARTS) && says(divisor, WHOLES)));
  if (!open.some(isHigh) || isCollectionSize(facts, divisor)) return undefined;
  return open.length === 1 ? [MILLIONS] : [MILLIONS, "1000"];
}

/** The items of a list and the characters of a text are far fewer than the bytes of a file. */
function isCollectionSize(facts: Facts, node: Expression): boolean {
  const origin = originOf(facts, node);
  return origin.kind !== "cast" && /\.(size|length|Count|Length)$/.test(facts.memberName(origin) ?? "");
}

function quotientWouldFit(facts: Facts, quotient: Binary): Judge {
  const overflows = overflowWithin(facts, quotient.left);
  return (visit) => {
    const failure = (wholePartOf(visit.valueAt(quotient.right)) ?? 0n) > 0n && overflows(visit);
    const wanted = failure ? failure.wanted : undefined;
    return (typeof wanted !== "object" || valueFits("int32", truncate(wanted.value))) && failure;
  };
}

function inLongs({ code, fixes }: Context, quotient: Binary, product: Binary): Offer | undefined {
  const [first, ...others] = factorsOf(product);
  const wide = others.reduce((all, factor) => code.write("$0 * $1", all, factor), code.as("int64", first!));
  return fixes.replace(quotient, code.cast("int32", code.write("$0 / $1", wide, quotient.right)));
}
