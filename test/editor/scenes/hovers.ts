// Hovers and inlay hints.
import type { Locator } from "playwright-core";
import { expect, it } from "vitest";
import { drawnCode, pointAt } from "../host/workbench";
import { eventually, findings, type Stage } from "./stage";

const CROWDED = `export function f(x: number, n: number) {
  if (0.1 + 0.2 === 0.3) return 1e-320;
  let total = 0;
  while (n--) total += 0.1;
  if (total === 1) return (1.005).toFixed(2);
  if (x < 0) return BigInt(Math.pow(13, 15));
  return (1 - Math.cos(x)) / (x * x);
}`;

/** How far the content runs past the hover's right and lower edges, in pixels. */
function overflowOf(hover: Locator): Promise<number[]> {
  return hover
    .locator(".monaco-hover-content")
    .evaluate((content) => [content.scrollWidth - content.clientWidth, content.scrollHeight - content.clientHeight]);
}

export function hoverScenes(stage: Stage): void {
  it("keeps Quick Fix in sight, and says nothing twice", async () => {
    await stage.editor.api.openFile("crowded.ts", CROWDED);
    await eventually(() => drawnCode(stage.page)).toContain("‹is false›");
    // Hints and hovers do not wait for the findings, and a hover that is open gains no Quick Fix.
    await findings(stage).toContain("Warning float-equality");
    // On a name, TypeScript's own hover is there too.
    const places = { "=== 0.3": "0.2999", "0.2 ===": "bits", "total ===": "at least 0", "pow(": "error" };
    for (const [place, text] of Object.entries(places)) {
      const hover = await pointAt(stage.page, place, text);
      const link = hover.getByRole("button", { name: "Quick Fix" });
      await link.waitFor();
      const [outer, inner] = [(await hover.boundingBox())!, (await link.boundingBox())!];
      expect(inner.y + inner.height, place).toBeLessThanOrEqual(outer.y + outer.height);
      expect(await overflowOf(hover), place).toEqual([0, 0]);
      expect((await hover.innerText()).match(/is\sfalse/g)?.length ?? 0, place).toBeLessThanOrEqual(1);
      await stage.page.keyboard.press("Escape");
    }
  });

  it("shortens a long value and copies the whole, and speaks of formulas and formats", async () => {
    await stage.editor.api.openFile("long.ts", CROWDED);
    const hover = await pointAt(stage.page, "1e-320", "subnormal");
    expect(await overflowOf(hover)).toEqual([0, 0]);

    await hover.getByText("Copy the whole value").click();
    const whole = `0.${((2024n * 5n ** 1074n) / 1000n).toString().padStart(1071, "0")}`;
    await eventually(() => stage.editor.api.clipboard()).toBe(whole);

    await stage.page.keyboard.press("Escape");
    const formula = await pointAt(stage.page, "/ (x * x)", "rounding starts at Math.cos(x)");
    await formula.getByText("Open in the inspector").waitFor();
    expect(await stage.editor.api.hover("toFixed")).toContain('is "1.00"');
  });

  it("explains a named constant, an operator, a mask and a call", async () => {
    await stage.editor.api.openFile(
      "Hover.java",
      "class Hover {\n  final float RATE = 0.1f;\n  double f(int n) { return RATE + (n & 1920) + Math.round(-2.5) + 0.07 * 100; }\n}",
    );
    await eventually(() => stage.editor.api.hover("RATE +")).toContain("0.100000001490116119384765625");
    expect(await stage.editor.api.hover("* 100")).toContain("the error starts at 0.07");
    expect(await stage.editor.api.hover("round")).toContain("sends a tie up");
    await pointAt(stage.page, "& 1920", "keeps bits 7 to 10");
  });

  it("draws the hints that its setting asks for", async () => {
    await stage.editor.api.openFile("hints.ts", "export const [a, b] = [0.07 * 100, 1 / 4];");
    await eventually(() => drawnCode(stage.page)).toMatch(/100 *‹is 7\.000000000000001›, 1 \/ 4]/);
    await stage.editor.api.configure("numlint.inlayHints", "all");
    await eventually(() => drawnCode(stage.page)).toMatch(/4 *‹is 0\.25›/);
    await stage.editor.api.configure("numlint.inlayHints", "off");
    await eventually(() => drawnCode(stage.page)).toContain("[0.07 * 100, 1 / 4]");
  });
}
