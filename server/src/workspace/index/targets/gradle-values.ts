// The Java version that an expression of a Gradle script stands for.
import type { Statement } from "./gradle-script";

/** Where a name may get its value. */
export interface Names {
  readonly statements: readonly Statement[];
  property(name: string): string | undefined;
  catalogued(name: string): string | undefined;
}

/** Ends a circle of variables. */
const MAX_STEPS = 100;
/** No way to write a version is longer. */
const MAX_LENGTH = 300;

/** Each stands for the same version as its group. */
const WRAPPERS = [
  /^(?:[\w.]*(?:JavaVersion\.(?:toVersion|valueOf)|JavaLanguageVersion\.of|Integer\.(?:parseInt|valueOf)))?\((.*)\)$/,
  /^(.*)(?:\.(?:get|toInt|toInteger|toString|asInt|getMajorVersion)\(\)|\.majorVersion|!!| as \w+)$/,
  /^[\w.]+\s*=(?!=)(.*)$/,
  /^"\$\{(.*)\}"$/,
  /^"\$([\w.]+)"$/,
];
const LITERAL = /^["']?(?:[\w.]*\.)??(?:VERSION_)?(\d[\d._]*)["']?$/;
const OWNER = /^(?:(?:project|rootProject|providers|ext|extra)\.)+/;
const PROPERTY =
  /^(?:(?:property|findProperty|gradleProperty|get)\(|(?:ext|extra|properties)\[)["']([\w.-]+)["'][)\]]$/;
const ASSIGNMENT =
  /^(?:(?:\w+\s+){0,3}([\w.]+)(?:\s*:\s*[\w.?]+)?|[\w.]*(?:ext|extra)\[["']([\w.-]+)["']\])\s*=(?!=)(.*)$/;

/** One for each value that it may have, and undefined for one that takes running the script to know. */
export function versionsOf(expression: string, names: Names): (string | undefined)[] {
  const versions: (string | undefined)[] = [];
  const pending = [expression];
  for (const [step, each] of pending.entries()) {
    if (step > MAX_STEPS || each.length > MAX_LENGTH) return [undefined];
    const text = each.trim();
    const literal = LITERAL.exec(text)?.[1];
    const next = literal ? [] : meaningsOf(text, names);
    if (next.length === 0) versions.push(literal?.replaceAll("_", "."));
    pending.push(...next);
  }
  return versions;
}

function meaningsOf(text: string, names: Names): string[] {
  const inner = WRAPPERS.map((wrapper) => wrapper.exec(text)?.[1]).find((each) => each && isBalanced(each));
  if (inner) return [inner];
  const bare = text.replace(OWNER, "");
  const catalogued = /^libs\.versions\.([\w.]+)$/.exec(bare)?.[1];
  if (catalogued) return [names.catalogued(catalogued) ?? ""];
  const name = PROPERTY.exec(bare)?.[1] ?? bare;
  // `val release = property("release")` does not mean itself.
  const assigned = assignedTo(name, names.statements).filter((value) => name === bare || !value.includes(bare));
  return assigned.length > 0 ? assigned : [names.property(name)].filter((each) => each !== undefined);
}

function assignedTo(name: string, statements: readonly Statement[]): string[] {
  return statements.flatMap(({ text }) => {
    const [, variable, key, value] = (text.includes(name) && ASSIGNMENT.exec(text)) || [];
    return value && (key ?? variable?.replace(OWNER, "")) === name ? [value] : [];
  });
}

function isBalanced(text: string): boolean {
  let depth = 0;
  return [...text].every((each) => (depth += each === "(" ? 1 : each === ")" ? -1 : 0) >= 0) && depth === 0;
}
