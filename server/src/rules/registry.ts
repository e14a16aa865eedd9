import * as width from "./staged-width";
import * as shown from "./staged-shown";
import * as nan from "./staged-nan";
import * as slips from "./staged-slips";
import { boxedNumberIdentity } from "./comparison/boxed-number-identity";
import { defaultNumberSort } from "./comparison/default-number-sort";
import { floatEquality } from "./comparison/float-equality";
import { impossibleComparison } from "./comparison/impossible-comparison";
import { minValueAsLowest } from "./comparison/min-value-as-lowest";
import { nanComparison } from "./comparison/nan-comparison";
import { negativeZero } from "./comparison/negative-zero";
import { reversedClamp } from "./comparison/reversed-clamp";
import { subtractionComparator } from "./comparison/subtraction-comparator";
import { toleranceMisuse } from "./comparison/tolerance-misuse";
import { absorbedOperand } from "./conversion/absorbed-operand";
import { castBeforeMultiply } from "./conversion/cast-before-multiply";
import { floatLoopCounter } from "./conversion/float-loop-counter";
import { lossyWidening } from "./conversion/lossy-widening";
import { midpointRounding } from "./conversion/midpoint-rounding";
import { randomBound } from "./conversion/random-bound";
import { roundOfInteger } from "./conversion/round-of-integer";
import { ternaryPromotion } from "./conversion/ternary-promotion";
import { truncatedScaling } from "./conversion/truncated-scaling";
import { absOfMinValue } from "./integers/abs-of-min-value";
import { constantOverflow } from "./integers/constant-overflow/index";
import { divisionByZero } from "./integers/division-by-zero";
import { int32Truncation } from "./integers/int32-truncation/index";
import { integerDivision } from "./integers/integer-division";
import { lossyCompoundAssignment } from "./integers/lossy-compound-assignment";
import { midpointOverflow } from "./integers/midpoint-overflow";
import { negativeRemainder } from "./integers/negative-remainder";
import { narrowingCast } from "./integers/narrowing-cast";
import { overflowBeforeWidening } from "./integers/overflow-before-widening/index";
import { shiftOutOfRange } from "./integers/shift-out-of-range";
import { signExtension } from "./integers/sign-extension";
import { bigDecimalDivide } from "./libraries/bigdecimal-divide";
import { bigDecimalEquals } from "./libraries/bigdecimal-equals";
import { bigDecimalFromDouble } from "./libraries/bigdecimal-from-double";
import { cultureParse } from "./libraries/culture-parse";
import { durationComponent } from "./libraries/duration-component";
import { ignoredResult } from "./libraries/ignored-result";
import { parseIntCallback } from "./libraries/parse-int-callback";
import { toFixedArithmetic } from "./libraries/to-fixed-arithmetic";
import { unpaddedHex } from "./libraries/unpadded-hex";
import { approximateConstant } from "./literals/approximate-constant";
import { floatLiteralWidened } from "./literals/float-literal-widened";
import { literalPrecisionLoss } from "./literals/literal-precision-loss";
import { misleadingLiteral } from "./literals/misleading-literal";
import { impreciseMath } from "./mathematics/imprecise-math";
import { logRatio } from "./mathematics/log-ratio";
import { mathDomain } from "./mathematics/math-domain";
import { integerDivisionInPow } from "./powers/integer-division-in-pow";
import { powToInteger } from "./powers/pow-to-integer";
import { xorAsPower } from "./powers/xor-as-power";
import type { Rule } from "./defining/rule";
import { unusedSuppression } from "./comments/unused-suppression";

const CODE_FAMILIES = {
  Powers: [xorAsPower, powToInteger, integerDivisionInPow],
  Integers: [
    integerDivision,
    overflowBeforeWidening,
    constantOverflow,
    narrowingCast,
    shiftOutOfRange,
    int32Truncation,
    signExtension,
    absOfMinValue,
    negativeRemainder,
    midpointOverflow,
    divisionByZero,
    lossyCompoundAssignment,
  ],
  "Conversion and rounding": [
    roundOfInteger,
    truncatedScaling,
    lossyWidening,
    castBeforeMultiply,
    floatLoopCounter,
    absorbedOperand,
    ternaryPromotion,
    midpointRounding,
    randomBound,
  ],
  Comparison: [
    floatEquality,
    nanComparison,
    toleranceMisuse,
    minValueAsLowest,
    impossibleComparison,
    boxedNumberIdentity,
    subtractionComparator,
    defaultNumberSort,
    negativeZero,
    reversedClamp,
  ],
  Literals: [literalPrecisionLoss, floatLiteralWidened, misleadingLiteral, approximateConstant],
  Mathematics: [mathDomain, impreciseMath, logRatio],
  Libraries: [
    bigDecimalFromDouble,
    bigDecimalEquals,
    bigDecimalDivide,
    ignoredResult,
    unpaddedHex,
    parseIntCallback,
    toFixedArithmetic,
    durationComponent,
    cultureParse,
  ],
  New: [...width.rules, ...shown.rules, ...nan.rules, ...slips.rules],
};

/** The rules that look at code. */
export const RULES: readonly Rule[] = Object.values(CODE_FAMILIES).flat();

/** Every rule, in the order of the docs. */
export const FAMILIES: Readonly<Record<string, readonly Rule[]>> = { ...CODE_FAMILIES, Comments: [unusedSuppression] };
