// Whether a literal with a leading zero was written as octal on purpose.
import type { Facts } from "../../../analysis/facts";
import { ownerOf } from "../../../analysis/flow/owner";
import { remembered } from "../../../analysis/memory";
import { isBitOperation, otherOperand, withoutCast } from "../../../analysis/idioms/shapes";
import { destinationOf, mentions, nameOf, vocabulary } from "../../../analysis/sources/words";
import { isComparison } from "../../../numbers/operations";
import type { ArrayLiteral, Expression, Literal, Node } from "../../../syntax/tree";
import { childrenOf, walk } from "../../../syntax/walk";
import { numberLiteralIn, withSign } from "../../../analysis/idioms/literals";

const OCTAL_WORDS = vocabulary(`
  oct octal mode modes perm perms permission permissions chmod fchmod lchmod umask mkdir mkdirs mkfifo mask
  irwxu irwxg irwxo irusr iwusr ixusr irgrp iwgrp ixgrp iroth iwoth ixoth isuid isgid isvtx
  ifmt ifdir ifreg iflnk ifblk ifchr ififo ifsock`);

/** The usual permissions, after any special bits or a file type. */
const FILE_MODE = /^0+(?:[1247]|(?:4|10|12)0)?(?:7[0157][0145]|777|6[046][04]|666|4[04][04]|5[05][05])$/;
export const TABLE_LENGTH = 8;

export function isMeantAsOctal(facts: Facts, node: Literal, digits: string): boolean {
  const signed = withSign(node);
  const { parent } = signed;
  if (FILE_MODE.test(digits) || isBitOperation(parent) || isWrittenInOctal(facts, ownerOf(node))) return true;
  if (parent?.kind === "array") return namesOctal(facts, parent);
  if (parent?.kind === "binary" && isComparison(parent.operator)) {
    const other = otherOperand(parent, signed);
    return isBitOperation(other) || mentions(nameOf(other), OCTAL_WORDS);
  }
  return namesOctal(facts, signed) || (parent?.kind === "call" && mentions(nameOf(parent), OCTAL_WORDS));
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

function namesOctal(facts: Facts, value: Expression): boolean {
  return mentions(destinationOf(facts, value), OCTAL_WORDS);
}

/** A character code, or a number such as 0200 or 0377 that is round in binary and not in decimal. */
export function mayBeMeantAsOctal(facts: Facts, node: Literal, digits: string): boolean {
  if (arrayAround(node)) return false;
  if (/^0+(?:[137]7{2,}|[24]0{2,}|[1-7]+0{3,}|(?:70)+7)$|^00[124]0+$/.test(digits)) return true;
  const { parent } = node;
  // One bit of a set of flags.
  if (parent?.kind === "variable") return !!parent.modifiers.static && /^0+10{2,}$/.test(digits);
  if (parent?.kind === "cast") return facts.kindOf(parent) === "char";
  return (
    parent?.kind === "binary" && isComparison(parent.operator) && facts.kindOf(otherOperand(parent, node)) === "char"
  );
}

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
