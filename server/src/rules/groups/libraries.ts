import { bigDecimalDivide } from "../libraries/bigdecimal-divide";
import { bigDecimalEquals } from "../libraries/bigdecimal-equals";
import { bigDecimalFromDouble } from "../libraries/bigdecimal-from-double";
import { cultureParse } from "../libraries/culture-parse";
import { durationComponent } from "../libraries/duration-component";
import { ignoredResult } from "../libraries/ignored-result";
import { parseIntCallback } from "../libraries/parse-int-callback";
import { toFixedArithmetic } from "../libraries/to-fixed-arithmetic";
import { unpaddedHex } from "../libraries/unpadded-hex";
import type { Rule } from "../rule";

export const libraries: readonly Rule[] = [
  bigDecimalFromDouble,
  bigDecimalEquals,
  bigDecimalDivide,
  ignoredResult,
  unpaddedHex,
  parseIntCallback,
  toFixedArithmetic,
  durationComponent,
  cultureParse,
];
