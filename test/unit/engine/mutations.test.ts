// Cuts and mutates the rules' fixtures. `MUTATIONS=500 SEED=2` searches further.
import { expect, it } from "vitest";
import { DEFAULT_SETTINGS, LANGUAGE_IDS } from "../../../server/src/engine/api";
import { Engine } from "../../../server/src/engine/engine";
import { RULES } from "../../../server/src/rules/registry";
import { Random } from "../../oracles/ranges/random";
import { fixturesOf } from "../../rules/support";

const PER_FIXTURE = Number(process.env.MUTATIONS ?? 4);
const STRICT = { ...DEFAULT_SETTINGS, preset: "strict" } as const;
const TOKEN = /[\w.]+|\S/g;
const ODD_TOKENS = [
  "0",
  "-1",
  "1e999",
  "0x",
  "1e-400",
  "2147483648",
  "0.0/0",
  "null",
  "#if A\n",
  "/*",
  '"',
  "\0",
  "😀",
  "\ud83d",
  "\r",
  "=>",
  "?",
];

function mutated(random: Random, text: string): string {
  const tokens = [...text.matchAll(TOKEN)];
  if (tokens.length === 0) return text;
  const [{ 0: token, index }, other] = [random.pick(tokens), random.pick(tokens)];
  const splice = (length: number, inserted: string) => text.slice(0, index) + inserted + text.slice(index + length);
  return random.pick([
    () => text.slice(0, index + random.below(token.length + 1)),
    () => splice(token.length, ""),
    () => splice(random.below(40), ""),
    () => splice(0, text.slice(other.index, other.index + random.below(30))),
    ...Array(4).fill(() => splice(token.length, other[0])),
    ...Array(4).fill(() => splice(token.length, random.pick(ODD_TOKENS))),
  ])();
}

it.each(LANGUAGE_IDS)(
  "mutated %s never makes the engine fail, and every range lies within its file",
  { timeout: 600_000 },
  async (language) => {
    const faults: string[] = [];
    const engine = new Engine((message) => faults.push(message));
    const random = new Random(`${language} ${process.env.SEED ?? 1}`);
    let findingsSeen = 0;
    for (const fixture of RULES.flatMap(({ id }) => fixturesOf(id)).filter((each) => each.language === language)) {
      for (let run = 0; run < PER_FIXTURE; run++) {
        let text = fixture.text.replace(/ \/\/ .*/g, "");
        for (let count = 1 + random.below(8); count > 0; count--) text = mutated(random, text);
        const document = { language, path: fixture.name, text };
        const result = await engine.check(document, STRICT);
        const findings = "refused" in result ? expect.fail(`${result.refused}\n${text}`) : result.findings;
        const hints = (await engine.hints(document, { start: 0, end: text.length }, "all")) ?? [];
        const hover = await engine.explain(document, random.below(text.length + 1), STRICT);
        const spans = [
          ...findings.flatMap((finding) => [finding, ...finding.fixes.flatMap(({ edits }) => edits)]),
          ...hints.map(({ offset }) => ({ start: offset, end: offset })),
          ...(hover ? [hover] : []),
        ];
        expect(
          spans.filter(({ start, end }) => !(start >= 0 && start <= end && end <= text.length)),
          text,
        ).toEqual([]);
        expect(faults, text).toEqual([]);
        findingsSeen += findings.length;
      }
    }
    expect(findingsSeen).toBeGreaterThan(500);
  },
);
