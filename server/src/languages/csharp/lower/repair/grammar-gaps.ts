// Respells valid C# that the grammar rejects or misreads. Lowering reads names and operators from the text as written.
import { insertion, type Edit } from "../../../tree-sitter/edits";
import { field, walkRaw, type RawNode } from "../../../tree-sitter/raw";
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

/** Edits for code that parses with no error, but as something else. */
export function misreadingEdits(root: RawNode, text: string): Edit[] {
  const edits: Edit[] = [];
  walkRaw(root, (node) => {
    // `F<T>(n) * x` and `new A<T>(n) { … }` come as two comparisons and a cast. A named argument cannot be a cast.
    if (node.type === "cast_expression" && followsTypeArguments(text, node.start))
      edits.push(insertion(node.start + 1, "_:"));
    // So does the variable of `foreach (A<T> x in …)`, unless its type is an array.
    const target = node.type === "foreach_statement" ? field(node, "left") : undefined;
    if (target?.type === "binary_expression" || target?.type === "ref_expression")
      edits.push(insertion(lastToken(target).start, "[] "));
  });
  return edits;
}

function lastToken(node: RawNode): RawNode {
  while (node.children.length > 0) node = node.children.at(-1)!;
  return node;
}

function followsTypeArguments(text: string, offset: number): boolean {
  if (text[offset - 1] !== ">") return false;
  const before = text.slice(Math.max(0, offset - MAX_TYPE_ARGUMENTS_LENGTH), offset);
  return endsInTypeArguments(tokenize(before.slice(before.lastIndexOf("\n") + 1)));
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
