import { floatEquality } from "./comparison/float-equality";
import { integerDivisionInPow } from "./powers/integer-division-in-pow";
import { powToInteger } from "./powers/pow-to-integer";
import { xorAsPower } from "./powers/xor-as-power";
import type { Rule } from "./rule";

export const RULES: readonly Rule[] = [xorAsPower, powToInteger, floatEquality, integerDivisionInPow];
