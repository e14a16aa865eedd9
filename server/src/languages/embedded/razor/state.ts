// What the parts of the Razor scanner share.
import { skipPast } from "../../../syntax/strings";
import type { Span } from "../../../syntax/tree";
import type { Excerpt } from "../excerpt";
import type { Page } from "../page";

/** What the directives say of the class. */
export interface Header {
  readonly usings: Span[];
  readonly typeParameters: string[];
  namespace?: Span;
  base?: Span;
}

export interface Razor {
  readonly page: Page;
  readonly text: string;
  /** A .razor file, and not a .cshtml view. */
  readonly isComponent: boolean;
  readonly header: Header;
  readonly members: Excerpt;
  /** Where code goes now: to the method that renders the markup, or among the members. */
  readonly out: Excerpt;
}

/** Gives the end of the `@* *@` that starts at `start`. */
export function readComment({ page, text }: Razor, start: number): number {
  const end = skipPast("*@", text, start + 2);
  page.comments.push({ start, end });
  return end;
}
