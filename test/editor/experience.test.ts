// Hovers, hints, the inspector, actions, configuration and commands, as a user meets them in the workbench.
import type { Page } from "playwright-core";
import { afterAll, afterEach, beforeAll, describe, expect, it, vi } from "vitest";
import { describeIf } from "../support/needs";
import { chooseHost } from "./host/choose";
import { type Editor, openEditor } from "./host/editor";
import { PATIENCE } from "./host/until";
import { clickQuickFix, drawnCode, notifications, pointAt, useTheme, webview } from "./host/workbench";

vi.setConfig({ testTimeout: 4 * PATIENCE, hookTimeout: 10 * PATIENCE });

const host = chooseHost();
const eventually = <T>(read: () => Promise<T>) => expect.poll(read, { timeout: PATIENCE, interval: 100 });

// All of it runs in the hardest setting: two roots, not trusted, and under code-server a remote extension host.
describeIf(host.missing, `the editor experience in ${host.name}`, () => {
  let editor: Editor;
  let page: Page;

  const findings = () =>
    eventually(async () => (await editor.api.findings()).map(({ severity, rule }) => `${severity} ${rule}`));

  beforeAll(async () => {
    editor = await openEditor(host, {
      folders: ["first", "second"],
      settings: { "security.workspace.trust.enabled": true },
    });
    page = await editor.page();
  });
  afterEach(async () => {
    await editor.api.command("workbench.action.files.saveAll");
    for (const id of ["workbench.action.closeAllEditors", "workbench.action.closePanel", "notifications.clearAll"])
      await editor.api.command(id);
  });
  afterAll(() => editor?.close());

  it("checks each root of an untrusted workspace with its own configuration", async () => {
    expect(await editor.api.isTrusted()).toBe(!host.canDistrust);
    await editor.api.writeFile("../second/.numlintrc.json", '{ "rules": { "xor-as-power": "error" } }');
    await editor.api.openFile("../second/a.ts", "export const size = 2 ^ 10;");
    await findings().toEqual(["Error xor-as-power"]);
    await editor.api.openFile("a.ts", "export const size = 2 ^ 10;");
    await findings().toEqual(["Warning xor-as-power"]);
  });

  it("explains a named constant, an operator, a mask and a call", async () => {
    await editor.api.openFile(
      "Hover.java",
      "class Hover {\n  final float RATE = 0.1f;\n  double f(int n) { return RATE + (n & 1920) + Math.round(-2.5) + 0.07 * 100; }\n}",
    );
    await eventually(() => editor.api.hover("RATE +")).toContain("0.100000001490116119384765625");
    expect(await editor.api.hover("* 100")).toContain("the error starts at 0.07");
    expect(await editor.api.hover("round")).toContain("sends a tie up");
    await pointAt(page, "& 1920", "keeps bits 7 to 10");
  });

  it("draws the hints that its setting asks for", async () => {
    await editor.api.openFile("hints.ts", "export const [a, b] = [0.07 * 100, 1 / 4];");
    await eventually(() => drawnCode(page)).toMatch(/100 *= 7\.000000000000001, 1 \/ 4]/);
    await editor.api.configure("numlint.inlayHints", "all");
    await eventually(() => drawnCode(page)).toMatch(/4 *= 0\.25/);
    await editor.api.configure("numlint.inlayHints", "off");
    await eventually(() => drawnCode(page)).toContain("[0.07 * 100, 1 / 4]");
  });

  describe("the inspector", () => {
    const heading = () =>
      eventually(() =>
        webview(page)
          .locator("h1")
          .innerText({ timeout: 2000 })
          .catch(() => ""),
      );
    const control = (name: string) => webview(page).getByRole("button", { name, exact: true });

    it("opens from the hover, and flips, steps and copies at a click", async () => {
      await editor.api.openFile("Inspect.cs", "class Inspect { float rate = 0.1f; }");
      await (await pointAt(page, "0.1f", "Inspect number")).getByText("Inspect number").click();
      await heading().toBe("float 0.1");
      await control("sign bit 31").click();
      await heading().toBe("float -0.1");
      await control("Next →").click();
      await heading().toBe("float -0.099999994");
      expect(await webview(page).getByLabel("Expression").inputValue()).toBe("-0.099999994f");
      await control("← Previous").click();
      await heading().toBe("float -0.1");
      await page
        .context()
        .grantPermissions(["clipboard-read", "clipboard-write"])
        .catch(() => {});
      await control("Copy stored").click();
      await eventually(() => editor.api.clipboard()).toBe("-0.100000001490116119384765625");
    });

    it("takes the selection, another language and the keyboard, and keeps text as text", async () => {
      await editor.api.openFile("inspect.ts", "const RATE = 0.07;\nexport const total = RATE * 100;");
      await editor.api.select("RATE * 100");
      await editor.api.command("numlint.inspectNumber");
      await heading().toBe("number 7.000000000000001");
      expect(await webview(page).locator("tr.origin").innerText()).toMatch(/^0\.07.*the error starts here/s);

      const input = webview(page).getByLabel("Expression");
      await input.fill('"<img src=x><b>bold</b>"');
      await eventually(() => webview(page).getByRole("status").innerText()).toContain("<b>bold</b>");
      expect(await webview(page).locator("img, b").count()).toBe(0);

      await webview(page).getByLabel("Language").selectOption("Java");
      await input.fill("7 / 2");
      await heading().toBe("int 3");
      // The three copy buttons come before the bits.
      for (const key of ["Tab", "Tab", "Tab", "Tab", "End", "ArrowLeft", "Space"]) await page.keyboard.press(key);
      await heading().toBe("int 1");
      await page.keyboard.press("Space");
      await heading().toBe("int 3");
    });

    it("follows the theme", async () => {
      await editor.api.command("numlint.inspectNumber");
      await webview(page).getByLabel("Expression").fill("0.1");
      for (const [theme, colour] of Object.entries({
        light: "rgb(59, 59, 59)",
        contrast: "rgb(255, 255, 255)",
        dark: "rgb(204, 204, 204)",
      })) {
        await useTheme(editor, theme as "dark");
        await eventually(() =>
          webview(page)
            .locator("h1")
            .evaluate((h1) => getComputedStyle(h1).color),
        ).toBe(colour);
      }
    });
  });

  describe("the menu", () => {
    const TWO = "export const a = 2 ^ 10;\nexport const b = 10 ^ 3;\n";

    it("fixes all of a rule", async () => {
      await editor.api.openFile("all.ts", TWO);
      await clickQuickFix(editor, "2 ^ 10", "Fix all 2");
      await eventually(() => editor.api.text()).toBe(TWO.replaceAll("^", "**"));
    });

    it("disables a line, with the cursor on the reason, and reports the comment once it is unused", async () => {
      await editor.api.openFile("line.ts", TWO);
      await clickQuickFix(editor, "2 ^ 10", "for this line");
      await findings().toEqual(["Warning xor-as-power"]);
      await page.keyboard.type("meant");
      await eventually(() => editor.api.text()).toBe(`// numlint-disable-next-line xor-as-power -- meant\n${TWO}`);
      await editor.api.replace("2 ^ 10", "8");
      await findings().toEqual(["Information unused-suppression", "Warning xor-as-power"]);
    });

    it("shows the rule's page", async () => {
      await editor.api.openFile("docs.ts", TWO);
      await clickQuickFix(editor, "2 ^ 10", "Show the documentation");
      await eventually(() =>
        webview(page)
          .locator("h1")
          .innerText({ timeout: 2000 })
          .catch(() => ""),
      ).toBe("xor-as-power");
    });

    it("makes the safe fixes on save", async () => {
      await editor.api.configure("editor.codeActionsOnSave", { "source.fixAll.numlint": "explicit" });
      await editor.api.openFile("Save.java", "class Save { long a = 0; int b = 2 ^ 10; }");
      await editor.api.replace("0;", "10l;");
      await findings().toHaveLength(2);
      await editor.api.command("workbench.action.files.save");
      await eventually(() => editor.api.text()).toBe("class Save { long a = 10L; int b = 2 ^ 10; }");
    });
  });

  it("follows settings and the configuration file at once, and says what is wrong with a broken one", async () => {
    await editor.api.openFile("settings.ts", "export const size = 2 ^ 10;");
    await editor.api.configure("numlint.rules", { "xor-as-power": "info" });
    await findings().toEqual(["Information xor-as-power"]);
    await editor.api.writeFile(".numlintrc.json", '{ "rules": { "xor-as-power": "off" } }');
    await findings().toEqual([]);
    await editor.api.configure("numlint.rules", {});
    await editor.api.writeFile(".numlintrc.json", '{\n  "preset": "strikt"\n}');
    await notifications(page)
      .filter({ hasText: /\.numlintrc\.json:2:13.*did you mean 'strict'/ })
      .waitFor();
    await findings().toEqual(["Warning xor-as-power"]);

    await editor.api.openFile(".numlintrc.json", '{ "rules": {  } } // a comment');
    await eventually(() => editor.api.completions(" } }")).toContain("float-equality");
  });

  it("checks the workspace into the Problems panel, and can be cancelled", async () => {
    await editor.api.writeFile("../second/Closed.java", "class Closed { int size = 2 ^ 12; }");
    await editor.api.command("numlint.checkWorkspace");
    await page.locator(".markers-panel").getByText("4096").first().waitFor();

    const slow = `class Slow { ${"double f(double x) { return x * 3 + 1; }\n".repeat(3000)} }`;
    for (let count = 0; count < 150; count++) await editor.api.writeFile(`slow/Slow${count}.java`, slow);
    await editor.api.startCommand("numlint.checkWorkspace");
    await notifications(page)
      .filter({ hasText: /of \d+ files/ })
      .getByRole("button", { name: "Cancel" })
      .click();
    await notifications(page).filter({ hasText: "numlint stopped after" }).waitFor();
    await editor.api.deleteFile("slow");
  });

  it("restarts, logs to its channel, and has a walkthrough", async () => {
    await editor.api.command("numlint.restart");
    await editor.api.openFile("restart.ts", "export const size = 2 ^ 10;");
    await findings().toEqual(["Warning xor-as-power"]);
    await editor.api.command("numlint.showOutput");
    await eventually(() => page.locator(".part.panel .view-lines").first().innerText()).toMatch(
      /(is\srunning\son.*){2}/s,
    );
    await editor.api.command("workbench.action.openWalkthrough", "numlint.numlint#welcome");
    await page.getByText("See inside a number").first().waitFor();
  });
});
