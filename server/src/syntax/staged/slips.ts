// Roles and idioms of rules that are being written. They join the tables of languages/ when those are done.
import type { Roles } from "../roles";
import type { Idioms } from "../spelling";

export type Role = never;

export type Idiom =
  /** `$0`, or `$1` where that is null or undefined. */
  "valueOrDefault";

export const javaRoles: Roles = {};

export const csharpRoles: Roles = {};

export const typescriptRoles: Roles = {};

export const javaIdioms: Idioms = {};

export const csharpIdioms: Idioms = {};

export const typescriptIdioms: Idioms = {
  valueOrDefault: [{ syntax: 2020, template: "$0 ?? $1" }, { template: "$0 != null ? $0 : $1" }],
};
