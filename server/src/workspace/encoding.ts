// Turns a file's bytes into text, and edits of that text back into bytes.
import { isUtf8 } from "node:buffer";
import { createRequire } from "node:module";
import type iconvLite from "iconv-lite";
import { assetPath } from "../languages/assets";
import type { Edit } from "../rules/defining/finding";

export interface Decoded {
  readonly bytes: Buffer;
  /** Without the byte order mark. */
  readonly text: string;
  readonly encoding: string;
  readonly markLength: number;
}

const MARKS = Object.entries({
  utf8: [0xef, 0xbb, 0xbf],
  utf32le: [0xff, 0xfe, 0, 0],
  utf32be: [0, 0, 0xfe, 0xff],
  utf16le: [0xff, 0xfe],
  utf16be: [0xfe, 0xff],
});

/** How much of a file is looked at to tell what it is. */
const SAMPLE_LENGTH = 8192;

let loadedIconv: typeof iconvLite | undefined;

/** Its tables are as large as all the rules, and reading UTF-8 needs none of them. So it is bundled apart. */
function iconv(): typeof iconvLite {
  return (loadedIconv ??= createRequire(import.meta.url)(assetPath("iconv-lite.cjs")) as typeof iconvLite);
}

export function isEncoding(name: string): boolean {
  return iconv().encodingExists(name);
}

/** None for binary data. `codePage` is for bytes that are neither UTF-8 nor UTF-16; without it, they are guessed. */
export function decode(bytes: Buffer, codePage?: string): Decoded | undefined {
  const [marked, mark = []] = MARKS.find(([, start]) => start.every((byte, at) => bytes[at] === byte)) ?? [];
  const encoding = marked ?? unmarkedUtf16(bytes) ?? (isUtf8(bytes) ? "utf8" : (codePage ?? guessCodePage(bytes)));
  const text = textOf(bytes.subarray(mark.length), encoding);
  return isBinary(text) ? undefined : { bytes, text, encoding, markLength: mark.length };
}

function textOf(bytes: Buffer, encoding: string): string {
  return encoding === "utf8" ? bytes.toString() : iconv().decode(bytes, encoding, { stripBOM: false });
}

/** Source code is mostly ASCII, which has a zero in every other byte. */
function unmarkedUtf16(bytes: Buffer): string | undefined {
  const sample = bytes.subarray(0, SAMPLE_LENGTH);
  if (!sample.includes(0)) return undefined;
  const shareWithZeroAt = (side: number): number =>
    sample.filter((byte, at) => at % 2 === side && byte === 0 && sample[at ^ 1]).length / (sample.length / 2);
  if (shareWithZeroAt(1) > 0.5) return "utf16le";
  return shareWithZeroAt(0) > 0.5 ? "utf16be" : undefined;
}

/** A control character here and there, as in a string literal, is still text. */
function isBinary(text: string): boolean {
  const sample = text.slice(0, SAMPLE_LENGTH);
  // eslint-disable-next-line no-control-regex
  const controls = sample.match(/[\0-\x08\x0e-\x19\x1c-\x1f]/g)?.length ?? 0;
  return controls > 1 && controls > sample.length / 32;
}

/** The characters that ordinary text has in each of the two-byte code pages. */
const TWO_BYTE_PAGES = Object.entries({
  shift_jis: /[\u3000-\u30ff\u4e00-\u9fff\uff01-\uff5e]/g,
  "euc-jp": /[\u3000-\u30ff]/g,
  "euc-kr": /[\uac00-\ud7a3]/g,
  gbk: /[\u3000-\u303f\u4e00-\u9fff\uff01-\uff5e]/g,
  big5: /[\u3000-\u303f\u4e00-\u9fff\uff01-\uff5e]/g,
});

/** Code is ASCII in every code page, so a wrong guess among those of the same width moves no finding. */
function guessCodePage(bytes: Buffer): string {
  const count = (text: string, pattern: RegExp): number => text.length - text.replace(pattern, "").length;
  const utf8 = bytes.toString();
  if (count(utf8, /[\u0080-\ufffc]/g) > 2 * count(utf8, /\ufffd/g)) return "utf8";
  const found = TWO_BYTE_PAGES.find(([encoding, ordinary]) => {
    const text = iconv().decode(bytes, encoding);
    const beyondAscii = count(text, /[\u0080-\uffff]/g);
    // An accented letter and the letter after it can pass for one character, but it stands alone inside a word.
    const insideWords = count(
      text,
      /(?<=[a-z])[\u0080-\uffff](?![\u0080-\uffff])|(?<![\u0080-\uffff])[\u0080-\uffff](?=[a-z])/gi,
    );
    return !text.includes("\ufffd") && count(text, ordinary) > beyondAscii / 2 && insideWords < beyondAscii / 2;
  });
  return found?.[0] ?? "windows-1252";
}

/** The file with these edits, and every other byte as it was. None if the encoding cannot hold the new text. */
export function withEdits({ bytes, text, encoding, markLength }: Decoded, edits: readonly Edit[]): Buffer | undefined {
  const pieces = [bytes.subarray(0, markLength)];
  let [position, rest] = [0, bytes.subarray(markLength)];
  for (const { start, end, newText } of edits) {
    const kept = byteLengthOf(text.slice(position, start), rest, encoding);
    const dropped = byteLengthOf(text.slice(start, end), rest.subarray(kept), encoding);
    const inserted = iconv().encode(newText, encoding, { addBOM: false });
    if (textOf(inserted, encoding) !== newText) return undefined;
    pieces.push(rest.subarray(0, kept), inserted);
    [position, rest] = [end, rest.subarray(kept + dropped)];
  }
  return Buffer.concat([...pieces, rest]);
}

/** How many of `bytes` were read as `text`. Bytes that are no character do not encode back to as many. */
function byteLengthOf(text: string, bytes: Buffer, encoding: string): number {
  if (!text.includes("\ufffd")) return iconv().encode(text, encoding, { addBOM: false }).length;
  // The longest start of the bytes that gives no more characters than the text has.
  let [low, high] = [0, Math.min(bytes.length, 4 * text.length)];
  while (low < high) {
    const middle = Math.ceil((low + high) / 2);
    if (textOf(bytes.subarray(0, middle), encoding).length <= text.length) low = middle;
    else high = middle - 1;
  }
  return low;
}
