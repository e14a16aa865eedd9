// The header of a loop that may step a float towards a bound.
import { closes, INTEGER_TYPE, MAX_REACH, opens } from "../../cues/common-rules2";
import { type Neighbour, spelt, where } from "../../cues/cue";

export const OPEN_COUNTER = where(spelt("for while"), mayCountInFloats);

function mayCountInFloats(neighbour: Neighbour): boolean {
  const counter = steppedInteger(neighbour);
  for (let [distance, depth] = [2, 0]; distance < MAX_REACH; distance++) {
    const [before, token, after] = [neighbour(distance - 1), neighbour(distance), neighbour(distance + 1)];
    if (token === '"') return true;
    if (opens(token)) depth++;
    else if (closes(token) && depth-- === 0) return false;
    else if (/^([<>]=?|!=)$/.test(token) && after !== "null" && before !== "null" && before !== counter) return true;
  }
  return true;
}

/** The `i` of `for (int i = …` and `for (var i = 0;`, unless it is a float's bound, which the loop would not change. */
function steppedInteger(neighbour: Neighbour): string | undefined {
  const [type, name] = [neighbour(2), neighbour(3)];
  if (!INTEGER_TYPE.test(type) && !(type === "var" && /^\d+;$/.test(neighbour(5) + neighbour(6)))) return undefined;
  for (let distance = 4; distance < MAX_REACH && neighbour(distance) !== "{"; distance++) {
    const isStep = /^(\+\+|--|[-+]=)$/.test(neighbour(distance));
    if (isStep && (neighbour(distance - 1) === name || neighbour(distance + 1) === name)) return name;
  }
  return undefined;
}
