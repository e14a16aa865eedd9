// Whether one overload can take the arguments of a call.
import type { Expression, TypeParameter, Variable } from "../../syntax/tree";
import type { Facts } from "../facts";
import { type Conversion, conversionOf } from "./conversions";
import { elementTypeOf } from "./elements";
import { sourceOf, typeOf } from "./expressions";
import { Inference, isFunctionArgument } from "./inference";
import { parameterTypeOf, type Signature, signaturesOf } from "./signatures";
import { bind, type Bindings, substitute, type Type } from "./type";

export interface Arguments {
  /** The receiver of an extension method comes first. */
  readonly args: readonly Expression[];
  readonly names?: readonly (string | undefined)[];
  readonly typeArguments?: readonly Type[];
}

/** An argument, with the parameter that takes it. */
export interface Slot {
  readonly argument: Expression;
  readonly parameter: Variable;
  /** The parameter's type, or its element's where arguments are gathered into a list. */
  readonly type: Type;
  readonly conversion: Conversion;
}

export interface Candidate extends Signature {
  /** The type parameters that are to be inferred. */
  readonly open: readonly TypeParameter[];
  readonly slots: readonly Slot[];
  /** Whether the last arguments are gathered into a list. */
  readonly expanded: boolean;
}

export function candidateFor(facts: Facts, signature: Signature, call: Arguments): Candidate | undefined {
  const { declaration } = signature;
  const { typeParameters, parameters } = declaration;
  const explicit = call.typeArguments?.length ? call.typeArguments : undefined;
  if (explicit && explicit.length > typeParameters.length) return undefined;
  const bindings = explicit ? bind(typeParameters, explicit, signature.bindings) : signature.bindings;
  const open = explicit ? [] : typeParameters;
  const form = (expanded: boolean): Candidate | undefined =>
    applied(facts, { declaration, bindings, open, expanded, slots: [] }, call);
  const hasList = parameters.at(-1)?.rest === true;
  // JavaScript has no way to pass the list itself.
  const plain = hasList && facts.traits.overloading === "order" ? undefined : form(false);
  return plain ?? (hasList ? form(true) : undefined);
}

/** Fills the slots. */
function applied(facts: Facts, candidate: Candidate & { slots: Slot[] }, call: Arguments): Candidate | undefined {
  const { parameters } = candidate.declaration;
  const positions = positionsOf(parameters, call, candidate.expanded);
  if (!positions) return undefined;
  for (const [index, argument] of call.args.entries()) {
    const position = positions[index]!;
    const parameter = parameters[position]!;
    const declared = parameterTypeOf(facts, candidate, position);
    const type =
      candidate.expanded && parameter.rest && !isSpread(argument) ? elementTypeOf(facts, declared) : declared;
    const conversion = fitOf(facts, argument, parameter, type, candidate.open);
    if (conversion === "none") return undefined;
    candidate.slots.push({ argument, parameter, type, conversion });
  }
  return candidate;
}

function isSpread(argument: Expression): boolean {
  return argument.kind === "unary" && argument.operator === "...";
}

/** The parameter that each argument goes to, if the numbers agree. */
function positionsOf(
  parameters: readonly Variable[],
  { args, names }: Arguments,
  expanded: boolean,
): number[] | undefined {
  if (args.length > parameters.length && !expanded) return undefined;
  const positions = args.map((_, index) => {
    const name = names?.[index];
    return name ? parameters.findIndex((each) => each.name === name) : Math.min(index, parameters.length - 1);
  });
  const isGiven = (parameter: Variable, position: number): boolean =>
    positions.includes(position) || !!parameter.optional || !!parameter.init || (expanded && !!parameter.rest);
  return !positions.includes(-1) && (parameters.every(isGiven) || args.some(isSpread)) ? positions : undefined;
}

function fitOf(
  facts: Facts,
  argument: Expression,
  parameter: Variable,
  type: Type,
  open: readonly TypeParameter[],
): Conversion {
  if (isFunctionArgument(argument)) return functionFit(facts, argument, type);
  if (argument.kind === "unary" && argument.operator === "ref" && type.kind !== "pointer") {
    if (!parameter.byReference) return "none";
    // `out var x` takes whatever type the parameter has.
    const { operand } = argument;
    const declared = operand.kind === "declarationExpression" ? operand.declaration : undefined;
    if (declared?.kind === "variable" && !declared.type) return "identity";
    const conversion = conversionOf(facts, { type: typeOf(facts, operand) }, type, open);
    return conversion === "identity" || conversion === "maybe" ? conversion : "none";
  }
  if (type.kind === "unknown") return "maybe";
  const conversion = conversionOf(facts, sourceOf(facts, argument), type, open);
  // A receiver is never converted to another number.
  return parameter.receiver && type.kind === "primitive" && conversion === "widening" ? "none" : conversion;
}

function functionFit(facts: Facts, argument: Expression, type: Type): Conversion {
  const signatures = signaturesOf(facts, type);
  if (signatures.length === 0) return mayTakeFunction(facts, type) ? "maybe" : "none";
  if (argument.kind !== "lambda" || facts.traits.overloading === "order") return "maybe";
  const count = argument.function.parameters.length;
  return signatures.some(({ declaration }) => declaration.parameters.length === count) ? "maybe" : "none";
}

/** Of a type with no known signature. A Java lambda is only ever an interface, and a C# one never is. */
function mayTakeFunction({ traits }: Facts, type: Type): boolean {
  if (type.kind !== "class") return type.kind !== "primitive" && type.kind !== "array";
  const isInterface = type.declaration.form === "interface";
  return traits.overloading === "order" || isInterface === (traits.overloading === "phases");
}

/** A candidate's type arguments, from the plain arguments and the lambdas before `until`. */
export function inferredBindings(facts: Facts, { open, slots }: Candidate, until?: Expression): Bindings {
  const inference = new Inference(facts, open);
  for (const { argument, type } of open.length > 0 ? slots : []) {
    const isOutput =
      argument.kind === "unary" && argument.operator === "ref" && argument.operand.kind === "declarationExpression";
    if (!isFunctionArgument(argument) && !isOutput) inference.match(type, typeOf(facts, argument));
  }
  for (const { argument, type } of slots) {
    if (argument === until) break;
    if (isFunctionArgument(argument)) inference.matchFunction(type, argument);
  }
  return inference.bindings();
}

/** The type that a candidate wants for an argument, as far as it is settled when that argument is reached. */
export function wantedType(facts: Facts, candidate: Candidate, argument: Expression): Type | undefined {
  const slot = candidate.slots.find((each) => each.argument === argument);
  return slot && substitute(slot.type, inferredBindings(facts, candidate, argument));
}
