// The licence texts of the packages whose code or data ends up in dist/.
import fs from "node:fs";
import path from "node:path";

const LICENCE_FILE = /^(licen[cs]e|copying)/i;
const NOTICE_FILE = /^(notice|third-?party-?notice)/i;
const RULE = "=".repeat(80);

/** The innermost package that holds a file, or undefined for the project's own files. */
function packageFolder(file) {
  return /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0];
}

function notice(folder) {
  const { name, version, license } = JSON.parse(fs.readFileSync(path.join(folder, "package.json"), "utf8"));
  const files = fs.readdirSync(folder).sort();
  const licences = files.filter((file) => LICENCE_FILE.test(file));
  if (licences.length === 0) throw new Error(`${name} ${version} is bundled, but has no licence file to ship with it.`);
  const texts = [...licences, ...files.filter((file) => NOTICE_FILE.test(file))].map((file) =>
    fs.readFileSync(path.join(folder, file), "utf8").replaceAll("\r\n", "\n").trim(),
  );
  return [`${RULE}\n${name} ${version}${license ? ` (${license})` : ""}\n${RULE}`, ...texts].join("\n\n");
}

/** `files` are the bundled files as esbuild names them: relative to `root`, with forward slashes. */
export function thirdPartyNotices(root, files) {
  const folders = new Set(files.map(packageFolder).filter(Boolean));
  // Two folders can hold the same version of a package.
  const notices = new Set([...folders].map((folder) => notice(path.join(root, folder))).sort());
  return `${["numlint includes the following software, under these licences.", ...notices].join("\n\n")}\n`;
}
