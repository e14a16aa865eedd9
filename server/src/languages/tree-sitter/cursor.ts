// Walks a tree through web-tree-sitter's wasm exports. Its own TreeCursor copies the cursor into wasm memory and out
// again at every call, which costs as much as the calls. Here the cursor stays in the transfer buffer throughout.
import { Parser, type Tree } from "web-tree-sitter";
import { readAsset } from "../assets";

type TreeCall =
  | `tree_cursor_${"new" | "delete" | "start_index" | "end_index"}`
  | `tree_cursor_goto_${"first_child" | "next_sibling" | "parent"}`
  | `tree_cursor_current_${"node" | "node_type_id" | "field_id" | "node_is_missing"}`
  | ("tree_root_node" | "node_has_error");

export type Runtime = Record<`_ts_${TreeCall}_wasm`, (tree: number) => number> & {
  /** Gives the address of the transfer buffer. */
  _ts_init(): number;
  getValue(address: number, type: "i32"): number;
  setValue(address: number, value: number, type: "i32"): void;
};

const CURSOR_OFFSETS = [0, 4, 8, 12];

let loading: Promise<{ wasm: Runtime; buffer: number }> | undefined;

/** Emscripten adds the exports to the options that it is given. */
export function loadRuntime(): NonNullable<typeof loading> {
  if (loading) return loading;
  const options = { wasmBinary: readAsset("web-tree-sitter.wasm") };
  return (loading = Parser.init(options).then(() => {
    const wasm = options as unknown as Runtime;
    return { wasm, buffer: wasm._ts_init() };
  }));
}

/** No other call to tree-sitter may come between its making and `delete`. */
export class Cursor {
  private readonly tree: number;

  constructor(
    private readonly wasm: Runtime,
    private readonly buffer: number,
    tree: Tree,
  ) {
    this.tree = (tree as unknown as [number])[0];
    wasm._ts_tree_root_node_wasm(this.tree);
    wasm._ts_tree_cursor_new_wasm(this.tree);
  }

  get typeId(): number {
    return this.wasm._ts_tree_cursor_current_node_type_id_wasm(this.tree);
  }

  get fieldId(): number {
    return this.wasm._ts_tree_cursor_current_field_id_wasm(this.tree);
  }

  get start(): number {
    return this.wasm._ts_tree_cursor_start_index_wasm(this.tree);
  }

  get end(): number {
    return this.wasm._ts_tree_cursor_end_index_wasm(this.tree);
  }

  get isMissing(): boolean {
    return this.wasm._ts_tree_cursor_current_node_is_missing_wasm(this.tree) === 1;
  }

  /** Only a node can be asked this, and the node takes the cursor's place in the buffer. */
  get hasError(): boolean {
    const { wasm, buffer, tree } = this;
    const saved = CURSOR_OFFSETS.map((offset) => wasm.getValue(buffer + offset, "i32"));
    wasm._ts_tree_cursor_current_node_wasm(tree);
    const hasError = wasm._ts_node_has_error_wasm(tree) === 1;
    CURSOR_OFFSETS.forEach((offset, index) => wasm.setValue(buffer + offset, saved[index]!, "i32"));
    return hasError;
  }

  toFirstChild(): boolean {
    return this.wasm._ts_tree_cursor_goto_first_child_wasm(this.tree) === 1;
  }

  toNextSibling(): boolean {
    return this.wasm._ts_tree_cursor_goto_next_sibling_wasm(this.tree) === 1;
  }

  toParent(): void {
    this.wasm._ts_tree_cursor_goto_parent_wasm(this.tree);
  }

  delete(): void {
    this.wasm._ts_tree_cursor_delete_wasm(this.tree);
  }
}
