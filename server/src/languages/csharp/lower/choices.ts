// Notes in each tree of a file what the `#if` branches that it leaves out would change.
import { Body } from "../../../syntax/bodies";
import type { BuildChoice, FunctionDeclaration, Node, SourceFile, Span, Variable } from "../../../syntax/tree";
import { contains, walk } from "../../../syntax/walk";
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
  const settings = builds.map(({ file, chains }) => settingsIn(file, chains.flat()));
  const names = new Map<number, readonly string[]>();
  for (const [at, { chains }] of builds.entries()) {
    for (const branch of chains.flat().filter(({ active }) => active)) {
      const within = settings[at]!.slice(
        countBefore(settings[at]!, branch.start),
        countBefore(settings[at]!, branch.end),
      );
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

/** Only those at a branch matter, so a function body that touches none is not read. */
function settingsIn(file: SourceFile, branches: readonly Span[]): Setting[] {
  const settings: Setting[] = [];
  const touching = overlapFinder(branches.toSorted((a, b) => a.start - b.start));
  walk(file, (node) => {
    if (node instanceof Body) return touching(node).length > 0;
    if (node.kind === "variable") settings.push({ ...node.nameSpan, name: node.name, isWrite: false });
    if (node.kind === "function") settings.push({ start: node.start, end: node.end, name: node.name, isWrite: false });
    if (node.kind !== "name" && node.kind !== "member") return;
    const writer = writerAround(node);
    if (writer) settings.push({ start: node.start, end: writer.end, name: node.name, isWrite: true });
  });
  return settings.sort((a, b) => a.start - b.start);
}

/** How many of the sorted spans start before an offset. */
function countBefore(spans: readonly Span[], offset: number): number {
  let [low, high] = [0, spans.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (spans[middle]!.start < offset) low = middle + 1;
    else high = middle;
  }
  return low;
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
  const changing = new Map<string, Set<BuildChoice>>();
  const note = (name: string, choice: BuildChoice): void =>
    void changing.set(name, (changing.get(name) ?? new Set<BuildChoice>()).add(choice));
  for (const choice of choices) for (const name of choice.hiddenNames) note(name, choice);
  const touching = overlapFinder(choices);
  for (const write of settings.filter(({ isWrite }) => isWrite)) {
    for (const choice of touching(write)) if (!isAroundItsType(choice, file, write)) note(write.name, choice);
  }
  walk(file, (node) => {
    if ((node.kind !== "variable" && node.kind !== "function") || node.parent?.kind !== "type") return true;
    const span = sourceOf(node);
    // A part of a class may leave the member to another file.
    const isPart = node.parent.modifiers.partial;
    const shaping = touching(span).filter((choice) => isPart || !contains(choice, span));
    const conditions = new Set([...(changing.get(node.name) ?? []), ...shaping].flatMap((choice) => choice.conditions));
    if (conditions.size > 0) node.onlyUnder = [...conditions];
    return false;
  });
}

/** Finds the choices or branches that start within a span or lie around its start. They are sorted, and nest. */
function overlapFinder<Choice extends Span>(choices: readonly Choice[]): (span: Span) => Choice[] {
  const outer = new Map<Choice, Choice | undefined>();
  const around = (last: Choice | undefined, offset: number): Choice[] => {
    const found: Choice[] = [];
    for (let choice = last; choice; choice = outer.get(choice)) if (offset < choice.end) found.push(choice);
    return found;
  };
  for (const [at, choice] of choices.entries()) outer.set(choice, around(choices[at - 1], choice.start)[0]);
  return ({ start, end }) => {
    const first = countBefore(choices, start);
    return [...around(choices[first - 1], start), ...choices.slice(first, countBefore(choices, end))];
  };
}

/** A write in a file that is all one branch is in every build that has the file. */
function isAroundItsType(choice: BuildChoice, { statements }: SourceFile, write: Span): boolean {
  const around = statements.find((statement) => contains(statement, write));
  return !!around && contains(choice, around);
}

/** The code that gives a member its value. An enum member with none written counts those before it. */
function sourceOf(member: Member): Span {
  const isCounted = member.kind === "variable" && member.role === "enumMember" && !member.init;
  return isCounted ? { start: member.parent!.start, end: member.end } : member;
}
