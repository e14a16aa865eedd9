// Decides from the cues of the rules that are on which code is worth a look.
import { remember } from "../../analysis/flow/definitions";
import type { Language } from "../../syntax/language";
import type { Span } from "../../syntax/tree";
import type { Rule } from "../defining/rule";
import { CueScan } from "./scan";

export type CueTest = (text: string, span: Span) => boolean;

const scans = new Map<string, CueScan>();

/** It is false only for code in which none of these rules would report. */
export function cueTestFor(language: Language, rules: readonly Rule[]): CueTest {
  if (rules.some(({ cues }) => !cues)) return () => true;
  const key = `${language.id} ${rules.map(({ id }) => id).join()}`;
  const scan = remember(
    scans,
    key,
    () =>
      new CueScan(
        language,
        rules.flatMap(({ cues }) => cues!),
      ),
  );
  return (text, span) => scan.finds(text, span);
}
