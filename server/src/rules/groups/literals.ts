import type { Rule } from "../rule";

export const literals: readonly Rule[] = [];
