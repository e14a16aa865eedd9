// Whether the code runs under a culture of its own choosing.
import { spellingsIn } from "../../analysis/flow/spellings";
import { spelledName } from "../../analysis/members/spelled";
import { remembered } from "../../analysis/memory";
import type { Facts } from "../../analysis/facts";
import { originOf } from "../../analysis/flow/routes";
import type { Offer } from "../defining/finding";
import type { Context } from "../defining/rule";
import type { Call, Expression, New, Node, SourceFile } from "../../syntax/tree";
import { playsRole } from "./members";

export const INVARIANT = "{System.Globalization.CultureInfo}.InvariantCulture";

const SETTERS = ["CurrentCulture", "DefaultThreadCurrentCulture", "setDefault"];

export const setsCulture = remembered<SourceFile, boolean>(false, (facts, file) => {
  const isSetter = (node: Node): boolean =>
    node.kind === "assignment"
      ? /^(DefaultThread)?CurrentCulture$/.test(spelledName(node.target) ?? "")
      : node.kind === "call" && playsRole(facts, node, "setsDefaultLocale");
  if (facts.language.id === "csharp" && facts.project.setsInvariantCulture()) return true;
  return SETTERS.some((name) =>
    spellingsIn(file)
      .mentions.get(name)
      ?.some(({ parent }) => isSetter(parent!)),
  );
});

/** Where Java's number format was made, if that took the default locale and nothing has changed its symbols since. */
export function localFormatterOf(facts: Facts, holder: Expression): Call | New | undefined {
  const made = originOf(facts, holder);
  const isLocal =
    made.kind === "new"
      ? made.args.length < 2 && facts.hasRole(made, "patternFormatter")
      : made.kind === "call" && made.args.length === 0 && facts.hasRole(made, "localeFormatter");
  const variable = isLocal ? facts.variableOf(holder) : undefined;
  const reads = variable ? facts.definitions.readsOf(variable) : [];
  const isAdjusted = reads.some(({ parent }) =>
    /^set(DecimalFormatSymbols|ParseIntegerOnly)$/.test(spelledName(parent) ?? ""),
  );
  return isLocal && !isAdjusted ? (made as Call | New) : undefined;
}

export function withRootLocale({ code, fixes }: Context, formatter: Call | New): Offer | undefined {
  const isPattern = formatter.kind === "new";
  const locale = code.write(
    isPattern ? "{java.text.DecimalFormatSymbols}.getInstance({java.util.Locale}.ROOT)" : "{java.util.Locale}.ROOT",
  );
  if (!locale || (isPattern && (formatter.args.length === 0 || formatter.body))) return undefined;
  const at = formatter.end - 1;
  return fixes.fromEdits(
    [{ start: at, end: at, newText: `${isPattern ? ", " : ""}${locale.text}` }],
    { within: formatter },
    locale.imports,
  );
}
