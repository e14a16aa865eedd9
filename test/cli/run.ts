import { spawnSync } from "node:child_process";
import { buildCli, environment } from "./built";

interface Options {
  cwd?: string;
  input?: string;
  env?: Record<string, string>;
}

/** Builds the CLI, and gives a function that runs it to its end. */
export function useCli() {
  const cli = buildCli();
  const run = (args: string[], { cwd, input, env }: Options = {}) => {
    const options = {
      cwd,
      input,
      env: environment(env),
      encoding: "utf8",
      timeout: 150_000,
      maxBuffer: Infinity,
    } as const;
    const { status, stdout, stderr } = spawnSync(process.execPath, [cli, ...args], options);
    return { status, stdout, stderr };
  };
  return Object.assign(run, { path: cli });
}
