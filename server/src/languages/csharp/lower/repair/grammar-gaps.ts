// Respells valid C# that the grammar rejects or misreads. Lowering reads names and operators from the text as written.
import { insertion, type Edit } from "../../../tree-sitter/edits";
import { walkRaw, type RawNode } from "../../../tree-sitter/raw";
import { tokenize, type Token } from "../tokens";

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

/** How far back the `<` of type arguments is looked for. */
const MAX_TYPE_ARGUMENTS_LENGTH = 200;

/**
 * `F<T>(n) * x` and `new A<T>(n) { … }` come as two comparisons and a cast, with no error.
 * Naming the argument rules the cast out.
 */
export function falseCastEdits(root: RawNode, text: string): Edit[] {
  const edits: Edit[] = [];
  walkRaw(root, ({ type, start }) => {
    if (type !== "cast_expression" || text[start - 1] !== ">") return;
    const before = text.slice(Math.max(0, start - MAX_TYPE_ARGUMENTS_LENGTH), start);
    const line = before.slice(before.lastIndexOf("\n") + 1);
    if (endsInTypeArguments(tokenize(line))) edits.push(insertion(start + 1, "_:"));
  });
  return edits;
}

function endsInTypeArguments(tokens: readonly Token[]): boolean {
  let depth = 0;
  for (let index = tokens.length - 1; index > 0; index--) {
    const [before, { kind, text }] = [tokens[index - 1]!, tokens[index]!];
    depth += Number(text === ">") - Number(text === "<");
    if (depth === 0) return text === "<" && before.kind === "word";
    if (kind === "word" ? !"<,.".includes(before.text) : !"<>,.?[]".includes(text)) return false;
  }
  return false;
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
