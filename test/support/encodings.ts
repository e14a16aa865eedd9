import iconv from "iconv-lite";

const encoder =
  (encoding: string, addBOM = false) =>
  (text: string) =>
    iconv.encode(text, encoding, { addBOM });

/** Each way to save a file, with words that it can hold. The Shift-JIS ones end in the byte of a backslash. */
export const SAVED_AS: [name: string, encode: (text: string) => Buffer, words: string][] = [
  ["UTF-8", encoder("utf8"), "größe 😀"],
  ["UTF-8 with a mark", encoder("utf8", true), "größe 😀"],
  ["UTF-16LE", encoder("utf16le", true), "größe 😀"],
  ["UTF-16BE", encoder("utf16be", true), "größe 😀"],
  ["UTF-16LE with no mark", encoder("utf16le"), "größe"],
  ["UTF-16BE with no mark", encoder("utf16be"), "größe"],
  ["Windows-1252", encoder("windows-1252"), "für école größe…"],
  ["Windows-1251", encoder("windows-1251"), "размер в байтах"],
  ["Shift-JIS", encoder("shift_jis"), "サイズの表"],
  ["EUC-KR", encoder("euc-kr"), "크기 계산"],
  ["GBK", encoder("gbk"), "缓冲区大小"],
];

export const LINE_ENDS: [name: string, convert: (text: string) => string][] = [
  ["LF", (text) => text],
  ["CRLF", (text) => text.replaceAll("\n", "\r\n")],
  ["CR", (text) => text.replaceAll("\n", "\r")],
  ["mixed", (text) => text.split("\n").reduce((all, line, at) => all + ["\n", "\r\n", "\r"][at % 3] + line)],
];
