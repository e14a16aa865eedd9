// Whether a literal with a leading zero was written as octal on purpose.
import type { Facts } from "../../../analysis/facts";
import { ownerOf } from "../../../analysis/flow/owner";
import { perNode, remembered } from "../../../analysis/memory";
import { isBinary, isBitOperation, otherOperand, withoutCast } from "../../../analysis/idioms/shapes";
import type { ArrayLiteral, Expression, Literal, Node } from "../../../syntax/tree";
import { childrenOf, walk } from "../../../syntax/walk";
import { numberLiteralIn, withSign } from "../../../analysis/idioms/literals";
import { carriersOf } from "../../../analysis/flow/routes";

/** The usual permissions, after any special bits or a file type. */
const FILE_MODE = /^0+(?:[1247]|(?:4|10|12)0)?(?:7[0157][0145]|777|6[046][04]|666|4[04][04]|5[05][05])$/;
export const TABLE_LENGTH = 8;

/** A file mode, a mask, or one of very many. */
export function isMeantAsOctal(facts: Facts, node: Literal, digits: string): boolean {
  const isMask = (use: Expression): boolean =>
    isBitOperation(use.parent) || (isBinary(use.parent, "==", "!=") && isBitOperation(otherOperand(use.parent, use)));
  return (
    FILE_MODE.test(digits) || isWrittenInOctal(facts, ownerOf(node)) || carriersOf(facts, withSign(node)).some(isMask)
  );
}

/** Constants that go from 007 to 010 were counted in octal. */
export function isCountedInOctal(facts: Facts, { parent }: Literal): boolean {
  return parent?.kind === "variable" && parent.parent?.kind === "type" && countsInOctal(facts, parent.parent);
}

const countsInOctal = remembered<Node, boolean>(false, (_, type) => {
  const texts = childrenOf(type).map((each) =>
    each.kind === "variable" && each.init?.kind === "literal" ? each.init.text : "",
  );
  const has = (pattern: RegExp): boolean => texts.some((text) => pattern.test(text));
  return has(/^0+7$/) && has(/^0+10$/) && !has(/^[89]$/);
});

/** The decimal number beside it which shows that the zeros are padding: in one list, or as wide in a field of one type. */
export function decimalBeside(node: Literal): Literal | undefined {
  const holder = arrayAround(node) ?? withSign(node).parent;
  if (holder?.kind === "variable" && holder.parent?.kind === "type")
    return decimalFields(holder.parent).get(node.text.length);
  return holder && firstDecimalIn(holder).literal;
}

/** One below 8 is the same in either base. */
function isDecimal(literal: Literal | undefined): literal is Literal {
  return !!literal && /^([89]|[1-9]\d+)l?$/i.test(literal.text);
}

const firstDecimalIn = perNode((list: Node) => {
  const items = list.kind === "array" ? list.elements : list.kind === "call" || list.kind === "new" ? list.args : [];
  return { literal: items.map(elementLiteral).find(isDecimal) };
});

/** By their width. */
const decimalFields = perNode((type: Node) => {
  const literals = childrenOf(type).map((each) =>
    each.kind === "variable" && each.init ? elementLiteral(each.init) : undefined,
  );
  return new Map(literals.filter(isDecimal).map((literal) => [literal.text.length, literal]));
});

/** The array that has it as an element, be it with a sign or a cast. */
export function arrayAround(node: Literal): ArrayLiteral | undefined {
  const { parent } = withSign(node);
  const holder = parent?.kind === "cast" ? parent.parent : parent;
  return holder?.kind === "array" ? holder : undefined;
}

export function elementLiteral(element: Expression): Literal | undefined {
  return numberLiteralIn(withoutCast(element));
}

/** Padding that lines up decimal numbers leaves the widest without a zero. Both ends tell, however long it is. */
export function isOctalTable({ elements }: ArrayLiteral): boolean {
  const ends = [...elements.slice(0, TABLE_LENGTH), ...elements.slice(-TABLE_LENGTH)];
  return elements.length >= TABLE_LENGTH && ends.every((each) => elementLiteral(each)?.text.startsWith("0"));
}

/** Of so many decimal numbers, one would have an 8 or a 9, and then the file would not compile. */
const MANY_OCTALS = 16;

const isWrittenInOctal = remembered<Node, boolean>(false, (_, owner) => {
  const octals = new Set<string>();
  walk(owner, (node) => void (node.kind === "literal" && /^0+[1-7][0-7]+$/.test(node.text) && octals.add(node.text)));
  return octals.size >= MANY_OCTALS;
});
