// npm run package: builds numlint.vsix.
import { main } from "./programs.js";
import { installAndBuild } from "./setup.js";
import { packVsix } from "./vsix.js";

await main(async () => {
  installAndBuild();
  await packVsix();
});
