import { narrowRead } from "./conversion/narrow-read";
import type { Rule } from "./defining/rule";
import { accumulatorOverflow } from "./integers/accumulator-overflow";
import { overflowBeforeDivision } from "./integers/overflow-before-division";

export const rules: readonly Rule[] = [overflowBeforeDivision, accumulatorOverflow, narrowRead];
