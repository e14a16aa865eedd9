// The Java release of a Maven module.
import path from "node:path";
import type { Target } from "../../../syntax/target";
import type { BuildFiles } from "./build-files";
import { javaTarget } from "./java";
import { lowest } from "./lowest";
import { type Element, elementsAt, parseXml, textAt } from "./xml";

/** Ends a circle of properties. */
const MAX_SUBSTITUTIONS = 20;

/** Any profile may be switched on, so the module gets the lowest release that one of them gives. */
export function mavenTarget(files: BuildFiles, module: string): Target | undefined {
  const poms = lineage(files, path.join(module, "pom.xml"));
  const profilesOf = (pom: Element): Element[] => elementsAt(pom, "profiles", "profile");
  const isDefault = (profile: Element): boolean => textAt(profile, "activation", "activeByDefault") === "true";
  const targetWith = (chosen?: Element): Target =>
    targetOf(
      poms.flatMap((pom) => [
        ...profilesOf(pom).filter((it) => it === chosen),
        ...profilesOf(pom).filter(isDefault),
        pom,
      ]),
    );
  return lowest([targetWith(), ...poms.flatMap(profilesOf).map(targetWith)]);
}

/** A pom, then its parents as far as they are on disk. */
function lineage(files: BuildFiles, start: string): Element[] {
  const poms: Element[] = [];
  let [file, pom] = [start, files.parsed(start, parseXml)];
  while (pom && !poms.includes(pom)) {
    poms.push(pom);
    const wanted = textAt(pom, "parent", "artifactId");
    const relative = textAt(pom, "parent", "relativePath") ?? "../pom.xml";
    if (!wanted || !relative) break;
    const named = path.resolve(path.dirname(file), relative.replaceAll("\\", "/"));
    file = files.isFile(named) ? named : path.join(named, "pom.xml");
    pom = files.parsed(file, parseXml);
    if (pom && textAt(pom, "artifactId") !== wanted) break;
  }
  return poms;
}

/** `layers` are poms and profiles. In each list here, the first to have a value outranks the rest. */
function targetOf(layers: readonly Element[]): Target {
  const property = (name: string): string | undefined => firstText(layers, "properties", name);
  const plugins = [["build"], ["build", "pluginManagement"]]
    .flatMap((section) => layers.flatMap((layer) => elementsAt(layer, ...section, "plugins", "plugin")))
    .filter((plugin) => textAt(plugin, "artifactId") === "maven-compiler-plugin");
  const releases = compilations(plugins).flatMap((holders) => {
    const setting = (name: string): string | undefined =>
      interpolate(firstText(holders, "configuration", name) ?? property(`maven.compiler.${name}`), property);
    const release = setting("release");
    const levels = release ? [release] : [setting("source"), setting("target")].filter(Boolean);
    // Spring Boot's parent, which is not on disk, takes the release from java.version.
    return levels.length > 0 ? levels : [interpolate(property("java.version"), property)];
  });
  return javaTarget(releases);
}

/** For each run of the compiler, the elements that may configure it. */
function compilations(plugins: readonly Element[]): Element[][] {
  const executions = plugins.flatMap((plugin) => elementsAt(plugin, "executions", "execution"));
  const ids = new Set(["default-compile", ...executions.map((execution) => textAt(execution, "id"))]);
  return [...ids].map((id) => [...executions.filter((execution) => textAt(execution, "id") === id), ...plugins]);
}

function firstText(elements: readonly Element[], ...names: string[]): string | undefined {
  return elements.map((element) => textAt(element, ...names)).find((text) => text !== undefined);
}

/** A property with no value stays as it is written. */
function interpolate(text: string | undefined, property: (name: string) => string | undefined): string | undefined {
  for (let count = 0; text?.includes("${") && count < MAX_SUBSTITUTIONS; count++) {
    text = text.replace(/\$\{([^${}]*)\}/, (written, name: string) => property(name) ?? written);
  }
  return text;
}
