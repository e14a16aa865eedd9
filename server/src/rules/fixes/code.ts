// Writes the new code of a fix. Whatever cannot be written is `undefined`, and so is all that is built on it.
import type { Facts } from "../../analysis/facts";
import { isRepeatable } from "../../analysis/idioms/shapes";
import { roundToFloat } from "../../numbers/binary-float";
import { includes, rangeOfKind } from "../../numbers/interval";
import type { MathFunction } from "../../numbers/operations";
import { equal, fromNumber, magnitude, rationalOf } from "../../numbers/rational";
import { isFloatKind, type NumericKind, type NumericValue } from "../../numbers/value";
import type { Idiom } from "../../syntax/idioms";
import type { Template } from "../../syntax/spelling";
import type { Expression, Node, Span } from "../../syntax/tree";
import { fileOf } from "../../syntax/walk";
import { type Grip, gripOf, needsParentheses } from "./precedence";
import { parseTemplate } from "./template";
import { nameOfType } from "./type-names";

export interface Code {
  readonly kind: "code";
  readonly text: string;
  readonly grip: Grip;
  /** The qualified names of the types that it needs imported. */
  readonly imports: readonly string[];
  /** The user's own code within it. */
  readonly reused: readonly Expression[];
}

/** Code, or an expression of the user's to be copied as it is written. */
export type Part = Code | Expression | undefined;

export class CodeWriter {
  /** Names are chosen to work at `place`. */
  constructor(
    private readonly facts: Facts,
    private readonly place: Node,
  ) {}

  of(part: Part): Code | undefined {
    if (!part || part.kind === "code") return part;
    if (fileOf(part) !== this.facts.file) return undefined;
    return { kind: "code", text: this.textOf(part), grip: gripOf(part), imports: [], reused: [part] };
  }

  /** Fills a template. It refuses to evaluate a side effect twice. */
  write(template: Template | undefined, ...parts: Part[]): Code | undefined {
    if (template === "$0") return this.of(parts[0]);
    const parsed = template === undefined ? undefined : parseTemplate(this.facts.language, template);
    const args = parts.map((part) => this.of(part));
    if (!parsed || !args.every((arg) => arg !== undefined)) return undefined;
    const imports = args.flatMap((arg) => arg.imports);
    const pieces = parsed.pieces.map((piece) => {
      if (typeof piece === "string") return piece;
      if ("type" in piece) {
        const name = nameOfType(this.facts, piece.type, this.place);
        if (name?.needsImport) imports.push(piece.type);
        return name?.text;
      }
      const { text, grip } = args[piece.index]!;
      return needsParentheses(piece.slot, grip) ? `(${text})` : text;
    });
    if (pieces.includes(undefined) || !parsed.repeated.every((index) => this.canRepeat(args[index]))) return undefined;
    return {
      kind: "code",
      text: pieces.join(""),
      grip: parsed.grip,
      imports,
      reused: args.flatMap((arg) => arg.reused),
    };
  }

  /** Whether evaluating it twice, or not at all, makes no difference. */
  canRepeat(part: Part): boolean {
    return !!this.of(part)?.reused.every((each) => isRepeatable(this.facts, each));
  }

  idiom(name: Idiom, ...parts: Part[]): Code | undefined {
    const { language, target } = this.facts;
    const forms = language.spelling.idioms[name];
    if (typeof forms === "string") return this.write(forms, ...parts);
    const form = forms?.find(({ library = 0, syntax = 0 }) => library <= target.library && syntax <= target.syntax);
    return this.write(form?.template, ...parts);
  }

  /** A call of the library's function for arguments of this kind. */
  math(name: MathFunction, kind: NumericKind, ...parts: Part[]): Code | undefined {
    const callee = this.facts.language.spelling.mathFunction(name, kind, this.facts.target);
    // An old .NET has functions of doubles alone, and the next double is not the next float.
    if (!callee && kind === "float32" && !name.startsWith("next"))
      return this.cast(kind, this.math(name, "float64", ...parts));
    const args = [...parts.map((_, index) => `$${index}`), this.facts.language.spelling.mathOptions?.[name] ?? []];
    return this.write(callee && `${callee}(${args.flat().join(", ")})`, ...parts);
  }

  /** Whether the target has this function. */
  hasMath(name: MathFunction): boolean {
    return !!this.facts.language.spelling.mathFunction(name, "float64", this.facts.target);
  }

  literal(value: NumericValue | undefined): Code | undefined {
    if (!value || !this.hasKind(value.kind)) return undefined;
    return this.write(this.facts.language.spelling.literal(value, this.facts));
  }

  /** A whole number as a literal of a kind that holds it exactly. */
  whole(value: bigint | undefined, kind: NumericKind): Code | undefined {
    return value === undefined ? undefined : this.literal(exactly({ kind: "bigint", value }, kind));
  }

  cast(kind: NumericKind, part: Part): Code | undefined {
    return this.hasKind(kind) ? this.write(this.facts.language.spelling.cast(kind), part) : undefined;
  }

  /** An expression as another kind: a literal is written anew, `1` as `1L`, and anything else is cast. */
  as(kind: NumericKind, expression: Expression): Code | undefined {
    if (this.facts.kindOf(expression) === kind) return this.of(expression);
    if (!this.hasKind(kind)) return undefined;
    if (expression.kind === "unary" && expression.operator === "-" && expression.operand.kind === "literal") {
      return this.write("-$0", this.as(kind, expression.operand));
    }
    const literal = this.facts.literal(expression);
    const isPlain = literal?.radix === 10 && literal.value.kind !== "char";
    const respelt = isPlain ? this.literal(exactly(literal.value, kind)) : undefined;
    return respelt ?? this.write(this.castTemplate(kind, expression), expression);
  }

  private castTemplate(kind: NumericKind, expression: Expression): Template | undefined {
    const template = this.facts.language.spelling.cast(kind);
    const isLifted = this.facts.traits.nullability === "lifted" && this.facts.isNullable(expression);
    return isLifted ? template.replace(")", "?)") : template;
  }

  private textOf({ start, end }: Span): string {
    return this.facts.file.text.slice(start, end);
  }

  hasKind(kind: NumericKind): boolean {
    return this.facts.language.spelling.hasKind?.(kind, this.facts) ?? true;
  }
}

/** The same number in another kind, if that kind holds it. */
function exactly(value: NumericValue, kind: NumericKind): NumericValue | undefined {
  const exact = rationalOf(value);
  if (!exact) return undefined;
  if (isFloatKind(kind)) {
    const rounded = roundToFloat(exact, kind);
    return Number.isFinite(rounded.value) && equal(fromNumber(rounded.value), exact) ? rounded : undefined;
  }
  const whole = exact.numerator;
  if (exact.denominator !== 1n || !includes(rangeOfKind(kind), whole)) return undefined;
  if (kind !== "decimal") return { kind, value: whole };
  return { kind, negative: whole < 0n, coefficient: magnitude(whole), scale: 0 };
}
