// The frameworks, the version of C# and the overflow checks of a .NET project.
import path from "node:path";
import { OLD_TARGETS, type Target } from "../../../syntax/target";
import { projectFiles, projectsIn } from "../usings";
import type { BuildFiles } from "./build-files";
import { lowest } from "./lowest";
import { Evaluation } from "./msbuild";
import { type Element, elementsAt, parseXml } from "./xml";

const OLD = OLD_TARGETS.csharp;

/** What "latest" is at least: the newest C# that numlint reads. */
const LATEST_CSHARP = 14;
const NAMED_VERSIONS = new Map([
  ...["latest", "latestmajor", "preview", "default"].map((name) => [name, LATEST_CSHARP] as const),
  ["iso-1", 1],
  ["iso-2", 2],
]);

/** .NET Framework, also as an old-style project writes it, and its relatives. */
const OLD_FRAMEWORK = /^(net\d{2,3}($|-)|v\d+\.\d|netcore\d|portable-|uap|mono|xamarin)/;

/** Each project in a folder compiles its files. With none, `module` is the folder of a Directory.Build.props. */
export function dotnetTarget(files: BuildFiles, module: string): Target | undefined {
  const projects = projectsIn(files.layout, module);
  if (projects.length > 0) return lowest(projects.map((project) => projectTarget(files, project)));
  // Some project links the file, and may name any framework.
  const props = path.join(module, "Directory.Build.props");
  const evaluation = new Evaluation(files, props);
  evaluation.import(props);
  return { ...OLD, overflow: overflowIn(evaluation) };
}

/** As MSBuild does, it evaluates a project with several frameworks again for each. */
function projectTarget(files: BuildFiles, project: string): Target {
  const root = files.parsed(project, parseXml);
  if (!root) return OLD;
  const evaluate = (given?: Record<string, string>): Evaluation => {
    const evaluation = new Evaluation(files, project, given);
    for (const file of projectFiles(files.layout, project)) evaluation.import(file);
    return evaluation;
  };
  const outer = evaluate();
  const single = outer.valuesOf("targetframework");
  const several = single.includes("") ? outer.valuesOf("targetframeworks").flatMap((list) => list.split(";")) : [];
  const targets = [
    ...namesAmong(single).map((name) => buildTarget(name, outer)),
    ...namesAmong(several).map((name) => buildTarget(name, evaluate({ targetframework: name }))),
  ];
  if (targets.length > 0) return lowest(targets)!;
  const oldStyle = lowest(outer.valuesOf("targetframeworkversion").map((name) => buildTarget(name, outer)))!;
  return oldStyle.isDeclared && !refersToNumerics(root) ? { ...oldStyle, lacksBigInteger: true } : oldStyle;
}

/** An old-style project has only the assemblies that it lists. */
function refersToNumerics(project: Element): boolean {
  const references = elementsAt(project, "ItemGroup", "Reference");
  return references.some(({ attributes }) => /^System\.Numerics\s*(,|$)/.test(attributes.Include ?? ""));
}

function namesAmong(values: readonly string[]): string[] {
  return [...new Set(values.map((value) => value.trim()).filter(Boolean))];
}

function buildTarget(framework: string, evaluation: Evaluation): Target {
  const library = libraryOf(framework.toLowerCase());
  const usual = defaultSyntax(framework.toLowerCase(), library ?? OLD.library);
  const versions = evaluation.valuesOf("langversion").map((each) => (each ? syntaxOf(each.toLowerCase()) : usual));
  return {
    library: library ?? OLD.library,
    syntax: Math.min(...versions),
    overflow: overflowIn(evaluation),
    isDeclared: library !== undefined,
    ...(/^(net|v)[1-3]\.?\d($|-)/i.test(framework) && { lacksBigInteger: true }),
  };
}

function libraryOf(framework: string): number | undefined {
  const version = Number(/^net(?:standard|coreapp)?(\d+\.\d+)(?:\.\d)?(?:$|-)/.exec(framework)?.[1]);
  // "net4.8" is another way to write "net48".
  if (version) return /^net[1-4]\./.test(framework) ? OLD.library : Math.max(version, OLD.library);
  return OLD_FRAMEWORK.test(framework) ? OLD.library : undefined;
}

function syntaxOf(langVersion: string): number {
  return NAMED_VERSIONS.get(langVersion) ?? (/^\d+(\.\d)?$/.test(langVersion) ? Number(langVersion) : OLD.syntax);
}

function defaultSyntax(framework: string, library: number): number {
  if (library >= 5) return library + 4;
  return library >= 3 || framework === "netstandard2.1" ? 8 : OLD.syntax;
}

function overflowIn(evaluation: Evaluation): Target["overflow"] {
  const checks = evaluation.valuesOf("checkforoverflowunderflow").map((value) => /^(true|on|yes)$/i.test(value));
  return !checks.includes(true) ? "wrap" : checks.includes(false) ? "varies" : "throw";
}
