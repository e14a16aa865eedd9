import type { Rule } from "./defining/rule";
import { uncheckedNaN } from "./mathematics/unchecked-nan";
import { unitMismatch } from "./units/unit-mismatch";
import { wrappingClock } from "./units/wrapping-clock";

export const rules: readonly Rule[] = [uncheckedNaN, unitMismatch, wrappingClock];
