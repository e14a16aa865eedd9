// Code actions, configuration, the status item, commands, notebooks and the pages for a new user.
import fs from "node:fs";
import path from "node:path";
import { describe, expect, it, onTestFinished } from "vitest";
import { until } from "../host/until";
import { answer, clickOn, clickQuickFix, pick, pointAt, runFromPalette } from "../host/workbench";
import { statusItem, webview } from "../host/workbench";
import { eventually, findings, type Stage } from "./stage";

export function workbenchScenes(stage: Stage): void {
  const TWO = "export const a = 2 ^ 10;\nexport const b = 10 ^ 3;\n";
  const status = () => eventually(() => statusItem(stage.page).locator("a").getAttribute("aria-label"));
  const heading = () =>
    eventually(() =>
      webview(stage.page)
        .locator("h1")
        .innerText({ timeout: 2000 })
        .catch(() => ""),
    );

  describe("the menu", () => {
    it("fixes all of a rule", async () => {
      await stage.editor.api.openFile("all.ts", TWO);
      await clickQuickFix(stage.editor, "2 ^ 10", "Fix all 2");
      await eventually(() => stage.editor.api.text()).toBe(TWO.replaceAll("^", "**"));
    });

    it("disables a line, with the cursor on the reason, and reports the comment once it is unused", async () => {
      await stage.editor.api.openFile("line.ts", TWO);
      await clickQuickFix(stage.editor, "2 ^ 10", "for this line");
      await findings(stage).toEqual(["Warning xor-as-power"]);
      await stage.page.keyboard.type("meant");
      await eventually(() => stage.editor.api.text()).toBe(
        `// numlint-disable-next-line xor-as-power -- meant\n${TWO}`,
      );
      await stage.editor.api.replace("2 ^ 10", "8");
      await findings(stage).toEqual(["Information unused-suppression", "Warning xor-as-power"]);
    });

    it("shows the rule's page", async () => {
      await stage.editor.api.openFile("docs.ts", TWO);
      await clickQuickFix(stage.editor, "2 ^ 10", "Show the documentation");
      await heading().toBe("xor-as-power");
    });

    it("disables a rule for the project, and the status item follows", async () => {
      const { editor, page } = stage;
      await editor.api.openFile("project.ts", TWO);
      await status().toMatch(/^numlint: 2 warnings in this file/);
      await clickQuickFix(editor, "2 ^ 10", "for this project");
      await status().toMatch(/^numlint: no findings/);
      await answer(page, "xor-as-power is now off in a new .numlintrc.json", "Open File");
      await eventually(() => editor.api.text()).toBe('{\n  "rules": {\n    "xor-as-power": "off"\n  }\n}\n');

      await editor.api.replace('"xor-as-power": "off"', "// unsaved");
      await editor.api.openFile("project-2.ts", "export const pi = 3.14159;");
      await clickQuickFix(editor, "3.14159", "for this project");
      await answer(page, "has unsaved changes", "Save and Continue");
      await eventually(() => editor.api.readFile(".numlintrc.json")).toContain(
        '// unsaved\n    "approximate-constant": "off"',
      );
      await editor.api.deleteFile(".numlintrc.json");
    });

    it("makes the safe fixes on save", async () => {
      await stage.editor.api.configure("editor.codeActionsOnSave", { "source.fixAll.numlint": "explicit" });
      await stage.editor.api.openFile("Save.java", "class Save { long a = 0; int b = 2 ^ 10; }");
      await stage.editor.api.replace("0;", "10l;");
      await findings(stage).toHaveLength(2);
      await stage.editor.api.command("workbench.action.files.save");
      await eventually(() => stage.editor.api.text()).toBe("class Save { long a = 10L; int b = 2 ^ 10; }");
      await stage.editor.api.configure("editor.codeActionsOnSave", {});
    });
  });

  it("opens the rendered page from a warning's link, in the hover and in the Problems panel", async () => {
    const { editor, page } = stage;
    await editor.api.openFile("link.ts", "export const a = 2 ^ 10;\nexport const pi = 3.14159;\n");
    const hover = await pointAt(page, "^ 10", "xor-as-power");
    await hover.locator("a.code-link").click();
    await heading().toBe("xor-as-power");

    await clickOn(page, "export");
    await statusItem(page).click();
    await pick(page, "Show Problems");
    await page.locator(".markers-panel").getByText("approximate-constant").first().click();
    await heading().toBe("approximate-constant");
  });

  it("fixes all from the palette, and says what it left", async () => {
    const { editor, page } = stage;
    await editor.api.openFile("All.java", "class All { long a = 10l; int b = 2 ^ 10; }");
    await runFromPalette(page, "numlint: Fix All");
    await eventually(() => editor.api.text()).toBe("class All { long a = 10L; int b = 2 ^ 10; }");
    await answer(page, /made 1 safe fix\. It left 1 unsafe fix, .*: xor-as-power\./, "Make the Unsafe Fixes");
    await eventually(() => editor.api.text()).toBe("class All { long a = 10L; int b = 1024; }");
  });

  it("completes and explains a rule's name in a comment, and leaves other completion alone", async () => {
    const { editor, page } = stage;
    const suggestion = (text: string) =>
      page.locator(".suggest-widget.visible .monaco-list-row.focused", { hasText: text });
    await editor.api.openFile("Names.java", "class Names {\n  // HERE\n  int size = 2 ^ 10, other = siz;\n}\n");
    await findings(stage).toHaveLength(1);
    await editor.api.select("HERE");
    await page.keyboard.type("numlint-");
    await suggestion("numlint-disable-next-line").click();
    await page.keyboard.type(" ");
    await suggestion("xor-as-power").click();
    await findings(stage).toEqual([]);
    expect(await editor.api.completions(";\n}")).toContain("size");

    const hover = await pointAt(page, "as-power", "written for a power");
    await hover.getByText("Show the documentation").click();
    await heading().toBe("xor-as-power");
  });

  it("checks, explains and fixes each cell of a notebook", async () => {
    const { editor, page } = stage;
    const cells = () => eventually(() => editor.api.cells());
    await editor.api.openNotebook("cells.ipynb", [
      ["typescript", "const size = 2 ^ 10;"],
      ["python", "size = 2 ^ 8"],
      ["typescript", "const rate = 0.1;\nconst kilo = 10 ^ 3;"],
      ["java", "%maven a:b:1\nlong count = 10l;"],
      ["csharp", "#!time\n10 ^ 6"],
    ]);
    await cells().toMatchObject([["2 ^ 10"], [], ["10 ^ 3"], ["10l"], ["10 ^ 6"]].map((marked) => ({ marked })));
    await pointAt(page, "0.1", "0.1000000000000000055");
    await page.mouse.move(0, 0);

    await clickOn(page, "kilo");
    await eventually(() => editor.api.text()).toContain("kilo");
    await clickQuickFix(editor, "10 ^ 3", "1000");
    await cells().toContainEqual({ text: "const rate = 0.1;\nconst kilo = 1000;", marked: [] });
    await runFromPalette(page, "numlint: Fix All");
    await cells().toContainEqual({ text: "%maven a:b:1\nlong count = 10L;", marked: [] });
    await cells().toContainEqual({ text: "const size = 2 ^ 10;", marked: ["2 ^ 10"] });
    await status().toMatch(/^numlint: 2 warnings/);
    await answer(page, "It left 2 unsafe fixes", "Make the Unsafe Fixes");
    await cells().toContainEqual({ text: "#!time\n1000000", marked: [] });
  });

  it("follows settings and the configuration file at once, and says what is wrong with a broken one", async () => {
    await stage.editor.api.openFile("settings.ts", "export const size = 2 ^ 10;");
    await stage.editor.api.configure("numlint.rules", { "xor-as-power": "info" });
    await findings(stage).toEqual(["Information xor-as-power"]);
    await stage.editor.api.writeFile(".numlintrc.json", '{ "rules": { "xor-as-power": "off" } }');
    await findings(stage).toEqual([]);
    await stage.editor.api.configure("numlint.rules", {});
    await stage.editor.api.writeFile(".numlintrc.json", '{\n  "preset": "strikt"\n}');
    await findings(stage).toEqual(["Warning xor-as-power"]);
    await status().toMatch(/has a mistake.*did you mean 'strict'/);
    await answer(stage.page, /\.numlintrc\.json:2:13.*did you mean 'strict'/, "Open File");
    await eventually(() => stage.editor.api.selected()).toBe('"strikt"');

    await stage.editor.api.writeFile(".numlintrc.json", '{ "ignore": ["ignored.ts"] }');
    await stage.editor.api.openFile("ignored.ts", TWO);
    await status().toBe("This file is not checked: .numlintrc.json ignores it");
    await statusItem(stage.page).click();
    await pick(stage.page, "Open .numlintrc.json");
    await eventually(() => stage.editor.api.text()).toContain("ignored.ts");
    await statusItem(stage.page).waitFor({ state: "hidden" });

    await stage.editor.api.openFile(".numlintrc.json", '{ "rules": {  } } // a comment');
    await eventually(() => stage.editor.api.completions(" } }")).toContain("float-equality");
  });

  it("checks the workspace into the Problems panel, and can be cancelled", async () => {
    await stage.editor.api.writeFile("../second/Closed.java", "class Closed { int size = 2 ^ 12; }");
    await stage.editor.api.command("numlint.checkWorkspace");
    await stage.page.locator(".markers-panel").getByText("4096").first().waitFor();

    const slow = `class Slow { ${"double f(double x) { return x * 3 + 1; }\n".repeat(3000)} }`;
    const folder = path.join(stage.editor.layout.scratch, "first/slow");
    fs.mkdirSync(folder);
    for (let count = 0; count < 150; count++) fs.writeFileSync(path.join(folder, `Slow${count}.java`), slow);
    // The server goes on checking them, which would slow every later scene.
    onTestFinished(() => fs.rmSync(folder, { recursive: true, force: true }));
    // VS Code holds back the toast of a fourth notification in quick succession. Its list has them all.
    await stage.editor.api.command("notifications.showList");
    const listed = stage.page.locator(".notifications-center .notification-list-item");
    await stage.editor.api.startCommand("numlint.checkWorkspace");
    const running = listed.filter({ hasText: /of \d+ files/ });
    await running.waitFor();
    // A click is lost if the progress is drawn anew during it. One that lands closes it, with no word from the server.
    await until("the click on Cancel to land", async () => {
      if (await running.isVisible()) await running.getByRole("button", { name: "Cancel" }).click({ timeout: 2000 });
      return running.isHidden();
    });
    await listed.filter({ hasText: "numlint stopped after" }).waitFor();
    await stage.editor.api.command("notifications.hideList");
  });

  it("restarts, and logs to its channel", async () => {
    await stage.editor.api.command("numlint.restart");
    await stage.editor.api.openFile("restart.ts", "export const size = 2 ^ 10;");
    await findings(stage).toEqual(["Warning xor-as-power"]);
    await stage.editor.api.command("numlint.showOutput");
    await eventually(() => stage.page.locator(".part.panel .view-lines").first().innerText()).toMatch(
      /(is\srunning\son.*){2}/s,
    );
  });

  it("greets a new user with a details page, a tour with a sample, and the manual", async () => {
    const { editor, page } = stage;
    await editor.api.command("extension.open", "numlint.numlint");
    await webview(page).getByRole("heading", { name: "Try it" }).waitFor();
    // VS Code shows only the pictures here, and follows only the links, that are on the web.
    expect(await webview(page).locator("img, a:not(#scroll-to-top)").count()).toBe(0);
    await editor.api.command("workbench.action.closeAllEditors");

    await runFromPalette(page, "numlint: Get Started");
    await page.getByRole("button", { name: "C# Sample" }).click();
    await findings(stage).toContain("Warning xor-as-power");
    expect(await editor.api.language()).toBe("csharp");
    await editor.api.command("workbench.action.revertAndCloseActiveEditor");
    await editor.api.command("workbench.action.closeAllEditors");

    await runFromPalette(page, "numlint: Show Manual");
    await webview(page).getByRole("link", { name: "Configuration" }).first().click();
    await heading().toBe("Configuration");
  });
}
