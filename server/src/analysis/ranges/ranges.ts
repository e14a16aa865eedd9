// The range of an expression. Every value that it can have at run time lies within what is claimed here.
import { fits, floats, hasNumbers, integers, intersection, rangeOfKind, type Interval } from "../../numbers/interval";
import { truthy } from "../../numbers/intervals/compare";
import { convert, isWholeKind, rangeOfValue, wrap } from "../../numbers/intervals/convert";
import { binary, orMissing, unary, unwrapped, unwrappedSquare } from "../../numbers/intervals/operators";
import type { RangeOperator } from "../../numbers/intervals/operators";
import { isArithmetic, isBitwise, isShift } from "../../numbers/operations";
import { isIntegerKind, type NumericKind } from "../../numbers/value";
import type {
  Assignment,
  Binary,
  Call,
  Expression,
  FunctionDeclaration,
  Index,
  MemberAccess,
  Name,
} from "../../syntax/tree";
import type { SwitchExpression, Unary, Update, Variable } from "../../syntax/tree";
import { walk } from "../../syntax/walk";
import { overflowOf } from "../constants/overflow";
import type { Facts } from "../facts";
import { calleeOf } from "../flow/callees";
import { callersOf, valuesPassed } from "../flow/callers";
import { ownerOf } from "../flow/owner";
import { isLocal } from "../flow/writes";
import { Arrays } from "./arrays";
import { libraryMember, mathCall } from "./calls";
import { isRemainderBy, repaired } from "./repairs";
import { anyOf, derived, fixed, solve, term, unionOf, type Equation, type Term } from "./solver";
import type { Terms, View } from "./terms";
import { Variables } from "./variables";

/** One call, for whose arguments the callee's code is worked out anew: `clamp(x, 0, 255)`. */
interface Frame {
  readonly caller: Ranges;
  readonly call: Call;
  readonly callee: FunctionDeclaration;
}

export class Ranges implements Terms {
  private readonly terms = new Map<Expression, Term>();
  private readonly arrays: Arrays;
  private readonly variables: Variables;
  readonly javaScript: boolean;

  constructor(
    readonly facts: Facts,
    readonly view: View = {},
    private readonly frame?: Frame,
  ) {
    const { definitions } = facts;
    this.arrays = frame?.caller.arrays ?? new Arrays(this);
    this.variables = new Variables(facts, definitions, this, this.arrays);
    this.javaScript = facts.language.id === "typescript";
  }

  /** None unless it is known to be a number. Of a nullable number, it is the range when there is one. */
  rangeOf(expression: Expression): Interval | undefined {
    const found = this.termOf(expression);
    return found && usable(solve(found), found.kind);
  }

  /** The result of an operator or compound assignment before it wraps: if this does not fit, it may overflow. */
  unwrappedRangeOf(expression: Binary | Assignment): Interval | undefined {
    const kind = this.operationKind(expression);
    const found = kind && this.operation(expression, kind, false);
    return found && usable(solve(found), found.kind);
  }

  termOf(expression: Expression): Term | undefined {
    const known = this.terms.get(expression);
    if (known) return known;
    const kind = this.facts.kindOf(expression) ?? this.operationKind(expression);
    const made = kind && term(kind, () => this.equation(expression, kind) ?? fixed(rangeOfKind(kind)));
    if (made) this.terms.set(expression, made);
    return made;
  }

  converted(expression: Expression, kind: NumericKind): Term {
    // JavaScript can store null in a variable whose type does not say so, and then compute with it.
    if (!this.javaScript && isNull(expression)) return term(kind, () => unionOf([]));
    const source = this.termOf(expression);
    // JavaScript converts nothing, so a difference in kind means that some annotation is wrong.
    return !source || (this.javaScript && source.kind !== kind) ? anyOf(kind) : this.cast(source, kind);
  }

  passed(parameter: Variable, kind: NumericKind): Term | undefined {
    const { facts, frame } = this;
    const owner = parameter.parent;
    if (owner?.kind !== "function") return undefined;
    const callers = !frame && this.view.asUsed ? callersOf(facts, owner) : undefined;
    const calls = frame?.callee === owner ? [frame.call] : callers?.areAll && callers.calls;
    if (!calls) return undefined;
    const values = calls.flatMap((call) => valuesPassed(facts, call, parameter) ?? [undefined]);
    if (!values.every((value) => value !== undefined)) return undefined;
    // Recursion is a loop too.
    return term(kind, () =>
      unionOf(
        values.map((value) => (frame?.caller ?? this).converted(value, kind)),
        !frame,
      ),
    );
  }

  /** What a small function returns. */
  private result(call: Call, kind: NumericKind): Term | undefined {
    const callee = calleeOf(this.facts, call);
    if (!callee) return undefined;
    const { declaration, results } = callee;
    const inside =
      declaration.parameters.length > 0
        ? new Ranges(this.facts, this.view, { caller: this, call, callee: declaration })
        : this;
    const live = this.view.skipsDeadCode ? results.filter((each) => !this.facts.reach.isInDeadBranch(each)) : results;
    return term(kind, () => unionOf(live.map((each) => inside.operand(each, kind))));
  }

