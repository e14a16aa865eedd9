import { keptBits, widthOf } from "../../../analysis/idioms/kept-bits";
import { expectedBy } from "../../../analysis/trials/witness";
import type { Facts } from "../../../analysis/facts";
import { originOf, storedIn } from "../../../analysis/flow/routes";
import {
  isBinary,
  isRepeatable,
  otherOperand,
  outermost,
  sameExpression,
  termBefore,
  wholeOf,
} from "../../../analysis/idioms/shapes";
import { resultsOf } from "../../../analysis/types/signatures";
import type { Assignment, Binary, Call, Expression, FunctionDeclaration } from "../../../syntax/tree";
import { sidesOf } from "../../../syntax/walk";
import { hexFieldsOf } from "../../libraries/hex-conversions";
import { SIGN_CUES } from "./cues";
import { type Context, defineRule, TYPED_LANGUAGES } from "../../defining/rule";
import { quote } from "../../defining/wording";
import { extensionText, hex, maskFix, negativeValueOf } from "./masks";
import { checkWordRead } from "../signed-word";
import { checkAssembly } from "./assembly";
import { checkCharCast, checkWideMask } from "./conversions";
import { checkMask, checkTable } from "./literals";
import { signedSource } from "./parts";

export const signExtension = defineRule({
  id: "sign-extension",
  languages: TYPED_LANGUAGES,
  cues: SIGN_CUES,
  supersedes: ["overflow-before-widening", "lossy-compound-assignment"],
  docs: {
    summary: "A signed value that fills the higher bits with ones as it widens",
    why:
      "Widening keeps the sign: the byte 0x80 becomes the int 0xFFFFFF80. In `high << 8 | low` those ones overwrite " +
      "`high`, and from `read()` the byte 0xFF looks like the end of the stream. Tests on small values or ASCII pass.",
    example: {
      language: "java",
      bad: "int word(byte[] data) {\n    return (data[0] & 0xFF) << 8 | data[1];\n}",
      good: "int word(byte[] data) {\n    return (data[0] & 0xFF) << 8 | (data[1] & 0xFF);\n}",
    },
    levels:
      "A warning where the code expects all the bits: a signed byte, short or raw word below another part of a " +
      "number, an `int` mask with its top bit set on a `long`, and a signed byte that is returned from `read()`, " +
      "shifted with `>>>`, written as hex or used to index 256 entries. Info where the sign may be wanted or may " +
      "never be set, as for a plain `int` packed into a `long`, a cast to `char`, hex in a message, or four " +
      "bytes that are read or joined as an `int` for a size or an offset; under " +
      "`strict`, any `int` that is or-ed into a `long`.",
    silent: [
      "A value that is masked, or known not to be negative",
      "Two values that are shifted alike, only to be compared",
      "The highest part, which carries the sign of the whole",
      "A result whose higher bits are cast or masked away",
      "Parts that lie closer together than their type is wide, and so are taken to be small",
      "Sums of signed quantities, and hash codes",
    ],
  },

  binary: checkOperator,
  assignment: checkOperator,
  cast: checkCharCast,
  literal: checkMask,
  function: checkByteReader,

  array({ elements }, context) {
    checkTable(elements, context);
  },

  index({ object, args }, context) {
    const { facts, report } = context;
    const [index] = args;
    const value = isBinary(index, ">>") ? index.left : index;
    if (!value || value.kind === "literal" || value.kind === "binary" || facts.kindOf(value) !== "int8") return;
    const count = value === index ? 0n : wholeOf(facts, (index as Binary).right);
    const signed = count !== undefined && lengthOf(facts, object) === 256n >> count && signedSource(facts, value, 32);
    const found = signed && negativeValueOf(context, signed);
    if (!found) return;
    const message = `${quote(facts, value)} is signed, so the bytes from 0x80 up give a negative index`;
    report(index!, expectedBy(found, object, "This has an entry for every byte"), message, maskFix(context, signed));
  },

  call(call, context) {
    checkWordRead(call, context);
    const { facts } = context;
    if (call.args.length === 1 && facts.hasRole(call, "unsignedDigitWriter"))
      checkDigits(call, call.args[0]!, facts.targetKind(call.args[0]!) === "int64" ? 64 : 32, context);
    // A format writes a byte as a byte, so only one that was widened first has too many digits.
    for (const { value } of hexFieldsOf(facts, call)) {
      const width = widthOf(facts, value);
      if (width === 32 || width === 64) checkDigits(call, value, width, context);
    }
  },
});

