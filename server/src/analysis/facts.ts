// The questions that rules and hovers ask about one file. Each is answered on demand, once; "none" means unknown.
import type { Interval } from "../numbers/interval";
import type { MathFunction } from "../numbers/operations";
import type { NumericKind, Value } from "../numbers/value";
import type { Language, NumberLiteral } from "../syntax/language";
import type { Role } from "../syntax/roles";
import { OLD_TARGETS, type Target } from "../syntax/target";
import type { Traits } from "../syntax/traits";
import type {
  Assignment,
  Binary,
  Call,
  Expression,
  FunctionDeclaration,
  Name,
  Node,
  SourceFile,
  Variable,
} from "../syntax/tree";
import { Constant, evaluate, type Evaluated } from "./constants/constant";
import { Definitions } from "./flow/definitions";
import { functionOf, mathFunctionOf, memberNameOf, overriddenNames, returnedExpression } from "./members/library";
import { Memory } from "./memory";
import { localVariable } from "./names/locals";
import { meaningOf } from "./names/lookup";
import { NO_PROJECT, type Project } from "./names/project";
import { Ranges } from "./ranges/ranges";
import { Reach } from "./ranges/reach";
import { type Rounding, roundingOf } from "./ranges/rounding";
import { mayHaveRole, rolesByNameIn } from "./members/spelled";
import { literalOf, typeOf } from "./types/expressions";
import { operationKindOf } from "./types/operators";
import { targetTypeOf } from "./types/targets";
import { numericKindOf, type Type } from "./types/type";
import { typeOfVariable } from "./types/variables";

const NO_NAMES: readonly string[] = [];

