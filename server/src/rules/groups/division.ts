import type { Rule } from "../rule";

export const division: readonly Rule[] = [];
