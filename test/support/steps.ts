// The engine's work in steps, for tests that want it done at once.
import { type Checked, type Chooser, fixAll, type Fixed } from "../../server/src/engine/fixing";
import { finish, type Steps } from "../../server/src/syntax/steps";

export function inSteps<Given, Result>(work: (given: Given) => Result): (given: Given) => Steps<Result> {
  return function* (given) {
    yield;
    return work(given);
  };
}

export function fixAllAtOnce(start: Checked, check: (text: string) => Checked | undefined, choose: Chooser): Fixed {
  return finish(fixAll(start, inSteps(check), choose));
}
