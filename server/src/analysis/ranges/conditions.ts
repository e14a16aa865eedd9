// What a test says about one variable.
import { exactLimit } from "../../numbers/binary-float";
import {
  ANY_FLOAT,
  EMPTY,
  floats,
  integers,
  intersection,
  rangeOfKind,
  union,
  type Interval,
} from "../../numbers/interval";
import { MIRRORED, narrow, truthy } from "../../numbers/intervals/compare";
import { convert, isWholeKind, wrap } from "../../numbers/intervals/convert";
import { acceptedBy } from "../../numbers/intervals/members";
import { binary, orMissing } from "../../numbers/intervals/operators";
import { isComparison, type ComparisonOperator, type MathFunction } from "../../numbers/operations";
import { bitLength } from "../../numbers/rational";
import { bitWidth, isFloatKind, isIntegerKind, type IntegerKind, type NumericKind } from "../../numbers/value";
import type { Binary, Call, Expression, Pattern, Variable } from "../../syntax/tree";
import type { Facts } from "../facts";
import { flagOf } from "../flow/flags";
import type { Evidence } from "../flow/graph";
import type { Sites } from "../flow/sites";
import { isLocal, withoutAssertions } from "../flow/writes";
import { wholeOf } from "../idioms/shapes";
import type { Term } from "./solver";

/** `apply` takes the variable's range before the test to its range after, and reads the `range` of the inputs. */
export interface Narrowing {
  readonly inputs: readonly Term[];
  readonly apply: (range: Interval) => Interval;
}

export interface Subject {
  readonly variable: Variable;
  readonly kind: NumericKind;
  readonly sites: Sites;
}

const UNCHANGED: Narrowing = { inputs: [], apply: (range) => range };
const MAX_PATTERN_DEPTH = 50;
const MAX_FLAG_DEPTH = 6;

const FINITE = floats(-Number.MAX_VALUE, Number.MAX_VALUE);
/** What passes each of these tests. */
const PASSING: Partial<Record<MathFunction, Interval>> = {
  isFinite: FINITE,
  isInteger: { ...FINITE, whole: true },
  isSafeInteger: floats(Number.MIN_SAFE_INTEGER, Number.MAX_SAFE_INTEGER, { whole: true }),
};

/** The variable that is read by a simple name or through `this`, where it is always the same object's. */
export function directVariable(expression: Expression, facts: Facts): Variable | undefined {
  if (expression.kind === "name") return facts.variableOf(expression);
  const variable = expression.kind === "member" && expression.object.kind === "self" && facts.variableOf(expression);
  return variable && !isLocal(variable) ? variable : undefined;
}

interface IntegerCast {
  readonly from: IntegerKind;
  readonly to: IntegerKind;
}

/** Narrows a range by way of its cast. Each part that stays in one piece is cast there and back. */
function throughCast(range: Interval, { from, to }: IntegerCast, narrowCast: (cast: Interval) => Interval): Interval {
  const { min, max } = rangeOfKind(to);
  return [integers(-Infinity, BigInt(min) - 1n), integers(min, max), integers(BigInt(max) + 1n, Infinity)]
    .map((part) => wrap(narrowCast(wrap(intersection(range, part), to)), from))
    .reduce(union);
}

export class Conditions {
  constructor(
    private readonly facts: Facts,
    private readonly termOf: (expression: Expression) => Term | undefined,
    private readonly subject: Subject,
  ) {}

  /** None where the test says nothing about the variable. */
  narrowing(test: Evidence): Narrowing | undefined {
    if (test.kind === "returned") return this.accepted(test.call);
    if (test.kind === "match") {
      return this.isSubject(test.subject, test.subject) ? this.patterns(test.patterns, test.holds, true, 0) : undefined;
    }
    return this.test(test.condition, test.holds, MAX_FLAG_DEPTH);
  }

  private test(condition: Expression, holds: boolean, depth: number): Narrowing | undefined {
    if (condition.kind === "binary") return this.comparison(condition, holds);
    if (condition.kind === "call") return this.predicate(condition, holds);
    if (condition.kind === "patternTest") {
      return this.isSubject(condition.operand, condition) ? this.pattern(condition.pattern, holds, 0) : undefined;
    }
    if (!this.isSubject(condition, condition))
      return condition.kind === "name" ? this.flag(condition, holds, depth) : undefined;
    // JavaScript's `if (x)`.
    return holds ? { inputs: [], apply: (range) => truthy(range, this.subject.kind) } : undefined;
  }

  /** A test that was kept in a local still holds if the variable has not been written since. */
  private flag(name: Expression, holds: boolean, depth: number): Narrowing | undefined {
    const flag = flagOf(this.facts, name);
    if (!flag || this.subject.sites.countWithin(flag.between) > 0) return undefined;
    return this.compound(flag.test, holds, depth - 1);
  }

