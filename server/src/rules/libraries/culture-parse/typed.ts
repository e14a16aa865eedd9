import type { Facts } from "../../../analysis/facts";
import { originOf } from "../../../analysis/flow/routes";
import { spelledName } from "../../../analysis/members/spelled";
import type { Expression } from "../../../syntax/tree";
import { receiverOf } from "../members";

/** Whether it comes from the person at the machine, through any trimming and splitting. */
export function isTyped(facts: Facts, text: Expression): boolean {
  let node: Expression | undefined = text;
  for (let steps = 0; node && steps < 8; steps++) {
    node = originOf(facts, node);
    if (facts.memberName(node) === "System.Console.ReadLine") return true;
    if (node.kind === "member" && node.name === "Text" && !facts.variableOf(node)) return true;
    if (spelledName(node) === "getText" && node.kind === "call" && !facts.functionOf(node)?.body) return true;
    // Replacing the separator shows that the text has one format.
    if (spelledName(node) === "Replace") return false;
    node = node.kind === "index" ? node.object : node.kind === "binary" ? node.left : receiverOf(node);
  }
  return false;
}