  /** The value that `++` or `--` stores. */
  updated(update: Update, kind: NumericKind): Term {
    const { operand, operator } = update;
    const old = this.operand(operand, kind);
    const one = isWholeKind(kind) ? integers(1, 1) : floats(1, 1);
    const sign = operator === "++" ? "+" : "-";
    const apply = this.checking(update, kind) ?? this.stepper(operand, kind);
    return derived(kind, [old], () => apply(sign, old.range, one, kind));
  }

  /** How an operator is computed where its overflow may throw. */
  private checking(node: Expression, kind: NumericKind): typeof binary | undefined {
    const cut = this.checkedCut(node, kind);
    return (
      cut &&
      ((operator, a, b) =>
        isArithmetic(operator) ? cut(unwrapped(operator, a, b, kind)) : binary(operator, a, b, kind))
    );
  }

  /** What is left of a result where overflow may throw. A wrapped value that only some builds give is no bound. */
  private checkedCut(node: Expression, kind: NumericKind): ((range: Interval) => Interval) | undefined {
    const overflow = isIntegerKind(kind) ? overflowOf(this.facts, node) : "wrap";
    if (overflow === "wrap") return undefined;
    const all = rangeOfKind(kind);
    if (overflow === "throw") return (range) => intersection(range, all);
    if (this.view.safeCounters && (node.kind === "update" || node.kind === "assignment")) return undefined;
    return (range) => (fits(range, kind) ? range : all);
  }

  /** A cast that the code spells out, or that a compound assignment implies. */
  private narrowed(node: Expression, source: Term, kind: NumericKind): Term {
    const cut = source.kind !== kind && isIntegerKind(source.kind) ? this.checkedCut(node, kind) : undefined;
    return cut ? derived(kind, [source], () => cut(source.range)) : this.cast(source, kind);
  }

  /** How a step of `counter` is computed. */
  private stepper(counter: Expression, kind: NumericKind): typeof binary {
    if (!this.view.safeCounters || (kind !== "int32" && kind !== "int64") || this.facts.kindOf(counter) !== kind)
      return binary;
    return (operator, a, b) => intersection(unwrapped(operator, a, b, kind), rangeOfKind(kind));
  }

  cast(source: Term, kind: NumericKind): Term {
    if (source.kind === kind) return source;
    return derived(kind, [source], () => convert(source.range, source.kind, kind, this.facts.language.id === "java"));
  }

  operand(expression: Expression, kind: NumericKind): Term {
    const source = this.converted(expression, kind);
    if (!this.javaScript || kind === "bigint" || !this.facts.isNullable(expression)) return source;
    return derived(kind, [source], () => orMissing(source.range, kind));
  }

  /** In JavaScript an operator other than `+` gives a number as soon as one operand is: a BigInt would throw. */
  private operationKind(expression: Expression): NumericKind | undefined {
    if (expression.kind !== "binary" && expression.kind !== "assignment") return undefined;
    if (!isRangeOperator(expression.operator)) return undefined;
    const known = this.facts.operationKind(expression);
    if (known || !this.javaScript || expression.operator === "+") return known;
    const isNumber = (side: Expression): boolean => this.facts.kindOf(side) === "float64";
    return expression.operator === ">>>" || sidesOf(expression).some(isNumber) ? "float64" : undefined;
  }

  private equation(expression: Expression, kind: NumericKind): Equation | undefined {
    // The error of an approximate constant may have been magnified since, so its range is worked out step by step.
    const { value, approximate, unspecified } = this.facts.constant(expression) ?? {};
    if (value?.kind === kind && !approximate && !unspecified) return fixed(rangeOfValue(value));
    const sources = this.sources(expression, kind);
    return sources && unionOf(sources);
  }

  /** The terms one of which is the expression's value. */
  private sources(expression: Expression, kind: NumericKind): Term[] | undefined {
    const either = (...options: Expression[]): Term[] => options.map((option) => this.converted(option, kind));
    switch (expression.kind) {
      case "name":
      case "member":
      case "index":
      case "call":
        return [this.reference(expression, kind) ?? anyOf(kind)];
      case "cast": {
        const source = this.termOf(expression.operand);
        return source ? [this.narrowed(expression, source, kind)] : either(expression.operand);
      }
      case "assertion":
      case "checked":
        return either(expression.operand);
      case "conditional":
        return either(expression.whenTrue, expression.whenFalse);
      case "switchExpression":
        return resultsOf(expression).map((result) => this.converted(result, kind));
      case "unary":
        return [this.signed(expression, kind)];
      case "update":
        return [expression.prefix ? this.updated(expression, kind) : this.operand(expression.operand, kind)];
      case "binary":
      case "assignment": {
        const { operator } = expression;
        if (!operator || operator === ",") return either(sidesOf(expression)[1]);
        if (operator === "||") {
          const left = this.converted(sidesOf(expression)[0], kind);
          return [derived(kind, [left], () => truthy(left.range, kind)), ...either(sidesOf(expression)[1])];
        }
        if (operator === "??" || operator === "&&") return either(...sidesOf(expression));
        const computedIn = this.operationKind(expression);
        const result = computedIn && this.operation(expression, computedIn, true);
        return result && [this.narrowed(expression, result, kind)];
      }
      default:
        return undefined;
    }
  }

