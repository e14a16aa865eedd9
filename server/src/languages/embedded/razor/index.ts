// A Razor file, as the class that its compiler makes of it.
// That compiler needs .NET, and no well-kept parser of Razor is written in JavaScript, so this folder has a scanner.
import type { Parse } from "../../../syntax/language";
import { withinStack } from "../../../syntax/limits";
import { Excerpt, UNKNOWN } from "../excerpt";
import { classNameOf, hostOf, isRazor } from "../hosts";
import { Page } from "../page";
import { asPage, restore } from "../restore";
import { readMarkup } from "./markup";
import type { Header, Razor } from "./state";

const ALWAYS_USED = ["System", "System.Collections.Generic", "System.Linq", "System.Threading.Tasks"];

export function withRazor(parse: Parse): Parse {
  return (text, path) => {
    const host = hostOf(path);
    if (!isRazor(host)) return parse(text, path);
    const page = new Page(text, ["@*", "*@"]);
    const excerpt = withinStack(() => classOf(page, classNameOf(path), host === "razor"));
    const file = parse(excerpt.code, path);
    for (const tree of [file, ...file.variants]) asPage(restore(tree, excerpt), page, path);
    return file;
  };
}

function classOf(page: Page, name: string, isComponent: boolean): Excerpt {
  const header: Header = { usings: [], typeParameters: [] };
  const [members, body, out] = [new Excerpt(page), new Excerpt(page), new Excerpt(page)];
  const razor: Razor = { page, text: page.text, isComponent, header, members, out: body };
  readMarkup(razor, 0, "file");

  out.write(ALWAYS_USED.map((namespace) => `using ${namespace};\n`));
  for (const using of header.usings) out.write(using, ";\n");
  if (header.namespace) out.write("namespace ", header.namespace, ";\n");
  const typeParameters = header.typeParameters.length > 0 ? `<${header.typeParameters.join(", ")}>` : "";
  out.write(`partial class @${name}${typeParameters} : `, header.base ?? UNKNOWN, " {\n");
  // In a component's content, `context` is whatever that component gives it.
  out.write(`async Task ${UNKNOWN}_render(${isComponent ? `${UNKNOWN} context` : ""}) {\n`);
  out.append(body);
  out.write("\n}\n");
  out.append(members);
  out.write("\n}\n");
  return out;
}
