// npm start: builds numlint.vsix and shows numlint at work on examples/, in VS Code or else in the terminal.
import fs from "node:fs";
import path from "node:path";
import { findOnPath, main, root, run, statusOf } from "./programs.js";
import { installAndBuild } from "./setup.js";
import { packVsix } from "./vsix.js";

/** Loads the extension into one window only, so that the user's own set of extensions stays as it is. */
function openExamples(code) {
  const examples = path.join(root, "examples");
  const files = fs
    .readdirSync(examples)
    .filter((name) => !name.startsWith("."))
    .map((name) => path.join(examples, name));
  run(code, ["--new-window", `--extensionDevelopmentPath=${path.resolve(root)}`, examples, ...files]);
  console.log("\nOpened examples/ in VS Code. Hover over a number or a warning.");
}

function printFindings() {
  console.log("\nVS Code's `code` command is not on PATH, so here are the findings for examples/:\n");
  const status = statusOf(process.execPath, ["dist/numlint.js", "check", "examples"]);
  // Status 1 means that there are findings, which is what the examples are for.
  if (status > 1) throw new Error(`numlint could not check examples/ (status ${status}).`);
}

await main(async () => {
  installAndBuild();
  const vsix = await packVsix();
  console.log(`Built ${vsix}`);
  const code = findOnPath("code");
  if (code) openExamples(code);
  else printFindings();
  console.log(`\nTo install the extension, run "Extensions: Install from VSIX..." in VS Code and choose\n  ${vsix}`);
  console.log("or run\n  code --install-extension numlint.vsix");
});
