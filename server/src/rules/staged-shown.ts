import type { Rule } from "./defining/rule";
import { cultureFormat } from "./display/culture-format";
import { floatNoise } from "./display/float-noise";
import { mismatchedParts } from "./display/mismatched-parts";
import { unpaddedPart } from "./display/unpadded-part";

export const rules: readonly Rule[] = [floatNoise, mismatchedParts, unpaddedPart, cultureFormat];
