import type { Facts } from "../../analysis/facts";
import { originOf } from "../../analysis/flow/routes";
import { findWithin, isBinary, sameExpression } from "../../analysis/idioms/shapes";
import { neighboursOf, readingsOf } from "../../analysis/idioms/comparisons";
import { isText } from "../../analysis/idioms/text";
import { spelledName } from "../../analysis/members/spelled";
import { remembered } from "../../analysis/memory";
import { numericTextOf, type TextSource } from "../../analysis/sources/texts";
import type { Evidence } from "../../analysis/trials/witness";
import { isPrimitive } from "../../analysis/types/type";
import { givesNumber, isTreatedAsNumber, isUsedAsNumber, mentionsLike } from "../../analysis/types/usage";
import type { Assignment, Binary, Call, Expression, SourceFile } from "../../syntax/tree";
import { enclosing, sidesOf } from "../../syntax/walk";
import type { Offer } from "../defining/finding";
import { type Context, defineRule } from "../defining/rule";
import { quote } from "../defining/wording";
import { callTaking, playsRole, receiverOf } from "../libraries/members";

export const textAsNumber = defineRule({
  id: "text-as-number",
  languages: ["typescript"],
  docs: {
    summary: "Text from a field, a URL or a `split` that is added to or compared as a number",
    why:
      '`-`, `*` and `/` convert text, so such code seems to work. `+` joins it: "5" + 1 is "51". Two texts are ' +
      'ordered by their characters, so "10" is below "9", and "5" === 5 is false.',
    example: {
      language: "typescript",
      bad: 'function minutes(time) {\n  const [h, m] = time.split(":");\n  return h * 60 + m;\n}',
      good: 'function minutes(time) {\n  const [h, m] = time.split(":");\n  return h * 60 + Number(m);\n}',
    },
    levels:
      "A warning where the sum is part of other arithmetic, and for `===`, `toFixed` and `Number.isInteger`, which " +
      "never convert. Info for other sums, for the order of two such texts, for text that is stored where a number was and is added later, and for a value that the function parses elsewhere.",
    silent: [
      "A sum that builds text, with a string or a template in it",
      "`-`, `*`, `/`, `==`, and `<` with a number, which convert the text",
      "Text of which nothing shows that it holds a number",
    ],
  },

  binary(node, context) {
    if (node.operator === "+") checkSum(node, context);
    else if (isBinary(node, "<", "<=", ">", ">=")) checkOrder(node, context);
    else if (isBinary(node, "==", "!=") && node.operatorSpan.end - node.operatorSpan.start === 3)
      checkIdentity(node, context);
  },

  assignment(node, context) {
    if (node.operator === "+") checkSum(node, context);
    else if (!node.operator) checkStored(node.value, node, context);
  },

  call(call, context) {
    const { facts, report } = context;
    if (call.callee.kind === "name" && call.args.length === 1 && /^set[A-Z]/.test(call.callee.name))
      return checkStored(call.args[0]!, call, context);
    const name = spelledName(call) ?? "";
    const isMethod = name === "toFixed" || name === "toPrecision";
    const isTest =
      /^is(Integer|SafeInteger|Finite|NaN)$/.test(name) && facts.memberName(call)?.startsWith("NumberConstructor.");
    const text = isMethod ? receiverOf(call) : isTest && call.args[0];
    const source = text && numericTextOf(facts, text);
    if (!source || isTypeTested(facts, text)) return;
    const outcome = isMethod
      ? `it has no ${name}, so this throws TypeError`
      : `${quote(facts, call.callee)} is false for any text`;
    report(call, "reached", `${described(facts, text, source)}: ${outcome}`, converted([text], call, context));
  },
});

function described(facts: Facts, text: Expression, { description }: TextSource): string {
  return `${quote(facts, text)} is ${description}`;
}

function converted(texts: readonly Expression[], within: Expression, { code, fixes }: Context): Offer | undefined {
  return fixes.replaceAll(
    texts.map((text) => [text, code.cast("float64", text)]),
    { within },
  );
}