  private signed(node: Unary, kind: NumericKind): Term {
    const { operator, operand } = node;
    if (operator !== "+" && operator !== "-" && operator !== "~") return anyOf(kind);
    if (!this.javaScript && !this.termOf(operand)) return anyOf(kind);
    const source = this.operand(operand, kind);
    const checking = operator === "-" ? this.checking(node, kind) : undefined;
    if (checking) return derived(kind, [source], () => checking("-", integers(0, 0), source.range, kind));
    return derived(kind, [source], () => unary(operator, source.range, kind));
  }

  private operation(expression: Binary | Assignment, kind: NumericKind, wraps: boolean): Term | undefined {
    const { operator } = expression;
    if (!isRangeOperator(operator)) return undefined;
    const [left, right] = sidesOf(expression);
    const a = this.operand(left, kind);
    const b =
      isShift(operator) && !this.javaScript ? (this.termOf(right) ?? anyOf("int64")) : this.operand(right, kind);
    if (operator !== "*" || !this.isSameLocal(left, right)) {
      const steps =
        expression.kind === "assignment" && (operator === "+" || operator === "-") && this.facts.constant(right);
      const apply = wraps
        ? (this.checking(expression, kind) ?? (steps ? this.stepper(left, kind) : binary))
        : unwrapped;
      if (operator === "+" && isRemainderBy(this.facts, left, right, kind))
        return derived(kind, [a, b], () => repaired(apply(operator, a.range, b.range, kind), a.range, b.range, kind));
      return derived(kind, [a, b], () => apply(operator, a.range, b.range, kind));
    }
    return derived(kind, [a], () => {
      const square = unwrappedSquare(a.range, kind);
      if (!wraps || !isWholeKind(kind)) return square;
      return this.checkedCut(expression, kind)?.(square) ?? wrap(square, kind);
    });
  }

  private isSameLocal(left: Expression, right: Expression): boolean {
    if (left.kind !== "name" || right.kind !== "name" || left.name !== right.name) return false;
    const variable = this.facts.variableOf(left);
    return !!variable && isLocal(variable) && !variable.byReference;
  }

  private reference(expression: Name | MemberAccess | Index | Call, kind: NumericKind): Term | undefined {
    if (this.frame && !this.dependsOnFrame(expression, this.frame)) return this.frame.caller.termOf(expression);
    if (expression.kind === "index")
      return this.arrays.element(expression, kind) ?? libraryMember(this, expression, kind);
    const known = expression.kind === "call" ? mathCall(this, expression, kind) : this.arrays.length(expression, kind);
    const library = known ?? (expression.kind === "name" ? undefined : libraryMember(this, expression, kind));
    if (library) return library;
    const returned = this.facts.returnedExpression(expression);
    if (returned) return this.converted(returned, kind);
    if (expression.kind === "call")
      return this.frame ? this.frame.caller.termOf(expression) : this.result(expression, kind);
    const variable = this.facts.variableOf(expression);
    return variable && this.variables.read(expression, variable, kind);
  }

  /** A frame works out only its callee's own locals and library calls, so a call costs no more than that one body. */
  private dependsOnFrame(expression: Expression, { callee }: Frame): boolean {
    if (expression.kind === "call") return !!this.facts.memberName(expression);
    const variable = expression.kind === "name" ? this.facts.variableOf(expression) : undefined;
    return !!variable && isLocal(variable) && ownerOf(variable) === callee;
  }
}

/** An empty range is true of dead code, but it would let a rule prove anything. */
function usable(range: Interval, kind: NumericKind): Interval {
  return hasNumbers(range) ? range : rangeOfKind(kind);
}

function isRangeOperator(operator: string | undefined): operator is RangeOperator {
  return isArithmetic(operator) || isShift(operator) || isBitwise(operator);
}

/** C#'s `default` has the same form, but may be zero. */
function isNull(expression: Expression): boolean {
  return expression.kind === "literal" && expression.text === "null";
}

function sidesOf(expression: Binary | Assignment): [Expression, Expression] {
  return expression.kind === "binary" ? [expression.left, expression.right] : [expression.target, expression.value];
}

function resultsOf(expression: SwitchExpression): Expression[] {
  const results: Expression[] = [];
  walk(expression, (node) => {
    if (node.kind === "exit" && node.form === "yield" && node.value) results.push(node.value);
    return node === expression || (node.kind !== "switchExpression" && node.kind !== "function");
  });
  return results;
}
