import { codeServerHost } from "./code-server";
import { desktopHost, findDesktop, hasDisplay } from "./desktop";
import type { Host } from "./host";

/** Desktop VS Code where it is at hand, else code-server. Only NUMLINT_EDITOR=desktop ever downloads the former. */
export function chooseHost(): Host {
  const wanted = process.env.NUMLINT_EDITOR;
  if (wanted === "code-server") return codeServerHost();
  if (wanted === "desktop") return desktopHost(findDesktop());
  if (wanted) throw new Error(`NUMLINT_EDITOR must be "desktop" or "code-server", not "${wanted}".`);
  const executable = findDesktop();
  return executable && hasDisplay() ? desktopHost(executable) : codeServerHost();
}
