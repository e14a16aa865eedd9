import { expect, it, onTestFinished, vi } from "vitest";
import { DEFAULT_SETTINGS, type Document } from "../../../server/src/engine/api";
import { Engine } from "../../../server/src/engine/engine";
import { advance, Dropped, type Pace } from "../../../server/src/engine/pace";
import { Scheduler } from "../../../server/src/lsp/scheduler";
import { xorAsPower } from "../../../server/src/rules/powers/xor-as-power";
import { EVERYTHING } from "../../../server/src/workspace/index/changes";

function source(methods: number, path = "A.cs"): Document {
  const method = (index: number) => `  long F${index}(int days) { int a = 2 ^ ${8 + (index % 9)}; return a + days; }\n`;
  const body = Array.from({ length: methods }, (_, index) => method(index)).join("");
  const text = `class A {\n#if SMALL\n  float x = 0.1f;\n#else\n  double x = 1 / 3;\n#endif\n${body}}`;
  return { path, language: "csharp", text };
}

function padded(document: Document): Document {
  return { ...document, text: document.text.replace("{", `{ /* ${"-".repeat(8000)} */`) };
}

/** Pauses wherever it can, and runs `between` in each pause. */
function haltingly(between: (pauses: number) => unknown = () => {}): Pace {
  return async (steps) => {
    for (let pauses = 0; ; await between(++pauses)) {
      const step = advance(steps, () => true);
      if (step.done) return step.value;
    }
  };
}

function spyOnRule() {
  const visits = vi.spyOn(xorAsPower, "binary");
  onTestFinished(() => visits.mockRestore());
  return visits;
}

it("finds and fixes the same with a pause at every node, and questions in between", async () => {
  const [document, engine] = [source(3), new Engine(expect.fail)];
  const hints = vi.fn(() => engine.hints(document, { start: 0, end: document.text.length }, "all"));
  const paused = await engine.paced(haltingly(hints)).check(document, DEFAULT_SETTINGS);
  expect(hints.mock.calls.length).toBeGreaterThan(50);
  expect(paused).toMatchObject({ findings: { length: 4 } });
  expect(paused).toEqual(await new Engine(expect.fail).check(document, DEFAULT_SETTINGS));
});

it("shares one check among all who ask for it", async () => {
  const [document, visits] = [source(3), spyOnRule()];
  await new Engine(expect.fail).diagnose(document, DEFAULT_SETTINGS);
  const once = visits.mock.calls.length;
  const engine = new Engine(expect.fail).paced(haltingly());
  await Promise.all([1, 2, 3].map(() => engine.diagnose(document, DEFAULT_SETTINGS)));
  expect(visits).toHaveBeenCalledTimes(2 * once);
});

it("begins again when another file changes during a pause", async () => {
  const [document, engine, visits] = [source(3), new Engine(expect.fail), spyOnRule()];
  const pace = haltingly((pauses) => pauses === 40 && engine.invalidate(EVERYTHING));
  expect(await engine.paced(pace).diagnose(document, DEFAULT_SETTINGS)).toMatchObject({ findings: { length: 4 } });
  const nodes = visits.mock.calls.map(([node]) => node);
  expect(nodes.filter((node) => node === nodes[0])).toHaveLength(2);
});

it("explains a finding in a long file without checking the rest, in the same words", async () => {
  const [document, engine, visits] = [padded(source(3)), new Engine(expect.fail), spyOnRule()];
  const offset = document.text.lastIndexOf("^");
  const early = await engine.explain(document, offset, DEFAULT_SETTINGS);
  expect(early?.advice).toMatchObject({ rule: "xor-as-power" });
  const visited = visits.mock.calls.map(([node]) => node.start);
  expect(Math.min(...visited)).toBeGreaterThan(document.text.indexOf("F2"));
  await engine.check(document, DEFAULT_SETTINGS);
  expect(await engine.explain(document, offset, DEFAULT_SETTINGS)).toEqual(early);
});

it("serves open documents first and light ones before heavy ones, and drops what is not wanted", async () => {
  let now = 0;
  const clock = vi.spyOn(performance, "now").mockImplementation(() => now++);
  onTestFinished(() => clock.mockRestore());
  const [engine, scheduler, done] = [new Engine(expect.fail), new Scheduler(), [] as string[]];
  const check = (urgency: "open" | "closed", document: Document, isWanted = () => true) =>
    engine
      .paced(scheduler.pace(urgency, isWanted))
      .diagnose(document, DEFAULT_SETTINGS)
      .then(() => done.push(document.path));
  const outdated = check("open", source(20, "Outdated.cs"), () => !done.includes("Light.cs"));
  await Promise.all([
    check("closed", source(1, "Closed.cs")),
    check("open", source(20, "Heavy.cs")),
    check("open", source(1, "Light.cs")),
    expect(outdated).rejects.toThrow(Dropped),
  ]);
  expect(done).toEqual(["Light.cs", "Heavy.cs", "Closed.cs"]);
});
