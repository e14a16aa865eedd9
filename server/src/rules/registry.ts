import { floatEquality } from "./comparison/float-equality";
import { overflow } from "./groups/overflow";
import { division } from "./groups/division";
import { sampling } from "./groups/sampling";
import { comparison } from "./groups/comparison";
import { literals } from "./groups/literals";
import { libraries } from "./groups/libraries";
import { integerDivisionInPow } from "./powers/integer-division-in-pow";
import { powToInteger } from "./powers/pow-to-integer";
import { xorAsPower } from "./powers/xor-as-power";
import type { Rule } from "./rule";
import { unusedSuppression } from "./unused-suppression";

export const RULES: readonly Rule[] = [
  xorAsPower,
  powToInteger,
  floatEquality,
  integerDivisionInPow,
  ...overflow,
  ...division,
  ...sampling,
  ...comparison,
  ...literals,
  ...libraries,
];

export const FAMILIES: Readonly<Record<string, readonly Rule[]>> = { Rules: RULES, Comments: [unusedSuppression] };
