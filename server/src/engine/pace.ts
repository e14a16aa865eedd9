// How the engine's work is run: at once, or in slices between which other things happen.
import { finish, type Steps } from "../syntax/steps";

export { advance, type Steps } from "../syntax/steps";

/** Runs work to its end, or closes it and rejects with `Dropped`. */
export type Pace = <Result>(steps: Steps<Result>) => Promise<Result>;

/** Nobody wants the result any more. */
export class Dropped extends Error {}

export const atOnce: Pace = async (steps) => finish(steps);
