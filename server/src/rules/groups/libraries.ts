import type { Rule } from "../rule";

export const libraries: readonly Rule[] = [];
