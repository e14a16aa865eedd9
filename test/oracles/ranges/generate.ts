// Writes random programs that compile, end, and report their values to probes.
import { EDGE_FLOATS, EDGE_INTEGERS, FRACTIONS, SMALL_INTEGERS } from "./dialect";
import type { Dialect, NumberType, Program } from "./dialect";
import type { Random } from "./random";

interface Variable {
  name: string;
  type: NumberType;
  fixed: boolean;
}

interface Scope {
  variables: Variable[];
  /** Statements that call a closure or change a table. */
  calls: string[];
  /** The jumps that are legal here. */
  jumps: string[];
  /** How much deeper statements may nest. */
  depth: number;
  /** Whether this is a constructor or getter, which has none of the parameters of `run`. */
  bare?: boolean;
}

const COMPARISONS = ["<", "<=", ">", ">=", "<", ">", "==", "!="];

const SHARED_STATEMENTS = [
  "if ($test) { $body }",
  "if ($test) { $body } else { $body }",
  "if ($test) { $body } else if ($test) { $body } else { $body }",
  "if ($var1 > $literal1) $var1 = $literal1; $probe",
  "if ($var1 < $literal) $var1 = $same; else if ($var1 >= $literal) $var1 = $literal; $probe",
  "while ($test) { $loop }",
  "while ($var1 < $literal) { $loop $var1++; } $probe",
  "while ($var1-- > $literal) { $loop } $probe",
  "while ($var1++ < $literal) { $loop } $probe",
  "$var1 = $literal; while ($var1-- != $literal) { $loop } $probe",
  "do { $loop } while ($test);",
  "while (true) { $loop if ($test) break; $probe }",
];

export class Generator {
  private names = 0;
  private probes = 0;
  /** The few types that one program favours, so that its variables often meet. */
  private favoured: NumberType[] = [];
  /** Set once `this.helper` may be called. */
  private helperType?: NumberType;

  constructor(
    private readonly dialect: Dialect,
    private readonly random: Random,
  ) {}

  program(name: string): Program {
    const { dialect, random } = this;
    const [usual] = dialect.types;
    this.names = 0;
    this.favoured = [random.pick(dialect.types), random.chance(0.6) ? usual : random.pick(dialect.types)];
    const [type] = this.favoured;
    const parameters = [...this.favoured, this.anyType()].map((type, index) => this.variable(type, index === 2));
    const settled = { name: "this.settled", type, fixed: true };
    const fields = [{ name: "this.changing", type, fixed: false }, { name: "this.tuned", type, fixed: false }, settled];
    this.helperType = undefined;
    const bare = (variables: Variable[]): Scope => ({ variables, calls: [], jumps: [], depth: 0, bare: true });
    const members = {
      type: type.name,
      fixedValue: this.expression(type, bare([{ name: "given", type, fixed: true }]), 2),
      getterValue: this.expression(type, bare(fields), 1),
      initial: this.literal(type),
      helper: this.helper(type, bare(["first", "second"].map((name) => ({ name, type, fixed: false })))),
    };
    this.helperType = type;
    const inScope = random.chance(0.3) ? [...fields, { name: "this.getter()", type, fixed: true }] : [];
    const body = this.body({ variables: [...inScope, ...parameters], calls: [], jumps: ["return;"], depth: 3 }, 7);
    const declared = parameters.map(({ name, type }) => ({ name, type: type.name }));
    const text = dialect.program(name, members, declared, body);
    return { name, text, parameters: [type.name, ...declared.map(({ type }) => type)] };
  }

  /** Small enough to be followed, most of the time. It may call itself. */
  private helper(type: NumberType, scope: Scope): string {
    const result = (): string => (this.random.chance(0.4) ? this.literal(type) : this.expression(type, scope, 1));
    const again = this.random.chance(0.25) ? `if (${this.test(scope, 0)}) return this.helper(${result()}, first);` : "";
    const steps = [
      this.probe(scope),
      this.writeStatement(scope) ?? "",
      again,
      `if (${this.test(scope, 0)}) return ${result()};`,
    ];
    return `Probe.tick();\n${steps.join("\n")}\nreturn ${result()};`;
  }

  private helperCall(scope: Scope): string | undefined {
    const type = this.helperType;
    if (!type) return undefined;
    const argument = (): string => (this.random.chance(0.6) ? this.literal(type) : this.expression(type, scope, 1));
    return this.keep(type, `this.helper(${argument()}, ${argument()})`, scope);
  }

  private keep(type: NumberType, value: string, scope: Scope, fixed = false): string {
    const variable = this.variable(type, fixed);
    scope.variables.push(variable);
    return this.dialect.declare(type.name, variable.name, value, fixed);
  }

