// Roles and idioms of rules that are being written. They join the tables of languages/ when those are done.
import type { Roles } from "../roles";
import type { Idioms } from "../spelling";

export type Role =
  /** Reads an integer from the text in its first argument. */
  "parsesInteger";

export type Idiom =
  /** `$0`, or `$1` where that is null or undefined. */
  | "valueOrDefault"
  /** The double that the text `$0` stands for, with a point before its fraction. */
  | "parsedFraction";

export const javaRoles: Roles = {
  parsesInteger: ["java.lang.Integer.parseInt", "java.lang.Long.parseLong"],
};

export const csharpRoles: Roles = {
  parsesInteger: ["System.Int32.Parse", "System.Int64.Parse"],
};

export const typescriptRoles: Roles = {
  parsesInteger: ["parseInt", "NumberConstructor.parseInt"],
};

export const javaIdioms: Idioms = {
  parsedFraction: "{java.lang.Double}.parseDouble($0)",
};

export const csharpIdioms: Idioms = {
  parsedFraction: "double.Parse($0, {System.Globalization.CultureInfo}.InvariantCulture)",
};

export const typescriptIdioms: Idioms = {
  valueOrDefault: [{ syntax: 2020, template: "$0 ?? $1" }, { template: "$0 != null ? $0 : $1" }],
  parsedFraction: [{ library: 2015, template: "{Number}.parseFloat($0)" }],
};
