// A `++` or a `--` can be shown to be lost only on a variable that was given a known float earlier in its function.
import { INTEGER_TYPE, isWord, MAX_REACH } from "../../cues/common-rules2";
import { type Neighbour, spelt, where } from "../../cues/cue";

export const STEP_OF_FLOAT = where(spelt("++ --"), (neighbour) =>
  [neighbour(-1), neighbour(1)].some((name) => isWord(name) && mayBeGivenFloat(neighbour, name)),
);

function mayBeGivenFloat(neighbour: Neighbour, name: string): boolean {
  let isGiven = false;
  for (let distance = -2; neighbour(distance); distance--) {
    if (distance < -MAX_REACH) return true;
    if (neighbour(distance) !== name) continue;
    const [type, next] = [neighbour(distance - 1), neighbour(distance + 1)];
    if (next !== "=") continue;
    const isCount = type === "var" && /^\d+;$/.test(neighbour(distance + 2) + neighbour(distance + 3));
    if (isCount || INTEGER_TYPE.test(type)) return false;
    isGiven = true;
  }
  return isGiven;
}
