// The accuracy of an expression whose variables are given ranges, as for `numlint accuracy --var`.
import { snippet } from "../../explain/text";
import type { Accuracy } from "../../formulas/accuracy";
import { finished } from "../../formulas/work";
import { shortestText } from "../../numbers/format";
import type { NumericKind } from "../../numbers/value";
import type { Language } from "../../syntax/language";
import { studyAccuracy } from "../accuracy";
import type { Failure } from "../evaluate";
import { expressionWith } from "../free-variables";
import { readEach, readValue, readVariable } from "./given";

interface GivenRange {
  readonly name: string;
  readonly kind: NumericKind;
  readonly min: string;
  readonly max: string;
}

export function accuracyWith(language: Language, text: string, definitions: readonly string[]): Accuracy | Failure {
  const given = readEach(definitions, "range", (definition) => readRange(language, definition));
  if ("error" in given) return given;
  const found = expressionWith(language, text, new Map([...given].map(([name, { kind }]) => [name, kind])));
  if ("error" in found) return found;
  const unused = [...given.keys()].find((name) => !found.variables.includes(name));
  if (unused) return { error: `--var names '${snippet(unused)}', which is not in the expression` };
  const request = { ranges: Object.fromEntries(given), variables: found.variables };
  return finished(studyAccuracy(found.facts, found.expression, request));
}

/** `x=1..1e15`, `x=2` or `int n=1..360`. The first end settles the type. */
function readRange(language: Language, definition: string): GivenRange | Failure {
  const dots = definition.indexOf("..");
  const first = readVariable(language, dots < 0 ? definition : definition.slice(0, dots));
  if ("error" in first) return first;
  const { name, value } = first;
  const last = dots < 0 ? value : readValue(language, definition.slice(dots + 2), value.kind);
  return "error" in last ? last : { name, kind: value.kind, min: shortestText(value), max: shortestText(last) };
}
