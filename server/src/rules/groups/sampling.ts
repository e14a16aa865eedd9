import type { Rule } from "../rule";

export const sampling: readonly Rule[] = [];
