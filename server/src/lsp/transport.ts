// Standard input and output, such that what came before the end of either is not lost.
import { PassThrough } from "node:stream";
import { type Message, type NotificationMessage, StreamMessageWriter } from "vscode-languageserver/node";
import { noteMessage } from "../workspace/slices";

/** How long a client that has gone can keep the server alive, by half a message or by unread answers. */
const HANG_UP_MS = 5000;

/** Its end becomes an `exit`, which waits its turn. The library would end the process with messages still in line. */
export function standardInput(): NodeJS.ReadableStream {
  const input = new PassThrough();
  process.stdin.pipe(input, { end: false });
  process.stdin.on("data", noteMessage);
  process.stdin.on("end", () => {
    const exit: NotificationMessage = { jsonrpc: "2.0", method: "exit" };
    void new StreamMessageWriter(input).write(exit);
    setTimeout(() => process.exit(1), HANG_UP_MS);
  });
  return input;
}

export class StandardOutput extends StreamMessageWriter {
  private lastWrite: Promise<void> = Promise.resolve();

  constructor() {
    super(process.stdout);
  }

  /** In one piece. The library waits for each header and body in turn, and falls behind when checks fill the turns. */
  override write(message: Message): Promise<void> {
    return (this.lastWrite = new Promise((resolve, reject) => {
      const body = JSON.stringify(message);
      const whole = `Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`;
      process.stdout.write(whole, (error) => (error ? reject(error) : resolve()));
    }));
  }

  /** Resolves once all that has been written so far is out, or cannot go out. */
  flushed(): Promise<void> {
    return this.lastWrite.catch(() => undefined);
  }
}
