// JavaScript with no types: the way a value is used tells that it is a number.
import type { Expression, Variable } from "../../syntax/tree";
import type { Facts } from "../facts";
import { spellingsIn } from "../flow/spellings";
import { carriersOf } from "../flow/routes";
import { withoutAssertions } from "../flow/writes";
import { isBinary, otherOperand } from "../idioms/shapes";
import { remembered } from "../memory";

const MAX_MENTIONS = 100;

/** Where the same value is named: the reads of a local, or the properties of that name in the file. */
export function mentionsLike(facts: Facts, value: Expression): readonly Expression[] {
  const node = withoutAssertions(value);
  if (node.kind === "member") {
    const mentions = spellingsIn(facts.file).mentions.get(node.name) ?? [];
    return mentions.slice(0, MAX_MENTIONS).filter(({ kind }) => kind === "member");
  }
  const variable = node.kind === "name" ? facts.localNamed(node) : undefined;
  return variable ? firstReadsOf(facts, variable) : [];
}

const firstReadsOf = remembered<Variable, readonly Expression[]>([], (facts, variable) =>
  facts.definitions.readsOf(variable).slice(0, MAX_MENTIONS),
);

/** Whether it gives a number, whatever its operands are. */
export function givesNumber(facts: Facts, node: Expression): boolean {
  if (isBinary(node, "-", "*", "/", "%", "**") || (node.kind === "unary" && node.operator === "-")) return true;
  return facts.kindOf(node) === "float64" || (node.kind === "member" && node.name === "length");
}

/** Whether the place where it stands takes only a number. */
export function standsAsNumber(facts: Facts, node: Expression): boolean {
  const { parent } = node;
  switch (parent?.kind) {
    case "binary":
      if (isBinary(parent, "<", "<=", ">", ">=")) return givesNumber(facts, otherOperand(parent, node));
      return isBinary(parent, "-", "*", "/", "%", "**");
    case "assignment":
      return parent.operator === "-" || parent.operator === "*" || parent.operator === "/";
    case "unary":
      return parent.operator === "-";
    case "update":
      return true;
    case "member":
      return parent.name === "toFixed" || parent.name === "toPrecision";
    case "call":
      return parent.callee !== node && !!facts.mathFunction(parent) && facts.mathFunction(parent) !== "convert";
    default:
      return false;
  }
}

/** Whether a result is used as a number: at once, through a local, or as a term of a sum that is. */
export function isUsedAsNumber(facts: Facts, result: Expression): boolean {
  return carriersOf(facts, result).some((carrier) => {
    const { parent } = carrier;
    return standsAsNumber(facts, carrier) || (isBinary(parent, "+") && standsAsNumber(facts, parent));
  });
}

/** Whether its file uses a variable or a property as a number anywhere. */
export function isTreatedAsNumber(facts: Facts, value: Expression): boolean {
  return mentionsLike(facts, value).some((mention) => standsAsNumber(facts, mention));
}
