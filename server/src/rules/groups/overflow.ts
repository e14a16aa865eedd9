import type { Rule } from "../rule";

export const overflow: readonly Rule[] = [];
