// Installs the npm packages where they are missing or the lock file has changed.
import { main } from "./programs.js";
import { installDependencies } from "./setup.js";

await main(installDependencies);
