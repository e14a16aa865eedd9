import { absorbedOperand } from "../conversion/absorbed-operand";
import { floatLoopCounter } from "../conversion/float-loop-counter";
import { midpointRounding } from "../conversion/midpoint-rounding";
import { randomBound } from "../conversion/random-bound";
import { truncatedScaling } from "../conversion/truncated-scaling";
import { absOfMinValue } from "../integers/abs-of-min-value";
import { negativeRemainder } from "../integers/negative-remainder";
import type { Rule } from "../rule";

export const sampling: readonly Rule[] = [
  absOfMinValue,
  negativeRemainder,
  randomBound,
  truncatedScaling,
  floatLoopCounter,
  absorbedOperand,
  midpointRounding,
];
