// Fills a language's templates with random types and expressions. The compiler says what the types come to.
import type { Sources } from "../../support/toolchains";
import type { Random } from "../ranges/random";

/**
 * In every template, `$T` is any numeric type, chosen anew each time, and `$A` and `$B` are chosen once for each
 * line; `$a` and `$b` are their boxed forms. `$E` is any expression, and `$I` an integral one.
 */
export interface Templates {
  types: Record<string, string>;
  /** `$BODY` stands for a run of statements. */
  files: Sources;
  /** Each is wrapped in a block of its own. */
  statements: string[];
  integrals: string[];
  literals: string[];
  operands: string[];
}

const STATEMENTS = 150;
const DEPTH = 3;

export function generate(templates: Templates, random: Random): Sources {
  const typeNames = Object.keys(templates.types);

  function expression(depth: number, integral: boolean): string {
    const [leaves, operators] = integral ? [templates.integrals, "+ - * & | ^"] : [templates.operands, "+ - * / %"];
    const inner = () => expression(depth - 1, integral);
    if (depth <= 0) return random.pick(templates.integrals.filter((leaf) => !leaf.includes("$")));
    const forms = [
      () => fill(random.pick(leaves), depth - 1),
      () => fill(random.pick(leaves), depth - 1),
      () => `${inner()} ${random.pick(operators.split(" "))} ${inner()}`,
      () => `(${inner()}) ${random.pick(["+", "-", "*"])} ${integral ? inner() : random.pick(templates.literals)}`,
      () => `${random.pick(integral ? ["-", "~"] : ["-", "+"])} ${inner()}`,
      () => `(${expression(depth - 1, true)} ${random.pick(["<<", ">>", ">>>"])} 3)`,
    ];
    return random.pick(forms)();
  }

  function fill(line: string, depth: number): string {
    const [a, b] = [random.pick(typeNames), random.pick(typeNames)];
    const holes = {
      BODY: () =>
        Array.from({ length: STATEMENTS }, () => `{ ${fill(random.pick(templates.statements), DEPTH)} }`).join("\n"),
      T: () => random.pick(typeNames),
      A: () => a,
      B: () => b,
      a: () => templates.types[a],
      b: () => templates.types[b],
      E: () => expression(depth, false),
      I: () => `(${expression(depth, true)})`,
    };
    return line.replace(/\$(BODY|[TABabEI])/g, (_, hole) => holes[hole]());
  }

  const fillFile = (text: string) =>
    text
      .split("\n")
      .map((line) => fill(line, DEPTH))
      .join("\n");
  return Object.fromEntries(Object.entries(templates.files).map(([name, text]) => [name, fillFile(text)]));
}
