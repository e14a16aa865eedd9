// npm run package: builds numlint.vsix.
import { main } from "./programs.js";
import { installDependencies } from "./setup.js";
import { packVsix } from "./vsix.js";

await main(async () => {
  installDependencies();
  console.log(`Built ${await packVsix()}`);
});
