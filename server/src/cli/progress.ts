const QUIET_MS = 1000;
const REDRAW_MS = 100;
const CLEAR_LINE = "\r\x1b[K";

/** A line on a terminal's standard error, once a run has taken a second. */
export class Progress {
  private nextDraw = performance.now() + QUIET_MS;
  private isDrawn = false;
  private done = 0;

  constructor(
    private readonly total: number,
    private readonly stream: Pick<NodeJS.WriteStream, "isTTY" | "write"> = process.stderr,
  ) {}

  advance(count = 1): void {
    this.done += count;
    if (!this.stream.isTTY || process.env.TERM === "dumb" || performance.now() < this.nextDraw) return;
    this.stream.write(`${CLEAR_LINE}Checked ${this.done} of ${this.total} files`);
    this.nextDraw = performance.now() + REDRAW_MS;
    this.isDrawn = true;
  }

  end(): void {
    if (this.isDrawn) this.stream.write(CLEAR_LINE);
  }
}
