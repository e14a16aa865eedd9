import type { Facts } from "../../../analysis/facts";
import { isBinary, isBitOperation } from "../../../analysis/idioms/shapes";
import { isBitPattern, isScrambled, wrapsOnPurpose } from "../../../analysis/idioms/wrapping";
import { overflowWithin, wholePartOf } from "../../../analysis/trials/overflows";
import type { Judge } from "../../../analysis/trials/search";
import { fits } from "../../../numbers/interval";
import { fits as valueFits } from "../../../numbers/machine/integer";
import { truncate } from "../../../numbers/rational";
import type { Binary, Expression } from "../../../syntax/tree";
import { PRODUCT, SHIFT } from "../../cues/operators";
import type { Offer } from "../../defining/finding";
import { type Context, defineRule, TYPED_LANGUAGES } from "../../defining/rule";
import { byOverflow, outcomeText, quote } from "../../defining/wording";
import { checkBackoff } from "../backoff";
import { factorsOf, firstOperandOf, lastStep, widen } from "../late-widening";
import { destinationOf } from "../overflow-before-widening/destination";
import { samplesFor } from "./signs";

export const productOverflow = defineRule({
  id: "product-overflow",
  languages: TYPED_LANGUAGES,
  cues: [PRODUCT, SHIFT],
  docs: {
    summary: "A product that stays an int, and overflows on an ordinary input",
    why:
      "`done * 100 / total` is never more than 100, but the product comes first, and is an int. It passes the limit " +
      "once `done` is 21474837, so the progress of a download turns negative at 21 MB. `megabytes * 1024 * 1024` " +
      "does from 2048, and a delay of `1000 * (1 << attempt)` from the 22nd attempt, whatever caps it afterwards.",
    example: {
      language: "java",
      bad: "int percent(int bytesRead, int size) {\n    return bytesRead * 100 / size;\n}",
      good: "int percent(int bytesRead, int size) {\n    return (int) ((long) bytesRead * 100 / size);\n}",
    },
    levels:
      "Info where a factor counts bytes, samples or progress and is divided afterwards, where a change of unit " +
      "overflows on an everyday number, and for a price times a quantity, a count of pairs, a capped delay, or a " +
      "product that is tested for its sign. A warning where a value from the code overflows before a division.",
    silent: [
      "Operands that cannot overflow: masked, bytes, guarded by a test, or bounded by a private method's callers",
      "A product of which nothing suggests that it runs into the billions",
      "A product that is widened afterwards, which is for `overflow-before-widening`",
      "Digits or bits that are packed into one number",
      "Hash codes, seeds and C#'s `unchecked`",
    ],
  },

  binary(product, context) {
    const { facts } = context;
    if (product.operator === "<<" && staysInt(facts, product)) return checkBackoff(product, context);
    if (product.operator !== "*" || isBinary(product.parent, "*")) return;
    const samples = samplesFor(facts, product);
    if (samples && staysInt(facts, product) && mayOverflow(facts, product)) check(product, samples, context);
  },
});

function staysInt(facts: Facts, product: Binary): boolean {
  if (product.right.kind === "literal" && product.operator === "<<") return false;
  const top = facts.kindOf(product) === "int32" && !facts.evaluate(product) ? lastStep(facts, product) : undefined;
  return !!top && !destinationOf(facts, top) && !isBitOperation(top.parent);
}

function mayOverflow(facts: Facts, product: Binary): boolean {
  const range = facts.unwrappedRangeAsUsed(product);
  if (!range || fits(range, "int32") || factorsOf(product).some((factor) => isBitPattern(facts, factor))) return false;
  return !wrapsOnPurpose(facts, product) && !isScrambled(facts, product);
}

function check(product: Binary, samples: readonly string[], context: Context): void {
  const { facts, trials, report } = context;
  const { parent } = product;
  const quotient = isBinary(parent, "/") && parent.left === product ? parent : undefined;
  const subject = quotient ?? product;
  const judge = quotient ? quotientWouldFit(facts, quotient) : overflowWithin(facts, product);
  const witness = trials.firstFailure(subject, judge, { samples, least: true });
  // A product that the code itself takes too far is for constant-overflow.
  if (!witness || (!quotient && witness.evidence !== "possible")) return;
  const message = `${quote(facts, subject)} overflows int${quotient ? " before it divides" : ""}: ${outcomeText(facts, witness)}`;
  const fix = quotient
    ? inLongs(context, quotient, product)
    : widen(context, lastStep(facts, product)!, [firstOperandOf(product)], "int64");
  report(subject, witness, byOverflow(facts, subject, message), fix);
}

function quotientWouldFit(facts: Facts, quotient: Binary): Judge {
  const overflows = overflowWithin(facts, quotient.left);
  return (visit) => {
    const failure = (wholePartOf(visit.valueAt(quotient.right)) ?? 0n) > 0n && overflows(visit);
    const wanted = failure ? failure.wanted : undefined;
    return (typeof wanted !== "object" || valueFits("int32", truncate(wanted.value))) && failure;
  };
}

function inLongs({ code, fixes }: Context, quotient: Binary, product: Expression): Offer | undefined {
  const [first, ...others] = factorsOf(product);
  const wide = others.reduce((all, factor) => code.write("$0 * $1", all, factor), code.as("int64", first!));
  return fixes.replace(quotient, code.cast("int32", code.write("$0 / $1", wide, quotient.right)));
}
