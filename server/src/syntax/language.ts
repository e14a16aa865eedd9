// All that differs between languages. The analysis and the rules see a language through this file alone.
import type { Interval } from "../numbers/interval";
import type { MathFunction, NumericOperator, Outcome, SignOperator } from "../numbers/operations";
import type { Rational } from "../numbers/rational";
import type { NumericKind, NumericValue, Value } from "../numbers/value";
import type { Roles } from "./roles";
import type { Spelling } from "./spelling";
import type { QuotedEnd } from "./tokens";
import type { Traits } from "./traits";
import type { Declaration, FunctionDeclaration, SourceFile, Span } from "./tree";

/** "typescript" takes in JavaScript, JSX and TSX. */
export type LanguageId = "java" | "csharp" | "typescript";

export interface Language {
  readonly id: LanguageId;
  /** Never throws on bad syntax: what does not parse becomes a broken `Opaque`. The tree comes back linked. */
  readonly parse: Parse;
  /** The part of `parse`, and of reading the wanted bodies, that another thread can do. */
  readonly parseAhead?: (text: string, isWanted: (body: Span) => boolean) => ParsedAhead[];
  /** None where only a parser can tell code from text, as with JavaScript's regular expressions and JSX. */
  readonly quotedEnd?: QuotedEnd;
  readonly arithmetic: Arithmetic;
  readonly library: Library;
  readonly roles: Roles;
  readonly spelling: Spelling;
  readonly traits: Traits;
  /** The values that a library member can give, where that is fewer than its type allows. */
  readonly memberRange: (name: string, args: readonly (Interval | undefined)[]) => Interval | undefined;
}

/** The extension of `path` picks the dialect. */
export type Parse = (text: string, path: string) => SourceFile;

export type Parsers = Pick<Language, "parse" | "parseAhead" | "quotedEnd">;

/** Plain data, which only its language can read. */
export interface ParsedAhead {
  readonly language: LanguageId;
  readonly text: string;
  readonly tree: Int32Array;
}

export interface NumberLiteral {
  readonly value: NumericValue;
  /** The number that the digits spell, before rounding or wrapping. None where it is too large to hold: `1e999999999`. */
  readonly written: Rational | undefined;
  readonly radix: 2 | 8 | 10 | 16;
}

/** An operand's type and, where the compiler can use it, its constant value: in C#, `aUint + 1` is a `uint`. */
export interface Operand {
  readonly kind: NumericKind;
  readonly constant?: Value;
}

/** Whether integer overflow wraps or throws. Only C# has a choice. */
export type Overflow = "wrap" | "throw";

export interface Arithmetic {
  /** The language's own name: "double", "ulong", "number". */
  typeName(kind: Value["kind"]): string;

  /**
   * Reads a number or character literal; none where the compiler rejects its form or an integer does not fit.
   * A float that overflows or underflows is read as infinity or zero, so that a rule can say so.
   * `negated` says that a minus sign stands directly before it, and gives the literal the value that this sign then
   * negates: Java's `2147483648` is only legal there, and C#'s is then an `int`. Both come back as `int` MIN_VALUE.
   */
  literal(text: string, negated: boolean): NumberLiteral | undefined;

  /** The type of `operator x`. */
  unaryKind(operator: SignOperator, operand: Operand): NumericKind | undefined;

  /** The type in which `left operator right` is computed, which is also its type unless it is a comparison. */
  binaryKind(operator: NumericOperator, left: Operand, right: Operand): NumericKind | undefined;

  /** The type of `condition ? left : right`. */
  conditionalKind(left: Operand, right: Operand): NumericKind | undefined;

  /** Whether an argument converts to `target` with no cast. */
  widens(operand: Operand, target: NumericKind): boolean;

  unary(operator: SignOperator, operand: NumericValue, overflow: Overflow): Outcome | undefined;

  /**
   * The operands come converted to `binaryKind`, except the count of a shift; with no such kind, they come as they are.
   * `folded` says that the compiler works the result out, which in C# is not always what the runtime would give.
   */
  binary(
    operator: NumericOperator,
    left: NumericValue,
    right: NumericValue,
    overflow: Overflow,
    folded?: boolean,
  ): Outcome | undefined;

  /** A cast, or an implicit conversion. */
  convert(value: NumericValue, target: NumericKind, overflow: Overflow, folded?: boolean): Outcome | undefined;

  /** What the library's `owner.member` computes: "java.lang.Math" and "pow"; "" and "BigInt" for a global. */
  mathFunction(owner: string, member: string): MathFunction | undefined;

  /** Every member name for which `mathFunction` has an answer. */
  readonly mathNames: ReadonlySet<string>;

  /** The arguments come converted to the parameters' types, an enum as its integer. `result` is the return type. */
  call(name: MathFunction, args: readonly Value[], result: Value["kind"]): Outcome | undefined;
}

/** The platform's declarations, decoded on first use. Each is linked, inside a `Namespace` that names its package. */
export interface Library {
  /**
   * What a namespace declares under a name, C# types of every arity among them. Nested types are members of the outer
   * type. JavaScript's globals are in the namespace "", where `Math` is both an interface and a variable.
   */
  declarations(namespace: string, name: string): readonly Declaration[];

  /** Whether this dotted name is a namespace, or the start of one. */
  hasNamespace(name: string): boolean;

  /** C#'s extension methods of this name. */
  extensionMethods(name: string): readonly FunctionDeclaration[];
}
