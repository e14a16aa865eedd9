import type { Facts } from "../../analysis/facts";
import { carriersOf } from "../../analysis/flow/routes";
import { isEquality, type Reading, readingsOf } from "../../analysis/idioms/comparisons";
import { wholeOf } from "../../analysis/idioms/shapes";
import { spelledName } from "../../analysis/members/spelled";
import type { Cast, Expression } from "../../syntax/tree";
import { defineRule, TYPED_LANGUAGES } from "../defining/rule";
import { quote } from "../defining/wording";

export const castBeforeEndTest = defineRule({
  id: "cast-before-end-test",
  languages: TYPED_LANGUAGES,
  supersedes: ["impossible-comparison"],
  docs: {
    summary: "A byte or a character that is cast before it is tested for the end of its stream",
    why:
      "`read()` returns an `int` so that -1 differs from every byte. Cast to a signed byte, 0xFF is -1 too, and " +
      "reading stops there. Cast to a `char` or an unsigned byte, -1 is lost, and reading never stops.",
    example: {
      language: "java",
      bad: "void copy(InputStream in, OutputStream out) throws IOException {\n    byte next;\n    while ((next = (byte) in.read()) != -1) out.write(next);\n}",
      good: "void copy(InputStream in, OutputStream out) throws IOException {\n    int next;\n    while ((next = in.read()) != -1) out.write(next);\n}",
    },
    levels: "A warning.",
    silent: [
      "A cast after the test, and a value that is never tested for the end",
      "`read(buffer)`, which gives a count",
    ],
  },

  cast(cast, { facts, report }) {
    const kind = isRead(facts, cast.operand) && facts.kindOf(cast);
    if (kind !== "int8" && kind !== "uint8" && kind !== "char") return;
    const test = endTestOf(facts, cast);
    if (!test) return;
    const lost = isEquality(test.operator) ? "the byte 0xFF" : "every byte from 0x80 up";
    const effect = kind === "int8" ? `takes ${lost} for the end of the stream` : "never sees the end of the stream";
    const { start, end } = test.comparison;
    // The test is marked where it holds the cast, so that the two are one finding.
    report(
      start <= cast.start ? test.comparison : cast,
      { evidence: "reached", reasons: start <= cast.start ? [] : [{ start, end, note: "This is the test" }] },
      `${quote(facts, cast)} is cast before it is tested, so the test ${effect}`,
    );
  },
});

const READERS =
  /^(java\.io\.\w*(Stream|Reader|File)\.read|System\.IO\.\w*(Stream\.ReadByte|(Text|Stream|String)Reader\.Read))$/;

function isRead(facts: Facts, node: Expression): boolean {
  if (node.kind !== "call" || node.args.length > 0 || !/^read/i.test(spelledName(node) ?? "")) return false;
  return [facts.memberName(node) ?? "", ...facts.overriddenNames(node)].some((name) => READERS.test(name));
}

function endTestOf(facts: Facts, cast: Cast): Reading | undefined {
  const { parent } = cast;
  const holders = [...carriersOf(facts, cast), ...(parent?.kind === "assignment" && !parent.operator ? [parent] : [])];
  const isEndTest = ({ operator, other }: Reading): boolean =>
    wholeOf(facts, other) === (operator === "<" || operator === ">=" ? 0n : -1n);
  return holders
    .flatMap((holder) => readingsOf(holder.parent).filter(({ subject }) => subject === holder))
    .find(isEndTest);
}
