// Short ways to ask a language's arithmetic, and to read its answers.
import { arithmetic as csharp } from "../../../server/src/languages/csharp/arithmetic";
import { arithmetic as java } from "../../../server/src/languages/java/arithmetic";
import { arithmetic as typescript } from "../../../server/src/languages/typescript/arithmetic";
import { shortestText } from "../../../server/src/numbers/format";

export const LANGUAGES = { java, csharp, typescript };

/** A literal, which may have a minus sign, or a double. */
export function valueOf(language, source) {
  if (typeof source === "number") return { kind: "float64", value: source };
  const negated = source.startsWith("-");
  const { value } = LANGUAGES[language].literal(negated ? source.slice(1) : source, negated);
  return negated ? LANGUAGES[language].unary("-", value, "wrap").value : value;
}

export function show(language, outcome) {
  if (!outcome) return "none";
  if (outcome.throws) return outcome.throws;
  const marks = ["approximate", "unspecified"].filter((mark) => outcome[mark]);
  return [LANGUAGES[language].typeName(outcome.value.kind), shortestText(outcome.value), ...marks].join(" ");
}
