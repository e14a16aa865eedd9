// Installs code-server ahead of the editor suite, if that is the host it will use.
import { main } from "../../scripts/programs.js";
import { chooseHost } from "./host/choose";
import { ensureCodeServer } from "./host/code-server-install";

await main(() => {
  const host = chooseHost();
  if (host.name === "code-server" && !host.missing) ensureCodeServer();
});