  /** The flow graph takes `&&`, `||` and `!` apart only where they decide a branch. */
  private compound(test: Expression, holds: boolean, depth: number): Narrowing | undefined {
    if (depth <= 0) return undefined;
    if (test.kind === "unary" && test.operator === "!") return this.compound(test.operand, !holds, depth - 1);
    if (test.kind !== "binary" || (test.operator !== "&&" && test.operator !== "||"))
      return this.test(test, holds, depth);
    const parts = [test.left, test.right].map((side) => this.compound(side, holds, depth - 1));
    if (!parts.some(Boolean)) return undefined;
    return combined(
      parts.map((part) => part ?? UNCHANGED),
      (test.operator === "||") === holds,
    );
  }

  /** Whether an expression has the value that the variable still has once all of `condition` has run. */
  private isSubject(expression: Expression, condition: Expression): boolean {
    const outer = withoutAssertions(expression);
    const stored =
      outer.kind === "assignment" ? outer.target : outer.kind === "update" && outer.prefix && outer.operand;
    const read = withoutAssertions(stored || outer);
    if ((read.kind !== "name" && read.kind !== "member") || read.name !== this.subject.variable.name) return false;
    if (directVariable(read, this.facts) !== this.subject.variable) return false;
    const { sites } = this.subject;
    return sites.countWithin(condition) === (sites.has(read) ? 1 : 0);
  }

  private comparison(condition: Binary, holds: boolean): Narrowing | undefined {
    const { operator, left, right } = condition;
    if (!isComparison(operator)) return undefined;
    if (operator === (holds ? "==" : "!=") && left.kind === "binary" && left.operator === "&")
      return this.clearBits(condition, left);
    return (
      this.side(condition, left, operator, right, holds) ?? this.side(condition, right, MIRRORED[operator], left, holds)
    );
  }

  /** `(b & 0x80) == 0` rules out -128 to -1, which all have that bit. */
  private clearBits(condition: Binary, masked: Binary): Narrowing | undefined {
    if (!isIntegerKind(this.subject.kind) || !this.isSubject(masked.left, condition)) return undefined;
    const mask = wholeOf(this.facts, masked.right);
    if (!mask || mask < 0n || wholeOf(this.facts, condition.right) !== 0n) return undefined;
    const topBit = 1n << BigInt(bitLength(mask) - 1);
    const parts = [integers(-Infinity, -topBit - 1n), integers(0, Infinity)];
    return { inputs: [], apply: (range) => parts.map((part) => intersection(range, part)).reduce(union) };
  }

  private side(
    condition: Binary,
    own: Expression,
    operator: ComparisonOperator,
    other: Expression,
    holds: boolean,
  ): Narrowing | undefined {
    const direct = this.isSubject(own, condition);
    const recast = direct ? undefined : this.losslessCast(own, condition);
    const old = this.valueBeforeStep(own, condition);
    if (!direct && !recast && !old && !this.isMagnitude(own, condition)) return undefined;
    const [limit, compared] = [this.termOf(other), this.facts.operationKind(condition)];
    if (!limit || !compared) return undefined;
    const nullable = this.facts.isNullable(other);
    // Two boxes are compared by identity.
    if (nullable && this.facts.isNullable(own) && (operator === "==" || operator === "!=")) return undefined;
    const apply = (range: Interval): Interval => {
      const bound = this.exactLimit(limit, compared);
      const known = nullable && this.facts.language.id !== "java" ? orMissing(bound, compared) : bound;
      if (direct) return narrow(range, this.subject.kind, operator, known, holds);
      if (old) return intersection(range, old.step(narrow(old.term.range, this.subject.kind, operator, known, holds)));
      if (!recast) return this.byMagnitude(range, operator, known, holds);
      return throughCast(range, recast, (cast) => narrow(cast, recast.to, operator, known, holds));
    };
    return { inputs: old ? [limit, old.term] : [limit], apply };
  }

  /** `n-- > 0` tests the value that the variable had one step ago. */
  private valueBeforeStep(
    own: Expression,
    condition: Expression,
  ): { term: Term; step: (old: Interval) => Interval } | undefined {
    if (own.kind !== "update" || own.prefix || !this.isSubject(own.operand, condition)) return undefined;
    const { kind } = this.subject;
    const term = this.termOf(own);
    if (term?.kind !== kind || this.facts.isNullable(own.operand)) return undefined;
    const one = isWholeKind(kind) ? integers(1, 1) : floats(1, 1);
    return { term, step: (old) => binary(own.operator === "++" ? "+" : "-", old, one, kind) };
  }

  /** The other side as it is compared, left open where the variable would be rounded to meet it. */
  private exactLimit(limit: Term, compared: NumericKind): Interval {
    if (this.facts.language.id === "typescript") return limit.range;
    const range = convert(limit.range, limit.kind, compared, false);
    if (!isFloatKind(compared) || !isWholeKind(this.subject.kind)) return range;
    const exact = exactLimit(compared);
    const min = range.min <= -exact ? -Infinity : Math.min(Number(range.min), exact - 1);
    const max = range.max >= exact ? Infinity : Math.max(Number(range.max), 1 - exact);
    return { ...range, min, max };
  }

