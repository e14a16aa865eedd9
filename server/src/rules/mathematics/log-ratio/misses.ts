// The powers of its base on which a ratio of logarithms is off.
import type { Constant } from "../../../analysis/constants/constant";
import type { Failure, Visit } from "../../../analysis/trials/search";
import type { Witness } from "../../../analysis/trials/witness";
import { ratio as whole, rationalOf, toNumber } from "../../../numbers/rational";
import type { Expression } from "../../../syntax/tree";
import type { Context } from "../../defining/rule";
import type { LogRatio } from "./ratios";

export interface Miss extends Witness {
  readonly base: number;
  readonly power: number;
}

/** `result` is the ratio, or the cut or test that is made of it. */
export function firstMiss({ trials }: Context, ratio: LogRatio, result: Expression): Miss | undefined {
  let found: Pick<Miss, "base" | "power"> | undefined;
  const judge = ({ result: outcome, valueAt }: Visit): Failure | undefined => {
    const base = typeof ratio.base === "number" ? ratio.base : numberIn(valueAt(ratio.base));
    const power = numberIn(valueAt(ratio.argument));
    if ("throws" in outcome || !isPowerOf(base, power)) return undefined;
    const wanted = wantedOf(outcome, result !== ratio.node);
    if (wanted === undefined) return undefined;
    found ??= { base, power };
    // Runtimes agree on the logarithms of the powers of 2 and 10.
    return { wanted, isApproximate: base !== 2 && base !== 10 };
  };
  const witness = trials.firstFailure(result, judge, { samples: samplesFor(ratio), ignoresUse: true });
  return witness && found && { ...witness, ...found };
}

function numberIn(constant: Constant | undefined): number {
  const exact = constant && rationalOf(constant.value);
  return exact ? toNumber(exact) : NaN;
}

function isPowerOf(base: number, value: number): boolean {
  if (!Number.isInteger(base) || !Number.isInteger(value) || base < 2 || value < base) return false;
  return BigInt(base) ** BigInt(Math.round(Math.log(value) / Math.log(base))) === BigInt(value);
}

/** On a power of the base, a value just beside a whole number stands for that number. */
function wantedOf(outcome: Constant, isCut: boolean): Failure["wanted"] {
  const { value, idealTruth } = outcome;
  if (value.kind === "boolean" && idealTruth !== undefined) return idealTruth === value.value ? undefined : idealTruth;
  let before = outcome;
  // `~~x` takes two steps.
  while (
    isCut &&
    before.operands[0] &&
    (before === outcome || (before.expression.kind === "unary" && before.expression.operator === "~"))
  )
    before = before.operands[0];
  const near = numberIn(before);
  const meant = Math.round(near);
  if (near === meant || !(Math.abs(near - meant) < 1e-5)) return undefined;
  if (value.kind === "boolean") return value.value ? undefined : true;
  return numberIn(outcome) === meant ? undefined : { value: whole(BigInt(meant)), exact: true };
}

/** 0 and 1 come early, so that `a - b` and `a / b` can be a power too. */
function samplesFor({ base }: LogRatio): string[] {
  if (typeof base !== "number") return ["1000", "0", "1", "10"];
  const powers: string[] = [];
  for (let power = BigInt(base); power < 1n << 63n; power *= BigInt(base)) powers.push(String(power));
  return ["0", "1", ...powers];
}
