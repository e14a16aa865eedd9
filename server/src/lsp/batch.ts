/** Long enough to pass over a burst of keys, and too short to notice. */
const DELAY_MS = 100;

/** Gathers items, and hands them over together once no more have come for a moment. */
export class Batch<Item> {
  private readonly items = new Set<Item>();
  private timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly handle: (items: Item[]) => unknown,
    private readonly delayMs = DELAY_MS,
  ) {}

  add(item: Item): void {
    this.items.add(item);
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.flush(), this.delayMs);
  }

  /** Hands them over now. */
  flush(): void {
    const items = [...this.items];
    this.cancel();
    if (items.length > 0) this.handle(items);
  }

  cancel(): void {
    clearTimeout(this.timer);
    this.items.clear();
  }
}
