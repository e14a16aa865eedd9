// The operators and casts that many rules look for, less the places where their spelling shows no number.
import { type Cue, isString, type Neighbour, spelt, where } from "./cue";

/** A cue looks no further than this, and then counts. */
const REACH = 60;

function among(tokens: string): (token: string) => boolean {
  const set = new Set(tokens.split(" "));
  return (token) => set.has(token);
}

const isNoNumber = among("null true false this default");
const continuesOperand = among(". ?. [ (");
const comesBeforeSign = among("( [ { , = ? : => -> == != < <= > >= && || ?? return case");
const endsTest = among(") ; , ? && ||");

function hasNoNumberBeside(neighbour: Neighbour): boolean {
  const [before, after] = [neighbour(-1), neighbour(1)];
  if (isNoNumber(before) || isString(before) || before === "class") return true;
  return (isNoNumber(after) || isString(after)) && !continuesOperand(neighbour(2));
}

/** Where the name stands, if the operand that ends here is read as `.size()`, `.length` or `.Count`. */
function countEndingAt(neighbour: Neighbour, end: number): number | undefined {
  const at = neighbour(end) === ")" && neighbour(end - 1) === "(" ? end - 2 : end;
  return neighbour(at - 1) === "." && isCount(neighbour(at)) ? at : undefined;
}

const isCount = among("size length Count Length");

/** `items.size() > 0` and `items.size() == 0`, with no other test of a size to contradict it. */
function asksIfEmpty(neighbour: Neighbour): boolean {
  const count = neighbour(1) === "0" && endsTest(neighbour(2)) ? countEndingAt(neighbour, -1) : undefined;
  // A length may be a rounded float, which is seldom exactly 0.
  if (count === undefined || (neighbour(0) !== ">" && /^length$/i.test(neighbour(count)))) return false;
  for (let at = 2; at < REACH && neighbour(at) !== neighbour(count); at++)
    if (neighbour(at) === ";" || neighbour(at) === "{") return true;
  return false;
}

/** The test of `for (int i = 0; i < items.size(); i++)`. */
function countsItems(neighbour: Neighbour): boolean {
  const counter = neighbour(-1);
  if (neighbour(-2) !== ";" || neighbour(-3) !== "0" || neighbour(-5) !== counter) return false;
  if (neighbour(-6) !== "int" && neighbour(-6) !== "var") return false;
  let end = 1;
  while (end < REACH && neighbour(end) !== ";") end++;
  const step = neighbour(end + 1) + neighbour(end + 2);
  return countEndingAt(neighbour, end - 1) !== undefined && (step === `${counter}++` || step === `++${counter}`);
}

/** A count is taken to be a whole number that an int can hold, so the two usual tests of one are no cue. */
export const COMPARISON = where(spelt("== != < <= > >="), (neighbour) => {
  const operator = neighbour(0);
  if (hasNoNumberBeside(neighbour)) return false;
  if (operator === "<") return !countsItems(neighbour);
  return operator === "<=" || operator === ">=" || !asksIfEmpty(neighbour);
});

/** `+` and `+=`, but for those that join a text. */
export const SUM = where(spelt("+ +="), (neighbour) => {
  const isText = isString(neighbour(1)) && !continuesOperand(neighbour(2)) && !/^[=!]=$/.test(neighbour(2));
  return !isText && !isString(neighbour(-1));
});

/** `-` and `-=`, but for the sign of a literal. */
export const MINUS = where(
  spelt("- -="),
  (neighbour) => !comesBeforeSign(neighbour(-1)) || !/^\.?\d/.test(neighbour(1)),
);

export const PRODUCT = spelt("* *=");

export const QUOTIENT = spelt("/ /=");

export const REMAINDER = spelt("% %=");

export const SHIFT = spelt("<< <<= >> >>= >>> >>>=");

export const BIT_OPERATOR = where(spelt("& &= | |= ^ ^="), (neighbour) => !joinsExceptions(neighbour));

/** Java's `catch (A | B e)`. */
function joinsExceptions(neighbour: Neighbour): boolean {
  let open = -1;
  while (open > -REACH && /^[\w.|]/.test(neighbour(open))) open--;
  return neighbour(open - 1) === "catch";
}

export const ARITHMETIC = [SUM, MINUS, PRODUCT, QUOTIENT, REMAINDER];

/** These types, where they end a cast. */
export function castTo(types: string): Cue {
  return where(spelt(types), (neighbour) => neighbour(neighbour(1) === "?" ? 2 : 1) === ")");
}

const takesParentheses = among("if while for foreach lock using fixed switch");

/** In C#, any name may be an alias of a number's type. */
export const CAST_TO_NAME = where({ spellings: ({ id }) => (id === "csharp" ? [")"] : []) }, (neighbour) => {
  const name = neighbour(-1) === "?" ? -2 : -1;
  if (neighbour(name - 1) !== "(" || takesParentheses(neighbour(name - 2))) return false;
  return /^[\w@(~]|^\.\d|^[-+]$/.test(neighbour(1)) && !isNoNumberType(neighbour(name));
});

const isNoNumberType = among("string object bool dynamic");
