// The bounds that annotations and attributes state for a number.
import type { Variable } from "../syntax/tree";

type Stated = NonNullable<Variable["stated"]>;

export interface Annotation {
  /** Without its package or namespace. */
  readonly name: string;
  /** As written. */
  readonly args: readonly { readonly name?: string; readonly text: string }[];
}

/** These take their bounds by name, or else as their first two arguments. */
const RANGES: ReadonlySet<string> = new Set(["Range", "IntRange", "FloatRange"]);
const LOWER: ReadonlySet<string> = new Set(["min", "from", "minimum"]);
const UPPER: ReadonlySet<string> = new Set(["max", "to", "maximum"]);

const WHOLE = /^-?(0x[\da-f]+|0b[01]+|0|[1-9]\d*)(?=(?:u?l|l?u)?$)/;
const REAL = /^-?(\d+\.\d*|\.\d+|\d+(?=e|[fdm]$))(e[+-]?\d+)?(?=[fdm]?$)/;

/** What all the annotations of one declaration allow. A bound counts as included, even where it is said not to be. */
export function statedBy(annotations: readonly Annotation[], isWhole: boolean): Stated | undefined {
  let stated: Stated | undefined;
  for (const { min, max } of annotations.map((annotation) => boundsOf(annotation, isWhole))) {
    if (min !== undefined) stated = { ...stated, min: Math.max(min, stated?.min ?? min) };
    if (max !== undefined) stated = { ...stated, max: Math.min(max, stated?.max ?? max) };
  }
  return stated;
}

function boundsOf({ name, args }: Annotation, isWhole: boolean): Stated {
  const argument = (names: ReadonlySet<string>, position: number): number | undefined => {
    const named = args.find((arg) => arg.name && names.has(arg.name));
    return numberOf((named ?? (args[position]?.name ? undefined : args[position]))?.text);
  };
  if (RANGES.has(name)) return { min: argument(LOWER, 0), max: argument(UPPER, 1) };
  if (name === "Min") return { min: argument(new Set(["value", ...LOWER]), 0) };
  if (name === "Max") return { max: argument(new Set(["value", ...UPPER]), 0) };
  if (name === "Positive") return { min: isWhole ? 1 : 0 };
  return name === "PositiveOrZero" ? { min: 0 } : {};
}

/** None for anything but a literal, and for one with a leading zero, which is octal in Java alone. */
function numberOf(written: string | undefined): number | undefined {
  const text = written?.replace(/[\s_]/g, "").toLowerCase() ?? "";
  const digits = (WHOLE.exec(text) ?? REAL.exec(text))?.[0];
  if (!digits) return undefined;
  return digits.startsWith("-") ? 0 - Number(digits.slice(1)) : Number(digits);
}
