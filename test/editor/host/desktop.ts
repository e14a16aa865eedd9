// Desktop VS Code, under @vscode/test-electron.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { downloadAndUnzipVSCode, resolveCliPathFromVSCodeExecutablePath, runTests } from "@vscode/test-electron";
import { chromium, type Page } from "playwright-core";
import { findOnPath, isExecutable, root, run } from "../../../scripts/programs.js";
import { environmentOutsideVsCode, profileArguments, type Host, type Layout, type RunningHost } from "./host";
import { until } from "./until";

const DOWNLOADS = path.join(root, ".vscode-test");

/** Where the executable is within an installation. macOS has used two names. */
const EXECUTABLES = ["code", "Code.exe", "Contents/MacOS/Code", "Contents/MacOS/Electron"];

function downloadedInstallations(): string[] {
  if (!fs.existsSync(DOWNLOADS)) return [];
  return fs
    .readdirSync(DOWNLOADS)
    .map((name) => path.join(DOWNLOADS, name))
    .filter((folder) => fs.existsSync(path.join(folder, "is-complete")))
    .flatMap((folder) => [folder, path.join(folder, "Visual Studio Code.app")]);
}

function localInstallations(): string[] {
  const command = findOnPath("code");
  return [
    // The command is INSTALLATION/bin/code on Linux and Windows.
    ...(command ? [path.resolve(fs.realpathSync(command), "../..")] : []),
    "/Applications/Visual Studio Code.app",
    path.join(os.homedir(), "Applications/Visual Studio Code.app"),
  ];
}

export function findDesktop(): string | undefined {
  return [...downloadedInstallations(), ...localInstallations()]
    .flatMap((folder) => EXECUTABLES.map((name) => path.join(folder, name)))
    .find((file) => isExecutable(file) && fs.existsSync(resolveCliPathFromVSCodeExecutablePath(file)));
}

export function hasDisplay(): boolean {
  return process.platform !== "linux" || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);
}

/** Electron is Chromium, so the workbench is reached through the debugging port that it notes in its profile. */
async function connectToWorkbench(userData: string): Promise<Page> {
  const note = path.join(userData, "DevToolsActivePort");
  const port = await until("VS Code's debugging port", () => Number.parseInt(fs.readFileSync(note, "utf8")));
  const browser = await chromium.connectOverCDP(`http://127.0.0.1:${port}`);
  const pages = () => browser.contexts().flatMap((context) => context.pages());
  return until("the workbench window", () => pages().find((page) => page.url().includes("workbench")));
}

async function start(found: string | undefined, layout: Layout): Promise<RunningHost> {
  const executable = found ?? (await downloadAndUnzipVSCode({ cachePath: DOWNLOADS }));
  const env = environmentOutsideVsCode();
  const install = [...profileArguments(layout), "--install-extension", layout.vsix];
  run(resolveCliPathFromVSCodeExecutablePath(executable), install, { env });

  // On Windows, runTests hands its arguments to a shell as they are.
  const quoted = (word: string) => (process.platform === "win32" ? `"${word}"` : word);
  const ended = runTests({
    vscodeExecutablePath: executable,
    extensionDevelopmentPath: quoted(layout.driverExtension),
    extensionTestsPath: quoted(layout.driverScript),
    launchArgs: [layout.workspace, ...profileArguments(layout), "--remote-debugging-port=0"].map(quoted),
    // The arguments above already name a profile.
    reuseMachineInstall: true,
    extensionTestsEnv: Object.fromEntries(Object.keys(process.env).map((name) => [name, env[name]])),
  });
  let page: Promise<Page> | undefined;
  return {
    page: () => (page ??= connectToWorkbench(layout.userData)),
    ended,
    // VS Code quits by itself once the driver has hung up.
    stop: async () => void (await ended),
  };
}

export function desktopHost(executable: string | undefined): Host {
  return {
    name: "desktop VS Code",
    missing: hasDisplay() ? undefined : "install Xvfb and run under xvfb-run, as there is no display",
    canDistrust: false,
    start: (layout) => start(executable, layout),
  };
}
