import type { Rule } from "./defining/rule";
import { bigDecimalSetScale } from "./libraries/bigdecimal-set-scale";
import { boxedTypeMismatch } from "./libraries/boxed-type-mismatch";
import { dateNumbering } from "./libraries/date-numbering";
import { invalidArgument } from "./libraries/invalid-argument";
import { lossyParseInt } from "./libraries/lossy-parse-int";
import { narrowedRead } from "./libraries/narrowed-read";
import { degenerateOperation } from "./slips/degenerate-operation";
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
  // Libraries
  lossyParseInt,
  bigDecimalSetScale,
  boxedTypeMismatch,
  narrowedRead,
  dateNumbering,
  invalidArgument,
];
