import fs from "node:fs";
import path from "node:path";
import { resolveCliPathFromVSCodeExecutablePath } from "@vscode/test-electron";
import { afterEach, describe, expect, it, vi } from "vitest";
import { folderWith } from "../scripts/support";
import { chooseHost } from "./host/choose";

/** Lays out the files of a VS Code installation, and returns the folder of its command. */
function installation(): string {
  const folder = folderWith();
  const executable = path.join(folder, process.platform === "win32" ? "Code.exe" : "code");
  const command = path.join(folder, "bin", process.platform === "win32" ? "code.cmd" : "code");
  const mac = path.join(folder, "Contents/MacOS/Code");
  const files = process.platform === "darwin" ? [mac, resolveCliPathFromVSCodeExecutablePath(mac)] : [executable];
  for (const file of [...files, command]) {
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, "", { mode: 0o755 });
  }
  return path.dirname(command);
}

function hostWith(env: Record<string, string>) {
  for (const [name, value] of Object.entries({ NUMLINT_EDITOR: "", DISPLAY: ":0", ...env })) vi.stubEnv(name, value);
  return chooseHost();
}

describe("choosing the editor suite's host", () => {
  afterEach(() => vi.unstubAllEnvs());

  it("prefers a local VS Code", () => {
    expect(hostWith({ PATH: installation() })).toMatchObject({ name: "desktop VS Code", missing: undefined });
  });

  it("obeys NUMLINT_EDITOR", () => {
    expect(hostWith({ PATH: installation(), NUMLINT_EDITOR: "code-server" }).name).toBe("code-server");
    expect(hostWith({ PATH: folderWith(), NUMLINT_EDITOR: "desktop" }).name).toBe("desktop VS Code");
  });

  it("refuses a host it does not know", () => {
    expect(() => hostWith({ NUMLINT_EDITOR: "vim" })).toThrow('must be "desktop" or "code-server", not "vim"');
  });
});
