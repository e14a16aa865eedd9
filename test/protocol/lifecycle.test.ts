// The start and the end of a session, as the messages on the wire.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, it, onTestFinished } from "vitest";
import { StreamMessageReader, StreamMessageWriter } from "vscode-languageserver/node";
import { builtCli } from "../cli/built";
import { eventually } from "./client";

const cli = builtCli();

const textDocument = { uri: "untitled:a", languageId: "java", version: 1, text: "class A { int a = 2 ^ 10; }" };
const HOVER = { textDocument, position: { line: 0, character: 20 } };
const START = { processId: null, rootUri: null, capabilities: {} };
/** Several times the pause after which diagnostics are pushed. */
const QUIET_MS = 500;

function startServer() {
  const server = spawn(process.execPath, [cli, "lsp", "--stdio"]);
  onTestFinished(() => void server.kill());
  const status = once(server, "close").then(([code]) => code);
  const received = [];
  new StreamMessageReader(server.stdout).listen((message) => received.push(message));
  const writer = new StreamMessageWriter(server.stdin);
  const send = (message: object) => writer.write({ jsonrpc: "2.0", ...message });
  let lastId = 0;
  return {
    ...{ status, received, send },
    hangUp: () => server.stdin.end(),
    notify: (method: string, params?: object) => send({ method, params }),
    /** Gives the error's code, or else the result. */
    async request(method: string, params?: object) {
      const id = ++lastId;
      await send({ id, method, params });
      await eventually(() => received.some((each) => each.id === id)).toBe(true);
      const { error, result } = received.find((each) => each.id === id);
      return error?.code ?? result;
    },
  };
}

it("before initialize, refuses requests, drops notifications and sends nothing of its own", async () => {
  const { request, notify, send, received } = startServer();
  await notify("initialized", {});
  await notify("textDocument/didOpen", { textDocument });
  await send({ nonsense: true });
  for (const method of ["textDocument/hover", "unheardOf", "shutdown"])
    expect(await request(method, HOVER)).toBe(-32002);
  await sleep(QUIET_MS);
  expect(await request("initialize", START)).toHaveProperty("capabilities");
  expect(received.map(({ id }) => id)).toEqual([1, 2, 3, 4]);
  expect(await request("textDocument/hover", HOVER)).toBeNull();
});

it("takes one initialize that succeeds, and keeps what that one said", async () => {
  const { request, notify } = startServer();
  expect(await request("initialize")).toBe(-32602);
  expect(await request("textDocument/hover", HOVER)).toBe(-32002);
  expect(await request("initialize", START)).toHaveProperty("capabilities");
  const capabilities = { textDocument: { hover: { contentFormat: ["markdown"] } } };
  expect(await request("initialize", { ...START, capabilities })).toBe(-32600);
  await notify("textDocument/didOpen", { textDocument });
  expect(await request("textDocument/hover", HOVER)).toMatchObject({ contents: { kind: "plaintext" } });
});

it("after shutdown, refuses requests, drops notifications and exits with 0", async () => {
  const { request, notify, received, status } = startServer();
  await request("initialize", START);
  await notify("textDocument/didOpen", { textDocument });
  expect(await request("shutdown")).toBeNull();
  const before = received.findIndex(({ id }) => id === 2);
  await notify("textDocument/didClose", { textDocument });
  for (const method of ["textDocument/hover", "initialize", "shutdown"])
    expect(await request(method, START)).toBe(-32600);
  await sleep(QUIET_MS);
  expect(received.slice(before).map(({ id }) => id)).toEqual([2, 3, 4, 5]);
  await notify("exit");
  expect(await status).toBe(0);
});

it.each([
  [["exit"], 1],
  [["shutdown", "exit"], 1],
  [["initialize", "exit"], 1],
  [["initialize"], 1],
  [["initialize", "shutdown"], 0],
  [["initialize", "shutdown", "exit"], 0],
])("answers %j from a client that hangs up without waiting, and exits with %i", async (methods, expected) => {
  const { send, hangUp, received, status } = startServer();
  const messages = methods.map((method, id) => ({
    method,
    ...(method !== "exit" && { id }),
    params: method === "initialize" ? START : undefined,
  }));
  await Promise.all(messages.map(send));
  hangUp();
  expect(await status).toBe(expected);
  await eventually(() => received.length).toBe(methods.filter((method) => method !== "exit").length);
});

it("exits on exit alone, with the pipe still open", async () => {
  const { notify, status } = startServer();
  await notify("exit");
  expect(await status).toBe(1);
});
