// Turns code into a term, through the locals and the small functions that it uses.
import type { Constant } from "../../analysis/constants/constant";
import type { Facts } from "../../analysis/facts";
import { argumentFor } from "../../analysis/flow/callers";
import { isLocal } from "../../analysis/flow/writes";
import { addTo } from "../../analysis/memory";
import { numberKindOf, operandsOf, smallCalleeOf } from "../../analysis/trials/operands";
import { BALL_FUNCTIONS, type BallFunction } from "../../numbers/balls/functions";
import { IDEAL_CONSTANTS, idealBinary } from "../../numbers/ideal";
import { isComparison } from "../../numbers/operations";
import { ratio, rationalOf, toNumber } from "../../numbers/rational";
import { isFloat, isFloatKind, type NumericKind } from "../../numbers/value";
import type {
  BinaryOperator,
  Call,
  Expression,
  FunctionDeclaration,
  Node,
  Statement,
  Variable,
} from "../../syntax/tree";
import { fileOf, isExpression } from "../../syntax/walk";
import { apply, constant, NOTHING, number, type Term, variable } from "../term";
import { holdsUntil } from "./stability";

export interface ReadingOptions {
  /** Code to take as a variable, even where its value could be followed. */
  readonly variables?: readonly string[];
  /** A small function that is called is part of the formula. */
  readonly opensCalls?: boolean;
}

export interface Unreadable {
  readonly unreadable: Node;
  /** What to say of it: "is too long to measure". */
  readonly cause: string;
}

/** What the locals hold, within a function that is read from its start. */
type Scope = ReadonlyMap<Variable, Term>;

const MAX_NODES = 400;
const UNMEASURED = "is a step that cannot be measured";
const HALF_TURN = { value: ratio(180n), exact: true };
const DEGREE = constant("degree", Math.PI / 180, idealBinary("/", IDEAL_CONSTANTS.pi, HALF_TURN)!);
const RADIAN = constant("radian", 180 / Math.PI, idealBinary("/", HALF_TURN, IDEAL_CONSTANTS.pi)!);

export class Reader {
  readonly variables = new Map<string, Expression[]>();
  /** Each term with the code that gives it at `place`, in the order in which they were read. */
  readonly written: (readonly [Term, Expression])[] = [];
  readonly locals: Term[] = [];
  failure: Unreadable | undefined;
  private nodes = 0;

  constructor(
    readonly facts: Facts,
    readonly place: Expression | undefined,
    readonly options: ReadingOptions,
  ) {}

  read(node: Expression, scope?: Scope): Term | undefined {
    const term = ++this.nodes > MAX_NODES ? undefined : this.termOf(node, scope);
    if (!term || term.size > MAX_NODES) return this.fail(this.place ?? node, "is too long to measure");
    if (!scope) this.written.push([term, node]);
    return term;
  }

  readFunction(
    { body }: FunctionDeclaration,
    kind: NumericKind | undefined,
    scope: Scope = new Map(),
  ): Term | undefined {
    return isExpression(body) ? this.readAs(kind, body, scope) : this.resultOf([body!], kind, scope);
  }

  private fail(unreadable: Node, cause: string): undefined {
    this.failure ??= { unreadable, cause };
    return undefined;
  }

  private codeOf(node: Expression): string | undefined {
    return fileOf(node) === this.facts.file ? this.facts.file.text.slice(node.start, node.end) : undefined;
  }

  private termOf(node: Expression, scope: Scope | undefined): Term | undefined {
    const { facts, options } = this;
    const held = node.kind === "name" ? scope?.get(facts.variableOf(node)!) : undefined;
    if (held) return held;
    if (options.variables?.includes(this.codeOf(node)!)) return this.leaf(node);
    const known = facts.constant(node);
    if (known) return this.constantOf(node, known);
    if (operandsOf(facts, node)) return this.stepOf(node, scope);
    return (!scope && this.followed(node)) || this.leaf(node);
  }

