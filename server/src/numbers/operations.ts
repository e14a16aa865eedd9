import type { Value } from "./value";

export type ArithmeticOperator = "+" | "-" | "*" | "/" | "%" | "**";
export type ShiftOperator = "<<" | ">>" | ">>>";
export type BitwiseOperator = "&" | "|" | "^";

/** JavaScript's `===` and `!==` are `==` and `!=` here: on two numbers they are the same. */
export type ComparisonOperator = "==" | "!=" | "<" | "<=" | ">" | ">=";

export type NumericOperator = ArithmeticOperator | ShiftOperator | BitwiseOperator | ComparisonOperator;
export type SignOperator = "+" | "-" | "~";

const COMPARISONS: ReadonlySet<string> = new Set(["==", "!=", "<", "<=", ">", ">="]);
const ARITHMETIC: ReadonlySet<string> = new Set(["+", "-", "*", "/", "%", "**"]);

export function isComparison(operator: string | undefined): operator is ComparisonOperator {
  return operator !== undefined && COMPARISONS.has(operator);
}

export function isArithmetic(operator: string | undefined): operator is ArithmeticOperator {
  return operator !== undefined && ARITHMETIC.has(operator);
}

export function isShift(operator: string | undefined): operator is ShiftOperator {
  return operator === "<<" || operator === ">>" || operator === ">>>";
}

export function isBitwise(operator: string | undefined): operator is BitwiseOperator {
  return operator === "&" || operator === "|" || operator === "^";
}

export function isNumericOperator(operator: string | undefined): operator is NumericOperator {
  return isArithmetic(operator) || isShift(operator) || isBitwise(operator) || isComparison(operator);
}

/** Whether `left operator right` is true. */
export function holds<T extends number | bigint>(operator: ComparisonOperator, left: T, right: T): boolean {
  switch (operator) {
    case "==":
      return left === right;
    case "!=":
      return left !== right;
    case "<":
      return left < right;
    case "<=":
      return left <= right;
    case ">":
      return left > right;
    case ">=":
      return left >= right;
  }
}

/**
 * A library function, by what it computes. Each language maps its own members to these: `Math.ceil`,
 * `StrictMath.ceil`, `MathF.Ceiling` and `double.Ceiling` are all `ceil`. Arguments keep the library's order.
 */
export type MathFunction =
  | ("pow" | "sqrt" | "cbrt" | "hypot" | "exp" | "expm1" | "exp2" | "exp10" | "log" | "log1p" | "log2" | "log10")
  | ("sin" | "cos" | "tan" | "asin" | "acos" | "atan" | "atan2" | "toRadians" | "toDegrees")
  | ("sinh" | "cosh" | "tanh" | "asinh" | "acosh" | "atanh")
  | ("floor" | "ceil" | "round" | "rint" | "trunc" | "abs" | "sign" | "min" | "max" | "clamp" | "copySign")
  | (
      | "floorDiv"
      | "floorMod"
      | "ceilDiv"
      | "ceilMod"
      | "ieeeRemainder"
      | "fma"
      | "scalb"
      | "exponent"
      | "imul"
      | "clz32"
    )
  | ("ulp" | "nextUp" | "nextDown" | "nextAfter" | "isNaN" | "isInfinite" | "isFinite" | "isInteger" | "isSafeInteger")
  | ("addExact" | "subtractExact" | "multiplyExact" | "negateExact" | "absExact" | "incrementExact" | "decrementExact")
  | ("bigMul" | "multiplyHigh" | "fround" | "random")
  // A change of type spelt as a call: `Convert.ToInt64(x)`, `Math.toIntExact(x)`, `BigInt(x)`, `Number(x)`.
  | "convert";

/** The result of one operation. Where the language leaves it open, or it is too large to compute, there is none. */
export type Outcome =
  | {
      readonly value: Value;
      /** The correctly rounded result of a function such as `pow`: a runtime may differ in the last place. */
      readonly approximate?: true;
      /** The language leaves this result open, and it is what current runtimes give: C#'s `(int)1e20`. */
      readonly unspecified?: true;
      /** The version of the platform whose runtime first gave such a result. */
      readonly seenFrom?: number;
      /** The version from which it is promised after all. */
      readonly settledFrom?: number;
    }
  | { readonly throws: string };
