// Puts each seed into surroundings, makes each of its fixes, and compiles and runs the code before and after.
import { applyEdits } from "../../../server/src/engine/edits";
import { firstFixes } from "../../../server/src/engine/fixing";
import { fixAllAtOnce } from "../../support/steps";
import type { Facts } from "../../../server/src/analysis/facts";
import { PRESETS } from "../../../server/src/rules/defining/finding";
import { draftsIn, findingsOf, withText } from "../../rules/support";
import { analyse } from "../../support/analyse";
import { Random } from "../ranges/random";
import { type Dialect, type Home, type Results, ROWS, type Seed, type Unit } from "./dialect";

export interface Program extends Unit {
  seed: Seed;
  /** The seed stands alone. */
  isBare: boolean;
  versions: Version[];
}

export interface Version extends Unit {
  title: string;
  isSafe: boolean;
  /** It is a single fix of the seed's own rule. */
  isOwn: boolean;
  /** The rules that have more findings than before. */
  brought: string[];
}

export interface Violation {
  fault: string;
  before: string;
  after: string;
}

export interface Tally {
  /** Those that compile as they are. */
  programs: number;
  fixes: number;
  safe: number;
  /** The seeds that get no fix when they stand alone, or do not compile. */
  unfixed: Seed[];
  violations: Violation[];
}

/** The most programs that one run of a compiler takes, with their fixes. */
const BATCH = 1200;

export async function checkFixes(
  dialect: Dialect,
  target: Dialect["targets"][number],
  perSeed: number,
  randomSeed: number,
): Promise<Tally> {
  const empty = await analyse(dialect.id, "", dialect.fileName, target.target);
  const tally: Tally = { programs: 0, fixes: 0, safe: 0, unfixed: [], violations: [] };
  const seedsInBatch = Math.ceil(BATCH / (perSeed + 1));
  for (let first = 0; first < dialect.seeds.length; first += seedsInBatch) {
    let count = 0;
    const programs = dialect.seeds.slice(first, first + seedsInBatch).flatMap((seed) => {
      const random = new Random(`${randomSeed} ${target.title} ${seed.expression} ${seed.setup}`);
      const texts = new Set([
        bareText(dialect, seed),
        ...Array.from({ length: perSeed }, () => surrounded(dialect, seed, random)),
      ]);
      return [...texts].map((text, index): Program => {
        const versions = versionsOf(withText(empty, text), seed).map((each) => ({ ...each, id: `unit${count++}` }));
        return { id: `unit${count++}`, text, seed, isBare: index === 0, versions };
      });
    });
    const units = programs
      .filter(({ isBare, versions }) => isBare || versions.length > 0)
      .flatMap((each) => [each, ...each.versions]);
    judge(programs, dialect.run(units, target.isOld), tally);
  }
  return tally;
}

function bareText(dialect: Dialect, seed: Seed): string {
  return housed(dialect, dialect.headers[0], dialect.homes[0], seed, seed.expression, seed.sort);
}

