import type { Rule } from "./defining/rule";
import { uncheckedDivisor } from "./mathematics/unchecked-divisor";
import { uncheckedNaN } from "./mathematics/unchecked-nan";
import { unitMismatch } from "./units/unit-mismatch";
import { wrappingClock } from "./units/wrapping-clock";

export const rules: readonly Rule[] = [uncheckedDivisor, uncheckedNaN, unitMismatch, wrappingClock];