function isTypeTested(facts: Facts, value: Expression): boolean {
  return mentionsLike(facts, value).some(({ parent }) => parent?.kind === "unary" && parent.operator === "typeof");
}

const MAX_TERMS = 8;

function buildsText(sum: Binary | Assignment): boolean {
  let top: Expression = sum;
  for (let steps = 0; steps < MAX_TERMS && isBinary(top.parent, "+") && !top.parens; steps++) top = top.parent;
  for (let steps = 0; steps < 2 * MAX_TERMS && (isBinary(top, "+") || top === sum); steps++) {
    const [left, right] = sidesOf(top as Binary | Assignment);
    if (isText(left) || isText(right)) return true;
    top = left;
  }
  return isBinary(top, "+");
}

function checkSum(sum: Binary | Assignment, context: Context): void {
  const { facts, report } = context;
  if (buildsText(sum) || (sum.parent?.kind === "unary" && sum.parent.operator === "+")) return;
  const sides = sidesOf(sum);
  const sources = sides.map((side) => numericTextOf(facts, side) ?? parsedElsewhere(facts, side));
  const texts = sides.filter((_, index) => sources[index]);
  const [text, source] = [texts[0], sources.find((each) => each)];
  if (!text || !source) return;
  const other = sides.find((side) => side !== text)!;
  const evidence = texts.length === 2 ? evidenceOfTexts(facts, sum, texts) : evidenceOfSum(facts, sum, text, other);
  if (!evidence || isTypeTested(facts, text)) return;
  const example = texts.length === 2 ? '"5" + "1"' : text === sides[0] ? '"5" + 1' : '5 + "1"';
  const canConvert = sum.kind === "binary" || text !== sum.target;
  report(
    sum,
    source === PARSED ? "possible" : evidence,
    `${described(facts, text, source)}, so + joins it: ${example} is "51"`,
    canConvert && converted(texts, sum, context),
  );
}

const PARSED: TextSource = { description: "parsed elsewhere in this function, and may be text" };

function parsedElsewhere(facts: Facts, value: Expression): TextSource | undefined {
  if ((value.kind !== "name" && value.kind !== "member") || !hasParser(facts, facts.file)) return undefined;
  if (facts.typeOf(value).kind !== "unknown") return undefined;
  const owner = enclosing(value, "function");
  const parsed = mentionsLike(facts, value).filter(
    (each) => isParsed(facts, each) && enclosing(each, "function") === owner && sameExpression(facts, each, value),
  );
  const isStoredBack = (mention: Expression): boolean => {
    const store = enclosing(mention, "assignment", "function");
    return store?.kind === "assignment" && sameExpression(facts, store.target, value);
  };
  return parsed.length > 0 && !parsed.some(isStoredBack) && originOf(facts, value).kind !== "binary"
    ? PARSED
    : undefined;
}

const hasParser = remembered<SourceFile, boolean>(false, (_, file) => /parse(Int|Float)/.test(file.text));

/** `Number` also takes a bigint, and `parseInt` with no radix is also how a fraction is dropped. */
function isParsed(facts: Facts, value: Expression): boolean {
  const call = callTaking(value);
  const takesText = spelledName(call) === "parseFloat" || call?.args.length === 2;
  return takesText && call?.args[0] === value && playsRole(facts, call, "lenientNumberReader");
}

function evidenceOfTexts(facts: Facts, sum: Binary | Assignment, texts: readonly Expression[]): Evidence | undefined {
  // Digits are cut and joined again on purpose, and then parsed.
  if (texts.some((text) => numericTextOf(facts, text)?.isPiece)) return undefined;
  if (isUsedAsNumber(facts, sum)) return "expected";
  return texts.every((text) => isTreatedAsNumber(facts, text)) ? "possible" : undefined;
}

