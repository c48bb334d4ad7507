/** The functions of tree-sitter's WebAssembly module that its `TreeCursor` wraps. */
export interface CursorFunctions {
  _ts_tree_cursor_new_wasm(tree: number): void;
  _ts_tree_cursor_current_node_type_id_wasm(tree: number): number;
  _ts_tree_cursor_current_node_is_missing_wasm(tree: number): number;
  _ts_tree_cursor_current_field_id_wasm(tree: number): number;
  _ts_tree_cursor_start_index_wasm(tree: number): number;
  _ts_tree_cursor_end_index_wasm(tree: number): number;
  _ts_tree_cursor_goto_first_child_wasm(tree: number): number;
  _ts_tree_cursor_goto_next_sibling_wasm(tree: number): number;
  _ts_tree_cursor_goto_parent_wasm(tree: number): number;
  _ts_tree_cursor_delete_wasm(tree: number): void;
}

/**
 * The module takes its arguments from one buffer. `TreeCursor` copies itself in and out of it around every call, which
 * takes longer than the walk. This one stays there, so nothing else may call the module until it is deleted.
 */
export class Cursor {
  /** It starts at the node that the module was last asked about. */
  constructor(private readonly module: CursorFunctions, private readonly tree: number) {
    module._ts_tree_cursor_new_wasm(tree);
  }

  get nodeTypeId(): number {
    return this.module._ts_tree_cursor_current_node_type_id_wasm(this.tree);
  }

  get nodeIsMissing(): boolean {
    return this.module._ts_tree_cursor_current_node_is_missing_wasm(this.tree) === 1;
  }

  get currentFieldId(): number {
    return this.module._ts_tree_cursor_current_field_id_wasm(this.tree);
  }

  get startIndex(): number {
    return this.module._ts_tree_cursor_start_index_wasm(this.tree);
  }

  get endIndex(): number {
    return this.module._ts_tree_cursor_end_index_wasm(this.tree);
  }

  gotoFirstChild(): boolean {
    return this.module._ts_tree_cursor_goto_first_child_wasm(this.tree) === 1;
  }

  gotoNextSibling(): boolean {
    return this.module._ts_tree_cursor_goto_next_sibling_wasm(this.tree) === 1;
  }

  gotoParent(): boolean {
    return this.module._ts_tree_cursor_goto_parent_wasm(this.tree) === 1;
  }

  delete(): void {
    this.module._ts_tree_cursor_delete_wasm(this.tree);
  }
}
