/** What a terminal may act on, and JSON.stringify leaves as it is. */
const UNESCAPED_CONTROLS = /[\x7f-\x9f\p{Zl}\p{Zp}\p{Bidi_Control}]/gu;

/** JSON that reads back the same, and is safe to print. */
export function jsonText(value: unknown, indent?: number): string {
  const escaped = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return JSON.stringify(value, null, indent).replace(UNESCAPED_CONTROLS, escaped);
}