/** JavaScript can give a function another name: `const ln = Math.log`. */
const MATH_ALIAS = /=\s*(Math|Number)(\.\w+)?\b(?![.(])/;

export class Facts {
  readonly traits: Traits;
  readonly rolesByName: ReadonlyMap<string, readonly Role[]>;
  readonly memory = new Memory();
  /** Where variables are written, and which writes reach a use. */
  readonly definitions = new Definitions(this);
  readonly reach: Reach;
  private readonly ranges: Ranges;
  private readonly rangesAsUsed: Ranges;
  private readonly expectedRanges: Ranges;
  private hasMathAlias: boolean | undefined;

  constructor(
    readonly file: SourceFile,
    readonly language: Language,
    readonly project: Project = NO_PROJECT,
  ) {
    this.traits = language.traits;
    this.rolesByName = rolesByNameIn(language);
    this.reach = new Reach(new Ranges(this));
    this.ranges = new Ranges(this, { skipsDeadCode: true });
    this.rangesAsUsed = new Ranges(this, { skipsDeadCode: true, asUsed: true });
    this.expectedRanges = new Ranges(this, { skipsDeadCode: true, asUsed: true, safeCounters: true });
  }

  get target(): Target {
    return this.project.target() ?? OLD_TARGETS[this.language.id];
  }

  /** The variable, field or property that a name or member access means. */
  variableOf(expression: Expression): Variable | undefined {
    const meaning = meaningOf(this, expression);
    return meaning?.kind === "variable" ? meaning.declaration : undefined;
  }

  /** As `variableOf` for locals alone. It needs no types, so the flow of a function can be found before them. */
  localNamed(name: Name): Variable | undefined {
    return localVariable(name.name, name, this.traits);
  }

  functionOf(call: Call): FunctionDeclaration | undefined {
    return functionOf(this, call);
  }

  /** The library member that is read or called, such as "java.lang.String.length". None for the user's own. */
  memberName(expression: Expression): string | undefined {
    return memberNameOf(this, expression);
  }

  /** Whether it reads or calls a library member that has this role. */
  hasRole(expression: Expression, role: Role): boolean {
    return mayHaveRole(this, expression, role) && this.namesWithRole(role).includes(this.memberName(expression) ?? "");
  }

  namesWithRole(role: Role): readonly string[] {
    return this.language.roles[role] ?? NO_NAMES;
  }

  /** The library methods that a method, or the method that is called, overrides. */
  overriddenNames(method: Call | FunctionDeclaration): string[] {
    return overriddenNames(this, method.kind === "call" ? this.functionOf(method) : method);
  }

  mathFunction(expression: Expression | undefined): MathFunction | undefined {
    return expression?.kind === "call" && this.mayBeMath(expression) ? mathFunctionOf(this, expression) : undefined;
  }

  /** Most rules ask this of every call, and the spelling spares most calls their look-up. */
  mayBeMath({ callee }: Call): boolean {
    if (callee.kind !== "name" && callee.kind !== "member") return false;
    if (this.language.arithmetic.mathNames.has(callee.name)) return true;
    return (
      callee.kind === "name" && (this.hasMathAlias ??= this.traits.singleNumberType && MATH_ALIAS.test(this.file.text))
    );
  }

  /** What a getter certainly returns. */
  returnedExpression(expression: Expression): Expression | undefined {
    return returnedExpression(this, expression);
  }

  typeOf(expression: Expression): Type {
    return typeOf(this, expression);
  }

  /** Also of a boxed or nullable number. */
  kindOf(expression: Expression): NumericKind | undefined {
    return numericKindOf(this.typeOf(expression));
  }

  kindOfVariable(variable: Variable): NumericKind | undefined {
    return numericKindOf(typeOfVariable(this, variable));
  }

  /** Whether it is a boxed or nullable primitive. */
  isNullable(expression: Expression): boolean {
    const type = this.typeOf(expression);
    return type.kind === "primitive" && type.nullable;
  }

  /** The kind that an operator computes or compares in. */
  operationKind(expression: Binary | Assignment): NumericKind | undefined {
    return operationKindOf(this, expression);
  }

  /** The type that it becomes, with no cast, as an initializer, assigned value, result, argument or operand. */
  targetType(expression: Expression): Type {
    return targetTypeOf(this, expression);
  }

  targetKind(expression: Expression): NumericKind | undefined {
    return numericKindOf(this.targetType(expression));
  }

  literal(expression: Expression): NumberLiteral | undefined {
    return expression.kind === "literal" ? literalOf(this, expression) : undefined;
  }

  /** The constant, or what evaluating it throws. */
  evaluate(expression: Expression): Evaluated {
    // Only a Math function or a getter can be constant, and telling which other function it is costs much.
    if (expression.kind === "call" && expression.args.length > 0 && !this.mayBeMath(expression)) return undefined;
    return evaluate(this, expression);
  }

  constant(expression: Expression): Constant | undefined {
    const result = this.evaluate(expression);
    return result instanceof Constant ? result : undefined;
  }

  /** Every value that it can have lies within this, whatever a parameter is passed or a field is set to. */
  rangeOf(expression: Expression): Interval | undefined {
    return this.ranges.rangeOf(expression);
  }

  /**
   * As `rangeOf`, but a private parameter or field holds only what its file gives it, and a constant table that its
   * file only reads stays as written. This shows that a failure does not come today, so it is a reason for silence. It
   * is never a reason to call a guard needless: a setting may merely happen to have one value.
   */
  rangeAsUsed(expression: Expression): Interval | undefined {
    return this.rangesAsUsed.rangeOf(expression);
  }

  unwrappedRangeAsUsed(expression: Binary | Assignment): Interval | undefined {
    return this.rangesAsUsed.unwrappedRangeOf(expression);
  }

  /** The one value in `rangeAsUsed`, as of a private field that keeps its initial one. A zero may be either zero. */
  valueAsUsed(expression: Expression): Value | undefined {
    const [range, kind] = [this.rangeAsUsed(expression), this.kindOf(expression)];
    if (!range || !kind || kind === "decimal" || range.nan || range.min !== range.max) return undefined;
    return { kind, value: range.min } as Value;
  }

  /** As `rangeAsUsed`, but also taking it that no counter runs so long that it wraps. That is no proof at all. */
  expectedRangeOf(expression: Expression): Interval | undefined {
    return this.expectedRanges.rangeOf(expression);
  }

  /** An operator's result before it wraps. */
  unwrappedRangeOf(expression: Binary | Assignment): Interval | undefined {
    return this.ranges.unwrappedRangeOf(expression);
  }

  /**
   * False only where the ranges prove that a guard on the way fails. Code under a constant switch, such as `if (DEBUG)`
   * or `if (LEVEL > 2)`, is meant for another configuration, and counts as reachable.
   */
  isReachable(node: Node): boolean {
    return this.reach.isReachable(node);
  }

  roundingOf(expression: Expression): Rounding | undefined {
    return roundingOf(this, expression);
  }
}
