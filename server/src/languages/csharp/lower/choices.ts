// Notes in each tree of a file what the `#if` branches that it leaves out would change.
import type { BuildChoice, FunctionDeclaration, Node, SourceFile, Span, Variable } from "../../../syntax/tree";
import { contains, overlaps, walk } from "../../../syntax/walk";
import { negation } from "./conditions";
import type { Branch } from "./directives";
import { tokenize } from "./tokens";

interface Build {
  readonly file: SourceFile;
  readonly chains: readonly Branch[][];
}

/** A name that is declared or written, with all of the code that does so. */
interface Setting extends Span {
  readonly name: string;
  readonly isWrite: boolean;
}

type Member = Variable | FunctionDeclaration;

export function markChoices(builds: readonly Build[]): void {
  if (builds.every(({ chains }) => chains.length === 0)) return;
  const settings = builds.map(({ file }) => settingsIn(file));
  const names = new Map<number, readonly string[]>();
  for (const [at, { chains }] of builds.entries()) {
    for (const branch of chains.flat().filter(({ active }) => active)) {
      const within = settings[at]!.filter(({ start }) => branch.start <= start && start < branch.end);
      names.set(branch.start, [...(names.get(branch.start) ?? []), ...within.map(({ name }) => name)]);
    }
  }
  const parsed = new Set(names.keys());
  const unparsed = builds.flatMap(({ chains }) => chains.flat()).filter((each) => !parsed.has(each.start));
  for (const [at, { file, chains }] of builds.entries()) {
    const namesIn = (branch: Branch): string[] => [
      ...(names.get(branch.start) ?? []),
      ...unparsed.filter((each) => contains(branch, each)).flatMap((each) => wordsIn(file.text, each)),
    ];
    file.choices = chains.map((chain) => choiceOf(chain, namesIn));
    markMembers(file, file.choices, settings[at]!);
  }
}

/** A branch that no tree has may set any name in it, unless it is one like `#if false`, which no build has. */
function wordsIn(text: string, { start, end, conditions }: Branch): string[] {
  if (conditions.some(({ symbols, holds }) => symbols.length === 0 && !holds(() => false))) return [];
  return tokenize(text.slice(start, end)).flatMap((token) => (token.kind === "word" ? token.text : []));
}

function choiceOf(chain: readonly Branch[], namesIn: (branch: Branch) => string[]): BuildChoice {
  const tried = chain.slice(0, chain.findIndex(({ active }) => active) + 1 || undefined);
  const conditions = tried.map(({ active, condition }) => (active ? condition : negation(condition)));
  const skipped = chain.filter(({ active }) => !active);
  return {
    start: chain[0]!.start,
    end: chain.at(-1)!.end,
    conditions: conditions.filter(({ symbols }) => symbols.length > 0).map(({ text }) => text),
    skipped: skipped.map(({ start, end }) => ({ start, end })),
    hiddenNames: [...new Set(skipped.flatMap(namesIn))],
  };
}

function settingsIn(file: SourceFile): Setting[] {
  const settings: Setting[] = [];
  walk(file, (node) => {
    if (node.kind === "variable") settings.push({ ...node.nameSpan, name: node.name, isWrite: false });
    if (node.kind === "function") settings.push({ start: node.start, end: node.end, name: node.name, isWrite: false });
    if (node.kind !== "name" && node.kind !== "member") return;
    const writer = writerAround(node);
    if (writer) settings.push({ start: node.start, end: writer.end, name: node.name, isWrite: true });
  });
  return settings;
}

/** A write to an element counts as one to its array. */
function writerAround(name: Node): Node | undefined {
  let place = name;
  while (place.parent?.kind === "tuple" || (place.parent?.kind === "index" && place.parent.object === place))
    place = place.parent;
  const { parent } = place;
  if (parent?.kind === "assignment") return parent.target === place ? parent : undefined;
  if (parent?.kind === "unary") return parent.operator === "ref" ? parent : undefined;
  return parent?.kind === "update" || (parent?.kind === "opaque" && parent.broken) ? parent : undefined;
}

function markMembers(file: SourceFile, choices: readonly BuildChoice[], settings: readonly Setting[]): void {
  const writes = settings.filter(({ isWrite }) => isWrite);
  const changed = choices.map((choice) => {
    const written = writes.filter((write) => overlaps(write, choice) && !isAroundItsType(choice, file, write));
    return new Set([...choice.hiddenNames, ...written.map(({ name }) => name)]);
  });
  walk(file, (node) => {
    if ((node.kind !== "variable" && node.kind !== "function") || node.parent?.kind !== "type") return true;
    const deciding = choices.filter((choice, at) => changed[at]!.has(node.name) || shapes(choice, node));
    const conditions = new Set(deciding.flatMap((choice) => choice.conditions));
    if (conditions.size > 0) node.onlyUnder = [...conditions];
    return false;
  });
}

/** A write in a file that is all one branch is in every build that has the file. */
function isAroundItsType(choice: BuildChoice, { statements }: SourceFile, write: Span): boolean {
  const around = statements.find((statement) => contains(statement, write));
  return !!around && contains(choice, around);
}

/** Whether the choice makes a part of the member's value, or may leave the member to another file. */
function shapes(choice: BuildChoice, member: Member): boolean {
  const type = member.parent!;
  if (contains(choice, member) && type.kind === "type" && type.modifiers.partial) return true;
  // An enum member with no value counts those before it.
  const isCounted = member.kind === "variable" && member.role === "enumMember" && !member.init;
  const span = isCounted ? { start: type.start, end: member.end } : member;
  return overlaps(choice, span) && !contains(choice, span);
}
