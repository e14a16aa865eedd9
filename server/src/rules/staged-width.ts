import { tooNarrowType } from "./conversion/too-narrow-type";
import type { Rule } from "./defining/rule";
import { accumulatorOverflow } from "./integers/accumulator-overflow";
import { productOverflow } from "./integers/product-overflow";

export const rules: readonly Rule[] = [productOverflow, accumulatorOverflow, tooNarrowType];
