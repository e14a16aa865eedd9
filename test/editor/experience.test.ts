// Hovers, hints, the inspector, actions, configuration and commands, as a user meets them in the workbench.
import { afterAll, afterEach, beforeAll, expect, it, vi } from "vitest";
import { describeIf } from "../support/needs";
import { chooseHost } from "./host/choose";
import { openEditor } from "./host/editor";
import { PATIENCE } from "./host/until";
import { componentScenes } from "./scenes/components";
import { hoverScenes } from "./scenes/hovers";
import { inspectorScenes } from "./scenes/inspector";
import { findings, type Stage } from "./scenes/stage";
import { workbenchScenes } from "./scenes/workbench";

// A scene that stalls fails soon after the step that it is stuck in gives up. Only starting the editor may take longer.
vi.setConfig({ testTimeout: PATIENCE + 15_000, hookTimeout: 30_000 });

const host = chooseHost();

// All of it runs in the hardest setting: two roots, not trusted, and under code-server a remote extension host.
describeIf(host.missing, `the editor experience in ${host.name}`, () => {
  const stage = {} as Stage;

  beforeAll(async () => {
    stage.editor = await openEditor(host, {
      folders: ["first", "second"],
      settings: { "security.workspace.trust.enabled": true },
    });
    stage.page = await stage.editor.page();
  }, 10 * PATIENCE);
  afterEach(async () => {
    await stage.editor.api.command("workbench.action.files.saveAll");
    for (const id of ["workbench.action.closeAllEditors", "workbench.action.closePanel", "notifications.clearAll"])
      await stage.editor.api.command(id);
  });
  afterAll(() => stage.editor?.close(), PATIENCE);

  it("checks each root of an untrusted workspace with its own configuration", async () => {
    expect(await stage.editor.api.isTrusted()).toBe(!host.canDistrust);
    await stage.editor.api.writeFile("../second/.numlintrc.json", '{ "rules": { "xor-as-power": "error" } }');
    await stage.editor.api.openFile("../second/a.ts", "export const size = 2 ^ 10;");
    await findings(stage).toEqual(["Error xor-as-power"]);
    await stage.editor.api.openFile("a.ts", "export const size = 2 ^ 10;");
    await findings(stage).toEqual(["Warning xor-as-power"]);
  });

  componentScenes(stage);
  hoverScenes(stage);
  inspectorScenes(stage);
  workbenchScenes(stage);
});
