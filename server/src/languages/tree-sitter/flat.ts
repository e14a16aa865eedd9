// A tree as one array of numbers, which is how it leaves the parser, and can pass between threads.
import type { Span } from "../../syntax/tree";
import type { Cursor } from "./cursor";
import type { RawNode, RawTree } from "./raw";

export interface NodeType {
  readonly name: string;
  readonly named: boolean;
  readonly comment: boolean;
}

export interface Symbols {
  readonly types: readonly NodeType[];
  readonly fields: readonly (string | null)[];
}

/** A node is its type, field, start, end and shape, and comes after its children. The shape is their count, and flags. */
const NODE_SIZE = 5;
const HAS_ERROR = 1;
const IS_MISSING = 2;
const ONE_CHILD = 4;

const ERROR_TYPE: NodeType = { name: "ERROR", named: true, comment: false };
const NO_CHILDREN: readonly RawNode[] = [];

export function flatten(cursor: Cursor, { types }: Symbols, textLength: number): Int32Array {
  let flat = new Int32Array(textLength + NODE_SIZE);
  let length = 0;
  /** The nodes whose children are being read, in the same form. */
  const open: number[] = [];

  function finish(typeId: number, fieldId: number, start: number, end: number, shape: number): void {
    if (length + NODE_SIZE > flat.length) flat = doubled(flat);
    flat[length++] = typeId;
    flat[length++] = fieldId;
    flat[length++] = start;
    flat[length++] = end;
    flat[length++] = shape;
    if (open.length > 0 && !types[typeId]?.comment) open.push((open.pop()! + ONE_CHILD) | (shape & HAS_ERROR));
  }

  for (;;) {
    const { typeId, fieldId, start, end } = cursor;
    const type = types[typeId] ?? ERROR_TYPE;
    const flags = (type.name === "ERROR" ? HAS_ERROR : 0) | (start === end ? flagsOfEmptyNode(cursor) : 0);
    if (type.named && !type.comment && cursor.toFirstChild()) {
      open.push(typeId, fieldId, start, end, flags);
      continue;
    }
    finish(typeId, fieldId, start, end, flags);
    while (open.length > 0 && !cursor.toNextSibling()) {
      cursor.toParent();
      const [parentShape, parentEnd, parentStart, parentField] = [open.pop()!, open.pop()!, open.pop()!, open.pop()!];
      finish(open.pop()!, parentField, parentStart, parentEnd, parentShape);
    }
    if (open.length === 0) return flat.slice(0, length);
  }
}

/** A hidden token can be missing too, and only its empty parent shows that. */
function flagsOfEmptyNode(cursor: Cursor): number {
  if (cursor.isMissing) return IS_MISSING | HAS_ERROR;
  return cursor.hasError ? HAS_ERROR : 0;
}

function doubled(numbers: Int32Array): Int32Array<ArrayBuffer> {
  const larger = new Int32Array(2 * numbers.length);
  larger.set(numbers);
  return larger;
}

export function unflatten(flat: Int32Array, { types, fields }: Symbols): RawTree {
  const comments: Span[] = [];
  // An array that grows by `push` keeps room for 16 more, so all children wait here until their parent comes.
  const finished: RawNode[] = [];
  for (let at = 0; at < flat.length; at += NODE_SIZE) {
    const { name, named, comment } = types[flat[at]!] ?? ERROR_TYPE;
    const [start, end, shape] = [flat[at + 2]!, flat[at + 3]!, flat[at + 4]!];
    if (comment) {
      comments.push({ start, end });
      continue;
    }
    finished.push({
      type: name,
      field: fields[flat[at + 1]!] ?? undefined,
      start,
      end,
      named,
      children: shape < ONE_CHILD ? NO_CHILDREN : finished.splice(-Math.floor(shape / ONE_CHILD)),
      hasError: (shape & HAS_ERROR) !== 0,
      missing: (shape & IS_MISSING) !== 0,
    });
  }
  return { root: finished[0]!, comments };
}