  /** A test that is kept in a local, and asked after other code, at times in a loop. */
  private keptTest(scope: Scope): string {
    const name = `k${this.names++}`;
    const declaration = this.dialect.declare(this.dialect.boolean, name, this.test(scope, 2), false);
    const between = this.random.chance(0.4) ? (this.writeStatement(scope) ?? "") : "";
    const branch = `if (${name}) { ${this.body(scope)} } else { ${this.body(scope)} }`;
    const use = this.random.chance(0.3) ? `while (${this.test(scope, 0)}) { Probe.tick(); ${branch} }` : branch;
    return `${declaration} ${between} ${use}`;
  }

  private signRepair(scope: Scope): string | undefined {
    const type = this.anyType();
    if (!type.operators.includes("%")) return undefined;
    const [value, modulus] = [this.expression(type, scope, 1), this.expression(type, scope, 2)];
    const [divisor, remainder] = [`v${this.names}`, `v${this.names + 1}`];
    const declarations = [this.keep(type, modulus, scope, true), this.keep(type, `${value} % ${divisor}`, scope)];
    return `${declarations.join(" ")} if (${divisor} > 0 && ${remainder} < 0) ${remainder} += ${divisor};`;
  }

  private variable(type: NumberType, fixed: boolean): Variable {
    return { name: `v${this.names++}`, type, fixed };
  }

  private anyType(): NumberType {
    return this.random.pick(this.random.chance(0.85) ? this.favoured : this.dialect.types);
  }

  private typeNamed(name: string): NumberType | undefined {
    return this.dialect.types.find((type) => type.name === name);
  }

  /** Later variables are likelier, since more is known of them. */
  private pickVariable(scope: Scope, wanted: (variable: Variable) => boolean = () => true): Variable | undefined {
    const variables = scope.variables.filter(wanted);
    return this.random.pick(this.random.chance(0.5) ? variables.slice(-2) : variables);
  }

  private body(outer: Scope, most = 3): string {
    const scope = { ...outer, variables: [...outer.variables], calls: [...outer.calls], depth: outer.depth - 1 };
    const lines = [this.probe(scope)];
    for (let left = 1 + this.random.below(most); left > 0; left--) lines.push(this.statement(scope), this.probe(scope));
    return `\n${lines.join("\n")}\n`;
  }

  private loopBody(scope: Scope, ...jumps: string[]): string {
    return `Probe.tick();${this.body({ ...scope, jumps: [...scope.jumps, "break;", "continue;", ...jumps] })}`;
  }

  private probe(scope: Scope): string {
    const { random } = this;
    const value = random.chance(0.7) ? this.pickVariable(scope)!.name : this.expression(this.anyType(), scope, 2);
    return `Probe.see(${this.probes++}, ${value});`;
  }

  private statement(scope: Scope): string {
    const simple = [
      () => this.declaration(scope),
      () => this.declaration(scope),
      () => this.writeStatement(scope),
      () => this.writeStatement(scope),
      () => `if (${this.test(scope, 1)}) ${this.random.pick(scope.jumps) ?? "Probe.fail();"}`,
      () => this.random.pick(scope.calls) ?? "Probe.perhapsFail();",
      () => this.helperCall(scope),
      () =>
        this.random.chance(0.5)
          ? this.signRepair(scope)
          : this.fromTemplates([this.dialect.swap], this.anyType(), scope, 0),
    ];
    const nested = [
      () => this.fromTemplates(SHARED_STATEMENTS, this.anyType(), scope, 2),
      () => this.fromTemplates(SHARED_STATEMENTS, this.anyType(), scope, 2),
      () => this.fromTable(this.dialect.statements, this.anyType(), scope, 2),
      () => this.fromTable(this.dialect.statements, this.anyType(), scope, 2),
      () => this.countedLoop(scope),
      () => this.keptTest(scope),
      () => (this.random.chance(0.5) ? this.closure(scope) : this.table(scope)),
    ];
    return this.random.pick(scope.depth >= 0 ? [...simple, ...nested] : simple)() ?? this.declaration(scope);
  }

  private declaration(scope: Scope): string {
    const variable = this.variable(this.anyType(), this.random.chance(0.25));
    // A `final` variable with a literal would be a constant, of which the compilers refuse much.
    const literal = !variable.fixed && this.random.chance(0.35);
    const value = literal ? this.literal(variable.type) : this.operand(variable.type, scope, 2);
    scope.variables.push(variable);
    return this.dialect.declare(variable.type.name, variable.name, value, variable.fixed);
  }

  private writeStatement(scope: Scope): string | undefined {
    const write = this.write(this.anyType(), scope, 2);
    return write && `${write};`;
  }

