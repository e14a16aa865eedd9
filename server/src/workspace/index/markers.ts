// The build and package files that show where a project or a module starts.
import path from "node:path";

export const REPOSITORIES = new Set([".git", ".hg", ".svn", ".jj"]);
const JAVA_MODULES = new Set(["pom.xml", "build.gradle", "build.gradle.kts"]);
const OTHER_MARKERS = new Set([
  ...["settings.gradle", "settings.gradle.kts", "build.xml", "Directory.Build.props", "Directory.Build.targets"],
  ...["package.json", "pnpm-workspace.yaml", "tsconfig.json", "jsconfig.json"],
]);

/** The languages whose files see each other without naming a path. */
export type CataloguedLanguage = "java" | "csharp";

export function marksModule(name: string, language: CataloguedLanguage): boolean {
  return language === "java" ? JAVA_MODULES.has(name) : name.endsWith(".csproj");
}

/** Whether a file of this name is a build or package file. */
export function isMarker(name: string): boolean {
  return JAVA_MODULES.has(name) || OTHER_MARKERS.has(name) || [".csproj", ".sln", ".slnx"].includes(path.extname(name));
}
