import { spawnSync } from "node:child_process";
import fs from "node:fs";

/** Seconds and megabytes. Without GNU time there is only the wall time. */
export interface Cost {
  readonly wall: number;
  readonly cpu?: number;
  readonly peak?: number;
}

export interface Command {
  readonly line: readonly string[];
  readonly cwd: string;
  /** The exit statuses that mean it ran to its end. */
  readonly statuses?: readonly number[];
  /** Runs before each measurement, and is not counted. */
  readonly prepare?: () => void;
}

const GNU_TIME =
  process.platform === "linux" && fs.existsSync("/usr/bin/time") ? ["/usr/bin/time", "-f", "cost %U %S %M"] : [];

function once({ line, cwd, statuses = [0, 1], prepare }: Command): Cost {
  prepare?.();
  const [program, ...args] = [...GNU_TIME, ...line];
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(program!, args, { cwd, encoding: "utf8", maxBuffer: Infinity });
  const wall = (performance.now() - start) / 1000;
  if (!statuses.includes(status ?? -1))
    throw new Error(`${line.join(" ")} ended with status ${status}:\n${stderr?.slice(0, 2000)}${stdout?.slice(-2000)}`);
  const [user, system, kilobytes] = /^cost (\S+) (\S+) (\d+)$/m.exec(stderr)?.slice(1).map(Number) ?? [];
  return kilobytes ? { wall, cpu: user! + system!, peak: kilobytes / 1024 } : { wall };
}

/** The run with the median wall time. */
export function measure(command: Command, runs: number): Cost {
  return Array.from({ length: runs }, () => once(command)).sort((a, b) => a.wall - b.wall)[(runs - 1) >> 1]!;
}
