import { createHash } from "node:crypto";

/** The same seed gives the same choices on every machine. */
export class Random {
  private block = Buffer.alloc(0);
  private blocks = 0;
  private offset = 0;

  constructor(private readonly seed: string) {}

  /** From 0 up to but not including 1. */
  next(): number {
    if (this.offset === this.block.length) {
      this.block = createHash("shake128", { outputLength: 4096 }).update(`${this.seed} ${this.blocks++}`).digest();
      this.offset = 0;
    }
    this.offset += 4;
    return this.block.readUInt32LE(this.offset - 4) / 2 ** 32;
  }

  below(bound: number): number {
    return Math.floor(this.next() * bound);
  }

  chance(share: number): boolean {
    return this.next() < share;
  }

  /** Undefined for an empty list. */
  pick<T>(items: readonly T[]): T {
    return items[this.below(items.length)];
  }
}
