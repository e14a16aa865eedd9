import type { ByLanguage } from "./index";

export const IDIOMS = {} satisfies ByLanguage<string>;

export const ROLES = {} satisfies ByLanguage<readonly string[]>;
