// Looks for cues in a stretch of text.
import { addTo } from "../../analysis/memory";
import type { Language } from "../../syntax/language";
import { detached } from "../../syntax/strings";
import { isWordCode, Tokens } from "../../syntax/tokens";
import type { Span } from "../../syntax/tree";
import type { Cue } from "./cue";

/** Past this many, the spellings that were met are forgotten. */
const MAX_SPELLINGS = 100_000;

const NONE: readonly Cue[] = [];

export class CueScan {
  private readonly declared = new Map<string, Cue[]>();
  private readonly tested = new Map<string, Cue[]>();
  private readonly met = new Map<string, readonly Cue[]>();
  /** The bodies of one file are scanned in a row. */
  private lastFile = { text: "", answers: new Map<RegExp, boolean>() };

  constructor(
    private readonly language: Language,
    cues: Iterable<Cue>,
  ) {
    for (const cue of new Set(cues)) {
      for (const spelling of cue.spellings?.(language) ?? []) addTo(this.declared, spelling, cue);
      if (cue.like) addTo(this.tested, cue.like.kind, cue);
    }
  }

  /** True for all code of a language that cannot be split into tokens without a parse. */
  finds(text: string, span: Span): boolean {
    const { quotedEnd } = this.language;
    if (!quotedEnd) return true;
    const tokens = new Tokens(text, span, quotedEnd);
    let index = 0;
    const neighbour = (distance: number): string => tokens.at(index + distance);
    for (let token = tokens.at(0); token; token = tokens.at(++index)) {
      for (const { amid, file } of this.met.get(token) ?? this.meet(token))
        if ((!file || this.matches(text, file)) && (!amid || amid(neighbour))) return true;
    }
    return false;
  }

  private matches(text: string, pattern: RegExp): boolean {
    if (this.lastFile.text !== text) this.lastFile = { text, answers: new Map() };
    const { answers } = this.lastFile;
    if (!answers.has(pattern)) answers.set(pattern, pattern.test(text));
    return answers.get(pattern)!;
  }

  private meet(token: string): readonly Cue[] {
    const kind = kindOf(token);
    const alike = this.tested.get(kind)?.filter(({ like }) => like!.test(token, this.language)) ?? NONE;
    if (kind === "string") return alike;
    const cues = [...(this.declared.get(token) ?? NONE), ...alike];
    if (this.met.size >= MAX_SPELLINGS) this.met.clear();
    this.met.set(detached(token), cues.length > 0 ? cues : NONE);
    return cues;
  }
}

function kindOf(token: string): "word" | "number" | "string" | "operator" {
  if (/^[$@]*["']./s.test(token)) return "string";
  if (/^\.?\d/.test(token)) return "number";
  return isWordCode(token.charCodeAt(0)) ? "word" : "operator";
}
