// Takes a fresh clone to a built one. Needs nothing from node_modules.
import fs from "node:fs";
import path from "node:path";
import { npm, root, run } from "./programs.js";

/** The npm that runs a script hands its own settings down, such as `--global` and `--dry-run`. */
const INTO_THE_CLONE = ["--include=dev", "--include=optional", "--no-global", "--location=project", "--no-dry-run"];

function lockedPackages(file) {
  return JSON.parse(fs.readFileSync(file, "utf8")).packages;
}

/** Compares the lock file with npm's record of what it installed, which it writes last: a cut-off install has none. */
export function needsInstall(folder) {
  const record = path.join(folder, "node_modules", ".package-lock.json");
  if (!fs.existsSync(record)) return true;
  const installed = lockedPackages(record);
  return Object.entries(lockedPackages(path.join(folder, "package-lock.json"))).some(([location, wanted]) => {
    if (location === "") return false;
    const found = installed[location];
    // Optional packages are the binaries of every platform, and most are rightly absent.
    if (!found) return !wanted.optional;
    return found.version !== wanted.version || !fs.existsSync(path.join(folder, location));
  });
}

export function installDependencies() {
  if (Number.parseInt(process.versions.node) < 20) {
    throw new Error(`numlint needs Node.js 20 or later, and this is ${process.version}.`);
  }
  if (!needsInstall(root)) return;
  console.error("Installing dependencies...");
  // Standard output is the caller's: `npm pack` prints the tarball's name there.
  npm(["ci", "--ignore-scripts", ...INTO_THE_CLONE, "--no-audit", "--no-fund"], { stdio: ["inherit", 2, 2] });
}

export function installAndBuild(...flags) {
  installDependencies();
  run(process.execPath, ["scripts/build.js", ...flags]);
}
