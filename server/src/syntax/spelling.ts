// How a language writes the code of a fix.
import type { MathFunction } from "../numbers/operations";
import type { FloatValue, NumericKind, NumericValue } from "../numbers/value";
import type { Idiom } from "./idioms";
import type { SourceFile, Span } from "./tree";

/**
 * An expression with holes. `$0`, `$1` and so on are filled with code, in parentheses where it needs them, and
 * `{java.lang.Math}` is a library type, by the shortest name that works at that place.
 */
export type Template = string;

export interface ExpressionFile {
  readonly path: string;
  readonly text: string;
  /** Where the expression starts in `text`. */
  readonly start: number;
}

export interface Spelling {
  /** A finite value as a literal of its own type: `1L`, `0.5f`, `2n`. None where the type has no literals. */
  literal(value: NumericValue): string | undefined;

  /** NaN or an infinity, by its name. */
  nonFinite(value: FloatValue): string;

  /** The callee that computes `name` on arguments of this kind. */
  mathFunction(name: MathFunction, kind: NumericKind): Template | undefined;

  /** `$0` converted to this kind. */
  cast(kind: NumericKind): Template;

  /** The insertion that lets a file use a library type by its simple name. */
  importOf(file: SourceFile, qualifiedName: string): Span & { readonly newText: string };

  /** A file that holds one expression, with the platform's Math in reach. */
  expressionFile(expression: string): ExpressionFile;

  /** The ways of saying a thing that each language says differently. One that it cannot say is left out. */
  readonly idioms: Idioms;
}

export type Idioms = Readonly<Partial<Record<Idiom, Template>>>;
