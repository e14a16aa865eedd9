// Whether the code runs under a culture of its own choosing.
import { findWithin } from "../../analysis/idioms/shapes";
import { spelledName } from "../../analysis/members/spelled";
import { remembered } from "../../analysis/memory";
import type { Node, SourceFile } from "../../syntax/tree";
import { playsRole } from "./members";

export const INVARIANT = "{System.Globalization.CultureInfo}.InvariantCulture";

export const setsCulture = remembered<SourceFile, boolean>(false, (facts, file) => {
  const isSetter = (node: Node): boolean =>
    node.kind === "assignment"
      ? /^(DefaultThread)?CurrentCulture$/.test(spelledName(node.target) ?? "")
      : node.kind === "call" && playsRole(facts, node, "setsDefaultLocale");
  return (facts.language.id === "csharp" && facts.project.setsInvariantCulture()) || !!findWithin(file, isSetter);
});
