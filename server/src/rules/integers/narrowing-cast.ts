import type { Facts } from "../../analysis/facts";
import { statedOverflow } from "../../analysis/constants/compile-time";
import { carriersOf } from "../../analysis/flow/routes";
import { sidesOf } from "../../syntax/walk";
import { isBinary, sameExpression } from "../../analysis/idioms/shapes";
import { isSplitInHalves, wrapsOnPurpose } from "../../analysis/idioms/wrapping";
import { extentOf } from "../../analysis/sources/extent";
import { wholePartOf } from "../../analysis/trials/overflows";
import { expectedBy, weakest, type Witness } from "../../analysis/trials/witness";
import { fits } from "../../numbers/machine/integer";
import { ratio } from "../../numbers/rational";
import type { Call, Cast, Expression } from "../../syntax/tree";
import type { Offer } from "../defining/finding";
import { type Context, defineRule, TYPED_LANGUAGES } from "../defining/rule";
import { byOverflow, describedText, outcomeText, quote } from "../defining/wording";
import { canBecome } from "../fixes/widening";

export const narrowingCast = defineRule({
  id: "narrowing-cast",
  languages: TYPED_LANGUAGES,
  docs: {
    summary: "A cast to an int of a long that does not fit, such as a clock's reading or a file's size",
    why:
      "A cast to `int` keeps the low 32 bits and says nothing. The milliseconds since 1970 need 41, and the size of a " +
      "file needs more than an int has from 2 GB on. A cast also binds tighter than a division, so " +
      "`(int) System.currentTimeMillis() / 1000` is cut first and divided after.",
    example: {
      language: "java",
      bad: "int kilobytes(File file) {\n    return (int) file.length() / 1024;\n}",
      good: "int kilobytes(File file) {\n    return (int) (file.length() / 1024);\n}",
    },
    levels:
      "A warning for a clock or another value from the code that does not fit, and for a size that is capped only " +
      "after the cast. Info for any other size, for a value whose name says that it is large, and for a clock's " +
      "reading that is only passed to a call, which may want no more than a number that changes.",
    fixes: "`Math.toIntExact` and `checked` throw where the cast gave a wrong number.",
    silent: [
      "A long of which neither the library, the code nor its name shows the size",
      "A value that a test, a cap, a division or a remainder has brought into range, and a span between two times",
      "A cast that is `checked`, or whose result is compared with what it came from",
      "Hash codes, checksums, seeds and C#'s `unchecked`",
      "A result that is masked, mixed or taken modulo a number, or is the low half of a value whose high half is taken too",
    ],
  },

  cast(cast, context) {
    const { facts, trials, report } = context;
    const { operand } = cast;
    if (facts.kindOf(cast) !== "int32" || !isWide(facts, cast) || facts.constant(operand)) return;
    if (!((extentOf(facts, operand)?.size ?? 0) >= 2 ** 31) || isChecked(facts, cast) || wantsLowBits(facts, cast))
      return;
    const witness = trials.firstFailure(cast, ({ valueAt }) => {
      const whole = wholePartOf(valueAt(operand));
      return whole !== undefined && !fits("int32", whole) && { wanted: { value: ratio(whole), exact: true } };
    });
    if (!witness) return;
    const message = `${quote(facts, cast)} keeps only 32 bits${describedText(facts, witness)}: ${outcomeText(facts, witness)}`;
    report(cast, weighed(facts, witness, cast), byOverflow(facts, cast, message), ...offersFor(context, cast, witness));
  },
});

function isWide(facts: Facts, { operand }: Cast): boolean {
  const kind = facts.kindOf(operand);
  return kind === "int64" || kind === "uint64";
}

/** `checked((int) x)` and `(int) x != x` are how a loss is caught. */
function isChecked(facts: Facts, cast: Cast): boolean {
  const isTested = ({ parent }: Expression): boolean =>
    isBinary(parent, "==", "!=") && sidesOf(parent).some((side) => sameExpression(facts, side, cast.operand));
  return statedOverflow(cast) === "throw" || carriersOf(facts, cast).some(isTested);
}

/** The difference of two readings that were cut alike is still right. The sign of a remainder is for negative-remainder. */
function wantsLowBits(facts: Facts, cast: Cast): boolean {
  const { parent, operand } = cast;
  const isSpan = isBinary(parent, "-") && !facts.constant(parent.right) && !!extentOf(facts, operand)?.isTime;
  const isReduced =
    isBinary(parent, "&", "|", "^", "%") || (parent?.kind === "call" && facts.mathFunction(parent) === "floorMod");
  return isSpan || isReduced || wrapsOnPurpose(facts, cast) || isSplitInHalves(facts, operand);
}

function capAround(facts: Facts, { parent }: Cast): Call | undefined {
  return parent?.kind === "call" && facts.mathFunction(parent) === "min" && parent.args.length === 2
    ? parent
    : undefined;
}

function weighed(facts: Facts, witness: Witness, cast: Cast): Witness {
  const cap = capAround(facts, cast);
  if (cap) return expectedBy(witness, cap, "This cap expects large values, and comes after the cast");
  const isPassedOn =
    (cast.parent?.kind === "call" || cast.parent?.kind === "new") && extentOf(facts, cast.operand)?.isTime;
  return isPassedOn ? { ...witness, evidence: weakest([witness.evidence, "possible"]) } : witness;
}

function offersFor({ facts, code, fixes }: Context, cast: Cast, { evidence }: Witness): (Offer | false | undefined)[] {
  const { parent, operand } = cast;
  const cap = capAround(facts, cast);
  const isLong = facts.kindOf(operand) === "int64" && !facts.isNullable(operand);
  const capped = cap && code.math("min", "int64", ...cap.args.map((arg) => (arg === cast ? operand : arg)));
  const isScaledDown = isBinary(parent, "/", ">>") && parent.left === cast && facts.kindOf(parent) === "int32";
  const scaled = isScaledDown ? code.write(`$0 ${parent.operator} $1`, operand, parent.right) : undefined;
  return [
    isLong && cap && facts.kindOf(cap) === "int32" && fixes.replace(cap, code.cast("int32", capped)),
    isLong && isScaledDown && fixes.replace(parent, code.cast("int32", scaled)),
    isLong &&
      facts.targetKind(cast) === "int64" &&
      canBecome(facts, cast, "int64") &&
      fixes.replace(cast, code.of(operand)),
    // A value that is known not to fit would only throw.
    isLong &&
      evidence !== "reached" &&
      fixes.replace(cast, code.idiom("narrowedExactly", operand), { purpose: "Throw if it does not fit" }),
  ];
}
