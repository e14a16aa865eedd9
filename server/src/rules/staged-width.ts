import type { Rule } from "./defining/rule";

export const rules: readonly Rule[] = [];
