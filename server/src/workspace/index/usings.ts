// The `<Using>` items of a C# project, as the source that the SDK generates from them.
import path from "node:path";
import sax from "sax";
import { readText } from "./disk";
import type { Layout } from "./layout";

type Attributes = Readonly<Record<string, string | undefined>>;

export function projectsIn(layout: Layout, module: string): string[] {
  return layout.markersIn(module).flatMap((name) => (name.endsWith(".csproj") ? path.join(module, name) : []));
}

/** The files that MSBuild reads for a project, in its order. */
export function projectFiles(layout: Layout, project: string): string[] {
  const inherited = (wanted: string): string[] => {
    const folder = layout.nearest(project, (name) => name === wanted);
    return folder ? [path.join(folder, wanted)] : [];
  };
  return [...inherited("Directory.Build.props"), project, ...inherited("Directory.Build.targets")];
}

export function generatedUsings(files: readonly string[]): string {
  let items: { name: string; directive: string }[] = [];
  for (const { Include, Remove, Alias, Static } of files.flatMap(usingItems)) {
    const prefix = Alias ? `${Alias} = ` : Static?.toLowerCase() === "true" ? "static " : "";
    items = items.filter(({ name }) => !namesIn(Remove).includes(name));
    items.push(...namesIn(Include).map((name) => ({ name, directive: `global using ${prefix}${name};\n` })));
  }
  return items.map(({ directive }) => directive).join("");
}

/** A name that needs a property's value is left out. */
function namesIn(list: string | undefined): string[] {
  return (list?.split(";") ?? []).map((name) => name.trim()).filter((name) => name && !name.includes("$("));
}

/** An item under a condition may not apply, so it is left out. */
function usingItems(file: string): Attributes[] {
  const items: Attributes[] = [];
  const conditional: boolean[] = [];
  const parser = sax.parser(true);
  parser.onopentag = ({ name, attributes }) => {
    conditional.push("Condition" in attributes || name === "Choose");
    if (name === "Using" && !conditional.includes(true)) items.push(attributes as Attributes);
  };
  parser.onclosetag = () => conditional.pop();
  parser.onerror = () => parser.resume();
  parser.write(readText(file) ?? "");
  return items;
}