function evidenceOfSum(
  facts: Facts,
  sum: Binary | Assignment,
  text: Expression,
  other: Expression,
): Evidence | undefined {
  if (isPrimitive(facts.typeOf(other), "string")) return undefined;
  const isComputedWith = isUsedAsNumber(facts, sum) || isTreatedAsNumber(facts, text);
  if (!givesNumber(facts, other)) return isUsedAsNumber(facts, sum) ? "possible" : undefined;
  const isTotal = sum.kind === "assignment" && text === sum.value;
  if (isComputedWith || isTotal || findWithin(other, (node) => isBinary(node, "*", "/"))) return "expected";
  // A counter is also joined to a name, to make a new one.
  return other.kind === "literal" || !numericTextOf(facts, text)?.isPiece ? "possible" : "pattern";
}

function checkOrder(node: Binary, context: Context): void {
  const { facts, report } = context;
  const source = numericTextOf(facts, node.left);
  if (!source || !numericTextOf(facts, node.right)) return;
  const sides = sidesOf(node);
  const isNumeric = sides.some((side) => isTreatedAsNumber(facts, side));
  const message = `${described(facts, node.left, source)}, and the other side is text too: as text, "10" is below "9"`;
  report(node, isNumeric ? "expected" : "possible", message, converted(sides, node, context));
}

function checkIdentity(node: Binary, context: Context): void {
  const { facts, report } = context;
  const [text, other] = node.left.kind === "literal" ? [node.right, node.left] : sidesOf(node);
  if (other.kind === "literal" && other.form !== "number") return;
  if (isBinary(node.parent, "||", "&&") && neighboursOf(node).some((each) => comparesWithText(facts, each, text)))
    return;
  const source = numericTextOf(facts, text);
  // With a default, it may be a number.
  if (!source || originOf(facts, text).kind === "binary" || !givesNumber(facts, other)) return;
  const message = `${described(facts, text, source)}, which is never a number, so this is always ${node.operator === "!="}`;
  report(node, "reached", message, converted([text], node, context));
}

/** `x === "1" || x === 1` is ready for both. */
function comparesWithText(facts: Facts, test: Expression, value: Expression): boolean {
  return readingsOf(test).some(({ subject, other }) => isText(other) && sameExpression(facts, subject, value));
}

function checkStored(text: Expression, store: Assignment | Call, context: Context): void {
  const { facts, report } = context;
  if (text.kind === "literal") return;
  if (store.kind === "assignment" && !mentionsLike(facts, store.target).some(isAdded)) return;
  const source = numericTextOf(facts, text);
  const sum = source && readsOfNumberSetBy(facts, store).find(isAdded)?.parent;
  if (!source || !sum) return;
  report(
    text,
    { evidence: "possible", reasons: [{ start: sum.start, end: sum.end, note: "This joins it, and does not add" }] },
    `${described(facts, text, source)}, and is stored where a number was: ${quote(facts, sum)} then joins it as text`,
    converted([text], store, context),
  );
}

function isAdded({ parent }: Expression): boolean {
  return (parent?.kind === "binary" || parent?.kind === "assignment") && parent.operator === "+" && !buildsText(parent);
}

/** The reads of a variable, a property or a React state that starts as a number. */
function readsOfNumberSetBy(facts: Facts, store: Assignment | Call): readonly Expression[] {
  if (store.kind === "call") {
    const pair = facts.variableOf(store.callee)?.parent;
    const [state, start] = pair?.kind === "variable" ? [pair.bindings?.[0], pair.init] : [];
    const first = start?.kind === "call" && spelledName(start) === "useState" ? start.args[0] : undefined;
    return state && first && givesNumber(facts, first) ? facts.definitions.readsOf(state) : [];
  }
  const mentions = mentionsLike(facts, store.target).filter((each) => sameExpression(facts, each, store.target));
  const stored = mentions.map((each) =>
    each.parent?.kind === "assignment" && each.parent.target === each ? each.parent.value : undefined,
  );
  const isNumber = [facts.variableOf(store.target)?.init, ...stored].some(
    (value) => value && givesNumber(facts, value),
  );
  // A local that certainly holds the text is reported where it is added.
  return isNumber ? mentions.filter((read) => !numericTextOf(facts, read) && mayRead(facts, read, store)) : [];
}

function mayRead(facts: Facts, read: Expression, store: Assignment): boolean {
  return read.kind === "member" || facts.definitions.reaching(read).some(({ node }) => node === store);
}
