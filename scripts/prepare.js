// What npm runs before it packs or links the clone, and when it installs from a git URL.
import fs from "node:fs";
import path from "node:path";
import { main, root } from "./programs.js";
import { installAndBuild } from "./setup.js";

/**
 * To install from a git URL, npm runs `npm install` in a temporary clone, then packs the clone and unpacks it in place.
 * Under `--global` that inner install makes the place a link to the clone, so the package would be deleted with it.
 */
function unlinkTemporaryClone() {
  const { npm_config_global_prefix: prefix, npm_package_name: name, _PACOTE_NO_PREPARE_: isInner } = process.env;
  if (!prefix || isInner || !/[\\/]_cacache[\\/]tmp[\\/]/.test(root)) return;
  const place = path.join(prefix, process.platform === "win32" ? "" : "lib", "node_modules", name);
  if (!fs.existsSync(place) || fs.realpathSync(place) !== fs.realpathSync(root)) return;
  fs.unlinkSync(place);
  fs.mkdirSync(place);
}

await main(() => {
  installAndBuild("--clean");
  unlinkTemporaryClone();
});