  /** A cast of the variable that keeps all its bits, as in C#'s `(uint)index < length`. */
  private losslessCast(expression: Expression, condition: Expression): IntegerCast | undefined {
    if (expression.kind !== "cast" || !this.isSubject(expression.operand, condition)) return undefined;
    const [from, to] = [this.subject.kind, this.facts.kindOf(expression)];
    if (!isIntegerKind(from) || !isIntegerKind(to) || to === "nint" || to === "nuint") return undefined;
    return bitWidth(to) >= bitWidth(from) ? { from, to } : undefined;
  }

  private isMagnitude(expression: Expression, condition: Expression): boolean {
    if (expression.kind !== "call" || expression.args.length !== 1) return false;
    if (!this.isSubject(expression.args[0]!, condition)) return false;
    return this.facts.mathFunction(expression) === "abs" && this.facts.kindOf(expression) === this.subject.kind;
  }

  private byMagnitude(range: Interval, operator: ComparisonOperator, limit: Interval, holds: boolean): Interval {
    const { kind } = this.subject;
    const { min } = rangeOfKind(kind);
    const part = (from: number, to: number): Interval =>
      narrow(narrow(range, kind, ">=", floats(from, from), true), kind, "<=", floats(to, to), true);
    const opposite = { ...limit, min: -limit.max, max: -limit.min };
    const parts = [
      narrow({ ...part(0, Infinity), nan: range.nan }, kind, operator, limit, holds),
      narrow(part(-Infinity, 0), kind, MIRRORED[operator], opposite, holds),
    ];
    // Java's `abs` leaves the least integer negative.
    if (this.facts.language.id === "java" && isWholeKind(kind)) {
      parts.push(narrow(intersection(range, { ...range, max: min }), kind, operator, limit, holds));
    }
    return parts.reduce(union);
  }

  private predicate(call: Call, holds: boolean): Narrowing | undefined {
    const [arg] = call.args;
    if (!arg || !isFloatKind(this.subject.kind) || !this.isSubject(arg, call)) return undefined;
    const name = this.facts.mathFunction(call);
    const passing = holds ? name && PASSING[name] : name === "isNaN" && { ...ANY_FLOAT, nan: false };
    return passing ? { inputs: [], apply: (range) => intersection(range, passing) } : undefined;
  }

  /** What is left after a library's own check, such as `Objects.checkIndex(i, n)`. */
  private accepted(call: Call): Narrowing | undefined {
    const { facts, subject } = this;
    if (!isIntegerKind(subject.kind) || call.argumentNames || !this.isSubject(call.args[0]!, call)) return undefined;
    const name = facts.memberName(call);
    const inputs = call.args.slice(1, 2).flatMap((arg) => this.termOf(arg) ?? []);
    if (!name || !inputs.every(({ kind }) => isIntegerKind(kind))) return undefined;
    const accepts = (limits: Interval[]): Interval | undefined =>
      facts.language.memberRange(acceptedBy(name), [undefined, ...limits]);
    if (!accepts(inputs.map(({ kind }) => rangeOfKind(kind)))) return undefined;
    return { inputs, apply: (range) => intersection(range, accepts(inputs.map((input) => input.range)) ?? range) };
  }

  private pattern(pattern: Pattern, holds: boolean, depth: number): Narrowing {
    const { form, parts, value } = pattern;
    if (depth > MAX_PATTERN_DEPTH) return UNCHANGED;
    if (form === "not") return parts[0] ? this.pattern(parts[0], !holds, depth + 1) : UNCHANGED;
    if (form === "and" || form === "or") return this.patterns(parts, holds, form === "or", depth + 1);
    const limit = value && (form === "constant" || form === "relational") ? this.termOf(value) : undefined;
    if (!limit) return UNCHANGED;
    const { kind } = this.subject;
    const apply = (range: Interval): Interval =>
      narrow(range, kind, pattern.operator ?? "==", this.exactLimit(limit, kind), holds);
    return { inputs: [limit], apply };
  }

  private patterns(patterns: readonly Pattern[], holds: boolean, anyOne: boolean, depth: number): Narrowing {
    const parts = patterns.map((pattern) => this.pattern(pattern, holds, depth));
    return combined(parts, anyOne === holds);
  }
}

/** What passes any one of the parts, or else all of them. */
function combined(parts: readonly Narrowing[], anyOne: boolean): Narrowing {
  const apply = (range: Interval): Interval =>
    anyOne && parts.length > 0
      ? parts.reduce((all, part) => union(all, part.apply(range)), EMPTY)
      : parts.reduce((rest, part) => part.apply(rest), range);
  return { inputs: parts.flatMap(({ inputs }) => inputs), apply };
}
