// A call that is spelt like a computation, and stands where its result may be dropped.
import { closes, MAX_REACH, type Neighbour, opens } from "../../cues/context";
import { where } from "../../cues/cue";
import { candidateNames, CHECKS } from "./computations";

export const DROPPED_COMPUTATION = where(
  { spellings: (language) => [...candidateNames(language)].filter((name) => !CHECKS.test(name)) },
  (neighbour) => neighbour(-1) === "::" || (neighbour(1) === "(" && mayStartStatement(neighbour)),
);

/** Reads back over the receiver, to the start of a statement or a lambda, or to whatever takes the result. */
function mayStartStatement(neighbour: Neighbour): boolean {
  let isListed = false;
  for (let [distance, depth] = [-1, 0]; distance > -MAX_REACH; distance--) {
    const token = neighbour(distance);
    if (token === '"' || token === "" || (depth === 0 && /^([;{}]|[-=]>)$/.test(token))) return true;
    if (closes(token)) depth++;
    else if (opens(token) && depth-- === 0) return neighbour(distance - 1) === "for";
    if (depth > 0) continue;
    isListed ||= token === ",";
    if (!isListed && (token === "=" || token === "return")) return false;
  }
  return true;
}
