// What a file is built for. Where a project has several targets, this is what all of them have.
import type { LanguageId } from "./language";

export interface Target {
  /**
   * The version of the platform's library.
   * - Java: the release, 8 for "1.8"
   * - C#: the version of .NET. .NET Standard 2.1 is 2.1, and all that is older, .NET Framework and Unity are 2
   * - TypeScript: the year of `lib`, 2009 for ES5
   */
  readonly library: number;
  /** The version of the language: Java's release, C#'s `LangVersion`, the year of TypeScript's `target`. */
  readonly syntax: number;
  /** C#'s `CheckForOverflowUnderflow`. It is "varies" where that depends on the build's configuration. */
  readonly overflow: "wrap" | "throw" | "varies";
  /** Whether the versions were read from the project. If not, they are old ones, and the code may run on any. */
  readonly isDeclared: boolean;
  /** A .NET Framework project that has no reference to System.Numerics. */
  readonly lacksBigInteger?: true;
}

/** For a file whose project names no target. */
export const OLD_TARGETS: Readonly<Record<LanguageId, Target>> = {
  java: { library: 8, syntax: 8, overflow: "wrap", isDeclared: false },
  csharp: { library: 2, syntax: 7.3, overflow: "wrap", isDeclared: false },
  typescript: { library: 2016, syntax: 2016, overflow: "wrap", isDeclared: false },
};
