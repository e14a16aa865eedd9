import type { Facts } from "../../analysis/facts";
import { carriersOf } from "../../analysis/flow/routes";
import { isEquality, type Reading, readingsOf } from "../../analysis/idioms/comparisons";
import { wholeOf } from "../../analysis/idioms/shapes";
import { spelledName } from "../../analysis/members/spelled";
import type { Cast, Expression } from "../../syntax/tree";
import { calledWith } from "../cues/calls";
import { spelt } from "../cues/cue";
import { defineRule, TYPED_LANGUAGES } from "../defining/rule";
import { quote } from "../defining/wording";

export const castBeforeEndTest = defineRule({
  id: "cast-before-end-test",
  languages: TYPED_LANGUAGES,
  cues: [calledWith(spelt("read ReadByte"), (args) => args.length === 0)],
  docs: {
    summary: "A byte that is cast before it is tested for the end of its stream",
    why:
      "`read()` returns an `int` so that -1 differs from every byte. Cast to a signed byte, 0xFF is -1 too, and " +
      "reading stops there.",
    example: {
      language: "java",
      bad: "void copy(InputStream in, OutputStream out) throws IOException {\n    byte next;\n    while ((next = (byte) in.read()) != -1) out.write(next);\n}",
      good: "void copy(InputStream in, OutputStream out) throws IOException {\n    int next;\n    while ((next = in.read()) != -1) out.write(next);\n}",
    },
    levels: "A warning.",
    silent: [
      "A cast to a `char` or an unsigned byte, whose test against -1 is for `impossible-comparison`",
      "A cast after the test, and a value that is never tested for the end",
      "`read(buffer)`, which gives a count",
    ],
  },

  cast(cast, { facts, report }) {
    const test = isRead(facts, cast.operand) && facts.kindOf(cast) === "int8" && endTestOf(facts, cast);
    if (!test) return;
    const lost = isEquality(test.operator) ? "the byte 0xFF" : "every byte from 0x80 up";
    const { start, end } = test.comparison;
    report(
      cast,
      { evidence: "reached", reasons: [{ start, end, note: "This is the test" }] },
      `${quote(facts, cast)} is cast before it is tested, so the test takes ${lost} for the end of the stream`,
    );
  },
});

const READERS = /^(java\.io\.\w*(Stream|File)\.read|System\.IO\.\w*Stream\.ReadByte)$/;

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