  private write(type: NumberType, scope: Scope, depth: number): string | undefined {
    const { random } = this;
    const name = this.pickVariable(scope, (variable) => variable.type === type && !variable.fixed)?.name;
    if (!name) return undefined;
    if (random.chance(0.25)) return random.pick([`${name}++`, `${name}--`, `++${name}`, `--${name}`]);
    if (random.chance(0.45))
      return `${name} = ${random.chance(0.3) ? this.literal(type) : this.operand(type, scope, depth)}`;
    const operator = random.pick(type.operators.length > 0 ? type.operators : this.dialect.types[0].operators);
    return `${name} ${operator}= ${this.rightOperand(operator, type, scope, depth - 1)}`;
  }

  private countedLoop(scope: Scope): string {
    const { random, dialect } = this;
    const counter = this.variable(this.anyType(), false);
    const { name, type } = counter;
    const bound = (): string => (random.chance(0.6) ? this.literal(type) : this.expression(type, scope, 1));
    const step = random.pick([`${name}++`, `${name}++`, `${name}--`, `${name} += ${this.literal(type)}`]);
    const start = dialect.declare(type.name, name, bound(), false);
    const header = `for (${start} ${name} ${random.pick(COMPARISONS)} ${bound()}; ${step})`;
    const inner = { ...scope, variables: [...scope.variables, counter] };
    if (!dialect.labelledLoops) return `${header} { ${this.loopBody(inner)} }`;
    return `${name}s: ${header} { ${this.loopBody(inner, `break ${name}s;`, `continue ${name}s;`)} }`;
  }

  private closure(scope: Scope): string {
    const visible = ({ fixed, name }: Variable): boolean =>
      fixed || name.startsWith("this.") || !this.dialect.capturesOnlyFixed;
    const body = this.body({ ...scope, variables: scope.variables.filter(visible), jumps: ["return;"] });
    const { declaration, call } = this.dialect.closure(`f${this.names++}`, `Probe.tick();${body}`);
    scope.calls.push(call, call);
    return `${declaration}\n${this.statement(scope)}\n${call}`;
  }

  private table(scope: Scope): string {
    const [type, name] = [this.anyType(), `t${this.names++}`];
    const items = [this.literal(type), this.literal(type), this.expression(type, scope, 1)];
    const item = this.variable(type, true);
    const loop = this.loopBody({ ...scope, variables: [...scope.variables, item] });
    if (this.random.chance(0.3)) scope.calls.push(`${name}[1] = ${this.literal(type)};`);
    scope.variables.push({ name: `${name}[${this.random.below(3)}]`, type, fixed: true });
    const declaration = this.dialect.table(type.name, name, items);
    return `${declaration}\n${this.dialect.forEach(type.name, item.name, name)} { ${loop} }`;
  }

  private test(scope: Scope, depth: number): string {
    const { random } = this;
    if (depth > 0 && random.chance(0.35)) {
      const [left, right] = [this.test(scope, depth - 1), this.test(scope, depth - 1)];
      const seen = `Probe.see(${this.probes++}, ${this.pickVariable(scope)!.name})`;
      const forms = [`${left} && ${right}`, `${left} || ${right}`, `!(${left})`, `${left} && ${seen}`];
      return `(${random.pick(forms)})`;
    }
    const { name, type } = this.pickVariable(scope)!;
    const special = random.chance(0.25) && this.fromTable(this.dialect.tests, type, scope, 1);
    if (special) return `(${special})`;
    const own = random.chance(0.8) ? name : this.expression(type, scope, 1);
    const limitType = random.chance(0.8) ? type : this.comparableWith(type);
    const limit = random.chance(0.65) ? this.literal(limitType) : this.expression(limitType, scope, 1);
    return (random.chance(0.8) ? [own, limit] : [limit, own]).join(` ${random.pick(COMPARISONS)} `);
  }

  private comparableWith(type: NumberType): NumberType {
    const meets = (other: NumberType): boolean => other.from.includes(type.name) || type.from.includes(other.name);
    return this.random.pick(this.dialect.types.filter(meets)) ?? type;
  }

  /** Never a compile-time constant, and it needs no parentheses. */
  private expression(type: NumberType, scope: Scope, depth: number): string {
    const { random } = this;
    if (depth <= 0 || random.chance(0.1)) return this.leaf(type, scope);
    const choose = (): string => `${this.operand(type, scope, depth - 1)} : ${this.expression(type, scope, depth - 1)}`;
    const forms = [
      () => this.binary(type, scope, depth),
      () => this.binary(type, scope, depth),
      () => this.binary(type, scope, depth),
      () => this.cast(type, scope, depth),
      () => this.fromTable(this.dialect.expressions, type, scope, depth - 1),
      () => this.fromTable(this.dialect.expressions, type, scope, depth - 1),
      () => (random.chance(0.5) ? this.write(type, scope, depth - 1) : `${this.test(scope, 0)} ? ${choose()}`),
    ];
    return `(${random.pick(forms)() ?? this.cast(type, scope, depth)})`;
  }

