// Generated code can be huge. The answers may then be coarse, but they must be true and come soon.
import { expect, test } from "vitest";
import { guardsOf } from "../../../server/src/analysis/flow/guards";
import { includes } from "../../../server/src/numbers/interval";
import { isExpression, walk } from "../../../server/src/syntax/walk";
import { LANGUAGES, snippet, spell } from "./snippets";

/** Several times what the slowest takes. */
const MAX_CPU_SECONDS = 15;

const repeat = (count, make, separator = "\n") =>
  Array.from({ length: count }, (_, index) => make(index)).join(separator);

/** Each shape, with a value that `v` can have at its end. */
const SHAPES = {
  "5,000 variables": [`int v0 = a & 1; ${repeat(5000, (i) => `int v${i + 1} = v${i} + 1;`)} int v = v5000;`, 5001],
  "a 50,000-term sum": [`var w = a & 1; var v = ${repeat(50_000, () => "w", " + ")};`, 50_000],
  "5,000 assignments": [`var v = 0; ${repeat(5000, () => "v = v + 1;")}`, 5000],
  "3,000 guarded writes in a loop": [`var v = 0; while (flag) { ${repeat(3000, (i) => `if (v == ${i}) v++;`)} }`, 3000],
  "3,000 early exits": [`var v = a; ${repeat(3000, (i) => `if (v == ${i}) return;`)}`, 3000],
  "a 5,000-term condition": [`var v = a; if (${repeat(5000, (i) => `v == ${i}`, " || ")}) return;`, 5000],
  "100 nested loops": [`var v = 0; ${repeat(100, (i) => `for (var i${i} = 0; i${i} < n; i${i}++)`)} v++;`, 1],
  "1,000 try statements": [`var v = 0; ${repeat(1000, () => "try { v++; f(); } catch { v--; }")}`, 1000],
};

// The analysis is the same for all languages, so they take turns.
const CASES = Object.entries(SHAPES).map(([name, shape], index) => [name, LANGUAGES[index % 3], ...shape]);

test.each(CASES)("every question about %s, in %s", async (_, language, body, possible) => {
  const { facts, probes } = await snippet(language, spell(language, `${body} see(v, "");`));
  const start = process.cpuUsage();
  expect(includes(facts.rangeOf(probes[0].value), possible)).toBe(true);
  walk(facts.file, (node) => {
    if (isExpression(node)) facts.rangeOf(node);
    if (node.kind !== "name") return;
    facts.definitions.reaching(node);
    guardsOf(node);
  });
  expect(process.cpuUsage(start).user / 1e6).toBeLessThan(MAX_CPU_SECONDS);
});

test("a thousand callers, callees, fields and reads of a table", async () => {
  const members = `private static final int[] TABLE = {${repeat(1000, (i) => i, ",")}};
    ${repeat(1000, (i) => `private int f${i} = ${i}; private int m${i}(int v) { return m${i + 1}(v + 1); }`)}
    private int m1000(int v) { return v & 7; }`;
  const body = `${repeat(1000, (i) => `if (a == TABLE[b] + f${i}) return; n = m0(${i});`)} see(n, "");`;
  const { facts, probes } = await snippet("java", body, members);
  const start = process.cpuUsage();
  expect(facts.rangeAsUsed(probes[0].value)).toMatchObject({ min: 0n, max: 7n });
  walk(facts.file, (node) => {
    if (isExpression(node) && facts.isReachable(node)) facts.rangeAsUsed(node);
  });
  expect(process.cpuUsage(start).user / 1e6).toBeLessThan(MAX_CPU_SECONDS);
});

test("a sum too deep for the call stack keeps its exact range", async () => {
  const { facts, probes } = await snippet("java", `int w = a & 1; see(${repeat(15_000, () => "w", " + ")}, "");`);
  expect(facts.rangeOf(probes[0].value)).toMatchObject({ min: 0n, max: 15_000n });
});

test("repeated squaring of a BigInt is given up", async () => {
  const { facts, probes } = await snippet(
    "typescript",
    `let v = big & 7n; ${repeat(200, () => "v = v * v;")} see(v, "");`,
  );
  expect(facts.rangeOf(probes[0].value)).toMatchObject({ min: 0n, max: Infinity });
});
