// The operators and casts that many rules look for, less the places where their spelling shows no number.
import { FLOAT_TYPE, INTEGER_TYPE, isNoNumber, isString, MAX_REACH, type Neighbour, startsNoNumber } from "./context";
import { type Cue, inLanguage, spelt, where, wordLike } from "./cue";

export const COMPARISON = where(
  spelt("== != < <= > >="),
  (neighbour) => !isNoNumber(neighbour(-1)) && neighbour(-1) !== "class" && !startsNoNumber(neighbour, 1),
);

/** `+` and `+=`, but for those that join a text. */
export const SUM = where(spelt("+ +="), (neighbour) => {
  const isText = isString(neighbour(1)) && startsNoNumber(neighbour, 1) && !/^[=!]=$/.test(neighbour(2));
  return !isText && !isString(neighbour(-1));
});

const BEFORE_SIGN = /^([([{,=?:<>]|[-=]>|[=!<>]=|&&|\|\||\?\?|return|case)$/;

/** `-` and `-=`, but for the sign of a literal. */
export const MINUS = where(
  spelt("- -="),
  (neighbour) => !BEFORE_SIGN.test(neighbour(-1)) || !/^\.?\d/.test(neighbour(1)),
);

/** Not the `*` of an import. */
export const PRODUCT = where(spelt("* *="), (neighbour) => neighbour(1) !== ";");
export const QUOTIENT = spelt("/ /=");
export const REMAINDER = spelt("% %=");
export const ARITHMETIC = [SUM, MINUS, PRODUCT, QUOTIENT, REMAINDER];
export const SHIFT = spelt("<< <<= >> >>= >>> >>>=");
export const BIT_OPERATOR = where(spelt("& &= | |= ^ ^="), (neighbour) => !joinsExceptions(neighbour));

/** Java's `catch (A | B e)`. */
function joinsExceptions(neighbour: Neighbour): boolean {
  let open = -1;
  while (open > -MAX_REACH && /^[\w.|]/.test(neighbour(open))) open--;
  return neighbour(open - 1) === "catch";
}

const TAKES_PARENTHESES = /^(if|while|for|foreach|lock|using|fixed|switch)$/;

/** In C#, any name may be an alias of a number's type. */
const CAST_TO_NAME = where(inLanguage("csharp", spelt(")")), (neighbour) => {
  const name = neighbour(-1) === "?" ? -2 : -1;
  if (neighbour(name - 1) !== "(" || TAKES_PARENTHESES.test(neighbour(name - 2))) return false;
  return /^[\w@(~]|^\.\d|^[-+]$/.test(neighbour(1)) && !/^(string|object|bool|dynamic)$/.test(neighbour(name));
});

export const CASTS: readonly Cue[] = [
  where(
    wordLike((word) => INTEGER_TYPE.test(word) || FLOAT_TYPE.test(word)),
    (neighbour) => neighbour(neighbour(1) === "?" ? 2 : 1) === ")" && neighbour(-2) !== "typeof",
  ),
  CAST_TO_NAME,
];
