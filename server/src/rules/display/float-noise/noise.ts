// Looks for ordinary inputs on which a formula gives a long run of digits.
import type { Constant } from "../../../analysis/constants/constant";
import type { Facts } from "../../../analysis/facts";
import { wholeIn } from "../../../analysis/trials/grounds";
import type { Expression } from "../../../syntax/tree";
import { isMoney } from "../../conversion/truncated-scaling/scaling";
import type { Failure, Visit } from "../../../analysis/trials/search";
import type { Grounds } from "../../../analysis/trials/witness";
import { rationalText, shortestText } from "../../../numbers/format";
import { includes } from "../../../numbers/interval";
import { isFloat } from "../../../numbers/value";
import { sidesOf } from "../../../syntax/walk";
import type { Context } from "../../defining/rule";
import { outcomeText, quote } from "../../defining/wording";
import { type Formula, rescaledIn } from "./formulas";

export interface Noise {
  readonly grounds: Grounds;
  readonly example: string;
}

const DECIMALS = "0.07 0.57 0.29 0.58 0.15 0.3 0.7 1.1".split(" ");

const SAMPLES: Record<Formula["sort"], readonly string[]> = {
  money: "3 7 5 6 9 19.99 0.29".split(" "),
  rescaled: DECIMALS,
  percentage: DECIMALS,
  share: "1 3 7 100 2000 100000".split(" "),
  steps: "3 7 6 9".split(" "),
};

export function noiseOf(context: Context, formula: Formula): Noise | undefined {
  const { facts, trials } = context;
  const { node, sort } = formula;
  if (sort === "rescaled") return rescaledNoise(context, formula);
  const witness = trials.firstFailure(
    node,
    ({ result, valueAt }) => {
      if ("throws" in result) return false;
      if (sort === "share") return endlessIn(result);
      return (sort !== "money" || isPlainExample(facts, node, valueAt)) && errorIn(result);
    },
    { samples: SAMPLES[sort], wholeOnly: sort === "share", ignoresUse: true },
  );
  // Spare digits are a blemish, however surely they come.
  return witness && { grounds: { ...witness, isSlight: true }, example: outcomeText(facts, witness) };
}

/** A price has two places, and is multiplied by a whole count. */
function isPlainExample(facts: Facts, node: Formula["node"], valueAt: Visit["valueAt"]): boolean {
  const sides = sidesOf(node);
  if (!sides.every((side) => isInHundredths(valueAt(side)))) return false;
  const isCount = (side: Expression): boolean =>
    !!facts.constant(side) || (wholeIn(valueAt(side)) !== undefined && !isMoney(facts, side));
  return node.operator !== "*" || sides.some(isCount) || sides.every((side) => isMoney(facts, side));
}

function isInHundredths(constant: Constant | undefined): boolean {
  return !!constant?.ideal?.exact && 100n % constant.ideal.value.denominator === 0n;
}

/** A short decimal that is written as a long one. */
export function errorIn(result: Constant): Failure | false {
  const { value, ideal, approximate } = result;
  if (!isFloat(value) || approximate || !ideal || !isInHundredths(result)) return false;
  return (
    Math.abs(value.value) < 1e7 &&
    shortestText(value) !== rationalText(ideal.value) &&
    value.value > 0 && { wanted: ideal }
  );
}

function endlessIn({ value, approximate }: Constant): Failure | false {
  return (
    isFloat(value) &&
    !approximate &&
    value.value >= 1 &&
    value.value <= 100 &&
    /^\d+\.\d{5}/.test(shortestText(value)) &&
    {}
  );
}

/** A trial cannot round by way of text. One product of doubles is the same on every machine. */
function rescaledNoise({ facts }: Context, { node }: Formula): Noise | undefined {
  const { rounded, places, factor } = rescaledIn(facts, node)!;
  const range = facts.rangeAsUsed(rounded);
  const meant = (sample: number): number => Number((sample * factor).toPrecision(12));
  const sample = DECIMALS.filter((text) => text.length - 2 <= places)
    .map(Number)
    .find((each) => each * factor !== meant(each) && (!range || includes(range, each)));
  if (sample === undefined || !Number.isInteger(factor)) return undefined;
  const reasons = [{ start: rounded.start, end: rounded.end, note: "This is rounded before it is scaled" }];
  const example = `for ${quote(facts, rounded)} = ${sample} it is ${sample * factor}, not ${meant(sample)}`;
  return { grounds: { evidence: "expected", reasons }, example };
}
