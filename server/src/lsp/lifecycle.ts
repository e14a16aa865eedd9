// Keeps from the server every message that comes before `initialize` or after `shutdown`.
import { CancellationTokenSource, ErrorCodes, Message, type MessageStrategy } from "vscode-languageserver";
import type { CancellationToken, ResponseMessage } from "vscode-languageserver";
import { noteMessage } from "../workspace/slices";
import type { StandardOutput } from "./transport";

type Refusal = NonNullable<ResponseMessage["error"]>;

export class Lifecycle implements MessageStrategy {
  private isInitialized = false;
  private readonly ending = new CancellationTokenSource();

  /** `writer` is the connection's own, so that the answers do not run into each other. */
  constructor(private readonly writer: StandardOutput) {}

  /** It is cancelled by `shutdown`. */
  get token(): CancellationToken {
    return this.ending.token;
  }

  /** An `initialize` that fails does not count, so the client may try again. */
  initialized(): void {
    this.isInitialized = true;
  }

  shutDown(): void {
    this.ending.cancel();
  }

  handleMessage(message: Message, next: (message: Message) => void | Promise<void>): void | Promise<void> {
    noteMessage();
    if (Message.isRequest(message)) {
      const error = this.refusalOf(message.method);
      const response: ResponseMessage = { jsonrpc: "2.0", id: message.id, error };
      return error ? this.writer.write(response) : next(message);
    }
    if (!Message.isNotification(message)) return this.isInitialized ? next(message) : undefined;
    if (message.method === "exit") return this.writer.flushed().then(() => next(message));
    return this.refusalOf(message.method) ? undefined : next(message);
  }

  private refusalOf(method: string): Refusal | undefined {
    if (this.token.isCancellationRequested) {
      return { code: ErrorCodes.InvalidRequest, message: "the server has been shut down" };
    }
    if (method === "initialize") {
      return this.isInitialized
        ? { code: ErrorCodes.InvalidRequest, message: "the server is already initialized" }
        : undefined;
    }
    return this.isInitialized
      ? undefined
      : { code: ErrorCodes.ServerNotInitialized, message: "'initialize' must come first" };
  }
}
