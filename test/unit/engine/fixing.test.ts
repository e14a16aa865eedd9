import { expect, it } from "vitest";
import { applyEdits, composeEdits } from "../../../server/src/engine/edits";
import { firstFixes } from "../../../server/src/engine/fixing";
import { fixAllAtOnce } from "../../support/steps";
import { Random } from "../../oracles/ranges/random";

function randomEdits(random: Random, text: string) {
  const cuts = Array.from({ length: 2 * random.below(4) }, () => random.below(text.length + 1)).sort((a, b) => a - b);
  const edits = cuts.flatMap((start, at) =>
    at % 2 ? [] : { start, end: cuts[at + 1], newText: "XYZ".slice(random.below(4)) },
  );
  return edits;
}

it("composed edits do what the two lists do in turn", () => {
  const random = new Random("edits");
  for (let run = 0; run < 3000; run++) {
    const text = "abcdefghij";
    const first = randomEdits(random, text);
    const middle = applyEdits(text, first);
    const second = randomEdits(random, middle);
    expect(applyEdits(text, composeEdits(first, middle, second))).toBe(applyEdits(middle, second));
  }
});

/** Each pattern is a finding, and its replacement the fix. A "!" is a syntax error. */
function fixed(text: string, rewrites: [RegExp, string][]) {
  const check = (source: string) => ({
    text: source,
    syntaxErrors: source.split("!").length - 1,
    findings: rewrites.flatMap(([pattern, newText]) =>
      [...source.matchAll(pattern)].map(({ 0: found, index: start }) => {
        const span = { start, end: start + found.length };
        const fix = {
          title: "",
          safety: "safe" as const,
          edits: [{ ...span, newText: found.replace(pattern, newText) }],
        };
        return { ...span, rule: "", severity: "warning" as const, message: "", related: [], fixes: [fix] };
      }),
    ),
  });
  return applyEdits(text, fixAllAtOnce(check(text), check, (findings) => firstFixes(findings, true)).edits);
}

it("settles overlapping fixes over passes", () => {
  expect(
    fixed("(a) b", [
      [/\((\w)\)/g, "[$1]"],
      [/a/g, "c"],
      [/b/g, "d"],
    ]),
  ).toBe("[c] d");
});

it("leaves out a fix that adds a syntax error, and makes the others", () => {
  expect(
    fixed("a b a c !", [
      [/a/g, "x"],
      [/b/g, "!"],
      [/c/g, "y"],
    ]),
  ).toBe("x b x y !");
});

it("changes nothing where fixes undo each other", () => {
  expect(
    fixed("a", [
      [/a/g, "bb"],
      [/bb/g, "a"],
    ]),
  ).toBe("a");
});
