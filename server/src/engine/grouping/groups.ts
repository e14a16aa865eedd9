// One defect is one finding: like findings in one statement, or in a run of like statements, are reported once.
import { addTo } from "../../analysis/memory";
import type { Draft, Fault, Related } from "../../rules/defining/finding";
import type { Node, SourceFile } from "../../syntax/tree";
import { childrenOf, isExpression, soleStatementOf, stepOut } from "../../syntax/walk";
import { nodesAround } from "../vetting/candidates";
import { likenessOf, shapeOf } from "./likeness";

/** Two like statements may be chance. */
const SHORTEST_RUN = 3;

/** In source order. */
export type Group = readonly [Draft, ...Draft[]];

/** Every draft is in one group. `fileOf` gives the tree in which it was made. */
export function groupsOf(drafts: readonly Draft[], fileOf: (draft: Draft) => SourceFile): Group[] {
  const groups = [...groupBy(drafts, fileOf)].flatMap(([file, own]) => groupsIn(file, own));
  const byFirst = new Map(groups.map((group) => [group[0], group]));
  return drafts.map((draft) => byFirst.get(draft)).filter((group) => !!group);
}

/** The first member stands for them all. */
export function faultOf([{ offers: _offers, trial: _trial, ...first }, ...others]: Group): Fault {
  const places = others.map(({ start, end, message }): Related => {
    return { start, end, note: message === first.message ? "The same here" : `Likewise: ${message}`, isLike: true };
  });
  return { ...first, related: [...first.related, ...places] };
}

function groupsIn(file: SourceFile, drafts: readonly Draft[]): Group[] {
  const rivals = [...groupBy(drafts, ({ rule }) => rule).values()];
  const lone = rivals.filter((each) => each.length === 1);
  const others = rivals.filter((each) => each.length > 1).flat();
  if (others.length === 0) return lone;
  others.sort((a, b) => a.start - b.start);
  const nodes = nodesAround(file, others);
  const positions = new Positions();
  const alike = groupBy(others, (draft) => likenessOf(draft, nodes.get(draft)!));
  const groups = [...alike.values()].flatMap((like) => {
    const byStatement = groupBy(like, (draft) => statementOf(nodes.get(draft)!));
    return runsOf([...byStatement.keys()], positions).map((run) => run.flatMap((each) => byStatement.get(each)!));
  });
  return [...lone, ...(groups as [Draft, ...Draft[]][])];
}

/** An `if` with nothing else in it counts as one statement with what it guards. */
function statementOf(node: Node): Node {
  let statement = node;
  while (statement.parent && isPart(statement)) statement = stepOut(statement)!;
  const above = statement.parent?.kind === "block" ? statement.parent.parent : statement.parent;
  return above?.kind === "if" && !above.otherwise && soleStatementOf(above.then) === statement ? above : statement;
}

function isPart(node: Node): boolean {
  if (node.kind === "function") return node.parent?.kind === "lambda";
  return isExpression(node) || node.kind === "property" || node.kind === "pattern";
}

/** A statement that is in no run stands alone. */
function runsOf(statements: readonly Node[], positions: Positions): Node[][] {
  const runs: Node[][] = [];
  for (const statement of statements) {
    const last = runs.at(-1)?.at(-1);
    const goesOn = last && statement.kind !== "function" && positions.areNeighbours(last, statement);
    if (goesOn && shapeOf(last) === shapeOf(statement)) runs.at(-1)!.push(statement);
    else runs.push([statement]);
  }
  return runs.flatMap((run) => (run.length >= SHORTEST_RUN ? [run] : run.map((statement) => [statement])));
}

/** Where each statement stands among its parent's children. */
class Positions {
  private readonly known = new Map<Node, number>();

  areNeighbours(first: Node, second: Node): boolean {
    if (!first.parent || first.parent !== second.parent) return false;
    if (!this.known.has(first)) childrenOf(first.parent).forEach((child, index) => this.known.set(child, index));
    return this.known.get(first)! + 1 === this.known.get(second);
  }
}

function groupBy<Key>(drafts: readonly Draft[], keyOf: (draft: Draft) => Key): Map<Key, [Draft, ...Draft[]]> {
  const groups = new Map<Key, [Draft, ...Draft[]]>();
  for (const draft of drafts) addTo(groups, keyOf(draft), draft);
  return groups;
}