  private leaf(node: Expression): Term | undefined {
    const [name, kind] = [this.codeOf(node), numberKindOf(this.facts, node)];
    if (!name || !kind || kind === "decimal" || kind === "bigint")
      return this.fail(node, "is not a float or an integer");
    addTo(this.variables, name, node);
    const term = variable(name);
    this.written.push([term, node]);
    return term;
  }

  private constantOf(node: Expression, known: Constant): Term | undefined {
    const { value } = known;
    if (value.kind === "boolean") return number(Number(value.value));
    const stored = rationalOf(value);
    if (!stored) return this.fail(node, "is not a finite number");
    const isBare = (node.kind === "unary" ? node.operand : node).kind === "literal";
    const ideal = (isFloat(value) && known.ideal) || { value: stored, exact: true };
    if (isBare && (!isFloat(value) || known.isExact)) return number(toNumber(stored));
    return constant(this.codeOf(node) ?? "", toNumber(stored), ideal);
  }

  /** What a local was given, if that is a formula which could be written again here. */
  private followed(node: Expression): Term | undefined {
    const { facts, place } = this;
    const local = node.kind === "name" ? facts.variableOf(node) : undefined;
    const value = local && isLocal(local) ? facts.definitions.soleValue(node) : undefined;
    if (!value || !place || !holdsUntil(facts, value, place)) return undefined;
    const failure = this.failure;
    const term = this.readAs(numberKindOf(facts, node), value, undefined);
    this.failure = failure;
    if (!term || (term.op === "variable" && !this.options.variables?.includes(term.name))) return undefined;
    this.locals.push(term);
    return term;
  }

  private readAs(kind: NumericKind | undefined, node: Expression, scope: Scope | undefined): Term | undefined {
    const [term, own] = [this.read(node, scope), numberKindOf(this.facts, node)];
    if (!term || !own || !kind || own === kind) return term;
    if (!isFloatKind(kind) && isFloatKind(own)) return narrowed(kind, apply("trunc", term));
    const isHeld = term.op === "number" && Math.fround(term.value) === term.value;
    return kind === "float32" && !isHeld ? apply(kind, term) : term;
  }

  private stepOf(node: Expression, scope: Scope | undefined): Term | undefined {
    const kind = numberKindOf(this.facts, node);
    if (kind && !isFloatKind(kind) && kind !== "int32" && kind !== "int64") return this.fail(node, UNMEASURED);
    switch (node.kind) {
      case "binary": {
        const within = this.facts.operationKind(node) ?? kind;
        const [left, right] = [node.left, node.right].map((side) => this.readAs(within, side, scope));
        return left && right && (binaryTerm(node.operator, kind, left, right) ?? this.fail(node, UNMEASURED));
      }
      case "unary": {
        const operand = node.operator === "~" ? this.fail(node, UNMEASURED) : this.read(node.operand, scope);
        return operand && (node.operator === "+" ? operand : apply(node.operator === "-" ? "negate" : "!", operand));
      }
      case "cast":
      case "checked":
      case "assertion":
        return this.readAs(kind, node.operand, scope);
      case "conditional": {
        const parts = [
          this.read(node.condition, scope),
          ...[node.whenTrue, node.whenFalse].map((side) => this.readAs(kind, side, scope)),
        ];
        return parts.every((part) => !!part) ? apply("if", ...parts) : undefined;
      }
      case "call":
        return this.callOf(node, kind, scope);
      default:
        return this.fail(node, UNMEASURED);
    }
  }

