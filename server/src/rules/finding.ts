import type { Span } from "../syntax/tree";

export const LEVELS = ["off", "info", "warning", "error"] as const;
export const PRESETS = ["recommended", "strict"] as const;

export type Level = (typeof LEVELS)[number];
export type Severity = Exclude<Level, "off">;
export type Preset = (typeof PRESETS)[number];

export interface Settings {
  readonly preset: Preset;
  /** Levels by rule id. A rule that is not here keeps the preset's. */
  readonly rules: Readonly<Partial<Record<string, Level>>>;
  /** Where this is given, these rules run and no others. */
  readonly only?: readonly string[];
  /** How far apart two floats may be in the comparison that a fix writes. */
  readonly tolerance: { readonly double: number; readonly float: number };
}

export const DEFAULT_SETTINGS: Settings = {
  preset: "recommended",
  rules: {},
  tolerance: { double: 1e-9, float: 1e-5 },
};

export interface Edit extends Span {
  readonly newText: string;
}

export interface Fix {
  readonly title: string;
  /** A safe fix keeps the value bit for bit. An unsafe one changes it on purpose. */
  readonly safety: "safe" | "unsafe";
  /** In order, and not overlapping. */
  readonly edits: readonly Edit[];
}

export interface Finding extends Span {
  readonly rule: string;
  readonly severity: Severity;
  readonly message: string;
  /** The likeliest comes first. */
  readonly fixes: readonly Fix[];
}
