import type { Rule } from "./defining/rule";
import { bigDecimalSetScale } from "./libraries/bigdecimal-set-scale";
import { boxedTypeMismatch } from "./libraries/boxed-type-mismatch";
import { dateNumbering } from "./libraries/date-numbering";
import { datePattern } from "./libraries/date-pattern";
import { invalidArgument } from "./libraries/invalid-argument";
import { lossyParse } from "./libraries/lossy-parse";
import { castBeforeEndTest } from "./libraries/cast-before-end-test";
import { degenerateOperation } from "./slips/degenerate-operation";
import { fractionalStep } from "./slips/fractional-step";
import { loopDirection } from "./slips/loop-direction";
import { lostUpdate } from "./slips/lost-update";
import { operatorPrecedence } from "./slips/operator-precedence";
import { textAsNumber } from "./slips/text-as-number";
import { unsignedDifference } from "./slips/unsigned-difference";
import { zeroAsMissing } from "./slips/zero-as-missing";

export const rules: readonly Rule[] = [
  // Slips
  operatorPrecedence,
  degenerateOperation,
  lostUpdate,
  loopDirection,
  unsignedDifference,
  zeroAsMissing,
  textAsNumber,
  fractionalStep,
  // Libraries
  lossyParse,
  bigDecimalSetScale,
  boxedTypeMismatch,
  castBeforeEndTest,
  dateNumbering,
  datePattern,
  invalidArgument,
];
