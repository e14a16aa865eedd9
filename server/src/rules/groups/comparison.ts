import { boxedNumberIdentity } from "../comparison/boxed-number-identity";
import { defaultNumberSort } from "../comparison/default-number-sort";
import { impossibleComparison } from "../comparison/impossible-comparison";
import { minValueAsLowest } from "../comparison/min-value-as-lowest";
import { nanComparison } from "../comparison/nan-comparison";
import { negativeZero } from "../comparison/negative-zero";
import { reversedClamp } from "../comparison/reversed-clamp";
import { toleranceMisuse } from "../comparison/tolerance-misuse";
import type { Rule } from "../rule";

export const comparison: readonly Rule[] = [
  nanComparison,
  toleranceMisuse,
  minValueAsLowest,
  impossibleComparison,
  boxedNumberIdentity,
  defaultNumberSort,
  negativeZero,
  reversedClamp,
];
