// The value of an expression whose variables are given, as for `numlint eval --var`.
import { Constant } from "../../analysis/constants/constant";
import { snippet } from "../../explain/text";
import { traceOf } from "../../explain/trace";
import type { Language } from "../../syntax/language";
import { type Evaluation, evaluationOf } from "../evaluate";
import { expressionWith } from "../free-variables";
import { readEach, readVariable } from "./given";
import { referenceFor } from "./reference";
import { runSubject } from "./running";

export function evaluateWith(language: Language, text: string, definitions: readonly string[]): Evaluation {
  const given = readEach(definitions, "value", (definition) => readVariable(language, definition));
  if ("error" in given) return given;
  const values = new Map([...given].map(([name, { value }]) => [name, value]));
  const found = expressionWith(language, text, new Map([...values].map(([name, { kind }]) => [name, kind])));
  if ("error" in found) return found;
  const { facts, expression, variables } = found;
  const missing = variables.find((name) => !values.has(name));
  if (missing) return { error: `'${snippet(missing)}' has no value: give it one with --var ${snippet(missing)}=VALUE` };

  const witnessed = new Map([...values].map(([name, value]) => [name, { value }]));
  const subject = { facts, node: expression, isTyped: true };
  const { outcome, inputs } = runSubject(subject, { typed: new Map(), witnessed });
  const open = inputs.find(({ name }) => !values.has(name));
  if (open) return { error: `'${snippet(open.name)}' has no known value` };
  if (!(outcome instanceof Constant)) return outcome;
  const reference = referenceFor(subject, outcome, values);
  return {
    ...evaluationOf(facts, outcome),
    ...(reference && { nearest: reference.nearest }),
    steps: traceOf(facts, outcome).steps,
  };
}
