import { subtractionComparator } from "../comparison/subtraction-comparator";
import { lossyWidening } from "../conversion/lossy-widening";
import { constantOverflow } from "../integers/constant-overflow";
import { int32Truncation } from "../integers/int32-truncation";
import { midpointOverflow } from "../integers/midpoint-overflow";
import { overflowBeforeWidening } from "../integers/overflow-before-widening";
import { shiftOutOfRange } from "../integers/shift-out-of-range";
import type { Rule } from "../rule";

export const overflow: readonly Rule[] = [
  overflowBeforeWidening,
  constantOverflow,
  midpointOverflow,
  shiftOutOfRange,
  int32Truncation,
  lossyWidening,
  subtractionComparator,
];