function surrounded(dialect: Dialect, seed: Seed, random: Random): string {
  let { expression, sort } = seed;
  for (let depth = random.below(3); depth > 0; depth--) {
    const { template, gives } = random.pick(dialect.surroundings.filter(({ takes }) => takes.includes(sort)));
    expression = template.replace(/\$(?!["{])/g, () => asOperand(expression));
    sort = gives ?? sort;
  }
  const isConstant =
    !seed.setup && !/\b([a-z]|on|price|bytes|list|date|elapsed)\b/.test(expression.replace(/[\d.]+\w*/g, ""));
  const homes = dialect.homes.filter(
    (home) => (home.takes?.includes(sort) ?? true) && (isConstant || !home.isConstant),
  );
  return housed(dialect, random.pick(dialect.headers), random.pick(homes), seed, expression, sort);
}

/** Parentheses only where there is an operator outside any, so that a fix has to supply its own. */
function asOperand(expression: string): string {
  let outer = expression;
  while (/\([^()]*\)/.test(outer)) outer = outer.replace(/\([^()]*\)/g, "·");
  return /^[·\w.]*$/.test(outer.replace(/^· /, "·")) ? expression : `(${expression})`;
}

function housed(
  dialect: Dialect,
  header: string,
  home: Home,
  seed: Seed,
  expression: string,
  sort: Seed["sort"],
): string {
  const fill = (template = "") =>
    template.replace(/TYPE|OPERAND|\$/g, (mark) =>
      mark === "TYPE" ? dialect.types[sort] : mark === "$" ? expression : asOperand(expression),
    );
  return dialect.file(header, fill(home.members), `${seed.setup ? `${seed.setup}\n    ` : ""}${fill(home.body)}`);
}

/** Each fix alone, then what `--fix` and `--fix-unsafe` make of the whole. */
function versionsOf(facts: Facts, seed: Seed): Omit<Version, "id">[] {
  const { text } = facts.file;
  const check = (edited: string) => ({
    text: edited,
    findings: findingsOf(withText(facts, edited), "strict"),
    syntaxErrors: 0,
  });
  const start = check(text);
  const single = start.findings.flatMap(({ rule, fixes }) =>
    fixes.map(({ title, safety, edits }) => ({
      title,
      isSafe: safety === "safe",
      isOwn: rule === seed.rule,
      text: applyEdits(text, edits),
    })),
  );
  const together = (start.findings.length > 1 ? [true, false] : []).map((isSafe) => ({
    ...{ title: isSafe ? "--fix" : "--fix-unsafe", isSafe, isOwn: false },
    text: fixAllAtOnce(start, check, (findings) => firstFixes(findings, isSafe)).after.text,
  }));
  const distinct = together.filter((each) => each.text !== text && !single.some((other) => other.text === each.text));
  const before = countsIn(facts);
  return [...single, ...distinct].map((version) => {
    const counts = [...countsIn(withText(facts, version.text))];
    return { ...version, brought: counts.flatMap(([rule, count]) => (count > (before.get(rule) ?? 0) ? rule : [])) };
  });
}

function countsIn(facts: Facts): Map<string, number> {
  const counts = new Map<string, number>();
  for (const preset of PRESETS) {
    for (const { rule } of draftsIn(facts, preset))
      counts.set(`${rule} (${preset})`, (counts.get(`${rule} (${preset})`) ?? 0) + 1);
  }
  return counts;
}

export function judge(programs: Program[], results: Results, tally: Tally): void {
  for (const program of programs) {
    const before = results.values.get(program.id);
    if (program.isBare && !(before && program.versions.some(({ isOwn }) => isOwn))) tally.unfixed.push(program.seed);
    if (!before) continue;
    const kept = rowsKeptBy(
      programs.find(({ seed, isBare }) => isBare && seed === program.seed),
      results,
    );
    tally.programs++;
    for (const version of program.versions) {
      tally.fixes++;
      if (version.isSafe) tally.safe++;
      const faults = faultsOf(program, version, kept, results);
      if (faults.length > 0)
        tally.violations.push({ fault: `"${version.title}" ${faults[0]}`, before: program.text, after: version.text });
    }
  }
}

/** The rows on which every fix of the seed alone keeps its type and value. Whatever holds it must then keep its own. */
function rowsKeptBy(bare: Program, { values }: Results): number[] {
  const own = bare.versions.filter(({ isOwn }) => isOwn);
  const isKept = (row: number) => own.every(({ id }) => values.get(id)?.[row] === values.get(bare.id)?.[row]);
  // What a variable is given in the setup may become wider with no sign in the result.
  return own.length > 0 && !bare.seed.setup ? [...ROWS.keys()].filter(isKept) : [];
}

function faultsOf(program: Program, version: Version, kept: number[], { errors, values }: Results): string[] {
  if (errors.has(version.id)) return [`does not compile: ${errors.get(version.id)}`];
  const [before, after] = [values.get(program.id), values.get(version.id)];
  const mustKeep = (row: number) => {
    if (version.isSafe) return before[row] !== after[row];
    if (!version.isOwn || before[row].startsWith("throws") || !differ(before[row], after[row])) return false;
    return program.isBare ? isSpecialFor(program.seed, ROWS[row]) : kept.includes(row);
  };
  return [
    ...version.brought.map((rule) => `brings on ${rule}`),
    ...ROWS.flatMap((name, row) => (mustKeep(row) ? `turns ${before[row]} into ${after[row]} on the ${name} row` : [])),
  ];
}

/** A fix may widen the type, so only the values count. */
function differ(before: string, after: string): boolean {
  const [was, is] = [before, after].map((result) => result.slice(result.indexOf(" ") + 1));
  return was !== is && !(Number(was) === Number(is));
}

/** NaN and null keep their answers, and an infinity equals neither a number nor the other infinity. */
function isSpecialFor({ rule, expression, isAboutNaN }: Seed, row: (typeof ROWS)[number]): boolean {
  if (row === "NaN") return !isAboutNaN && /\b([xf]|price|date)\b|\bi (<<|%)/.test(expression);
  if (row === "null") return /\b[pqe]\b/.test(expression);
  return (row === "infinite" || row === "opposite") && rule === "float-equality" && /\b[xf]\b/.test(expression);
}

/** With the lines that the fix changes. */
export function describeViolation({ fault, before, after }: Violation): string {
  const only = (text: string, other: string) => text.split("\n").filter((line) => !other.split("\n").includes(line));
  return [
    fault,
    ...only(before, after).map((line) => `-${line}`),
    ...only(after, before).map((line) => `+${line}`),
  ].join("\n");
}
