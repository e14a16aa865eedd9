import { expect, it, onTestFinished, vi } from "vitest";
import { DEFAULT_SETTINGS } from "../../../server/src/engine/api";
import { Engine } from "../../../server/src/engine/engine";
import { loadLanguage } from "../../../server/src/languages/registry";
import { NestingError } from "../../../server/src/syntax/limits";

it.each([
  [new Error("broken copy"), [[expect.stringMatching(/^a\.ts: trying the fixes failed: Error: broken copy/)]]],
  [new NestingError(), []],
])("a fault while a fix is tried costs only the fixes: %s", async (fault, logged) => {
  const document = { path: "a.ts", language: "typescript", text: "f(2 ^ 10);" } as const;
  const language = await loadLanguage("typescript");
  const { parse } = language;
  const parses = vi.spyOn(language, "parse").mockImplementation((text, path) => {
    if (path === document.path && text !== document.text) throw fault;
    return parse(text, path);
  });
  onTestFinished(() => parses.mockRestore());
  const log = vi.fn();
  const result = await new Engine(log).check(document, DEFAULT_SETTINGS);
  expect(result).toMatchObject({ findings: [{ rule: "xor-as-power", fixes: [] }] });
  expect(log.mock.calls).toEqual(logged);
});
