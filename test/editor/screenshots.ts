// npm run screenshots: takes the README's picture in the real workbench.
import fs from "node:fs";
import path from "node:path";
import { main, root } from "../../scripts/programs.js";
import { codeServerHost } from "./host/code-server";
import { openEditor, type Editor } from "./host/editor";
import { until } from "./host/until";
import { code, pointAt, squiggles } from "./host/workbench";

const MARGIN = 14;

const SETTINGS = {
  "editor.fontFamily": "'DejaVu Sans Mono', Menlo, monospace",
  "editor.hover.above": false,
  "editor.lightbulb.enabled": "off",
  "editor.occurrencesHighlight": "off",
  "editor.renderLineHighlight": "none",
  "editor.guides.indentation": false,
  "editor.padding.top": MARGIN,
  "breadcrumbs.enabled": false,
};

const SOURCE = `class Savings {
    int bufferSize = 2 ^ 16;
    long combinations = (long) Math.pow(13, 15);
    double rate = 0.1;
}
`;

async function photographHover(editor: Editor, file: string): Promise<void> {
  const page = await editor.page();
  await editor.api.command("workbench.action.closeSidebar");
  await editor.api.openFile("Savings.java", SOURCE);
  await until("both warnings", async () => (await squiggles(page).count()) === 2);
  const hover = await pointAt(page, "0.1", "stored");
  await hover.getByText("01111111011", { exact: true }).waitFor();

  const lines = (await code(page).boundingBox())!;
  const box = (await hover.boundingBox())!;
  const [x, y] = [lines.x - MARGIN, lines.y];
  const clip = { x, y, width: box.x + box.width + MARGIN - x, height: box.y + box.height + MARGIN - y };
  fs.mkdirSync(path.dirname(file), { recursive: true });
  await page.screenshot({ path: file, clip, animations: "disabled", style: ".cursors-layer { display: none }" });
  console.log(`Wrote ${path.relative(root, file)}`);
}

await main(async () => {
  // Always code-server, whose window size and pixel density are the same on every machine.
  const host = codeServerHost();
  if (host.missing) throw new Error(`Cannot take screenshots: ${host.missing}.`);
  const editor = await openEditor(host, SETTINGS);
  try {
    await photographHover(editor, path.join(root, "docs/images/hover.png"));
  } finally {
    await editor.close();
  }
});
