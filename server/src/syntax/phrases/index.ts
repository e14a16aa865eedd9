// Idioms and the roles of library members, by topic.
import type { LanguageId } from "../language";
import * as overflow from "./overflow";
import * as division from "./division";
import * as sampling from "./sampling";
import * as comparison from "./comparison";
import * as literals from "./literals";
import * as libraries from "./libraries";

export type ByLanguage<T> = Record<string, Partial<Record<LanguageId, T>>>;

export const IDIOMS = {
  ...overflow.IDIOMS,
  ...division.IDIOMS,
  ...sampling.IDIOMS,
  ...comparison.IDIOMS,
  ...literals.IDIOMS,
  ...libraries.IDIOMS,
};
export const ROLES = {
  ...overflow.ROLES,
  ...division.ROLES,
  ...sampling.ROLES,
  ...comparison.ROLES,
  ...literals.ROLES,
  ...libraries.ROLES,
};

export type Role = keyof typeof ROLES;
