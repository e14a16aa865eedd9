import type { IDEAL_CONSTANTS } from "../numbers/ideal";
import type { Primitive } from "./tree";

/** How a language finds names and types. Library types go by their qualified names. */
export interface Traits {
  /** What runs the code, as a message names it. */
  readonly runtime: string;

  /**
   * - "packages": flat packages, and a single import outranks the file's own package
   * - "namespaces": nested namespaces, each with its own imports
   * - "modules": each file is a scope; a declaration is visible in its whole block, and members need `this.`
   */
  readonly scoping: "packages" | "namespaces" | "modules";

  /** Searched last, with no import. */
  readonly implicitNamespaces: readonly string[];

  /** Whether a project can turn `implicitNamespaces` off, so that a fix must not rely on them. */
  readonly implicitNamespacesAreOptional: boolean;

  /** Whether a pattern's variable outlives its statement even where the match may have failed. */
  readonly patternVariablesLeak: boolean;

  /**
   * - "phases": the most specific of those that need no boxing, else boxing, else a variable argument list
   * - "betterness": the best conversion for each argument, in the most derived type that has a match
   * - "order": the first that fits
   */
  readonly overloading: "phases" | "betterness" | "order";

  /**
   * What a nullable primitive is.
   * - "wrapper": an object of its class, which operators unbox
   * - "lifted": a `nullableType`, which operators pass on
   * - "union": the same value, or nothing
   */
  readonly nullability: "wrapper" | "lifted" | "union";

  /** Whether classes can define operators and conversions, so that an operand of unknown type could do anything. */
  readonly userOperators: boolean;

  /** Whether arithmetic takes any operand for a number, and one type holds both whole and fractional values. */
  readonly singleNumberType: boolean;

  /** Whether a line break can end a statement. */
  readonly semicolonsAreOptional: boolean;

  /** Whether loaders commonly set an object's public read-only members, so that an initializer is only a default. */
  readonly loadsFinalMembers: boolean;

  /** Whether a constant expression that overflows is an error outside `unchecked`. */
  readonly checksConstantOverflow: boolean;

  /** The class that holds a primitive's members. */
  readonly wrappers: Readonly<Partial<Record<Primitive, string>>>;

  readonly rootType?: string;
  readonly enumType?: string;
  readonly nullableType?: string;

  /** What an array inherits. A generic one takes the element type. */
  readonly arrayTypes: readonly string[];

  /** Generic types that are only another way to write an array. */
  readonly arrayAliases: readonly string[];

  /** Generic types whose first argument is what a for-each loop gets, or what a list of elements converts to. */
  readonly iterableTypes: readonly string[];

  /** Generic types whose first argument is what `await` gives. */
  readonly awaitedTypes: readonly string[];

  /** Generic aliases that have the members of their first argument: `Readonly<T>`. */
  readonly transparentTypes: readonly string[];

  /** Generic aliases whose every member has the type of the last argument: `Record<K, V>`. */
  readonly dictionaryTypes: readonly string[];

  /** The packages, namespaces or modules that only a test imports. */
  readonly testFrameworks: readonly string[];

  /** The irrational number that a library constant stands for. */
  readonly idealConstants: Readonly<Record<string, keyof typeof IDEAL_CONSTANTS>>;
}