  private leaf(type: NumberType, scope: Scope): string {
    const variable = this.pickVariable(scope, (variable) => variable.type === type) ?? this.pickVariable(scope)!;
    return variable.type === type
      ? variable.name
      : `(${this.dialect.cast(variable.name, variable.type.name, type.name)})`;
  }

  private cast(type: NumberType, scope: Scope, depth: number): string {
    const from = this.random.chance(0.5) ? this.anyType() : this.random.pick(this.dialect.types);
    return this.dialect.cast(this.expression(from, scope, depth - 1), from.name, type.name);
  }

  /** An expression of this type, or of one that widens to it. */
  private operand(type: NumberType, scope: Scope, depth: number): string {
    const narrower = this.random.chance(0.25) && this.typeNamed(this.random.pick(type.from) ?? "");
    return this.expression(narrower || type, scope, depth);
  }

  private binary(type: NumberType, scope: Scope, depth: number): string | undefined {
    const operator = this.random.pick(type.operators);
    if (!operator) return undefined;
    const sides = [this.expression(type, scope, depth - 1), this.rightOperand(operator, type, scope, depth - 1)];
    return (!isShift(operator) && this.random.chance(0.2) ? sides.reverse() : sides).join(` ${operator} `);
  }

  private rightOperand(operator: string, type: NumberType, scope: Scope, depth: number): string {
    const own = isShift(operator) ? this.dialect.types[0] : type;
    if (this.random.chance(0.4)) return this.operand(own, scope, depth);
    return this.literal(own, operator === "/" || operator === "%");
  }

  private literal(type: NumberType, notZero = false): string {
    const { random } = this;
    const { limits } = type;
    const pools = limits ? [EDGE_INTEGERS] : [EDGE_INTEGERS, FRACTIONS, FRACTIONS, EDGE_FLOATS];
    const value = random.pick<bigint | number>(random.chance(0.65) ? SMALL_INTEGERS : random.pick(pools))!;
    const legal = limits ? limits[0] <= value && value <= limits[1] : true;
    const text = legal && !(notZero && Math.abs(Number(value)) < 1e-20) && type.literal(String(value));
    if (!text) return this.literal(type, notZero);
    return /^[\w.]+$/.test(text) ? text : `(${text})`;
  }

  private fromTable(
    table: Record<string, string[]>,
    type: NumberType,
    scope: Scope,
    depth: number,
  ): string | undefined {
    const keys = Object.keys(table).filter((key) => key === "any" || key.split(" ").includes(type.name));
    const templates = keys.flatMap((key) => table[key]);
    const needsRun = (template: string): boolean => /\b(text|random|items|maybe)\b/.test(template);
    return this.fromTemplates(scope.bare ? templates.filter((each) => !needsRun(each)) : templates, type, scope, depth);
  }

  private fromTemplates(templates: string[], type: NumberType, scope: Scope, depth: number): string | undefined {
    const has = (wanted: (variable: Variable) => boolean): boolean =>
      scope.variables.some((variable) => variable.type === type && wanted(variable));
    const [canWrite, canRead] = [has(({ fixed }) => !fixed), has(() => true)];
    const usable = templates.filter(
      (each) => (canWrite || !each.includes("$var")) && (canRead || !each.includes("$read")),
    );
    const filled = new Map<string, string>();
    return this.random.pick(usable)?.replace(/\$([a-z]+)(\d?)/g, (hole, name, digit) => {
      const text = (digit && filled.get(hole)) || this.fill(name, type, scope, depth);
      filled.set(hole, text);
      return text;
    });
  }

  private fill(hole: string, type: NumberType, scope: Scope, depth: number): string {
    const holes: Record<string, () => string> = {
      type: () => type.name,
      same: () => this.expression(type, scope, depth),
      var: () => this.pickVariable(scope, (variable) => variable.type === type && !variable.fixed)!.name,
      read: () => this.pickVariable(scope, (variable) => variable.type === type)!.name,
      literal: () => this.literal(type),
      low: () => this.random.pick(["-100", "-1", "0", "1"])!,
      high: () => this.random.pick(["4", "10", "100"])!,
      name: () => `n${this.names++}`,
      id: () => String(this.probes++),
      test: () => this.test(scope, Math.min(depth, 2)),
      probe: () => this.probe(scope),
      body: () => this.body(scope),
      loop: () => this.loopBody(scope),
      apart: () => this.body({ ...scope, jumps: [] }),
    };
    return holes[hole]?.() ?? this.expression(this.typeNamed(hole)!, scope, depth);
  }
}

function isShift(operator: string): boolean {
  return operator === "<<" || operator.startsWith(">>");
}
