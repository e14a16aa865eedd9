// What C#'s `#if` leaves open. A tree is one build, and a value is certain only if every build with the read has it.
import type {
  BuildChoice,
  Expression,
  FunctionDeclaration,
  Node,
  Opaque,
  SourceFile,
  Variable,
} from "../../syntax/tree";
import { childrenOf, contains, fileOf, isExpression, overlaps } from "../../syntax/walk";
import type { Facts } from "../facts";
import { addTo, perNode } from "../memory";
import { originOf } from "./routes";
import { findWithin } from "../idioms/shapes";
import { ownerOf, runsApart } from "./owner";
import { isLocal, type Write } from "./writes";

/** How many constants, each made of the next, are followed. */
const MAX_DEPTH = 3;

/** Whether a member may have another value in some other build that has `use`. */
export function variesByBuild({ file }: Facts, { onlyUnder }: Variable | FunctionDeclaration, use: Node): boolean {
  if (!onlyUnder) return false;
  const around = fileOf(use) === file ? (file.choices ?? []).filter((choice) => contains(choice, use)) : [];
  return !onlyUnder.every((condition) => around.some(({ conditions }) => conditions.includes(condition)));
}

/** Whether it reads a value that is not known only because builds differ on it. That is no open input. */
export function isSetByBuild(facts: Facts, expression: Expression, depth = MAX_DEPTH): boolean {
  if (facts.language.id !== "csharp") return false;
  const isChoice = ({ node }: Write): boolean => node.kind === "opaque" && !node.broken;
  return !!findWithin(originOf(facts, expression), (node) => {
    const variable = isExpression(node) && facts.variableOf(node);
    if (!variable || facts.constant(node)) return false;
    if (isLocal(variable)) return facts.definitions.reaching(node).some(isChoice);
    const isFixed = !!variable.modifiers.final || variable.role === "enumMember";
    if (!isFixed) return false;
    const value = facts.definitions.soleValue(node);
    return value ? depth > 0 && isSetByBuild(facts, value, depth - 1) : variesByBuild(facts, variable, node);
  });
}

/** The `#endif` at which builds meet again. Its node has a parent, but is no child of it. */
interface End {
  readonly choice: BuildChoice;
  readonly node: Opaque;
}

const childrenIn = perNode(childrenOf);

/** For each function and for the file, the ends that lie within it. */
const endsIn = perNode((file: SourceFile): ReadonlyMap<Node, readonly End[]> => {
  const ends = new Map<Node, End[]>();
  for (const choice of (file.choices ?? []).filter(({ conditions }) => conditions.length > 0)) {
    const node: Opaque = { kind: "opaque", start: choice.end, end: choice.end, children: [] };
    for (
      let around: Node | undefined = file;
      around;
      around = childrenIn(around).find((each) => contains(each, node))
    ) {
      node.parent = around;
      if (runsApart(around)) addTo(ends, around, { choice, node });
    }
  }
  return ends;
});

function endsWithin({ file }: Facts, owner: Node): readonly End[] {
  return (file.choices && endsIn(file).get(owner)) ?? [];
}

export function endsOfChoices(facts: Facts, owner: Node): Node[] {
  return endsWithin(facts, owner).map(({ node }) => node);
}

/** After an `#if` of which some branch writes a local, its value is not known: the `#endif` counts as a write. */
export function writesByBuild(facts: Facts, variable: Variable, writes: readonly Write[]): Write[] {
  if (!isLocal(variable)) return [];
  const scope = { start: variable.start, end: scopeOf(variable).end };
  return endsWithin(facts, ownerOf(variable)).flatMap(({ choice, node }): Write[] => {
    if (!contains(scope, node)) return [];
    const isSet = choice.hiddenNames.includes(variable.name) || writes.some((write) => overlaps(write.node, choice));
    const isOwn = (): boolean =>
      contains(choice, variable) && facts.definitions.readsOf(variable).every((read) => contains(choice, read));
    return isSet && !isOwn() ? [{ variable, node, form: "unknown" }] : [];
  });
}

/** The variable of a pattern or an `out` argument lives on after its statement, and that of a case after the case. */
function scopeOf(variable: Variable): Node {
  let scope = variable.parent!;
  while (scope.parent && !["block", "loop", "forEach", "switch", "function"].includes(scope.kind)) scope = scope.parent;
  return scope;
}