  private callOf(call: Call, kind: NumericKind | undefined, scope: Scope | undefined): Term | undefined {
    const name = this.facts.mathFunction(call);
    if (!name) return this.options.opensCalls ? this.opened(call, kind, scope) : this.fail(call, UNMEASURED);
    const args = call.args.map((arg) => this.readAs(name === "sign" ? undefined : kind, arg, scope));
    if (!args.every((arg) => !!arg)) return undefined;
    if (name === "toRadians" || name === "toDegrees")
      return apply("*", args[0]!, name === "toRadians" ? DEGREE : RADIAN);
    if (name === "fround") return apply("float32", args[0]!);
    const arity = ["pow", "hypot", "atan2", "min", "max", "copySign"].includes(name) ? 2 : 1;
    const isKnown = name in BALL_FUNCTIONS && args.length === arity && !call.argumentNames;
    return isKnown ? narrowed(kind, apply(name as BallFunction, ...args)) : this.fail(call, UNMEASURED);
  }

  private opened(call: Call, kind: NumericKind | undefined, scope: Scope | undefined): Term | undefined {
    const { facts } = this;
    const callee = smallCalleeOf(facts, call)!;
    const given = new Map<Variable, Term>();
    for (const parameter of callee.parameters) {
      const term = this.readAs(facts.kindOfVariable(parameter), argumentFor(facts, call, parameter)!, scope);
      if (!term) return undefined;
      given.set(parameter, term);
    }
    return this.readFunction(callee, kind, given);
  }

  /** Each way through the statements is a branch of the term. */
  private resultOf(statements: readonly Statement[], kind: NumericKind | undefined, scope: Scope): Term | undefined {
    const [first, ...rest] = statements;
    if (!first || (first.kind === "exit" && !(first.form === "return" && first.value))) return NOTHING;
    if (++this.nodes > MAX_NODES) return this.fail(first, "is too long to measure");
    if (first.kind === "exit") return this.readAs(kind, first.value!, scope);
    if (first.kind === "block") return this.resultOf([...first.statements, ...rest], kind, scope);
    if (first.kind === "if") {
      const sides = [[first.then], first.otherwise ? [first.otherwise] : []];
      const parts = [
        this.read(first.condition, scope),
        ...sides.map((side) => this.resultOf([...side, ...rest], kind, scope)),
      ];
      return parts.every((part) => !!part) ? apply("if", ...parts) : undefined;
    }
    const next = this.scopeAfter(first, scope);
    return next && this.resultOf(rest, kind, next);
  }

  private scopeAfter(statement: Statement, scope: Scope): Scope | undefined {
    const { facts } = this;
    if (statement.kind === "variable" && !statement.init) return scope;
    const write =
      statement.kind === "expressionStatement" && statement.expression.kind === "assignment"
        ? statement.expression
        : undefined;
    const target = statement.kind === "variable" ? statement : write && facts.variableOf(write.target);
    if (!target || !isLocal(target) || target.bindings) return this.fail(statement, UNMEASURED);
    const kind = facts.kindOfVariable(target);
    if (!write?.operator) {
      const value = this.readAs(kind, write?.value ?? target.init!, scope);
      return value && new Map(scope).set(target, value);
    }
    const [old, change] = [this.read(write.target, scope), this.read(write.value, scope)];
    const value = old && change && (!kind || isFloatKind(kind)) && binaryTerm(write.operator, kind, old, change);
    return value ? new Map(scope).set(target, value) : this.fail(statement, UNMEASURED);
  }
}

function narrowed(kind: NumericKind | undefined, term: Term): Term {
  return kind === "float32" || kind === "int32" || kind === "int64" ? apply(kind, term) : term;
}

function binaryTerm(
  operator: BinaryOperator,
  kind: NumericKind | undefined,
  left: Term,
  right: Term,
): Term | undefined {
  if (isComparison(operator) || operator === "&&" || operator === "||") return apply(operator, left, right);
  if (operator === "/" && kind && !isFloatKind(kind)) return narrowed(kind, apply("trunc", apply("/", left, right)));
  if (operator === "**") return apply("pow", left, right);
  const isPlain = operator === "+" || operator === "-" || operator === "*" || operator === "/";
  return isPlain ? narrowed(kind, apply(operator, left, right)) : undefined;
}
