import type { Node } from "../../syntax/tree";

const owners = new WeakMap<Node, Node>();

/** Whether a node's code runs at a time of its own: a function, a field's initializer, a C# query. */
export function runsApart(node: Node): boolean {
  switch (node.kind) {
    case "file":
    case "function":
    case "type":
      return true;
    case "variable":
      return node.role !== "local" && node.role !== "parameter";
    case "opaque":
      return node.children.some((child) => child.kind === "variable");
    default:
      return false;
  }
}

/** Up to here, climbing costs less than remembering. */
const SHORT_CLIMB = 24;

/** The nearest node above that runs apart. */
export function ownerOf(node: Node): Node {
  let current = node;
  for (let steps = 0; steps < SHORT_CLIMB; steps++) {
    const { parent } = current;
    if (!parent || runsApart(parent)) return parent ?? current;
    current = parent;
  }
  return distantOwnerOf(current);
}

/** The whole path is remembered, since a long sum is very deep. */
function distantOwnerOf(node: Node): Node {
  const path: Node[] = [];
  let current = node;
  let owner = owners.get(current);
  while (!owner) {
    path.push(current);
    const { parent } = current;
    if (!parent) owner = current;
    else owner = runsApart(parent) ? parent : owners.get(parent);
    current = parent ?? current;
  }
  for (const passed of path) owners.set(passed, owner);
  return owner;
}

/** The file, or the top of a library declaration. */
export function rootOf(node: Node): Node {
  let root = node;
  while (root.parent) root = ownerOf(root);
  return root;
}
