// Sets numlint's tree and types beside the compiler's.
import { Facts } from "../../../server/src/analysis/facts";
import { loadLanguage } from "../../../server/src/languages/registry";
import { isNumericKind } from "../../../server/src/numbers/value";
import type { Expression, Node, SourceFile, Span } from "../../../server/src/syntax/tree";
import { walk } from "../../../server/src/syntax/walk";
import { WorkspaceIndex } from "../../../server/src/workspace/index";
import { readSource } from "../../../server/src/workspace/read";
import { UNRESOLVED, type CompiledLanguage, type Operation, type Typed } from "./compiler";

export interface Disagreement {
  /** What it shares with others of its kind. */
  kind: string;
  /** Its file, line and code. */
  sample: string;
}

export interface Comparison {
  files: number;
  operators: number;
  /** Operands to which the compiler gives a numeric type. */
  numeric: number;
  /** Operands that are left out, because the compiler could not resolve them. */
  unresolved: number;
  unknown: Disagreement[];
  /** Operands and results to which numlint gives a numeric type that is not the compiler's. */
  wrong: Disagreement[];
  shape: Disagreement[];
}

/** An arithmetic expression in numlint's tree. */
interface Arithmetic {
  node: Expression;
  operator: string;
  operands: Expression[];
}

export function emptyComparison(): Comparison {
  return { files: 0, operators: 0, numeric: 0, unresolved: 0, unknown: [], wrong: [], shape: [] };
}

export async function compareFolder(id: CompiledLanguage, folder: string, compiled: Map<string, Operation[]>) {
  const language = await loadLanguage(id);
  const index = new WorkspaceIndex({ folders: [folder] });
  const comparison = emptyComparison();
  for (const [path, operations] of compiled) {
    const source = readSource(path);
    if (!("text" in source)) throw new Error(`${path}: ${source.reason}`);
    const file = index.parse(source.text, path, language);
    const facts = new Facts(file, language, index.projectFor(file, language));
    compareFile(comparison, file, (node) => facts.kindOf(node), operations);
  }
  return comparison;
}

export function compareFile(
  comparison: Comparison,
  file: SourceFile,
  kindOf: (node: Expression) => string | undefined,
  operations: Operation[],
): void {
  const unmatched = arithmeticIn(file);
  const operandSpans = new Set(operations.flatMap(({ operands }) => operands.map(spanKey)));

  function checkClaim(node: Expression, { type }: Typed): void {
    const claimed = kindOf(node);
    if (!claimed || claimed === type || type === UNRESOLVED) return;
    comparison.wrong.push(disagreement(file, node, `${label(node)}: ${claimed} for ${type}`));
  }

  function checkOperand(node: Expression, operand: Typed): void {
    if (isNumericKind(operand.type) && !kindOf(node)) comparison.unknown.push(disagreement(file, node, label(node)));
    checkClaim(node, operand);
  }

  comparison.files++;
  for (const operation of operations) {
    comparison.operators++;
    comparison.numeric += operation.operands.filter(({ type }) => isNumericKind(type)).length;
    comparison.unresolved += operation.operands.filter(({ type }) => type === UNRESOLVED).length;
    const key = shapeKey(operation.operator, [operation, ...operation.operands]);
    const ours = unmatched.get(key);
    unmatched.delete(key);
    if (!ours) {
      comparison.shape.push(disagreement(file, operation, `only the compiler has ${operation.operator}`));
      const lost = operation.operands.filter(({ type }) => isNumericKind(type));
      comparison.unknown.push(...lost.map((operand) => disagreement(file, operand, "not in the tree")));
      continue;
    }
    ours.operands.forEach((node, position) => checkOperand(node, operation.operands[position]));
    if (!operandSpans.has(spanKey(operation))) checkClaim(ours.node, operation);
  }
  for (const { node, operator } of unmatched.values()) {
    comparison.shape.push(disagreement(file, node, `only numlint has ${operator}`));
  }
}

const spanKey = ({ start, end }: Span) => `${start}-${end}`;
const shapeKey = (operator: string, spans: Span[]) => [operator, ...spans.map(spanKey)].join(" ");

function arithmeticIn(file: SourceFile): Map<string, Arithmetic> {
  const found = new Map<string, Arithmetic>();
  walk(file, (node) => {
    const each = asArithmetic(node);
    if (each) found.set(shapeKey(each.operator, [node, ...each.operands]), each);
  });
  return found;
}

const LOGICAL = ["&&", "||", "??"];

function asArithmetic(node: Node): Arithmetic | undefined {
  if (node.kind === "binary" && !LOGICAL.includes(node.operator)) {
    return { node, operator: node.operator, operands: [node.left, node.right] };
  }
  if (node.kind === "assignment" && node.operator && !LOGICAL.includes(node.operator)) {
    return { node, operator: `${node.operator}=`, operands: [node.target, node.value] };
  }
  const isSign = node.kind === "unary" && ["+", "-", "~"].includes(node.operator);
  return isSign ? { node, operator: node.operator, operands: [node.operand] } : undefined;
}

function label(node: Expression): string {
  if (node.kind === "call") return `call of ${label(node.callee)}`;
  if (node.kind === "index") return `element of ${label(node.object)}`;
  return node.kind === "name" || node.kind === "member" ? `${node.kind} ${node.name}` : node.kind;
}

function disagreement({ text, path }: SourceFile, { start, end }: Span, kind: string): Disagreement {
  const line = text.slice(0, start).split("\n").length;
  return { kind, sample: `${path}:${line}  ${text.slice(start, end).replace(/\s+/g, " ").slice(0, 100)}` };
}
