import { approximateConstant } from "../literals/approximate-constant";
import { floatLiteralWidened } from "../literals/float-literal-widened";
import { literalPrecisionLoss } from "../literals/literal-precision-loss";
import { misleadingLiteral } from "../literals/misleading-literal";
import { impreciseMath } from "../mathematics/imprecise-math";
import { logRatio } from "../mathematics/log-ratio";
import { mathDomain } from "../mathematics/math-domain";
import type { Rule } from "../rule";

export const literals: readonly Rule[] = [
  literalPrecisionLoss,
  floatLiteralWidened,
  misleadingLiteral,
  approximateConstant,
  mathDomain,
  impreciseMath,
  logRatio,
];
