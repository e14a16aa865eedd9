import path from "node:path";
import { afterAll, afterEach, beforeAll, describe, expect, it, vi } from "vitest";
import { describeIf } from "../support/needs";
import { chooseHost } from "./host/choose";
import { openEditor, type Editor } from "./host/editor";
import { PATIENCE } from "./host/until";
import { clickQuickFix, code, colourOf, pointAt, squiggles, useTheme } from "./host/workbench";

vi.setConfig({ testTimeout: 4 * PATIENCE, hookTimeout: 10 * PATIENCE });

const DOUBLE_TENTH = "0.1000000000000000055511151231257827021181583404541015625";
const FLOAT_TENTH = "0.100000001490116119384765625";
const BITS_OF_TENTH = ["0", "01111111011", "1001100110011001100110011001100110011001100110011010"];

const JAVA = "class Sample {\n  double rate = 0.1;\n  int size = 2 ^ 10;\n}\n";
const CSHARP = "class Sample {\n  float rate = 0.1f;\n  int size = 2 ^ 10;\n}\n";
const SCRIPT = "export const rate = 0.1;\nexport const size = 2 ^ 10;\n";
const MARKUP = "export const box = <div data-rate={0.1} data-size={2 ^ 10} />;\n";

const SAMPLES = [
  { language: "java", extension: "java", source: JAVA, stored: DOUBLE_TENTH },
  { language: "csharp", extension: "cs", source: CSHARP, stored: FLOAT_TENTH },
  { language: "typescript", extension: "ts", source: SCRIPT, stored: DOUBLE_TENTH },
  { language: "typescriptreact", extension: "tsx", source: MARKUP, stored: DOUBLE_TENTH },
  { language: "javascript", extension: "js", source: SCRIPT, stored: DOUBLE_TENTH },
  { language: "javascriptreact", extension: "jsx", source: MARKUP, stored: DOUBLE_TENTH },
];

const host = chooseHost();

describeIf(host.missing, `the packaged extension in ${host.name}`, () => {
  let editor: Editor;

  const eventually = <T>(read: () => Promise<T>) => expect.poll(read, { timeout: PATIENCE, interval: 100 });

  /** Waits until the findings are exactly these uses of ^. */
  function expectWarningsOn(...texts: string[]) {
    const warnings = texts.map((text) => ({ rule: "xor-as-power", severity: "Warning", text }));
    return eventually(() => editor.api.findings()).toMatchObject(warnings);
  }

  beforeAll(async () => {
    editor = await openEditor(host);
  });
  afterEach(() => editor.api.command("workbench.action.revertAndCloseActiveEditor"));
  afterAll(() => editor?.close());

  it("is the installed .vsix, not the checkout", async () => {
    const folder = await editor.api.extensionPath("numlint.numlint");
    expect(path.relative(editor.layout.extensions, folder!)).toMatch(/^numlint\.numlint-\d/);
  });

  describe.each(SAMPLES)("$language", ({ language, extension, source, stored }) => {
    it("shows the warning and the stored value, and the fix clears the warning", async () => {
      await editor.api.openFile(`Fix.${extension}`, source);
      expect(await editor.api.language()).toBe(language);
      await expectWarningsOn("2 ^ 10");

      expect(await editor.api.hover("0.1")).toContain(stored);
      expect(await editor.api.hover("^ 10")).toContain("1024");

      const title = (await editor.api.quickFixes("2 ^ 10")).find((fix) => fix.includes("1024"));
      await editor.api.applyQuickFix("2 ^ 10", title!);
      await eventually(() => editor.api.text()).toBe(source.replace("2 ^ 10", "1024"));
      await expectWarningsOn();
    });

    it("checks an untitled buffer", async () => {
      await editor.api.openUntitled(language, source);
      await expectWarningsOn("2 ^ 10");
    });

    it("obeys and colours a suppression comment", async () => {
      const line = source.split("\n").find((text) => text.includes("2 ^ 10"))!;
      await editor.api.openFile(`Suppress.${extension}`, source);
      await expectWarningsOn("2 ^ 10");
      await editor.api.replace(line, `// plain\n// numlint-disable-next-line xor-as-power -- meant\n${line}`);
      await expectWarningsOn();

      const area = code(await editor.page());
      const parts = ["// plain", "numlint-disable-next-line", "xor-as-power", "meant"];
      await eventually(async () => new Set(await Promise.all(parts.map((part) => colourOf(area, part)))).size).toBe(4);
    });
  });

  describe("with the mouse and keyboard", () => {
    it.each(SAMPLES.slice(0, 3))("squiggle, hover and quick fix in $language", async (sample) => {
      const page = await editor.page();
      await editor.api.openFile(`Click.${sample.extension}`, sample.source);
      await eventually(() => squiggles(page).count()).toBe(1);

      const hover = await pointAt(page, "0.1", "stored");
      expect((await hover.innerText()).split(/\s+/)).toContain(sample.stored);

      await clickQuickFix(editor, "2 ^ 10", "1024");
      await eventually(() => editor.api.text()).toBe(sample.source.replace("2 ^ 10", "1024"));
      await eventually(() => squiggles(page).count()).toBe(0);
    });

    it("follows typing, through half-typed code, with no save", async () => {
      const { keyboard } = await editor.page();
      await editor.api.openFile("Typing.java", "class Typing {\n  int first = 2 ^ 10;\n  int second = here;\n}\n");
      await expectWarningsOn("2 ^ 10");
      await editor.api.select("here");
      await editor.api.command("workbench.action.focusActiveEditorGroup");

      await keyboard.type("10 ^ 3");
      await expectWarningsOn("2 ^ 10", "10 ^ 3");
      await keyboard.press("Backspace");
      await expectWarningsOn("2 ^ 10");
      await keyboard.type("6");
      await expectWarningsOn("2 ^ 10", "10 ^ 6");
    });

    it.each(["light", "dark"] as const)("colours sign, exponent and fraction apart in the %s theme", async (theme) => {
      await useTheme(editor, theme);
      await editor.api.openFile(`${theme}.java`, JAVA);
      const hover = await pointAt(await editor.page(), "0.1", DOUBLE_TENTH);
      const colours = async () => new Set(await Promise.all(BITS_OF_TENTH.map((field) => colourOf(hover, field))));
      await eventually(async () => (await colours()).size).toBe(3);
    });
  });
});
