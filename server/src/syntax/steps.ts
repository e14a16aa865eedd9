// Long work that can be paused. Whoever runs it says when to pause, and that never changes its result.

/** Work that yields wherever it pauses. */
export type Steps<Result = void> = Generator<void, Result, void>;

const never = (): boolean => false;

/** Of the `advance` that is running. Work asks before it yields, so work that is never paused pays for no yield. */
let isDue = never;

export function isPauseDue(): boolean {
  return isDue();
}

/** Runs work up to its end, or to the first place at which it can pause once `shouldPause` holds. */
export function advance<Result>(steps: Steps<Result>, shouldPause: () => boolean): IteratorResult<void, Result> {
  const outer = isDue;
  isDue = shouldPause;
  try {
    return steps.next();
  } finally {
    isDue = outer;
  }
}

/** Runs work to its end at once. */
export function finish<Result>(steps: Steps<Result>): Result {
  for (;;) {
    const step = advance(steps, never);
    if (step.done) return step.value;
  }
}

/** As `map`, with a place to pause after each item. */
export function* mapInSteps<Item, Result>(
  items: readonly Item[],
  work: (item: Item, index: number) => Steps<Result>,
): Steps<Result[]> {
  const results: Result[] = [];
  for (const [index, item] of items.entries()) {
    results.push(yield* work(item, index));
    if (isPauseDue()) yield;
  }
  return results;
}

/** Work that is done once, however many wait for it. Each of them moves it on, so it rests when none is left. */
export class Shared<Result> {
  private end: { readonly result: Result } | { readonly error: unknown } | undefined;
  private isBegun = false;

  constructor(private readonly steps: Steps<Result>) {}

  /** None until it is done. */
  get result(): Result | undefined {
    return this.end && "result" in this.end ? this.end.result : undefined;
  }

  get isUnderWay(): boolean {
    return this.isBegun && !this.end;
  }

  *wait(): Steps<Result> {
    while (!this.end) {
      this.step();
      if (!this.end) yield;
    }
    if ("error" in this.end) throw this.end.error;
    return this.end.result;
  }

  private step(): void {
    this.isBegun = true;
    try {
      const step = this.steps.next();
      if (step.done) this.end = { result: step.value };
    } catch (error) {
      this.end = { error };
    }
  }
}
