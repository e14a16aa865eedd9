import { spawnSync } from "node:child_process";
import { builtCli, environment, NODE_FLAGS } from "./built";

interface Options {
  cwd?: string;
  input?: string;
  env?: Record<string, string>;
}

/** Gives a function that runs the built CLI to its end. */
export function useCli() {
  const cli = builtCli();
  const run = (args: string[], { cwd, input, env }: Options = {}) => {
    const options = {
      cwd,
      input,
      env: environment(env),
      encoding: "utf8",
      timeout: 150_000,
      maxBuffer: Infinity,
    } as const;
    const { status, stdout, stderr } = spawnSync(process.execPath, [...NODE_FLAGS, cli, ...args], options);
    return { status, stdout, stderr };
  };
  return Object.assign(run, { path: cli });
}
