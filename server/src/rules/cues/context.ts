// What the tokens around a cue tell.

/** The token so many places after the cue's own, or before it if negative. Empty past either end of the code. */
export type Neighbour = (distance: number) => string;

/** A test of context reads no further than this, and then lets the cue count. */
export const MAX_REACH = 200;

export function isWord(token: string): boolean {
  return /^[\p{L}_$@]/u.test(token);
}

export function opens(token: string): boolean {
  return token === "(" || token === "[" || token === "{";
}

export function closes(token: string): boolean {
  return token === ")" || token === "]" || token === "}";
}

export function isString(token: string): boolean {
  return token.endsWith('"') && token.length > 1;
}

export function isNoNumber(token: string): boolean {
  return ["null", "true", "false", "this", "default"].includes(token) || isString(token);
}

/** Whether the operand that starts so far ahead is `null`, a boolean, a string or the like. */
export function startsNoNumber(neighbour: Neighbour, distance: number): boolean {
  return isNoNumber(neighbour(distance)) && ![".", "?.", "[", "("].includes(neighbour(distance + 1));
}

export const INTEGER_TYPE =
  /^(s?byte|char|u?short|n?u?int|u?long|S?Byte|Char(acter)?|Short|Integer|Long|U?Int(\d+|Ptr))$/;
export const FLOAT_TYPE = /^(float|double|decimal|Float|Double|Decimal|Single|Half)$/;
