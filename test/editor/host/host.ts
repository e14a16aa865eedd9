// What the suite asks of a VS Code, whether it is the desktop one or code-server.
import type { Page } from "playwright-core";

/** Paths, all inside a scratch folder that is removed afterwards. */
export interface Layout {
  scratch: string;
  /** A folder, or a .code-workspace file. */
  workspace: string;
  userData: string;
  extensions: string;
  vsix: string;
  /** An empty extension that holds the driver, so that numlint itself is an installed extension, as for a user. */
  driverExtension: string;
  driverScript: string;
}

export interface RunningHost {
  /** The workbench's page, for real clicks and screenshots. */
  page(): Promise<Page>;
  /** Settles when the host has gone, whether or not it was asked to. */
  ended: Promise<unknown>;
  stop(): Promise<void>;
}

export interface Host {
  name: string;
  /** What to install, if the host cannot run here. */
  missing: string | undefined;
  /** @vscode/test-electron always turns workspace trust off. */
  canDistrust: boolean;
  start(layout: Layout): Promise<RunningHost>;
}

/** Inside VS Code's terminal, inherited variables would send commands to that window. */
export function environmentOutsideVsCode(): NodeJS.ProcessEnv {
  return Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^(VSCODE_|ELECTRON_)/.test(name)));
}

export function profileArguments({ userData, extensions }: Layout): string[] {
  return [`--user-data-dir=${userData}`, `--extensions-dir=${extensions}`];
}
