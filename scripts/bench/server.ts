// Times the built server on one file: from an edit to its diagnostics, a hover, and hovers elsewhere while it is checked.
import { spawn } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { createMessageConnection, type MessageConnection } from "vscode-languageserver/node";
import { root } from "../programs.js";

const CAPABILITIES = { textDocument: { diagnostic: {} }, workspace: { diagnostics: { refreshSupport: true } } };
const SETTLING_MS = 3000;
const WARM_UP_EDITS = 20;
const WHOLE_CHECKS = 3;
const HOVER_GAP_MS = 10;

function p95(times: readonly number[]): number {
  return Number(times.toSorted((a, b) => a - b)[Math.floor(0.95 * (times.length - 1))]!.toFixed(1));
}

async function timed(action: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  await action();
  return performance.now() - start;
}

/** Only Linux says this of another process without a tool. */
function megabytesOf(pid: number | undefined): number | undefined {
  const status = fs.existsSync(`/proc/${pid}/status`) ? fs.readFileSync(`/proc/${pid}/status`, "utf8") : "";
  return Math.round(Number(/VmRSS:\s*(\d+)/.exec(status)?.[1]) / 1024) || undefined;
}

/** Opens the file anew several times, and hovers in a small document of its kind for as long as each check lasts. */
async function hoversMeanwhile(connection: MessageConnection, uri: string, text: string): Promise<number[]> {
  const open = (at: string, content: string): Promise<void> =>
    connection.sendNotification("textDocument/didOpen", {
      textDocument: { uri: at, languageId: "", version: 0, text: content },
    });
  const small = `untitled:small${path.extname(uri)}`;
  const code = /\.(java|cs)$/.test(uri) ? "class A { double x =\n0.1; }" : "const x =\n0.1;";
  const question = { textDocument: { uri: small }, position: { line: 1, character: 1 } };
  const hover = (): Promise<unknown> => connection.sendRequest("textDocument/hover", question);
  await open(small, code);
  if (!(await hover())) throw new Error("the small document has no hover");
  const times: number[] = [];
  for (let count = 0; count < WHOLE_CHECKS; count++) {
    await connection.sendNotification("textDocument/didClose", { textDocument: { uri } });
    await open(uri, text);
    let isChecked = false;
    const check = connection.sendRequest("textDocument/diagnostic", { textDocument: { uri } });
    void check.finally(() => (isChecked = true));
    while (!isChecked) {
      times.push(await timed(hover));
      await sleep(HOVER_GAP_MS);
    }
  }
  return times;
}

/** No two versions are alike, so that no earlier parse serves. */
function statementOf(version: number): string {
  return version === 0 ? "" : `count = count * ${version};`;
}

/** A client that pulls has no debounce. Each edit writes a new statement before a `return` in the middle of the file. */
export async function timeServer(file: string, edits: number): Promise<object> {
  const server = spawn(process.execPath, [path.join(root, "dist/numlint.js"), "lsp", "--stdio"]);
  const connection = createMessageConnection(server.stdout, server.stdin);
  connection.onRequest("workspace/diagnostic/refresh", () => null);
  connection.listen();
  const [uri, text] = [pathToFileURL(file).href, fs.readFileSync(file, "utf8")];
  const lines = text.split("\n");
  const line = lines.findIndex((each, at) => at >= lines.length / 2 && /^\s+return\b.*;\s*$/.test(each));
  if (line < 0) throw new Error(`${file} has no line with a return statement in its second half`);
  const numberLine = Math.max(
    lines.findIndex((line) => /[=*] \d+\.\d/.test(line)),
    0,
  );
  const position = { line: numberLine, character: lines[numberLine]!.search(/\d+\.\d|$/) };
  const pull = (): Promise<unknown> => connection.sendRequest("textDocument/diagnostic", { textDocument: { uri } });

  await connection.sendRequest("initialize", { processId: process.pid, rootUri: null, capabilities: CAPABILITIES });
  await connection.sendNotification("textDocument/didOpen", {
    textDocument: { uri, languageId: "", version: 0, text },
  });
  const first = await timed(pull);
  // The project is searched in the background, and the file is then checked again.
  await sleep(SETTLING_MS);
  await pull();
  const [checks, hovers, memory] = [[] as number[], [] as number[], [] as (number | undefined)[]];
  for (let version = 1; version <= WARM_UP_EDITS + edits; version++) {
    const range = { start: { line, character: 0 }, end: { line, character: statementOf(version - 1).length } };
    const contentChanges = [{ range, text: statementOf(version) }];
    checks.push(
      await timed(() =>
        connection
          .sendNotification("textDocument/didChange", { textDocument: { uri, version }, contentChanges })
          .then(pull),
      ),
    );
    hovers.push(await timed(() => connection.sendRequest("textDocument/hover", { textDocument: { uri }, position })));
    memory.push(megabytesOf(server.pid));
  }
  const meanwhile = await hoversMeanwhile(connection, uri, text);
  connection.dispose();
  server.kill();
  return {
    ...{ lines: lines.length, "first ms": Math.round(first), "edit p95 ms": p95(checks.slice(WARM_UP_EDITS)) },
    ...{ "early hover p95 ms": p95(hovers.slice(0, WARM_UP_EDITS)), "hover p95 ms": p95(hovers.slice(WARM_UP_EDITS)) },
    ...{ "hover meanwhile p95 ms": p95(meanwhile), "hover meanwhile max ms": Math.round(Math.max(...meanwhile)) },
    ...{ "MB halfway": memory[memory.length >> 1], "MB at end": memory.at(-1) },
  };
}
