// A tree must not depend on how it was come by.
import { afterEach, describe, expect, it } from "vitest";
import { takeTreesFrom } from "../../../server/src/languages/ahead";
import { loadLanguage } from "../../../server/src/languages/registry";
import { loadGrammar } from "../../../server/src/languages/tree-sitter/grammar";
import { RULES } from "../../../server/src/rules/registry";
import { Body } from "../../../server/src/syntax/bodies";
import type { Node } from "../../../server/src/syntax/tree";
import { walk } from "../../../server/src/syntax/walk";
import { differsInPieces } from "../../oracles/cues/pieces";
import { fixturesOf } from "../../rules/support";

afterEach(() => takeTreesFrom(undefined));

describe.each(["java", "csharp"] as const)("%s", (language) => {
  const texts = RULES.flatMap(({ id }) => fixturesOf(id)).flatMap((each) =>
    each.language === language ? each.text : [],
  );

  const inPieces = async (text: string) => (await loadLanguage(language)).parse(text, "A");
  const bodiesIn = (file: Node) => {
    const bodies: Body[] = [];
    walk(file, (node) => !(node instanceof Body && bodies.push(node)));
    return bodies;
  };

  it("a file that is parsed in pieces gets the tree of a whole parse", async () => {
    let bodies = 0;
    for (const text of texts) {
      bodies += bodiesIn(await inPieces(text)).length;
      expect(await differsInPieces(language, text), text).toBe(false);
    }
    expect(bodies).toBeGreaterThan(texts.length);
  });

  const STATEMENTS = "int total = first + second; /* } */ Use(total, \"}\", '}'); // }\n";

  it("a body is parsed when it is first read, and no other with it", async () => {
    const file = await inPieces(`class A { void f() { ${STATEMENTS} } A(int first) { ${STATEMENTS} } }`);
    const [first, second] = bodiesIn(file);
    expect([first.isRead, second.isRead, file.comments.length]).toEqual([false, false, 4]);
    expect(first.statements.map(({ parent }) => parent)).toEqual([first, first]);
    expect([first.isRead, second.isRead]).toEqual([true, false]);
  });

  it("braces that only look like a function's are parsed with the file", async () => {
    const lookAlike =
      language === "java"
        ? "enum E { ONE(1) { int f() { CODE } } }"
        : "var p = q is P(1) { X: > 1 }; f(1); checked { CODE }";
    const text = `${lookAlike} class A { void g() { CODE } }`.replaceAll("CODE", STATEMENTS);
    expect(await differsInPieces(language, text)).toBe(false);
    expect(bodiesIn(await inPieces(text)).at(-1)!.parent).toMatchObject({ name: "g" });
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
    takeTreesFrom(() => (inbox.length > 0 ? inbox.splice(0) : undefined));
    expect([parse(first), parse(third)]).toEqual([own, foreign]);
  });
});
