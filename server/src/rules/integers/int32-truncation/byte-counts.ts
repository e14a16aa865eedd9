// A number that only its use shows to be a size in bytes: it is named as one where it goes, or written in gigabytes.
import type { Facts } from "../../../analysis/facts";
import { ownerOf } from "../../../analysis/flow/owner";
import { originOf } from "../../../analysis/flow/routes";
import { findWithin, isBinary, wholeOf } from "../../../analysis/idioms/shapes";
import { spelledName } from "../../../analysis/members/spelled";
import { remembered } from "../../../analysis/memory";
import { largeMeaningOf } from "../../../analysis/sources/large";
import { phraseOf, purposesOf } from "../../../analysis/sources/purposes";
import { lastWordOf } from "../../../analysis/sources/quantities";
import { nameOf } from "../../../analysis/sources/words";
import { wholePartOf } from "../../../analysis/trials/overflows";
import { ratio } from "../../../numbers/rational";
import type { Expression, Node, SourceFile } from "../../../syntax/tree";
import { fileOf } from "../../../syntax/walk";
import type { Offer } from "../../defining/finding";
import type { Context } from "../../defining/rule";
import { outcomeText, quote } from "../../defining/wording";
import { keepsLowBits } from "./low-bits";

const LARGE_UNIT = /\b[GT]i?[Bb]\b/;
const SIZE_WORDS = /^(size|total|capacity|quota|usage|used|free|memory|mem|downloaded|uploaded|loaded)$/;
const SIZE_WRITER = /(^| )(format|pretty|human|humanize|readable) (\w+ )?(bytes?|size)( |$)|^file ?size$|^bytes to /;
const FIVE_GIGABYTES = "5000000000";

/** `node` cuts `operand`, whose own name and origin show no size. */
export function checkByteCount(
  { facts, trials, report }: Context,
  node: Expression,
  operand: Expression,
  fix?: () => Offer | undefined,
): void {
  const shift = isBinary(node, ">>", ">>>") ? (wholeOf(facts, node.right) ?? 1n) : 0n;
  if (!fix || shift % 10n !== 0n || !isPlainValue(operand) || !isUsedAsSize(facts, node, operand)) return;
  if (facts.kindOf(operand) === "bigint" || keepsLowBits(facts, node, operand)) return;
  const witness = trials.firstFailure(
    node,
    ({ valueAt }) => {
      const whole = wholePartOf(valueAt(operand)) ?? 0n;
      return whole >= 2n ** 32n && { wanted: { value: ratio(whole >> shift), exact: true } };
    },
    { ignoresUse: true, samples: [FIVE_GIGABYTES] },
  );
  if (!witness) return;
  const lead = `${quote(facts, node)} keeps only 32 bits, and ${quote(facts, operand)} may be a size in bytes`;
  report(node, witness, `${lead}: ${outcomeText(facts, witness)}`, fix());
}

function isPlainValue(node: Expression): boolean {
  return node.kind === "name" || (node.kind === "member" && node.name !== "length");
}

function isUsedAsSize(facts: Facts, node: Expression, operand: Expression): boolean {
  const call = node.parent?.kind === "call" ? node.parent : undefined;
  if (SIZE_WRITER.test(phraseOf(spelledName(call)))) return true;
  // `size | 0` is how compiled code marks any integer, and a size that is joined to a text is one in pixels.
  const isPlainSize = /^(total )?size$/.test(phraseOf(nameOf(operand))) && !facts.memberName(operand);
  if (isPlainSize && !isBinary(node, "|", "^") && !isBinary(node.parent, "+") && node.parent?.kind !== "template")
    return wholeOf(facts, node.kind === "binary" ? node.right : undefined) !== 0n;
  const isNamedSo = SIZE_WORDS.test(lastWordOf(operand));
  if (isNamedSo && purposesOf(facts, node).some(({ name }) => largeMeaningOf(name) === "a size in bytes")) return true;
  if (!spellsLargeUnit(facts, facts.file)) return false;
  const owner = ownerOf(node);
  const isAsGiven = originOf(facts, operand) === operand && facts.variableOf(operand)?.role === "parameter";
  if (!isNamedSo && !isAsGiven) return false;
  const writer = call && facts.functionOf(call);
  return [owner.kind === "function" ? owner : call, writer].some(
    (code) => code && fileOf(code) === facts.file && namesLargeUnit(facts, code),
  );
}

const spellsLargeUnit = remembered<SourceFile, boolean>(false, (_, { text }) => LARGE_UNIT.test(text));

/** In a text of its own, or in a table that it reads. */
function namesLargeUnit(facts: Facts, code: Node): boolean {
  const isUnit = (node: Node): boolean =>
    (node.kind === "literal" || node.kind === "template") &&
    LARGE_UNIT.test(facts.file.text.slice(node.start, node.end));
  const isTable = (node: Node): boolean => {
    const table = node.kind === "name" ? facts.variableOf(node)?.init : undefined;
    return table?.kind === "array" && fileOf(table) === facts.file && table.elements.some(isUnit);
  };
  return !!findWithin(code, (node) => isUnit(node) || isTable(node));
}
