import { describe, expect, it, onTestFinished, vi } from "vitest";
import { DEFAULT_SETTINGS, LANGUAGE_IDS } from "../../../server/src/engine/api";
import { Engine } from "../../../server/src/engine/engine";
import { xorAsPower } from "../../../server/src/rules/powers/xor-as-power";
import { Random } from "../../oracles/ranges/random";
import { longFile } from "../../support/long-file";

const placed = ({ findings }) =>
  findings.map(({ message, start, end, related }) => [
    message,
    start,
    end,
    related.map((each) => [each.start, each.end]),
  ]);

describe.each(LANGUAGE_IDS)("after an edit of a long file in %s", (language) => {
  async function afterChecking(first: string) {
    const engine = new Engine(expect.fail);
    const documentOf = (text: string) => ({ path: "A", language, text });
    await engine.diagnose(documentOf(first), DEFAULT_SETTINGS);
    return {
      glance: (text: string, settings = DEFAULT_SETTINGS) => engine.glance(documentOf(text), settings),
      whole: (text: string) => engine.diagnose(documentOf(text), DEFAULT_SETTINGS),
      fresh: (text: string) => new Engine(expect.fail).diagnose(documentOf(text), DEFAULT_SETTINGS),
    };
  }

  it("the first answer looks only at what was edited, and keeps the other findings in their places", async () => {
    const text = longFile(language, "small");
    const { glance, fresh } = await afterChecking(text);
    const visits = vi.spyOn(xorAsPower, "binary");
    onTestFinished(() => visits.mockRestore());
    // The second edit comes before any whole check of the first.
    const once = text.replace("n ^ mask()", "10 ^ 6");
    const twice = `// A new line\n${once}`;
    await glance(once);
    const answer = await glance(twice);
    expect(visits).toHaveBeenCalledTimes(2);
    expect(answer).toEqual({ ...(await fresh(twice)), isPartial: true });
    expect(answer).toMatchObject({ findings: { length: 2 } });
  });

  it("a finding in another function goes at once if it rests on the edited code", async () => {
    const { glance, whole } = await afterChecking(longFile(language, "large"));
    expect(await whole(longFile(language, "large"))).toMatchObject({ findings: { length: 2 } });
    expect(await glance(longFile(language, "small"))).toMatchObject({ findings: [{ rule: "xor-as-power" }] });
  });

  it("one that it brings on there comes with the whole check", async () => {
    const { glance, whole } = await afterChecking(longFile(language, "small"));
    const text = longFile(language, "large");
    expect(await glance(text)).toMatchObject({ findings: { length: 1 }, isPartial: true });
    expect(await whole(text)).toMatchObject({ findings: { length: 2 } });
    expect(await glance(text)).toMatchObject({ findings: { length: 2 }, isPartial: false });
  });

  it("findings and their related places move with lines that come and go", async () => {
    let text = longFile(language, "large");
    const { glance, fresh } = await afterChecking(text);
    const random = new Random(language);
    for (let count = 0; count < 12; count++) {
      const lines = text.split("\n");
      // The findings stand in the first and the last lines.
      const at = random.pick([random.below(14), random.below(lines.length), lines.length - 1 - random.below(6)]);
      text = lines.toSpliced(at, /^\s*\/\//.test(lines[at]) ? 1 : 0, `// ${"-".repeat(count)}`).join("\n");
      expect(placed(await glance(text)), text).toEqual(placed(await fresh(text)));
    }
  });

  it("other settings get a whole check", async () => {
    const { glance } = await afterChecking(longFile(language, "small"));
    const answer = await glance(longFile(language, "large"), { ...DEFAULT_SETTINGS, preset: "strict" });
    expect(answer).toMatchObject({ isPartial: false });
  });
});
