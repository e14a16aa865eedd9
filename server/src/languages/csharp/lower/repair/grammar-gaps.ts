// Respells valid C# that the grammar rejects. Lowering reads names and operators from the text as written.
import { insertion, type Edit } from "../../../tree-sitter/edits";
import type { Token } from "../tokens";

const ASSIGNMENTS: ReadonlySet<string> = new Set("= += -= *= /= %= &= |= ^= <<= >>= >>>= ??=".split(" "));
const BEFORE_TUPLE: ReadonlySet<string> = new Set(["var", "else", "do", "return"]);

export function grammarEdits(tokens: readonly Token[]): Edit[] {
  return tokens.flatMap((token, index): Edit[] => {
    const next = tokens[index + 1];
    if (!next) return [];
    if (token.text === "allows" && next.text === "ref") {
      return [{ start: token.start, end: (tokens[index + 2] ?? next).end, text: "notnull" }];
    }
    if (isKeywordAsName(token, next)) return [{ ...token, text: "_".repeat(token.text.length) }];
    // The grammar assigns to a member, but not to `F(x)`, `*p++`, `x!` or `(c ? ref a : ref b)`.
    return ASSIGNMENTS.has(next.text) && endsOddTarget(tokens, index) ? [insertion(token.end, "._")] : [];
  });
}

function isKeywordAsName({ text }: Token, next: Token): boolean {
  return (text === "async" || text === "await") && ("*/%=<>),;.?:&|^]}".includes(next.text[0]!) || next.text === "!=");
}

function endsOddTarget(tokens: readonly Token[], index: number): boolean {
  const { text } = tokens[index]!;
  return text === ")" ? !closesTuple(tokens, index) : ["!", "++", "--"].includes(text);
}

function closesTuple(tokens: readonly Token[], close: number): boolean {
  let hasComma = false;
  let index = close - 1;
  for (let depth = 1; index >= 0 && depth > 0; index--) {
    const { text } = tokens[index]!;
    if (text === ")") depth++;
    if (text === "(") depth--;
    hasComma ||= text === "," && depth === 1;
  }
  const before = tokens[index];
  const isCall = before?.text === ">" || (before?.kind === "word" && !BEFORE_TUPLE.has(before.text));
  return hasComma && !isCall;
}
