import { unusedSuppression } from "./comments/unused-suppression";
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
import { tooNarrowType } from "./conversion/too-narrow-type";
import { truncatedScaling } from "./conversion/truncated-scaling";
import type { Rule } from "./defining/rule";
import { cultureFormat } from "./display/culture-format";
import { floatNoise } from "./display/float-noise";
import { mismatchedParts } from "./display/mismatched-parts";
import { unpaddedPart } from "./display/unpadded-part";
import { absOfMinValue } from "./integers/abs-of-min-value";
import { accumulatorOverflow } from "./integers/accumulator-overflow";
import { constantOverflow } from "./integers/constant-overflow/index";
import { divisionByZero } from "./integers/division-by-zero";
import { int32Truncation } from "./integers/int32-truncation/index";
import { integerDivision } from "./integers/integer-division";
import { lossyCompoundAssignment } from "./integers/lossy-compound-assignment";
import { midpointOverflow } from "./integers/midpoint-overflow";
import { narrowingCast } from "./integers/narrowing-cast";
import { negativeRemainder } from "./integers/negative-remainder";
import { overflowBeforeWidening } from "./integers/overflow-before-widening/index";
import { productOverflow } from "./integers/product-overflow";
import { shiftOutOfRange } from "./integers/shift-out-of-range";
import { signExtension } from "./integers/sign-extension";
import { bigDecimalFromDouble } from "./libraries/bigdecimal-from-double";
import { bigDecimalDivide } from "./libraries/bigdecimal-divide";
import { bigDecimalEquals } from "./libraries/bigdecimal-equals";
import { bigDecimalSetScale } from "./libraries/bigdecimal-set-scale";
import { boxedTypeMismatch } from "./libraries/boxed-type-mismatch";
import { castBeforeEndTest } from "./libraries/cast-before-end-test";
import { cultureParse } from "./libraries/culture-parse";
import { dateNumbering } from "./libraries/date-numbering";
import { datePattern } from "./libraries/date-pattern";
import { durationComponent } from "./libraries/duration-component";
import { ignoredResult } from "./libraries/ignored-result";
import { invalidArgument } from "./libraries/invalid-argument";
import { lossyParse } from "./libraries/lossy-parse";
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
import { uncheckedDivisor } from "./mathematics/unchecked-divisor";
import { uncheckedNaN } from "./mathematics/unchecked-nan";
import { integerDivisionInPow } from "./powers/integer-division-in-pow";
import { powToInteger } from "./powers/pow-to-integer";
import { xorAsPower } from "./powers/xor-as-power";
import { degenerateOperation } from "./slips/degenerate-operation";
import { fractionalStep } from "./slips/fractional-step";
import { loopDirection } from "./slips/loop-direction";
import { lostUpdate } from "./slips/lost-update";
import { operatorPrecedence } from "./slips/operator-precedence";
import { textAsNumber } from "./slips/text-as-number";
import { unsignedDifference } from "./slips/unsigned-difference";
import { zeroAsMissing } from "./slips/zero-as-missing";
import { unitMismatch } from "./units/unit-mismatch";
import { wrappingClock } from "./units/wrapping-clock";

const CODE_FAMILIES = {
  Powers: [xorAsPower, powToInteger, integerDivisionInPow],
  Integers: [
    integerDivision,
    overflowBeforeWidening,
    constantOverflow,
    productOverflow,
    accumulatorOverflow,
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
    tooNarrowType,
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
  Mathematics: [mathDomain, impreciseMath, logRatio, uncheckedDivisor, uncheckedNaN],
  Libraries: [
    bigDecimalFromDouble,
    bigDecimalEquals,
    bigDecimalDivide,
    bigDecimalSetScale,
    ignoredResult,
    unpaddedHex,
    parseIntCallback,
    toFixedArithmetic,
    durationComponent,
    cultureParse,
    lossyParse,
    boxedTypeMismatch,
    castBeforeEndTest,
    dateNumbering,
    datePattern,
    invalidArgument,
  ],
  "Shown values": [floatNoise, mismatchedParts, unpaddedPart, cultureFormat],
  "Clocks and units": [unitMismatch, wrappingClock],
  Slips: [
    operatorPrecedence,
    degenerateOperation,
    lostUpdate,
    loopDirection,
    unsignedDifference,
    zeroAsMissing,
    textAsNumber,
    fractionalStep,
  ],
};

/** The rules that look at code. */
export const RULES: readonly Rule[] = Object.values(CODE_FAMILIES).flat();

/** Every rule, in the order of the docs. */
export const FAMILIES: Readonly<Record<string, readonly Rule[]>> = { ...CODE_FAMILIES, Comments: [unusedSuppression] };
