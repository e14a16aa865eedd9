// Valid Java that the grammar rejects, respelt as something that it accepts. Lowering reads the real text.
import { fill, type Patch, type Token } from "./tokens";

export function grammarPatches(tokens: Token[]): Patch[] {
  return tokens.flatMap((token, index) => {
    const next = tokens[index + 1];
    if (token.kind === "number") return token.text.includes("_") ? fill(token, "1") : [];
    if (token.kind === "word" && token.text.includes("\\")) return fill(token, "x");
    switch (token.text) {
      case "@":
        return varargsAnnotationPatches(tokens, index);
      case "module":
        return tokens[index - 1]?.text === "import" && next?.kind === "word" ? fill(token, " ") : [];
      case "this":
      case "super":
        // As a call of a method, it may follow other statements.
        return next?.text === "(" ? fill(token, "x") : [];
      case "case":
        return caseLabelPatches(tokens, index + 1);
      case "instanceof":
        return readPattern(tokens, index + 1)?.patches ?? [];
      default:
        return [];
    }
  });
}

/** Drops the annotation in `String @Nullable ... names`. */
function varargsAnnotationPatches(tokens: Token[], at: number): Patch[] {
  let end = at;
  while ((tokens[end]?.text === "@" || tokens[end]?.text === ".") && tokens[end + 1]?.kind === "word") end += 2;
  return tokens[end]?.text === "." ? tokens.slice(at, end).map((token) => fill(token, " ")) : [];
}

/** The patterns after the first in `case A _, B _` declare nothing and hold no expression, so they can go. */
function caseLabelPatches(tokens: Token[], from: number): Patch[] {
  const first = readPattern(tokens, from);
  if (!first) return [];
  let end = first.end;
  while (tokens[end]?.text === ",") {
    const next = readPattern(tokens, end + 1);
    if (!next) break;
    end = next.end;
  }
  return [...first.patches, ...tokens.slice(first.end, end).map((token) => fill(token, " "))];
}

const NESTING = new Map(Object.entries({ "(": 1, "<": 1, "[": 1, ")": -1, ">": -1, "]": -1 }));

/** Finds the end of the pattern at `from`, drops each `final` and joins each qualified record name. None for a constant. */
function readPattern(tokens: Token[], from: number): { end: number; patches: Patch[] } | undefined {
  const patches: Patch[] = [];
  let depth = 0;
  for (let index = from, nameStart = from; index < tokens.length; index++) {
    const token = tokens[index]!;
    const previous = index > from ? tokens[index - 1] : undefined;
    if (token.text === "final") patches.push(fill(token, " "));
    else if (token.kind === "word") {
      const followsType =
        previous && previous.text !== "final" && (previous.kind === "word" || NESTING.get(previous.text) === -1);
      if (depth === 0 && followsType) return { end: index + 1, patches };
      if (previous?.text !== ".") nameStart = index;
    } else if (NESTING.has(token.text)) {
      if (!previous) return undefined;
      if (token.text === "(" && previous.kind === "word")
        patches.push(fill({ start: tokens[nameStart]!.start, end: previous.end }, "x"));
      depth += NESTING.get(token.text) ?? 0;
      if (depth < 0) return undefined;
      if (depth === 0 && token.text === ")") return { end: index + 1, patches };
    } else if (token.text !== "." && !(depth > 0 && (token.text === "," || token.text === "?"))) return undefined;
  }
  return undefined;
}
