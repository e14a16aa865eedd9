import type { Facts } from "../../analysis/facts";
import type { Trials } from "../../analysis/trials/trials";
import type { Evidence, Grounds } from "../../analysis/trials/witness";
import type { LanguageId } from "../../syntax/language";
import type { Node, Span } from "../../syntax/tree";
import type { NodeOfKind } from "../../syntax/walk";
import type { Cue } from "../cues/cue";
import type { Offer, Settings } from "./finding";
import type { CodeWriter } from "../fixes/code";
import type { FixBuilder } from "../fixes/fixes";

/** Markdown, from which the rule's page and `numlint explain` are made. */
export interface RuleDocs {
  /** One line on what it reports. */
  readonly summary: string;
  readonly why: string;
  /** Members of a class in Java and C#; statements in TypeScript. The bad code is reported, and the good is not. */
  readonly example: { readonly language: LanguageId; readonly bad: string; readonly good: string };
  /** In two sentences or so: what makes it a warning, and what it is otherwise. */
  readonly levels: string;
  /** What a reader should know before taking its fixes. */
  readonly fixes?: string;
  /** Each kind of look-alike on which it says nothing. */
  readonly silent: readonly string[];
}

/**
 * A rule gives its evidence, and never a level. A `Witness` is one kind of `Grounds`.
 * The likeliest offer comes first, and those that could not be written are left out.
 */
export type Report = (
  at: Span,
  grounds: Evidence | Grounds,
  message: string,
  ...offers: (Offer | undefined | false)[]
) => void;

export interface Context {
  readonly facts: Facts;
  readonly trials: Trials;
  readonly settings: Settings;
  readonly code: CodeWriter;
  readonly fixes: FixBuilder;
  readonly report: Report;
}

/** A rule has a method for each kind of node that it looks at. */
export type Visitors = { readonly [Kind in Node["kind"]]?: (node: NodeOfKind<Kind>, context: Context) => void };

export interface Rule extends Visitors {
  readonly id: string;
  readonly languages: readonly LanguageId[];
  /**
   * For Java and C#. Whenever the rule reports, one of these stands in the outermost function body that holds the node
   * that it is looking at, or in the file if there is no such body. A rule with no list sees all code.
   */
  readonly cues?: readonly Cue[];
  /** Off in the `recommended` preset. */
  readonly strictOnly?: true;
  /** Its fixes compute the same formula more exactly, so one may be made as part of another rule's fix. */
  readonly refines?: true;
  /** It reports a missing test, which is a defect apart from any in the formula. No fix is refused on its account. */
  readonly standsApart?: true;
  /**
   * The rules whose findings give way where they hold one of this rule's or lie within it: the more general ones.
   * A released rule never gives way to a newer one, since baselines and suppression comments go by its id.
   */
  readonly supersedes?: readonly string[];
  readonly docs: RuleDocs;
}

export const ALL_LANGUAGES: readonly LanguageId[] = ["java", "csharp", "typescript"];

/** The languages that have integer types. */
export const TYPED_LANGUAGES: readonly LanguageId[] = ["java", "csharp"];

export function defineRule(rule: Rule): Rule {
  return rule;
}
