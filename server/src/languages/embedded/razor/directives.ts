// Reads Razor's directives, which shape the class and render nothing.
import { lineEnd, skip } from "../../../syntax/strings";
import type { Span } from "../../../syntax/tree";
import { matchAt, trimmed } from "../scanning";
import { readBlock, readStatements } from "./code";
import { readMarkup } from "./markup";
import type { Razor } from "./state";

const MEMBERS = /@(code|functions)\s*\{/y;
const SECTION = /@section\s+\w+\s*\{/y;
/** Of ASP.NET before Core. */
const HELPER = /@helper(?=\s+\w+\s*\()/y;

const SHARED = "page|using|namespace|inherits|implements|inject|attribute";
const IN_COMPONENTS = lineDirective(`${SHARED}|layout|typeparam|rendermode|preservewhitespace`);
const IN_VIEWS = lineDirective(`${SHARED}|model|addTagHelper|removeTagHelper|tagHelperPrefix`);

/** Elsewhere on a line, `@page` is a variable. */
function lineDirective(names: string): RegExp {
  return new RegExp(String.raw`(?<=(?:^|[\r\n{;]|\*@)[ \t]*)@(${names})(?=[ \t]|[\r\n]|$)`, "y");
}

/** Gives the end of the directive whose `@` is at `start`, if there is one. */
export function readDirective(razor: Razor, start: number, beforeWriting: () => void): number | undefined {
  const { text, members } = razor;
  const amongMembers = { ...razor, out: members };
  if (matchAt(MEMBERS, text, start)) {
    beforeWriting();
    return readBlock(amongMembers, skip(MEMBERS, text, start) - 1);
  }
  if (!razor.isComponent && matchAt(SECTION, text, start)) {
    beforeWriting();
    razor.out.write("{\n");
    const end = readMarkup(razor, skip(SECTION, text, start), "section");
    razor.out.write("}\n");
    return end;
  }
  if (!razor.isComponent && matchAt(HELPER, text, start)) {
    beforeWriting();
    members.write("\nobject");
    return readStatements(amongMembers, skip(HELPER, text, start), true);
  }
  const [whole, name] = matchAt(razor.isComponent ? IN_COMPONENTS : IN_VIEWS, text, start) ?? [];
  if (!whole) return undefined;
  beforeWriting();
  const from = start + whole.length;
  const rest = text.slice(from, lineEnd(text, from));
  const length = name === "page" || name === "attribute" ? rest.length : rest.search(/;|@\*|\/\/|$/);
  apply(razor, name!, trimmed(text, { start: from, end: from + length }));
  return from + length;
}

function apply({ header, members, page }: Razor, name: string, rest: Span): void {
  const words = page.slice(rest);
  if (!/^[\p{ID_Start}_(@][\p{ID_Continue}\s.,:=<>()[\]?@]*(?<![.,<:=(])$/u.test(words)) return;
  if (name === "using") header.usings.push({ start: page.text.lastIndexOf("using", rest.start - 1), end: rest.end });
  else if (name === "namespace") header.namespace = rest;
  else if (name === "inherits") header.base = rest;
  else if (name === "typeparam") header.typeParameters.push(words.split(/\s/)[0]!);
  else if (name === "model") members.write("\npublic ", rest, " Model { get; set; }\n");
  else if (name === "inject" && /\s\S+$/.test(words)) members.write("\npublic ", rest, " { get; set; }\n");
}
