import type { Rule } from "../rule";

export const comparison: readonly Rule[] = [];
