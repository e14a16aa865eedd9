// A tree must not depend on how it was come by. `EDITS=500 SEED=2` searches further.
import { afterEach, describe, expect, it } from "vitest";
import { takeTreesFrom } from "../../../server/src/languages/ahead";
import { loadGrammar } from "../../../server/src/languages/tree-sitter/grammar";
import { RULES } from "../../../server/src/rules/registry";
import { Random } from "../../oracles/ranges/random";
import { fixturesOf } from "../../rules/support";

const EDITS = Number(process.env.EDITS ?? 10);
const TYPED = ["", " ", "\n", "1", "x", "-", "*", "<", ">", "(a)", " * b", "//", "/**/", '"', "$", "@", "😀", "f"];

afterEach(() => takeTreesFrom(undefined));

describe.each(["java", "csharp"] as const)("%s", (language) => {
  const texts = RULES.flatMap(({ id }) => fixturesOf(id)).flatMap((each) =>
    each.language === language ? each.text : [],
  );

  it("an edited text gets the tree that a first parse gives", { timeout: 600_000 }, async () => {
    const [typing, fresh] = [await loadGrammar(language), await loadGrammar(language)];
    const random = new Random(`${language} ${process.env.SEED ?? 1}`);
    const unrelated = `class A {}${" ".repeat(2000)}`;
    let soundEdits = 0;
    for (let text of texts) {
      typing.parse(text);
      for (let count = 0; count < EDITS; count++) {
        const at = random.below(text.length);
        const edited = text.slice(0, at) + random.pick(TYPED) + text.slice(at + random.below(3));
        fresh.parse(unrelated);
        const wanted = fresh.parse(edited);
        expect(JSON.stringify(typing.parse(edited)) === JSON.stringify(wanted), edited).toBe(true);
        if (!wanted.root.hasError) [text, soundEdits] = [edited, soundEdits + 1];
      }
    }
    expect(soundEdits).toBeGreaterThan(texts.length);
  });

  it("a tree that was parsed ahead is used for its own text and language alone", async () => {
    const { parse, parseAhead } = await loadGrammar(language);
    const [first, second, third] = texts;
    const [own, foreign] = [parse(second), parse(third)];
    // Each comes with the tree of another text, which shows whether it was used.
    const { tree } = parseAhead(second);
    const inbox = [
      { language, text: first, tree },
      { language: "typescript" as const, text: third, tree },
    ];
    takeTreesFrom(() => inbox.pop());
    expect([parse(first), parse(third)]).toEqual([own, foreign]);
  });
});