function checkDigits(call: Call, value: Expression, into: number, context: Context): void {
  const { facts, report } = context;
  const signed = signedSource(facts, value, into);
  if (!signed || call.parent?.kind === "member") return;
  // Taking the last digits of the text undoes it.
  const isTrimmed = ({ parent }: Expression): boolean => parent?.kind === "member" && parent.name === "substring";
  const digits = storedIn(facts, call);
  if (digits && facts.definitions.readsOf(digits).some(isTrimmed)) return;
  const found = negativeValueOf(context, signed);
  if (!found) return;
  const message = `${extensionText(facts, signed, into, found)}, and all those digits are written`;
  // Few shorts have their top bit set, and a person knows ffffff80 for what it is.
  const isData = signed.width === 8 && !isInMessage(call);
  const grounds = isData ? expectedBy(found, call, "This writes its bits") : { ...found, isSlight: true };
  report(signed.source, grounds, message, maskFix(context, signed));
}

/** It is thrown, or follows words or a space, which keeps it apart from the next. */
function isInMessage(call: Call): boolean {
  const { parent } = call;
  const above = outermost(call).parent;
  if (above?.kind === "exit" && above.form === "throw") return true;
  const before = isBinary(parent, "+") ? termBefore(parent) : parent?.kind === "call" ? parent.args[0] : undefined;
  return before?.kind === "literal" && /\p{L}{3}|[\s=:]/u.test(before.text);
}

function checkOperator(node: Binary | Assignment, context: Context): void {
  if (node.operator === ">>>") checkUnsignedShift(node, context);
  else if (isBinary(node, "&")) checkWideMask(node, context);
  else checkAssembly(node, context);
}

function checkUnsignedShift(node: Binary | Assignment, context: Context): void {
  const { facts, code, fixes, report } = context;
  const [value, count] = sidesOf(node);
  const signed = widthOf(facts, value) < 32 && signedSource(facts, value, 32);
  if (!signed) return;
  const [places, kept] = [wholeOf(facts, count), keptBits(facts, node)];
  // With a varying count, a mask picks bits that are taken to be the value's own.
  if (places === undefined ? kept < signed.width : kept + Number(places) <= signed.width || places >= 31n) return;
  if (places === 0n || isComparedAlike(facts, node)) return;
  const found = negativeValueOf(context, signed);
  if (!found) return;
  const shifted = code.write(`($0 & ${hex(-1n, signed.width)}) >>> $1`, value, count);
  const fix =
    node.kind === "binary"
      ? maskFix(context, signed, false, node)
      : isRepeatable(facts, value) &&
        fixes.replace(node, code.write("$0 = $1", value, code.cast(signed.kind, shifted)));
  const message = `${extensionText(facts, signed, 32, found)} before the shift, which then brings in ones`;
  report(node, expectedBy(found, node, "Only a set top bit calls for >>>"), message, fix);
}

/** Both sides of `a >>> n == b >>> n` gain the same ones. */
function isComparedAlike(facts: Facts, shift: Binary | Assignment): boolean {
  const other = isBinary(shift.parent, "==", "!=") ? otherOperand(shift.parent, shift) : undefined;
  const [value, count] = sidesOf(shift);
  return (
    isBinary(other, ">>>") &&
    facts.kindOf(other.left) === facts.kindOf(value) &&
    sameExpression(facts, other.right, count)
  );
}

function checkByteReader(method: FunctionDeclaration, context: Context): void {
  const { facts, report } = context;
  if (method.parameters.length > 0 || !method.body || !isByteReader(facts, method)) return;
  const pending = [...resultsOf(method)];
  for (let result = pending.pop(); result; result = pending.pop()) {
    if (result.kind === "conditional") {
      pending.push(result.whenTrue, result.whenFalse);
      continue;
    }
    const signed = !facts.constant(result) && signedSource(facts, result, 16);
    const found = signed && negativeValueOf(context, signed);
    if (!found) continue;
    const message = `${quote(facts, signed.source)} is a signed byte, so ${method.name}() gives 0x80 as -128, and 0xFF as -1, the end of the stream`;
    report(
      result,
      expectedBy(found, result, "A stream gives its bytes as 0 to 255"),
      message,
      maskFix(context, signed),
    );
  }
}

/** A base class that cannot be seen counts by its name, such as `ServletInputStream`. */
function isByteReader(facts: Facts, method: FunctionDeclaration): boolean {
  const readers = facts.namesWithRole("singleByteReader");
  return readers.some((reader) => {
    const [owner, name] = reader.split(".").slice(-2);
    if (name !== method.name || method.parent?.kind !== "type") return false;
    const isStream = method.parent.bases.some(
      (base) => base.kind === "namedType" && base.path.at(-1)?.endsWith(owner!),
    );
    return isStream || facts.overriddenNames(method).includes(reader);
  });
}

function lengthOf(facts: Facts, array: Expression): bigint | undefined {
  const origin = originOf(facts, array);
  if (origin.kind !== "array") return undefined;
  return origin.lengths[0] ? wholeOf(facts, origin.lengths[0]) : BigInt(origin.elements.length);
}
