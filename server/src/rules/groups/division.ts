import { castBeforeMultiply } from "../conversion/cast-before-multiply";
import { roundOfInteger } from "../conversion/round-of-integer";
import { ternaryPromotion } from "../conversion/ternary-promotion";
import { divisionByZero } from "../integers/division-by-zero";
import { integerDivision } from "../integers/integer-division";
import { lossyCompoundAssignment } from "../integers/lossy-compound-assignment";
import { signExtension } from "../integers/sign-extension";
import type { Rule } from "../rule";

export const division: readonly Rule[] = [
  integerDivision,
  roundOfInteger,
  divisionByZero,
  lossyCompoundAssignment,
  castBeforeMultiply,
  ternaryPromotion,
  signExtension,
];
